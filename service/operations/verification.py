"""Verification."""

import math

from domain import verify
from domain.detailing.limits import Demand, check_detailing, likely_member
from domain.errors import NOT_CONVERGED, Note
from domain.section import Checkpoint
from domain.ultimate.state import RESTRAINED
from domain.ultimate.verification import CAP_GOVERNS
from service.schemas.answer import check_json, section_answer
from service.schemas.code import DETAILING
from service.schemas.section import load_table
from service.schemas.verification import (
    VerificationRequest,
    VerificationResponse,
    cap_json,
    result_json,
    summaries,
    verdict,
)

DETAILING_FAILS = Note("detailing", "A detailing check fails. `passed` speaks of strength alone.")


def verification(request: VerificationRequest, checkpoint: Checkpoint) -> VerificationResponse:
    options, loads = request.options, load_table(request.loads)
    section, full = request.build(options), options.detail == "full"
    verified = verify(
        section, loads, minimum_eccentricity=options.minimum_eccentricity, resistance=full, checkpoint=checkpoint
    )
    demand = Demand.of(section, loads)
    notes = dict.fromkeys([RESTRAINED] * (section.axis_held and demand.compression > 0))
    if full:
        results = []
        for load, result in zip(request.loads, verified, strict=True):
            checkpoint()
            results.append(result_json(load, result, section if options.bar_states else None))
            notes |= dict.fromkeys(result.notes)
    else:
        results = summaries(request.loads, verified)
        notes |= dict.fromkeys(
            [CAP_GOVERNS] * verified.cap_governs + [NOT_CONVERGED] * math.isnan(verified.utilisation.sum())
        )
    member = request.member or likely_member(section, demand)
    detailing = [check_json(check) for check in check_detailing(section, member, demand)]
    detailed = all(check["passed"] for check in detailing)
    return {
        **verdict(results, verified.governing),
        "results": results,
        **cap_json(verified.compression_cap),
        "member": member,
        "detailing_passed": detailed,
        "detailing": detailing,
        **section_answer(request.code, section, [*notes, *[DETAILING_FAILS] * (not detailed)], DETAILING),
    }
