"""Holds cages against one case: first by the quick parts of its check, then by the whole."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from domain.detailing.limits import check_limits
from domain.member.cage.choices import MemberCase
from domain.member.cage.knapsack import Condition
from domain.member.cage.lessons.bars import bar_lessons
from domain.member.cage.lessons.links import LinkLessons
from domain.member.cage.lessons.service import service_lessons, span_lesson
from domain.member.cage.lessons.shear import shear_lessons
from domain.member.cage.lessons.strength import bending_lesson
from domain.member.cage.lessons.summed import summed_lessons
from domain.member.cage.lessons.tried import Tried
from domain.member.cage.screens import Screens
from domain.member.whole.check import MemberCheck, check_member
from domain.member.whole.deflection import stretched_face
from domain.member.whole.given import MemberLoad
from domain.member.whole.shear_torsion import HELD_ALONG_Y, NO_TUBE
from domain.prepared import Checkpoint
from domain.serviceability.service_check import DEMAND_UNMET
from domain.verdict import Check, passes, severity

FEW_LOADS = 100
"""Of more, the search works with the extreme ones and those that have failed a cage."""
_NO_CAGE_HELPS = (NO_TUBE, HELD_ALONG_Y, DEMAND_UNMET.message)


class Outcome(NamedTuple):
    failed: list[Check]
    """With the indices of the case's own loads."""
    lessons: list[Condition]
    found: MemberCheck | None
    """The whole check under all loads, if it passes."""


def _extreme(loads: Sequence[MemberLoad]) -> list[int]:
    """In each combination, those with the least and the greatest of each force."""
    if len(loads) <= FEW_LOADS:
        return list(range(len(loads)))
    kinds, *columns = zip(*loads, strict=True)
    table, names, chosen = np.nan_to_num(np.array(columns, np.float64)), np.array(kinds), set[int]()
    for kind in set(kinds):
        own = np.flatnonzero(names == kind)
        chosen.update(own[table[:, own].argmax(axis=1)].tolist(), own[table[:, own].argmin(axis=1)].tolist())
    return sorted(chosen)


class Examiner:
    def __init__(self, case: MemberCase, checkpoint: Checkpoint) -> None:
        self.case, self.checkpoint = case, checkpoint
        self._working = _extreme(case.loads)
        self._screen: Screens | None = None
        self._in_service: list[int] = []
        """The places, among the working loads, of those that have failed a cage."""
        self._in_the_truss: list[int] = []

    def _loads(self) -> list[MemberLoad]:
        return [self.case.loads[i] for i in self._working]

    def _among_all(self, check: Check) -> Check:
        return check if check.load is None else replace(check, load=self._working[check.load])

    def screen(self, tried: Tried) -> Outcome | None:
        """`None` if the quick parts hold."""
        section, data = tried.cage.section, self.case.data
        screen = self._screen = self._screen or Screens(section, MemberCase(data, self._loads()), self.checkpoint)
        failed = [check for check in check_limits(section, data.kind, screen.demand) if not check.passed]
        if failed:
            return Outcome(failed, list(bar_lessons(tried, failed)), None)
        failure = screen.in_bending(tried)
        if not failure and self._in_service:
            failure = screen.in_service(tried, self._in_service)
        if not failure and self._in_the_truss:
            failure = screen.in_the_truss(tried, self._in_the_truss)
        return Outcome([self._among_all(failure[0])], failure[1], None) if failure and failure[0] else None

    def _lessons(self, tried: Tried, found: MemberCheck) -> Iterator[Condition]:
        data = self.case.data
        for check in found.resistance:
            if check.reason in _NO_CAGE_HELPS:
                yield Condition(check.name, np.zeros(len(tried.space.part)), 1.0)
            elif check.name == "span_depth" and not check.passed and found.span_depth and data.span:
                yield span_lesson(tried, found.span_depth, stretched_face(data.span))
        for loads in found.ultimate_loads:
            used, capped = loads.checks[0].utilisation, data.minimum_eccentricity
            if not passes(used).all() and not loads.slender:
                row = loads.design_rows[used.argmax()]
                yield bending_lesson(tried, loads.setting.prepared, row, float(used.max()), capped=capped)
            yield from shear_lessons(tried, loads)
            yield from summed_lessons(tried, loads)
        yield from service_lessons(tried, found.service_loads.checked)
        yield from bar_lessons(tried, found.detailing)
        yield from LinkLessons(tried, data, found)

    def check(self, tried: Tried) -> Outcome:
        section, data = tried.cage.to_check(), replace(self.case.data, links=tried.cage.links)
        found = check_member(section, data, self._loads(), checkpoint=self.checkpoint)
        if found.verdict.passed and len(self._working) < len(self.case.loads):
            found = check_member(section, data, self.case.loads, checkpoint=self.checkpoint)
            if not found.verdict.passed:
                failed = [check for check in found.checks if not check.passed]
                named = {check.load for check in failed if check.load is not None}
                new = sorted(named.difference(self._working))
                self._working += new or sorted(set(range(len(self.case.loads))).difference(self._working))
                self._screen = None
                return Outcome(failed, list(self._lessons(tried, found)), None)
        if found.verdict.passed:
            return Outcome([], list(LinkLessons(tried, data, found)), found)
        failed = sorted((check for check in found.checks if not check.passed), key=severity, reverse=True)
        in_service = {check.load for check in failed if check.load is not None} & set(found.service_loads.index)
        self._in_service = sorted(in_service.union(self._in_service))
        # A member with nothing else to check gains nothing from a screen of its truss.
        if found.service_loads.index or found.span_depth:
            for loads in found.ultimate_loads:
                own = loads.forces.index[~passes(loads.utilisation)].tolist()
                self._in_the_truss = sorted({*own, *self._in_the_truss})
        return Outcome([self._among_all(check) for check in failed], list(self._lessons(tried, found)), None)
