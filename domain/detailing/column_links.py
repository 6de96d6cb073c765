"""The links of columns, 9.5.3, and of heavily reinforced walls, 9.6.4."""

from typing import Literal

import numpy as np

from domain.code.columns import s_cl_tmax
from domain.detailing.walls import thickness
from domain.errors import Note
from domain.geometry.core import core_of, least_width
from domain.geometry.corners import OutlineSide, corner_bars, outer_bars, sides_of
from domain.kernel.records import Array
from domain.section import Section
from domain.ultimate.links import Links
from domain.verdict import Check, unmade

ColumnZone = Literal["middle", "end", "lap"]

HELD_WITHIN = 150.0
"""9.5.3(6)."""
_NO_BAR_SIZES = "A layer has no diameter. Give the bars."


def _lesser_dimension(section: Section) -> float:
    """Of an L, T or I, the mean thickness of its limbs."""
    core = core_of(section.outline)
    return least_width(section.outline) if core and not core.overhangs else thickness(section.outline)


def greatest_spacing(section: Section, zone: ColumnZone) -> float:
    """9.5.3(3) and (4), for bars that all have a diameter."""
    diameters = [bar.diameter or 0.0 for bar in section.bars]
    spacing = s_cl_tmax(section.code, min(diameters), _lesser_dimension(section))
    return 0.6 * spacing if zone == "end" or (zone == "lap" and max(diameters) > 14) else spacing


def closer_at_ends(section: Section) -> Note:
    closer = greatest_spacing(section, "end")
    message = (
        f"Near a beam or slab, and at laps of bars over 14 mm, links are at most {closer:.0f} mm apart. This "
        "section is checked as one between those; `column_zone` names another."
    )
    return Note("closer_links_at_ends", message, "9.5.3(4)")


def _spread_holds(places: list[float], ends: list[float], spare: int, reach: float) -> list[float] | None:
    """The fewest places that leave none farther than `reach` from a held one; `None` if they are more than `spare`."""
    held: list[float] = []
    for place in places:
        if all(abs(place - other) > reach for other in (*ends, *held[-1:])):
            if len(held) == spare:
                return None
            held.append(max(other for other in places if other <= place + reach))
    return held


def _held_along(side: OutlineSide, table: Array, corners: list[int], spare: int) -> list[int]:
    """The bars along a side that its inner legs do best to hold."""
    own = outer_bars(side, table)
    places = dict(zip(side.places(table[own]).tolist(), own.tolist(), strict=True))
    ends, ordered = [place for place, bar in places.items() if bar in corners], sorted(places)
    best, low, high = list[float](), 0.0, side.length
    while high - low > 0.01:
        reach = (low + high) / 2
        if (held := _spread_holds(ordered, ends, spare, reach)) is None:
            low = reach
        else:
            best, high = held, reach
    return [places[place] for place in best]


def farthest_from_a_hold(section: Section, links: Links) -> float:
    """With the legs at their best places. `legs` hold bars of the top and bottom, and `legs_y` of the sides.

    A hoop holds the bars that line it.
    """
    table, rings = section.table, sides_of(section.outline)
    corners = [bar for bar, _ in corner_bars(rings[0], table)]
    held = list(corners)
    for side in (side for ring in rings for side in ring):
        if not side.turn:
            held += outer_bars(side, table).tolist()
        elif (spare := (links.legs if side.runs_along_y else links.legs_y) - 2) > 0:
            held += _held_along(side, table, corners, spare)
    gaps = table[:, None, :2] - table[sorted(set(held)), :2]
    return float(np.hypot(gaps[..., 0], gaps[..., 1]).min(axis=1).max())


def _bar_restraint(section: Section, links: Links, *, wall: bool) -> Check:
    if min(links.legs, links.legs_y) < 2:
        reason = "Bars in corners need a closed link. Give at least two legs each way."
    elif section.has_layer or (not wall and any(bar.smeared for bar in section.bars)):
        reason = "Layers and rows by spacing do not say where the bars are. Give rows by count, or a perimeter."
    else:
        return Check("bar_restraint", farthest_from_a_hold(section, links), HELD_WITHIN, "max", "mm", "9.5.3(6)")
    return unmade("bar_restraint", "9.5.3(6)", reason)


def check_column_links(section: Section, links: Links | None, zone: ColumnZone, *, wall: bool) -> list[Check]:
    if not all(bar.diameter for bar in section.bars):
        return [unmade("link_diameter", "9.5.3(1)", _NO_BAR_SIZES)]
    least = max(6.0, max(bar.diameter or 0.0 for bar in section.bars) / 4)
    checks = [Check("link_diameter", links.diameter if links else 0.0, least, "min", "mm", "9.5.3(1)")]
    if links:
        clause = "9.5.3(3)" if zone == "middle" else "9.5.3(4)"
        checks.append(Check("link_spacing", links.spacing, greatest_spacing(section, zone), "max", "mm", clause))
        checks.append(_bar_restraint(section, links, wall=wall))
    return checks
