"""From a member's forces to cages that pass its whole check."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from domain.errors import InputError
from domain.geometry.reinforcement import Bar, Layer, Tendon
from domain.member.cage.alternatives import alternatives, merits
from domain.member.cage.buildable import spaces
from domain.member.cage.choices import ANY_CAGE, CageChoices, MemberCase
from domain.member.cage.enlarging import Growth, enlarged, fewest_steps, growths, most_steps
from domain.member.cage.examiner import Examiner
from domain.member.cage.horizontal import CURED_BY_THICKER, as_one_set, mass_of, widened, with_closest
from domain.member.cage.obstacle import Obstacle, find_obstacle
from domain.member.cage.proposal import CageProposal
from domain.member.cage.search import CutShortError, Effort, Passed, Search
from domain.member.whole.given import MemberData, MemberLoad
from domain.prepared import Checkpoint, carry_on
from domain.section import Section

EFFORT = 1500
"""For the lightest cage, and twice more for a larger section. A cage costs 1, and 5 more if it fails late."""


@dataclass(frozen=True, slots=True, kw_only=True)
class CageDesign:
    proposals: Sequence[CageProposal] = ()
    """The lightest first."""
    obstacle: Obstacle | None = None
    """Where no cage exists."""
    enlarged: CageProposal | None = None
    """The lightest cage in the least larger section that has one, where none exists in the given one.

    With `cut_short`, a smaller one may have a cage too.
    """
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

    def _searches(self, section: Section, *, crowded: bool) -> Iterator[Search]:
        """Each is for when the one before has been run, and has found nothing."""
        for cases in with_closest(self.cases, self.choices) if self._finds_horizontal_bars else [self.cases]:
            examiners, failed = [Examiner(case, self.checkpoint) for case in cases], set[str]()
            for space in spaces(section, cases, self.choices, crowded=crowded):
                yield (search := Search(space, examiners, self.checkpoint))
                failed.update(check.name for _, checks in search.failures for check in checks)
            if failed.isdisjoint(CURED_BY_THICKER):
                return

    def lightest(
        self, section: Section, effort: Effort, crowding: Sequence[bool] = (False, True)
    ) -> tuple[Search, Passed | None]:
        """With no cage, the last search that had one to try."""
        searches = []
        for crowded in crowding:
            for search in self._searches(section, crowded=crowded):
                if passed := search.lightest(effort):
                    return search, passed
                searches.append(search)
        return next((search for search in reversed(searches) if search.failures), searches[-1]), None

    def proposals(self, section: Section, cages: list[Passed]) -> list[CageProposal]:
        """`section` is as it was given. The lightest cage comes first."""
        if self._finds_horizontal_bars:
            cages = [widened(each, self.cases, self.choices, self.checkpoint) for each in cages]
        joined = [
            as_one_set(each, self.cases, self.choices, self.checkpoint)
            if section.link_diameter in (0.0, each.cage.section.link_diameter)
            else each
            for each in cages
        ]
        # One that was offered for its wide links alone is a near twin, once they have changed.
        count = len(cages[0].cage.section.bars)
        kept = [
            new
            for new, old in zip(joined, cages, strict=True)
            if old is cages[0] or new.cage.links == old.cage.links or len(new.cage.section.bars) < count
        ]
        cages = sorted(kept, key=mass_of)
        return [
            CageProposal(
                section=cage.to_check(), links=cage.links, horizontal_bars=bars, merits=tuple(own), checks=tuple(checks)
            )
            for (cage, checks, bars), own in zip(cages, merits(cages), strict=True)
            if own
        ]

    def _in_larger(
        self, section: Section, growth: Growth, effort: Effort, steps: int, *, crowded: bool
    ) -> Passed | None:
        try:
            larger = section.with_bars((), shape=enlarged(section.outline, growth, steps))
            return self.lightest(larger, effort, [crowded])[1]
        except InputError:
            return None

    def enlarged(self, section: Section, effort: float) -> Iterator[CageProposal]:
        """Ever smaller ones. Tendons, and bars given by their coordinates, would not move with the faces."""
        if section.is_compound or any(isinstance(item, Bar | Layer) for item in self.choices.bars):
            return
        efforts = Effort(effort), Effort(effort)
        for growth in growths(section.outline, self.cases[0].data.kind):
            usual = partial(self._in_larger, section, growth, efforts[0], crowded=False)
            crowded = partial(self._in_larger, section, growth, efforts[1], crowded=True)
            most = most_steps(section.outline, growth)
            if found := fewest_steps(usual, most):
                steps, passed = found
                yield self.proposals(section, [passed])[0]
                while (steps := steps - 1) and (smaller := crowded(steps)):
                    yield self.proposals(section, [smaller])[0]
                return
            if found := fewest_steps(crowded, most):
                yield self.proposals(section, [found[1]])[0]
                return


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
        return CageDesign(proposals=task.proposals(plain, [outcome, *others]))
    design = CageDesign(obstacle=outcome)
    try:
        for larger in task.enlarged(plain, effort) if with_enlarged else ():
            design = replace(design, enlarged=larger)
    except CutShortError:
        return replace(design, cut_short=True)
    return design
