"""The cages that were found, as a figure, a table and a report."""

from domain.prepared import carry_on
from service.operations.check.request import CheckRequest
from service.operations.check.run import check
from service.operations.reinforcement.request import ReinforcementRequest
from service.render import check_report
from service.render.cage import cage_figure
from service.render.canvas import heading
from service.render.check_figure import placed_section
from service.render.proposals import Drawn, proposals_figure
from service.render.reports import page
from service.render.text import load_name, title_of, utilisation
from service.wire.base import Json


def _drawn(whole: CheckRequest, proposal: Json, name: str) -> Drawn:
    cover = "" if proposal["cover_mm"] is None else f"cover {proposal['cover_mm']:g} mm; "
    used = f"utilisation {utilisation(proposal['utilisation'], True)} in {proposal['governing']['check']}"
    caption = f"{', '.join(proposal['merits'])}: {proposal['mass_kg_per_m']:.1f} kg/m; {cover}{used}".replace("_", " ")
    title = f"{name}: {proposal['description']}"
    return Drawn(title, caption[0].upper() + caption[1:], placed_section(whole), whole.links.build())


def _cages(request: ReinforcementRequest, answer: Json) -> list[Drawn]:
    if least := answer.get("least_size"):
        return [_drawn(request.as_check(least["proposal"], least["shape"]), least["proposal"], "Larger section")]
    return [_drawn(request.as_check(each), each, f"Cage {i}") for i, each in enumerate(answer["proposals"], 1)]


def _verdict(answer: Json) -> str:
    return {True: "FEASIBLE", False: "NOT FEASIBLE", None: "CUT SHORT"}[answer["feasible"]]


def _outcome(request: ReinforcementRequest, answer: Json) -> str:
    if answer["feasible"]:
        unmade = ", ".join(item["name"].replace("_", " ") for item in answer["not_checked"])
        return f"Not checked: {unmade}" if unmade else "Each cage passes the whole check, and no check lacks its input"
    if "obstacle" not in answer:
        return "The search found no cage, and did not rule all out"
    obstacle, index = answer["obstacle"], answer["obstacle"].get("load_index")
    under = "" if index is None else f" under {load_name(request.loads[index].id, index)}"
    return f"No cage passes. In the way: {title_of(obstacle).lower()}, {obstacle['clause']}{under}"


def figure(request: ReinforcementRequest, answer: Json) -> str:
    title, outcome = (
        heading(request.title, f"{request.member.capitalize()}: {_verdict(answer)}"),
        _outcome(request, answer),
    )
    if cages := _cages(request, answer):
        return proposals_figure(title, outcome, cages)
    return cage_figure(title, outcome, request.plain_section(), None)


def report(request: ReinforcementRequest, answer: Json) -> str:
    """With the whole check of the lightest cage."""
    values = {"found": answer, "cages": _cages(request, answer)}
    if not answer["feasible"]:
        values |= {"verdict": _verdict(answer), "outcome": _outcome(request, answer), "shown": ()}
        return page("no_cage", request=request, answer=answer, section=request.plain_section(), **values)
    whole = request.as_check(answer["proposals"][0])
    whole.options = whole.options.model_copy(update={"detail": "summary"})
    return check_report.report("reinforcement", whole, dict(check(whole, carry_on)), **values)
