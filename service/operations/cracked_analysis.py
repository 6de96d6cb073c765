"""The section in service."""

from domain.section import Checkpoint
from domain.serviceability.elastic import cracked_section
from domain.serviceability.service_check import check_service
from service.schemas.answer import section_answer
from service.schemas.code import SERVICE
from service.schemas.cracked_analysis import (
    CrackedAnalysisRequest,
    CrackedAnalysisResponse,
    cracking_json,
    modulus_and_creep,
    result_json,
    summary_json,
)
from service.schemas.cracked_section import cracked_section_json
from service.schemas.section import load_table
from service.schemas.verification import verdict


def cracked_analysis(request: CrackedAnalysisRequest, checkpoint: Checkpoint) -> CrackedAnalysisResponse:
    options = request.options
    section = request.build(options)
    modulus, creep_coefficient = modulus_and_creep(request.modulus, section)
    checked = check_service(
        section,
        load_table(request.loads),
        [load.case for load in request.loads],
        modulus,
        creep_coefficient=creep_coefficient,
        control=request.crack_control.build(),
        assume_cracked=options.assume_cracked,
        checkpoint=checkpoint,
    )
    ec, results = checked.ec, []
    for load, result in zip(request.loads, checked.results, strict=True):
        checkpoint()
        results.append(
            result_json(load, result, section, ec, options.bar_states)
            if options.detail == "full"
            else summary_json(load, result)
        )
    sagging, hogging = (
        cracked_section_json(cracked_section(section, ec, hogging=hogging)) if section.bars else None
        for hogging in (False, True)
    )
    outcome = verdict(results)
    outcome["passed"] = checked.passed
    return {
        **outcome,
        "ec_mpa": ec,
        "modular_ratio": section.steel.es / ec,
        "sagging": sagging,
        "hogging": hogging,
        "results": results,
        **cracking_json(checked.cracking_loads),
        **section_answer(request.code, section, checked.notes, SERVICE),
    }
