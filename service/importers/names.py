"""What the name of a column means, where no program's conventions say otherwise."""

import re

from service.importers.units import METRES, is_plain_unit, parse_unit, squeeze

FORCES = ("n", "vy", "vz", "t", "my", "mz")
MEMBER_MOMENTS = {"my_max": "my", "mz_max": "mz", "my_other_end": "my", "mz_other_end": "mz"}
"""Moments elsewhere along the member, and the moment whose sign and unit each shares."""
QUANTITIES = (*FORCES, *MEMBER_MOMENTS)
LABELS = ("id", "combination", "duration")
PLACES = ("member", "station")

AXIAL, SHEARS, BENDING, TORSION = frozenset({"n"}), frozenset({"vy", "vz"}), frozenset({"my", "mz"}), frozenset({"t"})

_QUANTITIES = {
    "n": r"n(x?(ed|sd|d)?|edx)|axial(force|load)?|normalforce",
    "my": r"m(oment)?(y{0,2}(ed|sd|d)?|edy)|bendingmoment",
    "mz": r"m(oment)?(zz?(ed|sd|d)?|edz)",
    "vz": r"v(z?(ed|sd|d)?|edz)|shear(force)?|(q|shear(force)?)z(ed)?",
    "vy": r"vy(ed|sd|d)?|vedy|(q|shear(force)?)y(ed)?",
    "t": r"m?t(ed|sd|d)?|torsion(al)?(moment)?|torque",
    "my_max": r"my?(ed)?max|medymax",
    "mz_max": r"m(z(ed)?|edz)max",
    "my_other_end": r"myotherend",
    "mz_other_end": r"mzotherend",
}
_NUMBERED = r"(no|nr|n|id|name|label)?"
_ROLES = {
    "combination": r"combination",
    "duration": r"duration",
    "id": r"id|(load|output)?(case|combo|combination)(id|name|no)?|lc|load(id|name)?|name|label",
    "case": r"loadcasecombo|combo?n|lastfall",
    "member": rf"uniquename|memberrib|(member|frame|beam|column|brace|pier|spandrel|bar|barre|stab|element){_NUMBERED}",
    "storey": r"store?y",
    "node": rf"(node|joint){_NUMBERED}",
    "station": r"station|x|sectionat|dist(ance)?|location|position",
    "section": rf"(cross|design|analysis|frame)?sect(ion)?(property|size|type|mat.*)?{_NUMBERED}|profile|size"
    r"|property|querschnitt.*|bx?h|dimensions?|abmessung(en)?",
    "dimension": r"b|bw|h|width|depth|thickness",
    "step": r"steptype|maxmin|minmax|env(elope)?",
    "unit": r"units?",
    "remark": r"(remark|comment|note|description)s?",
}
_INDEX = (
    r"(ed|sd|ek|uls|sls|ult|max|min|top|bot|bottom|left|right|start|end|major|minor|pos|neg|span|supp?|support|mid|sag"
    r"|hog|[dkuvxyz0-9]){0,4}[ij]?"
)
_LOOKS = (
    (TORSION, rf"m?t{_INDEX}|.*(torsion|torque).*"),
    (SHEARS, rf"vf?{_INDEX}|q[xyz23]{_INDEX}|.*(shear|querkraft|dwarskracht|tranchant|taglio|cortante|tnąca).*"),
    (BENDING, rf"b?mf?{_INDEX}|.*(moment|момент|bending|sagging|hogging|biegung|flexi[oó]n|flector).*"),
    (AXIAL, rf"[np]f?{_INDEX}|.*(axial|assiale|norma+l|compression|thrust).*|tension.*|axil|traction|druck|zug"),
    (
        AXIAL | SHEARS,
        rf"[fq]{_INDEX}|.*(force|kraft|kracht|fuerza|força|forza|forț[aă]|effort|esfuerzo|si[lł]a|сила).*",
    ),
)
_NO_ACTION = r"[nmvt][xyz]?(rd|rk|cr)[a-z]{0,3}|(?!.*req).*(capacity|resistance)|.*(weight|mass)"
_NO_FORCE = r"fy[dk]|t0|.*(ratio|utili[sz]|factor|check|release|stress|strain|area|steel|reinf|link).*"
_LINE_LOAD = r"[gqw][dk]?|udl|.*load"
_OTHER_UNITS = {"", "s", "c", "deg", "rad", "mm2", "cm2", "m2", "m3", "mpa", "kpa", "nmm2", "knm2", "text", *METRES}
_LOOKALIKES = str.maketrans("ΝΜΤΡМНТРхуд", "NMTPMNTPxyd")
"""Greek and Cyrillic letters that are typed for the Latin ones."""
_QUALIFIERS = {"", "uls", "sls", "ed", "design", "factored"}


