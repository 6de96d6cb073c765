"""The edition of the standard and its nationally determined parameters."""

from functools import cache, cached_property
from typing import Annotated, Literal

import domain
from domain.code.annexes import ANNEXES
from domain.code.parameters import COT_THETA, RANGES, Situation
from domain.code.parameters import RECOMMENDED as DEFAULT
from domain.code.usage import recording
from service.wire.base import Part, within

CotTheta = Annotated[float, within(COT_THETA)]

MATERIALS = ("gamma_c", "gamma_s", "alpha_cc", "eps_ud_factor", "k1_spacing", "k2_spacing_mm")
DETAILING = (
    *("beam_min_factor", "beam_min_ratio", "beam_max_ratio", "slab_spacing_factor", "slab_spacing_max_mm"),
    *("column_min_factor", "column_min_ratio", "column_max_ratio", "column_min_diameter_mm"),
    *("wall_min_ratio", "wall_max_ratio"),
)
SHEAR = (
    *(
        "alpha_cc_shear",
        "alpha_cw",
        "c_rd_c",
        "k1_shear",
        "v_min_factor",
        "nu",
        "nu_1",
        "cot_theta_min",
        "cot_theta_max",
    ),
    *("rho_w_min_factor", "link_spacing_factor", "leg_spacing_factor", "leg_spacing_max_mm"),
)
SERVICE = ("k1_stress", "k2_stress", "k3_stress", "k3_crack", "k4_crack")
WHOLE_CHECK = (
    "gamma_c_accidental",
    "gamma_s_accidental",
    "alpha_ct",
    "theta_0",
    "nu_torsion",
    *SHEAR,
    *SERVICE,
    *DETAILING,
)


