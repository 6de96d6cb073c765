"""Runs the examples of the README and of docs/, and holds their output against what the pages show."""

import json
import os
import re
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest

from service.http.settings import Settings
from service.running.catalogue import OPERATIONS
from tests.support import ROOT

PAGES = {
    path: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
}
MANUAL = "".join(PAGES.values())
_BLOCK = re.compile(r"```sh\n((?:curl|rc-sections run) [^`]*)```(?:\n\n```(json|text)\n([^`]*)```)?")
COMMANDS = [
    pytest.param(*found, id=f"{path.stem}-{i}")
    for path, text in PAGES.items()
    for i, found in enumerate(_BLOCK.findall(text))
]


def shows(shown, real):
    """A page may leave out fields, the tail of an array, and digits."""
    if isinstance(shown, dict):
        return all(name in real and shows(value, real[name]) for name, value in shown.items())
    if isinstance(shown, list):
        return len(shown) <= len(real) and all(map(shows, shown, real))
    return round(Decimal(real), -shown.as_tuple().exponent) == shown if isinstance(shown, Decimal) else shown == real


@pytest.mark.parametrize(("command", "kind", "shown"), COMMANDS)
def test_commands(server, tmp_path, command, kind, shown):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    environment = os.environ | {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        "no_proxy": "*",
    }
    script = command.replace("http://127.0.0.1:8000", server.url)
    output = subprocess.check_output(["sh", "-c", script], cwd=tmp_path, env=environment, encoding="utf-8")
    if kind == "json":
        assert shows(json.loads(shown, parse_float=Decimal), json.loads(output)), output
    elif kind == "text":
        assert {tuple(line.split()) for line in shown.splitlines()} <= {
            tuple(line.split()) for line in output.splitlines()
        }
    else:
        assert (tmp_path / command.split()[-1]).stat().st_size > 1000


@pytest.mark.parametrize("code", re.findall(r"```python\n([^`]*)```", MANUAL), ids=lambda code: code[:20])
def test_python(code):
    assert "assert " in code
    exec(code, {})


def test_every_operation_has_an_example_and_every_setting_a_line():
    commands = "".join(parameters.values[0] for parameters in COMMANDS)
    assert [name for name in [*OPERATIONS, "batch"] if f"/v1/{name}" not in commands] == []
    assert [name for name in Settings.model_fields if f"`{name.upper()}`" not in MANUAL] == []


def test_every_code_is_listed():
    source = "".join(
        path.read_text(encoding="utf-8") for folder in ("domain", "service") for path in (ROOT / folder).rglob("*.py")
    )
    used = set(re.findall(r'(?:Note|InputError|over_limit|ProblemError\.of)\(\s*(?:\d+,\s*)?"(\w+)"', source)) - {
        "invalid_option"
    }
    assert len(used) > 50
    listed = PAGES[ROOT / "docs/errors.md"] + PAGES[ROOT / "docs/defaults.md"]
    assert [code for code in used if f"`{code}`" not in listed] == []


def test_links_lead_somewhere():
    broken = []
    for path, text in PAGES.items():
        for file, _, anchor in (link.partition("#") for link in re.findall(r"\]\(([^)]+)\)", text)):
            target = (path.parent / file).resolve() if file else path
            headings = [
                title.lower().replace(" ", "-")
                for title in re.findall(r"^#+ (.*)", PAGES.get(target, ""), re.MULTILINE)
            ]
            if not target.exists() or (anchor and anchor not in headings):
                broken.append((path.name, file, anchor))
    assert broken == []
