"""Which section and which plane each operation draws."""

from dataclasses import dataclass
from typing import Any

from domain import Section
from domain.prepared import carry_on
from domain.ultimate.layouts import with_areas, with_places
from service.operations.cracked_analysis.request import CrackedAnalysisRequest, ServiceLoad
from service.operations.cracked_analysis.run import cracked_analysis as analyse
from service.operations.design.request import DesignRequest
from service.operations.section_properties.request import SectionPropertiesRequest
from service.operations.verification.request import VerificationRequest
from service.operations.verification.run import verification as verify
from service.render.canvas import heading
from service.render.drawing import section_figure
from service.render.planes import Plane, in_full, service_plane, ultimate_plane
from service.render.proposals import Drawn, proposals_figure
from service.render.text import load_name, number, utilisation
from service.wire.base import Json


@dataclass(frozen=True, slots=True, eq=False)
class Scene:
    """A section under one load."""

    subject: str
    caption: str
    section: Section
    plane: Plane | None = None
    load: Any = None
    result: Json | None = None

    def svg(self, title: str | None = None) -> str:
        return section_figure(heading(title, self.subject), self.caption, self.section, self.plane)


def _forces(load: Any) -> str:
    forces = f"N = {number(load.n_kn)} kN, My = {number(load.my_knm)} kNm"
    return f"{forces}, Mz = {number(load.mz_knm)} kNm" if load.mz_knm else forces


def _outcome(result: Json) -> str:
    verdict = "passed" if result["passed"] else "FAILED"
    return f"utilisation {utilisation(result['utilisation'], result['passed'])}, {verdict}"


def verified_scene(request: VerificationRequest, result: Json, index: int, subject: str = "Ultimate state") -> Scene:
    section, load = request.build(request.options), request.loads[index]
    resistance = "no M_Rd at this N" if result["m_rd_knm"] is None else f"M_Rd = {number(result['m_rd_knm'])} kNm"
    plane = ultimate_plane(section, result["state"]) if result["state"] else None
    caption = f"{_forces(load)}; {resistance}; {_outcome(result)}"
    return Scene(f"{subject}, {load_name(load.id, index)}", caption, section, plane, load, result)


def verification_scene(request: VerificationRequest, answer: Json) -> Scene:
    index = answer["governing_index"]
    return verified_scene(request, in_full(verify, request, answer, index), index)


def required_scene(request: DesignRequest, answer: Json) -> Scene:
    envelope, layout = answer["envelope"], request.layout.build()
    section = with_places(request.build(request.options), layout)
    section = with_areas(section, layout, envelope["as_bottom_mm2"] or 0.0, envelope["as_top_mm2"] or 0.0)
    caption = "No steel in this layout carries the loads"
    if envelope["as_total_mm2"] is not None:
        caption = f"bottom {envelope['as_bottom_mm2']:.0f} mm², top {envelope['as_top_mm2']:.0f} mm²"
        caption += "" if envelope["feasible"] else "; NOT FEASIBLE: above A_s,max"
    plane = ultimate_plane(section, envelope["state"]) if envelope["state"] else None
    return Scene("Required steel", caption, section, plane, None, envelope)


def _with_proposal(request: DesignRequest, proposal: Json) -> Any:
    return request.section.model_validate(dict(request.section) | {"reinforcement": proposal["reinforcement"]})


def proposed_bars(request: DesignRequest, answer: Json) -> list[Drawn]:
    return [
        Drawn(
            f"Proposed {proposal['description']}",
            f"{proposal['as_total_mm2']:.0f} mm²; utilisation {utilisation(proposal['utilisation'], True)} in bending",
            request.model_copy(update={"section": _with_proposal(request, proposal)}).build(request.options),
            None,
        )
        for proposal in answer["proposals"]
    ]


def proposed_scene(request: DesignRequest, answer: Json) -> Scene | None:
    """The first proposal, under the load that uses it most."""
    if not answer["proposals"]:
        return None
    proposal = answer["proposals"][0]
    section = _with_proposal(request, proposal)
    options = request.options.model_copy(update={"detail": "summary"})
    check = VerificationRequest(section=section, code=request.code, loads=request.loads, options=options)
    checked: Json = dict(verify(check, carry_on))
    index = checked["governing_index"]
    return verified_scene(check, in_full(verify, check, checked, index), index, f"Proposed {proposal['description']}")


def service_scene(request: CrackedAnalysisRequest, answer: Json, index: int | None = None) -> Scene:
    """Under one load, the governing one by default; with no loads, at the elastic limit in sagging."""
    section = request.build(request.options)
    if not request.loads:
        if not answer["sagging"]:
            return plain_scene(section) if section.bars else Scene("Section", "No bars and no loads", section)
        load = ServiceLoad(my_knm=min(answer["sagging"]["elastic_limit"]["m_knm"], 1e9))
        options = request.options.model_copy(
            update={"bending": "restrained", "assume_cracked": True, "detail": "summary"}
        )
        result = in_full(analyse, request.model_copy(update={"loads": [load], "options": options}), answer, 0)
        plane = service_plane(request.build(options), result, answer["ec_mpa"])
        return Scene("Elastic limit in sagging", _forces(load), section, plane, load, result)
    index = answer["governing_index"] if index is None else index
    load, result = request.loads[index], in_full(analyse, request, answer, index)
    width = f"; w_k = {number(result['crack']['wk_mm'], 3)} mm" if result["crack"] else ""
    solved = service_plane(section, result, answer["ec_mpa"]) if result["sigma_c_mpa"] is not None else None
    subject = f"State {'II' if result['cracked'] else 'I'}, {load_name(load.id, index)}"
    return Scene(subject, f"{_forces(load)}{width}; {_outcome(result)}", section, solved, load, result)


def verification(request: VerificationRequest, answer: Json) -> str:
    return verification_scene(request, answer).svg(request.title)


def design(request: DesignRequest, answer: Json) -> str:
    if not answer["proposals"]:
        return required_scene(request, answer).svg(request.title)
    required = f"Required: {required_scene(request, answer).caption}"
    return proposals_figure(heading(request.title, "Proposed bars"), required, proposed_bars(request, answer))


def cracked_analysis(request: CrackedAnalysisRequest, answer: Json) -> str:
    return service_scene(request, answer).svg(request.title)


def plain_scene(section: Section) -> Scene:
    areas = f"A_c = {section.gross.area:.0f} mm², A_s = {section.without_tendons().steel_area:.0f} mm²"
    return Scene("Section", f"{areas}, A_p = {section.tendon_area:.0f} mm²" if section.has_tendons else areas, section)


def section_properties(request: SectionPropertiesRequest, answer: Json) -> str:
    return plain_scene(request.build()).svg(request.title)
