"""The moments resisted at a given N: where a line of constant N crosses the resistance surface.

A fast solver goes first. Behind it stands a bracketed search on the utilisation itself, so M_Rd and the utilisation
can't disagree.
"""

import math

from domain.kernel.bracket import STEPS, Root, descend, narrow, root_between, spent, valley_between
from domain.kernel.compiler import inner
from domain.kernel.crossings import last_crossings
from domain.kernel.forces import Force, along, carried, dot, minus, norm, scaled
from domain.kernel.model import Model
from domain.kernel.outline import edge_at
from domain.kernel.pivots import Point, Poles, axis_at, force_at, poles
from domain.kernel.rays import ACCEPT, AIM, ANY, FIRST, Hit, cast, first_aim, miss_of, newton
from domain.kernel.winding import NOWHERE, nearest_exit

NONE = -1.0
"""In place of a distance: the line does not meet the surface."""


@inner
def _at_axial_force(model: Model, ends: Poles, angle: float, n: float, aim: float) -> Point:
    axis = axis_at(model, angle)
    stage, force = 3.0, force_at(model, axis, 3.0)
    if force.n > n:
        search = root_between(3.0, force.n - n, 5.0, ends.compression.n - n)
    else:
        search = narrow(Root(2.0, 3.0, force.n - n, 0.0, ends.tension.n - n), force_at(model, axis, 2.0).n - n)
    for _ in range(STEPS):
        if abs(force.n - n) <= aim * norm(force) or spent(search):
            break
        stage = search.trial
        force = force_at(model, axis, stage)
        search = narrow(search, force.n - n)
    return Point(angle, stage, force)


@inner
def boundary(model: Model, origin: Force, direction: Force, inside: float, outside: float) -> Hit:
    """Between a distance that is resisted and one that is not."""
    hit = cast(model, along(origin, inside, direction), FIRST)
    distance, excess = inside, 1.0 / hit.distance - 1.0
    excess_outside = 1.0 / cast(model, along(origin, outside, direction), FIRST).distance - 1.0
    search = root_between(inside, excess, outside, excess_outside)
    for _ in range(STEPS):
        if not abs(excess) > AIM or spent(search):
            break
        distance = search.trial
        hit = cast(model, along(origin, distance, direction), FIRST)
        excess = 1.0 / hit.distance - 1.0
        search = narrow(search, excess)
    if abs(excess) <= ACCEPT:
        return Hit(distance, hit.angle, hit.stage)
    outward = math.copysign(1.0, outside - inside)
    point = nearest_exit(model, origin, scaled(direction, outward), outward * distance, NOWHERE)
    return Hit(dot(minus(point.force, origin), direction), point.angle, point.stage)


@inner
def beyond(model: Model, ends: Poles, origin: Force) -> float:
    """A distance from the origin that no resisted moment reaches."""
    reach = 0.0
    for i in range(len(model.edges)):
        edge = edge_at(model.edges, i)
        reach = max(reach, edge.y0**2 + edge.z0**2)
    return 2.0 * (ends.tension.n - ends.compression.n) * math.sqrt(reach) + norm(origin)


@inner
def leave(model: Model, ends: Poles, origin: Force, direction: Force, angle: float, stage: float) -> Hit:
    """From a point inside the surface, along a unit moment. A stage of NaN means that there is no starting point."""
    if ends.compression.n < origin.n < ends.tension.n:
        if math.isnan(stage):
            point = _at_axial_force(model, ends, angle, origin.n, first_aim(model, angle))
        else:
            point = Point(angle, stage, force_at(model, axis_at(model, angle), stage))
        if not model.frame.restrained:
            point = newton(model, origin, direction, point)
        distance = dot(minus(point.force, origin), direction)
        if distance > 0.0 and miss_of(carried(model.frame, point.force), origin, direction) <= 10.0 * AIM:
            return Hit(distance, point.angle, point.stage)
    return boundary(model, origin, direction, 0.0, beyond(model, ends, origin))


