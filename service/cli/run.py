"""`rc-sections run`: one request, answered here or by a service."""

import io
import json
import os
import re
import sys
from collections.abc import Callable
from difflib import get_close_matches
from pathlib import Path

from rich.console import Console, Group
from rich.progress import BarColumn, Progress, SpinnerColumn, TaskProgressColumn, TextColumn, TimeElapsedColumn

from service.cli.load_table import in_words, read_table
from service.cli.remote import Connection, Remote, UnreachableError
from service.cli.splitting import Splitter, too_long
from service.cli.summary import summary
from service.cli.unfinished import finished
from service.importers.loads import LoadTable
from service.importers.options import TableOptions
from service.render.text import printable
from service.running.batch import Batch
from service.running.catalogue import CSV, HTML, JSON, OPERATIONS, SVG
from service.running.reading import read_json
from service.running.tasks import Task, encode, passed
from service.settings import NO_LIMITS
from service.wire.base import Json
from service.wire.problem import ProblemError

PASSED, FAILED, BAD_INPUT, UNREACHABLE = range(4)

_MEDIA_TYPES = {"table": JSON, "json": JSON, "csv": CSV, "svg": SVG, "html": HTML}

Advance = Callable[[int], None]


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """Rich would exit with 1, which here means that the section fails."""
        raise BrokenPipeError


def _say(text: str) -> None:
    print(printable(text), file=sys.stderr)


def _refuse(message: str) -> ProblemError:
    return ProblemError.of(400, "invalid_option", message)


def _check_usage(name: str, output: str) -> None:
    names = [*OPERATIONS, "batch"]
    if name not in names:
        raise _refuse(
            f"Unknown operation. Did you mean {get_close_matches(name, names, 1, 0)[0]}? All: {', '.join(names)}."
        )
    offered = (JSON, *(OPERATIONS[name].views if name in OPERATIONS else ()))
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
    return Batch.of(request, NO_LIMITS).document(media_type, on_job=lambda: advance(1))


def _there(name: str, request: Json, media_type: str, advance: Advance, connection: Connection) -> tuple[bytes, bool]:
    remote = Remote(connection)

    def post(operation: str, part: Json) -> Json:
        answer: Json = remote.send(operation, part).json()
        return answer

    with remote.client:
        try:
            response = remote.send(name, request, media_type)
            verdict = response.headers["x-verdict"] == "passed"
            if verdict or name != "batch":
                return response.content, verdict
            answer = response.json()
        except ProblemError as error:
            items = request.get("jobs" if name == "batch" else "loads")
            if not too_long(error) or not isinstance(items, list) or len(items) < 2:
                raise
            answer = Splitter(post, advance).run(name, request)
        if name == "batch":
            answer = finished(answer, request["jobs"], post)
    if media_type == JSON:
        return encode(answer), passed(answer)
    task = Task.of(OPERATIONS[name], request, NO_LIMITS)
    return task.operation.views[media_type](task.request, answer).encode(), passed(answer)


def _answer(name: str, request: Json, media_type: str, connection: Connection | None) -> tuple[bytes, bool]:
    """On a terminal a spinner shows that work goes on, and turns into a bar where its parts can be counted."""
    items = request.get("jobs" if name == "batch" else "loads")
    total = len(items) if isinstance(items, list) else None
    columns = SpinnerColumn(), TextColumn("{task.description}"), BarColumn(), TaskProgressColumn(), TimeElapsedColumn()
    with Progress(
        *columns, console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty(), redirect_stdout=False
    ) as progress:
        bar = progress.add_task(
            name if connection else f"{name} (the first run ever compiles for a minute)", total=None
        )

        def advance(count: int) -> None:
            progress.update(bar, description=name, total=total, advance=count)

        return (
            _there(name, request, media_type, advance, connection)
            if connection
            else _here(name, request, media_type, advance)
        )


def _report(error: ProblemError, table: LoadTable | None) -> None:
    for fault in error.problem["errors"]:
        place = re.match(r"/loads/(\d+)", fault["pointer"])
        row = f" (row {table.rows[int(place[1])]} of the table)" if place and table else ""
        _say(
            f"Error at {fault['pointer']}{row}: {fault['message']}"
            if fault["pointer"]
            else f"Error: {fault['message']}"
        )


def _print(name: str, output: str, content: bytes) -> None:
    try:
        if output == "table":
            if isinstance(sys.stdout, io.TextIOWrapper):
                sys.stdout.reconfigure(errors="replace")
            _Console(width=None if sys.stdout.isatty() else 160).print(Group(*summary(name, json.loads(content))))
        else:
            sys.stdout.buffer.write(content + b"\n" if output == "json" else content)
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader has seen enough, as `head` does. The exit code is still the verdict.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def execute(
    name: str, path: Path | None, output: str, loads: Path | None, options: TableOptions, connection: Connection | None
) -> int:
    """Prints the answer, and returns the exit code."""
    table = None
    try:
        _check_usage(name, output)
        request = _read_request(name, path)
        if loads:
            table = read_table(name, loads, options, request)
            for line in in_words(table.account, len(table.loads)):
                _say(line)
            if request.get("loads"):
                _say("The table's loads replace the request's own.")
            request["loads"] = table.loads
        elif options != TableOptions():
            raise _refuse(
                "--column, --unit, --flip, --ignore, --decimal and --sheet act on a table. Give it with --loads."
            )
        content, verdict = _answer(name, request, _MEDIA_TYPES[output], connection)
    except OSError as error:
        _say(f"Error: can't read {error.filename}: {error.strerror}.")
        return BAD_INPUT
    except ProblemError as error:
        _report(error, table)
        return BAD_INPUT
    except UnreachableError as error:
        _say(f"Error: the service can't be reached: {error}.")
        return UNREACHABLE
    _print(name, output, content)
    if name == "batch" and not verdict and any("problem" in job for job in json.loads(content)["results"]):
        return BAD_INPUT
    return PASSED if verdict else FAILED
