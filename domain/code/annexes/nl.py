"""The Netherlands."""

from typing import Literal

from domain.code import columns, cracks, detailing, durability, materials, shear
from domain.code.annex import Annex
from domain.code.cracks import NO_LIMIT, Combination
from domain.code.detailing import StretchedSide
from domain.code.durability import Exposed, table_4_4n
from domain.code.parameters import Code

ANNEX = Annex("NL", "NEN-EN 1992-1-1/NB:2016 with A1:2020. A2:2025 was not seen.")

ANNEX.keeps("B", "OA BP", "gamma_c", "gamma_s", "gamma_c_accidental", "gamma_s_accidental", "alpha_cc")
ANNEX.keeps("B", "OA BP", "alpha_cc_shear", shear.c_rd_c, shear.axial_share, shear.v_min)
ANNEX.keeps("C", "OA", "alpha_ct", materials.eps_ud, shear.nu, "cot_theta_min", "cot_theta_max")
ANNEX.keeps(
    "C", "OA", columns.lambda_lim, shear.rho_w_min, "beam_max_ratio", detailing.column_as_min, "column_min_diameter"
)
ANNEX.keeps("C", "BL", durability.structural_class)
ANNEX.leaves_out("C", "BL", durability.structural_class, "A design life of 75 years adds one class, not two")
ANNEX.leaves_out("C", "OA", "theta_0", "1/300")
ANNEX.leaves_out("C", "OA", cracks.w_max, "More cover than c_nom may raise w_max by up to twice")
ANNEX.leaves_out("C", "OA", cracks.sr_max_close, "At most max(50 − 0.8·f_ck, 15)·Ø")
ANNEX.leaves_out("C", "OA", detailing.beam_as_min, "At most 1.25 times the steel that is required")
ANNEX.leaves_out("C", "OA", "column_max_ratio", "0.08·A_c in a column that has no laps")
ANNEX.leaves_open(cracks.fct_of_least_steel, "The annex's change to 7.3.2(1) is not known")


@ANNEX.replaces(durability.c_min_dur, "B", "OA BL")
def c_min_dur(code: Code, case: Exposed) -> float:
    """Table 4.4N, but XD3 and XS3 take the values of XD2"""
    exposure = "XD2" if case.exposure in ("XD3", "XS3") else case.exposure
    return table_4_4n(exposure, durability.structural_class(code, case))


@ANNEX.replaces(durability.delta_c_dev, "B", "OA BL BP")
def delta_c_dev(code: Code, exposure: str) -> float:
    """5 mm"""
    return 5.0


@ANNEX.tightens(columns.curvature_admitted, "OA")
def curvature_admitted(code: Code, *, braced: bool) -> bool:
    """The nominal curvature serves braced members alone"""
    return braced


@ANNEX.replaces(cracks.w_max, "B", "OA BP")
def w_max(code: Code, exposure: str, combination: Combination) -> float | None:
    """Frequent: 0.4 mm in X0 and XC1; 0.3 mm in XC2 to XC4; 0.2 mm in XD"""
    if exposure.startswith(("XS", "XF", "XA")):
        return None
    if combination != "frequent":
        return NO_LIMIT
    return 0.2 if exposure.startswith("XD") else cracks.w_max.recommended(code, exposure, "quasi_permanent")


@ANNEX.tightens(cracks.w_max, "OA")
def w_max_by_the_sea(code: Code, exposure: str, combination: Combination) -> float | None:
    """Frequent: 0.2 mm in XS"""
    if not exposure.startswith("XS"):
        return None
    return 0.2 if combination == "frequent" else NO_LIMIT


@ANNEX.tightens(detailing.beam_as_min, "OA")
def beam_as_min(code: Code, side: StretchedSide) -> float:
    """The steel that resists f_ctm·W at f_yd, here with z = 0.95·d and with no N"""
    return side.fctm * side.w / (side.fyk / code.gamma_s * 0.95 * side.d)


@ANNEX.tightens(detailing.least_beam_size, "OA")
def least_beam_size(code: Code, part: Literal["bar", "link", "width"]) -> float:
    """In beams, bars of 6 mm, links of 5 mm and a width of 100 mm"""
    return {"bar": 6.0, "link": 5.0, "width": 100.0}[part]


@ANNEX.tightens(shear.s_l_max, "OA")
def s_l_max(code: Code, d: float, cot_alpha: float, h: float, fck: float, strut_use: float) -> float:
    """300 mm"""
    return 300.0


@ANNEX.tightens(shear.s_t_max, "OA")
def s_t_max(code: Code, d: float) -> float:
    """500 mm"""
    return 500.0
