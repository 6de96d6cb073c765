"""Design."""

from domain.member.design import Areas, design_bending
from domain.prepared import Checkpoint
from service.operations.design.answer import (
    DesignDetails,
    DesignResponse,
    DesignResult,
    areas_json,
    limit_json,
    proposal_json,
)
from service.operations.design.request import DesignRequest
from service.wire.assumptions import FORCES_FINAL, answer_on
from service.wire.code import DETAILING
from service.wire.loads import load_table
from service.wire.remarks import remarks
from service.wire.state import State, state_json
from service.wire.verdict import name_of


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
        checkpoint=checkpoint,
    )

    def state_of(areas: Areas) -> State | None:
        steel = areas.steel
        if steel.state is None:
            return None
        return state_json(steel.state, found.design.holding(steel) if options.bar_states else None)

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
        **answer_on(request, section, options.qualified(found.design.section, found.notes), DETAILING, [FORCES_FINAL]),
    }
