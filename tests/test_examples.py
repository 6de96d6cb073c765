import json
import os
import subprocess
import sys

import ifcopenshell
import ifcopenshell.api
import pytest

from tests.support import ROOT, beam

EXAMPLES = ROOT / "examples"


def run(*arguments, cwd=None):
    return subprocess.run(arguments, capture_output=True, encoding="utf-8", cwd=cwd, env=os.environ | {"no_proxy": "*"})


def test_curl(server, tmp_path):
    assert json.loads(run("sh", EXAMPLES / "curl.sh", server.url, cwd=tmp_path).stdout)["passed"]
    assert "PASSED" in (tmp_path / "beam.html").read_text(encoding="utf-8")
    assert (tmp_path / "beam-curve.svg").read_text(encoding="utf-8").startswith("<svg")


def test_building(server):
    result = run(sys.executable, EXAMPLES / "check_building.py", server.url)
    assert (result.returncode, result.stdout.splitlines()[-1]) == (0, "8 of 8 members pass")


@pytest.mark.parametrize(("unit", "per_mm"), [("METERS", 1e-3), ("MILLIMETERS", 1.0)])
def test_ifc_columns(server, ask, tmp_path, unit, per_mm):
    model = ifcopenshell.file(schema="IFC4")

    def api(use_case, **arguments):
        return ifcopenshell.api.run(use_case, model, **arguments)

    api("root.create_entity", ifc_class="IfcProject")
    api("unit.assign_unit", length={"is_metric": True, "raw": unit})
    context = api("context.add_context", context_type="Model")
    profiles = {
        "C1": model.createIfcRectangleProfileDef("AREA", XDim=300 * per_mm, YDim=500 * per_mm),
        "C2": model.createIfcCircleProfileDef("AREA", Radius=225 * per_mm),
        "C3": model.createIfcCircleHollowProfileDef("AREA", Radius=225 * per_mm, WallThickness=80 * per_mm),
    }
    for name, profile in profiles.items():
        body = api("geometry.add_profile_representation", context=context, profile=profile, depth=3)
        api(
            "geometry.assign_representation",
            product=api("root.create_entity", ifc_class="IfcColumn", name=name),
            representation=body,
        )
    model.write(str(tmp_path / "model.ifc"))
    loads = [{"n_kn": -2000, "my_knm": 230, "mz_knm": 40}]
    (tmp_path / "forces.json").write_text(json.dumps(dict.fromkeys(profiles, loads)))

    result = run(
        sys.executable, EXAMPLES / "design_ifc_columns.py", tmp_path / "model.ifc", tmp_path / "forces.json", server.url
    )
    lines = dict(line.split(": ", 1) for line in result.stdout.splitlines())
    pattern = {"reinforcement": [{"type": "perimeter", "count_y": 3, "count_z": 3, "diameter_mm": 16}]}
    required = ask("design", beam(pattern, layout={"type": "scaled"}, loads=loads))["envelope"]["as_total_mm2"]
    assert lines["C1"].endswith(f", {required:.0f} mm² required")
    assert ("Ø" in lines["C2"], lines["C3"].startswith("skipped"), result.returncode) == (True, True, 1)
