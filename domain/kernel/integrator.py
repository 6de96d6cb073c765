"""The one integrator: from a strain plane to N, My and Mz, along the edges of the section (Green's theorem).

A plane is given by the direction (cos, sin) in which compression grows, counted from z toward y; a level `top` along
that direction; the strain there; and the curvature. At depth w below `top` the strain is `strain + curvature·w`. For
the block, `top` must be the most compressed fibre.
"""

import math

from domain.kernel.compiler import inner
from domain.kernel.laws import concrete_stress, steel_stress, stress_moments
from domain.kernel.model import (
    AREA,
    BLOCK,
    DEDUCT,
    EPS_C,
    EPS_CU,
    FRAME_A,
    FRAME_C,
    LAW,
    POWER,
    SHAPE,
    Force,
    Model,
    real_curvature,
)

Plane = tuple[float, float, float, float, float]
"""cos, sin, top, strain, curvature."""


@inner
def concrete_force(model: Model, plane: Plane) -> Force:
    edges, _, k, factor, _ = model
    cos, sin, top, strain, curvature = plane
    if curvature <= 0.0:
        return factor * concrete_stress(k, strain) * k[AREA], 0.0, 0.0
    # The stress is constant down to `flat`, and follows the law from there to `zero`.
    zero = -strain / curvature
    flat_strain = k[EPS_C] if k[LAW] == POWER else k[EPS_CU]
    flat = zero - flat_strain / curvature
    if k[LAW] == BLOCK:
        flat = zero = k[SHAPE] * zero
    level = concrete_stress(k, -flat_strain)
    force = by_depth = by_width = 0.0
    for i in range(len(edges)):
        w0, w1 = top - edges[i, 1] * cos - edges[i, 0] * sin, top - edges[i, 3] * cos - edges[i, 2] * sin
        if w0 == w1 or min(w0, w1) >= zero:
            continue
        v0, v1 = edges[i, 0] * cos - edges[i, 1] * sin, edges[i, 2] * cos - edges[i, 3] * sin
        slope, sign = (v1 - v0) / (w1 - w0), 1.0 if w1 < w0 else -1.0
        for band in range(2):
            start = min(w0, w1) if band == 0 else max(min(w0, w1), flat)
            length = min(max(w0, w1), flat if band == 0 else zero) - start
            if length <= 0.0:
                continue
            if band == 0:
                s0, s1, s2 = level, 0.5 * level, level * (1.0 / 3.0)
            else:
                first = strain + curvature * start
                s0, s1, s2 = stress_moments(k, first, first + curvature * length)
            v, dv, weight = v0 + slope * (start - w0), slope * length, sign * length
            part = v * s0 + dv * s1
            force += weight * part
            by_depth += weight * (start * part + length * (v * s1 + dv * s2))
            by_width += weight * 0.5 * (v * v * s0 + 2.0 * v * dv * s1 + dv * dv * s2)
    factor /= k[FRAME_A] * k[FRAME_C]
    about, across = factor * (by_depth - top * force), -factor * by_width
    return factor * force, about * cos - across * sin, about * sin + across * cos


@inner
def displaced_stress(model: Model, plane: Plane, strain: float, radius: float) -> float:
    """The stress of the concrete that a bar replaces. The block's edge passes over a bar gradually, with no jump."""
    k = model[2]
    if k[LAW] != BLOCK or plane[4] <= 0.0 or plane[3] >= 0.0:
        return model[3] * concrete_stress(k, strain)
    ky, kz = real_curvature(k, plane[4] * plane[0], plane[4] * plane[1])
    inside = ((1.0 - k[SHAPE]) * plane[3] - strain) / (radius * math.hypot(ky, kz))
    inside = min(max(inside, -1.0), 1.0)
    share = 0.5 + (inside * math.sqrt(1.0 - inside * inside) + math.asin(inside)) / math.pi
    return model[3] * share * concrete_stress(k, plane[3])


@inner
def strain_at(plane: Plane, y: float, z: float) -> float:
    return plane[3] + plane[4] * (plane[2] - z * plane[0] - y * plane[1])


@inner
def resultant(model: Model, plane: Plane) -> Force:
    bars, k = model[1], model[2]
    if model[4][0] != 0.0:
        return math.nan, math.nan, math.nan
    n, my, mz = concrete_force(model, plane)
    for i in range(len(bars)):
        strain = strain_at(plane, bars[i, 0], bars[i, 1])
        stress = steel_stress(k, strain)
        if k[DEDUCT] > 0.0:
            stress -= displaced_stress(model, plane, strain, bars[i, 3])
        force = stress * bars[i, 2]
        n += force
        my -= force * bars[i, 1]
        mz -= force * bars[i, 0]
    return n, my, mz
