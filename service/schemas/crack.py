"""A crack width and the least steel for crack control, with every step of their calculation."""

from typing import Literal, NotRequired

from domain.serviceability import crack_steel, crack_width
from service.schemas.answer import Described
from service.schemas.base import PERMILLE


class Crack(Described):
    """7.3.4. Where no crack opens it holds the width alone. Depths are normal to the neutral axis."""

    wk_mm: float
    """s_r,max·(ε_sm − ε_cm), (7.8)."""
    sr_max_mm: NotRequired[float]
    """The greatest crack spacing."""
    sr_equation: NotRequired[Literal["7.11", "7.14"]]
    """7.14 where the bars are widely spaced or missing."""
    eps_sm_minus_eps_cm_permille: NotRequired[float]
    """(7.9)."""
    h_mm: NotRequired[float]
    """The section's depth."""
    x_mm: NotRequired[float]
    """The compression zone's depth: 0 where there is none."""
    alpha_e: NotRequired[float]
    """E_s/E_cm, whatever `modulus` is."""
    fct_eff_mpa: NotRequired[float]
    """f_ct,eff."""
    k1: NotRequired[float]
    """For bars of high bond."""
    k2: NotRequired[float]
    """0.5 in bending, (7.13) in eccentric tension."""
    kt: NotRequired[float]
    """From the load's duration."""
    sigma_s_mpa: NotRequired[float]
    """The greatest stress of the bars in A_c,eff."""
    d_mm: NotRequired[float]
    """To the centroid of the stretched bars."""
    hc_eff_mm: NotRequired[float]
    """h_c,ef."""
    ac_eff_mm2: NotRequired[float]
    """A_c,eff."""
    as_mm2: NotRequired[float]
    """Of the bars in A_c,eff."""
    rho_p_eff: NotRequired[float]
    """(7.10)."""
    diameter_mm: NotRequired[float]
    """Ø_eq, (7.12)."""
    cover_mm: NotRequired[float]
    """To the longitudinal bars, at the stretched face."""
    spacing_mm: NotRequired[float]
    """The greatest between the outer bars."""
    spacing_limit_mm: NotRequired[float]
    """5·(c + Ø/2)."""


class TensionPart(Described):
    """A part of the zone that is stretched just before the first crack."""

    name: str
    """`web`, `flange`, or `whole` in pure tension."""
    act_mm2: float
    """A_ct."""
    kc: float
    """(7.2) or (7.3)."""
    k: float
    """For self-equilibrating stresses."""


class CrackSteel(Described):
    """7.3.2, with σ_s = f_yk."""

    as_min_mm2: float
    """(7.1), summed over the parts."""
    as_provided_mm2: float
    """In the tension zone."""
    parts: list[TensionPart]
    """Of the tension zone."""


def crack_json(crack: crack_width.Crack) -> Crack:
    result: Crack = {
        "wk_mm": crack.wk,
        "sr_max_mm": crack.sr_max,
        "sr_equation": crack.equation,
        "eps_sm_minus_eps_cm_permille": crack.strain / PERMILLE,
        "h_mm": crack.h,
        "x_mm": crack.x,
        "alpha_e": crack.alpha_e,
        "fct_eff_mpa": crack.fct_eff,
        "k1": crack_width.K1_HIGH_BOND,
        "k2": crack.k2,
        "kt": crack.kt,
    }
    if tie := crack.tie:
        result |= {
            "sigma_s_mpa": tie.sigma_s,
            "d_mm": tie.d,
            "hc_eff_mm": tie.hc_eff,
            "ac_eff_mm2": tie.ac_eff,
            "as_mm2": tie.area,
            "rho_p_eff": tie.rho,
            "diameter_mm": tie.diameter,
            "cover_mm": tie.cover,
            "spacing_mm": tie.spacing,
            "spacing_limit_mm": tie.spacing_limit,
        }
    return result


def crack_steel_json(steel: crack_steel.CrackSteel) -> CrackSteel:
    parts: list[TensionPart] = [
        {"name": part.name, "act_mm2": part.act, "kc": part.kc, "k": part.k} for part in steel.parts
    ]
    return {"as_min_mm2": steel.required, "as_provided_mm2": steel.provided, "parts": parts}
