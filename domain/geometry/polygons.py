"""Outlines as CAD programs export them: cleaned, checked and wound."""

import math
import re
from collections.abc import Sequence

import shapely

from domain.errors import InputError

Point = tuple[float, float]
Points = list[Point]

_SAME = 1e-6
"""Points nearer than this, in mm, are one point."""
_LEAST_THICKNESS = 2.0


def _where(geometry: shapely.Polygon) -> str:
    found = re.search(r"\[(\S+) (\S+)\]", shapely.is_valid_reason(geometry) or "")
    return f" at y = {float(found[1]):.10g}, z = {float(found[2]):.10g} mm" if found else ""


def _ring(points: Sequence[Point], *path: str | int) -> shapely.Polygon:
    kept: Points = []
    for y, z in points:
        if not math.isfinite(y + z):
            raise InputError("not_finite", "Every coordinate must be a finite number.", *path)
        if not kept or math.dist(kept[-1], (y, z)) > _SAME:
            kept.append((y, z))
    while len(kept) > 1 and math.dist(kept[0], kept[-1]) <= _SAME:
        kept.pop()
    if len(kept) < 3 or shapely.MultiPoint(kept).convex_hull.area < 1:
        raise InputError("degenerate_outline", "Give at least three points that enclose an area.", *path)
    polygon = shapely.Polygon(kept)
    if not polygon.is_valid:
        message = (
            f"The outline crosses or touches itself{_where(polygon)}. List its points in order round the edge, "
            "and give any opening as a hole."
        )
        raise InputError("self_intersection", message, *path)
    return polygon


def _wound(polygon: shapely.Polygon, anticlockwise: bool) -> Points:
    points = [(y, z) for y, z in shapely.get_coordinates(polygon).tolist()[:-1]]
    return points if polygon.exterior.is_ccw == anticlockwise else points[::-1]


def clean_rings(outline: Sequence[Point], holes: Sequence[Sequence[Point]]) -> list[Points]:
    """The outline anticlockwise, then the holes clockwise."""
    outer = _ring(outline, "outline")
    inner = [_ring(hole, "holes", i) for i, hole in enumerate(holes)]
    for i, hole in enumerate(inner):
        if not outer.contains_properly(hole):
            spot = hole.difference(outer) if not outer.contains(hole) else hole.intersection(outer.exterior)
            y, z = spot.representative_point().coords[0]
            message = f"The hole is not inside the outline at y = {y:.10g}, z = {z:.10g} mm. Move it clear of the edge."
            raise InputError("hole_outside", message, "holes", i)
    if len(inner) > 1:
        for i, j in shapely.STRtree(inner).query(inner, predicate="intersects").T.tolist():
            if j < i:
                raise InputError("holes_overlap", f"The hole meets hole {j}. Join them, or part them.", "holes", i)
    area, length = outer.area - sum(hole.area for hole in inner), outer.length + sum(hole.length for hole in inner)
    if 2 * area / length < _LEAST_THICKNESS:
        message = f"The concrete is on average under {_LEAST_THICKNESS:g} mm thick. Check the points and their unit."
        raise InputError("degenerate_outline", message, "outline")
    return [_wound(outer, True), *(_wound(hole, False) for hole in inner)]
