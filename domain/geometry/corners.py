"""The sides of an outline, from corner to corner."""

import math
from dataclasses import dataclass

import numpy as np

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
        sides.append(OutlineSide(edges[own], sum(lengths[i] for i in own), turns[end]))
    return sides


def sides_of(outline: Outline) -> list[list[OutlineSide]]:
    """In order round each ring, the outer one first."""
    rings, start = [], 0
    for ring in outline.rings:
        rings.append(_sides(outline.edges[start : start + len(ring)]))
        start += len(ring)
    return rings
