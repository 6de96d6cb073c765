"""POST /v1/interaction-curve, /v1/interaction-contour and /v1/interaction-surface."""

import math
from typing import Annotated, ClassVar, NotRequired

from pydantic import Field

from domain.kernel.model import Array
from domain.ultimate import interaction
from domain.ultimate.state import field_of
from service.schemas.answer import Described, SectionAnswer
from service.schemas.base import KN, KNM, WHOLE, Direction, Force, Json, Size
from service.schemas.section import ANY, COLUMN, DEFAULT_OPTIONS, Load, Options, SectionRequest
from service.schemas.verification import Cap, VerificationResult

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


class SurfacePoint(Described):
    """Forces that are just resisted."""

    n_kn: float
    """Tension is positive."""
    my_knm: float
    """About the reference point."""
    mz_knm: float
    """About the reference point."""
    field: int
    """The strain field, 1 to 5."""


class KeyPoint(SurfacePoint):
    """A named point of the curve."""

    name: str
    """`greatest_tension`, `greatest_compression`, `pure_bending`, `field_1_2`, `field_2_3`, `balance` (the end of
    field 3; its N is N_lim) or `decompression` (the end of field 4)."""
    side: int
    """1 for moments in the curve's direction, −1 for the opposite ones, 0 for an end."""


class Capped(Cap, SectionAnswer):
    pass


class CheckedLoads(Described):
    passed: NotRequired[bool]
    """With loads: whether all pass."""
    results: NotRequired[list[VerificationResult]]
    """With loads: a summary for each, verified on the whole surface."""


class Cut(CheckedLoads, Capped):
    points: list[SurfacePoint]
    """Closed: the last is the first again."""


class InteractionCurveResponse(Cut):
    """From greatest tension, through the curve's direction to greatest compression, and back on the other side."""

    key_points: list[KeyPoint]
    """Those that the curve reaches."""


class InteractionContourResponse(Cut):
    """Round from +My toward +Mz."""

    feasible: bool
    """False, with no points, where the section does not resist this N."""


class InteractionSurfaceResponse(Capped):
    """A closed triangle mesh."""

    vertices: list[list[float]]
    """[n_kn, my_knm, mz_knm] of each."""
    triangles: list[list[int]]
    """Three indices into `vertices` each, anticlockwise from outside."""


def forces_json(rows: Array) -> list[list[float]]:
    forces: list[list[float]] = ((rows[:, :3] / (KN, KNM, KNM)).round(10) + 0.0).tolist()
    return forces


def points_json(rows: Array) -> list[SurfacePoint]:
    return [
        {"n_kn": n, "my_knm": my, "mz_knm": mz, "field": field_of(stage)}
        for (n, my, mz), stage in zip(forces_json(rows), rows[:, 3].tolist(), strict=True)
    ]


def key_point_json(key: interaction.KeyPoint) -> KeyPoint:
    n, my, mz = (round(value, 7) + 0.0 for value in (key.n / KN, key.my / KNM, key.mz / KNM))
    return {"name": key.name, "side": key.side, "n_kn": n, "my_knm": my, "mz_knm": mz, "field": field_of(key.stage)}
