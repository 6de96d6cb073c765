"""POST /v1/moment-curvature."""

import math
from typing import Annotated, ClassVar, Literal

from pydantic import Field

from domain.ultimate.moment_curvature import CurvePoint
from service.schemas.answer import Described, SectionAnswer, permille
from service.schemas.base import KN, KNM, PER_M, WHOLE, Direction, Force, Json, Size
from service.schemas.section import BEAM, DEFAULT_OPTIONS, Options, SectionRequest
from service.schemas.state import State


class MomentCurvatureRequest(SectionRequest):
    """A section bent at constant N."""

    n_kn: Force = 0.0
    """Tension is positive."""
    direction_deg: Direction = 0.0
    """Of the moment, from +My toward +Mz."""
    laws: Literal["design", "nonlinear"] = "design"
    """The section's design laws, which end on M_Rd; or (3.14) on f_cm and E_cm with steel at f_yk, for analysis."""
    points: Annotated[int, Field(ge=3, le=100_000), WHOLE] = 40
    """How many."""
    options: Options = Field(default_factory=lambda: DEFAULT_OPTIONS)
    """The kind of bending."""

    example: ClassVar[Json] = {"section": BEAM, "points": 12}

    @property
    def n(self) -> float:
        return self.n_kn * KN

    @property
    def direction(self) -> float:
        return math.radians(self.direction_deg)

    def size(self) -> Size:
        return self.sized(
            solves=(self.points + 15) * (30 if self.laws == "nonlinear" else 5),
            writing=10 * self.points,
            points=self.points,
        )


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
