"""Italy."""

from domain.code import columns, cracks, deflection, detailing, durability, materials, shear
from domain.code.annex import Annex
from domain.code.cracks import NO_LIMIT, Combination
from domain.code.parameters import Code

ANNEX = Annex("IT", "The decree of 31 July 2012. It is the annex to the Eurocode, and not NTC 2018.")

ANNEX.sets("A", "IT", gamma_c_accidental=1.0, alpha_cc=0.85, leg_spacing_max=300)
ANNEX.sets("A", "IT", column_min_diameter=12, column_min_ratio=0.003)
ANNEX.follows_alpha_cc("A", "IT")
ANNEX.keeps("A", "IT", "gamma_c", "gamma_s", "gamma_s_accidental", "alpha_ct", materials.eps_ud, "theta_0")
ANNEX.keeps("A", "IT", durability.structural_class, durability.c_min_dur, durability.delta_c_dev, columns.lambda_lim)
ANNEX.keeps("A", "IT", shear.c_rd_c, shear.axial_share, shear.v_min, "cot_theta_min", "cot_theta_max")
ANNEX.keeps("A", "IT", shear.nu_1, shear.alpha_cw, shear.nu_torsion, "k1_stress", "k2_stress", "k3_stress")
ANNEX.keeps("A", "IT", cracks.k_3, "k4_crack", deflection.k_system, "k1_spacing", "k2_spacing")
ANNEX.keeps("A", "IT", detailing.beam_as_min, "beam_max_ratio", shear.rho_w_min, shear.s_l_max, detailing.slab_s_max)
ANNEX.keeps("A", "IT", "column_max_ratio", "wall_min_ratio", "wall_max_ratio", columns.wall_as_hmin)
ANNEX.leaves_out("A", "IT", "gamma_c", "1.4 in controlled, continuous production")
ANNEX.leaves_open(
    materials.concrete_admitted,
    "These are the rules of the Italian annex of 2012, not of NTC 2018, which has its own cover, least links and "
    "V_Rd,max. A later decree may have replaced them.",
    caution=True,
)


@ANNEX.replaces(materials.concrete_admitted, "A", "IT", caution=True)
def concrete_admitted(code: Code, fck: float) -> bool | None:
    """In Italy, reinforced concrete is of C16/20 or more, and needs an approval above C70/85."""
    return None if 16 <= fck <= 70 else fck > 70


@ANNEX.replaces(materials.thickness_admitted, "A", "IT")
def thickness_admitted(code: Code, thickness: float) -> bool | None:
    """In Italy, slabs and walls cast in place under 50 mm thick take γ_c = 1.875, k_1 = 0.48 and k_2 = 0.36."""
    return code.given >= {"gamma_c", "k1_stress", "k2_stress"} if thickness < 50 else None


@ANNEX.replaces(materials.yield_strength, "A", "IT", caution=True)
def yield_strength(code: Code, fyk: float) -> float | None:
    """Italy admits B450C and B450A alone, so f_yk is taken as 450 MPa."""
    return 450.0 if fyk > 450 else None


@ANNEX.replaces(materials.bar_sizes, "A", "IT")
def bar_sizes(code: Code, ductility: str) -> tuple[float, float]:
    """B450A from 5 to 10 mm; B450C from 6 to 40 mm"""
    return (5.0, 10.0) if ductility == "A" else (6.0, 40.0)


@ANNEX.replaces(shear.nu, "A", "IT")
def nu(code: Code, fck: float) -> float:
    """0.5 up to C70/85, and else 0.6·(1 − f_ck/250)"""
    return 0.5 if fck <= 70 else 0.6 * (1 - fck / 250)


@ANNEX.replaces(cracks.w_max, "A", "IT IG")
def w_max(code: Code, exposure: str, combination: Combination) -> float:
    """Frequent and quasi-permanent: 0.4 and 0.3 mm in X0, XC1 to XC3 and XF1; 0.3 and 0.2 mm in XC4, XD1, XS1, XA1,
    XA2, XF2 and XF3; and else 0.2 mm"""
    if exposure in ("X0", "XC1", "XC2", "XC3", "XF1"):
        frequent, lasting = 0.4, 0.3
    else:
        frequent, lasting = 0.3 if exposure in ("XC4", "XD1", "XS1", "XA1", "XA2", "XF2", "XF3") else 0.2, 0.2
    return {"frequent": frequent, "quasi_permanent": lasting}.get(combination, NO_LIMIT)


@ANNEX.replaces(columns.s_cl_tmax, "A", "IT")
def s_cl_tmax(code: Code, least_bar: float, least_width: float) -> float:
    """The least of 12·Ø, the lesser dimension and 250 mm"""
    return min(12 * least_bar, least_width, 250.0)
