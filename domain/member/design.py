"""A design for bending: the steel that strength requires, the limits beside it, and bars that meet both."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from domain.detailing.design_limits import Limit, design_limits, design_member, within_greatest
from domain.detailing.judge import Judge, Proposal
from domain.detailing.members import GUESSED, Demand, Member
from domain.detailing.proposals import USUAL_DIAMETERS, propose_bars
from domain.detailing.walls import BENT_LIKE_A_SLAB, mainly_bent
from domain.errors import Note
from domain.geometry.placement import LEAST_DIAMETER
from domain.geometry.reinforcement import Face
from domain.geometry.shapes import require_millimetres
from domain.kernel.records import Array
from domain.member.scope import clause_notes
from domain.prepared import Checkpoint, carry_on
from domain.section import Section
from domain.ultimate.depth_limit import HeldDepth
from domain.ultimate.design import Design, design
from domain.ultimate.flange_strain import PASSES_WITHOUT, failing_by_flange
from domain.ultimate.layouts import BeamLayout, Layout, ScaledLayout
from domain.ultimate.required_steel import RequiredSteel
from domain.ultimate.restraint import CORNERS_ABOUT_Z, NOTHING_ABOUT_Z, restraint_notes

BARS_IGNORED = Note(
    "reinforcement_ignored", "This layout places its own steel, so `section.reinforcement` plays no part."
)
ONLY_TENDONS_KEPT = Note(
    "reinforcement_ignored", "This layout places its own steel, so of `section.reinforcement` only the tendons count."
)
TOO_MUCH_STEEL = Note(
    "too_much_steel", "The required steel passes A_s,max. Enlarge the section or raise the grade.", "9"
)
XI_OF_PLAIN_LOAD = Note(
    "max_xi_exceeded",
    "A compressed load needs no steel by itself, so nothing holds its x/d, which passes the limit at M_Rd.",
    "5.6.3",
)
NO_ARRANGEMENT = Note(
    "no_arrangement",
    "No bars of the given sizes fit, meet the limits and carry the loads. Try other sizes, or a larger section.",
)


@dataclass(frozen=True, slots=True)
class Areas:
    steel: RequiredSteel
    feasible: bool
    """There are areas, and A_s,max holds them."""
    notes: list[Note]


@dataclass(frozen=True, slots=True, eq=False)
class BendingDesign:
    design: Design
    member: Member
    results: list[Areas]
    envelope: Areas
    limits: list[Limit]
    proposals: list[Proposal]
    notes: list[Note]
    """On the section, any load or the envelope, each once."""


def _areas(section: Section, member: Member, steel: RequiredSteel) -> Areas:
    feasible = within_greatest(section, member, steel)
    too_much = steel.total is not None and not feasible
    return Areas(steel, feasible, [*steel.notes, TOO_MUCH_STEEL] if too_much else steel.notes)


def _unheld_depth(designed: Design, loads: Array) -> bool:
    """Whether a bending load that needs no steel by itself passes `max_xi` with the steel of the envelope."""
    layout, steel = designed.layout, designed.envelope.steel
    if not isinstance(layout, BeamLayout) or not layout.max_xi or not steel.total:
        return False
    unsized = (designed.sized["bottom"] + designed.sized["top"] == 0) & (loads[:, 0] < 0)
    senses: dict[Face, Array] = {
        "top": loads[unsized & (loads[:, 1] > 0), 0],
        "bottom": loads[unsized & (loads[:, 1] < 0), 0],
    }
    promises = [HeldDepth(0, float(n.min()), compressed, layout.max_xi) for compressed, n in senses.items() if len(n)]
    return not all(held.holds(designed.holding(steel).prepared) for held in promises)


def _leans_on_flange(section: Section, loads: Array, capped: bool, checkpoint: Checkpoint) -> bool:
    """Of a section that carries the loads without 6.1(5)."""
    carried = np.ones(len(loads))
    return bool(failing_by_flange(section.prepared, loads, carried, minimum_eccentricity=capped, checkpoint=checkpoint))


def design_bending(
    section: Section,
    layout: Layout,
    loads: ArrayLike,
    member: Member | None = None,
    *,
    diameters: Sequence[float] = USUAL_DIAMETERS,
    count: int = 3,
    minimum_eccentricity: bool = True,
    checkpoint: Checkpoint = carry_on,
) -> BendingDesign:
    """For rows of N, My and Mz, with up to `count` proposals."""
    designed = design(section, layout, loads, minimum_eccentricity=minimum_eccentricity, checkpoint=checkpoint)
    for i, diameter in enumerate(diameters):
        require_millimetres(diameter, LEAST_DIAMETER, "diameters", i)
    table = designed.section.read_loads(loads)
    demand = Demand.of(section, table)
    chosen = member or design_member(section, layout, demand)

    notes = (
        [ONLY_TENDONS_KEPT if section.has_tendons else BARS_IGNORED]
        if section.without_tendons().bars and not isinstance(layout, ScaledLayout)
        else []
    )
    notes += clause_notes(designed.section)
    for note in restraint_notes(designed.section, table):
        notes.append(CORNERS_ABOUT_Z if note is NOTHING_ABOUT_Z and designed.covers_weak_axis else note)
    results = []
    for steel in designed:
        checkpoint()
        results.append(_areas(section, chosen, steel))
    envelope = _areas(section, chosen, designed.envelope.steel)
    notes += [note for areas in (*results, envelope) for note in areas.notes]

    proposals = []
    if envelope.feasible and count:
        judge = Judge(
            section=section,
            loads=table,
            demand=demand,
            member=chosen,
            also_as_guessed=member is None,
            minimum_eccentricity=minimum_eccentricity,
            checkpoint=checkpoint,
            suspects=designed.envelope.governing[:8],
        )
        proposals = propose_bars(judge, designed, diameters)[:count]
        if not proposals:
            notes.append(NO_ARRANGEMENT)
    if _unheld_depth(designed, table):
        notes.append(XI_OF_PLAIN_LOAD)
    sections = [proposal.section for proposal in proposals]
    if envelope.steel.total:
        sections.append(designed.holding(envelope.steel))
    if any(_leans_on_flange(sized, table, minimum_eccentricity, checkpoint) for sized in sections):
        notes.append(PASSES_WITHOUT)
    if chosen == "wall" and mainly_bent(section, table, section.reference_offset):
        notes.append(BENT_LIKE_A_SLAB)
    if member is None:
        notes.append(GUESSED[chosen])
    limits = design_limits(designed.section, layout, chosen, demand)
    return BendingDesign(designed, chosen, results, envelope, limits, proposals, list(dict.fromkeys(notes)))
