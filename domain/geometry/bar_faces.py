"""Where bars lie in relation to the faces of the concrete: their cover to each edge, and their place along a face."""

import math
from bisect import bisect
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from domain.geometry.outline import Outline
from domain.geometry.regions import turns
from domain.geometry.ribs import Direction
from domain.kernel.records import Array

_CORNER = math.radians(23)
"""Where the outline turns by less, a face goes on: a curve is one face."""


def normals(edges: Array) -> Array:
    """The direction in which each edge looks, as rows of cosine and sine."""
    dy, dz = (edges[:, 2:] - edges[:, :2]).T
    directions: Array = (np.array([-dy, dz]) / np.hypot(dy, dz)).T.copy()
    return directions


def _lengths(edges: Array) -> Array:
    lengths: Array = np.hypot(edges[:, 2] - edges[:, 0], edges[:, 3] - edges[:, 1])
    return lengths


def _offsets(edges: Array, directions: Array, y: Array, z: Array) -> tuple[Array, Array]:
    """How far points lie along edges from their starts, and how far behind them."""
    cos, sin = directions[..., 0], directions[..., 1]
    dy, dz = y - edges[..., 0], z - edges[..., 1]
    return dz * sin - dy * cos, -dz * cos - dy * sin


def edge_distances(edges: Array, table: Array) -> Array:
    """From each bar's centre to each edge, a row for each bar. Infinite where the bar is not behind the edge."""
    distances, lengths, directions = np.empty((len(table), len(edges))), _lengths(edges), normals(edges)
    for start in range(0, len(table), 100):
        bars = table[start : start + 100]
        along, behind = _offsets(edges, directions, bars[:, :1], bars[:, 1:2])
        distances[start : start + 100] = np.where(
            behind > 0, np.hypot(behind, along - np.minimum(np.maximum(along, 0.0), lengths)), np.inf
        )
    return distances


@dataclass(frozen=True, slots=True, eq=False)
class Surface:
    """A face of the outline, from corner to corner."""

    normals: list[list[float]]
    """Of each edge."""
    ends: list[float]
    """The distance along the face at which each edge ends."""
    closed: bool
    """It runs right round the section."""
    stations: list[float]
    """The distance along the face of each bar."""
    depths: list[float]
    """Of each bar's centre. Infinite for a bar that lies further beyond an end of the face than behind it."""

    @property
    def length(self) -> float:
        return self.ends[-1]

    def normal_at(self, station: float) -> Direction:
        """At a bend, the mean of both edges."""
        last = len(self.ends) - 1
        if not last:
            return self.normals[0][0], self.normals[0][1]
        before, after = (self.normals[bisect(self.ends, station + step, hi=last)] for step in (-1e-6, 1e-6))
        cos, sin = before[0] + after[0], before[1] + after[1]
        return cos / math.hypot(cos, sin), sin / math.hypot(cos, sin)


def surfaces(outline: Outline, table: Array, distances: Array) -> Iterator[Surface]:
    """The outer faces. `distances` are the `edge_distances` of the whole outline."""
    edges, count = outline.edges, len(outline.rings[0])
    lengths, directions = _lengths(edges), normals(edges)
    corners = np.flatnonzero(np.abs(turns(edges[:count, :2])) > _CORNER).tolist()
    starts = corners or [0]
    chains = [[edge % count for edge in range(start, end)] for start, end in pairwise([*starts, starts[0] + count])]
    # For each face and each bar, the edge of that face which is nearest the bar.
    nearest = np.array([np.take(chain, distances[:, chain].argmin(axis=1)) for chain in chains])
    along, behind = _offsets(edges[nearest], directions[nearest], table[:, 0], table[:, 1])
    beyond = np.maximum(np.maximum(-along, along - lengths[nearest]), 0.0)
    depths = np.where(beyond < behind - 1e-6, behind, np.inf).tolist()
    own_lengths, own_normals, ends = lengths.tolist(), directions.tolist(), dict[int, float]()
    for chain in chains:
        ends.update(zip(chain, accumulate(own_lengths[edge] for edge in chain), strict=True))
    stations = (np.array([ends[edge] for edge in range(count)])[nearest] - lengths[nearest] + along).tolist()
    for chain, own_stations, own_depths in zip(chains, stations, depths, strict=True):
        yield Surface(
            [own_normals[edge] for edge in chain], [ends[edge] for edge in chain], not corners, own_stations, own_depths
        )
