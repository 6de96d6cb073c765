"""Builds the container image, starts it, and asks it for a whole check and a printed example.

python -m tools.image_check [--engine docker|podman|buildah] [further arguments for the build]
"""

import argparse
import json
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tools import readme
from tools.server import Server, running

_IMAGE = "rc-sections:check"
_BUILDAH = ("buildah", "--storage-driver", "vfs")


def _output(*command: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.strip()


@contextmanager
def _with_engine(engine: str, build: list[str]) -> Iterator[tuple[Server, str]]:
    """The running container, and its user's id."""
    subprocess.run([engine, "build", "--tag", _IMAGE, *build, "."], check=True)
    run = engine, "run", "--rm", "--read-only", "--cap-drop", "ALL"
    with running(
        (
            *run,
            "--env",
            "NUMBA_DEBUG_CACHE=1",
            "--env",
            "PYTHONUNBUFFERED=1",
            "--publish",
            "127.0.0.1:{port}:8000",
            _IMAGE,
        )
    ) as server:
        yield server, _output(*run, "--entrypoint", "id", _IMAGE, "-u")


@contextmanager
def _with_buildah(build: list[str]) -> Iterator[tuple[Server, str]]:
    """For machines with no container engine. The container shares the host's network, and its root is not read-only."""
    subprocess.run(
        [*_BUILDAH, "build", "--isolation", "chroot", "--format", "docker", "--tag", _IMAGE, *build, "."], check=True
    )
    container = _output(*_BUILDAH, "from", "--pull-never", _IMAGE)
    run = (
        *_BUILDAH,
        "run",
        "--isolation",
        "chroot",
        "--env",
        "NUMBA_DEBUG_CACHE=1",
        "--env",
        "PYTHONUNBUFFERED=1",
        container,
        "--",
    )
    try:
        with running((*run, "rc-sections", "serve", "--port", "{port}")) as server:
            yield server, _output(*run, "id", "-u")
    finally:
        _output(*_BUILDAH, "rm", container)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--engine", choices=("docker", "podman", "buildah"), default="docker")
    options, build = parser.parse_known_args()
    printed = json.loads(Path("examples/printed/verification-padua-beam.json").read_bytes())
    request, shown = readme.whole_check()
    overloaded = request | {"loads": [{"my_knm": 400}]}
    with _with_buildah(build) if options.engine == "buildah" else _with_engine(options.engine, build) as (server, user):
        whole, failed = (server.client.post("/v1/check", json=one).json() for one in (request, overloaded))
        report = server.client.post("/v1/check", json=request, headers={"accept": "text/html"}).text
        answer = server.client.post("/v1/verification", json=printed).json()
        log = server.log.read_text()
    broken = [check["name"] for check in failed["checks"] if not check["passed"]]
    checks = {
        "it gives the README's whole check": (whole["passed"], whole["complete"], round(whole["utilisation"], 3))
        == (shown["passed"], shown["complete"], shown["utilisation"]),
        "it draws that check's report": "PASSED" in report and "<svg" in report,
        "it fails that beam under 400 kNm": not failed["passed"] and "bending" in broken,
        "it gives the printed M_Rd of 192 kNm": abs(answer["results"][0]["m_rd_knm"] - 192) < 1,
        "it is not root": user != "0",
        f"it loads the kernel from its cache (ready in {server.seconds_to_ready:.0f} s)": "data loaded" in log
        and "saved" not in log,
    }
    for name, passed in checks.items():
        print("passed:" if passed else "FAILED:", name)
    sys.exit(0 if all(checks.values()) else 1)


if __name__ == "__main__":
    main()
