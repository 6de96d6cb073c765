"""What a worker accepts fits its memory. The budget here is small, so that small requests reach it."""

import asyncio
import json
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest

from service.http import lanes
from service.running import batch
from service.running.catalogue import JSON
from service.settings import NO_LIMITS
from service.wire.problem import ProblemError
from tests.support import beam
from tools.careless import encoded, posting, queued, wait_for
from tools.server import running

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="Only Linux tells a process's memory")
BUDGET_MB = 450


@pytest.fixture(scope="module")
def small():
    with running(environment={"RC_SECTIONS_MAX_MEMORY_MB": str(BUDGET_MB)}) as server:
        yield server


def summaries(jobs, loads):
    request = beam(loads=[{"n_kn": -10, "my_knm": 100}] * loads, options={"detail": "summary"})
    return {"jobs": [{"id": i, "operation": "verification", "request": request} for i in range(jobs)]}


def test_a_full_queue_takes_the_memory_of_one_request(small):
    body = encoded(summaries(100, 1000))
    with ThreadPoolExecutor(5) as pool:
        answers = list(pool.map(lambda _: small.client.post("/v1/batch", content=body), range(5)))
    assert [answer.headers.get("x-verdict") for answer in answers] == ["passed"] * 5
    assert small.megabytes("VmHWM") < BUDGET_MB


def test_work_that_outgrows_the_budget_is_stopped_and_the_next_is_answered(small):
    request = beam(loads=[{"my_knm": 100}] * 100_000, options={"bar_states": True})
    refused = small.client.post("/v1/verification", json=request).json()
    assert (refused["errors"][0]["code"], "MAX_MEMORY_MB" in refused["detail"]) == ("too_much_work", True)
    # The chart leaves this much above the budget.
    assert small.megabytes("VmHWM") < BUDGET_MB / 0.84
    assert small.client.post("/v1/verification", json=request | {"loads": request["loads"][:5000]}).status_code == 200


def test_bodies_beyond_the_room_get_503(small):
    """The room is a quarter of the budget, so three bodies of 30 MB fit and a fourth does not."""
    body = b" " * 30_000_000 + encoded(beam())
    with ExitStack() as stack:
        for _ in range(3):
            stack.enter_context(posting(small, "verification", body[:-1], len(body)))
        assert small.client.post("/v1/verification", content=body).status_code == 503
        assert small.client.post("/v1/verification", json=beam()).status_code == 200
    assert wait_for(small, 0)
    assert small.client.post("/v1/verification", content=body).status_code == 200


@pytest.mark.parametrize(("last_read", "due", "dropped"), [(-60, 60, True), (60, -1, True), (60, 60, False)])
def test_unread_answers_make_way_only_if_their_readers_are_slow(monkeypatch, last_read, due, dropped):
    monkeypatch.setattr(lanes, "PATIENCE_S", -1.9)
    lane, now = lanes.Lane("heavy", 0, room_bytes=100), lanes.time.monotonic()
    lane.unsent = 60
    lane.readers.add(lanes.Reader(lambda: setattr(lane, "unsent", 0), now + due, now + last_read, unsent=60))
    if dropped:
        asyncio.run(lane.room_for_an_answer())
    else:
        with pytest.raises(ProblemError, match="busy"):
            asyncio.run(lane.room_for_an_answer())
    assert lane.unsent == (0 if dropped else 60)


def test_jobs_that_are_built_late_get_the_same_answers(monkeypatch):
    early = batch.Batch.of(summaries(5, 3), NO_LIMITS).document(JSON)
    monkeypatch.setattr(batch, "_MOST_BUILT", 20)
    assert batch.Batch.of(summaries(5, 3), NO_LIMITS).document(JSON) == early
    assert len(json.loads(early[0])["results"]) == 5


def test_unread_answers_are_dropped_for_a_request_that_needs_their_memory(small):
    """Six answers of 12 MB pass the eighth of the budget that may lie unsent."""
    body = encoded(beam(loads=[{"my_knm": 100}] * 10_000, options={"bar_states": True}))
    with ExitStack() as stack:
        for _ in range(6):
            assert stack.enter_context(posting(small, "verification", body)).recv(12) == b"HTTP/1.1 200"
        assert small.client.post("/v1/verification", content=body).status_code == 200
        assert queued(small) < 6
