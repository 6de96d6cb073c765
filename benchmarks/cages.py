"""The search for the cages of a beam and of a column, each under 50 loads."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from benchmarks import whole_check
from benchmarks.peers import in_genkai
from benchmarks.subjects import COLUMN, N, sections
from benchmarks.timing import Finding, race
from service.running.catalogue import JSON, OPERATIONS
from service.running.tasks import Task
from service.settings import NO_LIMITS

_COUNT, _M_RD = 50, 300


def beam() -> dict[str, Any]:
    """40 ultimate loads with shear and torsion, and 10 in service; with exposure, creep and a span."""
    draw = np.random.default_rng(4)
    ultimate = draw.uniform((-120, 0, 0), (280, 220, 15), (_COUNT - 10, 3)).tolist()
    loads: list[dict[str, Any]] = [{"my_knm": my, "vz_kn": vz, "t_knm": t} for my, vz, t in ultimate]
    for combination, share in (("characteristic", 0.7), ("quasi_permanent", 0.5)):
        loads += [{"combination": combination, "my_knm": share * my} for my in np.linspace(-120, 280, 5).tolist()]
    request = OPERATIONS["reinforcement"].request.example
    span = {"length_mm": 7000, "system": "end_span"}
    return request | {"creep": {"coefficient": 2}, "span": span, "loads": loads}


def column() -> dict[str, Any]:
    """That of the whole check: slender, with all six forces, at three quarters of its loads."""
    request = whole_check.request(_COUNT, links=None)
    loads = [{name: 0.75 * force for name, force in load.items()} for load in request["loads"]]
    return request | {"section": request["section"] | {"reinforcement": [], "cover_mm": 30}, "loads": loads}


def _designed(request: dict[str, Any]) -> None:
    """From the parsed request to the encoded answer, with its alternatives."""
    if not Task.of(OPERATIONS["reinforcement"], request, NO_LIMITS).document(JSON)[1]:
        raise SystemExit("No cage was found.")


def findings() -> Iterator[Finding]:
    peer = in_genkai(sections()[COLUMN])
    for name, request in (("beam", beam()), ("column", column())):
        ours, theirs = race(partial(_designed, request), lambda: peer.ultimate_bending(0.0, N), seconds=1.5)
        measured = f"{ours / theirs:.0f} M_Rd ({ours * 1e3:.0f} ms against {theirs * 1e6:.0f} µs)"
        yield Finding(f"cages of a {name} under {_COUNT} loads", measured, f"under {_M_RD}", ours < _M_RD * theirs)
