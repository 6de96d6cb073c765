"""Shear along z on its own: the web, the chord and the links' detailing, each with its verdict."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import get_args

import numpy as np
from numpy.typing import ArrayLike

from domain.code.parameters import COT_THETA
from domain.detailing.bars import check_bars
from domain.detailing.limits import HORIZONTAL_UNKNOWN
from domain.detailing.links import (
    LinkLimits,
    check_least_links,
    check_link_fit,
    check_shear_links,
    check_slab_depth,
    require_room,
)
from domain.detailing.members import looks_like_slab
from domain.errors import Note
from domain.geometry.reinforcement import AREA
from domain.geometry.shapes import Circle
from domain.guards import require_flag, require_kind, require_one_of, require_within
from domain.kernel.records import Array
from domain.member.link_proposals import THIN_SLAB, LinkProposals, limits_of, propose_links, stretched_webs
from domain.member.scope import clause_notes, left_out_of_shear
from domain.member.shear_results import ShearResult, shear_results
from domain.prepared import Checkpoint, carry_on
from domain.section import Section
from domain.ultimate.chord_tension import CONTRAFLEXURE, peak_notes
from domain.ultimate.flange_strain import PASSES_WITHOUT, failing_by_flange
from domain.ultimate.links import LinkDesign, Links, inside_links
from domain.ultimate.prestressed_web import require_uncracked_rule
from domain.ultimate.restraint import restraint_notes
from domain.ultimate.shear import ChordTension, ShearLoads, ShearMember, ShearProblem
from domain.ultimate.stretched import Indices
from domain.ultimate.truss import ANGLE_LIMITED, require_slab
from domain.ultimate.verification import prestress_notes
from domain.ultimate.web import FROM_THE_SECTION, WebOverrides, web_notes
from domain.verdict import Check, Verdict, verdict, worst_load, worst_of_each

TAKEN_FOR_A_BEAM = Note(
    "member_guessed",
    "No member is named, so the section is taken for a beam. That leaves out a slab's least depth with links, and its "
    "shift of the moment by d. Give `member`.",
    "9.3.2",
)
STRAIGHT_LEGS = Note(
    "round_web",
    "The legs count as straight. A round hoop carries only about π/4 of what two straight legs do.",
    "6.2.3(3)",
)


@dataclass(frozen=True, slots=True, eq=False)
class ShearCheck:
    section: Section
    """With its bars inside the links."""
    web: Verdict
    """V against V_Rd. In a design it is that of the links required, and the load that needs the most governs."""
    chord: Verdict
    """The bars under the moment and the tension that shear adds."""
    detailing: list[Check]
    required: float | None
    """The greatest A_sw/s of any load; `None` where one can't be carried."""
    limits: LinkLimits | None
    proposals: list[Links]
    fcd: float
    fywd: float
    results: list[ShearResult]
    notes: list[Note]
    """On the section or any load, each once."""
    assumed: list[Note]
    """What the verdicts rest on, and the section can't show."""

    @property
    def verdict(self) -> Verdict:
        """On web, chord and detailing together. A design has no links yet, and so no detailing."""
        return verdict([*(part.governing for part in (self.web, self.chord) if part.governing), *self.detailing])


def _by_load(values: Array, trials: Indices) -> Array:
    """NaN for a load that has no trial."""
    return np.append(values, np.nan)[trials]


def _neediest(utilisation: Array, required: Array) -> Check:
    """A load that no links carry, or else the one that needs the most."""
    utilisation, required = (np.where(np.isnan(values), np.inf, values) for values in (utilisation, required))
    load = int(np.lexsort((-utilisation, -required))[0])
    return Check("shear", float(utilisation[load]), 1.0, "max", "1", "6.2", load=load)


def _detailing(given: Section, section: Section, limits: LinkLimits, links: Links | None, beam: bool) -> list[Check]:
    if links is None:
        return [check_least_links(limits, 0.0)] if beam else []
    require_room(section, limits, links)
    checks = check_shear_links(section, limits, links) + check_link_fit(section, limits, links)
    # Links that are thicker than the section's own push its bars inward, or need more room outside them.
    return checks if section is given else worst_of_each(checks + check_bars(section))


def _proposals(problem: ShearProblem, design: LinkDesign, prepare: Callable[[Section], ShearProblem]) -> LinkProposals:
    if problem.as_slab and not check_slab_depth(problem.section).passed:
        return LinkProposals([], [THIN_SLAB])
    return propose_links(problem.section, design, prepare)


def _section_notes(section: Section, member: ShearMember | None) -> list[Note]:
    """On what links are taken to do."""
    notes = []
    if member is None and looks_like_slab(section):
        notes.append(TAKEN_FOR_A_BEAM)
    if isinstance(section.outline.shape, Circle):
        notes.append(STRAIGHT_LEGS)
    return notes


