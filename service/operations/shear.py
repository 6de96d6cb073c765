"""Shear."""

from typing import Literal

from domain.detailing.links import LinkLimits, check_links, check_no_links, propose_links
from domain.errors import Check, Note
from domain.section import Checkpoint
from domain.ultimate.shear import NO_TENSION_STEEL, Links, check_shear, shear_strength
from service.schemas import shear as schema
from service.schemas.answer import check_json, section_answer
from service.schemas.code import SHEAR
from service.schemas.verification import verdict

NO_LINKS_FIT = Note(
    "no_arrangement", "No links of the given sizes fit and meet the limits. Try other sizes, or a wider web."
)


def shear(request: schema.ShearRequest, checkpoint: Checkpoint) -> schema.ShearResponse:
    section, given = request.build(), request.links
    steel = given if isinstance(given, schema.LinkSteel) else schema.LinkSteel()
    fywk = steel.fywk_mpa or section.steel.fyk
    links: Links | Literal["design", "none"] = (
        Links(given.diameter_mm, given.spacing_mm, given.legs) if isinstance(given, schema.GivenLinks) else given.type
    )
    loads, angle = [load.build() for load in request.loads], steel.angle
    checked = check_shear(
        section, loads, links, fywk=fywk, link_angle=angle, cot_theta=request.cot_theta, web=request.web.build()
    )
    results, found, notes = [], [], dict[Note, None]()
    for load, result in zip(request.loads, checked, strict=True):
        checkpoint()
        results.append(schema.result_json(load, result, request.options.detail == "full"))
        notes |= dict.fromkeys(result.notes if result else [NO_TENSION_STEEL])
        found += [result] if result else []

    areas = [result.required for result in found if result.required is not None]
    required = max(areas) if len(areas) == len(results) else None
    limits = LinkLimits.of(found) if found else None
    detailing: list[Check] = []
    proposals: list[Links] = []
    if limits and isinstance(links, Links):
        detailing = check_links(section, limits, links)
    elif limits and links == "none" and request.member == "beam":
        detailing = check_no_links(limits)
    elif (
        limits
        and isinstance(given, schema.DesignedLinks)
        and required is not None
        and (required or request.member == "beam")
    ):
        proposals = propose_links(section, limits, required, given.diameters_mm)
        notes |= dict.fromkeys([NO_LINKS_FIT] * (not proposals))

    outcome = verdict(results, schema.neediest(results) if links == "design" else None)
    carried: schema.ShearVerdict = (
        {"feasible": outcome["passed"]} if links == "design" else {"passed": outcome["passed"]}
    )
    return {
        **carried,
        "utilisation": outcome["utilisation"],
        "governing_load": outcome["governing_load"],
        "governing_index": outcome["governing_index"],
        "asw_required_mm2_per_m": schema.per_metre(required),
        "fcd_mpa": shear_strength(section),
        "fywd_mpa": fywk / section.code.gamma_s,
        "limits": schema.limits_json(limits) if limits else None,
        "detailing_passed": all(check.passed for check in detailing),
        "detailing": [check_json(check) for check in detailing],
        "proposals": [
            {
                "type": "given",
                "diameter_mm": p.diameter,
                "spacing_mm": p.spacing,
                "legs": p.legs,
                "angle_deg": steel.angle_deg,
                "fywk_mpa": fywk,
            }
            for p in proposals
        ],
        "results": results,
        **section_answer(request.code, section, notes, SHEAR),
    }
