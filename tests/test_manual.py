"""Runs the examples of the README and of docs/, and holds their output against what the pages show."""

import json
import os
import re
import shlex
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest

from service.http.settings import Settings
from service.running.catalogue import OPERATIONS
from tests.support import ROOT, example
from tools import readme

PAGES = {
    path: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
}
MANUAL = "".join(PAGES.values())
SOURCE = "".join(
    path.read_text(encoding="utf-8") for folder in ("domain", "service") for path in (ROOT / folder).rglob("*.py")
)
_BLOCK = re.compile(r"```sh\n((?:curl|cat|sed|rc-sections run) [^`]*)```(?:\n\n```(json|text)\n(.*?)```)?", re.DOTALL)
_RUN = re.compile(r"(?:(?P<before>.*) \| )?rc-sections (?P<arguments>.*?)(?: > (?P<file>\S+))?")


def _commands():
    """Each command once, with all that the pages show of its output."""
    found = {}
    for path, text in PAGES.items():
        for i, (script, kind, shown) in enumerate(_BLOCK.findall(text)):
            found.setdefault(script, (f"{path.stem}-{i}", []))[1].extend([(kind, shown)] if kind else [])
    return [pytest.param(script, outputs, id=name) for script, (name, outputs) in found.items()]


COMMANDS = _commands()


def shows(shown, real):
    """A page may leave out fields, the tail of an array, and digits."""
    if isinstance(shown, dict):
        return all(name in real and shows(value, real[name]) for name, value in shown.items())
    if isinstance(shown, list):
        return len(shown) <= len(real) and all(map(shows, shown, real))
    return round(Decimal(real), -shown.as_tuple().exponent) == shown if isinstance(shown, Decimal) else shown == real


def in_a_shell(script):
    environment = os.environ | {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        "no_proxy": "*",
    }
    done = subprocess.run(["sh", "-c", script], env=environment, stdout=subprocess.PIPE, encoding="utf-8")
    return done.returncode, done.stdout


def in_this_process(command, script):
    """As `in_a_shell`, for one `rc-sections` between an optional pipe and file. It spares the start of a process."""
    parts = _RUN.fullmatch(re.sub(r"\s*\\?\n\s*", " ", script).strip())
    piped = in_a_shell(parts["before"])[1] if parts["before"] else None
    done = command(*shlex.split(parts["arguments"]), input=piped)
    if parts["file"]:
        Path(parts["file"]).write_bytes(done.stdout_bytes)
    return done.exit_code, done.stdout


def words(text):
    return {tuple(line.split()) for line in text.splitlines()}


@pytest.mark.parametrize(("script", "outputs"), COMMANDS)
def test_commands(server, command, tmp_path, monkeypatch, script, outputs):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("no_proxy", "*")
    as_typed = "rc-sections run" not in script or script in PAGES[ROOT / "README.md"]
    script = script.replace("http://127.0.0.1:8000", server.url)
    code, output = in_a_shell(script) if as_typed else in_this_process(command, script)

    assert code == any(shown.endswith("FAILED\n") for _, shown in outputs), output
    for kind, shown in outputs:
        if kind == "json":
            assert shows(json.loads(shown, parse_float=Decimal), json.loads(output)), output
        else:
            assert words(shown) - words(output) == set(), output
    files = re.findall(r"(?:>|--workbook|--report) (\S+)", script)
    assert outputs or files
    assert [name for name in files if Path(name).stat().st_size < 1000] == []


def test_the_tutorial_runs_whole_and_checks_the_cage_that_it_found(command):
    page, folder = PAGES[ROOT / "docs/tutorial.md"], ROOT / "examples/tutorial"
    assert len(_BLOCK.findall(page)) == page.count("```sh")
    found = command("run", "reinforcement", folder / "b12.json", "--loads", folder / "b12-forces.csv", "--format=json")
    cage = json.loads(found.stdout)["proposals"][0]
    bare, caged = (json.loads((folder / name).read_bytes()) for name in ("b12.json", "b12-caged.json"))
    del bare["choices"]
    bare["section"] |= {"cover_mm": cage["cover_mm"], "reinforcement": cage["reinforcement"]}
    caged["links"] |= {"legs": 2, "legs_y": 2}
    assert caged == bare | {"links": cage["links"]}


def test_the_readme_pictures_the_report_of_its_own_request_and_gives_the_tools_their_examples():
    request, shown = readme.whole_check()
    assert (request, shown["passed"]) == (example("check-beam"), True)
    assert readme.building()[1][-1] == "PASSED"


@pytest.mark.parametrize("code", re.findall(r"```python\n([^`]*)```", MANUAL), ids=lambda code: code[:20])
def test_python(code):
    assert "assert " in code
    exec(code, {})


def test_every_operation_has_an_example_and_every_setting_a_line():
    commands = "".join(parameters.values[0] for parameters in COMMANDS)
    assert [name for name in [*OPERATIONS, "batch"] if f"/v1/{name}" not in commands] == []
    assert [name for name in Settings.model_fields if f"`{name.upper()}`" not in MANUAL] == []


def test_every_code_is_listed():
    used = set(re.findall(r'(?:Note|InputError|over_limit|ProblemError\.of)\(\s*(?:\d+,\s*)?"(\w+)"', SOURCE)) - {
        "invalid_option"
    }
    assert len(used) > 50
    listed = PAGES[ROOT / "docs/errors.md"] + PAGES[ROOT / "docs/defaults.md"]
    assert [code for code in used if f"`{code}`" not in listed] == []


def test_every_check_has_its_row_in_validation():
    names = set(re.findall(r'\b(?:Check|unmade|worst_load|OverLoads)\(\s*"(\w+)"', SOURCE))
    assert len(names) > 30
    table = PAGES[ROOT / "docs/validation.md"].split("## Each check")[1].split("\n## ")[0]
    first_cells = "".join(re.findall(r"^\|([^|]*)", table, re.MULTILINE))
    assert [name for name in names if f"`{name}`" not in first_cells] == []


def test_links_lead_somewhere():
    broken = []
    for path, text in PAGES.items():
        for file, _, anchor in (link.partition("#") for link in re.findall(r"\]\(([^)]+)\)", text)):
            target = (path.parent / file).resolve() if file else path
            headings = [
                re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
                for title in re.findall(r"^#+ (.*)", PAGES.get(target, ""), re.MULTILINE)
            ]
            if not target.exists() or (anchor and anchor not in headings):
                broken.append((path.name, file, anchor))
    assert broken == []
