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
from domain.kernel.records import Array, as_rows, new_records
from domain.prepared import Checkpoint, Prepared, carry_on
from domain.section import Section
from domain.ultimate.verification import moment_direction, verify

LEAST_CURVE_POINTS = 24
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
        raise NotConvergedError("A point of the resistance surface was not found.")
    return points


def _require_free(section: Section) -> None:
    section.require_bars()
    if section.axis_held:
        message = "A section with a layer is restrained and resists no Mz. Give its steel as rows or bars."
        raise InputError("restrained_bending", message, "reinforcement")


def curve_of(prepared: Prepared, cos: float, sin: float, points: int) -> Curve:
    """`interaction_curve` for moments in the direction (cos, sin)."""
    require_count(points, (LEAST_CURVE_POINTS, math.inf), "points")
    vertices, keys = new_records(points, VERTEX), new_records(KEY_POINTS, VERTEX)
    count = trace_curve(prepared.model, cos, sin, new_records(points, NODE), np.empty(KEY_POINTS), vertices, keys)
    return Curve(_converged(as_rows(vertices)[:count]), as_rows(keys))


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
    vertices = np.vstack((first, *rings, last))
    if section.concrete.block_may_narrow:
        # Where the reduction makes the surface jump, a vertex moves along its ray to where a load would meet it.
        forces = _converged(vertices)[:, :3]
        forces /= verify(section, forces, minimum_eccentricity=False, resistance=False).utilisation[:, None]
    here = 1 + np.arange(levels * points).reshape(levels, points)
    ahead = np.roll(here, -1, axis=1)
    parts = [
        (np.zeros(points, dtype=np.int64), here[0], ahead[0]),
        (here[:-1], here[1:], ahead[1:]),
        (here[:-1], ahead[1:], ahead[:-1]),
        (np.full(points, len(vertices) - 1), ahead[-1], here[-1]),
    ]
    return Surface(_converged(vertices), np.concatenate([np.stack(part, axis=-1).reshape(-1, 3) for part in parts]))
