"""Verification."""

from domain.member.bending import check_bending
from domain.member.detailing import check_detailing
from domain.prepared import Checkpoint
from service.operations.verification.answer import VerificationResponse
from service.operations.verification.request import VerificationRequest
from service.wire.assumptions import FORCES_FINAL, answer_on
from service.wire.bending import cap_json, result_json, summaries, with_flange_limit
from service.wire.checks import check_json
from service.wire.code import DETAILING
from service.wire.loads import load_table
from service.wire.verdict import verdict_json


def verification(request: VerificationRequest, checkpoint: Checkpoint) -> VerificationResponse:
    options, loads = request.options, load_table(request.loads)
    section, full = request.build(options), options.detail == "full"
    bending = check_bending(
        section,
        loads,
        minimum_eccentricity=options.minimum_eccentricity,
        resistance=full,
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
        **answer_on(
            request,
            section,
            options.qualified(section, notes + detailing.notes),
            DETAILING,
            [FORCES_FINAL, *detailing.unchecked],
        ),
    }
