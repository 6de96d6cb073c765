import json
import os
import subprocess
import sys
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from pytest import approx

from service.running.catalogue import OPERATIONS
from tests.support import ROOT, beam, codes
from tools.server import COMMAND, free_port, running

BEAM = ROOT / "examples/requests/beam.json"


@pytest.fixture
def saved(tmp_path):
    def save(request, encoding="utf-8"):
        path = tmp_path / "request.json"
        path.write_text(json.dumps(request), encoding=encoding)
        return path

    return save


@pytest.fixture(scope="module")
def small():
    limits = {"RC_SECTIONS_MAX_LOADS": "25", "RC_SECTIONS_MAX_JOBS": "3", "RC_SECTIONS_API_KEYS": "key"}
    with running(environment=limits) as server:
        yield "--url", server.url, "--api-key", "key"


@pytest.mark.parametrize("name", OPERATIONS)
def test_every_operation_prints_a_table_and_the_services_json(command, saved, client, server, name):
    operation = OPERATIONS[name]
    path = saved(operation.request.example)
    table = command("run", name, path)
    assert (table.exit_code, len(table.stdout.splitlines()) > 3) == (0, True)
    expected = client.request(operation.method, f"/v1/{name}", json=operation.request.example or None).json()
    for where in ((), ("--url", server.url)):
        assert json.loads(command("run", name, path, "--format", "json", *where).stdout) == expected


@pytest.mark.parametrize("output", ["table", "json", "csv", "svg", "html"])
def test_the_exit_code_is_the_verdict_in_every_format(command, saved, server, output):
    failing = saved(beam(loads=[{"my_knm": 400}]), "utf-16")
    for where in ((), ("--url", server.url)):
        assert [
            command("run", "verification", path, "--format", output, *where).exit_code for path in (BEAM, failing)
        ] == [0, 1]


def test_the_table_shows_ids_as_text(command, saved):
    result = command("run", "verification", saved(beam(loads=[{"id": "[bold]x\x1b[2J", "my_knm": 225.0}])))
    assert ("[bold]x�[2J" in result.stdout, "1.001" in result.stdout, "FAILED" in result.stdout) == (True, True, True)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("verify", BEAM), "Did you mean verification"),
        (("verification", "missing.json"), "missing.json"),
        (("verification",), "REQUEST.json"),
        (("design", BEAM), "/layout"),
        (("materials", BEAM, "--format", "svg"), "has no svg"),
        (("verification", BEAM, "--flip", "n"), "--loads"),
        (("verification", ROOT / "README.md"), "not JSON"),
    ],
)
def test_bad_input_exits_2(command, arguments, words):
    result = command("run", *arguments)
    assert (result.exit_code, words in result.stderr, result.stdout) == (2, True, "")


def test_a_table_prints_in_any_locale(saved):
    arguments = [*COMMAND, "run", "verification", saved(beam(loads=[{"id": "梁"}]))]
    assert b"PASSED" in subprocess.check_output(arguments, env=os.environ | {"PYTHONIOENCODING": "ascii"})


def test_a_batch_exits_with_its_worst_job(command, saved):
    requests = [beam(), beam(loads=[{"my_knm": 400}]), beam(loads=[])]
    jobs = [{"operation": "verification", "request": request} for request in requests]
    assert [command("run", "batch", saved({"jobs": jobs[:count]})).exit_code for count in (1, 2, 3)] == [0, 1, 2]


def test_no_service_exits_3_and_a_wrong_key_2(command, small):
    assert command("run", "verification", BEAM, "--url", f"http://127.0.0.1:{free_port()}").exit_code == 3
    refused = command("run", "verification", BEAM, *small[:2], env={"RC_SECTIONS_API_KEY": "wrong"})
    assert (refused.exit_code, "API key" in refused.stderr) == (2, True)


@pytest.mark.parametrize(("retries", "exit_code", "waits"), [(5, 0, [7, 0]), (1, 3, [7])])
def test_retries_honour_retry_after(command, monkeypatch, retries, exit_code, waits):
    answers, waited = iter([(503, "7"), (503, "Thu, 01 Jan 2015 00:00:00 GMT"), (200, "")]), []

    class Busy(BaseHTTPRequestHandler):
        def do_POST(self):
            self.rfile.read(int(self.headers["content-length"]))
            status, after = next(answers)
            self.send_response(status)
            self.send_header(*(("Retry-After", after) if after else ("X-Verdict", "passed")))
            self.end_headers()
            self.wfile.write(b'{"passed": true}')

    monkeypatch.setattr("service.cli.remote.sleep", waited.append)
    with HTTPServer(("127.0.0.1", 0), Busy) as mock:
        threading.Thread(target=mock.serve_forever).start()
        result = command(
            "run",
            "verification",
            BEAM,
            "--format",
            "json",
            "--url",
            f"127.0.0.1:{mock.server_port}",
            "--retries",
            retries,
        )
        mock.shutdown()
    assert (result.exit_code, waited) == (exit_code, waits)


