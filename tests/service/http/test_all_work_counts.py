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


def schedule_of(sections, names):
    members = [{"id": i, "section": name, "loads": [{"my_knm": 10}]} for i, name in enumerate(names)]
    return {"defaults": {"member": "beam"}, "sections": sections, "members": members}


def test_the_time_limit_ends_the_search_for_a_cage_in_ribs(hurried):
    """The jobs of a batch are answered only once their work has stopped."""
    request = {"member": "beam", "section": comb(490, 0) | {"cover_mm": 25}, "loads": [{"my_knm": 50}]}
    batch = {"jobs": [{"operation": "reinforcement", "request": request}]}
    [job] = hurried.client.post("/v1/batch", json=batch, timeout=30).json()["results"]
    assert job["problem"]["errors"][0]["code"] == "time_limit"


def test_the_time_limit_covers_counting_the_bars_of_members(hurried):
    sections = {str(rows): comb(490, rows) for rows in range(60, 100)}
    assert code(hurried.client.post("/v1/schedule", json=schedule_of(sections, sections))) == "time_limit"


def test_a_shared_section_with_too_many_bars_spoils_only_its_members(ask):
    sections = {"ribs": comb(490, 100), "plain": OPERATIONS["check"].request.example["section"]}
    *ribs, plain = ask("schedule", schedule_of(sections, ["ribs"] * 2000 + ["plain"]))["members"]
    assert {member["problem"]["errors"][0]["code"] for member in ribs} == {"too_many_bars"}
    assert "problem" not in plain


def test_the_time_limit_ends_the_search_for_a_cage(hurried):
    """No cage fits this web, and the search for a larger one is long."""
    flanges = {
        f"{face}_flange_{name}_mm": size
        for face in ("top", "bottom")
        for name, size in (("width", 500), ("thickness", 150))
    }
    shape = {"type": "i_shape", "height_mm": 900, "web_width_mm": 180, **flanges}
    loads = [{"my_knm": 970 - i, "vz_kn": 130 + i, "t_knm": 63} for i in range(100)]
    easy = OPERATIONS["reinforcement"].request.example
    hard = easy | {"section": easy["section"] | {"shape": shape}, "code": {"annex": "DK"}, "loads": loads}
    assert code(hurried.client.post("/v1/reinforcement", json=hard)) == "time_limit"
    assert (wait_for(hurried, 0, "quick"), wait_for(hurried, 0)) == (True, True)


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
