"""Where the links of a section are drawn: the closed link, and further legs beside the bars that they hold."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from domain import HorizontalBars, Links, Rectangle, Section
from domain.detailing.bars import link_cover
from domain.geometry.core import core_of
from domain.geometry.outline import Outline
from domain.kernel.records import Array


def _inner_legs(places: list[float], low: float, high: float, legs: int, reach: float) -> list[float]:
    """Evenly between the outer legs, each beside the nearest free bar. They stand in mirrored pairs."""
    middle, found = (low + high) / 2, []
    free = sorted({round(place, 1) for place in places if low + 2 * reach < place <= middle + 0.1})
    for place in np.linspace(low, high, max(legs, 2))[1 : (max(legs, 2) + 1) // 2].tolist():
        alone = abs(place - middle) < 1e-6
        bars = [bar for bar in free if (abs(bar - middle) <= 0.1) == alone]
        bar = min(bars, key=lambda other: abs(other - place), default=place + reach)
        free = [other for other in free if other != bar]
        found += [bar - reach] if alone else [bar - reach, 2 * middle - bar + reach]
    return found


def _closed(inside: BaseGeometry, bend: float) -> list[Array]:
    rounded = inside.buffer(-bend, join_style="mitre").buffer(bend)
    shape = rounded if rounded.area > 0.9 * inside.area else inside
    return [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(shape))]


def _straight(inside: BaseGeometry, along_z: list[float], along_y: list[float]) -> list[Array]:
    left, bottom, right, top = inside.bounds
    legs = [((y, bottom), (y, top)) for y in along_z] + [((left, z), (right, z)) for z in along_y]
    pieces = (piece for leg in legs for piece in shapely.get_parts(inside.intersection(shapely.LineString(leg))))
    return [line for piece in pieces if len(line := shapely.get_coordinates(piece)) > 1]


def _of_a_box(outline: Outline, solid: BaseGeometry, inset: float, links: Links) -> list[Array]:
    """With two legs in each web, the inner ones run along its inner face."""
    webs = outline.cut(outline.gross.centroid[1], inset)
    if not webs or links.legs < 2 * len(webs):
        return []
    places = [y for web in webs for y in np.linspace(*web, links.legs // len(webs)).tolist()]
    return _straight(solid, places[1:-1], [])


def limb_lines(section: Section, links: Links) -> list[Array]:
    """A closed link through the web round each flange or limb that has bars at two levels. No check counts it."""
    core, lines = core_of(section.outline), []
    inset = (link_cover(section, links.diameter) or 0.0) + links.diameter / 2
    for level in {tuple(np.round(part.bounds[1::2])) for part in core.overhangs} if core else ():
        band = shapely.box(section.outline.left, level[0], section.outline.right, level[1])
        inside = band.intersection(shapely.Polygon(section.outline.rings[0])).buffer(-inset, join_style="mitre")
        assert core
        outside = [bar for bar in section.without_tendons().bars if not core.outline.left < bar.y < core.outline.right]
        if len({round(bar.z / 30) for bar in outside if level[0] < bar.z < level[1]}) > 1 and not inside.is_empty:
            lines += _closed(inside, links.diameter)
    return sorted(lines, key=lambda line: line[0, 1])


def horizontal_lines(section: Section, bars: HorizontalBars) -> list[Array]:
    """A wall's horizontal bars, at the cover. Those of a straight wall run on past its ends."""
    outline, inset = section.outline, (link_cover(section, bars.diameter) or 0.0) + bars.diameter / 2
    solid = shapely.Polygon(outline.rings[0], outline.rings[1:])
    if not isinstance(outline.shape, Rectangle):
        return _closed(solid.buffer(-inset, join_style="mitre"), bars.diameter)
    if outline.width >= outline.height:
        return _straight(solid, [], [outline.bottom + inset, outline.top - inset])
    return _straight(solid, [outline.left + inset, outline.right - inset], [])


def link_lines(section: Section, links: Links) -> list[Array]:
    """The centre lines of the closed link and of the further legs, in the section's coordinates."""
    core = core_of(section.outline)
    outline = core.outline if core else section.outline
    inset = (link_cover(section, links.diameter) or 0.0) + links.diameter / 2
    sizes = [bar.diameter or 0.0 for bar in section.without_tendons().bars] or [0.0]
    bend, reach = (min(sizes) + links.diameter) / 2, (max(sizes) + links.diameter) / 2
    holes = outline.rings[1:] if core is None else []
    inside = shapely.Polygon(outline.rings[0], holes).buffer(-inset, join_style="mitre")
    if inside.is_empty:
        return []
    lines = _closed(inside, bend)
    if core is None:
        return lines
    if len(outline.rings) > 1:
        return lines + _of_a_box(outline, inside, inset, links)
    if limb_lines(section, links):
        return lines
    left, bottom, right, top = inside.bounds
    along_z = _inner_legs(
        [bar.y for bar in section.without_tendons().bars if bar.z < bottom + 2 * reach], left, right, links.legs, reach
    )
    along_y = _inner_legs([bar.z for bar in section.without_tendons().bars], bottom, top, links.legs_y, reach)
    return lines + _straight(inside, along_z, along_y)
