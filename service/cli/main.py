"""The commands and their flags. Each imports its work late, so that `--help` and a supervisor stay light."""

import gc
import json
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from service import VERSION
from service.cli.importing import import_model

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)

_TABLE, _SCHEDULE, _SERVICE = "Load tables", "Schedules", "Against a running service"
_NO_VERDICT = 2


class Format(StrEnum):
    table = "table"
    json = "json"
    csv = "csv"
    svg = "svg"
    html = "html"


def _version(wanted: bool) -> None:
    if wanted:
        print(f"rc-sections {VERSION}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[bool, typer.Option("--version", callback=_version, help="Print the version.")] = False,
) -> None:
    """Designs and checks reinforced-concrete cross-sections to Eurocode 2."""


@app.command()
def serve(
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="The port to listen on.")] = 8000,
    workers: Annotated[int, typer.Option(min=1, help="Processes. One for each core is a good choice.")] = 1,
) -> None:
    """Start the service. Its settings are environment variables that begin RC_SECTIONS_."""
    from service.cli.serve import start

    raise typer.Exit(start(host, port, workers))


@app.command()
def run(
    operation: Annotated[str, typer.Argument(help="A route's last word, such as verification, design or batch.")],
    request: Annotated[Path | None, typer.Argument(help="The request, as JSON; - for standard input.")] = None,
    output: Annotated[Format, typer.Option("--format", help="What to print.")] = Format.table,
    loads: Annotated[
        list[Path] | None,
        typer.Option(
            help="A CSV, TSV or xlsx table that replaces the request's loads. A schedule takes several.",
            rich_help_panel=_TABLE,
        ),
    ] = None,
    program: Annotated[
        str | None,
        typer.Option(help="Whose table it is: etabs, sap2000, robot, staad, rfem or saf.", rich_help_panel=_TABLE),
    ] = None,
    column: Annotated[
        list[str] | None, typer.Option(help="Map a column, as in n=P or my=M3.", rich_help_panel=_TABLE)
    ] = None,
    unit: Annotated[
        list[str] | None, typer.Option(help="Give a unit that the table lacks, as in n=kN.", rich_help_panel=_TABLE)
    ] = None,
    flip: Annotated[
        list[str] | None, typer.Option(help="Reverse the table's sign of n, my, mz or v.", rich_help_panel=_TABLE)
    ] = None,
    ignore: Annotated[
        list[str] | None,
        typer.Option(metavar="COLUMN", help="Leave out a column of forces on purpose.", rich_help_panel=_TABLE),
    ] = None,
    decimal: Annotated[
        str | None, typer.Option(help="The decimal mark: point or comma.", rich_help_panel=_TABLE)
    ] = None,
    sheet: Annotated[str | None, typer.Option(help="The workbook's sheet.", rich_help_panel=_TABLE)] = None,
    combination: Annotated[
        list[str] | None,
        typer.Option(metavar="PATTERN=KIND", help="Such as 'SLS*=characteristic'.", rich_help_panel=_SCHEDULE),
    ] = None,
    defaults: Annotated[
        Path | None, typer.Option(help="JSON with what all members share.", rich_help_panel=_SCHEDULE)
    ] = None,
    design: Annotated[
        bool, typer.Option("--design", help="Find a cage for members that have none.", rich_help_panel=_SCHEDULE)
    ] = False,
    allow_extra_rows: Annotated[
        bool,
        typer.Option("--allow-extra-rows", help="Rows of no member only get listed.", rich_help_panel=_SCHEDULE),
    ] = False,
    workbook: Annotated[Path | None, typer.Option(help="Write an xlsx workbook.", rich_help_panel=_SCHEDULE)] = None,
    report: Annotated[Path | None, typer.Option(help="Write an HTML report.", rich_help_panel=_SCHEDULE)] = None,
    parallel: Annotated[
        int | None,
        typer.Option(min=1, max=256, help="Parts at a time. By default the cores.", rich_help_panel=_SCHEDULE),
    ] = None,
    url: Annotated[
        str | None,
        typer.Option(
            help="The service; for a schedule also several, with commas. Without it the work is done here.",
            rich_help_panel=_SERVICE,
        ),
    ] = None,
    api_key: Annotated[
        str | None, typer.Option(envvar="RC_SECTIONS_API_KEY", help="Its key.", rich_help_panel=_SERVICE)
    ] = None,
    timeout: Annotated[
        float, typer.Option(min=0.1, help="Seconds to wait for an answer.", rich_help_panel=_SERVICE)
    ] = 300,
    retries: Annotated[
        int, typer.Option(min=0, help="How often to try again while it is busy or restarts.", rich_help_panel=_SERVICE)
    ] = 10,
) -> None:
    """Run one request. Exits 0 if all passes, 1 if a check fails, 2 on bad input, 3 if the service can't be reached."""
    try:
        from service.cli.remote import Connection
        from service.cli.run import execute
        from service.cli.schedule.flags import ScheduleFlags
        from service.importers.options import TableOptions

        table = TableOptions(
            column or (), unit or (), flip or (), decimal, sheet, ignore or (), program, combination or ()
        )
        flags = ScheduleFlags(defaults, design, allow_extra_rows, workbook, report, parallel)
        connection = Connection(url, api_key, timeout, retries) if url else None
        code = execute(operation, request, output.value, loads or [], table, connection, flags)
    except Exception as error:  # Python would exit with 1, which here means that the section fails.
        print(f"Error: the run broke off with no verdict: {type(error).__name__} {str(error)[:300]!a}", file=sys.stderr)
        code = _NO_VERDICT
    raise typer.Exit(code)


app.command("import")(import_model)


@app.command("compile")
def compile_kernel() -> None:
    """Compile the kernel into its cache, so that later starts are quick."""
    from service.running.tasks import warm_up

    warm_up()


@app.command()
def openapi(
    nswag: Annotated[bool, typer.Option("--nswag", help="As OpenAPI 3.0, in the form that NSwag needs.")] = False,
) -> None:
    """Print the contract."""
    from service.http.contract import contract
    from service.http.nswag import for_nswag

    document = for_nswag(contract()) if nswag else contract()
    sys.stdout.buffer.write(json.dumps(document, indent=1, ensure_ascii=False).encode() + b"\n")


def main() -> None:
    # The imports make objects that last to the end, so collecting among them, or at the exit, only costs time.
    gc.set_threshold(200_000)
    try:
        app(prog_name="rc-sections")
    finally:
        gc.freeze()


if __name__ == "__main__":
    main()
