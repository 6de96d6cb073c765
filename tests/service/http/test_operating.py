"""Keys, CORS, logs, metrics and start-up."""

import json
import os
import re
import socket
import subprocess

import httpx
import pytest
from starlette.testclient import TestClient

from service.http.app import create_app
from service.http.settings import Settings
from service.running.tasks import Task
from tests.support import beam
from tools.server import COMMAND, SERVE, running

KEY = {"authorization": "Bearer second-secret"}
ORIGIN = "https://models.example"


@pytest.fixture(scope="module")
def guarded():
    settings = {"RC_SECTIONS_API_KEYS": "first-secret, second-secret", "RC_SECTIONS_CORS_ORIGINS": ORIGIN}
    with running((*SERVE, "--workers", "2"), settings) as server:
        yield server


@pytest.mark.parametrize(
    ("authorization", "status"),
    [
        ("Bearer first-secret", 200),
        ("bearer second-secret", 200),
        ("", 401),
        ("Bearer", 401),
        ("Bearer first", 401),
        ("Basic first-secret", 401),
    ],
)
def test_keys_guard_v1_alone(guarded, authorization, status):
    response = guarded.client.get("/v1/grades", headers={"authorization": authorization})
    assert (response.status_code, response.headers.get("www-authenticate")) == (
        status,
        "Bearer" if status == 401 else None,
    )
    assert guarded.client.get("/readyz").status_code == 200


def test_the_key_is_checked_before_the_body_is_read(guarded):
    with socket.create_connection(("127.0.0.1", guarded.port), timeout=30) as connection:
        connection.sendall(b"POST /v1/design HTTP/1.1\r\nHost: test\r\nContent-Length: 1000000\r\n\r\n")
        assert connection.recv(12) == b"HTTP/1.1 401"


def test_logs_are_json_with_the_request_id_and_no_secret(guarded):
    guarded.client.post("/v1/verification?key=first-secret", json=beam(), headers=KEY | {"x-request-id": "run-42"})
    odd = guarded.client.get("/second-secret", headers={"x-request-id": 'a "b'})
    guarded.client.get("/healthz")
    text = guarded.log.read_text()
    [entry] = [entry for entry in map(json.loads, text.splitlines()) if entry.get("request_id") == "run-42"]
    assert (entry["route"], entry["status"], "secret" in text) == ("/v1/verification", 200, False)
    assert re.fullmatch("[0-9a-f]{16}", odd.headers["x-request-id"])


def test_metrics_count_by_route_over_all_workers(guarded):
    def get(path):
        return httpx.get(guarded.url + path, headers=KEY, trust_env=False)

    for i in range(40):
        get("/v1/shear")
        get(f"/unknown/{i}")
    for _ in range(6):
        text = get("/metrics").text
        assert 'rc_sections_requests_total{method="GET",route="/v1/shear",status="405"} 40.0' in text
        assert "unknown" not in text


def test_cors_is_off_unless_configured(guarded, client):
    def allowed(asked, origin):
        headers = {
            "origin": origin,
            "access-control-request-method": "POST",
            "access-control-request-headers": "authorization,content-type",
        }
        return asked.options("/v1/design", headers=headers).headers.get("access-control-allow-origin")

    assert (
        allowed(guarded.client, ORIGIN),
        allowed(guarded.client, "https://other.example"),
        allowed(client, ORIGIN),
    ) == (ORIGIN, None, None)


def test_large_answers_are_compressed_only_on_request(client):
    request = beam(loads=[{"my_knm": i} for i in range(50)])
    packed, plain = (
        client.post("/v1/verification", json=request, headers={"accept-encoding": name})
        for name in ("gzip", "gzip;q=0")
    )
    assert (packed.headers["content-encoding"], plain.headers.get("content-encoding")) == ("gzip", None)
    assert packed.content == plain.content


def test_not_ready_until_the_kernel_is_warm():
    cold = TestClient(create_app(Settings()))
    assert (cold.get("/healthz").status_code, cold.get("/readyz").status_code) == (200, 503)
    with cold:
        assert cold.get("/readyz").status_code == 200


def test_a_failure_shows_no_traceback_and_spares_the_other_jobs(monkeypatch):
    real = Task.answer
    monkeypatch.setattr(
        Task, "answer", lambda task, *rest: 1 / 0 if task.operation.name == "verification" else real(task, *rest)
    )
    client = TestClient(create_app(Settings()))
    response = client.post("/v1/verification", json=beam())
    assert (response.status_code, response.json()["errors"][0]["code"], "division" in response.text) == (
        500,
        "internal_error",
        False,
    )
    jobs = [{"operation": "verification", "request": beam()}, {"operation": "grades"}]
    failed, fine = client.post("/v1/batch", json={"jobs": jobs}).json()["results"]
    assert (failed["problem"]["status"], "result" in fine) == (500, True)


def test_a_bad_setting_or_a_taken_port_stops_the_start(server):
    def start(**environment):
        return subprocess.run(
            [*COMMAND, "serve", "--port", str(server.port)],
            env=os.environ | environment,
            capture_output=True,
            text=True,
            timeout=60,
        )

    setting, keys, port = start(RC_SECTIONS_MAX_LOADS="many"), start(RC_SECTIONS_API_KEYS=" , "), start()
    assert (setting.returncode, keys.returncode, port.returncode) == (2, 2, 2)
    assert (
        "RC_SECTIONS_MAX_LOADS" in setting.stderr,
        "RC_SECTIONS_API_KEYS" in keys.stderr,
        "--port" in port.stderr,
    ) == (True,) * 3
