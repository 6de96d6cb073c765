"""Notches in the resistance surface, which a ray can cross on its way to a farther part of it.

The strain limits keep the surface from being convex. Where a ray grazes it, the ray may leave it, enter it again and
leave it for good. A solver finds any one of these crossings, so a load in the notch would seem to pass.
"""

import math

from domain.kernel.carrying import is_carried
from domain.kernel.compiler import inner
from domain.kernel.crossings import last_crossings
from domain.kernel.forces import NO_FORCE, Force, cross, dot, norm, unit
from domain.kernel.model import BLOCK, Model
from domain.kernel.outline import edge_at
from domain.kernel.pivots import Point, axis_at, force_at, poles
from domain.kernel.rays import ACCEPT, NO_HIT, Hit, is_skew, slopes
from domain.kernel.records import Array

_NEAR = 0.6
"""The utilisation from which a load is looked at. The longest notch that was seen took 26 % of its ray."""


@inner
def _grazes(model: Model, load: Force, hit: Hit) -> bool:
    """Whether the ray meets the surface at less than 20°."""
    axis = axis_at(model, hit.angle)
    by_angle, by_stage = slopes(model, axis, Point(hit.angle, hit.stage, force_at(model, axis, hit.stage)), NO_FORCE)
    normal = cross(Force(0.0, 0.0, 1.0) if model.frame.restrained else by_angle, by_stage)
    return not abs(dot(normal, unit(load))) > 0.35 * norm(normal)


@inner
def _is_regular(edges: Array) -> bool:
    """Whether the outline is one convex ring that half a turn leaves as it is, such as a rectangle or a circle."""
    count = len(edges)
    for i in range(count):
        edge, following = edge_at(edges, i), edge_at(edges, (i + 1) % count)
        opposite = edge_at(edges, (i + count // 2) % count)
        turn = (edge.y1 - edge.y0) * (following.z1 - edge.z1) - (edge.z1 - edge.z0) * (following.y1 - edge.y1)
        if turn < -1e-9 or abs(edge.y0 + opposite.y0) + abs(edge.z0 + opposite.z0) > 1e-6:
            return False
    return True


@inner
def _may_be_in_notch(model: Model, load: Force, hit: Hit) -> bool:
    """The search takes as long as a hundred rays, so it is kept to the loads that nothing cheaper clears.

    Random sections show no notch for one steel that neither hardens nor is prestressed, if the neutral axis is not
    skew, or the section is regular with its steel centred. The block has no plane for a load that is inside, so it is
    searched where its notches were seen: on irregular outlines, under much tension, and along a grazing ray.
    """
    area = y = z = prestrain = hardening = 0.0
    for bar in model.bars:
        area, y, z = area + bar.area, y + bar.area * bar.y, z + bar.area * bar.z
        prestrain, hardening = max(prestrain, bar.prestrain), max(hardening, bar.steel.hardening)
    skew = is_skew(model, hit.angle)
    irregular = skew and not _is_regular(model.edges)
    plain = prestrain == 0.0 and hardening == 0.0 and not model.limits.several
    if plain and (not skew or (y * y + z * z < (0.01 * area) ** 2 and not irregular)):
        return False
    for part in model.parts:
        if part.concrete.kind == BLOCK:
            return irregular or load.n * hit.distance > 0.15 * poles(model).tension.n or _grazes(model, load, hit)
    return not is_carried(model, load)


@inner
def clear_of_notches(model: Model, load: Force, hit: Hit) -> Hit:
    """`hit` is where a load's ray meets the surface. For a load in a notch, gives where the ray left it before."""
    if not (1.0 + ACCEPT < hit.distance < 1.0 / _NEAR and _may_be_in_notch(model, load, hit)):
        return hit
    ray = unit(load)
    size = dot(load, ray)
    leaving, entering = last_crossings(model, NO_FORCE, ray, _NEAR * size, size)
    if model.halt[0] != 0.0:
        return NO_HIT
    if math.isnan(leaving.distance) or entering.distance >= leaving.distance:
        return hit
    return Hit(leaving.distance / size, leaving.angle, leaving.stage)
