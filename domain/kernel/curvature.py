"""Moment against curvature at constant N, with the moment held in one direction.

Each point fixes the curvature's component in that direction. Two nested bracketed searches then find the strain at the
centroid, which gives N, and the curvature across the direction, which keeps the moment in it.
"""

import math

from domain.kernel.bracket import STEPS, narrow, root_between, seek, spent, start_at
from domain.kernel.compiler import entry, inner
from domain.kernel.integrator import resultant
from domain.kernel.model import AREA, ES, FC, FRAME_A, FRAME_B, FRAME_C, FY, RESTRAINED, Array, Force, Model, from_frame

Request = tuple[float, float, float]
"""N, and the cosine and sine of the moment's direction."""
Solution = tuple[float, float, float]
"""The strain at the centroid, the curvature across the direction, the moment. NaN where none was found."""

COLUMNS = 6
"""The curvature in the direction, the moment, ε at the centroid, the curvature across, ε_c and ε_s."""


@inner
def _frame_curvature(k: Array, request: Request, along: float, across: float) -> tuple[float, float]:
    _, cos, sin = request
    kz = (along * sin + across * cos) / k[FRAME_A]
    return (along * cos - across * sin - k[FRAME_B] * kz) / k[FRAME_C], kz


@inner
def _balance(model: Model, request: Request, along: float, across: float, guess: float) -> tuple[float, Force]:
    """The strain at the centroid that gives N, and the forces there."""
    k = model[2]
    ky, kz = _frame_curvature(k, request, along, across)
    curvature = math.hypot(ky, kz)
    cos, sin = (ky / curvature, kz / curvature) if curvature > 0.0 else (1.0, 0.0)
    tolerance = 1e-12 * k[FC] * k[AREA]
    search = start_at(guess)
    for _ in range(STEPS):
        force = resultant(model, (cos, sin, 0.0, search[0], curvature))
        miss = force[0] - request[0]
        if abs(miss) <= tolerance * (1e4 if spent(search) and search[1] != search[3] else 1.0):
            return search[0], from_frame(k, force)
        search = seek(search, miss, 2e-5 + 0.01 * curvature)
    return math.nan, (math.nan, math.nan, math.nan)


@inner
def _solve(model: Model, request: Request, along: float, strain: float, across: float) -> Solution:
    k, (_, cos, sin) = model[2], request
    tolerance = 1e-10 * k[FC] * k[AREA] / min(k[FRAME_A], k[FRAME_C])
    search = start_at(across)
    for _ in range(STEPS):
        strain, force = _balance(model, request, along, search[0], strain)
        miss = 0.0 if k[RESTRAINED] > 0.0 else force[2] * cos - force[1] * sin
        if not abs(miss) > tolerance or math.isnan(strain):
            return strain, search[0], force[1] * cos + force[2] * sin
        search = seek(search, miss, 0.01 * abs(along) + 1e-5 * min(k[FRAME_A], k[FRAME_C]))
    return math.nan, math.nan, math.nan


@inner
def _write(model: Model, request: Request, along: float, solution: Solution, row: Array) -> None:
    edges, bars = model[0], model[1]
    strain, across, moment = solution
    ky, kz = _frame_curvature(model[2], request, along, across)
    top, steel = -math.inf, math.inf
    for i in range(len(edges)):
        top = max(top, ky * edges[i, 1] + kz * edges[i, 0])
    for i in range(len(bars)):
        steel = min(steel, ky * bars[i, 1] + kz * bars[i, 0])
    row[0], row[1], row[2], row[3], row[4], row[5] = along, moment, strain, across, strain - top, strain - steel


@entry
def trace_curvature(model: Model, request: Request, end: float, ultimate: Solution, rows: Array) -> int:
    """Fills rows from no curvature to the ultimate one. Returns the row of first yield in tension, or −1."""
    last, yield_strain = len(rows) - 1, model[2][FY] / model[2][ES]
    _write(model, request, end, ultimate, rows[last])
    _write(model, request, 0.0, _solve(model, request, 0.0, 0.0, 0.0), rows[0])
    knee, knee_at = last, end
    if rows[0, 5] < yield_strain < rows[last, 5]:
        search = root_between(0.0, rows[0, 5] - yield_strain, end, rows[last, 5] - yield_strain)
        for _ in range(STEPS):
            share = search[0] / end
            strain = rows[0, 2] + share * (ultimate[0] - rows[0, 2])
            _write(model, request, search[0], _solve(model, request, search[0], strain, share * ultimate[1]), rows[1])
            miss = rows[1, 5] - yield_strain
            if abs(miss) <= 1e-8 * yield_strain:
                knee, knee_at = min(max(int(last * max(share, 0.4)), 1), last - 1), search[0]
                for column in range(COLUMNS):
                    rows[knee, column] = rows[1, column]
                break
            search = narrow(search, miss)
            if spent(search) or math.isnan(miss):
                break
    known = 0
    for i in range(1, last):
        if i != knee:
            # Past yield the steps grow, since the curve bends most right after it.
            along = knee_at * i / knee if i < knee else knee_at + (end - knee_at) * ((i - knee) / (last - knee)) ** 1.5
            goal = knee if i < knee else last
            share = (along - rows[known, 0]) / (rows[goal, 0] - rows[known, 0])
            strain = rows[known, 2] + share * (rows[goal, 2] - rows[known, 2])
            across = rows[known, 3] + share * (rows[goal, 3] - rows[known, 3])
            _write(model, request, along, _solve(model, request, along, strain, across), rows[i])
        if not math.isnan(rows[i, 1]):
            known = i
    return knee if knee < last else -1