class Code(Part):
    """EN 1992-1-1. Each parameter defaults to the annex's value or formula, or else to the recommended one."""

    edition: Literal["2004"] = "2004"
    """The edition of the standard."""
    annex: Literal["recommended", "DE", "DK", "ES", "FR", "GB", "IT", "NL", "NO", "UK"] = "recommended"
    """Whose national rules apply; `UK` is `GB`. A parameter that is given beside it goes before its rule."""
    situation: Situation = "persistent"
    """Sets γ_c and γ_s: 1.2 and 1.0 if accidental, or else 1.5 and 1.15."""
    gamma_c: Annotated[float, within(RANGES["gamma_c"])] | None = None
    """γ_c, 2.4.2.4. By default from the situation."""
    gamma_s: Annotated[float, within(RANGES["gamma_s"])] | None = None
    """γ_s, 2.4.2.4. By default from the situation."""
    gamma_c_accidental: Annotated[float, within(RANGES["gamma_c_accidental"])] = DEFAULT.gamma_c_accidental
    """γ_c of an accidental situation, and of the accidental loads of a whole check."""
    gamma_s_accidental: Annotated[float, within(RANGES["gamma_s_accidental"])] = DEFAULT.gamma_s_accidental
    """The same for γ_s."""
    alpha_cc: Annotated[float, within(RANGES["alpha_cc"])] = DEFAULT.alpha_cc
    """α_cc for bending and axial force, 3.1.6(1)."""
    alpha_ct: Annotated[float, within(RANGES["alpha_ct"])] = DEFAULT.alpha_ct
    """α_ct, 3.1.6(2), for the cracking torque."""
    theta_0: Annotated[float, within(RANGES["theta_0"])] = DEFAULT.theta_0
    """θ_0, the basic inclination of 5.2(5)."""
    eps_ud_factor: Annotated[float, within(RANGES["eps_ud_factor"])] = DEFAULT.eps_ud_factor
    """ε_ud/ε_uk, 3.2.7(2)."""
    alpha_cc_shear: Annotated[float, within(RANGES["alpha_cc_shear"])] | None = None
    """α_cc for shear. By default `alpha_cc`."""
    alpha_cw: Annotated[float, within(RANGES["alpha_cw"])] = DEFAULT.alpha_cw
    """α_cw, 6.2.3(3)."""
    c_rd_c: Annotated[float, within(RANGES["c_rd_c"])] | None = None
    """C_Rd,c, 6.2.2(1). By default 0.18/γ_c."""
    k1_shear: Annotated[float, within(RANGES["k1_shear"])] = DEFAULT.k1_shear
    """k_1, 6.2.2(1)."""
    v_min_factor: Annotated[float, within(RANGES["v_min_factor"])] = DEFAULT.v_min_factor
    """The factor on k^1.5·√f_ck in v_min, (6.3N)."""
    nu: Annotated[float, within(RANGES["nu"])] | None = None
    """ν, 6.2.2(6). By default 0.6·(1 − f_ck/250)."""
    nu_1: Annotated[float, within(RANGES["nu_1"])] | None = None
    """ν_1, 6.2.3(3). By default ν."""
    nu_torsion: Annotated[float, within(RANGES["nu_torsion"])] | None = None
    """ν of (6.30). By default ν."""
    transverse_redistribution: bool = False
    """Whether the member is a slab that can spread its load sideways. Under FR that raises v_min."""
    cot_theta_min: Annotated[float, within(RANGES["cot_theta_min"])] = DEFAULT.cot_theta_min
    """The least cot θ, 6.2.3(2)."""
    cot_theta_max: Annotated[float, within(RANGES["cot_theta_max"])] = DEFAULT.cot_theta_max
    """The greatest cot θ, 6.2.3(2)."""
    rho_w_min_factor: Annotated[float, within(RANGES["rho_w_min_factor"])] = DEFAULT.rho_w_min_factor
    """The factor on √f_ck/f_yk in ρ_w,min, (9.5N)."""
    link_spacing_factor: Annotated[float, within(RANGES["link_spacing_factor"])] = DEFAULT.link_spacing_factor
    """The factor on d·(1 + cot α) in s_l,max, (9.6N)."""
    leg_spacing_factor: Annotated[float, within(RANGES["leg_spacing_factor"])] = DEFAULT.leg_spacing_factor
    """The factor on d in s_t,max, (9.8N)."""
    leg_spacing_max_mm: Annotated[float, within(RANGES["leg_spacing_max"])] = DEFAULT.leg_spacing_max
    """The ceiling on s_t,max, (9.8N)."""
    k1_stress: Annotated[float, within(RANGES["k1_stress"])] = DEFAULT.k1_stress
    """The limit on σ_c/f_ck in the characteristic combination, 7.2(2)."""
    k2_stress: Annotated[float, within(RANGES["k2_stress"])] = DEFAULT.k2_stress
    """The limit on σ_c/f_ck in the quasi-permanent combination, 7.2(3)."""
    k3_stress: Annotated[float, within(RANGES["k3_stress"])] = DEFAULT.k3_stress
    """The limit on σ_s/f_yk, 7.2(5)."""
    k5_stress: Annotated[float, within(RANGES["k5_stress"])] = DEFAULT.k5_stress
    """The limit on σ_p/f_pk of tendons, 7.2(5)."""
    k3_crack: Annotated[float, within(RANGES["k3_crack"])] = DEFAULT.k3_crack
    """k_3 of (7.11)."""
    k4_crack: Annotated[float, within(RANGES["k4_crack"])] = DEFAULT.k4_crack
    """k_4 of (7.11)."""
    k1_spacing: Annotated[float, within(RANGES["k1_spacing"])] = DEFAULT.k1_spacing
    """k_1, 8.2(2)."""
    k2_spacing_mm: Annotated[float, within(RANGES["k2_spacing"])] = DEFAULT.k2_spacing
    """k_2, 8.2(2)."""
    beam_min_factor: Annotated[float, within(RANGES["beam_min_factor"])] = DEFAULT.beam_min_factor
    """The factor on f_ctm/f_yk in A_s,min, (9.1N)."""
    beam_min_ratio: Annotated[float, within(RANGES["beam_min_ratio"])] = DEFAULT.beam_min_ratio
    """The floor on A_s,min/(b_t·d), (9.1N)."""
    beam_max_ratio: Annotated[float, within(RANGES["beam_max_ratio"])] = DEFAULT.beam_max_ratio
    """A_s,max/A_c at each face of a beam or slab, 9.2.1.1(3)."""
    slab_spacing_factor: Annotated[float, within(RANGES["slab_spacing_factor"])] = DEFAULT.slab_spacing_factor
    """s_max/h of main bars, 9.3.1.1(3). The default is that for areas of greatest moment; elsewhere 3 holds."""
    slab_spacing_max_mm: Annotated[float, within(RANGES["slab_spacing_max"])] = DEFAULT.slab_spacing_max
    """The ceiling on s_max, 9.3.1.1(3). The default is that for areas of greatest moment; elsewhere 400 holds."""
    column_min_factor: Annotated[float, within(RANGES["column_min_factor"])] = DEFAULT.column_min_factor
    """The factor on N_Ed/f_yd in A_s,min, (9.12N)."""
    column_min_ratio: Annotated[float, within(RANGES["column_min_ratio"])] = DEFAULT.column_min_ratio
    """The floor on A_s,min/A_c, (9.12N)."""
    column_max_ratio: Annotated[float, within(RANGES["column_max_ratio"])] = DEFAULT.column_max_ratio
    """A_s,max/A_c of a column, 9.5.2(3)."""
    column_min_diameter_mm: Annotated[float, within(RANGES["column_min_diameter"])] = DEFAULT.column_min_diameter
    """The least bar of a column, 9.5.2(1)."""
    wall_min_ratio: Annotated[float, within(RANGES["wall_min_ratio"])] = DEFAULT.wall_min_ratio
    """A_s,vmin/A_c of a wall, 9.6.2(1)."""
    wall_max_ratio: Annotated[float, within(RANGES["wall_max_ratio"])] = DEFAULT.wall_max_ratio
    """A_s,vmax/A_c of a wall, 9.6.2(1)."""

    @cached_property
    def built(self) -> domain.Code:
        given = {
            name.removesuffix("_mm"): getattr(self, name)
            for name in self.model_fields_set - {"edition", "annex", "situation"}
        }
        return domain.national_code(self.annex, self.situation, **given)

    def values(self, names: tuple[str, ...]) -> dict[str, float]:
        """Those that are numbers, not formulas."""
        return _recommended_values(names).copy() if self.built is DEFAULT else _values(self.built, names)


def _values(code: domain.Code, names: tuple[str, ...]) -> dict[str, float]:
    superseded = ANNEXES[code.annex].superseded(code) if code.annex in ANNEXES else ()
    with recording():
        found = {name: getattr(code, own) for name in names if (own := name.removesuffix("_mm")) not in superseded}
    return {name: value for name, value in found.items() if value is not None}


@cache
def _recommended_values(names: tuple[str, ...]) -> dict[str, float]:
    return _values(DEFAULT, names)


RECOMMENDED = Code()
