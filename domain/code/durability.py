"""The national rules for cover, as recommended. In mm and MPa."""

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


@rule("4.4.1.2(5)")
def structural_class(code: Code, exposure: str, fck: float, years: float, *, slab: bool, controlled: bool) -> int:
    """Table 4.3N, from S4. A design life over 50 years counts as 100"""
    up = 2 if years > 50 else 0
    down = [fck >= _STRONG_FROM[exposure], slab, controlled].count(True)
    return 4 + up - down


@rule("4.4.1.2(5)")
def c_min_dur(code: Code, exposure: str, structural_class: int) -> float:
    """Table 4.4N"""
    return float(_C_MIN_DUR[exposure][structural_class - 1])


@rule("4.4.1.3(1)")
def delta_c_dev(code: Code, exposure: str) -> float:
    """10 mm"""
    return 10.0
