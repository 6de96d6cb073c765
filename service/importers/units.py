"""Units of force, moment and length, in the spellings that tables use."""

import re
import unicodedata
from dataclasses import dataclass, replace

from service.importers.cells import TableError

_TONNE, _POUND = 9.80665, 4.4482216152605e-3
_METRIC = {"n": 1e-3, "dan": 1e-2, "kn": 1.0, "кн": 1.0, "mn": 1e3}
_METRIC |= dict.fromkeys(("kgf", "kg"), _TONNE / 1000)
_TONNES = dict.fromkeys(("tf", "tonf", "tonnef", "tonne", "tonnes", "mton"), _TONNE)
_TONS = dict.fromkeys(("t", "ton", "tons"), _TONNE)
_IMPERIAL = dict.fromkeys(("lbf", "lb", "lbs"), _POUND)
_IMPERIAL |= dict.fromkeys(("kip", "kips", "kipf", "klb", "klbf", "k"), 1000 * _POUND)
_FEET = dict.fromkeys(("ft", "foot", "feet"), 0.3048) | dict.fromkeys(("in", "inch", "inches"), 0.0254)
METRES = {"m": 1.0, "м": 1.0, "cm": 1e-2, "mm": 1e-3} | _FEET
"""In each unit of length."""


@dataclass(frozen=True, slots=True)
class Unit:
    force: float
    """kN in its unit of force."""
    arm: float | None = None
    """Metres in its unit of length, if it is a moment's."""
    unsure_ton: bool = False
    """A metric, a short and a long ton differ by up to 12%. `force` is the metric one's."""
    per: float | None = None
    """Metres in the width that it is given per."""

    @property
    def is_moment(self) -> bool:
        return self.arm is not None

    @property
    def factor(self) -> float:
        """To kN or kNm."""
        return self.force * (self.arm or 1.0)


def _spellings() -> dict[str, Unit]:
    units = {}
    for name, force in (_METRIC | _TONNES | _TONS | _IMPERIAL).items():
        units[name] = Unit(force, unsure_ton=name in _TONS)
        for length, arm in (_FEET if name == "k" else METRES).items():
            unsure = name in _TONS or (name == "tonf" and length in _FEET)
            units[name + length] = Unit(force, arm, unsure)
            # The length may come first, as in ft-kip or m·kN, but MN is no m·N.
            if (length in _FEET and name in _IMPERIAL) or (length == "m" and name in ("kn", "dan", "kgf", "tf")):
                units[length + name] = Unit(force, arm, unsure)
    return units


_UNITS = _spellings()


def squeeze(text: str) -> str:
    """Lower-case letters and digits alone."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text).casefold())


def parse_unit(text: str) -> Unit | None:
    """Of a force or a moment, or of either per length."""
    above, slash, below = text.partition("/")
    unit = _UNITS.get(squeeze(above))
    if unit is None or not slash:
        return unit
    per = METRES.get(squeeze(below).replace("ml", "m"))
    return replace(unit, per=per) if per else None


def is_plain_unit(text: str) -> bool:
    """One that can't be a symbol or an index, as N, T and k can."""
    return len(squeeze(text)) > 1 and parse_unit(text) is not None


def _require(text: str, moment: bool, cure: str) -> Unit:
    unit = parse_unit(text)
    if unit is None or unit.is_moment != moment:
        known = "kNm, Nmm, tf·m, kgf·m, kip-ft or lbf-in" if moment else "N, kN, MN, tf, kgf, kip or lbf"
        raise TableError(f"{text} is no known unit of a {'moment' if moment else 'force'}. {cure}, such as {known}.")
    return unit


def _hold_against_remarks(flag: str, given: Unit, remarks: list[str]) -> None:
    """A title or a column of units may state what the header lacks."""
    named = {text: unit for text in remarks if (unit := parse_unit(text)) and unit.per is None}
    alike = {text: unit for text, unit in named.items() if unit.is_moment == given.is_moment}
    for text, unit in (alike or named).items():
        if unit.force != given.force or (alike and unit.arm != given.arm):
            raise TableError(f"--unit gives {flag}, but the table speaks of {text}. Put the true unit in the header.")


def settle_unit(name: str, moment: bool, stated: list[str], flag: str | None, remarks: list[str]) -> tuple[Unit, str]:
    """A column's unit and its spelling. `--unit NAME=flag` may fill a gap in what is stated, never overrule it."""
    texts = [text.strip("[]() ") for text in stated]
    units = [_require(text, moment, "State the unit that the numbers are in") for text in texts]
    if len({(unit.factor, unit.per) for unit in units}) > 1:
        raise TableError(f"the units {' and '.join(texts)} disagree. Keep one.")
    usual, metric_ton = ("kNm", "tf-m") if moment else ("kN", "tf")
    if flag is not None:
        given = _require(flag, moment, "Give --unit the one that the numbers are in")
        if given.per or given.unsure_ton:
            raise TableError(f"--unit can't be {flag}. It takes such as {usual}, or {metric_ton} for metric tons.")
        if not units:
            _hold_against_remarks(flag, given, remarks)
            return given, flag
        if given.factor != units[0].factor:
            raise TableError(f"the table's {texts[0]} and the {flag} of --unit disagree. Leave that flag out.")
    if not units:
        raise TableError(
            f"it has no unit. Add the unit that its numbers are in to the header, or give it: --unit {name}={usual} "
            f"if that is {usual}."
        )
    unit, text = units[0], texts[0]
    if unit.per not in (None, 1.0):
        raise TableError(f"{text} is not per metre. Give the forces on the whole section, or per metre of a strip.")
    if unit.unsure_ton and flag is None:
        raise TableError(f"{text} may be a metric, short or long ton. If it is metric, write tf for it in the header.")
    if unit.per and flag is None:
        whole = "".join(text.partition("/")[0].split())
        raise TableError(f"{text} is per metre. If the section is a strip 1000 mm wide, give --unit {name}={whole}.")
    return unit, text
