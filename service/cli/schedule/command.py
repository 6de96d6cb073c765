"""Reads the files, has the members answered, and writes what was asked for."""

import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

from service.cli.load_table import in_words
from service.cli.output import BAD_INPUT, FAILED, PASSED, say, show
from service.cli.remote import Connection
from service.cli.schedule import terminal
from service.cli.schedule.answering import answer_all
from service.cli.schedule.flags import ScheduleFlags
from service.cli.schedule.inputs import Members, read_schedule, read_tables, refusal
from service.cli.schedule.plan import Plan
from service.importers.building import Building
from service.importers.options import TableOptions
from service.operations.schedule.answer import ExtraRows, schedule_json
from service.render.schedule import report, rows
from service.running.tasks import encode
from service.wire.base import Json


def _check_targets(flags: ScheduleFlags, sources: list[Path]) -> None:
    """Before the work, not after it."""
    taken = [source.resolve() for source in sources]
    for target in filter(None, (flags.workbook, flags.report)):
        if target.resolve() in taken:
            raise refusal(f"{target} is an input or another output of this run. Give it another name.")
        if target.is_dir() or not os.access(target if target.exists() else target.parent, os.W_OK):
            raise refusal(f"{target} can't be written. Name a file in a folder that exists.")
        taken.append(target.resolve())


def _write(target: Path, content: bytes) -> None:
    try:
        target.write_bytes(content)
    except OSError as error:
        raise refusal(f"{target} can't be written: {error.strerror}.") from None


def _remarks(members: Members, building: Building | None) -> Iterator[tuple[str, str]]:
    """Each with its code."""
    yield from (("model_reading", line) for line in members.remarks)
    if building is None:
        return
    lines = [
        line
        for reading in building.readings
        for line in in_words(reading.account, f"{reading.rows:,} rows of {reading.file}", one_section=False)
    ]
    if any(isinstance(member, dict) and member.get("loads") for member in members.request.members):
        lines.append("The table's loads replace the members' own.")
    yield from (("table_reading", line) for line in dict.fromkeys(lines))
    yield from (("combinations", line) for line in building.combinations.remarks())


def _progress() -> Progress:
    columns = SpinnerColumn(), TextColumn("{task.description}"), BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    on = sys.stderr.isatty()
    return Progress(*columns, console=Console(stderr=True), transient=True, disable=not on, redirect_stdout=False)


def _print(output: str, members: Members, answer: Json, page: str | None) -> None:
    if output == "table":
        show(terminal.summary(answer))
    elif output == "json":
        show(encode(answer) + b"\n")
    else:
        show((rows.table(members.request, answer) if output == "csv" else page or "").encode())


def run_schedule(
    path: Path,
    output: str,
    tables: list[Path],
    options: TableOptions,
    flags: ScheduleFlags,
    connection: Connection | None,
) -> int:
    """Returns the exit code."""
    _check_targets(flags, [path, *tables, *filter(None, [flags.defaults])])
    with _progress() as progress:
        bar = progress.add_task("Reading", total=None)
        members = read_schedule(path, flags.defaults, flags.design)
        building = read_tables(tables, options) if tables else None
        remarks = [{"code": code, "message": line} for code, line in _remarks(members, building)]
        for remark in remarks:
            say(remark["message"])
        plan, count = Plan.of(members, building), len(members.request.members)
        progress.update(bar, description="Members", total=count, completed=len(plan.results))
        answer_all(plan, connection, flags.parallel, lambda done: progress.advance(bar, done))

        left = plan.matching.extra if plan.matching else {}
        extra: list[ExtraRows] = [{"member": name, "rows": number} for name, number in left.items()]
        answer: Any = schedule_json([plan.results[i] for i in range(count)], extra, allowed=flags.allow_extra_rows)
        answer["warnings"][:0] = remarks
        progress.update(bar, description="Writing")
        if flags.workbook:
            from service.render.schedule.workbook import workbook  # openpyxl is slow to import.

            _write(flags.workbook, workbook(members.request.title, answer))
        page = report.report(members.request, answer) if flags.report or output == "html" else None
        if flags.report and page:
            _write(flags.report, page.encode())
    for line in terminal.problems(answer):
        say(line)
    if stopped := bool(extra) and not flags.allow_extra_rows:
        say("Add those members, or their labels. Only if they are meant to be left out, give --allow-extra-rows.")
    _print(output, members, answer, page)
    if stopped or any("problem" in member for member in answer["members"]):
        return BAD_INPUT
    return PASSED if answer["passed"] else FAILED
