"""Germany."""

import math

import numpy as np

from domain.code import columns, cracks, deflection, detailing, durability, materials, shear
from domain.code.annex import Annex
from domain.code.cracks import Duration, TensionZone, Values
from domain.code.detailing import StretchedSide
from domain.code.durability import Exposed
from domain.code.parameters import Code
from domain.code.shear import Array, LoadedWeb, Mask

ANNEX = Annex("DE", "DIN EN 1992-1-1/NA:2013")

ANNEX.sets("B", "SC BP", gamma_c_accidental=1.3)
ANNEX.sets("B", "SC DN BB", alpha_cc=0.85, alpha_ct=0.85)
ANNEX.sets("B", "DN IG BP", k1_shear=0.12)
ANNEX.sets("B", "DN IG BB", cot_theta_max=3.0)
ANNEX.sets("B", "DN BB BP", column_min_factor=0.15)
ANNEX.sets("C", "BP", column_min_diameter=12)
ANNEX.keeps("B", "SC BP", "gamma_c", "gamma_s", "gamma_s_accidental")
ANNEX.follows_alpha_cc("B", "SC DN BB")
ANNEX.keeps("B", "DN IG BB", "cot_theta_min", cracks.w_max)
ANNEX.keeps("C", "IG", "k1_stress", "k2_stress", "k3_stress")
ANNEX.leaves_out("C", "KR", "theta_0", "α_h has no floor of 2/3")
ANNEX.leaves_out("C", "IG", shear.nu_torsion, "In a solid section the two ratios of (6.29) are squared")
ANNEX.leaves_out("C", "IG", cracks.sr_max_close, "Widely spaced bars take at most σ_s·Ø/(3.6·f_ct,eff)")
ANNEX.leaves_out("C", "BB", cracks.fct_of_least_steel, "k of (7.1) is 0.8 up to h = 300 mm, and 0.5 from 800 mm")
ANNEX.leaves_out("C", "KR", "beam_max_ratio", "0.08·A_c")
ANNEX.leaves_out("C", "DN", shear.s_t_max, "h, and at most 800 mm, or 600 mm where V_Ed passes 0.3·V_Rd,max")
ANNEX.leaves_out("C", "BB", "column_max_ratio", "0.09·A_c, at laps too")
ANNEX.leaves_open(materials.top_branch_may_rise, "The annex's own inclined branch is not known")
ANNEX.leaves_open(shear.nu_torsion, "The annex's own t_ef is not known")
ANNEX.leaves_open(shear.s_l_max, "V_Rd,max is taken at the flattest strut that holds, which is the safe reading")


@ANNEX.replaces(materials.eps_ud, "B", "SC DN")
def eps_ud(code: Code, eps_uk: float) -> float:
    """25 ‰ in every class"""
    return min(0.025, eps_uk)


@ANNEX.replaces(durability.has_structural_classes, "B", "DN BP")
def has_structural_classes(code: Code) -> bool:
    """There are no structural classes. No reduction for strength is made"""
    return False


@ANNEX.replaces(durability.c_min_dur, "B", "DN BP")
def c_min_dur(code: Code, case: Exposed) -> float | None:
    """XC1 10 mm; XC2 and XC3 20 mm; XC4 25 mm; XD 40 mm"""
    return {"XC1": 10, "XC2": 20, "XC3": 20, "XC4": 25, "XD1": 40, "XD2": 40, "XD3": 40}.get(case.exposure)


@ANNEX.tightens(durability.c_min_dur, "DN")
def c_min_dur_elsewhere(code: Code, case: Exposed) -> float | None:
    """X0 10 mm; XS 40 mm"""
    return {"X0": 10, "XS1": 40, "XS2": 40, "XS3": 40}.get(case.exposure)


@ANNEX.tightens(durability.c_min_dur)
def c_min_dur_of_long_life(code: Code, case: Exposed) -> float | None:
    """Table 4.4N for a design life over 50 years"""
    return durability.c_min_dur.recommended(code, case) if case.years > 50 else None


@ANNEX.replaces(durability.delta_c_dev, "B", "DN BP")
def delta_c_dev(code: Code, exposure: str) -> float | None:
    """15 mm, but not in X0 and XC1"""
    return None if exposure in ("X0", "XC1") else 15.0


