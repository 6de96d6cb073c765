"""python -m benchmarks [PART ...]: prints a table, and exits 1 on a missed target."""

import os
import sys
from collections.abc import Callable, Iterator
from functools import partial


def main() -> None:
    # Before any library starts its threads. The servers inherit it.
    cores = sorted(os.sched_getaffinity(0)) if sys.platform == "linux" else []
    if cores:
        os.sched_setaffinity(0, cores[-1:])
    from benchmarks import cages, command, cracks, engine, over_http, schedule, whole_check
    from benchmarks.timing import Finding

    parts: dict[str, Callable[[], Iterator[Finding]]] = {
        "engine": engine.findings,
        "check": whole_check.findings,
        "cracks": cracks.findings,
        "schedule": schedule.findings,
        "cages": cages.findings,
        "http": partial(over_http.findings, other_core=cores[0] if len(cores) > 1 else None),
        "command": command.findings,
    }
    missed = False
    print("| Work | Measured | Target | Met |\n|---|---|---|---|")
    for name in sys.argv[1:] or parts:
        for finding in parts[name]():
            print(finding, flush=True)
            missed |= not finding.met
    sys.exit(int(missed))


if __name__ == "__main__":
    main()
