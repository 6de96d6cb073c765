"""The report of a whole check. Only the loads that govern are worked through, so it stays short."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from domain import Section
from domain.member.whole.ultimate import under_code
from domain.ultimate.flange_strain import with_flange_limit
from domain.ultimate.verification import verify_prepared
from service.operations.check.request import CheckRequest
from service.render.cage import cage_figure
from service.render.check_figure import outcome, placed_section
from service.render.planes import ultimate_plane
from service.render.reports import page
from service.render.sections import Scene
from service.render.steps.second_order import second_order_steps
from service.render.steps.service import cover_steps, crack_steel_steps, crack_steps, span_depth_steps, stress_steps
from service.render.steps.shear import shear_torsion_steps
from service.render.steps.step import Step
from service.render.text import load_name, number
from service.wire.base import KN, KNM, Json
from service.wire.bending import result_json
from service.wire.labels import links_label
from service.wire.loads import Load
from service.wire.verdict import severity

_MOST_ROWS = 25
_OF_THE_WEB = {"shear", "torsion", "struts", "chord_tension", "combined_actions"}


class Working(NamedTuple):
    heading: str
    steps: list[Step]
    scene: Scene | None = None
    remark: str = ""


def _bending_scene(request: CheckRequest, section: Section, forces: Json) -> Scene | None:
    if forces["my_knm"] is None or forces["mz_knm"] is None:
        return None
    load = Load.model_construct(n_kn=forces["n_kn"], my_knm=forces["my_knm"], mz_knm=forces["mz_knm"])
    rows = np.array([(load.n_kn * KN, load.my_knm * KNM, load.mz_knm * KNM)])
    capped = request.options.minimum_eccentricity
    [verified] = verify_prepared(with_flange_limit(section.prepared), rows, minimum_eccentricity=capped)
    result: Json = dict(result_json(load, verified, None))
    caption = f"N = {number(load.n_kn)} kN, My = {number(load.my_knm)} kNm, Mz = {number(load.mz_knm)} kNm"
    plane = ultimate_plane(section, result["state"]) if result["state"] else None
    return Scene("The section at its resistance", caption, section, plane, load, result)


def _ultimate(request: CheckRequest, section: Section, case: Json, names: set[str], name: str) -> Iterator[Working]:
    result, load = case["result"], request.loads[case["load_index"]]
    has_two_ends = (load.my_other_end_knm, load.mz_other_end_knm) != (None, None)
    if "bending" in names:
        for axis, about in result.get("second_order", {}).items():
            assert request.slenderness
            steps = second_order_steps(section, request.slenderness.build(), axis, about, -result["bending"]["n_kn"])
            yield Working(f"Slenderness about {axis}, {name}", list(steps))
        remark = "These are the forces of the worse end." if has_two_ends else ""
        if "second_order" in result:
            remark = "The imperfection acts about one axis at a time, 5.8.9(2). These are the forces of the worse run."
        if scene := _bending_scene(request, section, result["bending"]):
            yield Working(f"Bending, {name}", [], scene, remark)
    if names & _OF_THE_WEB and "chord" in result:
        steps = shear_torsion_steps(section, request.links.build(), result, angle_given=request.cot_theta is not None)
        subject = "Shear and torsion" if "torsion" in result else "Shear"
        yield Working(f"{subject}, {name}", list(steps))


def _in_service(section: Section, result: Json, names: set[str], name: str, ec: float) -> Iterator[Working]:
    steps = list(stress_steps(section, result, ec)) if result["sigma_c_mpa"] is not None else []
    if "crack_width" in names and result["crack"]:
        steps += crack_steps(section, result["crack"])
    if "crack_control_steel" in names:
        steps += crack_steel_steps(result["crack_control_steel"])
    if steps:
        yield Working(f"In service, {name}", steps)


def _workings(request: CheckRequest, answer: Json, section: Section) -> list[Working]:
    ultimate, others = list[Working](), list[Working]()
    for case in answer["governing_cases"]:
        index, result = case["load_index"], case["result"]
        load = request.loads[index]
        names = {check["name"] for check in answer["checks"] if check.get("load_index") == index}
        name = load_name(load.id, index)
        if "service" in result:
            others += _in_service(section, result["service"], names, name, answer["ec_mpa"])
        elif load.combination == "accidental":
            own = under_code(section, section.code.in_situation("accidental"))
            name += f" (γc = {own.code.gamma_c:g}, γs = {own.code.gamma_s:g})"
            ultimate += _ultimate(request, own, case, names, name)
        else:
            ultimate += _ultimate(request, section, case, names, name)
    if request.span and "span_depth" in answer:
        steps = span_depth_steps(section, answer["span_depth"], request.span.length_mm)
        others.append(Working("Span over depth", list(steps)))
    if request.durability and "cover" in answer:
        steps = cover_steps(section, answer["cover"], given=request.durability.c_min_dur_mm is not None)
        others.append(Working("Cover", list(steps)))
    return ultimate + others


def report(template: str, request: CheckRequest, answer: Json, **values: Any) -> str:
    section, links, results = placed_section(request), request.links.build(), answer["results"]
    worst = sorted(range(len(results)), key=lambda i: severity(results[i]), reverse=True)[:_MOST_ROWS]
    governing = {case["load_index"] for case in answer["governing_cases"]}
    cover = "" if section.cover is None else f"Cover {section.cover:g} mm; "
    return page(
        template,
        request=request,
        answer=answer,
        section=section,
        shown=sorted({*worst, *governing}),
        governing=governing,
        outcome=outcome(request, answer),
        cage=cage_figure("Section", f"{cover}{answer['mass_kg_per_m']:.1f} kg of steel a metre", section, links),
        links=links and links_label(links),
        workings=_workings(request, answer, section),
        **values,
    )


def check(request: CheckRequest, answer: Json) -> str:
    return report("check", request, answer)
