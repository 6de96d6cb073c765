"""Max and Min rows. Each force has its extreme in another combination, so neither row is a load."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import product

from service.importers.cells import TableError
from service.importers.header import Column, Header
from service.importers.programs import ETABS, ROBOT, SAP2000, Program
from service.importers.rows import Site
from service.importers.units import squeeze

_BOUND = r"m[aá]x(?:imum|imo)?|m[ií]n(?:imum|imo)?"
_SIGNED = {"+": "max", "+ve": "max", "-": "min", "-ve": "min"}
_ENVELOPE = re.compile(r"(?<![a-z])(env(?!iron)|umh[uü]ll|inviluppo|obwiednia)", re.IGNORECASE)
_AFTER_CASE = re.compile(rf"(.*?)[\s_(\-]*(?:(?<![a-z])|(?<=env))({_BOUND})\.?\)?", re.IGNORECASE)
_BEFORE_CASE = re.compile(rf"({_BOUND})\.?[\s_\-]+(.+)", re.IGNORECASE)
_IN_ROBOT_CASE = re.compile(r"((?:\d+ ?(?:\(\w+\))? ?)?[A-Z]{3}(?::\w+)?)\s*([+-])")


@dataclass(frozen=True, slots=True)
class Envelope:
    case: str
    first: int
    second: int
    """The places of its two rows among the table's loads."""


def _bound(text: str) -> str | None:
    if text and re.fullmatch(_BOUND, word := squeeze(text)):
        return "max" if word[2] == "x" else "min"
    return None


def _step(text: str) -> str | None:
    return _bound(text) or _SIGNED.get(text.casefold())


def _pairs_up(sites: list[Site], index: int) -> bool:
    """Whether every row is a Max or a Min, and has its partner."""
    marks = Counter((site.member, site.point, site.case, _bound(site.row.text(index))) for site in sites)
    return all(key[3] and marks[*key[:3], "max"] == marks[*key[:3], "min"] for key in marks)


def _step_column(header: Header, sites: list[Site], ignored: list[Column]) -> tuple[int, str] | None:
    """Known by its name, or by holding Max and Min and nothing else. Remarks also use those words for single rows."""
    for column in header.with_role("step"):
        # Env may also be the environment.
        bounded = any(_step(site.row.text(column.index)) for site in sites)
        if column not in ignored and (bounded or column.name != "env"):
            return column.index, column.title
    others = {column.index for column in (*ignored, *header.with_role("id", "case", "combination"))}
    others |= {column.index for column in header.with_role("remark") if not _pairs_up(sites, column.index)}
    marked = {
        index
        for site in sites
        for index, cell in site.row.cells.items()
        if isinstance(cell, str) and cell[0] in "mM" and _bound(cell)
    }
    titles = {column.index: column.title for column in header.columns}
    for index in sorted(marked - others):
        if {_bound(site.row.text(index)) for site in sites if index in site.row.cells} == {"max", "min"}:
            return index, titles.get(index) or f"column {index + 1}"
    return None


def _split_case(case: str, of_robot: bool) -> tuple[str, str | None]:
    """A case's name without its bound, and the bound."""
    if of_robot and (signed := _IN_ROBOT_CASE.fullmatch(case)):
        return signed[1], _SIGNED[signed[2]]
    if after := _AFTER_CASE.fullmatch(case[:200]):
        return after[1], _bound(after[2])
    if (before := _BEFORE_CASE.fullmatch(case)) and _ENVELOPE.search(case):
        return before[2], _bound(before[1])
    return case, None


def _refuse_spectra(header: Header, sites: list[Site], envelopes: list[Envelope], ignored: list[Column]) -> None:
    paired = {place for envelope in envelopes for place in (envelope.first, envelope.second)}
    for column in header.columns:
        if column.name != "casetype" or column in ignored:
            continue
        kinds = {site.row.text(column.index) for site in sites}
        spectra = {kind for kind in kinds if re.search("respspec|spectr", squeeze(kind))}
        for place, site in enumerate(sites if spectra else ()):
            if place not in paired and site.row.text(column.index) in spectra:
                raise TableError(
                    f"{column.place(site.row.number)}: the forces of a response spectrum have no sign. Export the "
                    "combinations that hold it, with their Max and Min."
                )


def find_envelopes(header: Header, sites: list[Site], program: Program | None, ignored: list[Column]) -> list[Envelope]:
    """Pairs each Max row with the Min row of its member, place and case.

    A case's name gives the bound only where a program writes it there, if it speaks of an envelope, or if the table has
    no other cases than Max and Min.
    """
    step = _step_column(header, sites, ignored)
    in_name = "loadcasecombo" in header.names
    by_program = program is not None and program.key in (ETABS.key, SAP2000.key, ROBOT.key)
    any_name = not step and (in_name or by_program or all(_bound(site.case) for site in sites))
    groups: dict[tuple[str, str, str, int], dict[str, int]] = {}
    seen: Counter[tuple[str, str, str, str]] = Counter()
    marks: dict[int, str] = {}
    name, split = "", cache(_split_case)
    for place, site in enumerate(sites):
        name = site.case or (name if step else "")
        case, bound = split(name, program is ROBOT)
        if step and (stepped := _step(text := site.row.text(step[0]))):
            bound = stepped
            if text != "-":  # Alone, a dash fills an empty cell.
                marks[place] = step[1]
        elif not (any_name or _ENVELOPE.search(case)):
            bound = None
        elif in_name and not step:
            marks[place] = site.case
        if bound:
            # A station comes twice where a point load acts.
            seen[site.member, site.point, case, bound] += 1
            turn = seen[site.member, site.point, case, bound]
            groups.setdefault((site.member, site.point, case, turn), {})[bound] = place
    envelopes = []
    for (_, _, case, _), places in groups.items():
        if len(places) == 2:
            envelopes.append(Envelope(case, *sorted(places.values())))
            continue
        ((bound, place),) = places.items()
        if place in marks:
            raise TableError(
                f'Row {sites[place].row.number}: "{marks[place]}" marks it as an envelope\'s {bound.capitalize()}, '
                "whose forces do not act together, and the other bound is missing. Export both, or the single "
                "combinations."
            )
    _refuse_spectra(header, sites, envelopes, ignored)
    return envelopes


def corners(
    first: dict[str, float], second: dict[str, float], taken: Sequence[str]
) -> Iterator[tuple[str, dict[str, float]]]:
    """Each mix of the two rows' forces, and its name."""
    varying = [force for force in taken if force in first and force in second and first[force] != second[force]]
    for bounds in product(("max", "min"), repeat=len(varying)):
        forces, words = second | first, []
        for force, bound in zip(varying, bounds, strict=True):
            least, greatest = sorted((first[force], second[force]))
            forces[force] = greatest if bound == "max" else least
            words.append(f"{force.capitalize()} {bound}")
        yield ", ".join(words), forces