@ANNEX.tightens(durability.delta_c_dev, "DN")
def delta_c_dev_indoors(code: Code, exposure: str) -> float | None:
    """10 mm in X0 and XC1"""
    return 10.0 if exposure in ("X0", "XC1") else None


@ANNEX.replaces(columns.lambda_lim, "B", "KR BP BB")
def lambda_lim(code: Code, phi_ef: Array, omega: float, r_m: Array, n: Array) -> Array:
    """25 from n = 0.41 on, and else 16/√n"""
    return np.where(n >= 0.41, 25.0, 16 / np.sqrt(n))


@ANNEX.replaces(shear.c_rd_c, "B", "DN IG BP")
def c_rd_c(code: Code, aggregate: float) -> float:
    """0.15/γ_c"""
    return 0.15 / code.gamma_c


@ANNEX.replaces(shear.v_min, "B", "DN IG BP")
def v_min(code: Code, fck: float, k: Array, d: Array) -> Array:
    """κ/γ_c·k^1.5·√f_ck, with κ from 0.0525 at d = 600 mm to 0.0375 at 800 mm"""
    kappa: Array = np.interp(d, (600, 800), (0.0525, 0.0375))
    return kappa / code.gamma_c * k**1.5 * math.sqrt(fck)


@ANNEX.replaces(shear.greatest_lever_arm, "B", "BB DN")
def greatest_lever_arm(code: Code, d: float, c_v: float) -> float:
    """0.9·d, and at most max(d − 2·c_v, d − c_v − 30 mm), with c_v the cover of the compressed bars"""
    return min(0.9 * d, max(d - 2 * c_v, d - c_v - 30))


def _flattest(code: Code, web: LoadedWeb, v: Array) -> Array:
    v_rd_cc = 0.24 * math.cbrt(web.fck) * (1 - 1.2 * web.sigma_cp / web.fcd) * web.bw * web.z
    on_links = np.maximum(1 - v_rd_cc / np.maximum(v, 1e-9), 1e-9)
    limit = np.clip((1.2 + 1.4 * web.sigma_cp / web.fcd) / on_links, 1.0, code.cot_theta_max)
    return np.where(v <= v_rd_cc, code.cot_theta_max, limit)


@ANNEX.replaces(shear.greatest_cot_theta, "B", "DN IG BB")
def greatest_cot_theta(code: Code, web: LoadedWeb) -> Array:
    """(1.2 + 1.4·σ_cp/f_cd)/(1 − V_Rd,cc/V_Ed) ≤ 3, with V_Rd,cc = 0.24·∛f_ck·(1 − 1.2·σ_cp/f_cd)·b_w·z"""
    return _flattest(code, web, web.v)


@ANNEX.tightens(shear.greatest_cot_theta, "IG")
def cot_theta_with_torsion(code: Code, web: LoadedWeb) -> Array | None:
    """the same with V_Ed + T_Ed·z·b_w/(2·A_k·t_ef) for V_Ed"""
    return _flattest(code, web, web.v + web.tau_t * web.bw * web.z) if web.tau_t.any() else None


def _nu_2(fck: float) -> float:
    return min(1.1 - fck / 500, 1.0)


@ANNEX.replaces(shear.nu_1, "B", "DN IG BP")
def nu_1(code: Code, fck: float) -> float:
    """0.75·ν_2, with ν_2 = 1.1 − f_ck/500 ≤ 1"""
    return 0.75 * _nu_2(fck)


@ANNEX.replaces(shear.nu_torsion, "B", "DN IG")
def nu_torsion(code: Code, fck: float, *, lined_box: bool) -> float:
    """0.525·ν_2; 0.75·ν_2 in a box with bars at both faces of each wall"""
    return (0.75 if lined_box else 0.525) * _nu_2(fck)


@ANNEX.tightens(shear.concrete_may_carry_torsion, "DN")
def concrete_may_carry_torsion(code: Code, v: Array, t: Array, bw: Array, v_rd_c: Array) -> Mask:
    """T_Ed ≤ V_Ed·b_w/4.5, and V_Ed + 4.5·T_Ed/b_w ≤ V_Rd,c"""
    return (t <= v * bw / 4.5) & (v + 4.5 * t / bw <= v_rd_c)


