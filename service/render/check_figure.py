"""A whole check in one figure: the cage, each check's utilisation, and what was not checked."""

import textwrap
from typing import TYPE_CHECKING

from domain import Section
from service.operations.check.request import CheckRequest
from service.render.cage import LABEL_ROOM, draw_cage
from service.render.canvas import GREEN, GREY, RED, figure, heading
from service.render.text import load_name, title_of, utilisation
from service.wire.base import Json
from service.wire.verdict import severity

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_BARS, _ROW, _FULL = 14, 0.095, 0.55
"""`_FULL` is the length of a bar at a utilisation of 1."""


def placed_section(request: CheckRequest) -> Section:
    return request.member_data().placed(request.build(request.options))


def outcome(request: CheckRequest, answer: Json) -> str:
    governing = answer["governing"]
    name, index = governing["check"].replace("_", " "), governing["load_index"]
    used = utilisation(answer["utilisation"], answer["utilisation"] is not None and answer["utilisation"] <= 1 + 1e-7)
    under = "" if index is None else f" under {load_name(request.loads[index].id, index)}"
    return f"Utilisation {used}, by {name}{under}" if answer["utilisation"] is not None else f"No {name} check{under}"


def _bars(axes: "Axes", checks: list[Json], left: float, top: float) -> None:
    for i, check in enumerate(checks):
        level, colour = top - i * _ROW, GREEN if check["passed"] else RED
        used = 1.25 if check["utilisation"] is None else min(check["utilisation"], 1.25)
        axes.text(left - 0.03, level, title_of(check), ha="right", va="center", fontsize=8)
        axes.barh(level, used * _FULL, 0.6 * _ROW, left, color=colour, lw=0)
        text = utilisation(check["utilisation"], check["passed"])
        axes.text(left + 1.28 * _FULL, level, text, va="center", fontsize=8, color=colour)
    axes.plot([left + _FULL] * 2, (top + _ROW / 2, top - (len(checks) - 0.5) * _ROW), color=GREY, lw=0.6)


def check(request: CheckRequest, answer: Json) -> str:
    section, links = placed_section(request), request.links.build()
    worst = sorted(answer["checks"], key=severity, reverse=True)[:_MOST_BARS]
    unmade = ", ".join(item["name"].replace("_", " ") for item in answer["not_checked"])
    lines = textwrap.wrap(f"Not checked: {unmade}." if unmade else "Complete: no check lacks its input.", 110)

    def draw(axes: "Axes") -> None:
        right, top = draw_cage(axes, section, links, width=1.1)
        top = max(top + 0.12, len(worst) * _ROW / 2)
        left = 0.55 + LABEL_ROOM + 0.6
        _bars(axes, worst, left, (len(worst) - 1) * _ROW / 2)
        axes.text(-0.72, -top - 0.06, "\n".join(lines), va="top", color=RED if unmade else GREY)
        axes.set(
            xlim=(-max(right, 0.55) - 0.18, left + 0.92), ylim=(-top - 0.1 - 0.09 * len(lines), top), aspect="equal"
        )
        axes.set_axis_off()

    verdict = ("PASSED" if answer["passed"] else "FAILED") + ("" if answer["complete"] else ", not complete")
    return figure(
        heading(request.title, f"{request.member.capitalize()}: {verdict}"), outcome(request, answer), draw, 3.7
    )
