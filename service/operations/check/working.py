"""The steps behind the ultimate checks of one load, in an answer."""

from typing import Literal, NotRequired

from domain.member.whole import working
from domain.member.whole.working import finite
from domain.ultimate.second_order import NominalCurvature
from service.wire.base import KN, KNM, PER_M
from service.wire.remarks import Described


class DesignForces(Described):
    """What the section is verified under, about the reference point. A moment is `null` where the member buckles."""

    n_kn: float
    """Tension is positive."""
    my_knm: float | None
    """Positive compresses the top."""
    mz_knm: float | None
    """Positive compresses the right."""


class ShearWorking(Described):
    """6.2, along one axis. On a round section, for the resultant."""

    v_kn: float
    """Its size."""
    v_rd_c_kn: float
    """(6.2), never below 0."""
    v_rd_s_kn: float
    """(6.13)."""
    v_rd_max_kn: float
    """(6.14)."""
    cot_theta: float
    """As used. Where the concrete alone suffices, as given or the greatest."""
    asw_required_mm2_per_m: float | None
    """A_sw/s over all legs, for V alone. 0 where the concrete suffices; `null` where there is no lever arm."""
    delta_ftd_kn: float | None
    """The growth of the moment, over z."""
    a_l_mm: float
    """The shift of 9.2.1.3(2)."""
    tension_face: Literal["bottom", "top", "left", "right"]
    """The face whose bars were taken."""
    bw_mm: float
    """b_w."""
    d_mm: float
    """d."""
    z_mm: float
    """z."""
    asl_mm2: float
    """A_sl."""
    rho_l: float
    """A_sl/(b_w·d), at most 0.02."""
    k: float
    """The size factor."""
    sigma_cp_mpa: float
    """N/A_c. Tension is positive here, as everywhere, though the clause has it negative."""


class TorsionWorking(Described):
    """6.3.2, on the tube of the web."""

    t_knm: float
    """Its size."""
    t_ef_mm: float
    """t_ef."""
    a_k_mm2: float
    """A_k."""
    u_k_mm: float
    """u_k."""
    t_rd_c_knm: float
    """The least T that cracks a part of the section."""
    nu: float
    """ν of (6.30)."""
    t_rd_max_knm: float
    """(6.30)."""
    cot_theta: float
    """As used."""
    asw_required_mm2_per_m: float
    """A_sw/s of one leg of the closed link. 0 where the concrete suffices."""
    asl_required_mm2: float
    """ΣA_sl round the tube, (6.28)."""


class CurvatureFactors(Described):
    """5.8.8."""

    d_mm: float
    """h/2 + i_s, (5.35)."""
    k_r: float
    """(5.36)."""
    k_phi: float
    """(5.37)."""
    c: float
    """5.8.8.2(4)."""


class StiffnessFactors(Described):
    """5.8.7."""

    k_c: float
    """(5.22)."""
    ei_knm2: float
    """(5.21)."""
    n_b_kn: float
    """The buckling load."""


class AxisEffects(Described):
    """5.2 and 5.8 about one axis. Moments are magnitudes about the centroid, `null` where the member buckles."""

    slenderness: float
    """λ."""
    slenderness_limit: float
    """λ_lim, (5.13N)."""
    e_i_mm: float
    """(5.2)."""
    m_0ed_knm: float
    """First-order with the imperfection; from the equivalent moment where the ends differ."""
    e_2_mm: float | None
    """M_2/N."""
    m_2_knm: float | None
    """0 up to λ_lim."""
    m_ed_knm: float | None
    """The greatest along the member, and at least N·e_0."""
    m_02_knm: float
    """The greater end moment, with no imperfection."""
    m_01_knm: float
    """The other: negative in double curvature."""
    e_0_mm: float
    """The minimum eccentricity; 0 where it is turned off."""
    n: float
    """N/(A_c·f_cd)."""
    omega: float
    """A_s·f_yd/(A_c·f_cd)."""
    r_m: float
    """The ratio of the end moments, each with the imperfection."""
    effective_creep_ratio: float
    """φ_ef."""
    curvature: NotRequired[CurvatureFactors]
    """By the nominal curvature."""
    stiffness: NotRequired[StiffnessFactors]
    """By the nominal stiffness."""


