"""Denmark."""

import math

import numpy as np

from domain.code import columns, cracks, detailing, durability, materials, shear
from domain.code.annex import Annex
from domain.code.cracks import NO_LIMIT, Combination, TensionZone, Values
from domain.code.durability import Exposed
from domain.code.parameters import Code
from domain.code.shear import Array

ANNEX = Annex("DK", "DS/EN 1992-1-1 DK NA:2024, for concrete that is cast in place, under normal control")

ANNEX.sets("B", "SE BP", gamma_c=1.45, gamma_s=1.2, rho_w_min_factor=0.063)
ANNEX.keeps("B", "SE BP", "alpha_cc", "alpha_cc_shear", shear.c_rd_c, shear.axial_share)
ANNEX.keeps("B", "SE IG", "cot_theta_min", "cot_theta_max", shear.nu_1)
ANNEX.keeps("C", "SE", detailing.beam_as_min)
ANNEX.keeps("C", "IG", "k1_stress", "k2_stress", "k3_stress", "beam_max_ratio", shear.s_l_max, shear.s_t_max)
ANNEX.keeps("C", "IG", detailing.slab_s_max, detailing.column_as_min, "column_max_ratio", "column_min_diameter")
ANNEX.keeps("C", "IG", columns.s_cl_tmax, "wall_min_ratio", "wall_max_ratio", columns.wall_as_hmin)
ANNEX.leaves_out("C", "BP", "gamma_c_accidental", "1.0")
ANNEX.keeps("C", "BP", "gamma_s_accidental")
ANNEX.leaves_out("B", "SE IG", shear.nu_torsion, "ν of shear, where each wall has closed links and bars at both faces")
ANNEX.leaves_open(
    shear.greatest_cot_theta,
    "In Denmark, cot θ = 2.5 is said to need steel of class B or C, and bars that are not curtailed. With curtailed "
    "bars, give `cot_theta_max` 2.",
    caution=True,
)
ANNEX.leaves_open(
    cracks.sr_max_close, "The fine crack system is checked. When the coarse one is needed too is not known"
)
ANNEX.leaves_open(cracks.fct_of_least_steel, "The annex adds a formula, which is not known")
ANNEX.leaves_open(detailing.beam_as_min, "The annex adds side steel in deep webs, by a rule that is not known")


@ANNEX.tightens(materials.gamma_c_in_tension, "SE")
def gamma_c_in_tension(code: Code) -> float:
    """1.70 in place of 1.45"""
    return 1.70 / 1.45 * code.gamma_c


@ANNEX.tightens(materials.top_branch_may_rise, "SE", caution=True)
def top_branch_may_rise(code: Code) -> bool:
    """Denmark admits no inclined top branch for steel, so the horizontal one is taken."""
    return False


@ANNEX.replaces(durability.has_structural_classes, "B", "IG BP")
def has_structural_classes(code: Code) -> bool:
    """There are no structural classes"""
    return False


@ANNEX.replaces(durability.c_min_dur, "B", "IG BP")
def c_min_dur(code: Code, case: Exposed) -> float | None:
    """X0 and XC1 10 mm; XC2 to XC4 20 mm; XD1 30 mm; XD2 and XD3 40 mm"""
    return {"X0": 10, "XC1": 10, "XC2": 20, "XC3": 20, "XC4": 20, "XD1": 30, "XD2": 40, "XD3": 40}.get(case.exposure)


@ANNEX.tightens(durability.c_min_dur, "IG")
def c_min_dur_by_the_sea(code: Code, case: Exposed) -> float | None:
    """XS1 and XS2 30 mm; XS3 40 mm"""
    return {"XS1": 30, "XS2": 30, "XS3": 40}.get(case.exposure)


@ANNEX.tightens(durability.c_min_dur)
def c_min_dur_of_long_life(code: Code, case: Exposed) -> float | None:
    """Table 4.4N for a design life over 50 years"""
    return durability.c_min_dur.recommended(code, case) if case.years > 50 else None


@ANNEX.replaces(durability.delta_c_dev, "B", "IG BP")
def delta_c_dev(code: Code, exposure: str) -> float:
    """5 mm"""
    return 5.0


@ANNEX.replaces(shear.v_min, "B", "SE IG BP")
def v_min(code: Code, fck: float, k: Array, d: Array) -> Array:
    """0.051/γ_c·k^1.5·√f_ck"""
    return 0.051 / code.gamma_c * k**1.5 * math.sqrt(fck)


@ANNEX.replaces(shear.nu, "B", "SE IG")
def nu(code: Code, fck: float) -> float:
    """0.7 − f_ck/200, and at least 0.45"""
    return max(0.7 - fck / 200, 0.45)


@ANNEX.replaces(shear.nu_torsion, "B", "SE IG")
def nu_torsion(code: Code, fck: float, *, lined_box: bool) -> float:
    """0.7·(0.7 − f_ck/200)"""
    return 0.7 * (0.7 - fck / 200)


@ANNEX.replaces(shear.sums_actions, "B", "SE IG")
def sums_actions(code: Code) -> bool:
    """Σ(S_Ed/S_Rd) ≤ 1 over N, M, V and T, each resistance for that action alone; here where links carry more
    than 0.05·T_Rd,c"""
    return True


@ANNEX.replaces(cracks.w_max, "B", "IG BP")
def w_max(code: Code, exposure: str, combination: Combination) -> float | None:
    """Quasi-permanent: 0.4 mm in XC2 to XC4; 0.3 mm in XD1"""
    limit = {"XC2": 0.4, "XC3": 0.4, "XC4": 0.4, "XD1": 0.3}.get(exposure)
    return NO_LIMIT if limit and combination != "quasi_permanent" else limit


@ANNEX.tightens(cracks.w_max, "IG")
def w_max_elsewhere(code: Code, exposure: str, combination: Combination) -> float | None:
    """Quasi-permanent: 0.3 mm in XS1 and XS2; 0.2 mm in XD2, XD3 and XS3; no limit in X0 and XC1"""
    limits = {"X0": NO_LIMIT, "XC1": NO_LIMIT, "XS1": 0.3, "XS2": 0.3, "XD2": 0.2, "XD3": 0.2, "XS3": 0.2}
    return NO_LIMIT if exposure in limits and combination != "quasi_permanent" else limits.get(exposure)


@ANNEX.tightens(cracks.hc_eff, "SE")
def hc_eff(code: Code, zone: TensionZone) -> Values | None:
    """min(2.5·(h − d), h/2) in a beam"""
    return None if zone.slab else np.minimum(2.5 * (zone.h - zone.d), zone.h / 2)


@ANNEX.replaces(cracks.k_3, "B", "SE IG")
def k_3(code: Code, c: Values) -> Values:
    """3.4·(25/c)^(2/3)"""
    return 3.4 * np.power(25 / np.maximum(c, 1e-9), 2 / 3)
