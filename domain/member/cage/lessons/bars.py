"""From the limits on the bars, and from bars that do not fit."""

from collections.abc import Iterator, Sequence

import numpy as np

from domain.kernel.outline import tightest_pair
from domain.kernel.records import Array
from domain.member.cage.knapsack import Condition
from domain.member.cage.lessons.tried import Tried
from domain.member.cage.space import Space
from domain.ultimate.stretched import Indices
from domain.verdict import Check


def misfit(space: Space, picks: Indices, parts: Sequence[int], name: str = "") -> Condition:
    """These parts do not fit together inside these links, or any thicker."""
    terms = np.zeros(len(space.part))
    terms[picks[list(parts)]] = -1.0
    terms[space.is_links & (space.inset >= space.inset[picks[-1]])] = -1.0
    return Condition(name, terms, -float(len(parts)))


def _crowded(tried: Tried) -> Condition:
    section, picks, space = tried.cage.section, tried.cage.picks, tried.space
    first, second, *_ = tightest_pair(section.table, section.spacing.per_diameter, section.spacing.least)
    sources, owners = (section.bars[bar].source for bar in (first, second)), tried.cage.owners
    parts = {owners[source] for source in sources if source < len(owners)}
    if first < 0 or any(space.roles[part] == "side" for part in parts):
        parts = set(range(len(space.roles)))
    return misfit(space, picks, sorted(parts), "clear_distance")


def _cover(tried: Tried, check: Check) -> Condition:
    """A link that lacks cover must be thinner; a bar must be thinner, or lie behind a thicker link."""
    space, cage = tried.space, tried.cage
    if cage.links and cage.section.cover is not None and abs(check.value - cage.section.cover) < 0.2:
        return tried.none_of(check.name, space.link_diameter >= cage.links.diameter)
    thickest = space.part == space.diameter[cage.picks].argmax()
    thicker_links = tried.change(space.link_diameter) > 0
    return tried.one_of(check.name, thickest & (tried.change(space.diameter) < 0), thicker_links)


def _amount(tried: Tried, check: Check) -> Condition:
    space, area, doubt = tried.space, tried.space.area, 0.0
    eased = np.zeros(len(area))
    if check.name == "least_side_steel":
        area, doubt = space.total(space.bar_area * (np.abs(space.bar_y) > space.site.outline.width / 8)) / 2, 0.5
    elif check.name == "least_face_steel":
        area, doubt = area * check.value / tried.sum(area), 0.1
    elif check.face and check.bound == "min":
        # The limit changes with d.
        area, eased = tried.chord_area(check.face), 1.2 * np.abs(tried.deeper(check.face))
    elif check.face:
        area = space.total(space.bar_area * space.in_half(check.face))
    sense = (1.0 if check.bound == "min" else -1.0) / check.limit
    return tried.estimate(check.name, sense * area, sense * (check.limit - check.value), eased, doubt)


def _pitch(tried: Tried, check: Check) -> Condition:
    space = tried.space
    own = space.of_role(check.face or "", "all_round", "given")
    pitch: Array = np.maximum(space.pitch_y, space.pitch_z)
    if all(bar.spacing for bar in tried.cage.section.bars) and "given" not in space.roles:
        return tried.none_of(check.name, own & (pitch > check.limit))
    return tried.one_of(
        check.name, (own & (tried.change(space.count) > 0)), tried.differs & space.of_role("top_flange")
    )


def bar_lessons(tried: Tried, checks: Sequence[Check]) -> Iterator[Condition]:
    space = tried.space
    for check in checks:
        if check.passed:
            continue
        if check.name == "clear_distance":
            yield _crowded(tried)
        elif check.name in ("cover", "bond_cover", "link_bond_cover"):
            yield _cover(tried, check)
        elif check.name.endswith("_steel") and check.unit == "mm2" and check.limit > 0:
            yield _amount(tried, check)
        elif check.name == "horizontal_steel":
            yield Condition(check.name, -space.area, -tried.sum(space.area) * check.value / check.limit)
        elif check.name in ("horizontal_spacing", "least_width", "tendon_spacing"):
            yield tried.none_of(check.name, space.is_links)
        elif check.name in ("slab_spacing", "wall_spacing"):
            yield _pitch(tried, check)
        elif check.name == "least_diameter":
            yield tried.none_of(check.name, (space.diameter > 0) & (space.diameter < check.limit))
            yield tried.one_of(check.name, tried.change(space.diameter) > 0)
        elif check.name in ("corner_bars", "least_bar_count"):
            yield tried.one_of(check.name, tried.differs & ~space.is_links)
