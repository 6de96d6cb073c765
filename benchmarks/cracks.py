"""Crack widths of the benchmark column, with every other check in service, against genkai's width alone."""

from collections.abc import Iterator
from typing import Any

import numpy as np

import domain
from benchmarks.client import exchange, message
from benchmarks.peers import in_genkai
from benchmarks.subjects import COLUMN, loads, sections
from benchmarks.timing import Finding, race, speed_up
from benchmarks.whole_check import request as column
from domain.kernel.records import Array
from tools.server import running

_COUNT, _OVER_HTTP, _W_MAX = 10_000, 20_000, 0.3


def _widths(section: domain.Section, table: Array) -> Array:
    cases: Any = [("quasi_permanent", "long")] * len(table)
    return domain.check_service(section, table, cases, control=domain.CrackControl(w_max=_W_MAX)).crack_widths


def _agreement() -> str:
    """Where the clause leaves no choice: in bending about y, with one row of stretched bars.

    With bars up the sides or a skew axis, each program has its own reading of A_c,eff and d.
    """
    rows = [domain.Row("bottom", 25, 4), domain.Row("top", 25, 4)]
    beam, moments = sections()[COLUMN].with_bars(rows), np.linspace(100e6, 400e6, 7)
    theirs = [in_genkai(beam).crack_width_section(0.0, -moment, 0.0).w_k for moment in moments.tolist()]
    difference = float(np.abs(_widths(beam, np.outer(moments, (0, 1, 0))) / theirs - 1).max())
    if not difference <= 1e-6:
        raise SystemExit(f"crack width: the answers differ by {difference:.1e}")
    return f"; with no side bars it differs by {difference:.0e}"


def findings() -> Iterator[Finding]:
    section, table, agreement = sections()[COLUMN], loads(10 * _COUNT, 0.5), _agreement()
    peer, rows = in_genkai(section), (table[:_COUNT] * (1, -1, -1)).tolist()

    def each_load() -> None:
        for row in rows:
            peer.crack_width_section(*row)

    theirs, ours, tenfold = race(
        each_load, lambda: _widths(section, table[:_COUNT]), lambda: _widths(section, table), seconds=4
    )
    yield speed_up("crack width, per load of 10,000", ours / _COUNT, theirs / _COUNT, 1.5, agreement)
    yield Finding(
        "100,000 crack widths, against 10,000", f"{tenfold / ours:.1f}× the time", "at most 12×", tenfold <= 12 * ours
    )

    forces = (table[:_OVER_HTTP] / (1e3, 1e6, 1e6)).round(2).tolist()
    request = {
        "section": column(1)["section"] | {"cover_mm": 37.5},
        "loads": [{"id": f"LC{i}", "n_kn": n, "my_knm": my, "mz_knm": mz} for i, (n, my, mz) in enumerate(forces)],
        "crack_control": {"w_max_mm": _W_MAX},
        "options": {"detail": "summary"},
    }
    sent = [message("/v1/cracked-analysis", request)]
    with running() as server:
        theirs, ours = race(each_load, lambda: exchange(server, sent), seconds=4)
    ours, theirs = ours / _OVER_HTTP, theirs / _COUNT
    measured = f"{ours / theirs:.1f}× the time ({ours * 1e6:.3g} µs against {theirs * 1e6:.3g} µs)"
    yield Finding("crack width over HTTP, per load of 20,000", measured, "at most 3×", ours <= 3 * theirs)
