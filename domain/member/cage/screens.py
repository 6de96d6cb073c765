"""Parts of the whole check that are quick by themselves. A cage that fails one would fail the whole."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from domain.detailing.members import Demand
from domain.kernel.records import Array
from domain.member.cage.choices import MemberCase
from domain.member.cage.knapsack import Condition
from domain.member.cage.lessons.service import service_lessons
from domain.member.cage.lessons.shear import shear_lessons
from domain.member.cage.lessons.strength import bending_lesson
from domain.member.cage.lessons.summed import summed_lessons
from domain.member.cage.lessons.tried import LIFTED, Tried
from domain.member.whole.check import check_ultimate_loads
from domain.member.whole.forces import Forces
from domain.member.whole.over_loads import OverLoads, buckled, utilisations
from domain.member.whole.service import ServiceLoads, creep_coefficient
from domain.member.whole.shear_torsion import BUCKLES
from domain.member.whole.slender import LongTerm, Slender
from domain.member.whole.ultimate import under_code
from domain.prepared import Checkpoint, Prepared
from domain.section import Section
from domain.ultimate.stretched import Indices
from domain.verdict import Check, passes, verdict

Failure = tuple[Check | None, list[Condition]]


class Screens:
    """Of one case."""

    def __init__(self, section: Section, case: MemberCase, checkpoint: Checkpoint) -> None:
        self.data, self._loads, self.checkpoint = case.data, case.loads, checkpoint
        self.forces = Forces.of(section, case.loads)
        self.phi = creep_coefficient(section, case.data)
        self._long_term = LongTerm(self.phi, self.forces.of_kinds("quasi_permanent"))
        self._groups = self.forces.of_kinds("ultimate", "seismic"), self.forces.of_kinds("accidental")
        centred = section.with_bars(section.reinforcement, reference_point=None)
        compression = float(-self._groups[0].n.min(initial=0.0))
        self.demand = replace(Demand.of(centred, self.forces.rows), compression=compression)

    def _rows(self, section: Section, forces: Forces) -> tuple[Array, Indices]:
        """Those to verify, and the place of each one's load."""
        slender, places = Slender.of(section, self.data, forces, self._long_term), np.arange(len(forces))
        ends, at_ends = forces.other_ends
        if slender is None:
            return np.vstack((forces.rows, at_ends)), np.append(places, ends)
        own = slender.compressed >= 0
        rows = np.vstack((slender.runs.reshape(-1, 3), forces.rows[~own], at_ends))
        return rows, np.concatenate((np.tile(places[own], len(slender.runs)), places[~own], ends))

    def _used(self, prepared: Prepared, rows: Array) -> Array:
        return utilisations(prepared, rows, self.checkpoint, capped=self.data.minimum_eccentricity)

    def _slender(
        self, tried: Tried, section: Section, prepared: Prepared, load: Forces, row: Array
    ) -> Iterator[Condition]:
        """The second-order moment changes with the steel, so the lesson is for cages with not much more of it."""
        capped, space = self.data.minimum_eccentricity, tried.space
        used, first_order = self._used(prepared, np.vstack((row, load.rows))).tolist()
        if first_order > 1:
            yield bending_lesson(tried, prepared, load.rows[0], first_order, capped=capped)
        reach = 1.2 if used < 1.15 else 1.6
        richer = section.with_areas([reach * bar.area for bar in section.bars])
        eased = min(float(self._used(prepared, self._rows(richer, load)[0]).max()), used)
        relief = 0.0 if np.isinf(used) else used - eased + 0.12 * max(used - first_order, 0.0)
        beyond = space.area > reach * tried.picked(space.area)
        terms = relief * (tried.differs & ~space.is_links) + LIFTED * beyond + 0.003 * tried.further_out
        yield bending_lesson(tried, prepared, row, used, capped=capped, relief=terms)

    def in_bending(self, tried: Tried) -> Failure | None:
        """Under N and M, with their second-order moments. There is a lesson from the worst load of each sense of My."""
        for forces, accidental in zip(self._groups, (False, True), strict=True):
            if not len(forces):
                continue
            section = tried.cage.section
            if accidental:
                section = under_code(section, section.code.in_situation("accidental"))
            prepared = replace(section.prepared, reference_point=None) if section.reference_point else section.prepared
            rows, places = self._rows(section, forces)
            used = self._used(prepared, rows)
            if passes(used).all():
                continue
            worst, lessons = int(used.argmax()), list[Condition]()
            opposed = np.where(rows[:, 1] * np.sign(rows[worst, 1]) < 0, used, 0.0)
            for i in [worst] if self.data.is_upright or passes(opposed).all() else [worst, int(opposed.argmax())]:
                if self.data.slenderness and rows[i, 0] < 0:
                    lessons += self._slender(tried, section, prepared, forces.take(places[[i]]), rows[i])
                else:
                    capped = self.data.minimum_eccentricity
                    lessons.append(bending_lesson(tried, prepared, rows[i], float(used[i]), capped=capped))
            return OverLoads("bending", "6.1", forces.index[places], used, {BUCKLES: buckled(rows)}).worst(), lessons
        return None

    def in_the_truss(self, tried: Tried, suspects: list[int]) -> Failure | None:
        """Shear, torsion and the chords under these loads."""
        data, forces = replace(self.data, links=tried.cage.links), self.forces.take(np.array(suspects))
        groups = check_ultimate_loads(tried.cage.section, data, forces, self._long_term, self.checkpoint)
        worst = verdict(check for loads in groups for each in loads.checks if (check := each.worst()))
        if worst.passed:
            return None
        return worst.governing, [
            each for loads in groups for each in (*shear_lessons(tried, loads), *summed_lessons(tried, loads))
        ]

    def in_service(self, tried: Tried, suspects: list[int]) -> Failure | None:
        forces = self.forces.take(np.array(suspects))
        loads = ServiceLoads.of(tried.cage.section, self.data, self._loads, forces, self.phi, self.checkpoint)
        failed = [check for check in loads.checked.checks if not check.passed and check.load is not None]
        return (loads.among_all(failed[0]), list(service_lessons(tried, loads.checked))) if failed else None
