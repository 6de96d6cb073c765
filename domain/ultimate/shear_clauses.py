"""The formulas of 6.2 and 9.2.2, in N, mm and MPa. `sigma_cp` is positive in compression, as the clauses have it."""

import math

from domain.materials.code import Code


def size_factor(d: float) -> float:
    """k of 6.2.2(1)."""
    return min(1 + math.sqrt(200 / d), 2.0)


def v_rd_c(code: Code, fck: float, fcd: float, bw: float, d: float, rho_l: float, sigma_cp: float) -> float:
    """(6.2a) and (6.2b). Under large tension the concrete carries nothing; it never carries less."""
    k, c = size_factor(d), code.c_rd_c or 0.18 / code.gamma_c
    stress = max(c * k * math.cbrt(100 * rho_l * fck), code.v_min_factor * k**1.5 * math.sqrt(fck))
    return max(stress + code.k1_shear * min(sigma_cp, 0.2 * fcd), 0.0) * bw * d


def strength_reduction(fck: float) -> float:
    """ν of (6.6N)."""
    return 0.6 * (1 - fck / 250)


def v_max_without_links(code: Code, fck: float, fcd: float, bw: float, d: float) -> float:
    """(6.5)."""
    return 0.5 * bw * d * (code.nu or strength_reduction(fck)) * fcd


def v_rd_s(asw_per_length: float, z: float, fywd: float, cot_theta: float, alpha: float) -> float:
    """(6.13)."""
    return asw_per_length * z * fywd * (cot_theta * math.sin(alpha) + math.cos(alpha))


def v_rd_max(code: Code, fck: float, fcd: float, bw: float, z: float, cot_theta: float, alpha: float) -> float:
    """(6.14)."""
    nu_1 = code.nu_1 or code.nu or strength_reduction(fck)
    return code.alpha_cw * bw * z * nu_1 * fcd * (cot_theta + 1 / math.tan(alpha)) / (1 + cot_theta**2)


def added_tension(v: float, cot_theta: float, alpha: float) -> float:
    """ΔF_td of (6.18)."""
    return max(0.5 * v * (cot_theta - 1 / math.tan(alpha)), 0.0)


def least_links(code: Code, fck: float, fywk: float, bw: float, alpha: float) -> float:
    """A_sw/s from (9.4) and (9.5N)."""
    return code.rho_w_min_factor * math.sqrt(fck) / fywk * bw * math.sin(alpha)


def greatest_link_spacing(code: Code, d: float, alpha: float) -> float:
    """(9.6N)."""
    return code.link_spacing_factor * d * (1 + 1 / math.tan(alpha))


def greatest_leg_spacing(code: Code, d: float) -> float:
    """(9.8N)."""
    return min(code.leg_spacing_factor * d, code.leg_spacing_max)
