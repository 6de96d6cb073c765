"""The result of one load in service in an answer."""

import math
from collections.abc import Sequence
from typing import NotRequired

import numpy as np

import domain
from domain.serviceability.by_material import extremes, in_bars
from domain.serviceability.planes import Planes
from domain.serviceability.service_check import ServiceCheck
from domain.serviceability.service_load import ServiceResult
from domain.verdict import passes
from service.wire.base import KNM, PER_M, PERMILLE
from service.wire.checks import Check, check_json
from service.wire.crack import NO_CRACK, Crack, CrackSteel, crack_json, crack_steel_json
from service.wire.remarks import Described, EchoedId, Remark, remarks
from service.wire.state import BarState, bar_states
from service.wire.verdict import HasId


class Uncracked(Described):
    """State I, on the transformed section."""

    cracks: bool
    """Whether this load passes the tensile strength; with the `effective` modulus, before or after creep."""
    cracking_moment_knm: float
    """At the load's N, in its moment's direction. 0 where N alone cracks the section. It is that before creep."""
    sigma_c_mpa: float
    """The least concrete stress, at most 0."""
    sigma_ct_mpa: float
    """The greatest concrete stress, at least 0."""
    sigma_s_mpa: float | None
    """The greatest bar stress."""
    sigma_p_mpa: NotRequired[float]
    """With tendons: their greatest stress."""
    curvature_per_m: float
    """Its size."""


class MeanCurvature(Described):
    """With tension stiffening, 7.4.3."""

    zeta: float
    """(7.19), with σ_sr/σ_s as the share of this load that first cracks the section."""
    curvature_per_m: float
    """Its size, (7.18)."""
    about_y_per_m: float
    """Signed like My."""
    about_z_per_m: float
    """Signed like Mz."""


class ServiceLoadResult(Described):
    """One load. A summary ends at `utilisation`. With no equilibrium, the values are `null`."""

    id: EchoedId
    """The load's."""
    passed: bool
    """Whether every check could be made, and passes."""
    utilisation: float | None
    """The greatest of its checks."""
    cracked: NotRequired[bool]
    """Whether the values are those of state II."""
    x_mm: NotRequired[float | None]
    """From the most compressed fibre to the neutral axis. Negative where the whole section is stretched."""
    neutral_axis_deg: NotRequired[float | None]
    """The direction in which compression grows, from +z toward +y."""
    sigma_c_mpa: NotRequired[float | None]
    """The least concrete stress, at most 0."""
    sigma_s_mpa: NotRequired[float | None]
    """The greatest bar stress."""
    sigma_p_mpa: NotRequired[float]
    """With tendons: their greatest stress, prestress included. They do not count in `sigma_s_mpa`."""
    eps_centroid_permille: NotRequired[float | None]
    """The strain at the gross centroid."""
    curvature_per_m: NotRequired[float | None]
    """Its size, with no tension stiffening."""
    uncracked: NotRequired[Uncracked]
    """State I beside it."""
    crack: NotRequired[Crack | None]
    """The crack width."""
    crack_control_steel: NotRequired[CrackSteel]
    """Where state I has a tension zone."""
    mean_curvature: NotRequired[MeanCurvature | None]
    """Between the two states."""
    checks: NotRequired[list[Check]]
    """Stresses; and with a limit on cracks, their width, decompression, the least steel and the skin steel."""
    bars: NotRequired[list[BarState]]
    """With `options.bar_states`."""
    warnings: NotRequired[list[Remark]]
    """On this load."""


def summaries_json(loads: Sequence[HasId], checked: ServiceCheck) -> list[ServiceLoadResult]:
    rows = zip(loads, passes(checked.utilisations).tolist(), checked.utilisations.tolist(), strict=True)
    return [
        {"id": load.id, "passed": passed, "utilisation": used if used < math.inf else None}
        for load, passed, used in rows
    ]


def result_json(
    load: HasId, result: ServiceResult, section: domain.Section, ec: float, with_bars: bool
) -> ServiceLoadResult:
    plane, first = result.plane, result.load.stresses.uncracked
    uncracked = extremes(section, first, ec)
    outcome = result.verdict
    json: ServiceLoadResult = {
        "id": load.id,
        "passed": outcome.passed,
        "utilisation": outcome.utilisation,
        "cracked": result.cracked,
        "x_mm": plane.x if plane else None,
        "neutral_axis_deg": math.degrees(math.atan2(*plane.direction[::-1])) if plane else None,
        "sigma_c_mpa": result.sigma_c,
        "sigma_s_mpa": result.sigma_s,
        "eps_centroid_permille": plane.centre / ec / PERMILLE if plane else None,
        "curvature_per_m": plane.slope / ec / PER_M if plane else None,
        "uncracked": {
            "cracks": result.cracks,
            "cracking_moment_knm": result.load.before_creep.cracking_moment / KNM,
            "sigma_c_mpa": uncracked.sigma_c,
            "sigma_ct_mpa": uncracked.sigma_ct,
            "sigma_s_mpa": uncracked.sigma_s,
            "curvature_per_m": first.slope / ec / PER_M,
        },
        "crack": None,
        "mean_curvature": None,
        "checks": [check_json(check) for check in result.checks],
        "warnings": remarks(result.notes),
    }
    if uncracked.sigma_p is not None:
        json["uncracked"]["sigma_p_mpa"] = uncracked.sigma_p
    if result.sigma_p is not None:
        json["sigma_p_mpa"] = result.sigma_p
    if result.wk is not None:
        json["crack"] = crack_json(result.crack) if result.crack else NO_CRACK
    if result.mean_curvature and result.zeta is not None:
        ky, kz = (value / PER_M for value in result.mean_curvature)
        json["mean_curvature"] = {
            "zeta": result.zeta,
            "curvature_per_m": math.hypot(ky, kz),
            "about_y_per_m": ky,
            "about_z_per_m": kz,
        }
    if result.crack_steel:
        json["crack_control_steel"] = crack_steel_json(result.crack_steel)
    if with_bars and plane:
        strains = plane.at_bars(section) / ec
        if section.has_tendons:
            strains += section.makeup.prestrains
        json["bars"] = bar_states(section, strains, in_bars(section, Planes.of(np.array([plane])), ec)[0])
    return json
