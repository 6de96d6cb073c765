"""The whole check of a slender column under loads with all six forces."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from benchmarks.peers import in_genkai
from benchmarks.subjects import COLUMN, N, loads, sections
from benchmarks.timing import Finding, race, speed_up
from service.running.catalogue import JSON, OPERATIONS
from service.running.tasks import Task
from service.settings import NO_LIMITS

_COUNT = 10_000


def request(count: int, **fields: Any) -> dict[str, Any]:
    """The benchmark column, with links. Most loads need the truss, and about a quarter fail."""
    others = np.random.default_rng(3).uniform((-150, -300, -40), (150, 300, 40), (count, 3))
    table = np.column_stack((loads(count, 0.7) / (1e3, 1e6, 1e6), others))
    names = ("n_kn", "my_knm", "mz_knm", "vy_kn", "vz_kn", "t_knm")
    return {
        "member": "column",
        "section": {
            "shape": {"type": "rectangle", "width_mm": 400, "height_mm": 600},
            "concrete": {"grade": "C30/37"},
            "steel": {"grade": "B500B"},
            "cover_mm": 27.5,
            "reinforcement": [{"type": "perimeter", "count_y": 4, "count_z": 4, "diameter_mm": 25}],
        },
        "links": {"type": "given", "diameter_mm": 10, "spacing_mm": 100},
        "slenderness": {"effective_length_y_mm": 7000, "effective_length_z_mm": 7000},
        "creep": {"coefficient": 2},
        "options": {"detail": "summary"},
        "loads": [dict(zip(names, row, strict=True)) for row in table.tolist()],
        **fields,
    }


def answered(given: dict[str, Any]) -> bytes:
    """From the parsed request to the encoded answer."""
    return Task.of(OPERATIONS["check"], given, NO_LIMITS).document(JSON)[0]


def findings() -> Iterator[Finding]:
    peer, given = in_genkai(sections()[COLUMN]), request(_COUNT)
    ours, theirs = race(lambda: answered(given), lambda: peer.ultimate_bending(0.0, N))
    passing = answered(given).count(b'"passed":true') / _COUNT
    work = "whole check, per load of 10,000 with six forces, against one M_Rd"
    yield speed_up(work, ours / _COUNT, theirs, 5, f"; {passing:.0%} pass")
    for work, plain in (("that column", given), ("a beam with 3 loads", OPERATIONS["check"].request.example)):
        recommended, national = race(partial(answered, plain), partial(answered, plain | {"code": {"annex": "DE"}}))
        measured = f"{national / recommended:.2f}× the time ({national * 1e3:.3g} ms)"
        yield Finding(f"whole check of {work}, under DE", measured, "at most 1.5×", national <= 1.5 * recommended)
