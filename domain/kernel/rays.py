"""Where a ray from the origin leaves the resistance surface.

Newton's method goes first. Behind it stand two nested bracketed searches, which need no starting point: the inner one
finds the stage at which the ray and the surface agree but for the moment across the neutral axis; the outer one turns
the axis until that moment agrees too. Half a turn reverses its sign, so a bracket always exists.
"""

import math

from domain.kernel.bracket import STEPS, narrow, root_between, spent
from domain.kernel.compiler import inner
from domain.kernel.model import NARROW_FACTOR, RESTRAINED, Force, Model, along, dot, flat, norm, scaled, unit
from domain.kernel.pivots import Point, axis_at, force_at, narrows, poles
from domain.kernel.winding import NOWHERE, may_fold, nearest_exit

Hit = tuple[float, float, float]
"""How far along a line the surface lies (NaN where it was not found), and the angle and stage there."""

AIM = 1e-11
"""The solvers stop at this miss, relative to the size of the force."""
ACCEPT = 2e-8
"""A solver that ran out of digits before `AIM` still counts below this."""
FIRST, ANY = 4.0, 5.0
"""The stage from which a ray is searched for an earlier crossing."""


@inner
def _bearing(force: Force, cos: float, sin: float) -> float:
    """Grows like the angle in the N–M plane: −1 at pure tension, 0 at sagging, 1 at pure compression, ±2 at hogging."""
    moment = force[1] * cos + force[2] * sin
    size = abs(force[0]) + abs(moment)
    if size == 0.0:
        return 0.0
    share = -force[0] / size
    return share if moment >= 0.0 else math.copysign(2.0, share) - share


@inner
def restrained_crossing(model: Model, ends: tuple[Force, Force], angle: float, ray: Force, aim: float) -> Point:
    """With the neutral axis held at `angle`, or at its opposite. The moment across the axis is left as it comes."""
    cos, sin = math.cos(angle), math.sin(angle)
    if not _bearing(ends[0], cos, sin) - AIM <= _bearing(ray, cos, sin) <= _bearing(ends[1], cos, sin) + AIM:
        angle, cos, sin = angle + math.pi, -cos, -sin
    goal = _bearing(ray, cos, sin)
    low, below = 0.0, _bearing(ends[0], cos, sin) - goal
    high, above = 5.0, _bearing(ends[1], cos, sin) - goal
    if below >= -AIM:
        return angle, low, ends[0]
    if above <= AIM:
        return angle, high, ends[1]
    axis = axis_at(model, angle)
    search = (3.0, low, below, high, above)
    stage, force = 3.0, ends[0]
    for _ in range(STEPS):
        stage = search[0]
        force = force_at(model, axis, stage)
        miss = _bearing(force, cos, sin) - goal
        if abs(miss) <= aim:
            break
        if high - low > 1.0:
            # The curve has a corner between any two fields, so the field is found first.
            low, below, high, above = (stage, miss, high, above) if miss < 0.0 else (low, below, stage, miss)
            search = root_between(low, below, high, above)
            if high - low > 1.0:
                search = (low + 1.0 if miss < 0.0 else high - 1.0, low, below, high, above)
        else:
            search = narrow(search, miss)
            if spent(search):
                break
    return angle, stage, force


@inner
def miss_of(force: Force, origin: Force, direction: Force) -> float:
    """How far a force lies off a half-line with a unit direction, relative to its size."""
    offset = along(force, -1.0, origin)
    return norm(along(offset, -max(dot(offset, direction), 0.0), direction)) / norm(force)


