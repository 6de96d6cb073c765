"""The resistance surface and its cuts."""

import math

import domain
from domain.errors import NOT_CONVERGED, Note
from domain.kernel.model import Array
from domain.section import Checkpoint
from domain.ultimate.verification import compression_cap
from service.schemas import interaction as schema
from service.schemas.answer import section_answer
from service.schemas.section import SectionRequest, load_table
from service.schemas.verification import cap_json, summaries

BLOCK_MAY_NARROW = Note(
    "block_reduced", "The block is reduced by 10 % at those points where the compression zone narrows.", "3.1.7(3)"
)
OUT_OF_REACH = Note("no_contour", "The section does not resist this N under any moment, so there is no contour.")
PAST_THE_CAP = Note(
    "minimum_eccentricity", "This N is past the cap of the minimum eccentricity: no load on it passes.", "6.1(4)"
)


def _with_cap(
    request: SectionRequest, section: domain.Section, capped: bool, notes: list[Note], n: float = 0.0
) -> schema.Capped:
    cap = compression_cap(section) if capped else -math.inf
    notes = (
        notes
        + [BLOCK_MAY_NARROW] * section.concrete.block_may_narrow
        + [NOT_CONVERGED] * math.isnan(cap)
        + [PAST_THE_CAP] * (n < cap)
    )
    return {**cap_json(cap), **section_answer(request.code, section, notes)}


def _cut(
    request: schema.CutRequest, section: domain.Section, rows: Array, checkpoint: Checkpoint, n: float = 0.0
) -> schema.Cut:
    capped = request.options.minimum_eccentricity
    checked: schema.CheckedLoads = {}
    if request.loads:
        loads = load_table(request.loads)
        verified = domain.verify(section, loads, minimum_eccentricity=capped, resistance=False, checkpoint=checkpoint)
        checked = {"passed": verified.passed, "results": summaries(request.loads, verified)}
    notes = [] if len(rows) else [OUT_OF_REACH]
    return {**checked, "points": schema.points_json(rows), **_with_cap(request, section, capped, notes, n)}


def interaction_curve(
    request: schema.InteractionCurveRequest, checkpoint: Checkpoint
) -> schema.InteractionCurveResponse:
    section = request.build(request.options)
    curve = domain.interaction_curve(section, request.direction, request.points)
    return {
        "key_points": [schema.key_point_json(key) for key in curve.key_points],
        **_cut(request, section, curve.points, checkpoint),
    }


def interaction_contour(
    request: schema.InteractionContourRequest, checkpoint: Checkpoint
) -> schema.InteractionContourResponse:
    if request.options.bending == "restrained":
        raise domain.InputError("restrained_bending", "A contour needs free bending.", "options", "bending")
    section = request.build()
    rows = domain.interaction_contour(section, request.n, request.points)
    return {"feasible": len(rows) > 0, **_cut(request, section, rows, checkpoint, request.n)}


def interaction_surface(
    request: schema.InteractionSurfaceRequest, checkpoint: Checkpoint
) -> schema.InteractionSurfaceResponse:
    section = request.build()
    surface = domain.interaction_surface(section, request.levels, request.points, checkpoint=checkpoint)
    return {
        "vertices": schema.forces_json(surface.vertices),
        "triangles": surface.triangles.tolist(),
        **_with_cap(request, section, True, []),
    }
