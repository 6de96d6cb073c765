"""Norway."""

import numpy as np

from domain.code import columns, cracks, durability, shear
from domain.code.annex import Annex
from domain.code.cracks import NO_LIMIT, Combination, TensionZone, Values
from domain.code.durability import Exposed
from domain.code.parameters import Code
from domain.code.shear import Array, LoadedWeb

ANNEX = Annex("NO", "NS-EN 1992-1-1, NA:2010 and NA:2018. Little of it is known.")

ANNEX.sets("B", "SC MF", alpha_cc=0.85)
ANNEX.follows_alpha_cc("B", "SC MF")
ANNEX.sets("C", "SC", alpha_ct=0.85, eps_ud_factor=0.4)
ANNEX.keeps("C", "SC", "gamma_c", "gamma_s", "gamma_c_accidental", "gamma_s_accidental")
ANNEX.keeps("C", "X2", durability.delta_c_dev)
ANNEX.keeps("C", "IG", shear.c_rd_c, shear.axial_share, shear.v_min, shear.nu, "cot_theta_min", "cot_theta_max")
ANNEX.keeps("C", "IG", "k1_stress", "k2_stress", "k3_stress")
ANNEX.keeps("C", "MF", cracks.k_3, "k4_crack", "wall_min_ratio", "wall_max_ratio")
ANNEX.leaves_out("B", "MF IG", cracks.w_max, "More cover than c_min,dur may raise 0.3 mm by up to 1.3 times")
ANNEX.leaves_open("wall_min_ratio", "A wall that must be watertight needs twice as much, which the request must give")


@ANNEX.tightens(durability.c_min_dur, "X2")
def c_min_dur(code: Code, case: Exposed) -> float | None:
    """For 50 years: XC1 15 mm; XC2 to XC4 25 mm; XD, XS1 and XS2 40 mm; XS3 50 mm"""
    if case.exposure.startswith(("XD", "XS")):
        return 50.0 if case.exposure == "XS3" else 40.0
    return {"XC1": 15, "XC2": 25, "XC3": 25, "XC4": 25}.get(case.exposure)


@ANNEX.tightens(shear.fck_in_shear, "SC IG")
def fck_in_shear(code: Code, fck: float) -> float | None:
    """At most 60 MPa"""
    return 60.0 if fck > 60 else None


@ANNEX.tightens(shear.c_rd_c, "IG")
def c_rd_c(code: Code, aggregate: float) -> float | None:
    """0.15/γ_c with aggregate under 16 mm"""
    return 0.15 / code.gamma_c if aggregate < 16 else None


@ANNEX.tightens(shear.axial_share, "IG")
def axial_share(code: Code, sigma_cp: Array) -> Array | None:
    """k_1 = 0.3 under axial tension"""
    return 0.3 * sigma_cp if (sigma_cp < 0).any() else None


@ANNEX.tightens(shear.greatest_cot_theta, "IG")
def cot_theta_in_tension(code: Code, web: LoadedWeb) -> Array | None:
    """1.25 under an axial tension of 0.7·f_ctm or more"""
    pulled = -web.sigma_cp >= 0.7 * web.fctm
    return np.where(pulled, 1.25, np.inf) if pulled.any() else None


@ANNEX.replaces(cracks.w_max, "B", "MF IG")
def w_max(code: Code, exposure: str, combination: Combination) -> float:
    """0.4 mm in X0, and else 0.3 mm; frequent in XD3 and XS3, and else quasi-permanent"""
    if combination != ("frequent" if exposure in ("XD3", "XS3") else "quasi_permanent"):
        return NO_LIMIT
    return 0.4 if exposure == "X0" else 0.3


@ANNEX.tightens(cracks.hc_eff, "MF")
def hc_eff(code: Code, zone: TensionZone) -> Values:
    """At least h − d + 1.5·Ø"""
    return np.minimum(zone.h - zone.d + 1.5 * zone.diameter, zone.h)


@ANNEX.tightens(columns.wall_as_hmin, "MF")
def wall_as_hmin(code: Code, asv: float, ac: float, fctm: float, fyk: float) -> float:
    """0.30·A_c·f_ctm/f_yk at each face, as in an outer wall; an inner one needs half"""
    return 2 * 0.30 * ac * fctm / fyk
