"""The resistance surface and its cuts."""

import math

import domain
from domain.errors import NOT_CONVERGED, Note
from domain.kernel.records import Array
from domain.member.bending import check_bending
from domain.prepared import Checkpoint
from domain.ultimate.flange_strain import PASSES_WITHOUT
from domain.ultimate.restraint import restraint_notes
from domain.ultimate.verification import compression_cap, prestress_notes
from service.operations.interaction.answer import (
    Capped,
    CheckedLoads,
    Cut,
    InteractionContourResponse,
    InteractionCurveResponse,
    InteractionSurfaceResponse,
    forces_json,
    key_point_json,
    points_json,
)
from service.operations.interaction.request import (
    CutRequest,
    InteractionContourRequest,
    InteractionCurveRequest,
    InteractionSurfaceRequest,
)
from service.wire.assumptions import FORCES_FINAL, answer_on
from service.wire.bending import cap_json, summaries, with_flange_limit
from service.wire.loads import load_table
from service.wire.section import SectionRequest

BLOCK_MAY_NARROW = Note(
    "block_reduced", "The block is reduced by 10 % at those points where the compression zone narrows.", "3.1.7(3)"
)
OUT_OF_REACH = Note("no_contour", "The section does not resist this N under any moment, so there is no contour.")
PAST_THE_CAP = Note(
    "minimum_eccentricity", "This N is past the cap of the minimum eccentricity: no load on it passes.", "6.1(4)"
)


def _with_cap(
    request: SectionRequest, section: domain.Section, capped: bool, notes: list[Note], n: float = 0.0
) -> Capped:
    cap = compression_cap(section) if capped else -math.inf
    notes += prestress_notes(section.prepared)
    if any(concrete.block_may_narrow for concrete in section.prepared.concretes):
        notes.append(BLOCK_MAY_NARROW)
    if math.isnan(cap):
        notes.append(NOT_CONVERGED)
    if n < cap:
        notes.append(PAST_THE_CAP)
    return {**cap_json(cap), **answer_on(request, section, notes, assumed=[FORCES_FINAL])}


def _cut(request: CutRequest, section: domain.Section, rows: Array, checkpoint: Checkpoint, n: float = 0.0) -> Cut:
    capped, loads = request.options.minimum_eccentricity, load_table(request.loads)
    checked: CheckedLoads = {}
    notes = list(request.options.qualified(section, restraint_notes(section, loads)))
    if request.loads:
        bending = check_bending(section, loads, minimum_eccentricity=capped, resistance=False, checkpoint=checkpoint)
        results = with_flange_limit(summaries(request.loads, bending.verified), bending)
        checked = {"passed": bending.verdict.passed, "results": results}
        notes += [note for note in bending.notes if note is PASSES_WITHOUT or note is NOT_CONVERGED]
    if not len(rows):
        notes.append(OUT_OF_REACH)
    return {**checked, "points": points_json(rows), **_with_cap(request, section, capped, notes, n)}


def interaction_curve(request: InteractionCurveRequest, checkpoint: Checkpoint) -> InteractionCurveResponse:
    section = request.build(request.options)
    curve = domain.interaction_curve(section, request.direction, request.points)
    return {
        "key_points": [key_point_json(key) for key in curve.key_points],
        **_cut(request, section, curve.points, checkpoint),
    }


def interaction_contour(request: InteractionContourRequest, checkpoint: Checkpoint) -> InteractionContourResponse:
    if request.options.bending == "restrained":
        raise domain.InputError("restrained_bending", "A contour needs free bending.", "options", "bending")
    section = request.build()
    rows = domain.interaction_contour(section, request.n, request.points)
    return {"feasible": len(rows) > 0, **_cut(request, section, rows, checkpoint, request.n)}


def interaction_surface(request: InteractionSurfaceRequest, checkpoint: Checkpoint) -> InteractionSurfaceResponse:
    section = request.build()
    surface = domain.interaction_surface(section, request.levels, request.points, checkpoint=checkpoint)
    return {
        "vertices": forces_json(surface.vertices),
        "triangles": surface.triangles.tolist(),
        **_with_cap(request, section, True, []),
    }
