"""An ultimate plane in the terms of a hand calculation, in N and mm."""

import math

from domain.kernel.compiler import inner
from domain.kernel.forces import Force, along, from_frame, real_curvature
from domain.kernel.integrator import bar_stress, concrete_force, displaced_stress, resultant
from domain.kernel.model import Model
from domain.kernel.pivots import axis_at, plane_at


class State:
    """The fields of `UltimateState`, in its order. Its strains are the section's, with no prestrain."""

    stage: float
    n: float
    my: float
    mz: float
    angle: float
    eps_centroid: float
    curvature: float
    eps_c: float
    eps_s: float
    d: float
    concrete_n: float
    concrete_my: float
    concrete_mz: float
    tension: float
    arm: float
    block_factor: float


@inner
def describe(model: Model, angle: float, stage: float, state: State) -> None:
    """Fills `state`."""
    axis = axis_at(model, angle)
    plane = plane_at(model, axis, stage)
    up, right = real_curvature(model.frame, axis.cos, axis.sin)
    per_mm = math.sqrt(up * up + right * right)
    concrete = concrete_force(model, plane)
    tension = tension_moment = 0.0
    for bar in model.bars:
        force = max(bar_stress(plane, bar), 0.0) * bar.area
        tension += force
        tension_moment += force * (bar.z * axis.cos + bar.y * axis.sin)
        if model.options.deduct_bar_area:
            concrete = along(concrete, -bar.area * displaced_stress(model, plane, bar), Force(1.0, -bar.z, -bar.y))
    concrete_level = -(concrete.my * axis.cos + concrete.mz * axis.sin) / concrete.n
    state.stage = stage
    state.n, state.my, state.mz = from_frame(model.frame, resultant(model, plane))
    state.angle = math.atan2(right, up)
    state.eps_centroid = plane.strain + plane.curvature * plane.top
    state.curvature = plane.curvature * per_mm
    state.eps_c = plane.strain
    state.eps_s = plane.strain + plane.curvature * axis.d
    state.d = axis.d / per_mm
    state.concrete_n, state.concrete_my, state.concrete_mz = from_frame(model.frame, concrete)
    state.tension = tension
    state.arm = (concrete_level - tension_moment / tension) / per_mm
    state.block_factor = model.block_factor
