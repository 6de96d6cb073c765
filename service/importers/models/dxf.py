"""One section from a DXF drawing: its outline, its holes and its bars."""

import math
from collections import Counter
from pathlib import Path

import shapely
from shapely.geometry.base import BaseGeometry

import domain
from domain.geometry.polygons import Point
from service.importers.models.dxf_curves import Curves, curves_of
from service.importers.models.found import ModelError, plain
from service.importers.models.outlines import (
    SAME,
    Round,
    centre_of,
    circle_of,
    require_valid,
    rounded,
    shape_of,
    size_of,
)
from service.wire.base import Json

_THINNEST_BAR, _THICKEST_BAR = 4.0, 40.0
"""A larger circle is a hole, which is the safer mistake."""
_GREATEST_COVER = 100.0
_ALONE = "Keep one section, and erase the rest or turn off its layers."


def _at(spot: BaseGeometry) -> str:
    x, y = spot.representative_point().coords[0]
    return f"x = {x:.0f}, y = {y:.0f} mm"


def _joined(lines: list[shapely.LineString]) -> list[shapely.LineString]:
    """Ends that all but meet are one point, and a line that is drawn twice is one line."""
    ends = [point for line in lines for point in (line.coords[0], line.coords[-1])]
    points = shapely.points(ends)
    same = list(range(len(ends)))
    for one, other in shapely.STRtree(points).query(points, predicate="dwithin", distance=SAME).T.tolist():
        same[one] = min(same[one], other)
    snapped = {
        line.normalize(): line
        for line in (
            shapely.LineString([ends[same[2 * i]], *list(drawn.coords)[1:-1], ends[same[2 * i + 1]]])
            for i, drawn in enumerate(lines)
        )
    }.values()
    loose = [line for line in snapped if not line.is_closed]
    merged = shapely.get_parts(shapely.line_merge(shapely.MultiLineString(loose))).tolist() if loose else []
    return [line for line in snapped if line.is_closed and line.length > SAME] + merged


def _sorted_out(curves: Curves) -> tuple[list[shapely.Polygon], list[Round], list[shapely.LineString]]:
    """The closed curves from the largest down, the bars, and the open lines."""
    rings, circles, loose = [], list(curves.circles), []
    for line in _joined(curves.lines) if curves.lines else []:
        if not line.is_closed or len(line.coords) < 4:
            loose.append(line)
        elif not (ring := shapely.Polygon(line)).is_valid:
            raise ModelError(f"a closed curve crosses itself, near {_at(line)}. Draw it again.")
        elif circle := circle_of(ring.exterior):
            circles.append(circle)
        else:
            rings.append(ring)
    bars = []
    for x, y, diameter in {tuple(map(rounded, circle)): circle for circle in circles}.values():
        if diameter > _THICKEST_BAR + SAME:
            rings.append(shapely.Point(x, y).buffer(diameter / 2, quad_segs=16))
        else:
            bars.append((x, y, diameter))
    distinct: list[shapely.Polygon] = []
    for ring in sorted(rings, key=lambda ring: -ring.area):
        if not distinct or ring.hausdorff_distance(distinct[-1]) > SAME:
            distinct.append(ring)
    return distinct, bars, loose


def _is_link(ring: BaseGeometry, bars: list[Round]) -> bool:
    return any(ring.contains(shapely.Point(x, y)) for x, y, _ in bars)


def _refuse_gaps(outer: shapely.Polygon | None, bars: list[Round], loose: list[shapely.LineString]) -> None:
    """An outline or a hole that does not quite close must not be passed over."""
    nearly = [
        (line.convex_hull, shapely.Point(line.coords[0]))
        for line in loose
        if math.dist(line.coords[0], line.coords[-1]) < line.length / 4
    ]
    crossed = shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.union_all(loose))))
    for area, spot in [*nearly, *((area, area.exterior) for area in crossed)]:
        is_hole = outer is not None and outer.contains(area) and not _is_link(area, bars)
        if outer is None or is_hole or area.contains(outer):
            raise ModelError(f"a curve does not close, near {_at(spot)}. Make its ends meet, or erase it.")


