"""The part of a section that a closed link can enclose: all of a convex outline, or the web of a T, I or L."""

from dataclasses import dataclass

import numpy as np
import shapely

from domain.errors import InputError
from domain.geometry.outline import Outline
from domain.geometry.polygons import Points
from domain.geometry.profile import web_levels
from domain.geometry.shapes import Circle, Polygon, Rectangle
from domain.kernel.records import Array

_SLACK = 1e-6
_COMPACT = 0.7
"""An overhang fills at least this share of its convex hull."""


@dataclass(frozen=True, slots=True, eq=False)
class Core:
    outline: Outline
    """Convex, with any holes, in the section's coordinates."""
    overhangs: list[shapely.Polygon]

    def table_of(self, section_outline: Outline, table: Array) -> Array:
        """The rows of the bars that lie in it, with y and z from its own centroid."""
        if self.outline is section_outline:
            return table
        places = table[:, :2] + section_outline.gross.centroid
        inside = shapely.contains_xy(shapely.Polygon(self.outline.rings[0]), places[:, 0], places[:, 1])
        return np.column_stack((places - self.outline.gross.centroid, table[:, 2:]))[inside]


def _points(polygon: shapely.Polygon) -> Points:
    return [(y, z) for y, z in shapely.get_coordinates(polygon.exterior).tolist()]


def _is_convex(polygon: shapely.Polygon) -> bool:
    return bool(polygon.convex_hull.area <= polygon.area * (1 + _SLACK))


def _web(solid: Outline, body: shapely.Polygon) -> shapely.Geometry | None:
    """The web, carried straight on through the flanges to the top and the bottom."""
    low, high = web_levels(solid)
    inset = min(1e-3, (high - low) / 4)
    below, above = solid.cut(low + inset), solid.cut(high - inset)
    if len(below) != 1 or len(above) != 1:
        return None
    [(bottom_left, bottom_right)], [(top_left, top_right)] = below, above
    left = [(top_left, solid.top), (top_left, high), (bottom_left, low), (bottom_left, solid.bottom)]
    right = [(bottom_right, solid.bottom), (bottom_right, low), (top_right, high), (top_right, solid.top)]
    return body.intersection(shapely.MultiPoint(left + right).convex_hull)


def core_of(outline: Outline) -> Core | None:
    """`None` for any other re-entrant outline, such as a U or a double T."""
    if isinstance(outline.shape, Rectangle | Circle):
        return Core(outline, [])
    body = shapely.Polygon(outline.rings[0])
    if _is_convex(body):
        return Core(outline, [])
    web = _web(Outline.of(Polygon(outline.rings[0])), body)
    if not isinstance(web, shapely.Polygon) or web.convex_hull.area > web.area * (1 + 1e-4):
        return None
    _, bottom, _, top = web.bounds
    holes = [shapely.Polygon(ring) for ring in outline.rings[1:]]
    if top - bottom < outline.height * (1 - 1e-4) or not all(web.contains_properly(hole) for hole in holes):
        return None
    rest = shapely.get_parts(body.difference(web.buffer(1e-3, join_style="mitre")))
    overhangs = [part for part in rest if part.area > 1e-4 * body.area]
    if any(part.area < _COMPACT * part.convex_hull.area for part in overhangs):
        return None
    hull = web.convex_hull.simplify(1e-2)
    assert isinstance(hull, shapely.Polygon)
    try:
        return Core(Outline.of(Polygon(_points(hull), outline.rings[1:])), overhangs)
    except InputError:
        # What runs through the whole depth is a sliver, and no web.
        return None


def least_width(outline: Outline) -> float:
    """The least distance between two parallel lines that enclose it."""
    if isinstance(outline.shape, Rectangle | Circle):
        return min(outline.width, outline.height)
    hull = shapely.get_coordinates(shapely.MultiPoint(outline.edges[:, :2]).convex_hull)
    along = np.diff(hull, axis=0)
    normals = along[:, ::-1] * (1.0, -1.0) / np.hypot(*along.T)[:, None]
    return float(np.ptp(hull @ normals.T, axis=0).min())
