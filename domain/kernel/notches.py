"""Notches in the resistance surface, which a ray can cross on its way to a farther part of it.

The strain limits keep the surface from being convex. Where a ray grazes it, the ray may leave it, enter it again and
leave it for good. A solver finds any one of these crossings, so a load in the notch would seem to pass.
"""

import math

from domain.kernel.compiler import inner
from domain.kernel.crossings import last_crossings
from domain.kernel.forces import NO_FORCE, Force, cross, dot, norm, unit
from domain.kernel.model import Model
from domain.kernel.pivots import Point, axis_at, force_at, poles
from domain.kernel.rays import ACCEPT, NO_HIT, Hit, is_skew, slopes

_NEAR = 0.75
"""The utilisation from which a load is looked at. The longest notch that was seen took 23 % of its ray."""


@inner
def _grazes(model: Model, load: Force, hit: Hit) -> bool:
    """Whether the ray meets the surface at less than 20°."""
    axis = axis_at(model, hit.angle)
    by_angle, by_stage = slopes(model, axis, Point(hit.angle, hit.stage, force_at(model, axis, hit.stage)), NO_FORCE)
    normal = cross(Force(0.0, 0.0, 1.0) if model.frame.restrained else by_angle, by_stage)
    return not abs(dot(normal, unit(load))) > 0.35 * norm(normal)


@inner
def _may_be_notched(model: Model, load: Force, hit: Hit) -> bool:
    """The search takes as long as some hundred rays, so it is kept to where notches are found on random sections.

    They come with steel that is off centre, hardens or is prestressed; and under much tension or along a grazing ray.
    """
    area = y = z = prestrain = hardening = 0.0
    for bar in model.bars:
        area, y, z = area + bar.area, y + bar.area * bar.y, z + bar.area * bar.z
        prestrain, hardening = max(prestrain, bar.prestrain), max(hardening, bar.steel.hardening)
    plain = prestrain == 0.0 and hardening == 0.0 and not model.limits.several
    if plain and (y * y + z * z < (0.01 * area) ** 2 or not is_skew(model, hit.angle)):
        return False
    return load.n * hit.distance > 0.15 * poles(model).tension.n or _grazes(model, load, hit)


@inner
def clear_of_notches(model: Model, load: Force, hit: Hit) -> Hit:
    """`hit` is where a load's ray meets the surface. For a load in a notch, gives where the ray left it before."""
    if not (1.0 + ACCEPT < hit.distance < 1.0 / _NEAR and _may_be_notched(model, load, hit)):
        return hit
    ray = unit(load)
    size = dot(load, ray)
    leaving, entering = last_crossings(model, NO_FORCE, ray, _NEAR * size, size)
    if model.halt[0] != 0.0:
        return NO_HIT
    if math.isnan(leaving.distance) or entering.distance >= leaving.distance:
        return hit
    return Hit(leaving.distance / size, leaving.angle, leaving.stage)
