import json
import os
import subprocess
import sys
from pathlib import Path

import domain
from service.http.contract import contract
from tests.support import ROOT

CLIENT = """
import json, sys
from rc_sections_client import Client, models
from rc_sections_client.api.v1 import batch, design, verification

client = Client(sys.argv[1], httpx_args={"trust_env": False})
section = models.Section(
    shape=models.Rectangle(type_="rectangle", width_mm=300, height_mm=500),
    concrete=models.Concrete(grade="C30/37"),
    steel=models.Steel(grade="B500B"),
    cover_mm=30,
    link_diameter_mm=8,
)
loads, layout = [models.Load(my_knm=183)], models.BeamLayout(type_="beam", bottom_axis_mm=50, top_axis_mm=50)
refused = verification.sync(client=client, body=models.VerificationRequest(section=section, loads=loads))
designed = design.sync(client=client, body=models.DesignRequest(section=section, layout=layout, loads=loads))
section.reinforcement = designed.proposals[0].reinforcement
verified = verification.sync(client=client, body=models.VerificationRequest(section=section, loads=loads))
jobs = batch.sync(client=client, body=models.BatchRequest(jobs=[models.Job(operation="grades")]))
row, state = section.reinforcement[0], verified.results[0].state
print(json.dumps([refused.errors[0].code, type(row).__name__, verified.passed, state.field, jobs.passed]))
"""


def test_the_committed_contract_is_current(client):
    committed = json.loads((ROOT / "openapi/v1.json").read_text(encoding="utf-8"))
    assert committed == client.get("/openapi.json").json(), "Run `make openapi`"


def test_every_field_is_described():
    schemas = contract()["components"]["schemas"]
    bare = [
        f"{name}.{field}"
        for name, schema in schemas.items()
        for field, values in schema.get("properties", {}).items()
        if "description" not in values and "const" not in values
    ]
    assert (bare, len(schemas) > 50) == ([], True)


def test_a_generated_client_calls_the_service(server, tmp_path):
    path = os.pathsep.join((str(Path(sys.executable).parent), os.environ["PATH"]))
    generate = ["openapi-python-client", "generate", "--path", ROOT / "openapi/v1.json", "--meta", "none"]
    subprocess.run(
        [*generate, "--output-path", tmp_path / "rc_sections_client"],
        env=os.environ | {"PATH": path},
        check=True,
        capture_output=True,
    )
    called = subprocess.run([sys.executable, "-c", CLIENT, server.url], cwd=tmp_path, capture_output=True, text=True)
    assert called.returncode == 0, called.stderr
    assert json.loads(called.stdout) == ["no_reinforcement", "Row", True, 3, True]


def test_the_domain_keeps_what_it_exports():
    promised = """Bar BeamLayout Circle Code Concrete IShape InputError Layer NotConvergedError Perimeter Polygon
    Rectangle Ring Row ScaledLayout Section Side Steel SymmetricLayout Tee bending_resistance design elastic_stresses
    interaction_contour interaction_curve interaction_surface moment_curvature verify
    Check CrackControl LinkDesign Links WebOverrides check_bending check_detailing check_service check_shear
    Climate Durability HorizontalBars MemberCheck MemberData MemberLoad Slenderness Span check_member
    creep_and_shrinkage required_cover national_code rules_used
    CageChoices CageDesign CageProposal design_cage"""
    assert set(promised.split()) == {name for name in domain.__all__ if hasattr(domain, name)}
