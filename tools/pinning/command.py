"""The command: its flags, and stored runs of it."""

import json
import socket
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import chdir
from pathlib import Path
from typing import Any

import openpyxl
import typer.main
from typer.testing import CliRunner

from service.cli.main import app
from tools.pinning.answers import only_settings
from tools.pinning.schemas import SchemaComparison
from tools.pinning.values import ABSENT, Difference, Json, compare, recordable
from tools.server import COMMAND


def _parameters(command: Any) -> Json:
    """Each spelling of a flag is an entry. An argument goes by its position, since nobody types its name."""
    described = {}
    arguments = [parameter for parameter in command.params if parameter.param_type_name == "argument"]
    for parameter in command.params:
        bounds = {"minimum": getattr(parameter.type, "min", None), "maximum": getattr(parameter.type, "max", None)}
        allowed = {key: bound for key, bound in bounds.items() if bound is not None}
        if hasattr(parameter.type, "choices"):
            allowed["enum"] = [str(choice) for choice in parameter.type.choices]
        facts = {
            "default": json.loads(json.dumps(parameter.default, default=str)),
            "takes_value": not getattr(parameter, "is_flag", False),
        }
        if parameter.envvar:
            facts["variable"] = parameter.envvar
        if parameter.multiple:
            facts["repeats"] = True
        spellings = [*parameter.opts, *parameter.secondary_opts]
        for name in [f"argument {arguments.index(parameter) + 1}"] if parameter in arguments else spellings:
            described[name] = {"required": parameter.required, "allowed": allowed, "facts": facts}
    return described


def flags() -> Json:
    root: Any = typer.main.get_command(app)
    commands = {"rc-sections": root} | {f"rc-sections {name}": command for name, command in root.commands.items()}
    return {name: _parameters(command) for name, command in commands.items()}


def flag_differences(old: Json, new: Json) -> Iterator[Difference]:
    for command, known in old.items():
        if command not in new:
            yield Difference(command, "", "a command", ABSENT)
            continue
        for name, flag in new[command].items():
            if flag["required"] and not known.get(name, {}).get("required"):
                yield Difference(command, f"{name}.required", False, True)
        for name, flag in known.items():
            if today := new[command].get(name):
                yield from compare(command, flag["facts"], today["facts"], name)
                yield from SchemaComparison(command, is_input=True).differences(flag["allowed"], today["allowed"], name)
            else:
                yield Difference(command, name, "a flag", ABSENT)


def _write_table(path: Path, content: str | Json, encoding: str) -> None:
    """A workbook is stored as the rows of each sheet."""
    if isinstance(content, str):
        path.write_bytes(content.encode(encoding))
        return
    book = openpyxl.Workbook(write_only=True)
    for name, rows in content.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)


def run(case: Json, request: Json | None, service_url: str) -> Any:
    """Runs beside request.json and the tables. `{service}` is a URL that answers, `{closed}` one that does not.

    Only a case with `own_process` pays for a new interpreter.
    """
    with tempfile.TemporaryDirectory() as folder, socket.socket() as closed, only_settings({}):
        closed.bind(("127.0.0.1", 0))
        text = json.dumps(request)
        Path(folder, "request.json").write_text(text, encoding="utf-8")
        for name, content in case.get("tables", {}).items():
            _write_table(Path(folder, name), content, case.get("encoding", "utf-8"))
        urls = {"{service}": service_url, "{closed}": f"http://127.0.0.1:{closed.getsockname()[1]}"}
        arguments = [urls.get(word, word) for word in case["arguments"].split()]
        if case.get("own_process"):
            process = subprocess.run([*COMMAND, *arguments], input=text.encode(), capture_output=True, timeout=300)
            exit_code, output = process.returncode, process.stdout.decode(errors="replace")
        else:
            with chdir(folder):
                result = CliRunner().invoke(app, arguments, input=text, catch_exceptions=False)
            exit_code, output = result.exit_code, result.stdout
    seen: Json = {"exit_code": exit_code}
    if output:
        seen["output"] = json.loads(output) if "json" in arguments else "…"
    return recordable(seen)
