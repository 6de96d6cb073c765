"""A piece of a section's concrete, with the steel that lies in it. Coordinates are from the section's centroid."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np
import shapely

from domain.geometry.outline import Outline
from domain.kernel.outline import clearances, width
from domain.kernel.records import Array

GROOVE = 50.0
"""A step in the outline of at most this many mm makes no rib and no web."""


@dataclass(frozen=True, eq=False)
class Region:
    edges: Array
    """Rows of y0, z0, y1, z1, with the concrete on their left."""
    steel: Array
    """The area that it holds of each bar of the section."""

    @cached_property
    def width(self) -> float:
        return float(self.edges[:, 0].max() - self.edges[:, 0].min())

    @cached_property
    def height(self) -> float:
        return float(self.edges[:, 1].max() - self.edges[:, 1].min())

    @cached_property
    def middle(self) -> float:
        """y, half way across it."""
        return float(self.edges[:, 0].min()) + self.width / 2


def levels(points: Array, cos: float, sin: float) -> Array:
    """z·cos + y·sin, for rows that begin with y and z."""
    values: Array = points[:, 1] * cos + points[:, 0] * sin
    return values


def centred_rings(outline: Outline) -> list[Array]:
    """The corners of the outline, anticlockwise, and then of each hole."""
    ends = accumulate((len(ring) for ring in outline.rings), initial=0)
    return [outline.edges[start:end, :2] for start, end in pairwise(ends)]


def polygon_of(outline: Outline) -> shapely.Polygon:
    outer, *holes = centred_rings(outline)
    return shapely.Polygon(outer, holes)


def turns(ring: Array) -> Array:
    """The angle by which a ring turns at each corner: negative where the corner is re-entrant."""
    around = np.concatenate([ring[-1:], ring, ring[:1]])
    (y0, z0), (y1, z1) = (ring - around[:-2]).T, (around[2:] - ring).T
    angles: Array = np.arctan2(y0 * z1 - z0 * y1, y0 * y1 + z0 * z1)
    return angles


def depths_inside(edges: Array, points: Array) -> Array:
    """How far each point lies inside the edges: negative outside them."""
    table, depths = np.zeros((len(points), 4)), np.empty(len(points))
    table[:, :2] = points[:, :2]
    clearances(edges, table, 0.0, 0.0, depths)
    return depths


def polygons_in(geometry: shapely.Geometry) -> list[shapely.Polygon]:
    return [part for part in shapely.get_parts(geometry) if isinstance(part, shapely.Polygon) and part.area > 0]


def _edges(geometry: shapely.Geometry) -> Array:
    rows = []
    for polygon in polygons_in(geometry):
        wound = shapely.geometry.polygon.orient(polygon)
        for ring in (wound.exterior, *wound.interiors):
            corners = shapely.get_coordinates(ring)
            rows.append(np.hstack([corners[:-1], corners[1:]]))
    edges = np.vstack(rows)
    return np.ascontiguousarray(edges[(edges[:, :2] != edges[:, 2:]).any(axis=1)])


def region_of(geometry: shapely.Geometry, outline: Outline, table: Array, spread: Sequence[int]) -> Region:
    """A bar belongs where its centre is, and by half on a border. Those of `spread` are shared out by width."""
    edges = _edges(geometry)
    shares = (1 + np.sign(depths_inside(edges, table).round(6))) / 2
    by_level = {
        z: width(edges, 1.0, 0.0, z) / width(outline.edges, 1.0, 0.0, z) for z in set(table[list(spread), 1].tolist())
    }
    for i in spread:
        shares[i] = by_level[table[i, 1]]
    return Region(edges, shares * table[:, 2])
