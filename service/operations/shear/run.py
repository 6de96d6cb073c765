"""Shear."""

from domain.member.shear import check_shear
from domain.prepared import Checkpoint
from domain.verdict import verdict
from service.operations.shear.answer import (
    ShearResponse,
    ShearVerdict,
    limits_json,
    per_metre,
    proposal_json,
    result_json,
)
from service.operations.shear.request import ShearRequest
from service.wire.assumptions import BARS_ANCHORED, FORCES_FINAL, answer_on
from service.wire.checks import check_json
from service.wire.code import SHEAR
from service.wire.verdict import verdict_json


def shear(request: ShearRequest, checkpoint: Checkpoint) -> ShearResponse:
    options = request.options
    checked = check_shear(
        request.build(options),
        request.load_rows(),
        request.links.build(),
        member=request.member if "member" in request.model_fields_set else None,
        cot_theta=request.cot_theta,
        web=request.web.build(),
        uncracked=request.uncracked,
        minimum_eccentricity=options.minimum_eccentricity,
        checkpoint=checkpoint,
    )
    outcome, section = verdict_json(checked.web, request.loads), checked.section
    carried: ShearVerdict = {"passed": checked.web.passed}
    if request.links.type == "design":
        carried = {"feasible": checked.web.passed}
    assumed, results = [FORCES_FINAL, BARS_ANCHORED, *checked.assumed], []
    for load, result in zip(request.loads, checked.results, strict=True):
        checkpoint()
        results.append(result_json(load, result, options.detail == "full"))
    return {
        **carried,
        "utilisation": outcome["utilisation"],
        "governing_load": outcome["governing_load"],
        "governing_index": outcome["governing_index"],
        "chord_passed": checked.chord.passed,
        "chord_utilisation": checked.chord.utilisation,
        "asw_required_mm2_per_m": per_metre(checked.required),
        "fcd_mpa": checked.fcd,
        "fywd_mpa": checked.fywd,
        "limits": limits_json(checked.limits) if checked.limits else None,
        "detailing_passed": verdict(checked.detailing).passed,
        "detailing": [check_json(check) for check in checked.detailing],
        "proposals": [proposal_json(links, section) for links in checked.proposals],
        "results": results,
        **answer_on(request, section, options.qualified(section, checked.notes), SHEAR, assumed),
    }
