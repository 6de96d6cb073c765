"""A profiled section as upright webs of full depth, and the flanges that overhang or join them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from domain.geometry.outline import Outline, stretches
from domain.geometry.regions import (
    GROOVE,
    Region,
    centred_rings,
    depths_inside,
    polygon_of,
    polygons_in,
    region_of,
    turns,
)
from domain.geometry.shapes import Circle, Rectangle
from domain.kernel.records import Array

_HAIR = 1e-3
"""In mm: enough to be clear of rounding."""


@dataclass(frozen=True, slots=True, eq=False)
class Overhang:
    """The piece of a flange that lies beside a web, or between two."""

    region: Region
    flange_width: float
    """Of the whole flange, across its webs."""
    webs: list[int]
    """The indices of the webs that it touches."""


@dataclass(frozen=True, slots=True, eq=False)
class Profile:
    webs: list[Region]
    overhangs: list[Overhang]


def _cuts(outline: Outline) -> list[shapely.LineString]:
    """From each re-entrant corner straight up and down, as far as the concrete goes."""
    corners = np.vstack([ring[turns(ring) < -1e-6] for ring in centred_rings(outline)])
    if not len(corners):
        return []
    y0, z0, y1, z1 = outline.edges[outline.edges[:, 0] != outline.edges[:, 2]].T
    cuts = []
    for sign in (1.0, -1.0):
        enters = depths_inside(outline.edges, np.add(corners, (0.0, sign * _HAIR))) > _HAIR / 100
        for y, z in corners[enters].tolist():
            share = (y - y0) / (y1 - y0)
            ahead = sign * (z0 + share * (z1 - z0) - z)
            length = ahead[(share > -1e-9) & (share < 1 + 1e-9) & (ahead > _HAIR)].min(initial=outline.height)
            cuts.append(shapely.LineString([(y, z), (y, z + sign * (length + _HAIR))]))
    return cuts


def _size(piece: shapely.Polygon) -> tuple[float, float]:
    left, bottom, right, top = piece.bounds
    return right - left, top - bottom


def _joined(pieces: Sequence[shapely.Polygon]) -> list[shapely.Polygon]:
    """From left to right."""
    return sorted(polygons_in(shapely.union_all(pieces)), key=lambda piece: piece.bounds)


def _sort_out(pieces: list[shapely.Polygon], depth: float) -> tuple[list[shapely.Polygon], list[shapely.Polygon]]:
    """The webs, and the overhangs that are at least as long as they are thick."""
    heights, tree = [_size(piece)[1] for piece in pieces], shapely.STRtree(pieces)
    deepest = max(heights)
    webs, rest = [], []
    for i, piece in enumerate(pieces):
        width, height = _size(piece)
        beside = max((heights[j] for j in tree.query(piece, predicate="intersects") if j != i), default=0.0)
        if height > min(deepest - _HAIR, beside + GROOVE + _HAIR, max(depth / 2, width) + _HAIR):
            webs.append(piece)
        else:
            rest.append(piece)
    overhangs = []
    for piece in _joined(rest):
        length = _size(piece)[0]
        if length < piece.area / length - _HAIR:
            webs.append(piece)
        else:
            overhangs.append(piece)
    return _joined(webs), overhangs


def _flange_width(outline: Outline, overhang: shapely.Polygon) -> float:
    y, z = overhang.representative_point().coords[0]
    across = [end - start for start, end in stretches(outline.edges, z) if start <= y <= end]
    return max([_size(overhang)[0], *across])


def profile_of(outline: Outline, table: Array, spread: Sequence[int]) -> Profile:
    """A convex outline and a tube are one web. The bars of `spread` are shared out by width."""
    cuts = [] if isinstance(outline.shape, Rectangle | Circle) else _cuts(outline)
    if not cuts:
        return Profile([Region(outline.edges, table[:, 2])], [])
    polygon = polygon_of(outline)
    lines = shapely.union_all([polygon.boundary, *cuts], grid_size=1e-6)
    faces = polygons_in(shapely.polygonize(list(shapely.get_parts(lines))))
    pieces = [face for face in faces if polygon.contains(face.representative_point())]
    webs, overhangs = _sort_out(pieces, outline.height)
    tree = shapely.STRtree(webs)
    return Profile(
        [region_of(web, outline, table, spread) for web in webs],
        [
            Overhang(
                region_of(piece, outline, table, spread),
                _flange_width(outline, piece),
                sorted(tree.query(piece, predicate="intersects").tolist()),
            )
            for piece in overhangs
        ],
    )
