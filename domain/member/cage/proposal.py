"""A cage that has passed, as the caller gets it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from domain.detailing.walls import HorizontalBars, check_horizontal_bars
from domain.member.cage.alternatives import Merit
from domain.member.cage.choices import CageChoices, MemberCase
from domain.member.cage.search import Passed
from domain.member.whole.check import MemberCheck, check_member
from domain.prepared import Checkpoint
from domain.section import Section
from domain.ultimate.links import Links
from domain.verdict import Check, severity


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class CageProposal:
    section: Section
    """With the cage's `reinforcement`, `cover` and `link_diameter`."""
    links: Links | None
    horizontal_bars: HorizontalBars | None
    """For a wall that was given none. It passes with them too; `mass` and `checks` are without them."""
    merits: Sequence[Merit]
    checks: Sequence[MemberCheck]
    """Of each case. All have passed."""

    @property
    def mass(self) -> float:
        """In kg a metre."""
        return self.checks[0].mass

    @property
    def governing(self) -> tuple[int, Check]:
        """The most utilised check of resistance or service, after the index of its case."""
        worst = [(case, check) for case, found in enumerate(self.checks) for check in found.resistance]
        return max(worst, key=lambda pair: severity(pair[1]))

    @property
    def utilisation(self) -> float:
        return severity(self.governing[1])


def _horizontal_bars(
    passed: Passed, cases: Sequence[MemberCase], choices: CageChoices, checkpoint: Checkpoint
) -> HorizontalBars | None:
    """The lightest that are no thicker than the vertical bars, unless only thicker ones do."""
    _, section, links, _ = passed.cage
    if cases[0].data.kind != "wall" or any(data.horizontal_bars for data, _ in cases):
        return None
    thickest = max(bar.diameter or 0.0 for bar in section.bars)
    sizes = choices.diameters_for("wall")
    options = [HorizontalBars(size, pitch) for size in sizes for pitch in choices.bar_spacings if pitch >= size]
    for bars in sorted(options, key=lambda bars: (bars.diameter > thickest, bars.area_per_length, -bars.spacing)):
        if all(check.passed for check in check_horizontal_bars(section, bars)) and all(
            check_member(
                section, replace(data, links=links, horizontal_bars=bars), loads, checkpoint=checkpoint
            ).verdict.passed
            for data, loads in cases
        ):
            return bars
    return None


def proposal_of(
    passed: Passed, merits: Sequence[Merit], cases: Sequence[MemberCase], choices: CageChoices, checkpoint: Checkpoint
) -> CageProposal:
    return CageProposal(
        section=passed.cage.section,
        links=passed.cage.links,
        horizontal_bars=_horizontal_bars(passed, cases, choices, checkpoint),
        merits=tuple(merits),
        checks=tuple(passed.checks),
    )
