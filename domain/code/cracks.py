"""The national rules for cracks, as recommended. In mm and MPa. Those of 7.3.4 take many loads at once."""

import math
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from domain.code.parameters import Code
from domain.code.rule import rule

Combination = Literal["quasi_permanent", "frequent", "characteristic"]
Duration = Literal["long", "short"]

K1_HIGH_BOND = 0.8
NO_LIMIT = math.inf

Values = float | NDArray[np.float64]


class TensionZone(NamedTuple):
    """What h_c,ef may depend on. The diameter and the cover are those of the outermost bar."""

    h: Values
    d: Values
    third: Values
    """(h − x)/3, which does not apply to a tie."""
    diameter: Values
    cover: Values
    slab: bool


@rule("7.3.1(5)", stricter=min)
def w_max(code: Code, exposure: str, combination: Combination) -> float:
    """Quasi-permanent: 0.4 mm in X0 and XC1, and else 0.3 mm, Table 7.1N"""
    if combination != "quasi_permanent":
        return NO_LIMIT
    return 0.4 if exposure in ("X0", "XC1") else 0.3


@rule("7.3.2(2)", stricter=max, is_choice=False)
def fct_of_least_steel(code: Code, fctm: float) -> float:
    """f_ctm"""
    return fctm


@rule("7.3.2(2)", stricter=min, is_choice=False)
def sigma_s_of_least_steel(code: Code, fyk: float, width_limit: float, diameter: float, fct_eff: float) -> float:
    """f_yk"""
    return fyk


@rule("7.3.2(3)", stricter=np.maximum, is_choice=False)
def hc_eff(code: Code, zone: TensionZone) -> Values:
    """min(2.5·(h − d), (h − x)/3, h/2)"""
    return np.minimum(2.5 * (zone.h - zone.d), np.minimum(zone.third, zone.h / 2))


@rule("7.3.4(2)", stricter=min, is_choice=False)
def k_t(code: Code, duration: Duration) -> float:
    """0.4 under a long load, and 0.6 under a short one"""
    return 0.4 if duration == "long" else 0.6


@rule("7.3.4(3)", "k3_crack", stricter=np.maximum)
def k_3(code: Code, c: Values) -> Values:
    """3.4"""
    return code.k3_crack


@rule("7.3.4(3)", "k3_crack", "k4_crack", stricter=np.maximum, is_choice=False)
def sr_max_close(
    code: Code, c: Values, diameter: Values, rho: Values, k2: Values, sigma_s: Values, fct_eff: float
) -> Values:
    """k_3·c + k_1·k_2·k_4·Ø/ρ_p,eff, (7.11)"""
    return k_3(code, c) * c + K1_HIGH_BOND * k2 * code.k4_crack * diameter / rho
