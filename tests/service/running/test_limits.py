"""Oversized requests, against a server whose memory is capped."""

import json
import math
import sys

import pytest

from tests.support import bar, beam, heavy, rectangle, row
from tools.server import running

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="The cap needs Linux")
MB = 2**20


@pytest.fixture(scope="module")
def capped():
    import resource

    with running() as server:
        cap = int(server.megabytes("VmData") * 1e6) + 600 * MB
        resource.prlimit(server.process.pid, resource.RLIMIT_DATA, (cap, cap))
        yield server


def round_outline(count):
    points = [[3000 * math.cos(math.tau * i / count), 3000 * math.sin(math.tau * i / count)] for i in range(count)]
    return {"shape": {"type": "polygon", "outline_mm": points}, "reinforcement": [bar(0, 0)]}


def many_loads(count):
    return json.dumps(beam(loads=["LOADS"])).replace('"LOADS"', ",".join(["{}"] * count))


def batch(count, request, operation="verification"):
    return {"jobs": [{"operation": operation, "request": request}] * count}


CASES = {
    "body": ("verification", lambda: b" " * (32 * MB + 1), 413, "MAX_BODY_BYTES"),
    "chunked body": ("verification", lambda: (b" " * MB for _ in range(40)), 413, "MAX_BODY_BYTES"),
    "nesting": ("verification", lambda: b"[" * 17 + b"]" * 17, 422, "MAX_DEPTH"),
    "nesting that never closes": ("verification", lambda: b'{"a":' * 100_000, 422, "MAX_DEPTH"),
    "nesting behind siblings": ("verification", lambda: b"[[]," * 100_000 + b"0" + b"]" * 100_000, 422, "MAX_DEPTH"),
    "values": ("verification", lambda: many_loads(10_000_000), 422, "MAX_VALUES"),
    "strings": ("verification", lambda: b"[" + b'",",' * 7_000_000 + b"0]", 422, "MAX_VALUES"),
    "loads": ("verification", lambda: many_loads(100_001), 422, "MAX_LOADS"),
    "a million loads": ("verification", lambda: many_loads(1_400_000), 422, "MAX_LOADS"),
    "vertices": ("verification", lambda: beam(round_outline(2001)), 422, "MAX_VERTICES"),
    "bars": ("verification", lambda: beam({"reinforcement": [row("top", 2001, 8)]}), 422, "MAX_BARS"),
    "bars by spacing": (
        "verification",
        lambda: beam({"shape": rectangle(1e5, 300), "reinforcement": [row("top", None, 8, spacing_mm=10)]}),
        422,
        "MAX_BARS",
    ),
    "points": ("interaction-curve", lambda: beam(points=1001), 422, "MAX_POINTS"),
    "product": ("verification", lambda: beam(round_outline(2000), loads=[{}] * 100_000), 422, "MAX_WORK"),
    "jobs": ("batch", lambda: batch(10_001, {}), 422, "MAX_JOBS"),
    "product over a batch": ("batch", lambda: batch(100, heavy(1000), "design"), 422, "MAX_WORK"),
}


@pytest.mark.parametrize("name", CASES)
def test_past_a_limit_the_answer_names_it(capped, name):
    operation, make, status, setting = CASES[name]
    body = make()
    response = capped.client.post(f"/v1/{operation}", content=json.dumps(body) if isinstance(body, dict) else body)
    assert response.status_code == status, response.text[:300]
    assert f"RC_SECTIONS_{setting}" in response.json()["detail"]


@pytest.mark.parametrize(
    "request_",
    [
        beam(loads=[{"id": i, "n_kn": -i / 100, "my_knm": 100, "mz_knm": 10} for i in range(100_000)]),
        beam(
            round_outline(2000)
            | {"reinforcement": [bar(40 * (i % 50) - 1000, 40 * (i // 50) - 800) for i in range(2000)]}
        ),
    ],
    ids=["loads", "vertices and bars"],
)
def test_at_the_limits_there_is_an_answer(capped, request_):
    response = capped.client.post("/v1/verification", json=request_)
    assert (response.status_code, response.headers.get("content-encoding")) == (
        200,
        "gzip" if len(request_["loads"]) > 1 else None,
    )
    assert len(response.json()["results"]) == len(request_["loads"])