class SecondOrder(Described):
    """For each axis that has an effective length."""

    y: NotRequired[AxisEffects]
    """About y."""
    z: NotRequired[AxisEffects]
    """About z."""


def forces_json(row: list[float]) -> DesignForces:
    n, my, mz = row
    return {"n_kn": n / KN, "my_knm": finite(my / KNM + 0.0), "mz_knm": finite(mz / KNM + 0.0)}


def shear_json(shear: working.ShearWorking, *, along_y: bool) -> ShearWorking:
    first = shear.sense > 0
    return {
        "v_kn": shear.v / KN,
        "v_rd_c_kn": shear.v_rd_c / KN,
        "v_rd_s_kn": shear.v_rd_s / KN,
        "v_rd_max_kn": shear.v_rd_max / KN,
        "cot_theta": shear.cot_theta,
        "asw_required_mm2_per_m": finite(shear.required / PER_M),
        "delta_ftd_kn": finite(shear.added_tension / KN),
        "a_l_mm": shear.a_l,
        "tension_face": ("left" if first else "right") if along_y else ("bottom" if first else "top"),
        "bw_mm": shear.bw,
        "d_mm": shear.d,
        "z_mm": shear.z,
        "asl_mm2": shear.asl,
        "rho_l": shear.rho_l,
        "k": shear.k,
        "sigma_cp_mpa": 0.0 - shear.sigma_cp,
    }


def torsion_json(torsion: working.TorsionWorking) -> TorsionWorking:
    return {
        "t_knm": torsion.t / KNM,
        "t_ef_mm": torsion.tube.t_ef,
        "a_k_mm2": torsion.tube.a_k,
        "u_k_mm": torsion.tube.u_k,
        "t_rd_c_knm": torsion.t_rd_c / KNM,
        "nu": torsion.nu,
        "t_rd_max_knm": torsion.t_rd_max / KNM,
        "cot_theta": torsion.cot_theta,
        "asw_required_mm2_per_m": torsion.required_leg / PER_M,
        "asl_required_mm2": torsion.required_bars,
    }


def axis_json(axis: working.SecondOrderWorking) -> AxisEffects:
    effects, i, method = axis.effects, axis.place, axis.effects.method
    result: AxisEffects = {
        "slenderness": effects.strut.slenderness,
        "slenderness_limit": effects.limit.item(i),
        "e_i_mm": effects.strut.e_i,
        "m_0ed_knm": axis.m_0ed / KNM,
        "e_2_mm": finite(axis.m_2 / effects.n_ed.item(i)),
        "m_2_knm": finite(axis.m_2 / KNM),
        "m_ed_knm": finite(axis.m_ed / KNM),
        "m_02_knm": effects.ends.m_b.item(i) / KNM + 0.0,
        "m_01_knm": effects.ends.m_a.item(i) / KNM + 0.0,
        "e_0_mm": effects.strut.e_0,
        "n": effects.n.item(i),
        "omega": effects.omega,
        "r_m": effects.r_m.item(i),
        "effective_creep_ratio": effects.phi_ef.item(i),
    }
    if isinstance(method, NominalCurvature):
        k_r, k_phi, c = method.k_r.item(i), method.k_phi.item(i), method.c.item(i)
        result["curvature"] = {"d_mm": method.d, "k_r": k_r, "k_phi": k_phi, "c": c}
    else:
        k_c, ei, n_b = method.k_c.item(i), method.ei.item(i), method.n_b.item(i)
        result["stiffness"] = {"k_c": k_c, "ei_knm2": ei / 1e9, "n_b_kn": n_b / KN}
    return result
