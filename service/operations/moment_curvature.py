"""Moment against curvature."""

import numpy as np

import domain
from domain.errors import Note
from domain.section import Checkpoint
from domain.serviceability.elastic import cracking_point
from domain.ultimate.moment_curvature import CurvePoint
from domain.ultimate.restraint import restraint_notes
from domain.ultimate.verification import moment_direction
from service.schemas.assumptions import answer_on
from service.schemas.moment_curvature import MomentCurvatureRequest, MomentCurvatureResponse, cracking_json, point_json
from service.schemas.state import state_json

NO_CRACKING = Note("no_cracking_point", "N alone cracks the section, or it fails before it cracks: no cracking point.")


def moment_curvature(request: MomentCurvatureRequest, checkpoint: Checkpoint) -> MomentCurvatureResponse:
    section, direction = request.build(request.options), request.direction
    curve = domain.moment_curvature(section, request.n, direction, request.points, mean=request.laws == "nonlinear")
    points = [point_json(CurvePoint(*row)) for row in curve.points.tolist()]
    cracking = cracking_point(section, request.n, *moment_direction(section, direction)) if points else None
    if cracking and cracking[1] > curve.points[-1, 1] and curve.points[-1, 5] < 0:
        cracking = None
    notes = restraint_notes(section, free_asked=request.options.free_asked, loads=np.empty((0, 3))) + curve.notes
    if points and not cracking:
        notes.append(NO_CRACKING)
    if curve.ultimate:
        notes += curve.ultimate.notes
    return {
        "feasible": bool(points),
        "cracking": cracking and cracking_json(*cracking),
        "first_yield": curve.first_yield and point_json(curve.first_yield),
        "ultimate": points[-1] if points else None,
        "curvature_ductility": curve.ductility,
        "state": curve.ultimate and state_json(curve.ultimate),
        "points": points,
        **answer_on(request, section, notes),
    }
