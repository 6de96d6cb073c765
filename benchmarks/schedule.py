"""A schedule of different slender columns, over HTTP."""

import json
from collections.abc import Iterator
from typing import Any

import numpy as np

from benchmarks.client import exchange, message
from benchmarks.peers import in_genkai
from benchmarks.subjects import COLUMN, N, loads, sections
from benchmarks.timing import Finding, race, speed_up
from benchmarks.whole_check import request as column
from tools.server import running

_MEMBERS, _ULTIMATE, _IN_SERVICE = 500, 80, 20


def request(count: int) -> dict[str, Any]:
    """The benchmark column, a little larger with each member, and each under its own loads."""
    shared = column(count * _ULTIMATE)
    ultimate, section = shared.pop("loads"), shared.pop("section")
    kinds = ["quasi_permanent", "characteristic"] * (count * _IN_SERVICE // 2)
    table = np.round(loads(len(kinds), 0.5) / (1e3, 1e6, 1e6), 2).tolist()
    in_service = [
        {"combination": kind, "n_kn": n, "my_knm": my, "mz_knm": mz}
        for kind, (n, my, mz) in zip(kinds, table, strict=True)
    ]
    members = [
        {
            "id": i,
            "section": section | {"shape": {"type": "rectangle", "width_mm": 400 + i % 50, "height_mm": 600 + i // 50}},
            "loads": ultimate[i * _ULTIMATE : (i + 1) * _ULTIMATE]
            + in_service[i * _IN_SERVICE : (i + 1) * _IN_SERVICE],
        }
        for i in range(count)
    ]
    return {"defaults": shared | {"durability": {"exposure": ["XC1"]}}, "members": members}


def findings() -> Iterator[Finding]:
    peer, given = in_genkai(sections()[COLUMN]), request(_MEMBERS)
    whole, tenth = ([message("/v1/schedule", one)] for one in (given, request(_MEMBERS // 10)))
    with running() as server:
        if any("problem" in member for member in json.loads(exchange(server, whole))["members"]):
            raise SystemExit("A member of the schedule was refused")
        m_rd, long, short = race(
            lambda: peer.ultimate_bending(0.0, N), lambda: exchange(server, whole), lambda: exchange(server, tenth)
        )
        work = "500 slender columns of 100 loads, per load, against one M_Rd"
        yield speed_up(work, long / (_MEMBERS * (_ULTIMATE + _IN_SERVICE)), m_rd, 5)
        yield Finding("500 columns, against 50", f"{long / short:.1f}× the time", "at most 12×", long <= 12 * short)
        yield Finding("The worker's peak with that schedule", f"{server.megabytes('VmHWM'):.0f} MB")
