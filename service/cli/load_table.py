"""`--loads`: hands a file to the importer, and puts its account into words."""

from collections.abc import Iterator
from pathlib import Path

from shapely import Polygon
from shapely.affinity import scale

from service.importers.account import Account, UsedColumn
from service.importers.cells import TableError, listed
from service.importers.forces import read_forces
from service.importers.loads import LoadTable, pick_loads
from service.importers.options import TableOptions
from service.importers.uses import USES
from service.running.catalogue import OPERATIONS
from service.running.tasks import Task
from service.settings import NO_LIMITS
from service.wire.base import Json
from service.wire.problem import ProblemError

_SIGNS = {"kept": "", "reversed": ", sign reversed", "by_end": ", sign by the member's end"}
_LEFT = {
    "no_bearing": "Forces left, since this check does not cover them",
    "zero": "Forces left, since they are all zero",
    "ignored": "Left by --ignore, and not checked",
}


def is_symmetric(request: Json) -> bool:
    """Whether concrete, bars and reference point mirror from left to right. A faulty section is reported later."""
    try:
        parts = {name: request[name] for name in ("section", "code") if name in request}
        section = Task.of(OPERATIONS["section-properties"], parts, NO_LIMITS).answer()
    except ProblemError:
        return False
    axis = section["reference_point_mm"][0]
    concrete = Polygon(section["outline_mm"], section["holes_mm"])
    if concrete.symmetric_difference(scale(concrete, -1, 1, origin=(axis, 0))).area > 1e-6 * concrete.area:
        return False
    bars = [(round(bar["y_mm"] - axis, 2), round(bar["z_mm"], 2), round(bar["area_mm2"], 2)) for bar in section["bars"]]
    return sorted(bars) == sorted((-y, z, area) for y, z, area in bars)


def read_table(operation: str, path: Path, options: TableOptions, request: Json) -> LoadTable:
    if operation not in USES:
        raise ProblemError.of(400, "invalid_option", f"{operation} takes no loads, so leave --loads out.")
    use = USES[operation]
    try:
        table = read_forces(path.read_bytes(), options, use.takes)
        return pick_loads(table, use, symmetric="mz" in table.layout.of_program and is_symmetric(request))
    except TableError as error:
        raise ProblemError.of(400, "invalid_option", f"{path}: {error}") from None


def _use_in_words(column: UsedColumn) -> str:
    if column.unit is None:
        return f'"{column.header}" as {column.field}'
    times = "" if column.factor == 1 else f", times {column.factor:.6g}"
    return f'"{column.header}" as {column.field} (from {column.unit}{times}{_SIGNS[column.sign]})'


def in_words(account: Account, what: str, *, one_section: bool = True) -> Iterator[str]:
    """The lines that say how a table was read."""
    source = f' from the sheet "{account.sheet}"' if account.sheet else ""
    used = ", ".join(map(_use_in_words, account.used))
    left = listed([column.header for column in account.left], 30) or "nothing"
    yield f"Read {what}{source}. Used: {used}. Left: {left}."
    yield from account.remarks
    for reason, words in _LEFT.items():
        if headers := [column.header for column in account.left if column.reason == reason]:
            yield f"{words}: {listed(headers, 30)}."
    if account.absent:
        yield f"No column for {', '.join(account.absent)}: taken as 0."
    if one_section and len(account.members) > 1:
        yield f"All {len(account.members)} members are checked on the request's one section: {listed(account.members)}."
    if account.section:
        yield f"The table calls its section {account.section[:200]}. The request's is the one that is checked."
    if account.hidden_rows:
        yield f"Hidden or filtered rows are checked too: {listed([str(row) for row in account.hidden_rows])}."
