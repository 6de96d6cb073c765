"""From a member's forces to cages that pass its whole check."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from domain.errors import InputError
from domain.geometry.reinforcement import Bar, Layer, Tendon
from domain.member.cage.alternatives import alternatives, merits
from domain.member.cage.buildable import spaces
from domain.member.cage.choices import ANY_CAGE, CageChoices, MemberCase
from domain.member.cage.enlarging import Growth, enlarged, fewest_steps, growths, most_steps
from domain.member.cage.examiner import Examiner
from domain.member.cage.horizontal import widened, with_closest
from domain.member.cage.obstacle import Obstacle, find_obstacle
from domain.member.cage.proposal import CageProposal
from domain.member.cage.search import CutShortError, Effort, Passed, Search
from domain.member.whole.given import MemberData, MemberLoad
from domain.prepared import Checkpoint, carry_on
from domain.section import Section

EFFORT = 1500
"""For the lightest cage, and as much again for a larger section. A cage costs 1, and 5 more if it fails late."""


@dataclass(frozen=True, slots=True, kw_only=True)
class CageDesign:
    proposals: Sequence[CageProposal] = ()
    """The lightest first."""
    obstacle: Obstacle | None = None
    """Where no cage exists."""
    enlarged: CageProposal | None = None
    """The lightest cage in the least larger section that has one, where none exists in the given one."""
    cut_short: bool = False
    """The effort ran out: before any cage was found or ruled out, or else in the search for a larger section."""

    @property
    def feasible(self) -> bool | None:
        """`None` where that is not known."""
        return True if self.proposals else False if self.obstacle else None


@dataclass(frozen=True, slots=True)
class _Task:
    cases: Sequence[MemberCase]
    choices: CageChoices
    checkpoint: Checkpoint

    @property
    def _finds_horizontal_bars(self) -> bool:
        given = any(data.horizontal_bars for data, _ in self.cases)
        return self.choices.horizontal_bars and self.cases[0].data.kind == "wall" and not given

    def lightest(self, section: Section, effort: Effort) -> tuple[Search, Passed | None]:
        for cases in with_closest(self.cases, self.choices) if self._finds_horizontal_bars else [self.cases]:
            examiners = [Examiner(case, self.checkpoint) for case in cases]
            for space in spaces(section, cases, self.choices):
                search = Search(space, examiners, self.checkpoint)
                if passed := search.lightest(effort):
                    return search, passed
        return search, None

    def proposals(self, cages: list[Passed]) -> list[CageProposal]:
        if self._finds_horizontal_bars:
            cages = [widened(each, self.cases, self.choices, self.checkpoint) for each in cages]
        cages = sorted(cages, key=lambda each: each.checks[0].mass)
        return [
            CageProposal(
                section=cage.to_check(), links=cage.links, horizontal_bars=bars, merits=tuple(own), checks=tuple(checks)
            )
            for (cage, checks, bars), own in zip(cages, merits(cages), strict=True)
            if own
        ]

    def _in_larger(self, section: Section, growth: Growth, effort: Effort, steps: int) -> Passed | None:
        try:
            return self.lightest(section.with_bars((), shape=enlarged(section.outline, growth, steps)), effort)[1]
        except InputError:
            return None

    def enlarged(self, section: Section, effort: Effort) -> CageProposal | None:
        """Bars that are given by their coordinates would not move with the faces, nor would tendons and parts."""
        if section.is_compound or any(isinstance(item, Bar | Layer) for item in self.choices.bars):
            return None
        for growth in growths(section.outline, self.cases[0].data.kind):
            attempt = partial(self._in_larger, section, growth, effort)
            if passed := fewest_steps(attempt, most_steps(section.outline, growth)):
                return self.proposals([passed])[0]
        return None


def design_cage(
    section: Section,
    cases: Sequence[tuple[MemberData, Sequence[MemberLoad]]],
    choices: CageChoices = ANY_CAGE,
    *,
    with_alternatives: bool = True,
    with_enlarged: bool = True,
    effort: int = EFFORT,
    checkpoint: Checkpoint = carry_on,
) -> CageDesign:
    """Cages that pass `check_member` in every case: the data and the loads of members of one kind and section.

    The section's bars and the cases' links are replaced; `choices` can fix either. With no cover in the section, it
    follows from the cases' durability. Its tendons stay, and come last in each cage's reinforcement.
    """
    if not cases:
        raise InputError("out_of_range", "Give at least one case.", "cases")
    if len({data.kind for data, _ in cases}) > 1:
        raise InputError("conflicting_fields", "Members that share a cage must be of one kind.", "cases")
    plain = section.with_bars([*section.tendons, *(item for item in choices.bars if isinstance(item, Tendon))])
    choices = replace(choices, bars=[item for item in choices.bars if not isinstance(item, Tendon)])
    for data, _ in cases:
        data.require_covered(plain)
        if data.durability and plain.has_unsized_tendon:
            raise InputError("diameter_missing", "The cover of a tendon needs its diameter. Give it.", "reinforcement")
    task = _Task([MemberCase(*case) for case in cases], choices, checkpoint)
    try:
        search, passed = task.lightest(plain, spent := Effort(effort))
        outcome = passed or find_obstacle(search, spent)
    except CutShortError:
        return CageDesign(cut_short=True)
    if isinstance(outcome, Passed):
        others = list(alternatives(search, outcome)) if with_alternatives else []
        return CageDesign(proposals=task.proposals([outcome, *others]))
    try:
        return CageDesign(obstacle=outcome, enlarged=task.enlarged(plain, Effort(effort)) if with_enlarged else None)
    except CutShortError:
        return CageDesign(obstacle=outcome, cut_short=True)
