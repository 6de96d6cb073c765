"""The loads in service, by the same function as a cracked analysis."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import cast

from domain.code.cracks import Combination
from domain.detailing.walls import thickness
from domain.errors import Note
from domain.materials.creep import Climate, creep_and_shrinkage
from domain.member.whole.forces import Forces
from domain.member.whole.given import MemberData, MemberLoad
from domain.prepared import Checkpoint
from domain.section import Section
from domain.serviceability.crack_control import CrackControl, Exposure
from domain.serviceability.service_check import ServiceCheck, check_service
from domain.verdict import Check

NO_CREEP = Note(
    "no_creep",
    "With no `creep`, service loads are solved with E_cm. Creep would raise the steel's stress and widen the cracks.",
    "7.4.3(5)",
)
FIRST_ORDER = Note(
    "first_order_in_service",
    "Loads in service are taken as they are, with no imperfection or second-order moment.",
    "5.8",
)


def notional_size(section: Section, data: MemberData) -> float:
    """h_0 = 2·A_c/u, with the faces of holes drying too; the thickness of a slab or a wall."""
    if data.kind == "slab" and section.outline.is_convex:
        return section.gross.area / section.outline.width
    if data.kind == "wall":
        return thickness(section.outline)
    return 2 * section.gross.area / section.outline.perimeter


def creep_coefficient(section: Section, data: MemberData) -> float | None:
    if isinstance(data.creep, Climate):
        return creep_and_shrinkage(section.weakest_concrete, data.creep, notional_size(section, data)).creep_coefficient
    return data.creep


def crack_control(data: MemberData) -> CrackControl:
    exposure = cast(tuple[Exposure, ...], data.durability.exposure if data.durability else ())
    return replace(data.crack_control, exposure=exposure)


@dataclass(frozen=True, slots=True, eq=False)
class ServiceLoads:
    index: list[int]
    """For each result, that of its load among all. A load whose other end differs has two results."""
    checked: ServiceCheck

    @classmethod
    def of(
        cls,
        section: Section,
        data: MemberData,
        loads: Sequence[MemberLoad],
        forces: Forces,
        phi: float | None,
        checkpoint: Checkpoint,
    ) -> "ServiceLoads":
        """Every load counts as one of long duration."""
        index = forces.index.tolist()
        cases = [(loads[i].combination, loads[i].n, loads[i].my, loads[i].mz) for i in index]
        known = set(cases)
        for i in forces.index[forces.other_ends[0]].tolist():
            kind, n, my, mz, *_, my_other, mz_other = loads[i]
            other = kind, n, my if my_other is None else my_other, mz if mz_other is None else mz_other
            if other not in known:
                index.append(i)
                cases.append(other)
        checked = check_service(
            section,
            [case[1:] for case in cases],
            [(cast(Combination, kind), "long") for kind, *_ in cases],
            creep_coefficient=phi or 0.0,
            control=crack_control(data),
            assume_cracked=data.assume_cracked,
            checkpoint=checkpoint,
        )
        return cls(index, checked)

    @property
    def notes(self) -> list[Note]:
        """But for those on widths that were not checked, which `not_checked` tells of."""
        return [note for note in self.checked.notes if note.code != "crack_width_not_checked"]

    @property
    def worst(self) -> dict[int, int]:
        """By the index of each load, the place among the results of its worse end."""
        found: dict[int, int] = {}
        used = self.checked.utilisations.tolist()
        for place, index in enumerate(self.index):
            if index not in found or used[place] > used[found[index]]:
                found[index] = place
        return found

    def among_all(self, check: Check) -> Check:
        return check if check.load is None else replace(check, load=self.index[check.load])
