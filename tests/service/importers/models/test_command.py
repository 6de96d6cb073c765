import json
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from service.cli.main import app
from service.importers.models import members_of
from service.importers.models.ifc import read_model
from tests.service.importers.models.building import Building, rectangle
from tests.support import ROOT

EXAMPLE = ROOT / "examples/building/model.ifc"


def run(*arguments):
    return CliRunner().invoke(app, ["import", *map(str, arguments)], catch_exceptions=False)


def test_it_prints_the_request_with_the_defaults_as_given(tmp_path):
    defaults = {"section": {"steel": {"grade": "B500B"}, "cover_mm": 35}, "title": "Ø"}
    (tmp_path / "defaults.json").write_text(json.dumps(defaults), encoding="utf-16")
    result = run(EXAMPLE, "--defaults", tmp_path / "defaults.json")
    assert json.loads(result.stdout_bytes) == members_of(EXAMPLE)[0] | {"defaults": defaults}
    assert (result.exit_code, result.stderr) == (0, "Read 12 columns, 14 beams, 5 sections.\n")


@pytest.mark.parametrize(("text", "cause"), [("[]", "JSON object"), ("{", "not JSON"), ('{"a": NaN}', "NaN")])
def test_bad_defaults(tmp_path, text, cause):
    (tmp_path / "defaults.json").write_text(text)
    result = run(EXAMPLE, "--defaults", tmp_path / "defaults.json")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "defaults.json: " in result.stderr
    assert cause in result.stderr


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [(["none.ifc"], "can't be read"), ([ROOT / "README.md"], "must end in"), ([EXAMPLE, "--unit", "m"], "its own")],
)
def test_refusals(arguments, cause):
    result = run(*arguments)
    assert (result.exit_code, result.stdout, cause in result.stderr) == (2, "", True)


def test_a_model_with_no_concrete_gives_no_file(tmp_path):
    building = Building(tmp_path)
    building.column(material="HA-30", Name="P1")
    building.read()
    result = run(building.path)
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.startswith('Skipped column "P1"')
    assert run(building.path, "--concrete", "HA-30").exit_code == 0


@pytest.mark.parametrize(("library", "name"), [("ifcopenshell", "a.ifc"), ("ezdxf", "a.dxf")])
def test_a_missing_extra_gets_the_install_command(tmp_path, library, name):
    (tmp_path / name).touch()
    start = f"import sys; sys.modules[{library!r}] = None; from service.cli.main import main; main()"
    command = [sys.executable, "-c", start, "import", tmp_path / name]
    result = subprocess.run(command, capture_output=True, text=True, cwd=ROOT)
    assert (result.returncode, result.stderr.endswith("pip install '.[models]'\n")) == (2, True)


def test_the_example_script_keeps_the_axes_of_a_turned_profile(tmp_path):
    building = Building(tmp_path, unit="m")
    building.column(building.extrusion(building.profile("Rectangle", 300, 500, x=(0, 1))))
    assert building.shapes() == [rectangle(500, 300)]
    assert read_model(building.path, profile_axes=True).elements[0].shape == rectangle(300, 500)
