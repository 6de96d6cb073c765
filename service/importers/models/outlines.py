"""From an outline in mm to the simplest shape of a request that is the same outline."""

import math
from itertools import pairwise

import numpy as np
import shapely
from pydantic import TypeAdapter, ValidationError
from shapely.affinity import translate

import domain
from domain.geometry.polygons import Point
from service.wire.base import Json
from service.wire.shapes import Shape

SAME = 0.1
"""mm. Lengths are rounded to this."""
_LEAST_SIDES = 16
"""A regular polygon with so many sides is a program's way of drawing a circle."""
_SHAPE: TypeAdapter[Shape] = TypeAdapter(Shape)

Round = tuple[float, float, float]
"""The centre's y and z, and the diameter."""


def rounded(length: float) -> float:
    value = round(float(length), 1)
    return int(value) if value.is_integer() else value


def _is_straight(start: Point, middle: Point, end: Point, within: float) -> bool:
    twice_area = (middle[0] - start[0]) * (end[1] - start[1]) - (middle[1] - start[1]) * (end[0] - start[0])
    return abs(twice_area) <= within * math.dist(start, end)


def corners(ring: shapely.LinearRing, within: float = 0.02) -> list[Point]:
    """Without the points that lie on a straight side."""
    points = shapely.get_coordinates(ring)[:-1]
    # The farthest point is a true corner, and so a safe start.
    points = np.roll(points, -int(np.argmax(np.hypot(*(points - points.mean(axis=0)).T))), axis=0)
    kept: list[Point] = []
    # Simplifying may keep a point in the middle of a side.
    for y, z in shapely.LineString([*points, points[0]]).simplify(within).coords:
        while len(kept) > 1 and _is_straight(kept[-2], kept[-1], (y, z), within):
            kept.pop()
        kept.append((y, z))
    return kept[:-1]


def circle_of(ring: shapely.LinearRing) -> Round | None:
    points = np.array(corners(ring))
    if len(points) < _LEAST_SIDES:
        return None
    middle = points.mean(axis=0)
    points -= middle
    centre = np.linalg.lstsq(np.c_[2 * points, np.ones(len(points))], (points**2).sum(axis=1), rcond=None)[0][:2]
    radii = np.hypot(*(points - centre).T)
    radius = float(radii.mean())
    longest_side = np.hypot(*(points - np.roll(points, 1, axis=0)).T).max()
    if np.ptp(radii) > max(SAME, radius / 500) or longest_side > 2.1 * radius * math.sin(math.pi / _LEAST_SIDES):
        return None
    return float(middle[0] + centre[0]), float(middle[1] + centre[1]), 2 * radius


def _circle(outline: shapely.Polygon) -> Json | None:
    outer, *holes = (circle_of(ring) for ring in (outline.exterior, *outline.interiors))
    if outer is None or len(holes) > 1:
        return None
    shape = {"type": "circle", "diameter_mm": rounded(outer[2])}
    if not holes:
        return shape
    if holes[0] is None or math.dist(holes[0][:2], outer[:2]) > 2 * SAME:
        return None
    return shape | {"inner_diameter_mm": rounded(holes[0][2])}


def _stack(outline: shapely.Polygon) -> list[tuple[float, float]]:
    """(width, height) from the bottom up, if the outline is a stack of rectangles centred on y = 0."""
    points = corners(outline.exterior, SAME)
    if outline.interiors or len(points) not in (4, 8, 12):
        return []
    points.sort(key=lambda point: point[1])
    # The bottom and the top have two corners each, and every step between them has four.
    levels = [points[0][1], *(z for _, z in points[2:-2:4]), points[-1][1]]
    parts, boxes = [], []
    for low, high in pairwise(levels):
        width = outline.intersection(shapely.LineString([(-1e6, (low + high) / 2), (1e6, (low + high) / 2)])).length
        if min(width, high - low) < SAME:
            return []
        parts.append((width, high - low))
        boxes.append(shapely.box(-width / 2, low, width / 2, high))
    return parts if shapely.hausdorff_distance(shapely.union_all(boxes), outline) <= 2 * SAME else []


def _standard(outline: shapely.Polygon) -> Json | None:
    parts = _stack(outline)
    height = rounded(sum(height for _, height in parts))
    match [(rounded(width), rounded(thickness)) for width, thickness in parts]:
        case [(width, _)]:
            return {"type": "rectangle", "width_mm": width, "height_mm": height}
        case [(web, _), (flange, thickness)] if flange > web:
            top = {"flange_width_mm": flange, "flange_thickness_mm": thickness}
            return {"type": "tee", "height_mm": height, "web_width_mm": web, **top}
        case [bottom, (web, _), upper] if min(bottom[0], upper[0]) > web:
            return {
                "type": "i_shape",
                "height_mm": height,
                "web_width_mm": web,
                "top_flange_width_mm": upper[0],
                "top_flange_thickness_mm": upper[1],
                "bottom_flange_width_mm": bottom[0],
                "bottom_flange_thickness_mm": bottom[1],
            }
    return None


def _points(ring: shapely.LinearRing) -> list[list[float]]:
    """Anticlockwise from the least point, so that equal rings are written alike."""
    points = [[rounded(y), rounded(z)] for y, z in corners(ring, 2 * SAME)][:: 1 if ring.is_ccw else -1]
    first = points.index(min(points))
    return points[first:] + points[:first]


def centre_of(outline: shapely.Polygon) -> tuple[float, float]:
    """Of its bounding box, which is the origin of its shape."""
    left, bottom, right, top = outline.bounds
    circle = circle_of(outline.exterior)
    return circle[:2] if circle else ((left + right) / 2, (bottom + top) / 2)


def shape_of(outline: shapely.Polygon) -> Json:
    y, z = centre_of(outline)
    outline = translate(outline, -y, -z)
    if simple := _circle(outline) or _standard(outline):
        return simple
    shape: Json = {"type": "polygon", "outline_mm": _points(outline.exterior)}
    return shape | ({"holes_mm": sorted(map(_points, outline.interiors))} if outline.interiors else {})


def require_valid(shape: Json) -> Json:
    """Raises the error that a request with this shape would get."""
    try:
        _SHAPE.validate_python(shape).build().rings()
    except ValidationError:
        raise domain.InputError("impossible_shape", "It is too large or too small for a section.") from None
    return shape


def size_of(shape: Json) -> str:
    """A short name, with the width before the height."""
    match shape["type"]:
        case "rectangle":
            return f"{shape['width_mm']:g}x{shape['height_mm']:g}"
        case "circle":
            return f"D{shape['diameter_mm']:g}" + (" hollow" if "inner_diameter_mm" in shape else "")
        case "tee":
            return f"T {shape['flange_width_mm']:g}x{shape['height_mm']:g}"
        case "i_shape":
            return f"I {max(shape['top_flange_width_mm'], shape['bottom_flange_width_mm']):g}x{shape['height_mm']:g}"
    width, height = np.ptp(shape["outline_mm"], axis=0)
    return f"polygon {width:.0f}x{height:.0f}"
