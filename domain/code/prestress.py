"""The national rules for members with bonded tendons, as recommended. In mm and MPa."""

import numpy as np
from numpy.typing import NDArray

from domain.code.cracks import NO_LIMIT, Combination
from domain.code.durability import Exposed, structural_class
from domain.code.parameters import Code
from domain.code.rule import rule

Array = NDArray[np.float64]

THICKEST_STRAND = 20.0
"""A tendon of a greater diameter is taken for a duct."""
_THICKEST_WIRE = 8.0

_C_MIN_DUR = {
    "X0": (10, 10, 10, 10, 15, 20),
    "XC1": (15, 15, 20, 25, 30, 35),
    **dict.fromkeys(("XC2", "XC3"), (20, 25, 30, 35, 40, 45)),
    "XC4": (25, 30, 35, 40, 45, 50),
    **dict.fromkeys(("XD1", "XS1"), (30, 35, 40, 45, 50, 55)),
    **dict.fromkeys(("XD2", "XS2"), (35, 40, 45, 50, 55, 60)),
    **dict.fromkeys(("XD3", "XS3"), (40, 45, 50, 55, 60, 65)),
}
"""For S1 to S6."""


@rule("2.4.2.4(1)", stricter=max)
def gamma_s_of_tendons(code: Code) -> float:
    """γ_s, as for bars"""
    return code.gamma_s


@rule("3.3.6(7)", stricter=min)
def eps_ud_of_tendons(code: Code, eps_uk: float | None) -> float:
    """0.9·ε_uk, or 0.02 where ε_uk is not given"""
    return 0.02 if eps_uk is None else 0.9 * eps_uk


@rule("4.4.1.2(3)", stricter=max)
def c_min_b_of_tendons(code: Code, diameter: float) -> float:
    """2.5·Ø of a wire, 1.5·Ø of a strand, and Ø of a duct up to 80 mm"""
    if diameter > THICKEST_STRAND:
        return min(diameter, 80.0)
    return (2.5 if diameter <= _THICKEST_WIRE else 1.5) * diameter


@rule("4.4.1.2(5)", stricter=max)
def c_min_dur_of_tendons(code: Code, case: Exposed) -> float:
    """Table 4.5N"""
    return float(_C_MIN_DUR[case.exposure][structural_class(code, case) - 1])


@rule("6.2.3(3)", stricter=np.minimum)
def alpha_cw_prestressed(code: Code, sigma_cp: Array, fcd: float) -> Array:
    """1 + σ_cp/f_cd up to 1.25, and at most 2.5·(1 − σ_cp/f_cd), (6.11N)"""
    share = np.clip(sigma_cp / fcd, 0.0, 1.0)
    factor: Array = np.minimum(np.minimum(1 + share, 1.25), 2.5 * (1 - share))
    return factor


@rule("7.3.1(5)", stricter=min)
def w_max_prestressed(code: Code, exposure: str, combination: Combination) -> float:
    """Frequent: 0.2 mm, Table 7.1N"""
    return 0.2 if combination == "frequent" else NO_LIMIT


@rule("7.3.1(5)", stricter=max)
def needs_decompression(code: Code, exposure: str, combination: Combination) -> bool:
    """Frequent in XD and XS; quasi-permanent in any other class but X0 and XC1, Table 7.1N"""
    if exposure.startswith(("XD", "XS")):
        return combination == "frequent"
    return combination == "quasi_permanent" and exposure not in ("X0", "XC1")