def _chord_notes(problem: ShearProblem, chord: ChordTension) -> list[Note]:
    """What the check of the chord leaves out, as a verification does."""
    section, loads = problem.section, np.column_stack((problem.loads.n, chord.my, np.zeros(len(chord.my))))
    notes = restraint_notes(section, loads) + clause_notes(section) + prestress_notes(section.prepared)
    capped, checkpoint = problem.minimum_eccentricity, problem.checkpoint
    if section.bars and failing_by_flange(
        section.prepared, loads, chord.utilisation, minimum_eccentricity=capped, checkpoint=checkpoint
    ):
        notes.append(PASSES_WITHOUT)
    return notes


def _assumed(problem: ShearProblem, chord: ChordTension) -> list[Note]:
    assumed = [CONTRAFLEXURE] if problem.fails_past_contraflexure(chord) else []
    assumed += left_out_of_shear(problem.section)
    return [*assumed, HORIZONTAL_UNKNOWN] if problem.member == "wall" else assumed


def check_shear(
    section: Section,
    loads: ArrayLike,
    links: Links | LinkDesign | None = None,
    *,
    member: ShearMember | None = None,
    cot_theta: float | None = None,
    web: WebOverrides = FROM_THE_SECTION,
    uncracked: bool = False,
    minimum_eccentricity: bool = True,
    checkpoint: Checkpoint = carry_on,
) -> ShearCheck:
    """For rows of V, N and My; a fourth column may give the member's peak moment, which caps the chord's force.

    A beam needs the least links whatever its shear, 6.2.1(4). A wall that is sheared across its thickness is a slab.
    With `uncracked`, a prestressed single span with no links takes (6.4) where a load does not crack it in bending.
    """
    section.require_materials_of_its_code()
    require_kind(links, (Links, LinkDesign), "links", optional=True)
    require_one_of(member, get_args(ShearMember), "member", optional=True)
    require_within(cot_theta, COT_THETA, "cot_theta", optional=True)
    require_within(web.tension_area, AREA, "web", "tension_area", optional=True)
    require_flag(minimum_eccentricity, "minimum_eccentricity")
    require_flag(uncracked, "uncracked")
    if uncracked:
        require_uncracked_rule(section, has_links=links is not None)
    require_slab(section.code, member)
    beam = member in (None, "beam")
    prepare = partial(
        ShearProblem.of,
        loads=ShearLoads.of(section, loads),
        links=links,
        member=member or "beam",
        cot_theta=cot_theta,
        web=web,
        uncracked=uncracked,
        minimum_eccentricity=minimum_eccentricity,
        checkpoint=checkpoint,
    )
    problem = prepare(inside_links(section, links.diameter) if isinstance(links, Links) else section)
    found, limits = problem.resistance(links), limits_of(problem) if len(problem.tried) else None
    if isinstance(links, Links):
        worst = problem.worst(found.utilisation)
        a_l = problem.shifts(links.area_per_length, links.spacing)
    elif links:
        worst = problem.worst(found.required, found.utilisation)
        provided = found.required[np.isfinite(found.required)].max(initial=limits.least if limits and beam else 0.0)
        a_l = problem.shifts(float(provided))
    else:
        worst = problem.worst(found.utilisation)
        a_l = problem.truss.d
    chord = problem.chord_tension(a_l)
    utilisation, required = _by_load(found.utilisation, worst), _by_load(found.required, worst)
    most = float(required.max()) if np.isfinite(required).all() else None

    detailing: list[Check] = []
    proposed = LinkProposals([], [])
    if isinstance(links, LinkDesign):
        governing = _neediest(utilisation, required)
        if most is not None and (most > 0 or beam):
            proposed = _proposals(problem, links, prepare)
    else:
        governing = worst_load("shear", utilisation, "6.2")
        if limits:
            detailing = _detailing(section, problem.section, limits, links, beam)

    results = list(shear_results(problem, links, found, chord, worst))
    notes = [note for result in results for note in result.notes] + proposed.notes
    notes += web_notes(stretched_webs(problem))
    notes += _chord_notes(problem, chord) + peak_notes(problem.loads.my, problem.loads.my_max)
    if links:
        notes += _section_notes(section, member)
        notes += [ANGLE_LIMITED] if problem.truss.holds_back(cot_theta) else []
    chord_utilisation = _by_load(chord.utilisation, problem.worst(chord.utilisation))
    return ShearCheck(
        section=problem.section,
        web=verdict([governing]),
        chord=verdict([worst_load("chord_tension", chord_utilisation, "6.2.3(7)")]),
        detailing=detailing,
        required=most,
        limits=limits,
        proposals=proposed.links,
        fcd=problem.truss.fcd,
        fywd=problem.truss.fywd,
        results=results,
        notes=list(dict.fromkeys(notes)),
        assumed=_assumed(problem, chord),
    )
