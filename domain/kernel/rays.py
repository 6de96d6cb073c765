"""Where a ray from the origin leaves the resistance surface. The origin is the model's centre, which lies inside it.

Newton's method goes first. Behind it stand two nested bracketed searches, which need no starting point: the inner one
finds the stage at which the ray and the surface agree but for the moment across the neutral axis; the outer one turns
the axis until that moment agrees too. Half a turn reverses its sign, so a bracket always exists.
"""

import math
from typing import NamedTuple

from domain.kernel.bracket import STEPS, Root, narrow, root_between, spent
from domain.kernel.compiler import inner
from domain.kernel.forces import NO_FORCE, Force, along, carried, dot, minus, norm, scaled, unit
from domain.kernel.model import NARROW_FACTOR, Model, with_block_factor
from domain.kernel.pivots import Axis, Point, Poles, axis_at, axis_toward, force_at, narrows, poles
from domain.kernel.winding import NOWHERE, may_fold, nearest_exit

AIM = 1e-11
"""The solvers stop at this miss, relative to the size of the force."""
ACCEPT = 2e-8
"""A solver that ran out of digits before `AIM` still counts below this."""
FIRST, ANY = 4.0, 5.0
"""The stage from which a ray is searched for an earlier crossing."""


class Hit(NamedTuple):
    """Where a line meets the surface."""

    distance: float
    """In lengths of the line's direction, so for a load the factor on it. NaN where it was not found."""
    angle: float
    stage: float


NO_HIT = Hit(math.nan, 0.0, 0.0)


@inner
def _bearing(force: Force, cos: float, sin: float) -> float:
    """Grows like the angle in the N–M plane: −1 at pure tension, 0 at sagging, 1 at pure compression, ±2 at hogging."""
    moment = force.my * cos + force.mz * sin
    size = abs(force.n) + abs(moment)
    if size == 0.0:
        return 0.0
    share = -force.n / size
    return share if moment >= 0.0 else math.copysign(2.0, share) - share


@inner
def restrained_crossing(model: Model, ends: Poles, angle: float, ray: Force, aim: float) -> Point:
    """With the neutral axis held at `angle`, or at its opposite. The moment across the axis is left as it comes."""
    cos, sin = math.cos(angle), math.sin(angle)
    tension, compression = ends
    if not _bearing(tension, cos, sin) - AIM <= _bearing(ray, cos, sin) <= _bearing(compression, cos, sin) + AIM:
        angle, cos, sin = angle + math.pi, -cos, -sin
    goal = _bearing(ray, cos, sin)
    low, below = 0.0, _bearing(tension, cos, sin) - goal
    high, above = 5.0, _bearing(compression, cos, sin) - goal
    if below >= -AIM:
        return Point(angle, low, tension)
    if above <= AIM:
        return Point(angle, high, compression)
    axis = axis_toward(model, cos, sin)
    search = Root(3.0, low, below, high, above)
    stage, force = 3.0, tension
    for _ in range(STEPS):
        stage = search.trial
        force = force_at(model, axis, stage)
        miss = _bearing(force, cos, sin) - goal
        if abs(miss) <= aim:
            break
        if high - low > 1.0:
            # The curve has a corner between any two fields, so the field is found first.
            if miss < 0.0:
                low, below = stage, miss
            else:
                high, above = stage, miss
            search = root_between(low, below, high, above)
            if high - low > 1.0:
                search = Root(low + 1.0 if miss < 0.0 else high - 1.0, low, below, high, above)
        else:
            search = narrow(search, miss)
            if spent(search):
                break
    return Point(angle, stage, force)


@inner
def miss_of(force: Force, origin: Force, direction: Force) -> float:
    """How far a force lies off a half-line with a unit direction, relative to its size."""
    offset = minus(force, origin)
    return norm(along(offset, -max(dot(offset, direction), 0.0), direction)) / norm(force)


@inner
def _seen_along(direction: Force, force: Force) -> Force:
    return along(force, -dot(force, direction), direction)


@inner
def slopes(model: Model, axis: Axis, point: Point, direction: Force) -> tuple[Force, Force]:
    """The force's derivatives by the angle and by the stage, seen along a line, or as they are for `NO_FORCE`."""
    step = 1e-7 if point.stage % 1.0 < 0.5 and point.stage < 5.0 else -1e-7
    turned = axis_toward(model, axis.cos - 1e-7 * axis.sin, axis.sin + 1e-7 * axis.cos)
    by_angle = scaled(minus(force_at(model, turned, point.stage), point.force), 1e7)
    by_stage = scaled(minus(force_at(model, axis, point.stage + step), point.force), 1.0 / step)
    return _seen_along(direction, by_angle), _seen_along(direction, by_stage)


@inner
def _corrected(a: Force, b: Force, direction: Force, before: Point, after: Point) -> tuple[Force, Force]:
    """Broyden's update: the least change to the slopes that makes them fit a step."""
    turn, advance = after.angle - before.angle, after.stage - before.stage
    misfit = along(along(_seen_along(direction, minus(after.force, before.force)), -turn, a), -advance, b)
    weight = 1.0 / (turn * turn + advance * advance)
    return along(a, turn * weight, misfit), along(b, advance * weight, misfit)


