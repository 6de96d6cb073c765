"""The formulas of 6.3.2, in N, mm and MPa. Arrays hold a value for each load, and T is a magnitude."""

import numpy as np

from domain.code.materials import gamma_c_in_tension
from domain.code.parameters import Code
from domain.code.shear import fck_in_shear, nu_torsion
from domain.kernel.records import Array
from domain.materials.concrete import Concrete
from domain.ultimate.truss import shear_strength
from domain.ultimate.tube import Tube


def f_ctd(code: Code, concrete: Concrete) -> float:
    """(3.16), with f_ctk,0.05 = 0.7·f_ctm."""
    return code.alpha_ct * 0.7 * concrete.fctm / gamma_c_in_tension(code)


def t_rd_c(code: Code, concrete: Concrete, tube: Tube) -> float:
    """(6.26) at f_ctd, 6.3.2(5)."""
    return tube.cracking_modulus * f_ctd(code, concrete)


def left_by_tension(code: Code, concrete: Concrete, axial_stress: Array) -> Array:
    """The share of T_Rd,c at which the principal stress reaches f_ctd. Compression earns nothing."""
    return np.sqrt(np.minimum(np.maximum(1 - axial_stress / f_ctd(code, concrete), 0.0), 1.0))


def nu(code: Code, fck: float, tube: Tube) -> float:
    return nu_torsion(code, fck_in_shear(code, fck), lined_box=tube.lined_box)


def strut_torque(code: Code, fck: float, tube: Tube, alpha_cw: Array) -> Array:
    """2·ν·α_cw·f_cd·A_k·t_ef of (6.30)."""
    return 2 * nu(code, fck, tube) * shear_strength(code, fck) * tube.a_k * tube.t_ef * alpha_cw


def t_rd_max(strut_torque: Array, cot_theta: Array) -> Array:
    """(6.30), with sin θ·cos θ written in cot θ."""
    return strut_torque * cot_theta / (1 + cot_theta * cot_theta)


def required_leg(t: Array, tube: Tube, fywd: float, cot_theta: Array) -> Array:
    """A_sw/s of one leg of the closed link: (6.8) for the wall's shear of (6.26) and (6.27)."""
    required: Array = t / (2 * tube.a_k * fywd * cot_theta)
    return required


def longitudinal_force(t: Array, tube: Tube, cot_theta: Array) -> Array:
    """ΣA_sl·f_yd of (6.28)."""
    return tube.u_k / (2 * tube.a_k) * t * cot_theta
