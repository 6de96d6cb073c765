"""One verdict on a member's section."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from domain.detailing.cover import Cover, why_no_cover
from domain.detailing.mass import mass_per_metre
from domain.errors import InputError, Note
from domain.geometry.core import Core, core_of
from domain.kernel.records import Array
from domain.member.scope import clause_notes, steel_notes
from domain.member.whole.cage import check_cage, check_cover, demand_of
from domain.member.whole.deflection import check_span_depth
from domain.member.whole.forces import Forces
from domain.member.whole.given import MemberData, MemberLoad
from domain.member.whole.links import check_links, require_link_room
from domain.member.whole.not_checked import NotChecked, not_checked
from domain.member.whole.notes import ultimate_notes
from domain.member.whole.service import FIRST_ORDER, NO_CREEP, ServiceLoads, creep_coefficient
from domain.member.whole.setting import Setting
from domain.member.whole.slender import LongTerm
from domain.member.whole.ultimate import UltimateLoads, under_code
from domain.member.whole.webs import SectionWebs
from domain.member.whole.working import UltimateWorking, workings
from domain.prepared import Checkpoint, carry_on
from domain.section import Section
from domain.serviceability.service_load import ServiceResult
from domain.serviceability.span_depth import SpanDepth
from domain.ultimate.ducts import require_no_ducts
from domain.ultimate.flange_strain import with_flange_limit
from domain.ultimate.restraint import restraint_notes
from domain.ultimate.tube import tube_of
from domain.ultimate.verification import prestress_notes
from domain.verdict import Check, Verdict, verdict, worst_of_each


class LoadCase(NamedTuple):
    """One load in full. It has the working of the ultimate state, or that in service."""

    checks: list[Check]
    ultimate: UltimateWorking | None
    service: ServiceResult | None


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class MemberCheck:
    section: Section
    """With its bars inside the links."""
    resistance: list[Check]
    """The worst case of each check at the ultimate state and in service."""
    detailing: list[Check]
    """The same of detailing and cover."""
    not_checked: list[NotChecked]
    utilisations: Array
    """The greatest of each load; infinite where one of its checks has none."""
    mass: float
    """In kg a metre."""
    creep_coefficient: float | None
    span_depth: SpanDepth | None
    cover: Cover | None
    notes: list[Note]
    ultimate_loads: list[UltimateLoads]
    service_loads: ServiceLoads
    checkpoint: Checkpoint

    @property
    def checks(self) -> list[Check]:
        return self.resistance + self.detailing

    @property
    def verdict(self) -> Verdict:
        """It passes only if every check does, detailing included. A check of resistance or service governs."""
        return Verdict(verdict(self.checks).passed, verdict(self.resistance).governing)

    @property
    def complete(self) -> bool:
        return not self.not_checked

    def cases(self, indices: Sequence[int]) -> Iterator[LoadCase]:
        """The loads with these indices, in full."""
        wanted, found = np.zeros(len(self.utilisations), np.bool_), {}
        wanted[list(indices)] = True
        for loads in self.ultimate_loads:
            places = np.flatnonzero(wanted[loads.forces.index])
            for place, working in zip(places.tolist(), workings(loads, places), strict=True):
                self.checkpoint()
                checks = [check for over_loads in loads.checks if (check := over_loads.at(place))]
                found[int(loads.forces.index[place])] = LoadCase(checks, working, None)
        for index, place in self.service_loads.worst.items():
            if wanted[index]:
                self.checkpoint()
                result = self.service_loads.checked.results[place]
                found[index] = LoadCase(
                    [replace(check, load=index) for check in (*result.unmade, *result.checks)], None, result
                )
        return (found[index] for index in indices)


def _setting(section: Section, data: MemberData, core: Core | None, loads: Forces, checkpoint: Checkpoint) -> Setting:
    with_y = bool(loads.z.v.any() or (data.links and data.links.legs_y > 2))
    webs = SectionWebs.of(section, core, data.web, with_y=with_y)
    if loads.y.v.any() or loads.z.v.any() or loads.t.any():
        require_no_ducts(section, webs.along_z, data.web)
    tube = tube_of(section, core, data.wall_thickness) if core and (loads.t.any() or data.wall_thickness) else None
    centred = replace(section.prepared, reference_point=None) if section.reference_point else section.prepared
    return Setting(section, with_flange_limit(centred), data, webs, tube, checkpoint)


def _ultimate_loads(setting: Setting, forces: Forces, long_term: LongTerm) -> list[UltimateLoads]:
    """Seismic loads take the persistent factors, as EN 1998-1 5.2.4 recommends."""
    groups = []
    if len(persistent := forces.of_kinds("ultimate", "seismic")):
        groups.append(UltimateLoads.of(setting, persistent, long_term))
    if forces.count("accidental"):
        section = under_code(setting.section, setting.section.code.in_situation("accidental"))
        makeup, accidental = section.makeup if section.is_compound else None, forces.of_kinds("accidental")
        prepared = replace(setting.prepared, concrete=section.concrete, steel=section.steel, makeup=makeup)
        groups.append(UltimateLoads.of(replace(setting, section=section, prepared=prepared), accidental, long_term))
    return groups


def check_member(
    section: Section,
    data: MemberData,
    loads: Sequence[MemberLoad],
    *,
    checkpoint: Checkpoint = carry_on,
) -> MemberCheck:
    """Every check that the input allows. One that it asks for and does not allow fails, with its reason."""
    data.check_against(section)
    section = data.placed(section)
    forces, core, phi = Forces.of(section, loads), core_of(section.outline), creep_coefficient(section, data)
    ultimate = forces.of_kinds("ultimate", "accidental", "seismic")
    service = forces.of_kinds("characteristic", "frequent", "quasi_permanent")
    if section.code.situation == "accidental" and forces.count("ultimate") and forces.count("accidental"):
        message = "It would give the ultimate loads the accidental factors too. Leave it out: each load has its own."
        raise InputError("conflicting_fields", message, "code", "situation")
    setting = _setting(section, data, core, ultimate, checkpoint)
    link_fit = require_link_room(setting)

    groups = _ultimate_loads(setting, ultimate, LongTerm(phi, service.of_kinds("quasi_permanent")))
    in_service = ServiceLoads.of(section, data, loads, service, phi, checkpoint)
    resistance = [check for group in groups for over_loads in group.checks if (check := over_loads.worst())]
    resistance += [in_service.among_all(check) for check in in_service.checked.checks]
    span = None
    if data.span and not section.is_compound:
        span = check_span_depth(section, data.span, setting.webs.along_z, forces, checkpoint)
    span_check, span_depth = span or (None, None)
    if span_check:
        resistance.append(span_check)

    detailing, notes = check_cage(section, data, demand_of(section, groups, service))
    detailing += check_links(setting, core, groups) + link_fit
    cover = None
    if data.durability and not why_no_cover(section.weakest_concrete, data.durability, section.code):
        cover_check, cover = check_cover(section, data, data.durability)
        detailing.append(cover_check)

    utilisations = np.zeros(len(forces))
    for group in groups:
        utilisations[group.forces.index] = group.utilisation
        notes += ultimate_notes(group, creep_known=phi is not None)
    np.maximum.at(utilisations, np.array(in_service.index, np.intp), in_service.checked.utilisations)
    notes += steel_notes(section, data.links.fywk if data.links else None)
    if section.is_compound:
        notes += clause_notes(section) + (prestress_notes(setting.prepared) if groups else [])
    if data.slenderness and (service.n < 0).any():
        notes.append(FIRST_ORDER)
    if len(service):
        notes += in_service.notes if phi is not None else [NO_CREEP, *in_service.notes]
    return MemberCheck(
        section=section,
        resistance=worst_of_each(resistance),
        detailing=worst_of_each(detailing),
        not_checked=not_checked(section, data, forces, ultimate, service, span_checked=span is not None),
        utilisations=utilisations,
        mass=mass_per_metre(section, data.links, data.horizontal_bars),
        creep_coefficient=phi,
        span_depth=span_depth,
        cover=cover,
        notes=list(dict.fromkeys(restraint_notes(section, ultimate.rows) + notes)),
        ultimate_loads=groups,
        service_loads=in_service,
        checkpoint=checkpoint,
    )


def check_ultimate_loads(
    section: Section, data: MemberData, forces: Forces, long_term: LongTerm, checkpoint: Checkpoint
) -> list[UltimateLoads]:
    """The resistance alone, as `check_member` finds it, of a section whose bars are placed."""
    setting = _setting(section, data, core_of(section.outline), forces, checkpoint)
    return _ultimate_loads(setting, forces, long_term)
