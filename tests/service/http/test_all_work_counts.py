"""Work that is not solving: validation, errors, placing bars and rendering. Order is asserted, never speed."""

import json
import select
from contextlib import ExitStack

import pytest

from service.running.catalogue import OPERATIONS
from tests.support import beam
from tools.careless import comb, encoded, misspelt_jobs, posting, wait_for
from tools.server import running

WITH_SECTION = [name for name, operation in OPERATIONS.items() if "section" in operation.request.example]


@pytest.fixture(scope="module")
def hurried():
    with running(environment={"RC_SECTIONS_TIME_LIMIT_S": "0.5"}) as server:
        yield server


def code(response):
    return response.json()["errors"][0]["code"]


@pytest.mark.parametrize("jobs", [12, 90], ids=["parsed on the event loop", "in the quick lane"])
def test_a_probe_overtakes_small_batches_of_bad_jobs(server, jobs):
    every = misspelt_jobs(20 * jobs)["jobs"]
    bodies = [encoded({"jobs": every[i::20]}) for i in range(20)]
    with ExitStack() as stack:
        connections = [stack.enter_context(posting(server, "batch", body)) for body in bodies]
        assert server.fetch("/healthz").status_code == 200
        answered, _, _ = select.select(connections, [], [], 0)
        assert len(answered) < 10
    assert (wait_for(server, 0, "quick"), wait_for(server, 0)) == (True, True)


def test_the_time_limit_covers_validation(hurried):
    assert code(hurried.client.post("/v1/batch", json=misspelt_jobs(9000))) == "time_limit"
    few = hurried.client.post("/v1/batch", json=misspelt_jobs(2)).json()["results"]
    assert [len(result["problem"]["errors"]) for result in few] == [20, 20]


def test_the_time_limit_covers_rendering_and_the_faces_of_ribs(hurried):
    table = hurried.client.post("/v1/verification", json=beam(loads=[{}] * 60_000), headers={"accept": "text/csv"})
    job = {"operation": "cracked-analysis", "request": {"section": comb(490, 4), "loads": [{"my_knm": 1e5}]}}
    [ribs] = hurried.client.post("/v1/batch", json={"jobs": [job]}).json()["results"]
    assert (code(table), ribs["problem"]["errors"][0]["code"]) == ("time_limit", "time_limit")


def test_the_command_finishes_a_batch_that_the_service_cuts_short(hurried, command, tmp_path):
    requests = [beam(loads=[{"my_knm": 10 + i / 10}] * 20) for i in range(1500)]
    batch = {"jobs": [{"id": i, "operation": "verification", "request": each} for i, each in enumerate(requests)]}
    (tmp_path / "batch.json").write_text(json.dumps(batch))
    result = command("run", "batch", tmp_path / "batch.json", "--format", "json", "--url", hurried.url)
    answer = json.loads(result.stdout)
    used = [job["result"]["utilisation"] for job in answer["results"]]
    assert (result.exit_code, answer["passed"], [job["id"] for job in answer["results"]]) == (0, True, [*range(1500)])
    assert used == sorted(set(used))


@pytest.mark.parametrize("name", WITH_SECTION)
def test_a_row_counts_a_bar_in_every_rib(client, name):
    response = client.post(f"/v1/{name}", json=OPERATIONS[name].request.example | {"section": comb(100, 30)})
    assert (code(response), "3,000 bars" in response.json()["detail"]) == ("too_many_bars", True)


def test_counting_stops_long_before_half_a_million_bars(client):
    response = client.post("/v1/section-properties", json={"section": comb(490, 999)})
    assert "over 50,000 bars" in response.json()["detail"]


@pytest.mark.parametrize(("section", "bars"), [(comb(100, 20), 2000), (comb(100, 30, "top"), 30)])
def test_ribs_with_few_enough_bars_are_answered(ask, section, bars):
    assert len(ask("section-properties", {"section": section})["bars"]) == bars
