"""One side of `benchmarks.against`: times the engine of the checkout that it is given, a work at a time.

It prints the names of the works and its compile time as JSON. Then it reads names, and answers each with seconds.
"""

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from domain import Section

Works = dict[str, Callable[[], object]]


def _works_on(section: "Section") -> Works:
    import numpy as np

    import domain
    from benchmarks.subjects import N, loads

    m_rd = domain.bending_resistance(section, N).m_rd or 0.0
    service, ultimate = loads(10_000, 0.5), loads(500)
    uniaxial = np.random.default_rng(2).uniform((-1500e3, 0.8 * m_rd, 0), (0, 1.1 * m_rd, 0), (100, 3))
    arguments = section.shape, section.concrete, section.steel, section.reinforcement
    return {
        "one M_Rd": lambda: domain.bending_resistance(section, N),
        "N–M curve": lambda: domain.interaction_curve(section, points=100),
        "contour": lambda: domain.interaction_contour(section, N, 48),
        "moment-curvature": lambda: domain.moment_curvature(section, N, points=40),
        "cracked stresses": lambda: domain.elastic_stresses(section, service).sigma_s,
        "required steel": lambda: domain.design(section, domain.ScaledLayout(), uniaxial),
        "beam design": lambda: list(domain.design(section, domain.BeamLayout(50, 50), uniaxial)),
        "utilisations": lambda: domain.verify(section, ultimate, resistance=False),
        "full results": lambda: list(domain.verify(section, ultimate)),
        "new section, one load": lambda: domain.verify(domain.Section(*arguments, cover=section.cover), ultimate[0]),
        "other bars": lambda: section.with_bars(section.reinforcement),
    }


def _seconds(work: Callable[[], object]) -> float:
    """Processor time of one call, over at least 5 ms."""
    start, calls, batch = time.process_time(), 0, 1
    while time.process_time() - start < 0.005:
        for _ in range(batch):
            work()
        calls, batch = calls + batch, 2 * batch
    return (time.process_time() - start) / max(calls, 1)


def main() -> None:
    checkout = Path(sys.argv[1]).resolve()
    sys.path.insert(0, str(checkout))
    import domain
    from benchmarks.subjects import sections

    if Path(domain.__file__).parent != checkout / "domain":
        raise SystemExit(f"{checkout} holds no checkout of this project.")
    start = time.process_time()
    works = {name: _works_on(section) for name, section in sections().items()}
    for work in next(iter(works.values())).values():
        work()
    compile_time = time.process_time() - start
    print(json.dumps({"works": {name: list(own) for name, own in works.items()}, "compile": compile_time}), flush=True)
    for line in sys.stdin:
        section, name = json.loads(line)
        print(_seconds(works[section][name]), flush=True)


if __name__ == "__main__":
    main()
