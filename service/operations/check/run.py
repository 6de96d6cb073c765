"""From the request to the answer."""

import math

import domain
from domain.errors import Note
from domain.member.whole.check import LoadCase
from domain.prepared import Checkpoint
from domain.verdict import passes
from service.operations.check.answer import (
    CheckResponse,
    MemberResult,
    add_working,
    member_check_json,
    span_depth_json,
)
from service.operations.check.request import CheckRequest
from service.wire.assumptions import BARS_ANCHORED, BRACED, CAST_IN_FORMS, LINEAR_CREEP, TRANSVERSE_BARS, answer_on
from service.wire.code import WHOLE_CHECK
from service.wire.durability import cover_json
from service.wire.service_result import result_json

ALL_ACCIDENTAL = Note(
    "accidental_situation",
    "`code.situation` gives every ultimate load the accidental factors. To mix situations, leave it out and give each "
    "load its `combination`.",
    "2.4.2.4",
)


def _in_full(
    request: CheckRequest, found: domain.MemberCheck, summary: MemberResult, index: int, case: LoadCase
) -> None:
    summary["checks"] = [member_check_json(check, request.loads) for check in case.checks]
    if case.ultimate:
        add_working(summary, case.ultimate)
    if case.service:
        ec, with_bars = found.service_loads.checked.ec, request.options.bar_states
        summary["service"] = result_json(request.loads[index], case.service, found.section, ec, with_bars)


def assumed(request: CheckRequest) -> list[Note]:
    notes = [BARS_ANCHORED, TRANSVERSE_BARS] if request.member == "slab" else [BARS_ANCHORED]
    if request.durability:
        notes.append(CAST_IN_FORMS)
    if request.creep and request.creep.coefficient is None:
        notes.append(LINEAR_CREEP)
    if request.slenderness and request.slenderness.braced:
        notes.append(BRACED)
    return notes


def check(request: CheckRequest, checkpoint: Checkpoint) -> CheckResponse:
    return whole_check(request, checkpoint, with_working=True)


def whole_check(request: CheckRequest, checkpoint: Checkpoint, *, with_working: bool) -> CheckResponse:
    """Without the working, even a governing case has no more than its utilisation."""
    options, loads = request.options, request.loads
    found = domain.check_member(
        request.build(options),
        request.member_data(),
        request.member_loads(),
        checkpoint=checkpoint,
    )
    used, passed = found.utilisations.tolist(), passes(found.utilisations).tolist()
    results: list[MemberResult] = [
        {"id": load.id, "passed": passed[i], "utilisation": used[i] if used[i] < math.inf else None}
        for i, load in enumerate(loads)
    ]
    governing = sorted({check.load for check in found.checks if check.load is not None})
    wanted = range(len(loads)) if options.detail == "full" else governing
    detailed = {i: results[i] if options.detail == "full" else results[i].copy() for i in wanted}
    if with_working:
        for (i, result), case in zip(detailed.items(), found.cases(wanted), strict=True):
            checkpoint()
            _in_full(request, found, result, i, case)

    verdict, notes = found.verdict, found.notes
    assert verdict.governing
    worst = member_check_json(verdict.governing, loads)
    if request.code.situation == "accidental":
        notes = [ALL_ACCIDENTAL, *notes]
    shared = answer_on(request, found.section, options.qualified(found.section, notes), WHOLE_CHECK, assumed(request))
    answer: CheckResponse = {
        "passed": verdict.passed,
        "complete": found.complete,
        "utilisation": verdict.utilisation,
        "governing": {"check": worst["name"], "load": worst["load"], "load_index": verdict.governing.load},
        "not_checked": [{"name": item.name, "reason": item.reason} for item in found.not_checked],
        "mass_kg_per_m": found.mass,
        "checks": [member_check_json(check, loads) for check in found.checks],
        "governing_cases": [{"load_index": i, "result": detailed[i]} for i in governing],
        "results": results,
        "warnings": shared["warnings"],
        "basis": shared["basis"],
        "centroid_mm": shared["centroid_mm"],
        "reference_point_mm": shared["reference_point_mm"],
    }
    if found.creep_coefficient is not None:
        answer["creep_coefficient"] = found.creep_coefficient
    if found.service_loads.index:
        answer["ec_mpa"] = found.service_loads.checked.ec
    if found.span_depth:
        answer["span_depth"] = span_depth_json(found.span_depth)
    if found.cover:
        answer["cover"] = cover_json(found.cover)
    return answer
