"""The curve and its named points."""

from domain.ultimate.moment_curvature import CurvePoint
from service.wire.answer import SectionAnswer
from service.wire.base import KNM, PER_M
from service.wire.basis import permille
from service.wire.remarks import Described
from service.wire.state import State


class CurvaturePoint(Described):
    """A state of equilibrium, with no concrete in tension."""

    curvature_per_m: float
    """Its component in the moment's direction."""
    m_knm: float
    """In the direction asked for."""
    cross_curvature_per_m: float
    """Its component at a right angle to that direction, where the neutral axis turns."""
    eps_centroid_permille: float
    """At the gross centroid."""
    eps_c_permille: float
    """At the most compressed fibre."""
    eps_s_permille: float
    """At the most stretched bar."""


class CrackingPoint(Described):
    """The end of state I, on E_cm and f_ctm. It lies above the curve, which is that of a cracked section."""

    curvature_per_m: float
    """Its component in the moment's direction."""
    m_knm: float
    """M_cr at this N."""


class MomentCurvatureResponse(SectionAnswer):
    """From no curvature to the ultimate plane."""

    feasible: bool
    """False, with no points, where the section does not carry this N along the way."""
    cracking: CrackingPoint | None
    """`null` where N alone cracks the section, or where it fails uncracked."""
    first_yield: CurvaturePoint | None
    """Of a bar in tension. It is one of the points."""
    ultimate: CurvaturePoint | None
    """The last point."""
    curvature_ductility: float | None
    """The ultimate curvature over that at first yield."""
    state: State | None
    """The ultimate plane."""
    points: list[CurvaturePoint]
    """By growing curvature."""


def point_json(point: CurvePoint) -> CurvaturePoint:
    return {
        "curvature_per_m": point.curvature / PER_M,
        "m_knm": round(point.moment / KNM, 9) + 0.0,
        "cross_curvature_per_m": round(point.cross_curvature / PER_M, 12) + 0.0,
        "eps_centroid_permille": permille(point.eps_centroid),
        "eps_c_permille": permille(point.eps_c),
        "eps_s_permille": permille(point.eps_s),
    }


def cracking_json(curvature: float, moment: float) -> CrackingPoint:
    return {"curvature_per_m": curvature / PER_M, "m_knm": moment / KNM}
