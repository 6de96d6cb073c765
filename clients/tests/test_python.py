"""openapi-python-client, with its default options."""

import json

import pytest

from service.running.catalogue import OPERATIONS

MORE = """
import json, sys
from rc_sections_client import Client, models
from rc_sections_client.api.v1 import batch, design, verification

client = Client(sys.argv[1])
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


@pytest.fixture(scope="module")
def generated(follow):
    return follow("python")


def test_the_example_makes_a_whole_check(generated, expected):
    assert generated[1] == expected


def test_no_operation_is_left_out(generated):
    modules = {path.stem for path in (generated[0] / "rc_sections_client/api/v1").glob("[a-z]*.py")}
    assert modules == {name.replace("-", "_") for name in [*OPERATIONS, "batch"]}


def test_a_refusal_a_proposal_and_a_batch(generated, server, shell):
    (generated[0] / "more.py").write_text(MORE)
    assert json.loads(shell(f"python more.py {server.url}", generated[0])) == ["no_reinforcement", "Row", True, 3, True]
