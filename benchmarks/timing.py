"""Timing, and the rows of the report."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass


def race(*runners: Callable[[], object], seconds: float = 0.6) -> list[float]:
    """The best time of one call of each. They take turns, so that a busy moment of the machine hits all alike."""
    best, repeats = [math.inf] * len(runners), []
    for runner in runners:
        runner()
        start = time.perf_counter()
        runner()
        repeats.append(max(int(0.01 / (time.perf_counter() - start)), 1))
    until, rounds = time.perf_counter() + seconds, 0
    while rounds < 3 or time.perf_counter() < until:
        rounds += 1
        for i, runner in enumerate(runners):
            start = time.perf_counter()
            for _ in range(repeats[i]):
                runner()
            best[i] = min(best[i], (time.perf_counter() - start) / repeats[i])
    return best


@dataclass(frozen=True, slots=True)
class Finding:
    work: str
    measured: str
    target: str = ""
    met: bool = True

    def __str__(self) -> str:
        met = "" if not self.target else "yes" if self.met else "NO"
        return f"| {self.work} | {self.measured} | {self.target} | {met} |"


def speed_up(work: str, ours: float, theirs: float, target: float | None, remark: str = "") -> Finding:
    measured = (
        f"{theirs / ours:.1f}× ({ours * 1e6:.3g} µs against {theirs * 1e6:.{1 if theirs < 1e-4 else 0}f} µs){remark}"
    )
    return Finding(work, measured, f"{target:g}×" if target else "", theirs / ours >= (target or 0))
