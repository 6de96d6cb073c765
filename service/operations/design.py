"""Design."""

from domain.member.design import Areas, design_bending
from domain.prepared import Checkpoint
from service.schemas.answer import remarks
from service.schemas.assumptions import FORCES_FINAL, answer_on
from service.schemas.code import DETAILING
from service.schemas.design import (
    DesignDetails,
    DesignRequest,
    DesignResponse,
    DesignResult,
    areas_json,
    limit_json,
    proposal_json,
)
from service.schemas.section import load_table
from service.schemas.state import State, state_json
from service.schemas.verification import name_of


def design(request: DesignRequest, checkpoint: Checkpoint) -> DesignResponse:
    options = request.options
    section, full = request.build(options), options.detail == "full"
    found = design_bending(
        section,
        request.layout.build(),
        load_table(request.loads),
        request.member,
        diameters=request.proposals.diameters_mm,
        count=request.proposals.count,
        minimum_eccentricity=options.minimum_eccentricity,
        free_asked=options.free_asked,
        checkpoint=checkpoint,
    )

    def state_of(areas: Areas) -> State | None:
        steel = areas.steel
        return steel.state and state_json(steel.state, found.design.holding(steel) if options.bar_states else None)

    results: list[DesignResult] = []
    for load, areas in zip(request.loads, found.results, strict=True):
        checkpoint()
        details: DesignDetails = {}
        if full:
            details["state"] = state_of(areas)
        if full or not areas.feasible:
            details["warnings"] = remarks(areas.notes)
        results.append({"id": load.id, **areas_json(areas), **details})
    governing = found.design.envelope.governing
    return {
        "feasible": found.envelope.feasible,
        "envelope": {
            **areas_json(found.envelope),
            "utilisation": found.design.envelope.utilisation,
            "governing_loads": [name_of(request.loads[i].id, i) for i in governing],
            "governing_indices": governing,
            "state": state_of(found.envelope),
            "warnings": remarks(found.envelope.notes),
        },
        "member": found.member,
        "limits": [limit_json(limit) for limit in found.limits],
        "proposals": [proposal_json(proposal) for proposal in found.proposals],
        "results": results,
        **answer_on(request, section, found.notes, DETAILING, [FORCES_FINAL]),
    }
