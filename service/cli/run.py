"""`rc-sections run`: one request, answered here or by a service. What only some runs need is imported late."""

import base64
import json
import re
import sys
from difflib import get_close_matches
from pathlib import Path

from service.cli.output import BAD_INPUT, FAILED, PASSED, UNREACHABLE, say, show
from service.cli.progress import Advance, progress_bar
from service.cli.remote import Connection, UnreachableError
from service.cli.schedule.flags import ScheduleFlags
from service.cli.summary import summary
from service.importers.options import TableOptions
from service.running.catalogue import CSV, HTML, JSON, OPERATIONS, SVG
from service.running.reading import read_json
from service.running.tasks import Task
from service.settings import NO_LIMITS
from service.wire.base import Json
from service.wire.problem import ProblemError

_MEDIA_TYPES = {"table": JSON, "json": JSON, "csv": CSV, "svg": SVG, "html": HTML}


def _refuse(message: str) -> ProblemError:
    return ProblemError.of(400, "invalid_option", message)


def _check_usage(name: str, output: str) -> None:
    names = [*OPERATIONS, "batch"]
    if name not in names:
        raise _refuse(
            f"Unknown operation. Did you mean {get_close_matches(name, names, 1, 0)[0]}? All: {', '.join(names)}."
        )
    offered = (JSON, *(OPERATIONS[name].renderers if name in OPERATIONS else ()))
    if _MEDIA_TYPES[output] not in offered:
        formats = " or ".join(key for key, kind in _MEDIA_TYPES.items() if kind in offered)
        raise _refuse(f"{name} has no {output}. Use --format {formats}.")


def _read_request(name: str, path: Path | None) -> Json:
    if path is None and name != "grades":
        raise _refuse(f"Give the request's file: rc-sections run {name} REQUEST.json")
    body = b"{}" if path is None else sys.stdin.buffer.read() if str(path) == "-" else path.read_bytes()
    request = read_json(body, NO_LIMITS)
    if not isinstance(request, dict):
        raise _refuse("The request must be a JSON object.")
    return request


def _here(name: str, request: Json, media_type: str, advance: Advance) -> tuple[bytes, bool]:
    if name != "batch":
        return Task.of(OPERATIONS[name], request, NO_LIMITS).document(media_type)
    from service.running.batch import Batch

    return Batch.of(request, NO_LIMITS).document(media_type, on_job=lambda: advance(1))


def _answer(name: str, request: Json, media_type: str, connection: Connection | None) -> tuple[bytes, bool]:
    items = request.get("jobs" if name == "batch" else "loads")
    at_first = name if connection else f"{name} (the first run ever compiles for a minute)"
    with progress_bar(name, at_first, len(items) if isinstance(items, list) else None) as advance:
        if not connection:
            return _here(name, request, media_type, advance)
        from service.cli.there import answer_there

        return answer_there(name, request, media_type, advance, connection)


def _with_table(name: str, path: Path, options: TableOptions, request: Json) -> list[int]:
    """Puts the table's loads into the request, and returns the row of each."""
    from service.cli.load_table import in_words, read_table

    table = read_table(name, path, options, request)
    for line in in_words(table.account, f"{len(table.loads)} loads"):
        say(line)
    if request.get("loads"):
        say("The table's loads replace the request's own.")
    request["loads"] = table.loads
    return table.rows


def _report(error: ProblemError, rows: list[int]) -> None:
    for fault in error.problem["errors"]:
        place = re.match(r"/loads/(\d+)", fault["pointer"])
        row = f" (row {rows[int(place[1])]} of the table)" if place and rows else ""
        say(
            f"Error at {fault['pointer']}{row}: {fault['message']}"
            if fault["pointer"]
            else f"Error: {fault['message']}"
        )


def _table_request(path: Path, options: TableOptions) -> Json:
    """`load-table` takes the table itself, and the flags."""
    lists = options.columns, options.units, options.flips, options.ignored, options.combinations
    return {
        "content_base64": base64.b64encode(path.read_bytes()).decode(),
        **dict(zip(("column", "unit", "flip", "ignore", "combination"), map(list, lists), strict=True)),
        **{"decimal": options.decimal, "sheet": options.sheet, "program": options.program},
    }


def _check_flags(name: str, tables: list[Path], options: TableOptions, flags: ScheduleFlags) -> None:
    if name != "schedule" and (flags != ScheduleFlags() or len(tables) > 1):
        raise _refuse(
            "--defaults, --design, --allow-extra-rows, --workbook, --report, --parallel and a second --loads are for "
            "`run schedule`."
        )
    if options.combinations and name not in ("schedule", "load-table"):
        raise _refuse("--combination is for `run schedule`. Here, give the table a column `combination`.")
    if not tables and options != TableOptions():
        raise _refuse(
            "--column, --unit, --flip, --ignore, --decimal, --sheet, --program and --combination act on a table. "
            "Give it with --loads."
        )


def execute(
    name: str,
    path: Path | None,
    output: str,
    tables: list[Path],
    options: TableOptions,
    connection: Connection | None,
    flags: ScheduleFlags,
) -> int:
    """Prints the answer, and returns the exit code."""
    rows: list[int] = []
    try:
        _check_usage(name, output)
        if name == "load-table" and path and path.suffix.lower() != ".json" and str(path) != "-":
            tables = [path, *tables]
            path = None
        _check_flags(name, tables, options, flags)
        if name == "schedule" and path:
            from service.cli.schedule.command import run_schedule

            return run_schedule(path, output, tables, options, flags, connection)
        if name == "load-table" and tables and not path:
            request = _table_request(tables.pop(), options)
        else:
            request = _read_request(name, path)
        if tables:
            rows = _with_table(name, tables[0], options, request)
        content, verdict = _answer(name, request, _MEDIA_TYPES[output], connection)
    except OSError as error:
        say(f"Error: can't read {error.filename}: {error.strerror}.")
        return BAD_INPUT
    except ProblemError as error:
        _report(error, rows)
        return BAD_INPUT
    except UnreachableError as error:
        say(f"Error: the service can't be reached: {error}.")
        return UNREACHABLE
    show(summary(name, json.loads(content)) if output == "table" else content + b"\n" * (output == "json"))
    if name == "batch" and not verdict and any("problem" in job for job in json.loads(content)["results"]):
        return BAD_INPUT
    return PASSED if verdict else FAILED
