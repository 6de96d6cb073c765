"""Mixed load on a pod's worth of service, on loopback: small, heavy, bad and stalled requests, and a worker killed.

It fails on a 500, a wrong answer, a probe over a second, or more memory than the chart allows. Linux only.
"""

import argparse
import hashlib
import os
import random
import signal
import sys
import time
from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from functools import partial

import httpx

from tools import soak_cases
from tools.careless import posting, wait_for
from tools.server import SERVE, Server, running
from tools.soak_cases import Case

_POD_MB = 2 * 2**30 / 1e6
_WORKERS = 2
_SETTINGS = {"RC_SECTIONS_MAX_MEMORY_MB": "901", "RC_SECTIONS_LOG_LEVEL": "warning"}
"""What the chart renders for two workers, with a quieter log."""


@dataclass
class Soak:
    server: Server
    until: float
    killed_at: float = float("inf")
    outcomes: Counter[tuple[str, str]] = field(default_factory=Counter)
    faults: list[str] = field(default_factory=list)
    probes: list[float] = field(default_factory=list)
    peak_mb: float = 0.0

    def repeat(self, action: Callable[[], None], pause: float) -> None:
        while time.monotonic() < self.until:
            action()
            time.sleep(pause)

    def lost(self, name: str, since: float, error: Exception) -> None:
        """Only a request that the killed worker may have held is allowed to get no answer."""
        self.outcomes[name, "lost in the kill"] += 1
        if not since - 0.5 < self.killed_at < time.monotonic():
            self.faults.append(f"{name}: no answer, {error!r}")

    def ask(self, cases: Sequence[Case], chance: random.Random) -> None:
        case, since, digest = chance.choice(cases), time.monotonic(), hashlib.sha256()
        headers = {"Accept": case.media_type, "Accept-Encoding": chance.choice(("gzip", "identity"))}
        try:
            with self.server.client.stream(
                "POST",
                f"/v1/{case.operation}",
                content=case.body,
                headers=headers | {"Connection": "close", "Content-Type": "application/json"},
                timeout=400,
            ) as response:
                if response.status_code == 200:
                    for piece in response.iter_bytes():
                        digest.update(piece)
                    got = digest.hexdigest()
                else:
                    response.read()
                    got = response.json()["errors"][0]["code"]
        except httpx.TransportError as error:
            self.lost(case.name, since, error)
            return
        self.outcomes[case.name, "200" if response.status_code == 200 else f"{response.status_code} {got}"] += 1
        if response.status_code == 503:
            time.sleep(int(response.headers["retry-after"]))
        elif got not in case.expected:
            self.faults.append(f"{case.name}: {response.status_code} {got}, not {case.expected}")

    def stall(self) -> None:
        """More clients than a queue has places: some stop sending, and some never read."""
        with ExitStack() as connections, suppress(OSError):
            for _ in range(6):
                connections.enter_context(posting(self.server, "check", b"{", declared=1000))
                connections.enter_context(posting(self.server, "batch", b"{", declared=10**6))
                connections.enter_context(posting(self.server, "verification", soak_cases.LONG_ANSWER))
                self.outcomes["stalled clients", "opened"] += 3
            time.sleep(min(25.0, max(self.until - time.monotonic(), 0.0)))

    def probe(self) -> None:
        since = time.monotonic()
        try:
            if (status := self.server.fetch("/healthz").status_code) != 200:
                self.faults.append(f"probe: {status}")
        except httpx.TransportError as error:
            self.lost("probe", since, error)
        self.probes.append(time.monotonic() - since)

    def weigh(self) -> None:
        self.peak_mb = max(self.peak_mb, self.server.all_megabytes())

    def kill_a_worker(self, after: float) -> None:
        time.sleep(after)
        self.killed_at = time.monotonic()
        os.kill(self.server.workers()[0], signal.SIGKILL)

    def judge(self, cases: Sequence[Case]) -> None:
        answered = {name for name, outcome in self.outcomes if outcome.startswith(("200", "4"))}
        for holds, fault in (
            (max(self.probes) <= 1, "A probe took over a second."),
            (self.peak_mb <= _POD_MB, "The memory passed the chart's limit."),
            (any(case.name in answered for case in cases), "No heavy request was answered."),
            (len(self.server.workers()) == _WORKERS, "The killed worker was not replaced."),
            (wait_for(self.server, 0) and wait_for(self.server, 0, "quick"), "The queues did not empty."),
            (
                '"level": "error"' not in self.server.log.read_text(),
                f"Errors in the log:\n{self.server.log.read_text()}",
            ),
        ):
            if not holds:
                self.faults.append(fault)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=int, default=300, choices=range(10, 3601), metavar="10..3600")
    seconds = parser.parse_args().seconds
    small, heavy, bad = soak_cases.small(), soak_cases.heavy(), soak_cases.bad()
    clients = [(small, 0.01)] * 3 + [(heavy, 0.5)] * 4 + [(bad, 0.2)] * 2
    with running((*SERVE, "--workers", str(_WORKERS)), _SETTINGS) as server, ThreadPoolExecutor(20) as pool:
        soak = Soak(server, time.monotonic() + seconds)
        loops: list[tuple[Callable[[], None], float]] = [(soak.stall, 1.0), (soak.probe, 0.1), (soak.weigh, 0.1)]
        loops += [(partial(soak.ask, cases, random.Random(i)), pause) for i, (cases, pause) in enumerate(clients)]
        started = [pool.submit(soak.repeat, action, pause) for action, pause in loops]
        for each in (pool.submit(soak.kill_a_worker, seconds / 2), *started):
            each.result()
        soak.judge(heavy)
    for (name, outcome), count in sorted(soak.outcomes.items()):
        print(f"{name:36}{outcome:28}{count:>7}")
    print(f"{len(soak.probes)} probes, the slowest {max(soak.probes):.2f} s; load average {os.getloadavg()[0]:.1f}")
    print(f"Peak memory of all processes: {soak.peak_mb:.0f} MB of {_POD_MB:.0f}")
    print(*soak.faults[:20], f"{len(soak.faults)} faults", sep="\n")
    return bool(soak.faults)


if __name__ == "__main__":
    sys.exit(main())
