"""`rc-sections import`: prints the members file of an IFC model or a DXF drawing."""

import json
import os
import sys
from collections import Counter
from pathlib import Path
from typing import Annotated, Any

import typer

_BAD_INPUT = 2


def _defaults(path: Path) -> dict[str, Any]:
    from service.importers.models import ModelError
    from service.running.reading import read_json
    from service.settings import NO_LIMITS
    from service.wire.problem import ProblemError

    try:
        defaults = read_json(path.read_bytes(), NO_LIMITS)
        json.dumps(defaults, allow_nan=False)
    except OSError as error:
        raise ModelError(f"it can't be read: {error.strerror}.") from None
    except ProblemError as error:
        raise ModelError(error.problem["detail"]) from None
    except ValueError:
        raise ModelError("it holds NaN or Infinity. Give a number.") from None
    if not isinstance(defaults, dict):
        raise ModelError("it must be a JSON object, with fields of a check's request.")
    return defaults


def _layout(request: dict[str, Any]) -> str:
    """A line for each section and each member, so that the file is easy to edit and to compare."""

    def line(value: object) -> str:
        return json.dumps(value, ensure_ascii=False)

    fields = []
    for name, value in request.items():
        if isinstance(value, list):
            text = "[\n" + ",\n".join(f"    {line(item)}" for item in value) + "\n  ]"
        elif isinstance(value, dict) and value:
            text = "{\n" + ",\n".join(f"    {line(key)}: {line(item)}" for key, item in value.items()) + "\n  }"
        else:
            text = line(value)
        fields.append(f"  {line(name)}: {text}")
    return "{\n" + ",\n".join(fields) + "\n}\n"


def _count(request: dict[str, Any]) -> str:
    counts = Counter(member.get("member", "member") for member in request["members"])
    counts["section"] = len(request["sections"])
    return "Read " + ", ".join(f"{count} {name}{'s' * (count != 1)}" for name, count in counts.items()) + "."


def import_model(
    model: Annotated[Path, typer.Argument(help="An IFC model (2x3, 4 or 4x3), or a DXF drawing of one section.")],
    defaults: Annotated[
        Path | None, typer.Option(help="JSON with what all members share, such as steel, cover and exposure.")
    ] = None,
    unit: Annotated[str | None, typer.Option(help="The unit of a drawing: mm, cm, m, in or ft.")] = None,
    concrete: Annotated[
        list[str] | None,
        typer.Option(metavar="MATERIAL", help="A model's own name for a concrete. * stands for any text."),
    ] = None,
) -> None:
    """Print the members file of a model, for `run schedule`. Exits 2 if it can't be read or has no member."""
    from service.importers.models import ModelError, members_of
    from service.render.text import printable

    def say(text: str) -> None:
        print(printable(text), file=sys.stderr)

    reading = defaults
    try:
        shared = {"defaults": _defaults(defaults)} if defaults else {}
        reading = model
        request, lines = members_of(model, unit=unit, concrete=concrete or ())
        for line in lines:
            say(line)
        if not request["members"]:
            raise ModelError("it has no prismatic concrete beam or column.")
    except ModelError as error:
        say(f"Error in {reading}: {error}")
        raise typer.Exit(_BAD_INPUT) from None
    say(_count(request))
    title = {"title": request["title"]} if "title" in request else {}
    try:
        sys.stdout.buffer.write(_layout(title | shared | request).encode(errors="backslashreplace"))
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