def _concrete(rings: list[shapely.Polygon], bars: list[Round], lines: list[str]) -> shapely.Polygon:
    outer, *inner = rings
    if stray := next((ring for ring in inner if not outer.contains_properly(ring)), None):
        raise ModelError(f"a closed curve at {_at(stray)} is not inside the largest one. {_ALONE}")
    links = [ring for ring in inner if _is_link(ring, bars)]
    if links and links[0].distance(outer.exterior) > _GREATEST_COVER:
        raise ModelError(f"the bars lie in a curve far inside the largest one, which may be a frame. {_ALONE}")
    if links:
        lines.append(f"Skipped closed curves round bars, taken as links: {len(links)}. Give the links in the defaults.")
    holes = [ring for ring in inner if ring not in links]
    outline = shapely.Polygon(outer.exterior, [hole.exterior for hole in holes])
    if not outline.is_valid:
        raise ModelError(f"its holes overlap, or lie in each other. {_ALONE}")
    return outline


def _bars(outline: shapely.Polygon, circles: list[Round], origin: Point, lines: list[str]) -> list[Json]:
    bars: list[Round] = []
    for x, y, diameter in sorted(circles, key=lambda circle: (rounded(circle[1]), circle[0])):
        centre = shapely.Point(x, y)
        if not outline.contains(centre) or diameter < _THINNEST_BAR - SAME:
            cause = "is too thin for a bar" if outline.contains(centre) else "lies outside the concrete"
            lines.append(f"Skipped the circle of {diameter:.3g} mm at {_at(centre)}: it {cause}.")
        elif outline.boundary.distance(centre) < diameter / 2:
            raise ModelError(f"the bar at {_at(centre)} crosses the edge of the concrete. Move it or erase it.")
        elif any(math.dist((x, y), other[:2]) < (diameter + other[2]) / 2 - 5 * SAME for other in bars):
            raise ModelError(f"two bars overlap at {_at(centre)}. Draw one circle for each bar.")
        else:
            bars.append((x, y, diameter))
    return [
        {
            "type": "bar",
            "y_mm": rounded(x - origin[0]),
            "z_mm": rounded(y - origin[1]),
            "diameter_mm": rounded(diameter),
        }
        for x, y, diameter in bars
    ]


def drawing_request(path: Path, unit: str | None) -> tuple[Json, list[str]]:
    curves = curves_of(path, unit)
    lines = curves.notes
    rings, circles, loose = _sorted_out(curves)
    _refuse_gaps(rings[0] if rings else None, circles, loose)
    wrong_unit = f"It was read in {curves.unit}; if that is wrong, give --unit."
    if not rings:
        raise ModelError(f"it has no closed outline on a visible layer of its model space. {wrong_unit}")
    outline = _concrete(rings, circles, lines)
    try:
        shape = require_valid(shape_of(outline))
    except domain.InputError as error:
        raise ModelError(f"its outline can't be used. {error.message} {wrong_unit}") from None
    bars = _bars(outline, circles, centre_of(outline), lines)
    if others := curves.others + Counter({"open lines": len(loose)}):
        lines.append(f"Skipped what is no closed curve: {', '.join(f'{n} {kind}' for kind, n in others.items())}.")
    sizes = Counter(bar["diameter_mm"] for bar in bars)
    steel = " + ".join(f"{count} Ø{diameter:g}" for diameter, count in sizes.most_common()) or "none"
    lines.append(
        f"Note: Read in {curves.unit}, the section is {size_of(shape)} mm. Holes: {len(outline.interiors)}. "
        f"Bars: {steel}. Give `member` and the materials in the defaults."
    )
    name = plain(path.stem) or "section"
    section = {"shape": shape} | ({"reinforcement": bars} if bars else {})
    return {
        "title": name,
        "sections": {name: section},
        "members": [{"id": name, "group": name, "section": name}],
    }, lines
