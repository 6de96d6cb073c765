"""A server on a free loopback port, for tests, benchmarks and checks."""

import os
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import httpx

COMMAND = (sys.executable, "-m", "service.cli.main")
SERVE = (*COMMAND, "serve", "--port", "{port}")


@dataclass(frozen=True, slots=True)
class Server:
    port: int
    process: "subprocess.Popen[bytes]"
    log: Path
    client: httpx.Client
    seconds_to_ready: float

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.port}"

    def megabytes(self, name: str = "VmRSS") -> float:
        """A figure of the process's memory: VmRSS now, VmHWM at its peak. On Linux only."""
        return _megabytes(self.process.pid, name)

    def all_megabytes(self) -> float:
        """Resident now, with its workers. Pages that they share count for each."""
        total = 0.0
        for pid in (self.process.pid, *self._children()):
            with suppress(OSError):
                total += _megabytes(pid, "VmRSS")
        return total

    def _children(self) -> list[int]:
        children = []
        for path in Path("/proc").glob("[0-9]*/stat"):
            with suppress(OSError):
                if int(path.read_text().rpartition(")")[2].split()[1]) == self.process.pid:
                    children.append(int(path.parent.name))
        return children

    def workers(self) -> list[int]:
        """The process ids, where there are several. On Linux only."""
        return [pid for pid in self._children() if b"spawn_main" in Path(f"/proc/{pid}/cmdline").read_bytes()]

    def fetch(self, path: str) -> httpx.Response:
        """On a connection that is not kept, so that any worker may take the next."""
        return self.client.get(path, headers={"Connection": "close"})


def _megabytes(pid: int, name: str) -> float:
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    return sum(int(line.split()[1]) for line in lines if line.startswith(name)) * 1024 / 1e6


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


@contextmanager
def running(
    command: Sequence[str] = SERVE, environment: Mapping[str, str] | None = None, cwd: Path | None = None
) -> Iterator[Server]:
    """Starts a command, with {port} filled in, waits for /readyz, and stops it afterwards."""
    port, start = free_port(), time.perf_counter()
    client = httpx.Client(base_url=f"http://127.0.0.1:{port}", timeout=120, trust_env=False)
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("RC_SECTIONS_")}
    with tempfile.NamedTemporaryFile(suffix=".log") as log, client:
        arguments = [part.replace("{port}", str(port)) for part in command]
        process = subprocess.Popen(arguments, env=inherited | dict(environment or {}), stdout=log, stderr=log, cwd=cwd)
        try:
            while True:
                if process.poll() is not None or time.perf_counter() > start + 300:
                    raise RuntimeError(f"The server did not start:\n{Path(log.name).read_text()}")
                try:
                    client.get("/readyz").raise_for_status()
                    break
                except httpx.HTTPError:
                    time.sleep(0.05)
            yield Server(port, process, Path(log.name), client, time.perf_counter() - start)
        finally:
            process.terminate()
            try:
                process.wait(30)
            except subprocess.TimeoutExpired:
                process.kill()
