"""A start in a strange folder, with doubtful settings; and workers that die."""

import json
import os
import signal
import sys
import time
from contextlib import ExitStack
from pathlib import Path

import pytest

from service.cli.doubts import doubts
from service.http.settings import Settings
from tools.careless import posting, queued, wait_for
from tools.server import running

SETTINGS = {
    "RC_SECTIONS_API_KEY": "singular-secret",
    "RC_SECTIONS_LOG_LEVEL": "error",
    "RC_SECTIONS_FRONT_PAGE": "false",
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Each module in it leaves a mark when it is imported."""
    path = tmp_path_factory.mktemp("work")
    for name in ("service", "domain", "multiprocessing", "pickle", "numpy"):
        (path / name).mkdir()
        (path / name / "__init__.py").write_text(f"open({str(path / 'imported')!r}, 'a').write({name!r})")
    return path


@pytest.fixture(scope="module")
def pair(folder):
    command = (str(Path(sys.executable).with_name("rc-sections")), "serve", "--port", "{port}", "--workers", "2")
    with running(command, SETTINGS, folder) as server:
        yield server


def test_the_working_folder_is_not_imported_from(pair, folder):
    assert (pair.fetch("/v1/grades").status_code, (folder / "imported").exists()) == (200, False)


def test_an_open_service_says_so_at_any_level_and_logs_no_key(pair):
    log = pair.log.read_text()
    first, second = (json.loads(line)["message"] for line in log.splitlines()[:2])
    assert ("/v1 is open" in first, "API_KEYS?" in second, "secret" in log) == (True, True, False)


def test_the_front_page_can_be_turned_off(pair):
    assert pair.fetch("/").status_code == 404


@pytest.mark.skipif(sys.platform != "linux", reason="It finds the workers in /proc")
def test_dead_workers_leave_the_gauge(pair):
    with ExitStack() as stack:
        for _ in range(3):
            stack.enter_context(posting(pair, "design", b"{", 10**6))
        assert wait_for(pair, 3)
        killed = pair.workers()
        for pid in killed:
            os.kill(pid, signal.SIGKILL)
        while any(Path(f"/proc/{pid}").exists() for pid in killed):
            assert pair.process.poll() is None
            time.sleep(0.05)
        assert (len(killed), queued(pair)) == (2, 0)


@pytest.mark.parametrize(
    ("fields", "variables", "limit", "words"),
    [
        ({}, ["RC_SECTIONS_API_KEY", "RC_SECTIONS_SERVICE_HOST", "RC_SECTIONS_PORT_80_TCP", "HOME"], 4e9, None),
        ({"cors_origins": ["*", "http://localhost:3000"]}, ["rc_sections_max_loads"], None, None),
        ({}, ["RC_SECTIONS_MAX_LOAD"], None, "Did you mean RC_SECTIONS_MAX_LOADS?"),
        ({"cors_origins": ["https://a.example", "https://b.example/"]}, [], None, "Entry 2"),
        ({}, [], 2e9, "2 × 1800 MB"),
    ],
)
def test_doubts(fields, variables, limit, words):
    said = list(doubts(Settings(api_keys=["key"], **fields), variables, "0.0.0.0", 2, limit))
    assert [words in doubt for doubt in said] == ([True] if words else [])
