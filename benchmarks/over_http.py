"""One worker over loopback. For large requests it shares its core with the client, whose time counts against it."""

import json
import os
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from benchmarks.client import exchange, message
from benchmarks.peers import in_genkai
from benchmarks.subjects import COLUMN, N, loads, sections
from benchmarks.timing import Finding, race, speed_up
from tools.server import Server, running

_EMPTY = (sys.executable, "-m", "uvicorn", "benchmarks.empty_app:app", "--port", "{port}", "--no-access-log")


def _request(number: int, table: Sequence[Sequence[float]], detail: str = "summary") -> dict[str, Any]:
    """On the column, a little larger with each number."""
    section = {
        "shape": {"type": "rectangle", "width_mm": 400 + number % 100, "height_mm": 600 + number // 100},
        "concrete": {"grade": "C30/37"},
        "steel": {"grade": "B500B"},
        "cover_mm": 37.5,
        "reinforcement": [{"type": "perimeter", "count_y": 4, "count_z": 4, "diameter_mm": 25}],
    }
    forces = [{"id": f"LC{i}", "n_kn": n, "my_knm": my, "mz_knm": mz} for i, (n, my, mz) in enumerate(table)]
    return {"section": section, "loads": forces, "options": {"detail": detail}}


@contextmanager
def _on_core(core: int | None) -> Iterator[None]:
    """Moves this process alone."""
    if core is None:
        yield
        return
    before = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {core})
    try:
        yield
    finally:
        os.sched_setaffinity(0, before)


def small_requests(server: Server, empty: Server, table: Sequence[Sequence[float]], other_core: int | None) -> Finding:
    """The client keeps several requests waiting, so that the rate is the server's own."""
    singles = [_request(i, table[i : i + 1], "full") for i in range(1000)]
    real, idle = ([message(path, request) for request in singles] for path in ("/v1/verification", "/empty"))
    with _on_core(other_core):
        ours, floor = race(lambda: exchange(server, real, 8), lambda: exchange(empty, idle, 8), seconds=10)
    rates = f"{floor / ours:.2f} of its rate ({1000 / ours:.0f} against {1000 / floor:.0f} a second)"
    client = "on the same core" if other_core is None else "on another core"
    work = f"One load a request, against an empty route, with the client {client}"
    return Finding(work, rates, "at least 0.35", floor / ours >= 0.35)


def findings(other_core: int | None) -> Iterator[Finding]:
    table = (loads(200_000) / (1e3, 1e6, 1e6)).round(2).tolist()
    peer = in_genkai(sections()[COLUMN])
    with tempfile.TemporaryDirectory() as cache:
        for start in ("first start, which compiles", "later start"):
            with running(environment={"NUMBA_CACHE_DIR": cache}) as server:
                time.sleep(0.5)
                yield Finding(f"Time to ready, {start}", f"{server.seconds_to_ready:.1f} s")
                yield Finding(
                    f"Idle worker, {start}", f"{server.megabytes():.0f} MB", "under 350 MB", server.megabytes() < 350
                )

    with running() as server, running(_EMPTY) as empty:
        few, many = ([message("/v1/verification", _request(0, table[:count]))] for count in (10_000, 100_000))
        m_rd, short, long = race(
            lambda: peer.ultimate_bending(0.0, N),
            lambda: exchange(server, few),
            lambda: exchange(server, many),
            seconds=8,
        )
        yield speed_up("10,000 biaxial loads, per load, against one M_Rd", short / 10_000, m_rd, 15)
        yield Finding(
            "100,000 loads, against 10,000",
            f"{long / short:.1f}× the time ({long:.2f} s)",
            "at most 12×",
            long / short <= 12,
        )
        peak = server.megabytes("VmHWM")
        yield Finding("The worker's peak with 100,000 loads", f"{peak:.0f} MB", "under 700 MB", peak < 700)

        yield small_requests(server, empty, table, other_core)

        jobs = [
            {"id": i, "operation": "verification", "request": _request(i, table[20 * i : 20 * i + 20])}
            for i in range(10_000)
        ]
        batch = [message("/v1/batch", {"jobs": jobs})]
        if any("problem" in job for job in json.loads(exchange(server, batch))["results"]):
            raise SystemExit("A job of the batch was refused")
        m_rd, whole = race(lambda: peer.ultimate_bending(0.0, N), lambda: exchange(server, batch))
        yield speed_up("10,000 sections of 20 loads, per load, against one M_Rd", whole / 200_000, m_rd, 3)
        yield Finding("The worker's peak with that batch", f"{server.megabytes('VmHWM'):.0f} MB")
