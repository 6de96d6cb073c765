"""The one integrator: from a strain plane to N, My and Mz, along the edges of the section (Green's theorem)."""

import math
from typing import NamedTuple

from domain.kernel.compiler import hot, inner
from domain.kernel.forces import NO_FORCE, UNKNOWN_FORCE, Force, along, real_curvature
from domain.kernel.laws import concrete_stress, steel_stress, stress_moments
from domain.kernel.model import BLOCK, POWER, Bar, ConcreteLaw, Model, Part, edges_of
from domain.kernel.outline import edge_at
from domain.kernel.records import Array


class Plane(NamedTuple):
    """At the depth w below `top` the strain is `strain + curvature·w`."""

    cos: float
    """Of the direction in which compression grows, counted from z toward y."""
    sin: float
    top: float
    """A level along that direction. For the block it must be the section's most compressed fibre."""
    strain: float
    curvature: float


@inner
def depth_of(plane: Plane, y: float, z: float) -> float:
    return plane.top - z * plane.cos - y * plane.sin


@inner
def strain_at(plane: Plane, y: float, z: float) -> float:
    return plane.strain + plane.curvature * depth_of(plane, y, z)


@hot
def _bent_part(edges: Array, concrete: ConcreteLaw, plane: Plane) -> Force:
    """The force of one concrete under a plane with curvature, with areas as they are in the frame.

    Its moments are about the neutral axis's direction and across it. On an edge, w is the depth and v the place across.
    """
    cos, sin, top, strain, curvature = plane
    # The stress is constant down to the depth `flat`, and follows the law from there to the depth `zero`.
    zero = -strain / curvature
    if concrete.kind == POWER:
        flat, level = zero - concrete.eps_c / curvature, -concrete.fc
    elif concrete.kind == BLOCK:
        zero *= concrete.block_lambda
        flat, level = zero, -concrete.fc
    else:
        flat, level = zero - concrete.eps_cu / curvature, concrete_stress(concrete, -concrete.eps_cu)
    force = by_depth = by_width = 0.0
    for i in range(len(edges)):
        y0, z0, y1, z1 = edge_at(edges, i)
        w0, w1 = depth_of(plane, y0, z0), depth_of(plane, y1, z1)
        if w0 == w1 or min(w0, w1) >= zero:
            continue
        v0, v1 = y0 * cos - z0 * sin, y1 * cos - z1 * sin
        slope, sign = (v1 - v0) / (w1 - w0), 1.0 if w1 < w0 else -1.0
        for band in range(2):
            constant = band == 0
            start = min(w0, w1) if constant else max(min(w0, w1), flat)
            length = min(max(w0, w1), flat if constant else zero) - start
            if length <= 0.0:
                continue
            if constant:
                s0, s1, s2 = level, 0.5 * level, level * (1.0 / 3.0)
            else:
                first = strain + curvature * start
                s0, s1, s2 = stress_moments(concrete, first, first + curvature * length)
            v, dv, weight = v0 + slope * (start - w0), slope * length, sign * length
            strip = v * s0 + dv * s1
            force += weight * strip
            by_depth += weight * (start * strip + length * (v * s1 + dv * s2))
            by_width += weight * 0.5 * (v * v * s0 + 2.0 * v * dv * s1 + dv * dv * s2)
    return Force(force, by_depth - top * force, -by_width)


@inner
def _factor_on(part: Part, block_factor: float) -> float:
    return block_factor if part.concrete.kind == BLOCK else 1.0


@inner
def concrete_force(model: Model, plane: Plane) -> Force:
    """Of all parts, with the bars' area not deducted."""
    total = NO_FORCE
    if plane.curvature <= 0.0:
        for part in model.parts:
            force = _factor_on(part, model.block_factor) * concrete_stress(part.concrete, plane.strain) * part.area
            total = along(total, force, Force(1.0, -part.z, -part.y))
        return total
    for part in model.parts:
        factor = _factor_on(part, model.block_factor) / (model.frame.a * model.frame.c)
        total = along(total, factor, _bent_part(edges_of(model, part), part.concrete, plane))
    n, about, across = total
    return Force(n, about * plane.cos - across * plane.sin, about * plane.sin + across * plane.cos)


@inner
def displaced_stress(model: Model, plane: Plane, bar: Bar) -> float:
    """The stress of the concrete that a bar replaces. The block's edge passes over a bar gradually, with no jump."""
    part, strain = model.parts[int(bar.part)], strain_at(plane, bar.y, bar.z)
    concrete, factor = part.concrete, _factor_on(part, model.block_factor)
    if concrete.kind != BLOCK or plane.curvature <= 0.0 or plane.strain >= 0.0:
        return factor * concrete_stress(concrete, strain)
    ky, kz = real_curvature(model.frame, plane.curvature * plane.cos, plane.curvature * plane.sin)
    inside = ((1.0 - concrete.block_lambda) * plane.strain - strain) / (bar.radius * math.hypot(ky, kz))
    inside = min(max(inside, -1.0), 1.0)
    share = 0.5 + (inside * math.sqrt(1.0 - inside * inside) + math.asin(inside)) / math.pi
    return factor * share * concrete_stress(concrete, plane.strain)


@inner
def bar_stress(plane: Plane, bar: Bar) -> float:
    return steel_stress(bar.steel, strain_at(plane, bar.y, bar.z) + bar.prestrain)


@inner
def resultant(model: Model, plane: Plane) -> Force:
    if model.halt[0] != 0.0:
        return UNKNOWN_FORCE
    total = concrete_force(model, plane)
    for bar in model.bars:
        total = along(total, bar_stress(plane, bar) * bar.area, Force(1.0, -bar.z, -bar.y))
    if model.options.deduct_bar_area:
        for bar in model.bars:
            total = along(total, -displaced_stress(model, plane, bar) * bar.area, Force(1.0, -bar.z, -bar.y))
    return total
