"""Where bars lie in relation to the faces of the concrete: their cover to each edge, and their place along a face."""

import math
from dataclasses import dataclass

import numpy as np

from domain.geometry.outline import Outline
from domain.geometry.regions import centred_rings, turns
from domain.geometry.ribs import Direction
from domain.kernel.records import Array

_CORNER = math.radians(23)
"""Where the outline turns by less, a face goes on: a curve is one face."""


def normals(edges: Array) -> Array:
    """The direction in which each edge looks, as rows of cosine and sine."""
    dy, dz = (edges[:, 2:] - edges[:, :2]).T
    directions: Array = np.column_stack([-dy, dz]) / np.hypot(dy, dz)[:, None]
    return directions


def _offsets(edges: Array, y: Array, z: Array) -> tuple[Array, Array]:
    """How far points lie along edges from their starts, and how far behind them."""
    cos, sin = normals(edges).T
    dy, dz = y - edges[:, 0], z - edges[:, 1]
    return dz * sin - dy * cos, -dz * cos - dy * sin


def _lengths(edges: Array) -> Array:
    lengths: Array = np.hypot(*(edges[:, 2:] - edges[:, :2]).T)
    return lengths


def edge_distances(edges: Array, table: Array) -> Array:
    """From each bar's centre to each edge, a row for each bar. Infinite where the bar is not behind the edge."""
    distances, lengths = np.empty((len(table), len(edges))), _lengths(edges)
    for start in range(0, len(table), 100):
        bars = table[start : start + 100]
        along, behind = _offsets(edges, bars[:, :1], bars[:, 1:2])
        distances[start : start + 100] = np.where(behind > 0, np.hypot(behind, along - along.clip(0, lengths)), np.inf)
    return distances


@dataclass(frozen=True, slots=True, eq=False)
class Surface:
    """A face of the outline, from corner to corner."""

    edges: Array
    ends: Array
    """The distance along the face at which each edge ends."""
    closed: bool
    """It runs right round the section."""
    stations: Array
    """The distance along the face of each bar."""
    depths: Array
    """Of each bar's centre. Infinite for a bar that lies further beyond an end of the face than behind it."""

    @property
    def length(self) -> float:
        return float(self.ends[-1])

    def normal_at(self, station: float) -> Direction:
        """At a bend, the mean of both edges."""
        near = np.searchsorted(self.ends[:-1], [station - 1e-6, station + 1e-6])
        cos, sin = normals(self.edges[near]).sum(axis=0).tolist()
        return cos / math.hypot(cos, sin), sin / math.hypot(cos, sin)


def _surface(edges: Array, distances: Array, table: Array, closed: bool) -> Surface:
    lengths, nearest = _lengths(edges), distances.argmin(axis=1)
    ends = lengths.cumsum()
    along, behind = _offsets(edges[nearest], table[:, 0], table[:, 1])
    stations = (ends - lengths)[nearest] + along
    beyond = np.abs(along - along.clip(0, lengths[nearest]))
    return Surface(edges, ends, closed, stations, np.where(beyond < behind - 1e-6, behind, np.inf))


def surfaces(outline: Outline, table: Array, distances: Array) -> list[Surface]:
    """The outer faces. `distances` are the `edge_distances` of the whole outline."""
    ring = centred_rings(outline)[0]
    corners = np.flatnonzero(np.abs(turns(ring)) > _CORNER)
    chains = [np.arange(len(ring))]
    if len(corners):
        chains = np.split(np.roll(chains[0], -corners[0]), corners[1:] - corners[0])
    return [_surface(outline.edges[chain], distances[:, chain], table, not len(corners)) for chain in chains]
