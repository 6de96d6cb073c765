"""Calculation reports: one self-contained page each, laid out for A4."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import TYPE_CHECKING, Any

from markupsafe import Markup, escape
from pydantic import BaseModel

from domain import InputError, Section
from domain.ultimate.links import Links, inside_links
from service.operations.cracked_analysis.request import CrackedAnalysisRequest
from service.operations.design.request import DesignRequest
from service.operations.shear.request import ShearRequest
from service.operations.shear.run import shear as check_shear
from service.operations.verification.request import VerificationRequest
from service.render import sections
from service.render.cage import cage_figure
from service.render.equilibrium import terms
from service.render.planes import in_full
from service.render.steps.service import cracking_steps
from service.render.steps.shear import angle_limit, concrete_steps, strut_steps
from service.render.text import load_name, number, printable, title_of, utilisation
from service.wire.base import Json
from service.wire.links import GivenLinks
from service.wire.section import SectionRequest
from service.wire.verdict import severity

if TYPE_CHECKING:
    from jinja2 import Environment

_MOST_ROWS = 200
_UNITS = {"mm": " mm", "mm2": " mm²", "mpa": " MPa", "deg": "°", "percent": " %", "days": " days", "years": " years"}


def _symbols(text: str) -> Markup:
    """Sets f_cd as f with a subscript. For the service's own words only."""
    lowered = re.sub(r"\b(\w|[ΔΣ]\w)_([^\W²³]+(?:,\w+)?)", r"\1<sub>\2</sub>", str(escape(text)))
    return Markup(
        re.sub(r"`([^`]+)`", r"<code>\1</code>", re.sub(r"\^([\d.]*\d|\(\d/\d\))", r"<sup>\1</sup>", lowered))
    )


def _fields(part: Any) -> str:
    """An object of the request in words: "row: face bottom, diameter 20 mm, count 4"."""
    words = []
    for name, value in part:
        if name != "type" and value is not None and not isinstance(value, list):
            stem, _, suffix = name.rpartition("_")
            name, unit = (stem, _UNITS[suffix]) if suffix in _UNITS else (name, "")
            if isinstance(value, BaseModel):
                value = f"({_fields(value)})"
            shown = {True: "yes", False: "no"}[value] if isinstance(value, bool) else value
            shown = f"{shown:.10g}" if isinstance(shown, float) else printable(str(shown)).replace("_", " ")
            words.append(f"{name.replace('_', ' ')} {shown}{unit}")
    kind = getattr(part, "type", "").replace("_", " ")
    return ": ".join(filter(None, (kind, ", ".join(words))))


@cache
def _environment() -> "Environment":
    from jinja2 import Environment, PackageLoader, StrictUndefined

    environment = Environment(
        loader=PackageLoader("service.render"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"n": number, "symbols": _symbols, "fields": _fields, "printable": printable}
    environment.globals |= {"load_name": load_name, "used": utilisation, "terms": terms, "title_of": title_of}
    environment.globals |= {
        "angle_limit": angle_limit,
        "concrete_steps": concrete_steps,
        "strut_steps": strut_steps,
        "cracking_steps": cracking_steps,
    }
    return environment


def page(template: str, **values: Any) -> str:
    return _environment().get_template(f"{template}.html").render(**values)


def _report(
    name: str, request: SectionRequest, answer: Json, section: Section, rank: Callable[[Json], Any], **values: Any
) -> str:
    """A long table of loads is cut to the worst."""
    results = answer["results"]
    shown = sorted(sorted(range(len(results)), key=lambda i: rank(results[i]), reverse=True)[:_MOST_ROWS])
    return page(name, request=request, answer=answer, section=section, shown=shown, **values)


def verification(request: VerificationRequest, answer: Json) -> str:
    scene = sections.verification_scene(request, answer)
    return _report("verification", request, answer, scene.section, severity, scene=scene)


def design(request: DesignRequest, answer: Json) -> str:
    def rank(result: Json) -> tuple[bool, float]:
        return not result["feasible"], result["as_total_mm2"] or 0.0

    required, proposed = sections.required_scene(request, answer), sections.proposed_scene(request, answer)
    values = {"required": required, "proposed": proposed, "cages": sections.proposed_bars(request, answer)}
    return _report("design", request, answer, request.build(request.options), rank, **values)


def cracked_analysis(request: CrackedAnalysisRequest, answer: Json) -> str:
    """The governing load in full, and with it the load that governs the crack width."""
    widths = {
        i: check["value"]
        for i, result in enumerate(answer["results"])
        for check in result.get("checks", ())
        if check["name"] == "crack_width"
    }
    indices = dict.fromkeys(
        [answer["governing_index"], max(widths, key=widths.__getitem__, default=answer["governing_index"])]
    )
    scenes = [sections.service_scene(request, answer, index) for index in indices]
    return _report(
        "cracked_analysis", request, answer, scenes[0].section, severity, scenes=scenes, some_widths=bool(widths)
    )


def _web_figure(request: ShearRequest, answer: Json) -> tuple[Section, str]:
    """With the links that are given, or else the first that are proposed."""
    section, given = request.build(request.options), request.links.build()
    links, title = given if isinstance(given, Links) else None, "Section"
    placed = inside_links(section, links.diameter) if links else section
    if answer.get("proposals") and not links:
        links, title = (
            GivenLinks.model_validate(answer["proposals"][0]).build(),
            "Section, with the first links proposed",
        )
    with suppress(InputError):
        section = inside_links(section, links.diameter) if links else section
    return placed, cage_figure(title, sections.plain_scene(section).caption, section, links)


def shear(request: ShearRequest, answer: Json) -> str:
    """The load that governs the web, and the one that governs the chord."""
    section, cage = _web_figure(request, answer)
    pulls = [result["chord_utilisation"] or 0.0 for result in answer["results"]]
    chord_index = pulls.index(max(pulls))
    result, chord = (in_full(check_shear, request, answer, i) for i in (answer["governing_index"], chord_index))

    def rank(result: Json) -> tuple[bool, bool, float]:
        failed, utilisation = severity(result)
        return failed, not result["chord_passed"], utilisation

    values = {"cage": cage, "result": result, "chord": chord, "chord_index": chord_index}
    return _report("shear", request, answer, section, rank, **values)
