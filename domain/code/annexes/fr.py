"""France."""

import math

import numpy as np

from domain.code import cracks, durability, shear
from domain.code.annex import Annex
from domain.code.cracks import NO_LIMIT, Combination, Values
from domain.code.durability import Exposed
from domain.code.parameters import Code
from domain.code.shear import Array, LoadedWeb

ANNEX = Annex("FR", "NF EN 1992-1-1/NA:2007. The edition of 2016 and its amendment were not seen.")

ANNEX.keeps("B", "EU BP", "gamma_c", "gamma_s", "gamma_c_accidental", "gamma_s_accidental", "alpha_cc")
ANNEX.keeps("B", "EU BP", "alpha_cc_shear", shear.c_rd_c, shear.axial_share)
ANNEX.keeps("B", "CP BP", durability.delta_c_dev)
ANNEX.keeps("C", "EU", "alpha_ct", shear.nu, "k4_crack")
ANNEX.keeps("C", "CP", durability.c_min_dur, "k1_stress", "k2_stress")
ANNEX.leaves_out("C", "EU", shear.v_min, "In walls, 0.35/γ_c·√f_ck")
ANNEX.leaves_out("C", "X1", shear.s_l_max, "0.9·d up to h = 250 mm")

_STRONG_FROM = {
    **dict.fromkeys(("X0", "XC1"), (30, 50)),
    **dict.fromkeys(("XC2", "XC3"), (30, 55)),
    "XC4": (35, 60),
    **dict.fromkeys(("XD1", "XD2", "XS1", "XS2"), (40, 60)),
    **dict.fromkeys(("XD3", "XS3"), (45, 70)),
}
"""The f_ck that earns one class, and two."""


@ANNEX.tightens(durability.structural_class, "CP")
def structural_class(code: Code, case: Exposed) -> int:
    """Table 4.3NF, which gives no class for a slab's geometry or for quality control"""
    return 4 + (2 if case.years > 50 else 0) - sum(case.fck >= fck for fck in _STRONG_FROM[case.exposure])


@ANNEX.replaces(shear.v_min, "B", "EU BP")
def v_min(code: Code, fck: float, k: Array, d: Array) -> Array:
    """0.053/γ_c·k^1.5·√f_ck; with `transverse_redistribution`, 0.34/γ_c·√f_ck"""
    factor = np.full(len(k), 0.34) if code.transverse_redistribution else 0.053 * k**1.5
    return factor / code.gamma_c * math.sqrt(fck)


def _left_by_tension(sigma_cp: Array, fctm: float) -> Array:
    return np.clip(1 + sigma_cp / fctm, 0.0, 1.0)


@ANNEX.tightens(shear.alpha_cw, "X1")
def alpha_cw(code: Code, sigma_cp: Array, fctm: float) -> Array | None:
    """1 + σ_cp/f_ctm under axial tension, so that links carry nothing from f_ctm on"""
    return _left_by_tension(sigma_cp, fctm) if (sigma_cp < 0).any() else None


@ANNEX.tightens(shear.greatest_cot_theta, "X1")
def cot_theta_in_tension(code: Code, web: LoadedWeb) -> Array | None:
    """2.5·√(1 + σ_cp/f_ctm) under axial tension"""
    if not (web.sigma_cp < 0).any():
        return None
    left = _left_by_tension(web.sigma_cp, web.fctm)
    return np.where(left > 0, 2.5 * np.sqrt(left), 1.0)


@ANNEX.replaces(cracks.w_max, "B", "CP BP")
def w_max(code: Code, exposure: str, combination: Combination) -> float | None:
    """Quasi-permanent: 0.4 mm in X0 and XC1; 0.3 mm in XC2 to XC4; 0.2 mm in XD"""
    if exposure.startswith(("XS", "XF", "XA")):
        return None
    if combination != "quasi_permanent":
        return NO_LIMIT
    return 0.2 if exposure.startswith("XD") else cracks.w_max.recommended(code, exposure, combination)


@ANNEX.tightens(cracks.w_max, "CP")
def w_max_by_the_sea(code: Code, exposure: str, combination: Combination) -> float | None:
    """Quasi-permanent: 0.2 mm in XS"""
    if not exposure.startswith("XS"):
        return None
    return 0.2 if combination == "quasi_permanent" else NO_LIMIT


@ANNEX.replaces(cracks.k_3, "B", "EU CP")
def k_3(code: Code, c: Values) -> Values:
    """3.4 up to c = 25 mm, and else 3.4·(25/c)^(2/3)"""
    return 3.4 * np.power(25 / np.maximum(c, 25.0), 2 / 3)
