"""The links and bars that torsion asks for, 9.2.3."""

import math

import numpy as np

from domain.geometry.core import Core
from domain.geometry.corners import corner_bars, outer_bars, sides_of, whole_ring
from domain.geometry.fit import axis_distances
from domain.section import Section
from domain.ultimate.links import Links
from domain.ultimate.tube import Tube
from domain.verdict import Check, unmade

GREATEST_BAR_SPACING = 350.0


def check_torsion_links(tube: Tube, links: Links, d: float) -> Check:
    return Check("link_spacing", links.spacing, min(tube.u / 8, 0.75 * d, tube.least_width), "max", "mm", "9.2.3(3)")


def check_torsion_bars(section: Section, core: Core) -> Check:
    """The widest gap between the bars round the closed link, which has one in each corner."""
    name, clause = "torsion_bar_spacing", "9.2.3(4)"
    if any(bar.smeared for bar in section.bars):
        return unmade(name, clause, "Layers and rows by spacing place no bars round a link. Give rows by count.")
    table, sides = core.table_of(section.outline, section.table), sides_of(core.outline)[0]
    in_corners = corner_bars(sides, table) if len(table) >= 3 else []
    farthest = max((distance for _, distance in in_corners), default=0.0)
    if len(table) < 3 or farthest > 2 * axis_distances(core.outline, table).min():
        return unmade(name, clause, "A corner of the closed link has no bar. Put one in each corner of the web.")
    ring = whole_ring(sides)
    own = table[outer_bars(ring, table)]
    ordered = own[np.argsort(ring.places(own)), :2].tolist()
    widest = max(math.dist(bar, ordered[i - 1]) for i, bar in enumerate(ordered))
    return Check(name, widest, GREATEST_BAR_SPACING, "max", "mm", clause)
