"""The one rule for ultimate strain planes: pivots A, B and C of 6.1, Figure 6.1.

A plane is named by the angle in which compression grows and by its stage. Stage 0 is uniform tension, 1 is x = 0, 2 has
both materials at their limits, 3 is balance, 4 is x = h and 5 is uniform compression. Field k runs from k − 1 to k.
"""

import math

from domain.kernel.compiler import inner
from domain.kernel.integrator import Plane, resultant
from domain.kernel.model import EPS_C, EPS_CU, EPS_UD, ES, FY, NARROWING, Array, Force, Model
from domain.kernel.outline import width_at

Axis = tuple[float, float, float, float, float]
"""cos, sin, the level of the extreme fibre, the depth h of the section, the depth d of the farthest bar."""
Point = tuple[float, float, Force]
"""A point of the surface: angle, stage, force."""


@inner
def axis_at(model: Model, angle: float) -> Axis:
    edges, bars = model[0], model[1]
    cos, sin = math.cos(angle), math.sin(angle)
    top, bottom, steel, place = -math.inf, math.inf, math.inf, math.inf
    for i in range(len(edges)):
        level = edges[i, 1] * cos + edges[i, 0] * sin
        top, bottom = max(top, level), min(bottom, level)
    for i in range(len(bars)):
        level = bars[i, 1] * cos + bars[i, 0] * sin
        place = min(place, level)
        if bars[i, 2] > 0.0:
            steel = min(steel, level)
    # A design holds places for steel that it may not need. They count only where there is no steel at all.
    return cos, sin, top, top - bottom, top - (steel if steel < math.inf else place)


@inner
def pivot_b_depths(k: Array, axis: Axis) -> tuple[float, float, float]:
    """x at stages 2, 3 and 4."""
    h, d, limit = axis[3], axis[4], k[EPS_CU]
    return max(d * limit / (limit + k[EPS_UD]), 1e-13 * d), d * limit / (limit + k[FY] / k[ES]), h


@inner
def plane_at(k: Array, axis: Axis, stage: float) -> Plane:
    cos, sin, top, h, d = axis
    if stage >= 4.0:
        curvature = (5.0 - stage) * k[EPS_CU] / h
        return cos, sin, top, -k[EPS_C] - curvature * (1.0 - k[EPS_C] / k[EPS_CU]) * h, curvature
    if stage > 2.0:
        first, balance, _ = pivot_b_depths(k, axis)
        x = first + (stage - 2.0) * (balance - first) if stage <= 3.0 else balance + (stage - 3.0) * (h - balance)
        return cos, sin, top, -k[EPS_CU], k[EPS_CU] / x
    if k[EPS_UD] == math.inf:
        # With no strain limit, fields 1 and 2 shrink to pure tension, which yielding alone reaches.
        return cos, sin, top, k[FY] / k[ES], 0.0
    strain = (1.0 - stage) * (k[EPS_UD] if stage <= 1.0 else k[EPS_CU])
    return cos, sin, top, strain, (k[EPS_UD] - strain) / d


@inner
def force_at(model: Model, axis: Axis, stage: float) -> Force:
    return resultant(model, plane_at(model[2], axis, stage))


@inner
def poles(model: Model) -> tuple[Force, Force]:
    """The forces at uniform tension and at uniform compression."""
    axis = (1.0, 0.0, 1.0, 1.0, 1.0)
    return force_at(model, axis, 0.0), force_at(model, axis, 5.0)


@inner
def narrows(model: Model, angle: float) -> bool:
    """Whether the block must be reduced, 3.1.7(3): the width shrinks right up to the extreme fibre."""
    if model[2][NARROWING] == 0.0:
        return False
    cos, sin, top, h, _ = axis_at(model, angle)
    return width_at(model[0], cos, sin, top - 1e-4 * h) < width_at(model[0], cos, sin, top - 2e-4 * h) * (1.0 - 1e-8)
