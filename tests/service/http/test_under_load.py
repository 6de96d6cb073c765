"""Heavy work on a real server. Order is asserted, never speed."""

import socket
from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest

from tests.support import bar, beam, heavy, rectangle
from tools.careless import encoded, posting, queued, wait_for
from tools.server import running

ENDLESS = {"RC_SECTIONS_QUEUE_SIZE": "1", "RC_SECTIONS_MAX_WORK": str(10**10), "RC_SECTIONS_TIME_LIMIT_S": "600"}


@pytest.fixture(scope="module")
def busy():
    with running(environment=ENDLESS) as server:
        yield server


def send(server, request, operation="design", accept="*/*"):
    return posting(server, operation, encoded(request), accept=accept)


def minutes_of_work():
    request = heavy(100_000)
    request["section"]["concrete"]["grade"] = "C70/85"
    request["section"]["shape"] |= {"diameter_mm": 9000, "inner_diameter_mm": 8600}
    request["section"]["reinforcement"][0]["count"] = 1200
    return request | {"loads": [{"n_kn": 3000, "my_knm": 150_000, "mz_knm": 40_000}] * 100_000}


def test_probes_and_small_requests_are_answered_beside_heavy_work(busy):
    with send(busy, minutes_of_work()):
        assert wait_for(busy, 1)
        small = busy.client.post("/v1/verification", json=beam())
        medium = busy.client.post("/v1/design", json=beam(layout={"type": "scaled"}))
        assert [busy.client.get("/healthz").status_code, small.status_code, medium.status_code] == [200] * 3
        assert queued(busy) == 1
    assert wait_for(busy, 0)


def test_overload_gets_503_and_work_stops_when_its_clients_go(busy):
    with send(busy, minutes_of_work()), send(busy, minutes_of_work()):
        assert wait_for(busy, 2)
        refused = busy.client.post("/v1/design", json=heavy())
        assert (refused.status_code, refused.headers["retry-after"], refused.json()["errors"][0]["code"]) == (
            503,
            "2",
            "overloaded",
        )
    assert wait_for(busy, 0)
    assert busy.client.post("/v1/design", json=heavy(500)).status_code == 200
    assert '"status": 499' in busy.log.read_text()


def test_a_stream_stops_when_its_client_goes(busy):
    with send(
        busy, {"jobs": [{"operation": "design", "request": minutes_of_work()}]}, "batch", "application/x-ndjson"
    ) as connection:
        assert connection.recv(15) == b"HTTP/1.1 200 OK"
    assert wait_for(busy, 0)


def test_the_time_limit_ends_work_and_a_stalled_upload():
    with running(environment=ENDLESS | {"RC_SECTIONS_TIME_LIMIT_S": "1"}) as server:
        assert server.client.post("/v1/design", json=minutes_of_work()).json()["errors"][0]["code"] == "time_limit"
        with socket.create_connection(("127.0.0.1", server.port), timeout=30) as stalled:
            stalled.sendall(b"POST /v1/design HTTP/1.1\r\nHost: test\r\nContent-Length: 999999\r\n\r\n{")
            assert stalled.recv(12) == b"HTTP/1.1 408"
        assert wait_for(server, 0)


def test_a_halt_reaches_into_the_kernel():
    section = minutes_of_work()["section"]
    # A curve is one call of the kernel, with no checkpoint in it. This one would take minutes.
    request = {"section": section, "laws": "nonlinear", "direction_deg": 33, "n_kn": -2000, "points": 100_000}
    limits = {"RC_SECTIONS_TIME_LIMIT_S": "1", "RC_SECTIONS_MAX_POINTS": "100000"}
    with running(environment=ENDLESS | limits) as server:
        halted = server.client.post("/v1/moment-curvature", json=request, timeout=30)
        assert halted.json()["errors"][0]["code"] == "time_limit"
        assert server.client.post("/v1/moment-curvature", json=request | {"points": 10}).json()["feasible"]


def test_small_work_that_turns_out_slow_leaves_the_event_loop_and_then_the_quick_lane(busy):
    # A bar at the surface of a section 100 m deep defeats the fast solvers for many seconds.
    section = {
        "shape": rectangle(300, 1e5),
        "concrete": {"fck_mpa": 50.001, "ecm_mpa": 5000},
        "steel": {"fyk_mpa": 700, "law": "horizontal_unlimited"},
        "reinforcement": [bar(146, 25_000, 8)],
    }
    request = {"section": section, "n_kn": -349_830, "direction_deg": 33, "laws": "nonlinear"}
    with send(busy, request, "moment-curvature"):
        assert wait_for(busy, 1, "quick")
        assert (wait_for(busy, 1, "heavy"), queued(busy, "quick")) == (True, 0)
    assert wait_for(busy, 0)


def test_sigterm_finishes_the_requests_in_flight():
    with running() as server, ThreadPoolExecutor(1) as pool:
        pending = pool.submit(httpx.post, f"{server.url}/v1/design", json=heavy(4000), timeout=120, trust_env=False)
        assert wait_for(server, 1)
        server.process.terminate()
        assert len(pending.result().json()["results"]) == 4000
        assert server.process.wait(30) in (0, -15)
