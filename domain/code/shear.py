"""The national formulas of 6.2, 6.3 and 9.2.2, as recommended. In N, mm and MPa; arrays hold a value for each load."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from domain.code.parameters import Code
from domain.code.rule import rule

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]


class LoadedWeb(NamedTuple):
    """What the limit on cot θ may depend on."""

    fck: float
    fcd: float
    fctm: float
    bw: Array
    z: Array
    sigma_cp: Array
    """Positive in compression."""
    v: Array
    tau_t: Array
    """The shear stress of torsion in the tube's wall."""


@rule("6.2.2(1)", stricter=min, is_choice=False)
def fck_in_shear(code: Code, fck: float) -> float:
    """f_ck"""
    return fck


@rule("6.2.2(1)", "c_rd_c", stricter=min)
def c_rd_c(code: Code, aggregate: float) -> float:
    """0.18/γ_c"""
    return code.c_rd_c or 0.18 / code.gamma_c


@rule("6.2.2(1)", "k1_shear", stricter=np.minimum)
def axial_share(code: Code, sigma_cp: Array) -> Array:
    """k_1·σ_cp with k_1 = 0.15"""
    return code.k1_shear * sigma_cp


@rule("6.2.2(1)", "v_min_factor", stricter=np.minimum)
def v_min(code: Code, fck: float, k: Array, d: Array) -> Array:
    """0.035·k^1.5·√f_ck, (6.3N)"""
    return code.v_min_factor * k**1.5 * math.sqrt(fck)


@rule("6.2.2(6)", "nu", stricter=min)
def nu(code: Code, fck: float) -> float:
    """0.6·(1 − f_ck/250), (6.6N)"""
    return code.nu or 0.6 * (1 - fck / 250)


@rule("6.2.3(1)", stricter=min, is_choice=False)
def greatest_lever_arm(code: Code, d: float, c_v: float) -> float:
    """0.9·d"""
    return 0.9 * d


@rule("6.2.3(2)", stricter=np.minimum, is_choice=False)
def greatest_cot_theta(code: Code, web: LoadedWeb) -> Array:
    """`cot_theta_max` under any load"""
    return np.full(len(web.v), code.cot_theta_max)


@rule("6.2.3(3)", "nu_1", stricter=min)
def nu_1(code: Code, fck: float) -> float:
    """ν"""
    return code.nu_1 or nu(code, fck)


@rule("6.2.3(3)", "alpha_cw", stricter=np.minimum)
def alpha_cw(code: Code, sigma_cp: Array, fctm: float) -> Array:
    """1 without prestress"""
    return np.full(len(sigma_cp), code.alpha_cw)


@rule("6.2.3(3)", stricter=np.minimum, is_choice=False)
def greatest_v_rd_max(code: Code, bw: Array) -> Array | float:
    """(6.14) has no ceiling"""
    return math.inf


@rule("6.3.2(4)", "nu_torsion", stricter=min)
def nu_torsion(code: Code, fck: float, *, lined_box: bool) -> float:
    """ν of 6.2.2(6)"""
    return code.nu_torsion or nu(code, fck)


@rule("6.3.2(5)", stricter=np.logical_and, is_choice=False)
def concrete_may_carry_torsion(code: Code, v: Array, t: Array, bw: Array, v_rd_c: Array) -> Mask:
    """Wherever (6.31) holds"""
    return np.ones(len(t), np.bool_)


@rule("6.3.2(3)", stricter=max, is_choice=False)
def sums_actions(code: Code) -> bool:
    """The actions meet in the truss alone"""
    return False


@rule("9.2.2(5)", "rho_w_min_factor", stricter=max)
def rho_w_min(code: Code, fck: float, fctm: float, fywk: float) -> float:
    """0.08·√f_ck/f_yk, (9.5N)"""
    return code.rho_w_min_factor * math.sqrt(fck) / fywk


@rule("9.2.2(6)", "link_spacing_factor", stricter=min)
def s_l_max(code: Code, d: float, cot_alpha: float, h: float, fck: float, strut_use: float) -> float:
    """0.75·d·(1 + cot α), (9.6N)"""
    return code.link_spacing_factor * d * (1 + cot_alpha)


@rule("9.2.2(8)", "leg_spacing_factor", "leg_spacing_max", stricter=min)
def s_t_max(code: Code, d: float) -> float:
    """0.75·d ≤ 600 mm, (9.8N)"""
    return min(code.leg_spacing_factor * d, code.leg_spacing_max)
