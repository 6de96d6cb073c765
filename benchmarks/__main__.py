"""python -m benchmarks [engine] [check] [cages] [http] [command]: prints a table, and exits 1 on a missed target."""

import os
import sys


def main() -> None:
    # Before any library starts its threads. The servers inherit it.
    if sys.platform == "linux":
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    from benchmarks import cages, command, engine, over_http, whole_check

    parts = {
        "engine": engine.findings,
        "check": whole_check.findings,
        "cages": cages.findings,
        "http": over_http.findings,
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