def is_moment(quantity: str) -> bool:
    return quantity not in AXIAL | SHEARS


def field_name(quantity: str) -> str:
    return f"{quantity}_knm" if is_moment(quantity) else f"{quantity}_kn"


def flag_name(quantity: str) -> str:
    return "v" if quantity == "vz" else quantity


def states_unit(text: str) -> bool:
    """A dash or a remark such as ULS, in the place of a unit, states none."""
    return squeeze(text) not in _QUALIFIERS or "%" in text


def split_header(header: str) -> tuple[str, str | None]:
    """A name and its unit, from such as `N [kN]`, `My (kNm)`, `N / kN`, `N in kN` or `my_knm`."""
    header = " ".join(header[:200].split())
    for bracket in re.finditer(r"[\[(]([^\[\]()]*)[\])]", header):
        if bracket.start() and is_plain_unit(bracket[1]):
            return f"{header[: bracket.start()].strip()}{header[bracket.end() :]}", bracket[1].strip()
    if bracketed := re.fullmatch(r"(.+?)\s*[\[(]([^\[\]()]*)[\])]", header):
        return bracketed[1], bracketed[2].strip() or None
    for gap in re.finditer(r"\s+in\s+|[\s_,/]+", header):
        rest = header[gap.end() :]
        if gap.start() and (is_plain_unit(rest) or squeeze(rest) == "n" or rest in ("N/m", "N/mm")):
            return header[: gap.start()], rest
    return header, None


def in_latin(name: str, title: str) -> str:
    """A column's squeezed name, with a symbol in Greek or Cyrillic letters read as the Latin one."""
    symbol = squeeze(split_header(title)[0].translate(_LOOKALIKES))
    return symbol if symbol.isascii() and not name.isascii() else name


def _first_match(patterns: dict[str, str], name: str) -> str | None:
    return next((key for key, pattern in patterns.items() if re.fullmatch(pattern, name)), None)


def quantity_of(name: str, unit: str | None = None) -> str | None:
    """The force that a squeezed name stands for. T is torsion only as a moment: it also names ties and periods."""
    quantity = _first_match(_QUANTITIES, name)
    if quantity == "t" and unit is not None:
        parsed = parse_unit(unit)
        return quantity if parsed and parsed.is_moment else None
    return quantity


def role_of(name: str) -> str | None:
    """What a column that holds no force tells of its row."""
    return _first_match(_ROLES, name)


def may_hold(name: str, unit: str | None) -> frozenset[str]:
    """The forces that a column could be, by its squeezed name and its unit. None for most columns."""
    if re.fullmatch(_NO_ACTION, name):
        return frozenset()
    by_name = next((forces for forces, pattern in _LOOKS if re.fullmatch(pattern, name)), frozenset())
    parsed = parse_unit(unit or "")
    if parsed is None:
        other_unit = unit is not None and squeeze(unit) in _OTHER_UNITS and states_unit(unit)
        return frozenset() if other_unit or re.fullmatch(_NO_FORCE, name) else by_name
    if parsed.per and not parsed.is_moment and re.fullmatch(_LINE_LOAD, name):
        return frozenset()
    by_unit = BENDING | TORSION if parsed.is_moment else AXIAL | SHEARS
    if by_name == BENDING and not parsed.is_moment:
        return BENDING  # Slabs' moments are written as kNm/m, which some shorten to kN.
    return by_name & by_unit or by_unit
