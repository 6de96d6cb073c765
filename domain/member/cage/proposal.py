"""A cage that has passed, as the caller gets it."""

from collections.abc import Sequence
from dataclasses import dataclass

from domain.detailing.walls import HorizontalBars
from domain.member.cage.alternatives import Merit
from domain.member.whole.check import MemberCheck
from domain.section import Section
from domain.ultimate.links import Links
from domain.verdict import Check, severity


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class CageProposal:
    section: Section
    """With the cage's `reinforcement`, `cover` and `link_diameter`. It goes into `check_member` as it is."""
    links: Links | None
    horizontal_bars: HorizontalBars | None
    """Of a wall: as the first case gives them, or as found."""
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
