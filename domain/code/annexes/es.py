"""Spain."""

from domain.code import columns, cracks, detailing, durability, materials, shear
from domain.code.annex import Annex
from domain.code.cracks import NO_LIMIT, Combination
from domain.code.detailing import StretchedSide
from domain.code.durability import ELSEWHERE, Exposed
from domain.code.parameters import Code

ANNEX = Annex("ES", "Código Estructural of 2021, Annex 19. The separate annex to UNE-EN 1992-1-1 differs.")

ANNEX.sets("B", "MS HA", gamma_c_accidental=1.3, cot_theta_max=2.0, column_min_diameter=12)
ANNEX.keeps("B", "MS HA", "gamma_c", "gamma_s", "gamma_s_accidental", "alpha_cc", "alpha_cc_shear", "alpha_ct")
ANNEX.keeps("B", "MS HA", materials.eps_ud, "theta_0", columns.lambda_lim, shear.c_rd_c, shear.axial_share, shear.v_min)
ANNEX.keeps(
    "B", "MS HA", "cot_theta_min", shear.nu_1, shear.nu, "k1_stress", "k2_stress", "k3_stress", cracks.k_3, "k4_crack"
)
ANNEX.keeps("B", "MS HA", shear.rho_w_min, shear.s_l_max, shear.s_t_max, "beam_max_ratio", "column_max_ratio")
ANNEX.keeps("C", "MS", shear.nu_torsion)
ANNEX.leaves_out("B", "MS HA", "cot_theta_min", "0.5")
ANNEX.leaves_out("C", "MS", detailing.slab_s_max, "3·h ≤ 300 mm")


@ANNEX.tightens(materials.yield_strength, "HA", caution=True)
def yield_strength(code: Code, fyk: float) -> float | None:
    """Spain admits f_yk from 400 to 500 MPa, so no more than 500 MPa is taken."""
    return None if 400 <= fyk <= 500 else 500.0


@ANNEX.replaces(durability.c_min_dur, "B", "MS HA")
def c_min_dur(code: Code, case: Exposed) -> float:
    """From articles 43 and 44 of the Código Estructural, not from Table 4.4N; the request must give it"""
    return ELSEWHERE


@ANNEX.replaces(cracks.w_max, "B", "MS HA")
def w_max(code: Code, exposure: str, combination: Combination) -> float:
    """Quasi-permanent: 0.4 mm in X0 and XC1; 0.3 mm in XC2 to XC4, XF1 and XF3; 0.1 mm in XS3, XA2 and XA3; and else
    0.2 mm"""
    if combination != "quasi_permanent":
        return NO_LIMIT
    if exposure in ("X0", "XC1", "XC2", "XC3", "XC4", "XF1", "XF3"):
        return cracks.w_max.recommended(code, exposure, combination)
    return 0.1 if exposure in ("XS3", "XA2", "XA3") else 0.2


@ANNEX.replaces(detailing.beam_as_min, "B", "MS HA")
def beam_as_min(code: Code, side: StretchedSide) -> float:
    """W·f_ctm,fl/(0.8·h·f_yd)"""
    fctm_fl = max(1.6 - side.h / 1000, 1.0) * side.fctm
    return side.w * fctm_fl / (0.8 * side.h * side.fyk / code.gamma_s)


@ANNEX.replaces(detailing.column_as_min, "B", "MS HA")
def column_as_min(code: Code, n_ed: float, fyd: float, ac: float) -> float:
    """0.10·N_Ed/min(f_yd, 400 MPa); the floor of 0.002·A_c is kept"""
    return max(0.10 * n_ed / min(fyd, 400.0), 0.002 * ac)


@ANNEX.replaces(detailing.column_face_as_min, "B", "MS HA")
def column_face_as_min(code: Code, n_ed: float, fyd: float) -> float:
    """0.05·N_Ed/min(f_yd, 400 MPa) at each of two faces"""
    return 0.05 * n_ed / min(fyd, 400.0)


@ANNEX.replaces(columns.s_cl_tmax, "B", "MS HA")
def s_cl_tmax(code: Code, least_bar: float, least_width: float) -> float:
    """The least of 15·Ø, the lesser dimension and 300 mm"""
    return min(15 * least_bar, least_width, 300.0)
