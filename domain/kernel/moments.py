"""The moments resisted at a given N: where a line of constant N crosses the resistance surface.

A fast solver goes first. Behind it stands a bracketed search on the utilisation itself, so M_Rd and the utilisation
can't disagree.
"""

import math

from domain.kernel.bracket import STEPS, descend, narrow, root_between, spent, valley_between
from domain.kernel.compiler import inner
from domain.kernel.model import RESTRAINED, Force, Model, along, dot, flat, norm, scaled
from domain.kernel.pivots import Point, axis_at, force_at, poles
from domain.kernel.rays import ACCEPT, AIM, ANY, FIRST, Hit, cast, miss_of, newton
from domain.kernel.winding import NOWHERE, nearest_exit

NONE = -1.0
"""In place of a distance: the line does not meet the surface."""


@inner
def _at_axial_force(model: Model, ends: tuple[Force, Force], angle: float, n: float) -> Point:
    axis = axis_at(model, angle)
    stage, force = 3.0, force_at(model, axis, 3.0)
    if force[0] > n:
        search = root_between(3.0, force[0] - n, 5.0, ends[1][0] - n)
    else:
        search = narrow((2.0, 3.0, force[0] - n, 0.0, ends[0][0] - n), force_at(model, axis, 2.0)[0] - n)
    for _ in range(STEPS):
        if abs(force[0] - n) <= 0.1 * AIM * norm(force) or spent(search):
            break
        stage = search[0]
        force = force_at(model, axis, stage)
        search = narrow(search, force[0] - n)
    return angle, stage, force


@inner
def _boundary(model: Model, origin: Force, direction: Force, inside: float, outside: float) -> Hit:
    """Between a distance that is resisted and one that is not."""
    hit = cast(model, along(origin, inside, direction), FIRST)
    distance, excess = inside, 1.0 / hit[0] - 1.0
    search = root_between(inside, excess, outside, 1.0 / cast(model, along(origin, outside, direction), FIRST)[0] - 1.0)
    for _ in range(STEPS):
        if not abs(excess) > AIM or spent(search):
            break
        distance = search[0]
        hit = cast(model, along(origin, distance, direction), FIRST)
        excess = 1.0 / hit[0] - 1.0
        search = narrow(search, excess)
    if abs(excess) <= ACCEPT:
        return distance, hit[1], hit[2]
    outward = math.copysign(1.0, outside - inside)
    angle, stage, force = nearest_exit(model, origin, scaled(direction, outward), outward * distance, NOWHERE)
    return dot(along(force, -1.0, origin), direction), angle, stage


@inner
def _beyond(model: Model, ends: tuple[Force, Force], origin: Force) -> float:
    """A distance from the origin that no resisted moment reaches."""
    edges, reach = model[0], 0.0
    for i in range(len(edges)):
        reach = max(reach, edges[i, 0] ** 2 + edges[i, 1] ** 2)
    return 2.0 * (ends[0][0] - ends[1][0]) * math.sqrt(reach) + norm(origin)


@inner
def leave(model: Model, origin: Force, direction: Force, angle: float, stage: float) -> Hit:
    """From a point inside the surface, along a unit moment. A stage of NaN means that there is no starting point."""
    ends = poles(model)
    if ends[1][0] < origin[0] < ends[0][0]:
        if math.isnan(stage):
            point = _at_axial_force(model, ends, angle, origin[0])
        else:
            point = (angle, stage, force_at(model, axis_at(model, angle), stage))
        if model[2][RESTRAINED] == 0.0:
            point = newton(model, origin, direction, point)
        distance = dot(along(point[2], -1.0, origin), direction)
        if distance > 0.0 and miss_of(flat(model[2], point[2]), origin, direction) <= 10.0 * AIM:
            return distance, point[0], point[1]
    return _boundary(model, origin, direction, 0.0, _beyond(model, ends, origin))


@inner
def _least_used(model: Model, origin: Force, direction: Force, usage: float, far: float) -> tuple[float, float]:
    """A distance that is resisted, or else the least utilised one; and its utilisation."""
    search = valley_between(0.0, far, 0.0, usage)
    before = earlier = math.inf
    while search[4] >= 1.0 - AIM and search[2] - search[1] > 1e-10 * far:
        value = 1.0 / cast(model, along(origin, search[0], direction), ANY)[0]
        if value <= 1.0 + ACCEPT:
            value = 1.0 / cast(model, along(origin, search[0], direction), FIRST)[0]
        if math.isnan(value):
            return math.nan, math.nan
        search = descend(search, value)
        # Once three trials in a row differ by far less than the excess, no valley is left to reach down to 1.
        if 10.0 * (max(value, before, earlier) - search[4]) < search[4] - 1.0:
            break
        before, earlier = value, before
    return search[3], search[4]


@inner
def moment_range(model: Model, origin: Force, direction: Force, own: float, own_usage: float) -> tuple[float, Hit]:
    """The least and the greatest distance along a unit moment that is resisted, from the axial force at `origin`.

    The load lies at the distance `own`. A contour with lobes can resist more than one stretch of the line. The stretch
    given then holds the load exactly if the load passes.
    """
    ends = poles(model)
    if not 1.5 * ends[1][0] <= origin[0] <= ends[0][0] * (1.0 + AIM):
        return NONE, (NONE, 0.0, 0.0)
    usage = own_usage if own == 0.0 else 1.0 / cast(model, origin, FIRST)[0]
    passes, fails = own_usage < 1.0 - ACCEPT, own_usage > 1.0 + ACCEPT
    best = least = 0.0
    if usage < 1.0 - AIM:
        greatest = leave(model, origin, direction, math.atan2(direction[2], direction[1]), math.nan)
    else:
        far = _beyond(model, ends, origin)
        best, best_usage = (own, own_usage) if passes else _least_used(model, origin, direction, usage, far)
        if not best_usage <= 1.0 + ACCEPT:
            missing = math.nan if math.isnan(best_usage) else NONE
            return missing, (missing, 0.0, 0.0)
        if best_usage >= 1.0 - AIM:
            hit = cast(model, along(origin, best, direction), FIRST)
            return best, (best, hit[1], hit[2])
        if usage > 1.0 + AIM:
            least = _boundary(model, origin, direction, best, own if fails and own < best else 0.0)[0]
        greatest = _boundary(model, origin, direction, best, far)
    if fails and best < own <= greatest[0]:
        greatest = _boundary(model, origin, direction, best, own)
    elif passes and own > greatest[0]:
        greatest = _boundary(model, origin, direction, own, _beyond(model, ends, origin))
    return least, greatest
