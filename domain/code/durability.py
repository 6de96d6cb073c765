"""The national rules for cover, as recommended. In mm and MPa."""

import math
from typing import NamedTuple

from domain.code.parameters import Code
from domain.code.rule import rule

_STRONG_FROM = {
    **dict.fromkeys(("X0", "XC1"), 30.0),
    **dict.fromkeys(("XC2", "XC3"), 35.0),
    **dict.fromkeys(("XC4", "XD1", "XD2", "XS1"), 40.0),
    **dict.fromkeys(("XD3", "XS2", "XS3"), 45.0),
}
"""The f_ck that earns a class in Table 4.3N. Its columns pair the classes otherwise than those of Table 4.4N."""

_C_MIN_DUR = {
    "X0": (10, 10, 10, 10, 15, 20),
    "XC1": (10, 10, 10, 15, 20, 25),
    **dict.fromkeys(("XC2", "XC3"), (10, 15, 20, 25, 30, 35)),
    "XC4": (15, 20, 25, 30, 35, 40),
    **dict.fromkeys(("XD1", "XS1"), (20, 25, 30, 35, 40, 45)),
    **dict.fromkeys(("XD2", "XS2"), (25, 30, 35, 40, 45, 50)),
    **dict.fromkeys(("XD3", "XS3"), (30, 35, 40, 45, 50, 55)),
}
"""For S1 to S6."""

CORROSION_CLASSES = tuple(_C_MIN_DUR)

ELSEWHERE = math.nan
"""In place of a c_min,dur that an annex leaves to another document."""


class Exposed(NamedTuple):
    """A concrete in one class of exposure."""

    exposure: str
    fck: float
    years: float
    slab: bool
    controlled: bool


def table_4_4n(exposure: str, rank: int) -> float:
    return float(_C_MIN_DUR[exposure][rank - 1])


@rule("4.4.1.2(5)", stricter=min, is_choice=False)
def has_structural_classes(code: Code) -> bool:
    """The cover goes by a structural class"""
    return True


@rule("4.4.1.2(5)", stricter=max)
def structural_class(code: Code, case: Exposed) -> int:
    """Table 4.3N, from S4; a design life over 50 years counts as 100"""
    up = 2 if case.years > 50 else 0
    down = [case.fck >= _STRONG_FROM[case.exposure], case.slab, case.controlled].count(True)
    return 4 + up - down


@rule("4.4.1.2(5)", stricter=max)
def c_min_dur(code: Code, case: Exposed) -> float:
    """Table 4.4N"""
    return table_4_4n(case.exposure, structural_class(code, case))


@rule("4.4.1.3(1)", stricter=max)
def delta_c_dev(code: Code, exposure: str) -> float:
    """10 mm"""
    return 10.0
