"""Moment against curvature."""

import numpy as np

import domain
from domain.member.cracking import NO_CRACKING, cracking_before_failure
from domain.prepared import Checkpoint
from domain.ultimate.moment_curvature import CurvePoint
from domain.ultimate.restraint import restraint_notes
from service.operations.moment_curvature.answer import MomentCurvatureResponse, cracking_json, point_json
from service.operations.moment_curvature.request import MomentCurvatureRequest
from service.wire.assumptions import answer_on
from service.wire.state import state_json


def moment_curvature(request: MomentCurvatureRequest, checkpoint: Checkpoint) -> MomentCurvatureResponse:
    section, direction = request.build(request.options), request.direction
    curve = domain.moment_curvature(section, request.n, direction, request.points, mean=request.laws == "nonlinear")
    points = [point_json(CurvePoint(*row)) for row in curve.points.tolist()]
    cracking = cracking_before_failure(section, request.n, direction, curve)
    notes = restraint_notes(section, np.empty((0, 3))) + curve.notes
    if points and not cracking:
        notes.append(NO_CRACKING)
    if curve.ultimate:
        notes += curve.ultimate.notes
    return {
        "feasible": bool(points),
        "cracking": cracking_json(*cracking) if cracking else None,
        "first_yield": point_json(curve.first_yield) if curve.first_yield else None,
        "ultimate": points[-1] if points else None,
        "curvature_ductility": curve.ductility,
        "state": state_json(curve.ultimate) if curve.ultimate else None,
        "points": points,
        **answer_on(request, section, request.options.qualified(section, notes)),
    }
