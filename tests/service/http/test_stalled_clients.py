"""Clients that stop sending or reading hold neither a queue nor a shutdown."""

import json
import re
from contextlib import ExitStack, suppress
from http.client import HTTPResponse

import pytest

from tests.support import beam, heavy
from tools.careless import encoded, posting, wait_for
from tools.server import running

LONG = beam(loads=[{"my_knm": 100}] * 9000, options={"bar_states": True})
STALLS = {
    "upload": ("design", b"{", 10**6),
    "reader": ("verification", encoded(LONG)),
    "stream": (
        "batch",
        encoded({"jobs": [{"operation": "verification", "request": LONG}]}),
        None,
        "application/x-ndjson",
    ),
}


@pytest.fixture(scope="module")
def narrow():
    """One place, and a time limit that no test outlasts."""
    with running(environment={"RC_SECTIONS_QUEUE_SIZE": "0", "RC_SECTIONS_TIME_LIMIT_S": "600"}) as server:
        yield server


def bytes_until_closed(connection):
    count = 0
    with suppress(ConnectionError):
        while piece := connection.recv(2**20):
            count += len(piece)
    return count


@pytest.mark.parametrize("kind", STALLS)
def test_they_take_no_place_in_the_queue(narrow, kind):
    with posting(narrow, *STALLS[kind]) as stalled:
        assert wait_for(narrow, 1)
        if kind != "upload":
            while b'"results"' not in stalled.recv(4096):
                pass
        # A stream's work ends a moment after its first line.
        statuses = (narrow.client.post("/v1/design", json=heavy(500)).status_code for _ in range(200))
        assert (200 in statuses, wait_for(narrow, 1)) == (True, True)
    assert wait_for(narrow, 0)


def test_a_reader_that_pauses_gets_its_whole_answer(narrow):
    with posting(narrow, *STALLS["reader"]) as paused:
        response = HTTPResponse(paused)
        response.begin()
        assert narrow.client.post("/v1/design", json=heavy(500)).status_code == 200
        assert len(json.load(response)["results"]) == 9000


def test_a_shutdown_drops_them_and_finishes_the_live():
    # uvicorn itself would give up on them only after 101 × 3 s.
    settings = {"RC_SECTIONS_TIME_LIMIT_S": "3", "RC_SECTIONS_QUEUE_SIZE": "100"}
    with running(environment=settings) as server, ExitStack() as stack:
        reader = stack.enter_context(posting(server, *STALLS["reader"]))
        assert reader.recv(12) == b"HTTP/1.1 200"
        body = encoded(beam())
        small = stack.enter_context(posting(server, "verification", b"{", 1000))
        live = stack.enter_context(posting(server, "verification", body[:9], len(body)))
        assert server.fetch("/healthz").status_code == 200
        server.process.terminate()
        while "Shutting down" not in server.log.read_text():
            assert server.process.poll() is None
        live.sendall(body[9:])
        assert (live.recv(12), small.recv(12)) == (b"HTTP/1.1 200", b"HTTP/1.1 408")
        assert server.process.wait(60) in (0, -15)
        assert bytes_until_closed(reader) < 9000 * 1000
        assert '"level": "error"' not in server.log.read_text()


def test_a_body_that_stalls_behind_a_whole_request_is_timed_out():
    body = encoded(beam())
    whole = b"POST /v1/verification HTTP/1.1\r\nHost: test\r\nContent-Length: %d\r\n\r\n%b" % (len(body), body)
    with (
        running(environment={"RC_SECTIONS_TIME_LIMIT_S": "0.5"}) as server,
        posting(server, "verification", body + whole[:-1], len(body)) as connection,
    ):
        received = b""
        while b"request_timeout" not in received and (piece := connection.recv(2**16)):
            received += piece
    assert re.findall(rb"HTTP/1.1 (\d+)", received) == [b"200", b"408"]
