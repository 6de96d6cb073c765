"""The formulas of 6.2, in N, mm and MPa. Arrays hold a value for each load.

`sigma_cp` is positive in compression, as the clauses have it. α is the links' angle from the member's axis.
"""

import math

import numpy as np

from domain.code.parameters import Code
from domain.code.shear import axial_share, nu, nu_1, v_min
from domain.kernel.records import Array


def cot(angle: float) -> float:
    return 0.0 if angle == math.pi / 2 else 1 / math.tan(angle)


def size_factor(d: Array) -> Array:
    """k of 6.2.2(1)."""
    k: Array = np.minimum(1 + np.sqrt(200 / d), 2.0)
    return k


def rho_l(asl: Array, bw: Array, d: Array) -> Array:
    """6.2.2(1)."""
    ratio: Array = np.minimum(asl / (bw * d), 0.02)
    return ratio


def v_rd_c(
    code: Code, c_rd_c: float, fck: float, fcd: float, bw: Array, d: Array, asl: Array, sigma_cp: Array
) -> Array:
    """(6.2a) and (6.2b). Under large tension the concrete carries nothing; it never carries less."""
    k = size_factor(d)
    stress = np.maximum(c_rd_c * k * np.cbrt(100 * rho_l(asl, bw, d) * fck), v_min(code, fck, k, d))
    resistance: Array = np.maximum(stress + axial_share(code, np.minimum(sigma_cp, 0.2 * fcd)), 0.0) * bw * d
    return resistance


def v_max_without_links(code: Code, fck: float, fcd: float, bw: Array, d: Array) -> Array:
    """(6.5)."""
    return 0.5 * bw * d * nu(code, fck) * fcd


def v_rd_s(asw_per_length: float | Array, z: Array, fywd: float, cot_theta: float | Array, alpha: float) -> Array:
    """(6.13)."""
    return asw_per_length * fywd * math.sin(alpha) * z * (cot_theta + cot(alpha))


def strut_force(code: Code, fck: float, strength: Array, bw: Array, z: Array) -> Array:
    """α_cw·b_w·z·ν_1·f_cd of (6.14). `strength` is α_cw·f_cd."""
    return bw * z * nu_1(code, fck) * strength


def v_rd_max(strut_force: Array, cot_theta: float | Array, alpha: float) -> Array:
    """(6.14)."""
    return strut_force * (cot_theta + cot(alpha)) / (1 + cot_theta * cot_theta)


def added_tension(v: Array, cot_theta: Array, alpha: float) -> Array:
    """ΔF_td of (6.18)."""
    return np.maximum(0.5 * v * (cot_theta - cot(alpha)), 0.0)


def shift(z: Array, cot_theta: Array, alpha: float) -> Array:
    """a_l of (9.2)."""
    return np.maximum(z * (cot_theta - cot(alpha)) / 2, 0.0)
