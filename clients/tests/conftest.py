"""Each test follows the manual: it runs the commands of docs/clients.md in a copy of the client's folder."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import ROOT, rectangle, row
from tools.server import running

MANUAL = (ROOT / "docs/clients.md").read_text(encoding="utf-8")
REQUEST = {
    "member": "beam",
    "section": {
        "shape": rectangle(300, 600),
        "concrete": {"grade": "C30/37"},
        "steel": {"grade": "B500B"},
        "cover_mm": 35,
        "reinforcement": [row("bottom", 4, 20), row("top", 2, 16)],
    },
    "links": {"type": "given", "diameter_mm": 10, "spacing_mm": 150},
    "loads": [{"id": "ULS", "my_knm": 180, "vz_kn": 120}],
}


@pytest.fixture(scope="session")
def server():
    with running() as started:
        yield started


@pytest.fixture(scope="session")
def expected(server):
    """What each example must print, from the same request in plain JSON."""
    answer = server.client.post("/v1/check", json=REQUEST).json()
    assert answer["passed"]
    return f"passed {answer['governing']['check']} {answer['utilisation']:.3f}"


@pytest.fixture(scope="session")
def shell():
    path = os.pathsep.join((str(Path(sys.executable).parent), os.environ["PATH"]))
    environment = os.environ | {"PATH": path, "no_proxy": f"127.0.0.1,{os.environ.get('no_proxy', '')}"}

    def run(script, folder):
        done = subprocess.run(["sh", "-ec", script], cwd=folder, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run


@pytest.fixture(scope="session")
def follow(server, shell, tmp_path_factory):
    """Gives the folder, and the last line that the manual's commands print there."""

    def run(language):
        root = tmp_path_factory.mktemp(language)
        shutil.copytree(ROOT / "openapi", root / "openapi")
        folder = shutil.copytree(
            ROOT / "clients" / language,
            root / "clients" / language,
            ignore=shutil.ignore_patterns("node_modules", "rc_sections_client"),
        )
        [script] = re.findall(rf"```sh\n(cd clients/{language}\n[^`]*)```", MANUAL)
        return folder, shell(script.replace("http://127.0.0.1:8000", server.url), root).splitlines()[-1]

    return run
