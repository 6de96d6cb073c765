"""An ultimate plane in the terms of a hand calculation, in N and mm."""

import math

from domain.kernel.compiler import inner
from domain.kernel.integrator import concrete_force, displaced_stress, resultant, strain_at
from domain.kernel.laws import steel_stress
from domain.kernel.model import DEDUCT, Array, Model, along, from_frame, real_curvature
from domain.kernel.pivots import axis_at, plane_at

COLUMNS = 16


@inner
def describe(model: Model, angle: float, stage: float, row: Array) -> None:
    """Fills a row in the order of the fields of `UltimateState`."""
    bars, k = model[1], model[2]
    axis = axis_at(model, angle)
    plane = plane_at(k, axis, stage)
    cos, sin, top, strain, curvature = plane
    up, right = real_curvature(k, cos, sin)
    per_mm = math.sqrt(up * up + right * right)
    concrete = concrete_force(model, plane)
    tension = tension_level = 0.0
    for i in range(len(bars)):
        y, z, area = bars[i, 0], bars[i, 1], bars[i, 2]
        bar_strain = strain_at(plane, y, z)
        force = max(steel_stress(k, bar_strain), 0.0) * area
        tension += force
        tension_level += force * (z * cos + y * sin)
        if k[DEDUCT] > 0.0:
            concrete = along(concrete, -area * displaced_stress(model, plane, bar_strain, bars[i, 3]), (1.0, -z, -y))
    row[0] = stage
    row[1], row[2], row[3] = from_frame(k, resultant(model, plane))
    row[4] = math.atan2(right, up)
    row[5] = strain + curvature * top
    row[6] = curvature * per_mm
    row[7] = strain
    row[8] = strain + curvature * axis[4]
    row[9] = axis[4] / per_mm
    row[10], row[11], row[12] = from_frame(k, concrete)
    row[13] = tension
    row[14] = (-(concrete[1] * cos + concrete[2] * sin) / concrete[0] - tension_level / tension) / per_mm
    row[15] = model[3]
