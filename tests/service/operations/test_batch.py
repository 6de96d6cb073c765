import json
import subprocess

import httpx

from service.running.catalogue import OPERATIONS
from tests.support import beam, heavy

NDJSON = {"accept": "application/x-ndjson"}


def job(name, request, operation="verification"):
    return {"id": name, "operation": operation, "request": request}


def test_every_operation_answers_as_on_its_own_route(client, ask):
    answer = ask("batch", {"jobs": [job(name, op.request.example, name) for name, op in OPERATIONS.items()]})
    for entry, (name, operation) in zip(answer["results"], OPERATIONS.items(), strict=True):
        alone = client.request(operation.method, f"/v1/{name}", json=operation.request.example or None)
        assert entry == {"id": name, "result": alone.json()}
    assert answer["passed"]


def test_bad_jobs_cost_the_others_nothing(client, ask):
    jobs = [
        job("field", beam(loads=[{"mz": 1}])),
        job("geometry", beam({"cover_mm": 400})),
        job("operation", {}, "verify"),
        {"id": "envelope", "operation": "verification", "reqest": beam()},
        "not a job",
        job(["bad id"], beam()),
        job("good", beam()),
    ]
    answer = ask("batch", {"jobs": jobs})
    *bad, good = answer["results"]
    assert [(entry["id"], entry["problem"]["errors"][0]["pointer"]) for entry in bad] == [
        ("field", "/loads/0/mz"),
        ("geometry", "/section/reinforcement/0/diameter_mm"),
        ("operation", "/operation"),
        ("envelope", "/reqest"),
        (None, ""),
        (None, "/id"),
    ]
    assert (good["result"]["passed"], answer["passed"]) == (True, False)
    lines = client.post("/v1/batch", json={"jobs": jobs}, headers=NDJSON).text.splitlines()
    assert [json.loads(line) for line in lines] == answer["results"]


def test_results_stream_before_the_batch_is_done(client):
    jobs = [job(i, heavy(600), "design") for i in range(4)]
    with client.stream("POST", "/v1/batch", json={"jobs": jobs}, headers=NDJSON) as response:
        lines = response.iter_lines()
        assert json.loads(next(lines))["id"] == 0
        running = httpx.get(client.base_url.join("/metrics"), trust_env=False).text
        assert 'rc_sections_queued{lane="heavy"} 1.0' in running
        assert [json.loads(line)["id"] for line in lines] == [1, 2, 3]


def test_plain_clients_do_not_deadlock_on_the_largest_batch(server, tmp_path):
    path = tmp_path / "batch.json"
    path.write_text(json.dumps({"jobs": [job(i, beam(options={"detail": "summary"})) for i in range(10_000)]}))
    with_httpx = server.client.post("/v1/batch", content=path.read_bytes(), headers=NDJSON).content
    headers = "-H", "Content-Type: application/json", "-H", "Accept: application/x-ndjson"
    curl = ["curl", "-sS", "--noproxy", "*", *headers, "--data-binary", f"@{path}", f"{server.url}/v1/batch"]
    assert subprocess.run(curl, capture_output=True, timeout=120, check=True).stdout == with_httpx
    assert [json.loads(line)["id"] for line in with_httpx.splitlines()] == list(range(10_000))
