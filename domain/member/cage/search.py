"""Tries the cheapest cage that no lesson rules out, until one passes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from domain.detailing.walls import HorizontalBars
from domain.errors import InputError
from domain.kernel.records import Array
from domain.member.cage.buildable import buildable
from domain.member.cage.examiner import Examiner, Outcome
from domain.member.cage.knapsack import Condition, cheapest
from domain.member.cage.lessons.bars import misfit
from domain.member.cage.lessons.links import too_many_legs
from domain.member.cage.lessons.tried import Tried
from domain.member.cage.space import Cage, MisfitError, Space
from domain.member.whole.check import MemberCheck
from domain.prepared import Checkpoint
from domain.ultimate.stretched import Indices
from domain.verdict import Check

WHOLE_CHECK = 5
"""Its effort, in that of a screen."""
_NUMBERS_A_SCREEN = 500_000
"""Choosing the next cage costs effort too."""
_SECOND_THOUGHTS, _SLACK = 3, 0.02
"""Where the lessons leave nothing, so many cages are tried that the estimates rule out by no more than this."""


class CutShortError(Exception):
    """The effort that was allowed is spent."""


@dataclass(slots=True)
class Effort:
    left: float

    def spend(self, amount: float) -> None:
        self.left -= amount
        if self.left < 0:
            raise CutShortError


class Passed(NamedTuple):
    cage: Cage
    checks: list[MemberCheck]
    """Of each case."""
    horizontal_bars: HorizontalBars | None = None


class Failed(NamedTuple):
    case: int
    checks: list[Check]


class Search:
    def __init__(self, space: Space, examiners: Sequence[Examiner], checkpoint: Checkpoint) -> None:
        self.space, self.checkpoint = space, checkpoint
        self._examiners = list(enumerate(examiners))
        self.conditions = buildable(space) if all(map(len, space.parts)) else []
        self.failures: list[Failed] = []

    def _learn(self, case: int, outcome: Outcome) -> None:
        self.conditions += [lesson for lesson in outcome.lessons if np.isfinite(lesson.terms.sum() + lesson.need)]
        if outcome.failed:
            self.failures.append(Failed(case, outcome.failed))
            self._examiners.sort(key=lambda pair: pair[0] != case)

    def _built(self, picks: Indices) -> Tried | None:
        try:
            return Tried(self.space, self.space.build(picks))
        except InputError as error:
            parts = [error.part] if isinstance(error, MisfitError) else range(len(picks) - 1)
            self.conditions.append(misfit(self.space, picks, parts))
            return None

    def attempt(self, picks: Indices, effort: Effort, *, screened: bool = True) -> Passed | None:
        """No cage is tried twice."""
        self.checkpoint()
        effort.spend(1)
        self.conditions.append(Condition("", self.space.differs(picks).astype(np.float64), 1.0))
        if (tried := self._built(picks)) is None:
            return None
        for case, examiner in self._examiners if screened else ():
            if outcome := examiner.screen(tried):
                self._learn(case, outcome)
                return None
        found = {}
        for case, examiner in list(self._examiners):
            try:
                outcome = examiner.check(tried)
            except InputError as error:
                if error.path[:1] != ("links",) or self.space.link_options.given:
                    raise
                self.conditions.append(too_many_legs(tried, ""))
                return None
            self._learn(case, outcome)
            if outcome.found is None:
                effort.spend(WHOLE_CHECK)
                return None
            found[case] = outcome.found
        return Passed(
            tried.cage, [found[case] for case in sorted(found)], dict(self._examiners)[0].case.data.horizontal_bars
        )

    def candidates(
        self, conditions: Sequence[Condition], effort: Effort, cost: Array | None = None, at_least: float = 0.0
    ) -> Indices:
        """The cheapest that meet the conditions; by default in mass."""

        def spend(numbers: int) -> None:
            self.checkpoint()
            effort.spend(numbers / _NUMBERS_A_SCREEN)

        return cheapest(self.space.parts, self.space.mass if cost is None else cost, conditions, spend, at_least)

    def cheapest(self, cost: Array, effort: Effort, wishes: Sequence[Condition] = ()) -> Passed | None:
        reached = 0.0
        while len(pool := self.candidates([*self.conditions, *wishes], effort, cost, reached)):
            while len(pool):
                known, reached = len(self.conditions), float(cost[pool[0]].sum())
                if passed := self.attempt(pool[0], effort):
                    return passed
                for condition in self.conditions[known:]:
                    pool = pool[condition.holds(pool)]
        return None

    def lightest(self, effort: Effort) -> Passed | None:
        if passed := self.cheapest(self.space.mass, effort):
            return passed
        for _ in range(_SECOND_THOUGHTS):
            eased = [each.eased(_SLACK) if each.is_estimate else each for each in self.conditions]
            pool = self.candidates(eased, effort)
            if not len(pool):
                break
            if passed := self.attempt(pool[0], effort):
                return passed
        return None
