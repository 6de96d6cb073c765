"""Verification."""

from domain.member.bending import check_bending
from domain.member.detailing import check_detailing
from domain.prepared import Checkpoint
from service.schemas.answer import check_json
from service.schemas.assumptions import FORCES_FINAL, answer_on
from service.schemas.code import DETAILING
from service.schemas.section import load_table
from service.schemas.verification import (
    VerificationRequest,
    VerificationResponse,
    cap_json,
    result_json,
    summaries,
    verdict_json,
    with_flange_limit,
)


def verification(request: VerificationRequest, checkpoint: Checkpoint) -> VerificationResponse:
    options, loads = request.options, load_table(request.loads)
    section, full = request.build(options), options.detail == "full"
    bending = check_bending(
        section,
        loads,
        minimum_eccentricity=options.minimum_eccentricity,
        resistance=full,
        free_asked=options.free_asked,
        checkpoint=checkpoint,
    )
    detailing, notes = check_detailing(section, loads, request.member), list(bending.notes)
    if full:
        results = []
        for load, result in zip(request.loads, bending, strict=True):
            checkpoint()
            results.append(result_json(load, result, section if options.bar_states else None))
            notes += result.notes
    else:
        results = summaries(request.loads, bending.verified)
    return {
        **verdict_json(bending.verdict, request.loads),
        "results": with_flange_limit(results, bending),
        **cap_json(bending.verified.compression_cap),
        "member": detailing.member,
        "detailing_passed": detailing.verdict.passed,
        "detailing": [check_json(check) for check in detailing.checks],
        **answer_on(request, section, notes + detailing.notes, DETAILING, [FORCES_FINAL, *detailing.unchecked]),
    }
