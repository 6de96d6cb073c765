"""The steel in a metre of a member. Links are measured along their centre line, with no hooks or laps."""

import math

import shapely

from domain.detailing.bars import link_cover
from domain.detailing.walls import HorizontalBars, thickness
from domain.geometry.core import core_of
from domain.geometry.reinforcement import bar_area
from domain.geometry.shapes import Circle, Rectangle
from domain.section import Section
from domain.ultimate.links import Links

DENSITY = 7850e-9
"""In kg/mm³, 3.2.7(3)."""


def link_length(section: Section, links: Links) -> float:
    """Of all legs in one cross-section: a closed link round the web, and a straight piece for each further leg."""
    core = core_of(section.outline)
    outline = core.outline if core else section.outline
    inset = (link_cover(section, links.diameter) or 0.0) + links.diameter / 2
    width, height = max(outline.width - 2 * inset, 0.0), max(outline.height - 2 * inset, 0.0)
    if isinstance(outline.shape, Circle):
        closed = math.pi * width
    elif isinstance(outline.shape, Rectangle):
        closed = 2 * (width + height) if width and height else 0.0
    else:
        closed = shapely.Polygon(outline.rings[0]).buffer(-inset, join_style="mitre").length
    along_z = (links.legs - 2) * height if core else 0.0
    leaning = links.legs * height * (1 / math.sin(links.angle) - 1)
    return max(closed + along_z + (links.legs_y - 2) * width + leaning, 0.0)


def are_the_links(section: Section, links: Links | None, bars: HorizontalBars | None) -> bool:
    """A closed link round a straight wall is a horizontal bar at each face."""
    straight = isinstance(section.shape, Rectangle)
    return bool(straight and links and bars and (links.diameter, links.spacing) == (bars.diameter, bars.spacing))


def mass_per_metre(section: Section, links: Links | None, horizontal: HorizontalBars | None = None) -> float:
    """In kg. Steel that serves twice is weighed once."""
    area = section.steel_area
    if links:
        area += bar_area(links.diameter) * link_length(section, links) / links.spacing
    if horizontal and not are_the_links(section, links, horizontal):
        area += horizontal.area_per_length * section.gross.area / thickness(section.outline)
    return area * 1e3 * DENSITY