@ANNEX.replaces(cracks.fct_of_least_steel, "B", "KR BP")
def fct_of_least_steel(code: Code, fctm: float) -> float:
    """f_ctm, and at least 3 MPa"""
    return max(fctm, 3.0)


@ANNEX.replaces(cracks.sigma_s_of_least_steel, "B", "KR BP")
def sigma_s_of_least_steel(code: Code, fyk: float, width_limit: float, diameter: float, fct_eff: float) -> float:
    """√(3.48·10⁶·w_max/Ø*) ≤ f_yk, with Ø* = 2.9·Ø/f_ct,eff of the thickest bar"""
    return min(math.sqrt(3.48e6 * width_limit / (2.9 * diameter / fct_eff)), fyk)


@ANNEX.tightens(cracks.hc_eff, "IG")
def hc_eff(code: Code, zone: TensionZone) -> Values:
    """β·(h − d) ≤ h/2 with β = 2 + 0.1·h/(h − d) from 2.5 to 5, and at most (h − x)/3 where that reaches c + 20 mm"""
    axis = zone.h - zone.d
    height = np.minimum(np.maximum(2 * axis + 0.1 * zone.h, 2.5 * axis), np.minimum(5 * axis, zone.h / 2))
    return np.where(zone.third >= zone.cover + 20, np.minimum(height, zone.third), height)


@ANNEX.tightens(cracks.k_t, "IG")
def k_t(code: Code, duration: Duration) -> float | None:
    """0.4 under a short load too"""
    return 0.4 if duration == "short" else None


@ANNEX.replaces(cracks.sr_max_close, "B", "DN IG")
def sr_max_close(
    code: Code, c: Values, diameter: Values, rho: Values, k2: Values, sigma_s: Values, fct_eff: float
) -> Values:
    """min(Ø/(3.6·ρ_p,eff), σ_s·Ø/(3.6·f_ct,eff))"""
    return np.minimum(diameter / (3.6 * rho), np.maximum(sigma_s, 0.0) * diameter / (3.6 * fct_eff))


@ANNEX.replaces(deflection.greatest_span_depth, "B", "KR BP")
def greatest_span_depth(code: Code, k: float, span: float, *, brittle_partitions: bool) -> float:
    """35·K; under brittle partitions also 150·K²/l, with l in m"""
    return min(35 * k, 150 * k**2 / (span / 1e3)) if brittle_partitions else 35 * k


@ANNEX.replaces(detailing.beam_as_min, "B", "DN KR")
def beam_as_min(code: Code, side: StretchedSide) -> float:
    """f_ctm·W/(f_yk·0.9·d), which carries the cracking moment"""
    return side.fctm * side.w / (side.fyk * 0.9 * side.d)


@ANNEX.replaces(shear.rho_w_min, "B", "DN BB BP")
def rho_w_min(code: Code, fck: float, fctm: float, fywk: float) -> float:
    """0.16·f_ctm/f_yk"""
    return 0.16 * fctm / fywk


@ANNEX.replaces(shear.s_l_max, "B", "DN BP")
def s_l_max(code: Code, d: float, cot_alpha: float, h: float, fck: float, strut_use: float) -> float:
    """0.7·h ≤ 300 mm up to V_Ed = 0.3·V_Rd,max; 0.5·h ≤ 300 mm up to 0.6·V_Rd,max; and else 0.25·h ≤ 200 mm"""
    if strut_use > 0.6:
        return min(0.25 * h, 200.0)
    return min((0.5 if strut_use > 0.3 else 0.7) * h, 300.0)


@ANNEX.tightens(shear.s_l_max, "DN")
def s_l_max_of_strong_concrete(
    code: Code, d: float, cot_alpha: float, h: float, fck: float, strut_use: float
) -> float | None:
    """200 mm above C50/60"""
    return 200.0 if fck > 50 else None


@ANNEX.replaces(columns.s_cl_tmax, "B", "KR BP")
def s_cl_tmax(code: Code, least_bar: float, least_width: float) -> float:
    """The least of 12·Ø, the lesser dimension and 300 mm"""
    return min(12 * least_bar, least_width, 300.0)
