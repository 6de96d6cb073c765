"""The section in service."""

from domain.errors import Note
from domain.section import Checkpoint
from domain.serviceability.elastic import cracked_section
from domain.serviceability.service_check import NO_BARS, check_service
from service.schemas.answer import section_answer
from service.schemas.code import SERVICE
from service.schemas.cracked_analysis import CrackedAnalysisRequest, CrackedAnalysisResponse, result_json, summary_json
from service.schemas.cracked_section import cracked_section_json
from service.schemas.section import load_table
from service.schemas.verification import verdict

NO_LOADS = Note("no_loads", "There are no loads, so nothing was checked and none governs.")
CRACKS_UNCHECKED = Note(
    "crack_width_not_checked",
    "No crack width was held against a limit. That takes an exposure class or w_max in `crack_control`, and a load of "
    "its combination.",
    "7.3.1(5)",
)


def cracked_analysis(request: CrackedAnalysisRequest, checkpoint: Checkpoint) -> CrackedAnalysisResponse:
    options, control = request.options, request.crack_control.build()
    section, cases = request.build(options), [load.case for load in request.loads]
    ec = request.modulus.build(section)
    checked = control.limit and any(combination == control.combination for combination, _ in cases)
    notes = dict.fromkeys(
        [NO_BARS] * (not section.bars) + ([] if checked else [CRACKS_UNCHECKED] if cases else [NO_LOADS])
    )
    assessed = check_service(
        section,
        load_table(request.loads),
        cases,
        ec,
        control=control,
        assume_cracked=options.assume_cracked,
        checkpoint=checkpoint,
    )
    results = []
    for load, result in zip(request.loads, assessed, strict=True):
        results.append(
            result_json(load, result, section, ec, options.bar_states)
            if options.detail == "full"
            else summary_json(load, result)
        )
        notes |= dict.fromkeys(result.notes)
    sagging, hogging = (
        cracked_section_json(cracked_section(section, ec, hogging=hogging)) if section.bars else None
        for hogging in (False, True)
    )
    return {
        **verdict(results),
        "ec_mpa": ec,
        "modular_ratio": section.steel.es / ec,
        "sagging": sagging,
        "hogging": hogging,
        "results": results,
        **section_answer(request.code, section, notes, SERVICE),
    }
