"""Places for bars round any outline: in the corners, where the links of two limbs cross, and evenly between."""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

import numpy as np
import shapely

from domain.geometry.corners import LEAST_TURN
from domain.geometry.outline import Outline
from domain.geometry.placement import spread
from domain.geometry.polygons import Point

_LEAST_IN_A_RING = 6
_HAIR = 1e-3


def _corners(ring: shapely.LinearRing) -> Iterator[tuple[float, Point, Point, Point]]:
    """The turn at each, positive round a convex one, and the points before it, at it and after it."""
    points = [(y, z) for y, z in shapely.get_coordinates(ring).tolist()[:-1]]
    for before, at, after in zip(points[-1:] + points[:-1], points, points[1:] + points[:1], strict=True):
        into, out = math.atan2(at[1] - before[1], at[0] - before[0]), math.atan2(after[1] - at[1], after[0] - at[0])
        if abs(turn := math.remainder(out - into, math.tau)) >= LEAST_TURN:
            yield turn, before, at, after


def _crossings(inside: shapely.Polygon) -> Iterator[Point]:
    """Where the two sides of each re-entrant corner, carried on, meet another face."""
    for ring in (inside.exterior, *inside.interiors):
        for turn, before, at, after in _corners(ring):
            for start in (before, after) if turn < 0 else ():
                along = np.subtract(at, start) / math.dist(at, start)
                ray = shapely.LineString([at + _HAIR * along, at + inside.length * along])
                if hits := shapely.get_coordinates(ray.intersection(inside.boundary)).tolist():
                    y, z = min(hits, key=lambda hit: math.dist(hit, at))
                    yield y, z


@lru_cache(maxsize=64)
def _held(outline: Outline, axis: float) -> list[tuple[shapely.LinearRing, list[float], list[float]]]:
    """Each line that the bars lie on, with the distances along it to its corners and to the crossings."""
    outer, *holes = outline.rings
    inside = shapely.orient_polygons(shapely.Polygon(outer, holes).buffer(-axis, join_style="mitre"))
    if not isinstance(inside, shapely.Polygon) or inside.is_empty:
        return []
    crossings = [shapely.Point(point) for point in _crossings(inside)]
    return [
        (
            ring,
            [ring.project(shapely.Point(at)) for _, _, at, _ in _corners(ring)],
            [ring.project(point) for point in crossings if ring.distance(point) < _HAIR],
        )
        for ring in (inside.exterior, *inside.interiors)
    ]


def around(outline: Outline, axis: float, pitch: float, least: float) -> list[Point]:
    """None is nearer to another than `least`. In a thin limb, the corners are the last to give way."""
    points: list[Point] = []
    for ring, corners, crossings in _held(outline, axis):
        places = corners + crossings or [ring.project(shapely.Point(outline.gross.centroid[0], outline.bottom))]
        for start, end in pairwise([*sorted(places), min(places) + ring.length]):
            gaps = max(math.ceil((end - start) / pitch - 1e-9), 1)
            gaps = gaps if len(corners) > 1 else max(gaps + gaps % 2, _LEAST_IN_A_RING)
            places += [place % ring.length for place in spread(start, end, gaps + 1)[1:-1]]
        for y, z in shapely.get_coordinates(shapely.line_interpolate_point(ring, places)).tolist():
            if all(math.dist((y, z), other) >= least for other in points):
                points.append((y, z))
    return points