@inner
def newton(model: Model, origin: Force, direction: Force, start: Point) -> Point:
    """Moves a point of the surface toward a half-line for as long as that gets it closer. The caller judges the end."""
    angle, stage, force = start
    miss = miss_of(force, origin, direction)
    axis = axis_at(model, angle)
    for _ in range(16):
        if miss <= AIM:
            break
        step = 1e-7 if stage % 1.0 < 0.5 and stage < 5.0 else -1e-7
        a = scaled(along(force_at(model, axis_at(model, angle + 1e-7), stage), -1.0, force), 1e7)
        b = scaled(along(force_at(model, axis, stage + step), -1.0, force), 1.0 / step)
        a, b = along(a, -dot(a, direction), direction), along(b, -dot(b, direction), direction)
        gap = along(origin, -1.0, force)
        aa, ab, bb, ag, bg = dot(a, a), dot(a, b), dot(b, b), dot(a, gap), dot(b, gap)
        determinant = aa * bb - ab * ab
        if not determinant > 1e-14 * aa * bb:
            break
        turn, advance = (ag * bb - bg * ab) / determinant, (bg * aa - ag * ab) / determinant
        share = min(1.0, 0.5 / abs(turn), 0.7 / abs(advance))
        improved = False
        for _ in range(5):
            next_angle, next_stage = angle + share * turn, min(max(stage + share * advance, 0.0), 5.0)
            next_axis = axis_at(model, next_angle)
            next_force = force_at(model, next_axis, next_stage)
            next_miss = miss_of(next_force, origin, direction)
            if next_miss < miss:
                angle, stage, force, miss, axis = next_angle, next_stage, next_force, next_miss, next_axis
                improved = True
                break
            share *= 0.4
        if not improved:
            break
    return angle, stage, force


@inner
def _twist(force: Force, ray: Force, angle: float) -> float:
    """The sine of the angle by which a restrained crossing misses the ray, across the neutral axis."""
    cos, sin = math.cos(angle), math.sin(angle)
    ray_in, force_in = ray[1] * cos + ray[2] * sin, force[1] * cos + force[2] * sin
    across = (force[2] * cos - force[1] * sin) * math.sqrt(ray[0] ** 2 + ray_in**2)
    return (across - (ray[2] * cos - ray[1] * sin) * math.sqrt(force[0] ** 2 + force_in**2)) / norm(force)


@inner
def _bracketed(model: Model, ends: tuple[Force, Force], start: float, ray: Force) -> Point:
    point = restrained_crossing(model, ends, start, ray, 0.1 * AIM)
    twist = _twist(point[2], ray, start)
    search = root_between(start, twist, start + math.pi, -twist)
    for _ in range(STEPS):
        if abs(twist) <= AIM or spent(search):
            break
        point = restrained_crossing(model, ends, search[0], ray, 0.1 * AIM)
        twist = _twist(point[2], ray, search[0])
        search = narrow(search, twist)
    return point


@inner
def cast(model: Model, load: Force, folds_from: float) -> Hit:
    """The factor that takes a load to the surface. It is infinite for no load.

    `folds_from` is `FIRST` for the first of several crossings, or `ANY`, which is quicker and errs on the high side.
    """
    restrained = model[2][RESTRAINED] > 0.0
    load = flat(model[2], load)
    if load[0] == 0.0 and load[1] == 0.0 and load[2] == 0.0:
        return math.inf, 0.0, 0.0
    ray, origin, ends = unit(load), (0.0, 0.0, 0.0), poles(model)
    pole = ends[0] if ray[0] > 0.0 else ends[1]
    bending = along(ray, -ray[0] / pole[0], pole) if pole[0] != 0.0 else ray
    start = 0.0 if restrained or norm(bending) <= AIM else math.atan2(bending[2], bending[1])
    planar = restrained or abs(math.sin(2.0 * start)) < 1e-9
    point = restrained_crossing(model, ends, start, ray, 0.1 * AIM if planar else 1e-2)
    if not restrained:
        point = newton(model, origin, ray, point)
        if miss_of(point[2], origin, ray) > 10.0 * AIM:
            point = _bracketed(model, ends, start, ray)
    found = miss_of(flat(model[2], point[2]), origin, ray) <= ACCEPT
    if not found or (point[1] > folds_from and may_fold(model, point[0], point[1])):
        # Of several crossings the first counts: what lies past it is not resisted.
        first = nearest_exit(model, origin, ray, 0.0, point if found else NOWHERE)
        if miss_of(flat(model[2], first[2]), origin, ray) <= ACCEPT:
            if not found or dot(first[2], ray) < dot(point[2], ray) * (1.0 - 10.0 * ACCEPT):
                point = first
        elif not found:
            return math.nan, 0.0, 0.0
    return dot(point[2], ray) / dot(load, ray), point[0], point[1]


@inner
def resist(model: Model, load: Force) -> tuple[Hit, float]:
    """`cast`, with the block reduced where the first answer's compression zone narrows; and the factor used."""
    hit = cast(model, load, FIRST)
    if hit[0] < math.inf and narrows(model, hit[1]):
        return cast((model[0], model[1], model[2], NARROW_FACTOR, model[4]), load, FIRST), NARROW_FACTOR
    return hit, 1.0
