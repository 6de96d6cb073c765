"""Closed My–Mz contours at constant N, and the two tips of the surface."""

import math

from domain.kernel.bracket import descend, valley_between
from domain.kernel.compiler import entry, inlined, inner
from domain.kernel.forces import Force, Frame, along, from_frame, scaled
from domain.kernel.model import NARROW_FACTOR, Model, Packed, unpack, with_block_factor
from domain.kernel.moments import leave
from domain.kernel.pivots import axis_at, force_at, narrows, poles
from domain.kernel.rays import FIRST, Hit, cast
from domain.kernel.records import Records, dtype_of


class Vertex:
    """A point of the resistance surface, with its moments about the reference point."""

    n: float
    my: float
    mz: float
    stage: float


VERTEX = dtype_of(Vertex)


@inner
def _peak_at(model: Model, angle: float) -> Force:
    axis = axis_at(model, angle)
    search = valley_between(4.0, 5.0, 5.0, force_at(model, axis, 5.0).n)
    while search.high - search.low > 1e-8:
        search = descend(search, force_at(model, axis, search.trial).n)
    return force_at(model, axis, search.best)


@inner
def _peak(model: Model) -> Force:
    """The greatest compression. With unequal steel it need not be at uniform strain."""
    step, best, least = math.pi / 18.0, 0.0, 0.0
    for i in range(36):
        n = _peak_at(model, i * step).n
        if n < least:
            best, least = i * step, n
    search = valley_between(best - step, best + step, best, least)
    while search.high - search.low > 1e-6:
        search = descend(search, _peak_at(model, search.trial).n)
    return _peak_at(model, search.best)


@inner
def _write(frame: Frame, force: Force, stage: float, vertex: Vertex) -> None:
    vertex.n, vertex.my, vertex.mz = from_frame(frame, force)
    vertex.stage = stage


@inlined
def _reduced(model: Model) -> Model:
    return with_block_factor(model, NARROW_FACTOR if model.options.block_may_narrow else 1.0)


@entry
def trace_contour(packed: Packed, n: float, vertices: Records[Vertex]) -> bool:
    """Fills the vertices, in evenly spread directions of the frame. Returns whether the section resists this N at all.

    They are found with the reduced block, and again with the full one where the compression zone does not narrow.
    """
    full = unpack(packed)
    reduced = _reduced(full)
    ends = poles(reduced)
    tip = ends.tension if n > 0.0 else ends.compression
    if n < 0.97 * ends.compression.n:
        tip = _peak(reduced)
    if n / tip.n >= 1.0 - 1e-9:
        return False
    centre, step = scaled(tip, n / tip.n), 2.0 * math.pi / len(vertices)
    hit = Hit(0.0, -step, math.nan)
    for i in range(len(vertices)):
        direction = Force(0.0, math.cos(i * step), math.sin(i * step))
        chosen = hit = leave(reduced, ends, centre, direction, hit.angle + step, hit.stage)
        force = along(centre, hit.distance, direction)
        if full.options.block_may_narrow and not narrows(full, cast(full, force, FIRST).angle):
            unreduced = leave(full, poles(full), centre, direction, hit.angle, math.nan)
            if not narrows(full, unreduced.angle):
                chosen = unreduced
        _write(full.frame, along(centre, chosen.distance, direction), chosen.stage, vertices[i])
    return True


@entry
def trace_tips(packed: Packed, tips: Records[Vertex]) -> None:
    """Fills two vertices: the greatest tension, and the greatest compression that has a contour round it."""
    model = _reduced(unpack(packed))
    _write(model.frame, poles(model).tension, 0.0, tips[0])
    _write(model.frame, _peak(model), 5.0, tips[1])
