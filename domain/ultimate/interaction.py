"""The resistance surface and its cuts. They are uncut: the cap of the minimum eccentricity stands apart."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from domain.errors import InputError, NotConvergedError
from domain.guards import FINITE, require_count, require_within
from domain.kernel.contour import VERTEX, trace_contour, trace_tips
from domain.kernel.curve import NODE, trace_curve
from domain.kernel.path import KEY_POINTS
from domain.kernel.records import Array, as_rows, new_records, width_of
from domain.prepared import Checkpoint, Prepared, carry_on
from domain.section import Section
from domain.ultimate.verification import from_the_centre, moment_direction, resistance_of

LEAST_CURVE_POINTS = 24
_NOT_FOUND = "A point of the resistance surface was not found."
_SIDE_KEYS = ("pure_bending", "field_1_2", "field_2_3", "balance", "decompression")
_KEYS = (
    ("greatest_tension", 0),
    ("greatest_compression", 0),
    *((name, side) for side in (1, -1) for name in _SIDE_KEYS),
)


@dataclass(frozen=True, slots=True)
class KeyPoint:
    name: str
    side: int
    """1 on the side of the curve's direction, −1 on the opposite one, 0 at an end."""
    n: float
    my: float
    mz: float
    stage: float


@dataclass(frozen=True, slots=True, eq=False)
class Curve:
    points: Array
    """Rows of N, My, Mz and the stage (see `UltimateState`), from greatest tension round to it again."""
    keys: Array

    @property
    def key_points(self) -> list[KeyPoint]:
        """Those that the curve reaches."""
        return [
            KeyPoint(*key, *row) for key, row in zip(_KEYS, self.keys.tolist(), strict=True) if not math.isnan(row[0])
        ]


@dataclass(frozen=True, slots=True, eq=False)
class Surface:
    vertices: Array
    """Rows of N, My, Mz and the stage."""
    triangles: NDArray[np.int64]
    """Anticlockwise from outside, with N, My and Mz as a right-handed system."""


def _converged(points: Array) -> Array:
    if math.isnan(points.sum()):
        raise NotConvergedError(_NOT_FOUND)
    return points


def _require_free(section: Section) -> None:
    section.require_bars()
    if section.axis_held:
        message = "A section with a layer is restrained and resists no Mz. Give its steel as rows or bars."
        raise InputError("restrained_bending", message, "reinforcement")


def _inside_the_plane(prepared: Prepared, centre: Array, cos: float, sin: float) -> Array:
    """A resisted load whose moment lies in the direction (cos, sin): the prestress may lie across it."""
    own: Array = np.array((0.0, cos, sin)) * (centre[1] * cos + centre[2] * sin)
    if from_the_centre(prepared, own[None])[0] < 0.8:
        return own
    ends = centre + np.array([(1.0, 0.0, 0.0), (-1.0, 0.0, 0.0)])
    tension, compression = np.array((1.0, -1.0)) / from_the_centre(prepared, ends)
    outline, (y, z) = prepared.outline, np.subtract(prepared.reference_point or 0.0, prepared.outline.gross.centroid)
    arm = cos * z + sin * y if prepared.reference_point else 0.0
    reach = 0.15 * (tension - compression) * (abs(cos) * outline.height + abs(sin) * outline.width)
    trials = np.array(
        [
            own + (n, 0.0, 0.0) + (n * arm + moment) * np.array((0.0, cos, sin))
            for n in np.linspace(0.0, compression, 12, endpoint=False)
            for moment in np.linspace(-reach, reach, 11)
        ]
    )
    used = np.nan_to_num(from_the_centre(prepared, trials), nan=math.inf)
    if used.min() > 0.99:
        message = "Under its prestress the section resists next to no load with a moment in just this direction."
        raise InputError("no_curve", f"{message} Take another direction, or a contour.", "direction")
    best: Array = trials[used.argmin()]
    return best


def _pure_bending(prepared: Prepared, cos: float, sin: float, side: int) -> tuple[float, ...]:
    """The key point at no N, on one side of a curve. NaN where there is none on that side."""
    m_rd, _, state = resistance_of(prepared, 0.0, side * cos, side * sin)
    if m_rd is None or state is None:
        return (math.nan,) * 4
    return 0.0, side * m_rd * cos, side * m_rd * sin, state.stage