@inner
def newton(model: Model, origin: Force, direction: Force, point: Point) -> Point:
    """Moves a point of the surface toward a half-line for as long as that gets it closer. The caller judges the end.

    The slopes are measured anew only after a step that gained little.
    """
    miss = miss_of(point.force, origin, direction)
    if miss <= AIM:
        return point
    axis, measure = axis_at(model, point.angle), True
    a = b = NO_FORCE
    for _ in range(24):
        if measure:
            a, b = slopes(model, axis, point, direction)
        gap, before, miss_before = minus(origin, point.force), point, miss
        aa, ab, bb, ag, bg = dot(a, a), dot(a, b), dot(b, b), dot(a, gap), dot(b, gap)
        determinant = aa * bb - ab * ab
        if determinant > 1e-14 * aa * bb:
            turn, advance = (ag * bb - bg * ab) / determinant, (bg * aa - ag * ab) / determinant
            share = min(1.0, 0.5 / abs(turn), 0.7 / abs(advance))
            for _ in range(5 if measure else 1):
                angle, stage = point.angle + share * turn, min(max(point.stage + share * advance, 0.0), 5.0)
                next_axis = axis_at(model, angle)
                force = force_at(model, next_axis, stage)
                next_miss = miss_of(force, origin, direction)
                if next_miss < miss:
                    point, miss, axis = Point(angle, stage, force), next_miss, next_axis
                    break
                share *= 0.4
        if miss <= AIM or (measure and not miss < miss_before):
            break
        measure = miss > 0.3 * miss_before
        if not measure:
            a, b = _corrected(a, b, direction, before, point)
    return point


@inner
def _twist(force: Force, ray: Force, angle: float) -> float:
    """The sine of the angle by which a restrained crossing misses the ray, across the neutral axis."""
    cos, sin = math.cos(angle), math.sin(angle)
    ray_in, force_in = ray.my * cos + ray.mz * sin, force.my * cos + force.mz * sin
    across = (force.mz * cos - force.my * sin) * math.sqrt(ray.n**2 + ray_in**2)
    return (across - (ray.mz * cos - ray.my * sin) * math.sqrt(force.n**2 + force_in**2)) / norm(force)


@inner
def _bracketed(model: Model, ends: Poles, start: float, ray: Force) -> Point:
    point = restrained_crossing(model, ends, start, ray, 0.1 * AIM)
    twist = _twist(point.force, ray, start)
    search = root_between(start, twist, start + math.pi, -twist)
    for _ in range(STEPS):
        if abs(twist) <= AIM or spent(search):
            break
        point = restrained_crossing(model, ends, search.trial, ray, 0.1 * AIM)
        twist = _twist(point.force, ray, search.trial)
        search = narrow(search, twist)
    return point


@inner
def is_skew(model: Model, angle: float) -> bool:
    """Whether the neutral axis is free, and along neither axis of the frame."""
    quarters = angle * (2.0 / math.pi)
    return not (model.frame.restrained or abs(quarters - math.floor(quarters + 0.5)) < 3e-10)


@inner
def first_aim(model: Model, angle: float) -> float:
    """For a search with the axis held. A skew axis will turn, so there it only gives Newton's method its start."""
    return 1e-2 if is_skew(model, angle) else 0.1 * AIM


@inner
def cast(model: Model, load: Force, folds_from: float) -> Hit:
    """The factor that takes a load to the surface. It is infinite for no load.

    `folds_from` is `FIRST` for the first of several crossings, or `ANY`, which is quicker and errs on the high side.
    """
    frame = model.frame
    load = carried(frame, load)
    if load.n == 0.0 and load.my == 0.0 and load.mz == 0.0:
        return Hit(math.inf, 0.0, 0.0)
    ray, ends = unit(load), poles(model)
    pole = ends.tension if ray.n > 0.0 else ends.compression
    bending = along(ray, -ray.n / pole.n, pole) if pole.n != 0.0 else ray
    start = 0.0 if frame.restrained or norm(bending) <= AIM else math.atan2(bending.mz, bending.my)
    point = restrained_crossing(model, ends, start, ray, first_aim(model, start))
    if not frame.restrained:
        point = newton(model, NO_FORCE, ray, point)
        if miss_of(point.force, NO_FORCE, ray) > 10.0 * AIM:
            point = _bracketed(model, ends, start, ray)
    found = miss_of(carried(frame, point.force), NO_FORCE, ray) <= ACCEPT
    if not found or (point.stage > folds_from and may_fold(model, point.angle, point.stage)):
        # Of several crossings the first counts: what lies past it is not resisted.
        first = nearest_exit(model, NO_FORCE, ray, 0.0, point if found else NOWHERE)
        if miss_of(carried(frame, first.force), NO_FORCE, ray) <= ACCEPT:
            if not found or dot(first.force, ray) < dot(point.force, ray) * (1.0 - 10.0 * ACCEPT):
                point = first
        elif not found:
            return NO_HIT
    return Hit(dot(point.force, ray) / dot(load, ray), point.angle, point.stage)


@inner
def resist(model: Model, load: Force) -> tuple[Hit, float]:
    """`cast`, with the block reduced where the first answer's compression zone narrows; and the block's factor."""
    hit = cast(model, load, FIRST)
    if hit.distance < math.inf and narrows(model, hit.angle):
        return cast(with_block_factor(model, NARROW_FACTOR), load, FIRST), NARROW_FACTOR
    return hit, 1.0
