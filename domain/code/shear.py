"""The national formulas of 6.2 and 9.2.2, as recommended. In N, mm and MPa; arrays hold a value for each load."""

import math

import numpy as np
from numpy.typing import NDArray

from domain.code.parameters import Code
from domain.code.rule import rule


@rule("6.2.2(1)", "c_rd_c")
def c_rd_c(code: Code) -> float:
    """0.18/γ_c"""
    return code.c_rd_c or 0.18 / code.gamma_c


@rule("6.2.2(1)", "v_min_factor")
def v_min(code: Code, fck: float, k: NDArray[np.float64], d: NDArray[np.float64]) -> NDArray[np.float64]:
    """0.035·k^1.5·√f_ck, (6.3N)"""
    return code.v_min_factor * k**1.5 * math.sqrt(fck)


@rule("6.2.2(6)", "nu")
def nu(code: Code, fck: float) -> float:
    """0.6·(1 − f_ck/250), (6.6N)"""
    return code.nu or 0.6 * (1 - fck / 250)


@rule("6.2.3(3)", "nu_1")
def nu_1(code: Code, fck: float) -> float:
    """ν"""
    return code.nu_1 or nu(code, fck)


@rule("9.2.2(5)", "rho_w_min_factor")
def rho_w_min(code: Code, fck: float, fctm: float, fywk: float) -> float:
    """0.08·√f_ck/f_yk, (9.5N)"""
    return code.rho_w_min_factor * math.sqrt(fck) / fywk


@rule("9.2.2(6)", "link_spacing_factor")
def s_l_max(code: Code, d: float, cot_alpha: float) -> float:
    """0.75·d·(1 + cot α), (9.6N)"""
    return code.link_spacing_factor * d * (1 + cot_alpha)


@rule("9.2.2(8)", "leg_spacing_factor", "leg_spacing_max")
def s_t_max(code: Code, d: float) -> float:
    """0.75·d ≤ 600 mm, (9.8N)"""
    return min(code.leg_spacing_factor * d, code.leg_spacing_max)


@rule("6.3.2(4)", "nu")
def nu_torsion(code: Code, fck: float, *, hollow: bool) -> float:
    """ν"""
    return nu(code, fck)