def _prestressed_curve(prepared: Prepared, centre: Array, cos: float, sin: float, points: int) -> Curve:
    start = _inside_the_plane(prepared, centre, cos, sin)
    curve = _traced(prepared.centred_at(start), cos, sin, points)
    curve.points[:, :3] += start
    curve.keys[:, :3] += start
    if start[0]:
        for side in (1, -1):
            curve.keys[_KEYS.index(("pure_bending", side))] = _pure_bending(prepared, cos, sin, side)
    return curve


def curve_of(prepared: Prepared, cos: float, sin: float, points: int) -> Curve:
    """`interaction_curve` for moments in the direction (cos, sin)."""
    require_count(points, (LEAST_CURVE_POINTS, math.inf), "points")
    if prepared.centre is not None:
        return _prestressed_curve(prepared, prepared.centre, cos, sin, points)
    return _traced(prepared, cos, sin, points)


def _traced(prepared: Prepared, cos: float, sin: float, points: int) -> Curve:
    rows = np.empty((KEY_POINTS + points, width_of(VERTEX)))
    count = trace_curve(prepared.model, cos, sin, np.empty(KEY_POINTS + points * width_of(NODE)), rows)
    if not count:
        raise NotConvergedError(_NOT_FOUND)
    return Curve(rows[KEY_POINTS : KEY_POINTS + count], rows[:KEY_POINTS])


def interaction_curve(section: Section, direction: float = 0.0, points: int = 100) -> Curve:
    """The whole N–M curve, for moments at `direction` radians from +My toward +Mz and their opposites."""
    section.require_bars()
    cos, sin = moment_direction(section, direction)
    return curve_of(section.prepared, cos, sin, points)


def interaction_contour(section: Section, n: float, points: int = 48) -> Array:
    """Rows of N, My, Mz and the stage round the contour, the first repeated last. None where N is not resisted."""
    _require_free(section)
    require_within(n, FINITE, "n")
    require_count(points, (1, math.inf), "points")
    vertices = new_records(points + 1, VERTEX)
    rows = as_rows(vertices)
    if not trace_contour(section.prepared.model, float(n), vertices[:points]):
        return rows[:0]
    if (centre := section.prepared.centre) is not None:
        rows[:points, :3] += centre
    rows[points] = rows[0]
    return _converged(rows)


def interaction_surface(
    section: Section, levels: int = 24, points: int = 48, *, checkpoint: Checkpoint = carry_on
) -> Surface:
    """A closed mesh: a tip at each end, and between them `levels` contours of `points` points."""
    _require_free(section)
    require_count(levels, (1, math.inf), "levels")
    tips = new_records(2, VERTEX)
    trace_tips(section.prepared.model, tips)
    tension, compression = _converged(tips["n"])
    rings = []
    for level in range(levels):
        checkpoint()
        # Half way between even steps and a cosine's, which crowd toward the tips.
        share = (level + 1) / (levels + 1)
        share = share / 2 + (1 - math.cos(math.pi * share)) / 4
        rings.append(interaction_contour(section, tension + share * (compression - tension), points)[:-1])
    first, last = as_rows(tips)
    if (centre := section.prepared.centre) is not None:
        as_rows(tips)[:, :3] += centre
    vertices = np.vstack((first, *rings, last))
    if any(concrete.block_may_narrow for concrete in section.prepared.concretes):
        # Where the reduction makes the surface jump, a vertex moves along its ray to where a load would meet it.
        forces = _converged(vertices)[:, :3]
        used = np.concatenate(
            [
                from_the_centre(section.prepared, forces[part])
                for part in section.prepared.chunks(len(forces), checkpoint)
            ]
        )[:, None]
        forces[:] = forces / used if centre is None else centre + (forces - centre) / used
    here = 1 + np.arange(levels * points).reshape(levels, points)
    ahead = np.roll(here, -1, axis=1)
    parts = [
        (np.zeros(points, dtype=np.int64), here[0], ahead[0]),
        (here[:-1], here[1:], ahead[1:]),
        (here[:-1], ahead[1:], ahead[:-1]),
        (np.full(points, len(vertices) - 1), ahead[-1], here[-1]),
    ]
    return Surface(_converged(vertices), np.concatenate([np.stack(part, axis=-1).reshape(-1, 3) for part in parts]))
