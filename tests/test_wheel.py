import shutil
import subprocess
import sys
import zipfile

from tests.support import ROOT, beam
from tools.server import running


def test_the_wheel_serves_outside_the_checkout(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=ROOT,
        check=True,
        capture_output=True,
    )
    site = tmp_path / "site"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    # The compiled kernel goes along, to spare the test a minute.
    shutil.copytree(
        ROOT / "domain/kernel/__pycache__", site / "domain/kernel/__pycache__", ignore=shutil.ignore_patterns("*.pyc")
    )
    start = (
        "import domain, service; from importlib.metadata import distribution;"
        f"assert domain.__file__.startswith({str(site)!r}) and service.__file__.startswith({str(site)!r});"
        "distribution('rc-sections').entry_points['rc-sections'].load()()"
    )
    with running(
        (sys.executable, "-c", start, "serve", "--port", "{port}"), {"PYTHONPATH": str(site)}, tmp_path
    ) as server:
        assert "PASSED" in server.client.post("/v1/verification", json=beam(), headers={"accept": "text/html"}).text
        assert "v1/check" in server.client.get("/").text
