"""The section in service."""

from domain.errors import Note
from domain.member.scope import clause_notes
from domain.prepared import Checkpoint
from domain.serviceability.elastic import cracked_section
from domain.serviceability.service_check import check_service
from domain.ultimate.restraint import restraint_notes
from service.operations.cracked_analysis.answer import CrackedAnalysisResponse, cracking_json
from service.operations.cracked_analysis.cracked_section import cracked_section_json
from service.operations.cracked_analysis.request import CrackedAnalysisRequest
from service.wire.assumptions import answer_on
from service.wire.code import SERVICE
from service.wire.loads import load_table
from service.wire.modulus import modulus_and_creep
from service.wire.service_result import result_json, summaries_json
from service.wire.verdict import verdict_json

NO_CRACKED_SECTION = Note(
    "no_cracked_section",
    "With prestress the neutral axis moves with the moment, so there is no one cracked section. Each load has its own.",
)


def cracked_analysis(request: CrackedAnalysisRequest, checkpoint: Checkpoint) -> CrackedAnalysisResponse:
    options, loads = request.options, load_table(request.loads)
    section = request.build(options)
    modulus, creep_coefficient = modulus_and_creep(request.modulus, section)
    checked = check_service(
        section,
        loads,
        [load.case for load in request.loads],
        modulus,
        creep_coefficient=creep_coefficient,
        control=request.crack_control.build(),
        assume_cracked=options.assume_cracked,
        checkpoint=checkpoint,
    )
    ec, results = checked.ec, []
    if options.detail == "full":
        for load, result in zip(request.loads, checked.results, strict=True):
            checkpoint()
            results.append(result_json(load, result, section, ec, options.bar_states))
    else:
        results = summaries_json(request.loads, checked)
    sagging, hogging = (
        cracked_section_json(cracked_section(section, ec, hogging=hogging))
        if section.bars and not section.is_prestressed
        else None
        for hogging in (False, True)
    )
    outcome = verdict_json(checked.verdict_on_loads, request.loads)
    outcome["passed"] = checked.verdict.passed
    notes = options.qualified(section, [*restraint_notes(section, loads[:0]), *checked.notes, *clause_notes(section)])
    if section.is_prestressed:
        notes = [*notes, NO_CRACKED_SECTION]
    return {
        **outcome,
        "ec_mpa": ec,
        "modular_ratio": section.steel.es / ec,
        "sagging": sagging,
        "hogging": hogging,
        "results": results,
        **cracking_json(checked.cracking_loads),
        **answer_on(request, section, notes, SERVICE),
    }
