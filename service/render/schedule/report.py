"""One report on a whole schedule: a summary, a chart of utilisations, and a page for each member."""

import json
from collections import Counter
from typing import NamedTuple

from domain import InputError
from domain.prepared import until_halted
from service.operations.check.request import CheckRequest
from service.operations.schedule.request import ScheduleRequest
from service.render.check_figure import placed_section
from service.render.reports import page
from service.render.schedule import rows
from service.render.schedule.sketch import sketch
from service.wire.base import Json
from service.wire.labels import bar_groups, links_label

_MOST_BARS = 30
_BANDS = 12
"""Of 0.1 each. The last holds all above 1.1."""
_OF_THE_INPUT = ("model_reading", "table_reading", "combinations")
_NOT_INPUT = ("id", "labels", "group", "title", "loads", "choices")


class Input(NamedTuple):
    """What the members that are alike share."""

    number: int
    request: CheckRequest
    bars: str
    steel_area: float
    drawing: str


def _input(fields: Json, number: int) -> Input | None:
    request = CheckRequest.model_validate(fields | {"loads": [{}]})
    try:
        section, links = placed_section(request), request.links.build()
    except InputError:
        return None
    bars = ", ".join(f"{group.place} {group.label}".strip() for group in bar_groups(section)[:12])
    bars += f"; links {links_label(links)}" if links and bars else ""
    return Input(number, request, bars, section.without_tendons().steel_area, sketch(section, links))


def _inputs(request: ScheduleRequest, answer: Json) -> tuple[list[Input | None], list[Input]]:
    """Each member's, and those that differ."""
    known, own = dict[str, Input | None](), list[Input | None]()
    for given, result in zip(until_halted(request.members), answer["members"], strict=True):
        if "problem" in result:
            own.append(None)
            continue
        fields = {name: value for name, value in request.in_full(given).items() if name not in _NOT_INPUT}
        if cage := result.get("cage"):
            fields["section"] = fields["section"] | {name: cage[name] for name in ("reinforcement", "cover_mm")}
            fields |= {name: cage[name] for name in ("links", "horizontal_bars") if name in cage}
        if (key := json.dumps(fields)) not in known:
            known[key] = _input(fields, len(known))
        own.append(known[key])
    return own, [one for one in known.values() if one]


def _bands(members: list[Json]) -> list[tuple[int, int]]:
    """How many members pass, and how many fail, in each band of utilisation."""
    counts = Counter[tuple[int, bool]]()
    for member in members:
        used = 2.0 if member["utilisation"] is None else min(member["utilisation"], 2.0)
        counts[min(max(int(used * 10 - 1e-6), 0), _BANDS - 1), member["passed"]] += 1
    return [(counts[band, True], counts[band, False]) for band in range(_BANDS)]


def report(request: ScheduleRequest, answer: Json) -> str:
    members, (inputs, distinct) = answer["members"], _inputs(request, answer)
    order = rows.worst_first(members)
    checked = [i for i in order if "problem" not in members[i]]
    names = [rows.name_of(member, i) for i, member in enumerate(members)]
    assumed = {note["message"]: note for member in members for note in member.get("basis", {}).get("assumptions", ())}
    notes = [note for note in answer["warnings"] if note["code"] not in _OF_THE_INPUT]
    return page(
        "schedule",
        request=request,
        answer=answer,
        rows=rows,
        names=names,
        name_of_id={member["id"]: name for member, name in zip(members, names, strict=True)},
        order=order,
        paged=until_halted(range(len(members))),
        charted=checked[:_MOST_BARS],
        bands=_bands([members[i] for i in checked]) if len(checked) > _MOST_BARS else [],
        inputs=inputs,
        distinct=distinct,
        reading=[note for note in answer["warnings"] if note["code"] in _OF_THE_INPUT],
        notes={note["message"]: (number, note) for number, note in enumerate(notes, 1)},
        assumed=list(assumed.values()),
    )
