"""The horizontal bars of a wall. Their size places the vertical bars, so it is chosen first, and their spacing last."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from domain.detailing.mass import mass_per_metre
from domain.detailing.walls import HorizontalBars, check_horizontal_bars
from domain.geometry.shapes import Rectangle
from domain.member.cage.choices import CageChoices, MemberCase
from domain.member.cage.search import Passed
from domain.member.cage.space import Cage
from domain.member.whole.check import check_member
from domain.prepared import Checkpoint
from domain.ultimate.links import Links

CURED_BY_THICKER = ("horizontal_steel", "cover", "bond_cover")
"""Where none of these checks has failed, thicker horizontal bars would only take room."""


def with_closest(cases: Sequence[MemberCase], choices: CageChoices) -> Iterator[list[MemberCase]]:
    """The cases with each size in turn, from the thinnest, at its closest spacing."""
    for size in choices.diameters_for("wall"):
        bars = HorizontalBars(size, max(choices.bar_spacings[0], size))
        yield [MemberCase(replace(data, horizontal_bars=bars), loads) for data, loads in cases]


def mass_of(passed: Passed) -> float:
    return mass_per_metre(passed.cage.to_check(), passed.cage.links, passed.horizontal_bars)


def _checked(cage: Cage, bars: HorizontalBars, cases: Sequence[MemberCase], checkpoint: Checkpoint) -> Passed | None:
    if not all(check.passed for check in check_horizontal_bars(cage.section, bars)):
        return None
    members = ((replace(data, links=cage.links, horizontal_bars=bars), loads) for data, loads in cases)
    checks = [check_member(cage.to_check(), *member, checkpoint=checkpoint) for member in members]
    return Passed(cage, checks, bars) if all(found.verdict.passed for found in checks) else None


def _shared_spacings(size: float, cases: Sequence[MemberCase], choices: CageChoices) -> set[float]:
    """Those at which bars of this size are allowed both as horizontal bars and as links."""
    if given := {data.horizontal_bars for data, _ in cases if data.horizontal_bars}:
        bars = given.pop()
        spacings = {bars.spacing} if bars.diameter == size and not given else set()
    else:
        in_stock = size in choices.diameters_for("wall")
        spacings = set(choices.bar_spacings) if in_stock else set()
        if not isinstance(choices.links, Links):
            spacings &= set(choices.link_spacings) if size in choices.link_diameters else set()
    if isinstance(links := choices.links, Links):
        spacings &= {links.spacing} if links.diameter == size else set()
    return {spacing for spacing in spacings if spacing > size}


def as_one_set(passed: Passed, cases: Sequence[MemberCase], choices: CageChoices, checkpoint: Checkpoint) -> Passed:
    """Under shear in the wall's plane, the horizontal bars are its links too, if that passes and is no heavier."""
    cage, outline = passed.cage, passed.cage.section.outline
    in_plane = any(load.vy if outline.width > outline.height else load.vz for _, loads in cases for load in loads)
    if not (in_plane and cage.links and passed.horizontal_bars and isinstance(outline.shape, Rectangle)):
        return passed
    size = cage.section.link_diameter
    for spacing in sorted(_shared_spacings(size, cases, choices), reverse=True):
        links, bars = replace(cage.links, diameter=size, spacing=spacing), HorizontalBars(size, spacing)
        if mass_per_metre(cage.section, links, bars) > mass_of(passed):
            break
        if found := _checked(cage._replace(links=links), bars, cases, checkpoint):
            return found
    return passed


def widened(passed: Passed, cases: Sequence[MemberCase], choices: CageChoices, checkpoint: Checkpoint) -> Passed:
    """At the widest spacing that passes too."""
    cage, _, closest = passed
    assert closest
    for spacing in reversed(choices.bar_spacings):
        if spacing <= closest.spacing:
            break
        if found := _checked(cage, replace(closest, spacing=spacing), cases, checkpoint):
            return found
    return passed
