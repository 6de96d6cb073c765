"""A crack width and the least steel for crack control, with every step of their calculation."""

from typing import Literal, NotRequired

from domain.code.cracks import K1_HIGH_BOND
from domain.serviceability import crack as of_domain
from domain.serviceability import crack_clauses, crack_steel
from service.wire.base import PERMILLE
from service.wire.remarks import Described


class Crack(Described):
    """7.3.4. Where no crack opens it holds the width alone. Depths are normal to the neutral axis."""

    wk_mm: float
    """s_r,max·(ε_sm − ε_cm), (7.8)."""
    plain_wk_mm: NotRequired[float]
    """By the clause as it is worked by hand. Where it differs from `wk_mm`, a warning says why."""
    beside_bars_wk_mm: NotRequired[float]
    """Only where widely spaced bars give a wider crack by (7.11), on the concrete near them, than by (7.14)."""
    sr_max_mm: NotRequired[float]
    """The greatest crack spacing. It may lie between those of two expressions, or of two faces."""
    sr_equation: NotRequired[Literal["7.11", "7.14"]]
    """7.14 where the bars are widely spaced or missing."""
    eps_sm_minus_eps_cm_permille: NotRequired[float]
    """(7.9)."""
    h_mm: NotRequired[float]
    """The section's depth, from the face that governs."""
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
    ends_at_bar: NotRequired[bool]
    """Only where the crack that counts crosses no bar. The values that follow are then those of `plain_wk_mm`."""
    sigma_s_mpa: NotRequired[float]
    """The greatest stress of the bars in A_c,eff."""
    d_mm: NotRequired[float]
    """To the centroid of the bars that give h_c,ef."""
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
    """To the longitudinal bars, at the stretched face: the mean over the third of A_s that has the least."""
    spacing_mm: NotRequired[float]
    """The greatest between the outer bars."""
    spacing_limit_mm: NotRequired[float]
    """5·(c + Ø/2)."""


class TensionPart(Described):
    """A part of the zone that is stretched just before the first crack. Parts that are alike are listed as one."""

    name: str
    """`web`, `flange`, or `whole` in pure tension."""
    act_mm2: float
    """A_ct."""
    kc: float
    """(7.2) or (7.3)."""
    k: float
    """For self-equilibrating stresses."""
    as_min_mm2: float
    """(7.1)."""
    as_provided_mm2: float
    """In this part's tension zone."""


class CrackSteel(Described):
    """7.3.2. The check is that of the part which is worst off."""

    as_min_mm2: float
    """(7.1), summed over the parts."""
    plain_as_min_mm2: float
    """By (7.2) and (7.3) at the load's own N. Where it differs from `as_min_mm2`, a warning says why."""
    sigma_s_mpa: float
    """σ_s of (7.1)."""
    as_provided_mm2: float
    """In the tension zone."""
    parts: list[TensionPart]
    """Of the tension zone."""


NO_CRACK: Crack = {"wk_mm": 0.0}


def crack_json(crack: of_domain.Crack) -> Crack:
    face, load = crack.face, crack.load
    result: Crack = {
        "wk_mm": crack.wk,
        "plain_wk_mm": crack.plain_wk,
        "sr_max_mm": crack.sr_max,
        "sr_equation": crack.equation,
        "eps_sm_minus_eps_cm_permille": face.strain / PERMILLE,
        "h_mm": face.h,
        "x_mm": load.x,
        "alpha_e": load.alpha_e,
        "fct_eff_mpa": load.fct_eff,
        "k1": K1_HIGH_BOND,
        "k2": crack_clauses.k_2(load.r),
        "kt": load.kt,
    }
    at_bars = face if face.tie else crack.plain
    if at_bars.tie and not face.tie:
        result["ends_at_bar"] = True
    if tie := at_bars.tie:
        result |= {
            "sigma_s_mpa": at_bars.sigma_s,
            "d_mm": tie.d,
            "hc_eff_mm": tie.hc_eff,
            "ac_eff_mm2": tie.ac_eff,
            "as_mm2": tie.area,
            "rho_p_eff": tie.rho,
            "diameter_mm": tie.diameter,
            "cover_mm": tie.cover,
            "spacing_mm": tie.spacing.greatest,
            "spacing_limit_mm": tie.spacing.limit,
        }
    if crack.beside_bars_wk is not None:
        result["beside_bars_wk_mm"] = crack.beside_bars_wk
    return result


def crack_steel_json(steel: crack_steel.CrackSteel) -> CrackSteel:
    alike: dict[tuple[str, str], list[crack_steel.TensionPart]] = {}
    for part in steel.parts:
        figures = f"{part.act:.6g} {part.kc:.6g} {part.k:.6g} {part.provided:.6g}"
        alike.setdefault((part.name, figures), []).append(part)
    parts: list[TensionPart] = [
        {
            "name": group[0].name,
            "act_mm2": sum(part.act for part in group),
            "kc": group[0].kc,
            "k": group[0].k,
            "as_min_mm2": sum(part.required for part in group),
            "as_provided_mm2": sum(part.provided for part in group),
        }
        for group in alike.values()
    ]
    return {
        "as_min_mm2": steel.required,
        "plain_as_min_mm2": steel.plain_required,
        "sigma_s_mpa": steel.sigma_s,
        "as_provided_mm2": steel.provided,
        "parts": parts,
    }