def leaves(value, path=""):
    if not isinstance(value, dict | list):
        return {path: value}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {name: leaf for key, item in items for name, leaf in leaves(item, f"{path}/{key}").items()}


LOADS = [{"n_kn": -13.0 * (i * 7 % 60), "my_knm": 5.1 * (i * 11 % 60) - 130} for i in range(60)]
KINDS = {7: "quasi_permanent", 31: "quasi_permanent", 44: "characteristic", 52: "accidental"}
WHOLE = {
    "links": {"type": "given", "diameter_mm": 8, "spacing_mm": 150},
    "durability": {"exposure": ["XC3"]},
    "creep": {"coefficient": 2},
    "loads": [
        load | {"vz_kn": 4.0 * (i * 13 % 60), "t_knm": 9.0 * (i == 17), "combination": KINDS.get(i)}
        for i, load in enumerate(LOADS)
    ],
}


@pytest.mark.parametrize(
    ("name", "fields"),
    [
        ("verification", {}),
        ("design", {"layout": {"type": "beam", "bottom_axis_mm": 50, "top_axis_mm": 50}}),
        ("design", {"layout": {"type": "scaled"}}),
        ("cracked-analysis", {"crack_control": {"w_max_mm": 0.3}}),
        ("shear", {"loads": [load | {"v_kn": 4.0 * (i * 13 % 60)} for i, load in enumerate(LOADS)]}),
        ("interaction-curve", {}),
        ("check", WHOLE | {"member": "beam", "span": {"length_mm": 6000, "system": "end_span"}}),
        ("check", WHOLE | {"member": "column", "slenderness": {"effective_length_y_mm": 9000}}),
    ],
)
def test_a_long_request_is_split_and_merged_to_the_same_answer(command, saved, small, name, fields):
    path = saved(beam(**{"loads": LOADS} | fields))
    here, there = (command("run", name, path, "--format", "json", *where) for where in ((), small))
    whole, merged = json.loads(here.stdout), json.loads(there.stdout)
    assert (there.exit_code, codes(merged)) == (here.exit_code, codes(whole))
    for answer in (whole, merged) if name == "check" else ():
        answer["checks"].sort(key=lambda check: (check["name"], check.get("face", "")))
    expected = leaves(whole | {"warnings": 0})
    numbers = {name: approx(value, rel=1e-4, abs=1e-4) for name, value in expected.items() if isinstance(value, float)}
    assert leaves(merged | {"warnings": 0}) == expected | numbers


def test_a_split_keeps_batches_reports_and_pointers_whole(command, saved, small):
    jobs = [{"id": i, "operation": "verification", "request": beam()} for i in range(8)]
    merged = json.loads(command("run", "batch", saved({"jobs": jobs}), "--format", "json", *small).stdout)
    assert ([entry["id"] for entry in merged["results"]], merged["passed"]) == (list(range(8)), True)
    assert "load 60" in command("run", "verification", saved(beam(loads=LOADS)), "--format", "html", *small).stdout
    assert (
        "/loads/60/n_kn" in command("run", "verification", saved(beam(loads=[*LOADS, {"n_kn": None}])), *small).stderr
    )


@pytest.mark.skipif(sys.platform == "win32", reason="It needs a pseudo-terminal")
def test_progress_shows_on_a_terminal_alone(saved):
    arguments = [*COMMAND, "run", "batch", saved({"jobs": [{"operation": "verification", "request": beam()}] * 300})]
    assert subprocess.run(arguments, capture_output=True, check=True).stderr == b""
    ours, theirs = os.openpty()
    process = subprocess.Popen(arguments, stdout=subprocess.DEVNULL, stderr=theirs, env=os.environ | {"TERM": "xterm"})
    os.close(theirs)
    shown = b""
    with os.fdopen(ours, "rb", buffering=0) as terminal, suppress(OSError):
        while piece := terminal.read(4096):
            shown += piece
    assert (process.wait(), b"100%" in shown) == (0, True)


def test_a_run_imports_only_what_it_needs(server):
    """The server has compiled the kernel."""
    arguments = [sys.executable, "-X", "importtime", *COMMAND[1:], "run", "verification", BEAM]
    result = subprocess.run(arguments, cwd=ROOT, capture_output=True, check=True, text=True)
    imported = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    unneeded = {"domain.member.whole", "service.operations.design", "service.importers.forces", "service.render.tables"}
    libraries = {"fastapi", "httpx", "jinja2", "pydantic_settings", "rich.progress"}
    assert imported & {"domain.section", *unneeded, *libraries} == {"domain.section"}
