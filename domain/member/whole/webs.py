"""The webs of a section for shear along z and along y, and the equivalent web of a round one."""

import math
from dataclasses import dataclass, replace

import numpy as np
import shapely

from domain.geometry.core import Core
from domain.geometry.outline import Outline
from domain.geometry.reinforcement import FACES
from domain.geometry.shapes import Circle, Rectangle
from domain.geometry.turning import turned
from domain.section import Section
from domain.ultimate.ducts import narrowed_along_y
from domain.ultimate.web import (
    FROM_THE_SECTION,
    SENSE,
    WELL_ABOVE,
    Web,
    WebOverrides,
    Webs,
    check_overrides,
    web_of,
    webs_of,
)

HOOP_EFFICIENCY = math.pi / 4
"""Of a round hoop's two legs in shear."""
_SQUARE = 0.9
"""An outline that fills this much of its box is a rectangle, chamfered at most."""
_ROUNDED_FROM = 8
"""A link that is bent to as many corners counts as a hoop."""
_SHEAR_AREA = 0.7
"""The share of a circle that carries shear, after Merta and Kolbitsch."""


def _all_round(section: Section) -> bool:
    """Whether the bars are spread round the centre, as the equivalent web takes them to be."""
    y, z, area, _ = section.table.T
    radius = float(area @ np.hypot(y, z) / area.sum())
    off_centre = math.hypot(area @ y, area @ z) / area.sum()
    least, greatest = np.linalg.eigvalsh([[area @ y**2, area @ (y * z)], [area @ (y * z), area @ z**2]])
    return bool(off_centre <= 0.05 * radius and least >= 0.7 * greatest > 0)


def _is_square(outline: Outline) -> bool:
    if isinstance(outline.shape, Rectangle):
        return True
    return bool(shapely.MultiPoint(outline.rings[0]).convex_hull.area >= _SQUARE * outline.width * outline.height)


def round_webs(section: Section, circle: Circle, given: WebOverrides) -> Webs:
    """Empty where the bars are not spread all round, unless d and A_sl are given."""
    check_overrides(section, given)
    if not _all_round(section) and (given.effective_depth is None or given.tension_area is None):
        return {}
    y, z, area, _ = section.table.T
    bar_radius = float(area @ np.hypot(y, z) / area.sum())
    own_d, walls = circle.diameter / 2 + 2 * bar_radius / math.pi, circle.diameter - (circle.inner_diameter or 0.0)
    d = given.effective_depth or own_d
    bw = given.width or min(_SHEAR_AREA * math.pi * circle.diameter**2 / 4 / d, walls)
    asl = section.steel_area / 2 if given.tension_area is None else given.tension_area
    arm, to_chord = min(given.lever_arm or 0.9 * d, d), d - circle.diameter / 2
    overstated = max(d / own_d, bw / walls, 2 * asl / section.steel_area) > WELL_ABOVE
    room, z_given = (circle.diameter,), bool(given.lever_arm)
    return {face: Web(face, bw, d, arm, asl, room, to_chord, (SENSE[face], 0.0), z_given, overstated) for face in FACES}


def webs_along_y(section: Section, core: Core | None) -> Webs:
    """Of the section turned so that +y is up; of a T, I or L, of its web alone. `bottom` is then the left face."""
    outline, bars = core.outline if core else section.outline, list(section.bars)
    if core and core.overhangs:
        bars = [bar for bar in bars if outline.left < bar.y < outline.right]
    turned_outline, bars = turned(outline, bars)
    off_centre, webs = outline.gross.centroid[0] - section.gross.centroid[0], Webs()
    for face in FACES:
        if web := web_of(turned_outline, bars, face, FROM_THE_SECTION):
            webs[face] = replace(web, chord=web.chord - SENSE[face] * off_centre, toward=(0.0, SENSE[face]))
    return narrowed_along_y(webs, [duct for duct in section.ducts if outline.left < duct.y < outline.right])


@dataclass(frozen=True, slots=True)
class SectionWebs:
    along_z: Webs
    along_y: Webs
    round: bool
    efficiency: float = 1.0
    """Of the link's legs."""
    skew: bool = False
    """The link's sides do not run along y and z, so the same legs carry the shear of both directions."""

    @classmethod
    def of(cls, section: Section, core: Core | None, given: WebOverrides, *, with_y: bool) -> "SectionWebs":
        """A restrained section has none along y, since its chord there could not be verified."""
        if isinstance(section.outline.shape, Circle):
            webs = round_webs(section, section.outline.shape, given)
            return cls(webs, {} if section.axis_held else webs, round=True, efficiency=HOOP_EFFICIENCY)
        along_y = webs_along_y(section, core) if with_y and not section.axis_held else {}
        outline = core.outline if core else section.outline
        skew = core is not None and not _is_square(outline)
        efficiency = HOOP_EFFICIENCY if skew and len(outline.rings[0]) >= _ROUNDED_FROM else 1.0
        return cls(webs_of(section, given), along_y, round=False, efficiency=efficiency, skew=skew)
