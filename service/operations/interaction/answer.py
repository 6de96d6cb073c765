"""The curve, the contour or the surface."""

from typing import NotRequired

from domain.kernel.records import Array
from domain.ultimate import interaction
from domain.ultimate.state import field_of
from service.wire.answer import SectionAnswer
from service.wire.base import KN, KNM
from service.wire.bending import Cap, VerificationResult
from service.wire.remarks import Described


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
