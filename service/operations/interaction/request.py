"""A section, and the cut through its resistance surface."""

import math
from typing import Annotated, ClassVar

from pydantic import Field

from domain.ultimate import interaction
from service.wire.base import KN, WHOLE, Direction, Force, Json, Size
from service.wire.examples import COLUMN
from service.wire.loads import ANY, Load
from service.wire.options import DEFAULT_OPTIONS, Options
from service.wire.section import SectionRequest

CurvePoints = Annotated[int, Field(ge=interaction.LEAST_CURVE_POINTS, le=100_000), WHOLE]

RingPoints = Annotated[int, Field(ge=8, le=100_000), WHOLE]


class CutRequest(SectionRequest):
    loads: Annotated[list[Load], ANY] = []
    """Loads to verify, and to draw on the plot."""
    options: Options = Field(default_factory=lambda: DEFAULT_OPTIONS)
    """The kind of bending, and whether the cap is given."""


class InteractionCurveRequest(CutRequest):
    """The N–M curve of a section."""

    direction_deg: Direction = 0.0
    """Of the moment, from +My toward +Mz. The curve holds the opposite direction too."""
    points: CurvePoints = 100
    """How many, round the whole curve."""

    example: ClassVar[Json] = {"section": COLUMN, "loads": [{"id": "ground floor", "n_kn": -2500, "my_knm": 520}]}

    @property
    def direction(self) -> float:
        return math.radians(self.direction_deg)

    def size(self) -> Size:
        count = len(self.loads)
        return self.sized(
            solves=2 * self.points + count + 500, writing=10 * (self.points + count), loads=count, points=self.points
        )


class InteractionContourRequest(CutRequest):
    """The My–Mz contour of a section at one axial force."""

    n_kn: Force = 0.0
    """Tension is positive."""
    points: RingPoints = 48
    """How many, round the contour."""

    example: ClassVar[Json] = {
        "section": COLUMN,
        "n_kn": -1000,
        "loads": [{"id": "corner", "n_kn": -1000, "my_knm": 420, "mz_knm": 210}],
    }

    @property
    def n(self) -> float:
        return self.n_kn * KN

    def size(self) -> Size:
        count = len(self.loads)
        return self.sized(
            solves=3 * self.points + count + 100, writing=10 * (self.points + count), loads=count, points=self.points
        )


class InteractionSurfaceRequest(SectionRequest):
    """The N–My–Mz surface of a section."""

    levels: Annotated[int, Field(ge=2, le=200), WHOLE] = 24
    """How many contours lie between the two tips."""
    points: RingPoints = 48
    """How many round each contour."""

    example: ClassVar[Json] = {"section": COLUMN, "levels": 8, "points": 16}

    def size(self) -> Size:
        count = self.levels * self.points
        return self.sized(solves=3 * count + 100, writing=150 * count, points=self.points)
