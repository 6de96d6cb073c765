"""Linear sections: state I, and state II with no concrete in tension.

The unknown is the plane of E_c·ε, with E_c the `modulus` of the first part. State II minimises a convex energy, so
Newton's method with a line search finds it wherever it exists. A prestrain plays no part here: it acts as a load.
"""

import math
from typing import NamedTuple

from domain.kernel.compiler import hot, inner
from domain.kernel.forces import Force, dot, minus, norm
from domain.kernel.model import Model, edges_of
from domain.kernel.outline import Moments, moments_below_zero


class Stress(NamedTuple):
    """The plane centre − ky·z − kz·y."""

    centre: float
    ky: float
    kz: float


ALL_COMPRESSED = Stress(-1.0, 0.0, 0.0)
_ALL_STRETCHED = Stress(1.0, 0.0, 0.0)


@inner
def stress_at(plane: Stress, y: float, z: float) -> float:
    return plane.centre - plane.ky * z - plane.kz * y


@inner
def stiffness_under(model: Model, modulus: float, plane: Stress) -> Moments:
    """The moments of the compressed concrete and of the steel, all transformed to `modulus`."""
    a = sz = sy = zz = yz = yy = 0.0
    for part in model.parts:
        own = moments_below_zero(edges_of(model, part), plane.centre, plane.ky, plane.kz)
        weight = part.modular_ratio / (model.frame.a * model.frame.c)
        a, sz, sy = a + own.area * weight, sz + own.sz * weight, sy + own.sy * weight
        zz, yz, yy = zz + own.zz * weight, yz + own.yz * weight, yy + own.yy * weight
    for bar in model.bars:
        y, z, ratio = bar.y, bar.z, bar.steel.es / modulus
        if model.options.deduct_bar_area and stress_at(plane, y, z) < 0.0:
            ratio -= model.parts[int(bar.part)].modular_ratio
        area = bar.area * ratio
        a, sz, sy = a + area, sz + area * z, sy + area * y
        zz, yz, yy = zz + area * z * z, yz + area * y * z, yy + area * y * y
    return Moments(a, sz, 0.0, zz, 0.0, a) if model.frame.restrained else Moments(a, sz, sy, zz, yz, yy)


@inner
def _unbalanced(load: Force, m: Moments, plane: Stress) -> Force:
    """What is left of a load under a plane."""
    n = m.area * plane.centre - m.sz * plane.ky - m.sy * plane.kz
    my = m.zz * plane.ky + m.yz * plane.kz - m.sz * plane.centre
    mz = m.yz * plane.ky + m.yy * plane.kz - m.sy * plane.centre
    return minus(load, Force(n, my, mz))


@inner
def work(force: Force, plane: Stress) -> float:
    return force.n * plane.centre + force.my * plane.ky + force.mz * plane.kz


@hot
def stepped(plane: Stress, step: Stress, share: float) -> Stress:
    return Stress(plane.centre + share * step.centre, plane.ky + share * step.ky, plane.kz + share * step.kz)


@inner
def linear_plane(m: Moments, load: Force) -> Stress:
    """A trace of bending stiffness keeps one bar, or one row, solvable."""
    z, y = m.sz / m.area, m.sy / m.area
    zz, yz, yy = m.zz - m.sz * z + 1e-12 * m.area, m.yz - m.sz * y, m.yy - m.sy * y + 1e-12 * m.area
    my, mz, inverse = load.my + load.n * z, load.mz + load.n * y, 1.0 / (zz * yy - yz * yz)
    ky, kz = (my * yy - mz * yz) * inverse, (mz * zz - my * yz) * inverse
    return Stress(load.n / m.area + ky * z + kz * y, ky, kz)


@inner
def cracked_plane(model: Model, modulus: float, load: Force, uncracked: Stress) -> Stress:
    """For a unit load; NaN where there is no equilibrium."""
    if load.n > 0.0 and len(model.bars) > 0:
        # Where the bars can carry the load alone they do, with the least curvature.
        steel = stiffness_under(model, modulus, _ALL_STRETCHED)
        for trial in (Stress(load.n / steel.area, 0.0, 0.0), linear_plane(steel, load)):
            if norm(_unbalanced(load, stiffness_under(model, modulus, trial), trial)) < 1e-10:
                return trial
    plane, stiffness = uncracked, stiffness_under(model, modulus, uncracked)
    for iteration in range(2000):
        rest = _unbalanced(load, stiffness, plane)
        if dot(rest, rest) < (1e-20 if iteration < 40 else 1e-15):
            return plane
        # Where the bars all but carry the load, the compression zone is a sliver. On a round outline it creeps to its
        # place by about a degree in each step.
        if not stiffness.area > 0.0 or (iteration >= 200 and not dot(rest, rest) < 1e-6):
            break
        step, share = linear_plane(stiffness, rest), 1.0
        for _ in range(60):
            trial = stepped(plane, step, share)
            stiffness = stiffness_under(model, modulus, trial)
            # The first steps are taken whole; later ones only as far as the energy still falls.
            if iteration < 12 or work(_unbalanced(load, stiffness, trial), step) >= -1e-3 * work(rest, step):
                break
            share *= 0.5
        plane = stepped(plane, step, share)
    return Stress(math.nan, math.nan, math.nan)
