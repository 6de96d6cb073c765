"""A section bent at constant N."""

import math
from typing import Annotated, ClassVar, Literal

from pydantic import Field

from service.wire.base import KN, WHOLE, Direction, Force, Json, Size
from service.wire.examples import BEAM
from service.wire.options import DEFAULT_OPTIONS, Options
from service.wire.section import SectionRequest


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
