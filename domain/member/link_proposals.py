"""Links that can be built: each is checked with the bars where its own diameter puts them."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from domain.detailing.bars import check_bars
from domain.detailing.links import LinkLimits, check_link_fit, check_shear_links
from domain.errors import InputError, Note
from domain.geometry.reinforcement import bar_area
from domain.section import Section
from domain.ultimate.links import LinkDesign, Links, inside_links
from domain.ultimate.shear import ShearProblem
from domain.ultimate.web import SENSE, Web
from domain.verdict import passes, verdict

NO_LINKS_FIT = Note(
    "no_arrangement",
    "No links of the given sizes meet the limits and leave the bars their room. Try other sizes, or a wider web.",
)
THIN_SLAB = Note(
    "no_arrangement", "A slab under 200 mm deep may have no shear links. Deepen it, or add tension bars.", "9.3.2(1)"
)
FOR_THE_CHORD = Note(
    "links_for_chord",
    "A proposal has more links than shear alone requires, so that its struts are steep enough for the bars to carry "
    "the added tension.",
    "6.2.3(7)",
)

_STEP = 25.0
_LEAST_SPACING = 75.0
_MORE_LEGS = 4


def stretched_webs(problem: ShearProblem) -> list[Web]:
    return [web for face, web in problem.webs.items() if (problem.sense == SENSE[face]).any()]


def limits_of(problem: ShearProblem) -> LinkLimits:
    """For a problem with at least one trial."""
    webs = stretched_webs(problem)
    truss, wall = problem.truss, problem.member == "wall"
    return LinkLimits.of(
        problem.section,
        webs,
        truss.fywk,
        truss.alpha,
        truss.strut_use(problem.loads.v),
        slab=problem.as_slab,
        wall=wall,
    )


def _candidates(problem: ShearProblem, design: LinkDesign, diameter: float) -> Iterator[Links]:
    """Those that meet the limits and carry V: the fewest legs first, and of those the widest spacing."""
    section, limits = problem.section, limits_of(problem)
    needed = max(float(problem.resistance(design).required.max()), limits.least)
    fewest = max(math.ceil(max(limits.spans(section, diameter)) / limits.greatest_leg_spacing) + 1, 2)
    for per_web in range(fewest, fewest + _MORE_LEGS + 1):
        legs = per_web * len(limits.widths)
        widest = min(legs * bar_area(diameter) / needed, limits.greatest_spacing) // _STEP * _STEP
        for spacing in np.arange(widest, _LEAST_SPACING - 1, -_STEP).tolist():
            problem.checkpoint()
            links = Links(diameter, spacing, legs, angle=design.angle, fywk=design.fywk)
            detailing = check_shear_links(section, limits, links) + check_link_fit(section, limits, links)
            if not verdict(detailing).passed:
                break
            if passes(problem.resistance(links).utilisation).all():
                yield links


def _chord_holds(problem: ShearProblem, links: Links) -> bool:
    chord = problem.chord_tension(problem.shifts(links.area_per_length, links.spacing))
    return bool(passes(chord.utilisation).all())


def _around_the_bars(section: Section, diameter: float) -> Section | None:
    """`None` where links of that size crowd the bars, or have no room outside them."""
    try:
        placed = inside_links(section, diameter)
    except InputError:
        return None
    return placed if placed is section or verdict(check_bars(placed)).passed else None


@dataclass(frozen=True, slots=True)
class LinkProposals:
    links: list[Links]
    notes: list[Note]


def propose_links(section: Section, design: LinkDesign, prepare: Callable[[Section], ShearProblem]) -> LinkProposals:
    """One for each diameter, the lightest first. Where some let the chord hold, those alone are proposed."""
    for_shear, for_both = [], []
    for diameter in sorted(set(design.diameters)):
        if not (placed := _around_the_bars(section, diameter)):
            continue
        problem = prepare(placed)
        candidates = list(_candidates(problem, design, diameter))
        for_shear += candidates[:1]
        if candidates and _chord_holds(problem, max(candidates, key=lambda links: links.area_per_length)):
            for_both.append(next(links for links in candidates if _chord_holds(problem, links)))
    notes = []
    if not for_shear:
        notes.append(NO_LINKS_FIT)
    if any(links not in for_shear for links in for_both):
        notes.append(FOR_THE_CHORD)
    return LinkProposals(sorted(for_both or for_shear, key=lambda links: links.area_per_length), notes)
