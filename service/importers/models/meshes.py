"""A body as triangles, in mm: the direction in which it runs, and its cuts across that direction."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray

from service.importers.models.found import SkipError

Array = NDArray[np.float64]
Cut = shapely.Polygon | shapely.MultiPolygon

_PARALLEL = 2e-4
"""The sine of the greatest angle between a face and an axis that it runs along: 1 mm in 5 m."""
_SHORTEST = 1.0
_MOST_CUTS = 200


@dataclass(frozen=True, slots=True)
class Mesh:
    triangles: Array
    """By triangle, corner and coordinate."""
    solids: NDArray[np.int64]
    """The solid of each triangle. Solids may overlap."""

    def normals(self) -> Array:
        """As long as the triangles are large."""
        first, second, third = self.triangles.transpose(1, 0, 2)
        return np.asarray(np.cross(second - first, third - first) / 2, dtype=np.float64)


@dataclass(frozen=True, slots=True)
class Stretch:
    """A part of the length with no corner in it."""

    length: float
    cut: Cut
    """At its middle."""
    ends: tuple[Cut, Cut]


def directions(mesh: Mesh) -> list[Array]:
    """Those of its edges that the most surface runs along, the best first."""
    edges = (mesh.triangles - np.roll(mesh.triangles, 1, axis=1)).reshape(-1, 3)
    lengths = np.linalg.norm(edges, axis=1)
    longest = np.argsort(-lengths, kind="stable")[: min(3000, int((lengths > _SHORTEST).sum()))]
    units = edges[longest] / lengths[longest, None]
    _, first = np.unique(np.round(units, 4) + 0.0, axis=0, return_index=True)
    units = units[np.sort(first)[:400]]
    normals = mesh.normals()
    areas = np.linalg.norm(normals, axis=1)
    along = np.array([areas[np.abs(normals @ unit) <= _PARALLEL * areas].sum() for unit in units])
    return list(units[np.argsort(-along, kind="stable")])


def _area_within(triangles: Array, level: float) -> shapely.Geometry:
    """Of one solid, whose triangles all cross the level."""
    start, end = triangles, np.roll(triangles, 1, axis=1)
    crossing = (start[..., 0] < level) != (end[..., 0] < level)
    start, end = start[crossing], end[crossing]
    # Each edge is followed upward, so that both of its triangles get the very same point.
    rising = (start[:, 0] < level)[:, None]
    low, high = np.where(rising, start, end), np.where(rising, end, start)
    points = low[:, 1:] + (high - low)[:, 1:] * ((level - low[:, :1]) / (high - low)[:, :1])
    lines = shapely.union_all(shapely.linestrings(points.reshape(-1, 2, 2)), grid_size=1e-3)
    loose = shapely.polygonize_full(shapely.get_parts(lines))[2]
    if np.sum(shapely.length(loose)) > _SHORTEST:
        raise SkipError("its surface is not closed")
    return shapely.build_area(lines)


def _cut(mesh: Mesh, level: float) -> Cut:
    heights = mesh.triangles[..., 0]
    crossed = (heights.min(axis=1) < level) & (heights.max(axis=1) >= level)
    parts = [_area_within(mesh.triangles[crossed & (mesh.solids == i)], level) for i in np.unique(mesh.solids[crossed])]
    if len(parts) > 1:
        # Growing and shrinking closes the hairline between solids that touch.
        grown = shapely.union_all(shapely.buffer(parts, 0.01, join_style="mitre"))
        parts = [grown.buffer(-0.01, join_style="mitre")]
    return parts[0] if parts and isinstance(parts[0], Cut) else shapely.Polygon()


def stretches(mesh: Mesh, frame: Array) -> list[Stretch]:
    """From end to end. The frame's rows are the member's x, y and z."""
    mesh = Mesh((mesh.triangles - mesh.triangles[0, 0]) @ frame.T, mesh.solids)
    heights = mesh.triangles[..., 0]
    slanted = heights[np.abs(mesh.normals()[:, 0]) > 1]
    levels = np.unique(np.round(heights, 2)).tolist()
    spans = [(start, end) for start, end in pairwise(levels) if end - start >= _SHORTEST]
    if len(spans) > _MOST_CUTS:
        # The corners of a finely meshed body are thinned out, but each long stretch keeps its ends.
        step = (levels[-1] - levels[0]) / _MOST_CUTS
        kept = {level for span in spans if span[1] - span[0] > step for level in span}
        kept |= {levels[-1], *{(level - levels[0]) // step: level for level in reversed(levels)}.values()}
        spans = [(start, end) for start, end in pairwise(sorted(kept)) if end - start >= _SHORTEST]
    found = []
    for start, end in spans:
        middle = (start + end) / 2
        cut = _cut(mesh, middle)
        changes = ((slanted.min(axis=1) < middle) & (slanted.max(axis=1) > middle)).any()
        ends = (_cut(mesh, start + _SHORTEST / 4), _cut(mesh, end - _SHORTEST / 4)) if changes else (cut, cut)
        found.append(Stretch(end - start, cut, ends))
    return found
