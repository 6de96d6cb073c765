"""Times the engine and its first compile against those of another checkout. It needs no peers.

python -m benchmarks.against PATH

Each figure is this checkout's processor time over the other's, so under 1 is faster. The two take turns on one core,
and the best time of each counts.
"""

import argparse
import json
import math
import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).parent.parent
Contestant = subprocess.Popen[str]


@contextmanager
def _started(checkout: Path) -> Iterator[Contestant]:
    """With an empty cache, so that it compiles. It ends once its input is closed."""
    command = [sys.executable, "-m", "benchmarks.contestant", str(checkout.resolve())]
    with TemporaryDirectory() as cache:
        environment = os.environ | {"NUMBA_CACHE_DIR": cache}
        pipe = subprocess.PIPE
        with subprocess.Popen(command, cwd=ROOT, env=environment, stdin=pipe, stdout=pipe, text=True) as process:
            yield process


def _answer(contestant: Contestant) -> str:
    assert contestant.stdout
    return contestant.stdout.readline() or sys.exit("A contestant has stopped.")


def _seconds(contestant: Contestant, section: str, work: str) -> float:
    print(json.dumps((section, work)), file=contestant.stdin, flush=True)
    return float(_answer(contestant))


def _race(ours: Contestant, theirs: Contestant, section: str, work: str, rounds: int) -> tuple[float, float]:
    our_best = their_best = math.inf
    for _ in range(rounds):
        our_best = min(our_best, _seconds(ours, section, work))
        their_best = min(their_best, _seconds(theirs, section, work))
    return our_best, their_best


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("checkout", type=Path)
    parser.add_argument("--rounds", type=int, default=25)
    arguments = parser.parse_args()
    if sys.platform == "linux":
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    with _started(ROOT) as ours, _started(arguments.checkout) as theirs:
        our_start, their_start = json.loads(_answer(ours)), json.loads(_answer(theirs))
        sections = list(our_start["works"])
        print(f"| Work | {' | '.join(sections)} | Times on the {sections[0]} |\n" + "|---" * (len(sections) + 2) + "|")
        for work in our_start["works"][sections[0]]:
            times = [_race(ours, theirs, section, work, arguments.rounds) for section in sections]
            ratios = " | ".join(f"{here / there:.2f}" for here, there in times)
            here, there = times[0]
            print(f"| {work} | {ratios} | {here * 1e6:.1f} µs against {there * 1e6:.1f} µs |", flush=True)
    here, there = our_start["compile"], their_start["compile"]
    print(f"\nThe first compile: {here / there:.2f} ({here:.1f} s against {there:.1f} s)")


if __name__ == "__main__":
    main()
