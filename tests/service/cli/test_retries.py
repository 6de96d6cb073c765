"""`run --url` behind a proxy that fails now and then, and batches that come back unfinished."""

import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from service.cli.unfinished import finished
from service.wire.problem import ProblemError
from tests.support import ROOT

BEAM = ROOT / "examples/requests/beam.json"
HANG_UP = None


@contextmanager
def proxy(client, failures):
    """Fails once in each of those ways, and then passes requests on."""
    left = list(failures)

    class Flaky(BaseHTTPRequestHandler):
        def do_POST(self):
            body = self.rfile.read(int(self.headers["content-length"]))
            if not left:
                answer = client.post(self.path, content=body)
                self.send_response(answer.status_code)
                self.send_header("X-Verdict", answer.headers["x-verdict"])
                self.end_headers()
                self.wfile.write(answer.content)
            elif (status := left.pop(0)) is not HANG_UP:
                self.send_error(status)

    with HTTPServer(("127.0.0.1", 0), Flaky) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


@pytest.mark.parametrize(
    ("failures", "exit_code", "waits"),
    [
        *(([failure], 0, [1]) for failure in (408, 429, 502, 504, HANG_UP)),
        ([502, HANG_UP, 504], 0, [1, 2, 4]),
        ([HANG_UP] * 4, 3, [1, 2, 4]),
        ([500], 3, []),
        ([403], 3, []),
    ],
)
def test_what_may_pass_is_tried_again(client, command, monkeypatch, failures, exit_code, waits):
    waited = []
    monkeypatch.setattr("service.cli.remote.sleep", waited.append)
    with proxy(client, failures) as url:
        result = command("run", "verification", BEAM, "--url", url, "--retries", 3)
    assert (result.exit_code, waited, "PASSED" in result.stdout) == (exit_code, waits, exit_code == 0)


LATE = ProblemError.of(422, "time_limit", "Too late.")


def service_of_ten_seconds(operation, request):
    """A job is the seconds that it takes. Over 20 jobs can't even be read in time."""
    if len(request["jobs"]) > 20:
        raise ProblemError(422, LATE.problem["errors"])
    results, spent = [], 0
    for job in request["jobs"]:
        spent += job["seconds"]
        results.append({"id": job["id"]} | ({"result": {"passed": True}} if spent <= 10 else {"problem": LATE.problem}))
    return {"passed": spent <= 10, "results": results}


@pytest.mark.parametrize("seconds", [[3] * 20, [11, 1, 1], [1, 1, 11, 9, 11, 2], [11], [0] * 15 + [10] * 5])
def test_only_a_job_that_is_too_slow_alone_stays_undone(seconds):
    jobs = [{"id": i, "seconds": each} for i, each in enumerate(seconds)]
    answer = finished(service_of_ten_seconds("batch", {"jobs": jobs}), jobs, service_of_ten_seconds)
    assert [(each["id"], "result" in each) for each in answer["results"]] == [
        (i, s <= 10) for i, s in enumerate(seconds)
    ]
    assert answer["passed"] == (max(seconds) <= 10)


def test_a_part_that_is_refused_whole_is_cut_smaller():
    jobs = [{"id": i, "seconds": 0} for i in range(100)]
    first = {"passed": False, "results": [{"id": i, "problem": LATE.problem} for i in range(100)]}
    assert finished(first, jobs, service_of_ten_seconds)["passed"]
