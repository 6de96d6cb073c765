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
from domain.verdict import Check, severity

NO_CREEP = Note(
    "no_creep",
    "With no `creep`, service loads are solved with E_cm. Creep would raise the steel's stress and widen the cracks.",
    "7.4.3(5)",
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
        return creep_and_shrinkage(section.concrete, data.creep, notional_size(section, data)).creep_coefficient
    return data.creep


def crack_control(data: MemberData) -> CrackControl:
    exposure = cast(tuple[Exposure, ...], data.durability.exposure if data.durability else ())
    return replace(data.crack_control, exposure=exposure)


@dataclass(frozen=True, slots=True, eq=False)
class ServiceLoads:
    index: list[int]
    """Of each load among all."""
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
        checked = check_service(
            section,
            [(loads[i].n, loads[i].my, loads[i].mz) for i in index],
            [(cast(Combination, loads[i].combination), "long") for i in index],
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
    def utilisations(self) -> list[float]:
        return [max(map(severity, (*result.unmade, *result.checks))) for result in self.checked.results]

    def among_all(self, check: Check) -> Check:
        return check if check.load is None else replace(check, load=self.index[check.load])
