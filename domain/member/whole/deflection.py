"""Span over depth, 7.4.2, from the steel that the greatest moment requires."""

import numpy as np

from domain.geometry.chords import shear_chord
from domain.geometry.placement import LEAST_AXIS, main_bars
from domain.geometry.reinforcement import Face
from domain.kernel.records import Array
from domain.member.whole.forces import Forces
from domain.prepared import Checkpoint
from domain.section import Section
from domain.serviceability.span_depth import Span, SpanDepth, span_depth
from domain.ultimate.design import design
from domain.ultimate.layouts import BeamLayout
from domain.ultimate.stretched import Indices
from domain.ultimate.web import SENSE, Webs
from domain.verdict import Check, unmade

_CLAUSE = "7.4.2(2)"
_AT_A_SUPPORT = 4.0
"""Loads whose moment in the other sense is this many times greater are those of a support."""


def stretched_face(span: Span) -> Face:
    return "top" if span.system == "cantilever" else "bottom"


def _candidates(moment: Array, tension: Array) -> Indices:
    """The loads that no other passes in both moment and tension, the greatest moment first."""
    order = np.lexsort((-tension, -moment))
    order = order[moment[order] > 0]
    before = np.maximum.accumulate(np.append(-1.0, tension[order]))[:-1]
    return order[tension[order] > before]


def _from_loads(
    section: Section, span: Span, webs: Webs, forces: Forces, checkpoint: Checkpoint
) -> tuple[Check, SpanDepth | None] | None:
    """`None` where no load bends the span, or the cantilever, in its own sense. N counts only as tension."""
    face, outline = stretched_face(span), section.outline
    other: Face = "top" if face == "bottom" else "bottom"
    tension = np.maximum(forces.n, 0.0)
    candidates = _candidates(SENSE[face] * forces.y.m, tension)
    if not len(candidates):
        return None
    first, bars = int(forces.index[candidates[0]]), main_bars(section.bars, section.reinforcement)
    chord, opposite = shear_chord(outline, bars, face), shear_chord(outline, bars, other)
    if chord is None or face not in webs:
        return unmade("span_depth", _CLAUSE, f"The {face} has no bars, so there is no d. Add bars there.", first), None
    axes = {face: max(outline.height - chord.d, LEAST_AXIS)}
    axes[other] = max(min(outline.height - (opposite or chord).d, chord.d / 2), LEAST_AXIS)
    rows = np.column_stack((tension, forces.y.m, np.zeros(len(forces))))[candidates]
    plain = section.with_bars((), reference_point=None)
    found = []
    for load, steel in zip(
        forces.index[candidates].tolist(),
        design(plain, BeamLayout(axes["bottom"], axes["top"]), rows, checkpoint=checkpoint),
        strict=True,
    ):
        if steel.bottom is None or steel.top is None:
            return unmade("span_depth", _CLAUSE, "No steel would carry this load. Deepen the section.", load), None
        areas: dict[Face, float] = {"bottom": steel.bottom, "top": steel.top}
        compressed = steel.state is not None and steel.state.field > 1 and areas[other] < areas[face]
        compression = areas[other] if compressed else 0.0
        ratio = span_depth(
            section,
            span,
            bw=webs[face].bw,
            d=chord.d,
            required=areas[face],
            compression=compression,
            provided=chord.area,
        )
        found.append((Check("span_depth", ratio.actual, ratio.limit, "max", "1", _CLAUSE, load=load), ratio))
    return min(found, key=lambda pair: pair[1].limit)


def check_span_depth(
    section: Section, span: Span, webs: Webs, forces: Forces, checkpoint: Checkpoint
) -> tuple[Check, SpanDepth | None] | None:
    """From the ultimate loads. Where those are plainly not the span's greatest, only a failure is certain."""
    sense, ultimate = SENSE[stretched_face(span)], forces.of_kinds("ultimate")
    lasting = forces.of_kinds("ultimate", "characteristic", "frequent", "quasi_permanent")
    greatest = float((sense * ultimate.y.m).max(initial=0.0))
    found = _from_loads(section, span, webs, lasting, checkpoint)
    of_the_span = (sense * lasting.y.m <= greatest).all() and (-sense * ultimate.y.m <= _AT_A_SUPPORT * greatest).all()
    return found if found is None or of_the_span or not found[0].passed else None