@inner
def _least_used(model: Model, origin: Force, direction: Force, usage: float, far: float) -> tuple[float, float]:
    """A distance that is resisted, or else the least utilised one; and its utilisation."""
    search = valley_between(0.0, far, 0.0, usage)
    before = earlier = math.inf
    while search.least >= 1.0 - AIM and search.high - search.low > 1e-10 * far:
        load = along(origin, search.trial, direction)
        value = 1.0 / cast(model, load, ANY).distance
        if value <= 1.0 + ACCEPT:
            value = 1.0 / cast(model, load, FIRST).distance
        if math.isnan(value):
            return math.nan, math.nan
        search = descend(search, value)
        # Once three trials in a row differ by far less than the excess, no valley is left to reach down to 1.
        if 10.0 * (max(value, before, earlier) - search.least) < search.least - 1.0:
            break
        before, earlier = value, before
    return search.best, search.least


@inner
def _by_crossings(
    model: Model, origin: Force, direction: Force, own: float, far: float, passes: bool, needs_moment: bool
) -> tuple[float, Hit]:
    """`moment_range` from the line's own crossings, for where the rays graze a fin and their utilisation jumps."""
    greatest, start = last_crossings(model, origin, direction, 0.0, own)
    next_start, next_end = last_crossings(model, origin, scaled(direction, -1.0), -far, -own)
    if passes:
        greatest = Hit(-next_end.distance, next_end.angle, next_end.stage)
    elif not math.isnan(greatest.distance):
        _, start = last_crossings(model, origin, direction, 0.0, greatest.distance)
    elif next_start.distance > next_end.distance:
        return -next_start.distance, Hit(-next_end.distance, next_end.angle, next_end.stage)
    elif needs_moment and model.halt[0] == 0.0:
        return NONE, Hit(NONE, 0.0, 0.0)
    return start.distance if needs_moment or start.distance > 0.0 else 0.0, greatest


@inner
def moment_range(model: Model, origin: Force, direction: Force, own: float, own_usage: float) -> tuple[float, Hit]:
    """The least and the greatest distance along a unit moment that is resisted, from the axial force at `origin`.

    The load lies at the distance `own`. A contour with lobes can resist more than one stretch of the line. The stretch
    given then holds the load exactly if the load passes.
    """
    ends = poles(model)
    # Steels that harden, and differ in their limit or prestrain, carry their greatest tension under some curvature.
    reach = 1.5 if model.limits.several else 1.0 + AIM
    if not 1.5 * ends.compression.n <= origin.n <= ends.tension.n * reach:
        return NONE, Hit(NONE, 0.0, 0.0)
    usage = own_usage if own == 0.0 else 1.0 / cast(model, origin, FIRST).distance
    passes, fails = own_usage < 1.0 - ACCEPT, own_usage > 1.0 + ACCEPT
    best = least = 0.0
    if usage < 1.0 - AIM:
        greatest = leave(model, ends, origin, direction, math.atan2(direction.mz, direction.my), math.nan)
    else:
        far = beyond(model, ends, origin)
        best, best_usage = (own, own_usage) if passes else _least_used(model, origin, direction, usage, far)
        if not best_usage <= 1.0 + ACCEPT:
            missing = math.nan if math.isnan(best_usage) else NONE
            return missing, Hit(missing, 0.0, 0.0)
        if best_usage >= 1.0 - AIM:
            hit = cast(model, along(origin, best, direction), FIRST)
            return best, Hit(best, hit.angle, hit.stage)
        if usage > 1.0 + AIM:
            least = boundary(model, origin, direction, best, own if fails and own < best else 0.0).distance
        greatest = boundary(model, origin, direction, best, far)
    if fails and best < own <= greatest.distance:
        greatest = boundary(model, origin, direction, best, own)
    elif passes and own > greatest.distance:
        greatest = boundary(model, origin, direction, own, beyond(model, ends, origin))
    found, holds = least <= greatest.distance, least <= own <= greatest.distance
    if (passes and not holds) or (fails and (holds or not found)):
        return _by_crossings(model, origin, direction, own, beyond(model, ends, origin), passes, not usage <= 1.0 + AIM)
    return least, greatest
