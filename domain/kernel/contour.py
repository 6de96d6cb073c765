"""Closed My–Mz contours at constant N, and the two tips of the surface."""

import math

from domain.kernel.bracket import descend, valley_between
from domain.kernel.compiler import entry, inner
from domain.kernel.model import NARROW_FACTOR, NARROWING, Array, Force, Model, along, from_frame, scaled
from domain.kernel.moments import leave
from domain.kernel.pivots import axis_at, force_at, narrows, poles
from domain.kernel.rays import FIRST, Hit, cast


@inner
def _peak_at(model: Model, angle: float) -> tuple[float, Force]:
    axis = axis_at(model, angle)
    search = valley_between(4.0, 5.0, 5.0, force_at(model, axis, 5.0)[0])
    while search[2] - search[1] > 1e-8:
        search = descend(search, force_at(model, axis, search[0])[0])
    return search[3], force_at(model, axis, search[3])


@inner
def _peak(model: Model) -> Force:
    """The greatest compression. With unequal steel it need not be at uniform strain."""
    step, best, least = math.pi / 18.0, 0.0, 0.0
    for i in range(36):
        n = _peak_at(model, i * step)[1][0]
        if n < least:
            best, least = i * step, n
    search = valley_between(best - step, best + step, best, least)
    while search[2] - search[1] > 1e-6:
        search = descend(search, _peak_at(model, search[0])[1][0])
    return _peak_at(model, search[3])[1]


@inner
def _write(k: Array, force: Force, stage: float, row: Array) -> None:
    row[0], row[1], row[2] = from_frame(k, force)
    row[3] = stage


@inner
def _ring(model: Model, full: Model, centre: Force, rows: Array) -> None:
    """Points in evenly spread directions of the frame, seen from a centre inside the surface.

    Where `model` has the reduced block, a point whose compression zone does not narrow is taken from `full`.
    """
    step = 2.0 * math.pi / len(rows)
    hit: Hit = (0.0, -step, math.nan)
    for i in range(len(rows)):
        direction = (0.0, math.cos(i * step), math.sin(i * step))
        hit = leave(model, centre, direction, hit[1] + step, hit[2])
        own = hit
        if model[3] < 1.0 and not narrows(full, cast(full, along(centre, hit[0], direction), FIRST)[1]):
            own = leave(full, centre, direction, hit[1], math.nan)
            if narrows(full, own[1]):
                own = hit
        _write(model[2], along(centre, own[0], direction), own[2], rows[i])


@entry
def trace_contour(model: Model, n: float, rows: Array) -> bool:
    """Fills rows of N, My, Mz and stage. Returns whether the section resists this N at all."""
    reduced = (model[0], model[1], model[2], NARROW_FACTOR if model[2][NARROWING] > 0.0 else 1.0, model[4])
    ends = poles(reduced)
    tip = ends[0] if n > 0.0 else ends[1]
    if n < 0.97 * ends[1][0]:
        tip = _peak(reduced)
    if n / tip[0] >= 1.0 - 1e-9:
        return False
    _ring(reduced, model, scaled(tip, n / tip[0]), rows)
    return True


@entry
def trace_tips(model: Model, rows: Array) -> None:
    """Fills two rows: the greatest tension, and the greatest compression that has a contour round it."""
    k = model[2]
    reduced = (model[0], model[1], model[2], NARROW_FACTOR if k[NARROWING] > 0.0 else 1.0, model[4])
    _write(k, poles(reduced)[0], 0.0, rows[0])
    _write(k, _peak(reduced), 5.0, rows[1])
