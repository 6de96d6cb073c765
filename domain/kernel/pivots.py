"""The one rule for ultimate strain planes: pivots A, B and C of 6.1, Figure 6.1.

A plane is named by the angle in which compression grows and by its stage. Stage 0 is uniform tension, 1 is x = 0, 2 has
both materials at their limits, 3 is balance, 4 is x = h and 5 is uniform compression. Field k runs from k − 1 to k.
"""

import math
from typing import NamedTuple

from domain.kernel.compiler import hot, inner
from domain.kernel.forces import NO_FORCE, Force, along, minus
from domain.kernel.integrator import Plane, resultant
from domain.kernel.limits import corner_depths, to_first_limit, within_flange_limit
from domain.kernel.model import Limits, Model
from domain.kernel.outline import extent, width_at


class Axis(NamedTuple):
    """The section seen along one direction of compression."""

    cos: float
    sin: float
    top: float
    """The level of the extreme fibre."""
    h: float
    d: float
    """The depth of the farthest bar."""
    x_both: float
    """x at stage 2."""
    x_balance: float
    """x at stage 3."""


class Point(NamedTuple):
    """Of the resistance surface."""

    angle: float
    stage: float
    force: Force


class Poles(NamedTuple):
    """The forces at uniform strain."""

    tension: Force
    compression: Force


@inner
def axis_at(model: Model, angle: float) -> Axis:
    return axis_toward(model, math.cos(angle), math.sin(angle))


@inner
def axis_toward(model: Model, cos: float, sin: float) -> Axis:
    limits = model.limits
    bottom, top = extent(model.edges, cos, sin)
    lowest_steel = lowest_place = math.inf
    for bar in model.bars:
        level = bar.z * cos + bar.y * sin
        lowest_place = min(lowest_place, level)
        if bar.area > 0.0:
            lowest_steel = min(lowest_steel, level)
    if limits.several:
        d = top - lowest_place
        x_both, x_balance = corner_depths(model, cos, sin, top)
    else:
        # A design holds places for steel that it may not need. They count only where there is no steel at all.
        d = top - (lowest_steel if lowest_steel < math.inf else lowest_place)
        x_both = d * limits.eps_cu / (limits.eps_cu + limits.eps_ud)
        x_balance = d * limits.eps_cu / (limits.eps_cu + limits.eps_yd)
    return Axis(cos, sin, top, top - bottom, d, max(x_both, 1e-13 * d), x_balance)


@inner
def _figure_6_1(limits: Limits, axis: Axis, stage: float) -> tuple[float, float]:
    """The strain at the extreme fibre and the curvature. With several materials only their ratio, x, is final."""
    eps_c, eps_cu, eps_ud = limits.eps_c, limits.eps_cu, limits.eps_ud
    if stage >= 4.0:
        curvature = (5.0 - stage) * eps_cu / axis.h
        return -eps_c - curvature * (1.0 - eps_c / eps_cu) * axis.h, curvature
    if stage > 3.0:
        return -eps_cu, eps_cu / (axis.x_balance + (stage - 3.0) * (axis.h - axis.x_balance))
    if stage > 2.0:
        return -eps_cu, eps_cu / (axis.x_both + (stage - 2.0) * (axis.x_balance - axis.x_both))
    if eps_ud == math.inf:
        # With no strain limit, fields 1 and 2 shrink to pure tension, which yielding alone reaches.
        return limits.eps_yd, 0.0
    if limits.several:
        # The strain at d that ends field 2 at x_both.
        eps_ud = eps_cu * (axis.d - axis.x_both) / axis.x_both
    strain = (1.0 - stage) * (eps_ud if stage <= 1.0 else eps_cu)
    return strain, (eps_ud - strain) / axis.d


@hot
def plane_at(model: Model, axis: Axis, stage: float) -> Plane:
    strain, curvature = _figure_6_1(model.limits, axis, stage)
    plane = Plane(axis.cos, axis.sin, axis.top, strain, curvature)
    if model.limits.several and (stage > 2.0 or model.limits.eps_ud < math.inf):
        plane = to_first_limit(model, plane, axis.h)
    if model.limits.flanged:
        plane = within_flange_limit(model.limits, plane)
    return plane


@inner
def force_at(model: Model, axis: Axis, stage: float) -> Force:
    """From the model's centre, as are the poles."""
    return minus(resultant(model, plane_at(model, axis, stage)), model.centre)


@inner
def greatest_tension(limits: Limits) -> Plane:
    """The plane of stage 0."""
    return Plane(1.0, 0.0, 1.0, limits.eps_ud if limits.eps_ud < math.inf else limits.eps_yd, 0.0)


@inner
def poles(model: Model) -> Poles:
    compressed = Plane(1.0, 0.0, 1.0, -model.limits.eps_c, 0.0)
    tension, compression = resultant(model, greatest_tension(model.limits)), resultant(model, compressed)
    return Poles(minus(tension, model.centre), minus(compression, model.centre))


@inner
def middle(model: Model) -> Force:
    """The centre for the bars' present areas: zero with no prestress, or else a pure moment between the poles.

    The surface holds all of the line from uniform tension to uniform compression.
    """
    prestrain = 0.0
    for bar in model.bars:
        prestrain = max(prestrain, bar.prestrain)
    if prestrain == 0.0:
        return NO_FORCE
    tension, compression = poles(model)
    tension, compression = along(tension, 1.0, model.centre), along(compression, 1.0, model.centre)
    _, my, mz = along(tension, tension.n / (tension.n - compression.n), minus(compression, tension))
    return Force(0.0, my, mz)


@inner
def narrows(model: Model, angle: float) -> bool:
    """Whether the block must be reduced, 3.1.7(3): the width shrinks right up to the extreme fibre."""
    if not model.options.block_may_narrow:
        return False
    cos, sin = math.cos(angle), math.sin(angle)
    bottom, top = extent(model.edges, cos, sin)
    step = 1e-4 * (top - bottom)
    return width_at(model.edges, cos, sin, top - step) < width_at(model.edges, cos, sin, top - 2.0 * step) * (
        1.0 - 1e-8
    )
