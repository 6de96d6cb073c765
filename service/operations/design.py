"""Design."""

import domain
from domain.detailing.design_limits import TOO_MUCH_STEEL, design_limits, design_member, within_greatest
from domain.detailing.limits import Demand
from domain.detailing.proposals import NO_ARRANGEMENT, propose_bars
from domain.errors import Note
from domain.section import Checkpoint
from domain.ultimate.design import RequiredSteel
from domain.ultimate.state import RESTRAINED
from service.schemas.answer import remarks, section_answer
from service.schemas.code import DETAILING
from service.schemas.design import (
    DesignDetails,
    DesignRequest,
    DesignResponse,
    DesignResult,
    Envelope,
    areas_json,
    limit_json,
    proposal_json,
)
from service.schemas.section import load_table
from service.schemas.state import State, state_json
from service.schemas.verification import name_of

BARS_IGNORED = Note(
    "reinforcement_ignored", "This layout places its own steel, so `section.reinforcement` plays no part."
)


def _notes(steel: RequiredSteel, feasible: bool) -> list[Note]:
    return steel.notes + [TOO_MUCH_STEEL] * (steel.total is not None and not feasible)


def design(request: DesignRequest, checkpoint: Checkpoint) -> DesignResponse:
    options, loads, layout = request.options, load_table(request.loads), request.layout.build()
    section, capped = request.build(options), options.minimum_eccentricity
    designed = domain.design(section, layout, loads, minimum_eccentricity=capped, checkpoint=checkpoint)
    demand = Demand.of(section, loads)
    member = request.member or design_member(section, layout, demand)
    notes = dict.fromkeys([BARS_IGNORED] * bool(section.bars and designed.section is not section))
    notes |= dict.fromkeys([RESTRAINED] * (designed.section.axis_held and demand.compression > 0))

    def state_of(steel: RequiredSteel) -> State | None:
        return steel.state and state_json(steel.state, designed.holding(steel) if options.bar_states else None)

    results: list[DesignResult] = []
    for load, steel in zip(request.loads, designed, strict=True):
        checkpoint()
        feasible = within_greatest(section, member, steel)
        own = _notes(steel, feasible)
        details: DesignDetails = {}
        if options.detail == "full":
            details["state"] = state_of(steel)
        if options.detail == "full" or not feasible:
            details["warnings"] = remarks(own)
        notes |= dict.fromkeys(own)
        results.append({"id": load.id, **areas_json(steel, feasible), **details})

    steel, governing = designed.envelope.steel, designed.envelope.governing
    feasible = within_greatest(section, member, steel)
    envelope: Envelope = {
        **areas_json(steel, feasible),
        "utilisation": designed.envelope.utilisation,
        "governing_loads": [name_of(request.loads[i].id, i) for i in governing],
        "governing_indices": governing,
        "state": state_of(steel),
        "warnings": remarks(_notes(steel, feasible)),
    }
    wanted = request.proposals.count if feasible else 0
    proposals = propose_bars(
        section,
        designed,
        loads,
        member,
        member_named=request.member is not None,
        diameters=request.proposals.diameters_mm,
        count=wanted,
        minimum_eccentricity=capped,
        checkpoint=checkpoint,
    )
    notes |= dict.fromkeys(_notes(steel, feasible) + [NO_ARRANGEMENT] * bool(wanted and not proposals))
    return {
        "feasible": feasible,
        "envelope": envelope,
        "member": member,
        "limits": [limit_json(limit) for limit in design_limits(designed.section, layout, member, demand)],
        "proposals": [proposal_json(proposal) for proposal in proposals],
        "results": results,
        **section_answer(request.code, section, notes, DETAILING),
    }
