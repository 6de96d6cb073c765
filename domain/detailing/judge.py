"""Holds candidate bars against the limits and the loads."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from domain.detailing.limits import check_limits
from domain.detailing.members import Demand, Member, likely_member
from domain.errors import InputError
from domain.geometry.reinforcement import FACES, Face, Reinforcement, Row, Tendon
from domain.kernel.records import Array
from domain.prepared import Checkpoint, Prepared
from domain.section import Section
from domain.ultimate.verification import verify_prepared
from domain.verdict import Check, worst_load

FIXING = 60.0
"""The labour on one bar, in mm² of steel. A slab's bars count half."""


@dataclass(frozen=True, slots=True)
class Proposal:
    section: Section
    """The design's section with these bars as its `reinforcement`."""
    utilisation: float
    detailing: list[Check]

    @property
    def cost(self) -> float:
        """The steel's area, plus an allowance for fixing each bar, and 4 % for each further row at a face."""
        rows = [item.face for item in self.section.reinforcement if isinstance(item, Row)]
        fixing = sum(FIXING / 2 if bar.smeared else FIXING for bar in self.section.bars)
        return self.section.steel_area * (1 + 0.04 * (len(rows) - len(set(rows)))) + fixing


@dataclass(slots=True, kw_only=True)
class Judge:
    """Loads that have failed one candidate are tried first on the next."""

    section: Section
    loads: Array
    demand: Demand
    member: Member
    also_as_guessed: bool
    """With no member named, a verification will guess one from the bars, so those limits should hold as well."""
    minimum_eccentricity: bool
    checkpoint: Checkpoint
    suspects: list[int]

    def build(self, items: Sequence[Reinforcement]) -> Section | None:
        """With the section's tendons after the bars."""
        self.checkpoint()
        bars = (item for item in items if not isinstance(item, Tendon))
        try:
            return self.section.with_bars((*bars, *self.section.tendons))
        except InputError:
            return None

    def faults(self, section: Section) -> list[Check]:
        members = {self.member, likely_member(section, self.demand)} if self.also_as_guessed else {self.member}
        checks = (check for member in sorted(members) for check in check_limits(section, member, self.demand))
        return [check for check in checks if not check.passed]

    def usage(self, prepared: Prepared, loads: Array) -> Array:
        capped = self.minimum_eccentricity
        return verify_prepared(
            prepared, loads, minimum_eccentricity=capped, resistance=False, checkpoint=self.checkpoint
        ).utilisation

    def worst(self, section: Section) -> tuple[Check, int]:
        """The most utilised load, or any that fails, and its index."""
        if self.suspects and len(self.loads) > len(self.suspects):
            check = worst_load("bending", self.usage(section.prepared, self.loads[self.suspects]), "6.1")
            if not check.passed:
                return check, self.suspects[check.load or 0]
        check = worst_load("bending", self.usage(section.prepared, self.loads), "6.1")
        self.suspects = [check.load or 0, *self.suspects[:15]]
        return check, check.load or 0

    def weak_face(self, section: Section, index: int) -> Face:
        """The face at which a little more steel helps that load most."""
        usages = {}
        for face, sign in zip(FACES, (-1.0, 1.0), strict=True):
            level = float((sign * section.table[:, 1]).max())
            if level <= 0:
                level = 0.8 * float((sign * section.outline.edges[:, 1]).max())
            more = np.vstack((section.table, (0.0, sign * level, 0.03 * section.steel_area, 10.0)))
            makeup = section.makeup.with_bar(section.steel) if section.is_compound else None
            usages[face] = float(
                self.usage(replace(section.prepared, table=more, makeup=makeup), self.loads[[index]])[0]
            )
        return "top" if usages["top"] < usages["bottom"] else "bottom"

    def accept(self, section: Section, bending: Check) -> Proposal:
        return Proposal(section, bending.value, check_limits(section, self.member, self.demand))
