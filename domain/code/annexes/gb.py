"""The United Kingdom."""

import numpy as np

from domain.code import columns, cracks, deflection, detailing, durability, materials, shear
from domain.code.annex import Annex
from domain.code.cracks import NO_LIMIT, Combination
from domain.code.durability import ELSEWHERE, Exposed
from domain.code.parameters import Code
from domain.code.shear import Array, LoadedWeb

ANNEX = Annex("GB", "NA to BS EN 1992-1-1:2004 with Amendment 1 of 2009. The amendment of 2014 was not seen.")

ANNEX.sets("B", "SW BH", alpha_cc=0.85, alpha_cc_shear=1.0)
ANNEX.sets("B", "SW BP", column_min_diameter=12)
ANNEX.keeps("B", "SW BP", "gamma_c", "gamma_s", "gamma_c_accidental", "gamma_s_accidental", "alpha_ct")
ANNEX.keeps("B", "SW BP", durability.delta_c_dev, shear.c_rd_c, shear.axial_share, shear.v_min)
ANNEX.keeps("B", "SW BH", "cot_theta_min", "cot_theta_max")
ANNEX.keeps("B", "SW CC", deflection.k_system, deflection.greatest_span_depth)
ANNEX.keeps("C", "SW", materials.eps_ud, "theta_0", columns.lambda_lim, shear.nu_1, shear.alpha_cw)
ANNEX.keeps("C", "SW", detailing.beam_as_min, "beam_max_ratio", shear.rho_w_min, shear.s_l_max, shear.s_t_max)
ANNEX.keeps("C", "SW", detailing.slab_s_max, detailing.column_as_min, "column_max_ratio")


@ANNEX.replaces(durability.c_min_dur, "B", "SW BH")
def c_min_dur(code: Code, case: Exposed) -> float:
    """From BS 8500, not from Table 4.4N; the request must give it"""
    return ELSEWHERE


@ANNEX.replaces(shear.fck_in_shear, "B", "SW BH")
def fck_in_shear(code: Code, fck: float) -> float | None:
    """At most 50 MPa; also in ν and f_cd, which is the safe reading"""
    return 50.0 if fck > 50 else None


@ANNEX.tightens(shear.greatest_cot_theta, "SW")
def cot_theta_in_tension(code: Code, web: LoadedWeb) -> Array | None:
    """1.25 under axial tension"""
    pulled = web.sigma_cp < 0
    return np.where(pulled, 1.25, np.inf) if pulled.any() else None


@ANNEX.tightens(shear.greatest_v_rd_max, "SW")
def greatest_v_rd_max(code: Code, bw: Array) -> Array:
    """200·b_w², in N and mm"""
    return 200 * bw**2


@ANNEX.replaces(cracks.w_max, "B", "SW BP")
def w_max(code: Code, exposure: str, combination: Combination) -> float:
    """Quasi-permanent: 0.3 mm in every class"""
    return 0.3 if combination == "quasi_permanent" else NO_LIMIT


ANNEX.keeps("C", "SW", columns.s_cl_tmax)
ANNEX.leaves_open(columns.s_cl_tmax, "The links of columns above C50/60 are not known")
