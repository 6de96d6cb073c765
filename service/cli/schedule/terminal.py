"""A schedule's answer for a terminal, with the worst members first."""

from collections import Counter
from collections.abc import Iterator

from rich import box
from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from service.importers.cells import listed
from service.render.schedule import rows
from service.render.text import printable, utilisation
from service.wire.base import Json

_MOST_ROWS = 100
_STYLES = {rows.NOT_CHECKED: "bold red", rows.FAILED: "bold red", rows.PARTLY: "yellow", rows.PASSED: "green"}
_OF_A_SCHEDULE = ("envelope_corners", "ends_unknown", "group_split", "no_cage")


def _members(members: list[Json]) -> Table:
    order = rows.worst_first(members)
    shown = [(i, rows.row_of(members[i])) for i in order[:_MOST_ROWS]]
    more = f"The {_MOST_ROWS} worst of {len(order):,} members. --workbook, --report and --format csv give all."
    table = Table(caption=more if len(order) > _MOST_ROWS else None, caption_justify="left", box=box.SIMPLE_HEAD)
    table.pad_edge, optional = False, [name for name in ("fails", "cage") if any(row[name] for _, row in shown)]
    for name in ("member", "utilisation", "check", "load", "result", *optional):
        table.add_column(name, justify="right" if name == "utilisation" else "left", overflow="fold")
    for i, row in shown:
        used = utilisation(row["utilisation"], row["passed"] or (row["utilisation"] or 0.0) <= 1)
        cells = [rows.name_of(members[i], i), used, row["check"], row["load"], row["result"], *map(row.get, optional)]
        texts = [Text("" if cell is None else printable(cell)) for cell in cells]
        texts[4].stylize(_STYLES[row["result"]])
        table.add_row(*texts)
    return table


def problems(answer: Json) -> Iterator[str]:
    """A line for each reason why members or rows were not checked."""
    reasons: dict[str, list[str]] = {}
    for i, member in enumerate(answer["members"]):
        if "problem" in member:
            reasons.setdefault(member["problem"]["detail"], []).append(rows.name_of(member, i))
    for reason, names in list(reasons.items())[:_MOST_ROWS]:
        yield f"Not checked: {listed(names, 30)}. {reason}"
    if len(reasons) > _MOST_ROWS:
        yield f"There are {len(reasons) - _MOST_ROWS:,} more such problems. --workbook and --format csv give all."
    if extra := answer.get("extra_rows"):
        count, names = sum(one["rows"] for one in extra), [one["member"] for one in extra]
        yield f"Not checked: {count:,} rows of the table belong to no member. It calls them {listed(names, 30)}."


def summary(answer: Json) -> Iterator[RenderableType]:
    yield _members(answer["members"])
    counts = Counter(code for one in answer["members"] for code in {note["code"] for note in one.get("warnings", ())})
    for note in answer["warnings"]:
        if note["code"] in _OF_A_SCHEDULE:
            yield Text(f"Warning, for {counts.pop(note['code']):,} of the members: {note['message']}", style="yellow")
    if counts:
        codes = ", ".join(f"{code} ({count:,})" for code, count in counts.most_common())
        yield Text(f"Members have these warnings, which the report and the workbook explain: {codes}.", style="yellow")
    for item in [item for item in answer["not_checked"] if item["name"] not in ("member", "rows")][:_MOST_ROWS]:
        words = f"Not checked, in {len(item['members']):,} of the members: {item['name']}. {item['reason']}"
        yield Text(printable(words), style="yellow")
    yield Text(rows.count_in_words(answer))
    yield Text(rows.verdict_of(answer), style="bold green" if answer["passed"] else "bold red")
