"""Max and Min rows. Each force has its extreme in another combination, so neither row is a load."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from service.importers.cells import TableError
from service.importers.header import Column, Header
from service.importers.programs import ROBOT, Program
from service.importers.rows import Site
from service.importers.units import squeeze

_BOUNDS = {"max": "max", "maximum": "max", "min": "min", "minimum": "min"}
_IN_CASE = re.compile(r"(.*?)[\s_(\-]*(?<![a-z])(max|min)\)?", re.IGNORECASE)
_IN_ROBOT_CASE = re.compile(r"([A-Z]{3}(?::\w+)?)\s*([+-])")


@dataclass(frozen=True, slots=True)
class Envelope:
    case: str
    first: int
    second: int
    """The places of its two rows among the table's loads."""


def _step_column(header: Header, sites: list[Site], ignored: list[Column]) -> tuple[int, str] | None:
    """Known by its name, or by holding Max and Min and nothing else."""
    for column in header.with_role("step"):
        if column not in ignored:
            return column.index, column.title
    others = {column.index for column in (*ignored, *header.with_role("id", "case", "combination", "remark"))}
    marked = {index for site in sites for index, cell in site.row.cells.items() if str(cell).casefold() in _BOUNDS}
    titles = {column.index: column.title for column in header.columns}
    for index in sorted(marked - others):
        if {_BOUNDS.get(squeeze(site.row.text(index))) for site in sites if index in site.row.cells} == {"max", "min"}:
            return index, titles.get(index) or f"column {index + 1}"
    return None


def _split_case(case: str, program: Program | None) -> tuple[str, str | None]:
    """A case's name without its bound, and the bound."""
    if program is ROBOT and (signed := _IN_ROBOT_CASE.fullmatch(case)):
        return signed[1], "max" if signed[2] == "+" else "min"
    named = _IN_CASE.fullmatch(case[:200])
    return (named[1], named[2].lower()) if named else (case, None)


def find_envelopes(header: Header, sites: list[Site], program: Program | None, ignored: list[Column]) -> list[Envelope]:
    """Pairs each Max row with the Min row of its member, place and case.

    With no column for the bound, a case's name gives it only where a program writes it there, or if it begins with Env.
    """
    step = _step_column(header, sites, ignored)
    in_name = "loadcasecombo" in header.names
    groups: dict[tuple[str, str, str, int], dict[str, int]] = {}
    seen: Counter[tuple[str, str, str, str]] = Counter()
    name = ""
    for place, site in enumerate(sites):
        name = site.case or (name if step else "")
        case, bound = _split_case(name, program)
        if step:
            bound = _BOUNDS.get(squeeze(site.row.text(step[0])))
        elif not (in_name or program is ROBOT or squeeze(case).startswith("env")):
            bound = None
        if bound:
            # A station comes twice where a point load acts.
            seen[site.member, site.point, case, bound] += 1
            turn = seen[site.member, site.point, case, bound]
            groups.setdefault((site.member, site.point, case, turn), {})[bound] = place
    envelopes = []
    for (_, _, case, _), places in groups.items():
        if len(places) == 2:
            envelopes.append(Envelope(case, *sorted(places.values())))
        elif step or in_name:
            ((bound, place),) = places.items()
            mark = step[1] if step else sites[place].case
            raise TableError(
                f'Row {sites[place].row.number}: "{mark}" marks it as an envelope\'s {bound.capitalize()}, whose '
                "forces do not act together, and the other bound is missing. Export both, or the single combinations."
            )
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
