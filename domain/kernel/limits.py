"""The strain limits of 6.1 beyond Figure 6.1: of flanges, and of several materials, where the first reached counts.

A bar's limit holds for its whole strain, prestrain included. Each part has its own Figure 6.1, drawn from its most
compressed fibre to the far face of the section, so that parts of one concrete have the limits of their union.
"""

import math

from domain.kernel.compiler import inner
from domain.kernel.integrator import Plane, strain_at
from domain.kernel.model import Limits, Model, edges_of
from domain.kernel.outline import extent


@inner
def material_usage(model: Model, plane: Plane, h: float) -> float:
    """The greatest strain of a concrete or a bar over its limit. `h` is the section's depth."""
    usage = 0.0
    for part in model.parts:
        _, top = extent(edges_of(model, part), plane.cos, plane.sin)
        concrete, depth_b = part.concrete, plane.top - top
        depth_c = depth_b + (1.0 - concrete.eps_c / concrete.eps_cu) * (h - depth_b)
        usage = max(usage, -(plane.strain + plane.curvature * depth_b) / concrete.eps_cu)
        usage = max(usage, -(plane.strain + plane.curvature * depth_c) / concrete.eps_c)
    for bar in model.bars:
        usage = max(usage, strain_at(plane, bar.y, bar.z) / (bar.steel.eps_ud - bar.prestrain))
    return usage


@inner
def to_first_limit(model: Model, plane: Plane, h: float) -> Plane:
    """The plane with the same neutral axis that reaches one limit and passes none."""
    usage = material_usage(model, plane, h)
    return Plane(plane.cos, plane.sin, plane.top, plane.strain / usage, plane.curvature / usage)


@inner
def within_flange_limit(limits: Limits, plane: Plane) -> Plane:
    """The plane with the same neutral axis under which no flange's mean strain passes ε_c, 6.1(5)."""
    flanges, usage = limits.flanges, 1.0
    for place in (flanges.first, flanges.second, flanges.third, flanges.fourth):
        usage = max(usage, -strain_at(plane, place.y, place.z) / limits.eps_c)
    return Plane(plane.cos, plane.sin, plane.top, plane.strain / usage, plane.curvature / usage)


@inner
def corner_depths(model: Model, cos: float, sin: float, top: float) -> tuple[float, float]:
    """x where the first part is at ε_cu just as the first bar is at ε_ud; and just as the first bar yields.

    Each pair of a part and a bar below its top allows some curvature. The pair that allows the least gives x.
    """
    x_both = x_balance = 0.0
    curvature_both = curvature_balance = math.inf
    for part in model.parts:
        _, part_top = extent(edges_of(model, part), cos, sin)
        eps_cu = part.concrete.eps_cu
        for bar in model.bars:
            distance = part_top - bar.z * cos - bar.y * sin
            if distance <= 0.0:
                continue
            curvature = (eps_cu + bar.steel.eps_ud - bar.prestrain) / distance
            if curvature < curvature_both:
                curvature_both, x_both = curvature, top - part_top + eps_cu / curvature
            curvature = (eps_cu + max(bar.steel.eps_y - bar.prestrain, 0.0)) / distance
            if curvature < curvature_balance:
                curvature_balance, x_balance = curvature, top - part_top + eps_cu / curvature
    return x_both, x_balance
