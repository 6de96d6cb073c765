"""Cages that are a little heavier than the lightest, and clearly easier to fix."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from domain.kernel.records import Array
from domain.member.cage.knapsack import Condition
from domain.member.cage.search import CutShortError, Effort, Passed, Search

Merit = Literal["lightest", "fewest_bars", "widest_link_spacing", "no_links"]

_HEAVIER = 1.25
"""At most, than the lightest. To be rid of links, a cage may weigh as much again as the lightest on top."""
_FEWER_BARS, _WIDER_LINKS = 0.8, 1.2
"""At least, or the cage is a near twin."""
_EFFORT = 60
"""For each."""


def _bar_count(search: Search) -> Array:
    """Bars at a spacing count by it."""
    space = search.space
    return np.where(space.diameter > 0, space.area / (np.pi / 4 * np.maximum(space.diameter, 1.0) ** 2), 0.0).round(6)


def _best(search: Search, cost: Array, wishes: list[Condition]) -> Passed | None:
    try:
        return search.cheapest(cost, Effort(_EFFORT), wishes)
    except CutShortError:
        return None


def alternatives(search: Search, lightest: Passed) -> Iterator[Passed]:
    """The cage with the fewest bars, and the one with no links or else the widest, where there are such."""
    space, picks, count = search.space, lightest.cage.picks, _bar_count(search)
    mass, bars = float(space.mass[picks].sum()), float(count[picks].sum())
    light = Condition("", -space.mass, -_HEAVIER * mass)
    fewer = Condition("", -count, -min(_FEWER_BARS * bars, bars - 2))
    if fewest := _best(search, space.mass + mass * count, [light, fewer]):
        yield fewest
    links = [each.cage.links for each in (lightest, fewest) if each]
    if None in links:
        return
    bare = space.is_links & ~space.has_links
    if bare.any() and (found := _best(search, space.mass, [Condition("", 1.0 * bare, 1.0), light.eased(mass)])):
        yield found
        return
    spacing, legs = max(each.spacing for each in links if each), space.legs + space.legs_y
    wider = Condition("", space.link_spacing, max(_WIDER_LINKS * spacing, spacing + 50))
    no_more = [Condition("", -count, -bars - 1), Condition("", -legs, -float(legs[picks].sum()))]
    closeness = space.is_links * (space.link_spacing.max() - space.link_spacing) / 25
    if found := _best(search, space.mass + mass * closeness, [light, wider, *no_more]):
        yield found


def merits(cages: list[Passed]) -> list[list[Merit]]:
    """Of cages in order of mass. Among equals, the lighter has the merit."""
    found: list[list[Merit]] = [["lightest"], *([] for _ in cages[1:])]
    if len(cages) > 1:
        bars = (each.cage.section.without_tendons().bars for each in cages)
        counts = [sum(bar.area / (bar.diameter or 1.0) ** 2 for bar in own) for own in bars]
        spacings = [each.cage.links.spacing if each.cage.links else np.inf for each in cages]
        found[int(np.argmin(np.round(counts, 6)))].append("fewest_bars")
        if min(spacings) < max(spacings):
            found[int(np.argmax(spacings))].append("widest_link_spacing" if max(spacings) < np.inf else "no_links")
    return found
