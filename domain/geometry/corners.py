"""The sides of an outline, from corner to corner, and the bars along them."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from domain.geometry.outline import Outline
from domain.kernel.outline import clearances
from domain.kernel.records import Array

LEAST_TURN = math.radians(30) * (1 - 1e-6)
"""An outline that turns by less has no corner there."""


@dataclass(frozen=True, slots=True, eq=False)
class OutlineSide:
    edges: Array
    """Rows of y0, z0, y1, z1 from the centroid, with the concrete on their left."""
    length: float
    turn: float
    """At its end, in radians: positive round a convex corner, and 0 where it is a whole ring with no corner."""

    @property
    def runs_along_y(self) -> bool:
        """More than along z."""
        return bool(sum(abs(y1 - y0) - abs(z1 - z0) for y0, z0, y1, z1 in self.edges.tolist()) >= 0)

    def places(self, table: Array) -> Array:
        """From its start to the point nearest to each bar of a table."""
        if len(self.edges) == 1:
            [(y0, z0, y1, z1)] = self.edges.tolist()
            along: Array = ((table[:, 0] - y0) * (y1 - y0) + (table[:, 1] - z0) * (z1 - z0)) / self.length
            return np.minimum(np.maximum(along, 0.0), self.length)
        line = shapely.LineString(np.vstack((self.edges[:, :2], self.edges[-1:, 2:])))
        return np.asarray(shapely.line_locate_point(line, shapely.points(table[:, :2])), np.float64)

    def distances(self, table: Array) -> Array:
        """To the centre of each bar of a table."""
        clear = np.empty(len(table))
        clearances(self.edges, table, 0.0, 0.0, clear)
        distances: Array = np.abs(clear + table[:, 3])
        return distances


def _sides(edges: Array) -> list[OutlineSide]:
    rows = edges.tolist()
    headings = [math.atan2(z1 - z0, y1 - y0) for y0, z0, y1, z1 in rows]
    lengths = [math.hypot(y1 - y0, z1 - z0) for y0, z0, y1, z1 in rows]
    count = len(rows)
    turns = [math.remainder(headings[(i + 1) % count] - headings[i], math.tau) for i in range(count)]
    ends = [i for i in range(count) if abs(turns[i]) >= LEAST_TURN]
    if not ends:
        return [OutlineSide(edges, sum(lengths), 0.0)]
    sides = []
    for before, end in zip([ends[-1] - count, *ends[:-1]], ends, strict=True):
        own = list(range(before + 1, end + 1))
        sides.append(
            OutlineSide(edges[end : end + 1] if len(own) == 1 else edges[own], sum(lengths[i] for i in own), turns[end])
        )
    return sides


def sides_of(outline: Outline) -> list[list[OutlineSide]]:
    """In order round each ring, the outer one first."""
    rings, start = [], 0
    for ring in outline.rings:
        rings.append(_sides(outline.edges[start : start + len(ring)]))
        start += len(ring)
    return rings


def whole_ring(sides: list[OutlineSide]) -> OutlineSide:
    return OutlineSide(np.vstack([side.edges for side in sides]), sum(side.length for side in sides), 0.0)


def outer_bars(side: OutlineSide, table: Array) -> NDArray[np.intp]:
    """The indices of the bars that line a side: less than the thickest bar's diameter behind the nearest one."""
    distances = side.distances(table)
    return np.flatnonzero(distances <= distances.min() + max(2 * table[:, 3].max(), 20.0))


def _is_chamfer(before: OutlineSide, side: OutlineSide, after: OutlineSide) -> bool:
    """A short side across what would be one convex corner."""
    short = side.length <= min(before.length, after.length) / 2
    return short and before.turn > 0 and side.turn > 0 and before.turn + side.turn < 0.75 * math.pi


def corner_bars(sides: list[OutlineSide], table: Array) -> list[tuple[int, float]]:
    """For each convex corner of a ring, the bar that is nearest to both its faces, and the greater of its distances."""
    count, distances = len(sides), [side.distances(table) for side in sides]

    def nearest(first: int, second: int) -> tuple[int, float]:
        farther = np.maximum(distances[first % count], distances[second % count])
        bar = int(farther.argmin())
        return bar, farther.item(bar)

    chamfers = {i for i in range(count) if count > 3 and _is_chamfer(sides[i - 1], sides[i], sides[(i + 1) % count])}
    found = []
    for i, side in enumerate(sides):
        if i in chamfers:
            found.append(min(nearest(i - 1, i), nearest(i, i + 1), nearest(i - 1, i + 1), key=lambda pair: pair[1]))
        elif side.turn > 0 and (i + 1) % count not in chamfers:
            found.append(nearest(i, i + 1))
    return found
