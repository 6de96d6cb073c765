"""What the headers of a force table mean."""

import re
import unicodedata

FIELDS = {
    "n": "n_kn",
    "my": "my_knm",
    "mz": "mz_knm",
    "v": "v_kn",
    "id": "id",
    "combination": "combination",
    "duration": "duration",
}
"""From the names in flags to those in a load."""
FORCES = ("n", "my", "mz", "v")

_FORCE_UNITS = {"n": 1e-3, "dan": 1e-2, "kn": 1.0, "mn": 1e3}
_MOMENT_UNITS = {
    f + name: force * length
    for f, force in _FORCE_UNITS.items()
    for name, length in (("m", 1.0), ("cm", 1e-2), ("mm", 1e-3))
}
_NAMES = {
    "n": r"n(x?(ed|sd|d)?|edx)|axial(force|load)?|normalforce",
    "my": r"m(oment)?(y{0,2}(ed|sd|d)?|edy)|bendingmoment",
    "mz": r"m(oment)?(zz?(ed|sd|d)?|edz)",
    "v": r"v(z?(ed|sd|d)?|edz)|shear(force)?",
    "combination": r"combination",
    "duration": r"duration",
    "id": r"id|(load|output)?(case|combo|combination)(id|name|no)?|lc|load(id|name)?|name|label",
}


def squeeze(text: str) -> str:
    """Lower-case letters and digits alone."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text).casefold())


def unit_factor(quantity: str, unit: str) -> float | None:
    """To kN or kNm; `None` for a unit that is unknown, or is not one of this quantity."""
    return None if "/" in unit else (_MOMENT_UNITS if quantity in ("my", "mz") else _FORCE_UNITS).get(squeeze(unit))


def is_unit(text: str) -> bool:
    """Of a force or a moment, or of either per length."""
    return any(unit_factor(quantity, re.sub(r"/[cm]?m\W*$", "", text)) for quantity in ("n", "my"))


def split_header(header: str) -> tuple[str, str | None]:
    """A name and its unit, from such as `N [kN]`, `My (kNm)`, `N / kN`, `N in kN` or `my_knm`."""
    header = " ".join(header.split())
    if bracketed := re.fullmatch(r"(.+?)\s*[\[(]([^\[\]()]*)[\])]", header):
        return bracketed[1], bracketed[2].strip() or None
    for gap in re.finditer(r"\s+in\s+|[\s_,/]+", header):
        if gap.start() and is_unit(header[gap.end() :]):
            return header[: gap.start()], header[gap.end() :]
    return header, None


def meaning(header: str, known: list[str]) -> str | None:
    """Which of the `known` quantities a header names."""
    name = squeeze(split_header(header)[0])
    return next(
        (quantity for quantity, pattern in _NAMES.items() if quantity in known and re.fullmatch(pattern, name)), None
    )


def looks_like_bending(header: str) -> bool:
    """For a column that is left: whether it may hold a force that matters."""
    name, unit = split_header(header)
    harmless = re.fullmatch(r"(m[xt1]|t|torsion)(ed)?", squeeze(name))
    return not harmless and bool(re.fullmatch(r"p|fx|m[23]{1,2}", squeeze(name)) or (unit and unit_factor("my", unit)))
