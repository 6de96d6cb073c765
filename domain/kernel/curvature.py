"""Moment against curvature at constant N, with the moment held in one direction.

Each point fixes the curvature's component in that direction. Two nested bracketed searches then find the strain at the
centroid, which gives N, and the curvature across the direction, which keeps the moment in it.
"""

import math
from typing import NamedTuple

from domain.kernel.bracket import STEPS, narrow, root_between, seek, spent, start_at
from domain.kernel.compiler import entry, inner
from domain.kernel.forces import UNKNOWN_FORCE, Force, Frame, from_frame
from domain.kernel.integrator import Plane, resultant
from domain.kernel.model import Model, Packed, unpack
from domain.kernel.outline import extent
from domain.kernel.records import Records, dtype_of

NO_YIELD = -1


class Loading(NamedTuple):
    n: float
    cos: float
    """Of the moment's direction."""
    sin: float
    scale: float
    """The force that the tolerances are shares of."""


class Solution(NamedTuple):
    """NaN where none was found."""

    eps_centroid: float
    cross_curvature: float
    moment: float


class Bent:
    """The fields of `CurvePoint`, in its order. Its strains are the section's, with no prestrain."""

    curvature: float
    moment: float
    eps_centroid: float
    cross_curvature: float
    eps_c: float
    eps_s: float


BENT = dtype_of(Bent)


@inner
def _frame_curvature(frame: Frame, loading: Loading, along: float, across: float) -> tuple[float, float]:
    kz = (along * loading.sin + across * loading.cos) / frame.a
    return (along * loading.cos - across * loading.sin - frame.b * kz) / frame.c, kz


@inner
def _balance(model: Model, loading: Loading, along: float, across: float, guess: float) -> tuple[float, Force]:
    """The strain at the centroid that gives N, and the forces there."""
    ky, kz = _frame_curvature(model.frame, loading, along, across)
    curvature = math.hypot(ky, kz)
    cos, sin = (ky / curvature, kz / curvature) if curvature > 0.0 else (1.0, 0.0)
    search = start_at(guess)
    for _ in range(STEPS):
        force = resultant(model, Plane(cos, sin, 0.0, search.trial, curvature))
        miss, out_of_digits = force.n - loading.n, spent(search) and search.a != search.b
        if abs(miss) <= (1e-8 if out_of_digits else 1e-12) * loading.scale:
            return search.trial, from_frame(model.frame, force)
        search = seek(search, miss, 2e-5 + 0.01 * curvature)
    return math.nan, UNKNOWN_FORCE


@inner
def _solve(model: Model, loading: Loading, along: float, strain: float, across: float) -> Solution:
    """From a guess of the strain at the centroid and of the curvature across."""
    per_mm = min(model.frame.a, model.frame.c)
    search = start_at(across)
    for _ in range(STEPS):
        strain, force = _balance(model, loading, along, search.trial, strain)
        miss = 0.0 if model.frame.restrained else force.mz * loading.cos - force.my * loading.sin
        if not abs(miss) > 1e-10 * loading.scale / per_mm or math.isnan(strain):
            return Solution(strain, search.trial, force.my * loading.cos + force.mz * loading.sin)
        search = seek(search, miss, 0.01 * abs(along) + 1e-5 * per_mm)
    return Solution(math.nan, math.nan, math.nan)


@inner
def _write(model: Model, loading: Loading, along: float, solution: Solution, point: Bent) -> float:
    """Fills a point. Returns the strain by which the first bar to yield in tension is past doing so."""
    strain = solution.eps_centroid
    ky, kz = _frame_curvature(model.frame, loading, along, solution.cross_curvature)
    _, top = extent(model.edges, ky, kz)
    lowest, past_yield = math.inf, -math.inf
    for bar in model.bars:
        level = ky * bar.z + kz * bar.y
        lowest = min(lowest, level)
        past_yield = max(past_yield, strain - level + bar.prestrain - bar.steel.eps_y)
    point.curvature, point.cross_curvature, point.moment = along, solution.cross_curvature, solution.moment
    point.eps_centroid, point.eps_c, point.eps_s = strain, strain - top, strain - lowest
    return math.nan if math.isnan(strain) else past_yield


@inner
def _between(model: Model, loading: Loading, along: float, before: Bent, after: Bent) -> Solution:
    """Starts from the straight line between two known points."""
    share = (along - before.curvature) / (after.curvature - before.curvature)
    strain = before.eps_centroid + share * (after.eps_centroid - before.eps_centroid)
    across = before.cross_curvature + share * (after.cross_curvature - before.cross_curvature)
    return _solve(model, loading, along, strain, across)


@inner
def _first_yield(model: Model, loading: Loading, points: Records[Bent], at_start: float, at_end: float) -> int:
    """Fills the point of first yield and returns its index, or `NO_YIELD`. Both ends come with `_write`'s answer."""
    last, steel = len(points) - 1, model.bars[0].steel
    start, end = points[0], points[last]
    if not at_start < 0.0 < at_end:
        return NO_YIELD
    search = root_between(start.curvature, at_start, end.curvature, at_end)
    for _ in range(STEPS):
        share = (search.trial - start.curvature) / (end.curvature - start.curvature)
        strain = start.eps_centroid + share * (end.eps_centroid - start.eps_centroid)
        solution = _solve(model, loading, search.trial, strain, share * end.cross_curvature)
        index = min(max(int(last * max(share, 0.4)), 1), last - 1)
        miss = _write(model, loading, search.trial, solution, points[index])
        if abs(miss) <= 1e-8 * steel.eps_y:
            return index
        search = narrow(search, miss)
        if spent(search) or math.isnan(miss):
            break
    return NO_YIELD


@inner
def _loading(model: Model, n: float, cos: float, sin: float) -> Loading:
    scale = 0.0
    for part in model.parts:
        scale += part.concrete.fc * part.area
    return Loading(n, cos, sin, scale)


@entry
def moment_at(packed: Packed, n: float, cos: float, sin: float, along: float) -> float:
    """At one curvature; NaN where it was not found."""
    model = unpack(packed)
    return _solve(model, _loading(model, n, cos, sin), along, 0.0, 0.0).moment


@entry
def trace_curvature(
    packed: Packed,
    n: float,
    cos: float,
    sin: float,
    start: float,
    ultimate: tuple[float, float, float, float],
    points: Records[Bent],
) -> int:
    """Fills points from the curvature `start` to the ultimate one. Returns the index of first yield, or `NO_YIELD`.

    `ultimate` holds the first four fields of the last point.
    """
    model = unpack(packed)
    loading, last = _loading(model, n, cos, sin), len(points) - 1
    end, m_rd, eps_centroid, cross_curvature = ultimate
    at_end = _write(model, loading, end, Solution(eps_centroid, cross_curvature, m_rd), points[last])
    at_start = _write(model, loading, start, _solve(model, loading, start, 0.0, 0.0), points[0])
    first_yield = _first_yield(model, loading, points, at_start, at_end)
    knee = last if first_yield == NO_YIELD else first_yield
    knee_at, known = points[knee].curvature, points[0]
    for i in range(1, last):
        if i < knee:
            along = start + (knee_at - start) * i / knee
            _write(model, loading, along, _between(model, loading, along, known, points[knee]), points[i])
        elif i > knee:
            # Past yield the steps grow, since the curve bends most right after it.
            along = knee_at + (end - knee_at) * ((i - knee) / (last - knee)) ** 1.5
            _write(model, loading, along, _between(model, loading, along, known, points[last]), points[i])
        if not math.isnan(points[i].moment):
            known = points[i]
    return first_yield
