"""From the request to the answer."""

import domain
from domain.errors import Note
from domain.prepared import Checkpoint
from service.operations.check.answer import member_check_json
from service.operations.check.run import assumed
from service.operations.reinforcement.answer import ReinforcementResponse, proposal_json, shape_json
from service.operations.reinforcement.request import ReinforcementRequest
from service.wire.assumptions import NO_LINKS, answer_on
from service.wire.code import WHOLE_CHECK

CUT_SHORT = Note(
    "search_cut_short",
    "The search was cut short before it found a cage or ruled all out. One may exist. Narrow `choices`, or give the "
    "links or the bars.",
)
SIZE_CUT_SHORT = Note("search_cut_short", "The search for a larger section was cut short. One may have a cage.")
MAYBE_NOT_LEAST = Note(
    "search_cut_short", "The larger section has a cage, but the search for a smaller one was cut short."
)
NO_LEAST_SIZE = Note(
    "no_least_size",
    "No larger section was found that has a cage. Sections up to three times the size are tried, unless bars are given "
    "by their coordinates, or there are tendons or parts. See `obstacle` for what else to change.",
)
SAME_FORCES = Note(
    "least_size", "The larger section is designed for the same forces. Add its greater weight, and design it again."
)
FLANGE_STEEL = Note(
    "flange_steel",
    "The links that are checked and weighed lie in the web. A flange needs links or bars across it too, which "
    "hold its bars and carry the shear between it and the web.",
    "6.2.4",
)
LINKS_ADDED = Note("links_added", "A beam or a column can't pass without links, so they were found.", "9.2.2(5)")


def _notes(request: ReinforcementRequest, design: domain.CageDesign) -> list[Note]:
    notes = [LINKS_ADDED] if request.forbids_links and request.member in ("beam", "column") else []
    if design.feasible is None:
        notes.append(CUT_SHORT)
    elif not design.feasible:
        notes.append(SAME_FORCES if design.enlarged else SIZE_CUT_SHORT if design.cut_short else NO_LEAST_SIZE)
        notes += [MAYBE_NOT_LEAST] if design.enlarged and design.cut_short else []
    return notes


def flange_notes(request: ReinforcementRequest, section: domain.Section) -> list[Note]:
    flanged = not section.outline.is_convex and not isinstance(section.outline.shape, domain.Circle)
    return [FLANGE_STEEL] if flanged and request.member != "column" else []


def reinforcement(request: ReinforcementRequest, checkpoint: Checkpoint) -> ReinforcementResponse:
    section, loads = request.plain_section(), request.loads
    cases = [(request.member_data(), request.member_loads())]
    choices = request.cage_choices()
    with request.pointing():
        design = domain.design_cage(section, cases, choices, checkpoint=checkpoint)
    first = design.proposals[0] if design.proposals else design.enlarged
    notes = _notes(request, design)
    if design.proposals:
        section = design.proposals[0].section
        notes += request.options.qualified(section, design.proposals[0].checks[0].notes)
    notes += flange_notes(request, section) if first else []
    shared = answer_on(request, section, notes, WHOLE_CHECK, assumed(request))
    shared["basis"]["assumptions"] = [note for note in shared["basis"]["assumptions"] if note["code"] != NO_LINKS.code]
    unmade = first.checks[0].not_checked if first else []
    answer: ReinforcementResponse = {
        "feasible": design.feasible,
        "proposals": [proposal_json(proposal, request) for proposal in design.proposals],
        "not_checked": [{"name": item.name, "reason": item.reason} for item in unmade],
        "warnings": shared["warnings"],
        "basis": shared["basis"],
        "centroid_mm": shared["centroid_mm"],
        "reference_point_mm": shared["reference_point_mm"],
    }
    if design.obstacle:
        answer["obstacle"] = member_check_json(design.obstacle.check, loads)
        answer["least_size"] = None
    if design.enlarged:
        answer["least_size"] = {
            "shape": shape_json(design.enlarged.section.shape),
            "proposal": proposal_json(design.enlarged, request),
        }
    return answer
