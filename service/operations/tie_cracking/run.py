"""The tie."""

from domain.prepared import Checkpoint
from domain.serviceability.service_check import NO_LOADS
from domain.serviceability.tie import Tie
from service.operations.tie_cracking.answer import TieCrackingResponse, result_json, tie_json
from service.operations.tie_cracking.request import TieCrackingRequest, forces
from service.wire.assumptions import answer_on
from service.wire.code import SERVICE
from service.wire.modulus import modulus_and_creep


def tie_cracking(request: TieCrackingRequest, checkpoint: Checkpoint) -> TieCrackingResponse:
    section = request.build()
    modulus, creep_coefficient = modulus_and_creep(request.modulus, section)
    tie = Tie.of(
        section,
        modulus,
        creep_coefficient=creep_coefficient,
        bond_stress=request.bond_stress_mpa,
        alpha=request.alpha,
        fct=request.fct_mpa,
    )
    results, notes = [], dict.fromkeys(tie.notes if request.loads else [NO_LOADS, *tie.notes])
    cases = [(force, load.duration or "long") for load, force in zip(request.loads, forces(request), strict=True)]
    for load, state in zip(request.loads, tie.under(cases, request.length_mm), strict=True):
        checkpoint()
        results.append(result_json(load, state))
        notes |= dict.fromkeys(state.notes)
    return {
        "passed": all(result["passed"] for result in results),
        **tie_json(tie),
        "results": results,
        **answer_on(request, section, notes, SERVICE),
    }
