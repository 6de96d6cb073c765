"""The horizontal bars of a wall. Their size places the vertical bars, so it is chosen first, and their spacing last."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from domain.detailing.walls import HorizontalBars, check_horizontal_bars
from domain.member.cage.choices import CageChoices, MemberCase
from domain.member.cage.search import Passed
from domain.member.whole.check import check_member
from domain.prepared import Checkpoint


def with_closest(cases: Sequence[MemberCase], choices: CageChoices) -> Iterator[list[MemberCase]]:
    """The cases with each size in turn, from the thinnest, at its closest spacing."""
    for size in choices.diameters_for("wall"):
        bars = HorizontalBars(size, max(choices.bar_spacings[0], size))
        yield [MemberCase(replace(data, horizontal_bars=bars), loads) for data, loads in cases]


def widened(passed: Passed, cases: Sequence[MemberCase], choices: CageChoices, checkpoint: Checkpoint) -> Passed:
    """At the widest spacing that passes too."""
    cage, _, closest = passed
    assert closest
    for spacing in reversed(choices.bar_spacings):
        if spacing <= closest.spacing:
            break
        bars = replace(closest, spacing=spacing)
        if all(check.passed for check in check_horizontal_bars(cage.section, bars)):
            members = ((replace(data, links=cage.links, horizontal_bars=bars), loads) for data, loads in cases)
            checks = [check_member(cage.to_check(), *member, checkpoint=checkpoint) for member in members]
            if all(found.verdict.passed for found in checks):
                return Passed(cage, checks, bars)
    return passed
