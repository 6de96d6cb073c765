"""The steel at the two faces of a beam, as a hand calculation finds it. The model holds those two bars alone."""

import math
from typing import NamedTuple

from domain.kernel.bracket import STEPS, narrow, root_between, spent
from domain.kernel.compiler import inner
from domain.kernel.forces import Force
from domain.kernel.integrator import bar_stress, concrete_force, displaced_stress
from domain.kernel.least_steel import BOTTOM, TOP
from domain.kernel.model import Bar, Model
from domain.kernel.pivots import Axis, axis_at, greatest_tension, plane_at

NOT_IN_TENSION = -1.0


class BeamSteel(NamedTuple):
    main: float
    """The area at the stretched face: negative where it is not needed in tension, infinite where no area would do."""
    other: float
    stage: float


@inner
def _about_steel(model: Model, axis: Axis, stage: float, bar: Bar) -> tuple[float, float]:
    """The concrete's force, and its moment about the tension steel, positive when it resists."""
    force = concrete_force(model, plane_at(model, axis, stage))
    return force.n, (force.my + force.n * bar.z) * axis.cos


@inner
def _net_stress(model: Model, axis: Axis, stage: float, bar: Bar) -> float:
    plane = plane_at(model, axis, stage)
    displaced = displaced_stress(model, plane, bar) if model.options.deduct_bar_area else 0.0
    return bar_stress(plane, bar) - displaced


@inner
def _last_stage(axis: Axis, max_xi: float, doubly: bool) -> float:
    """The stage at the greatest x that is allowed."""
    if not doubly:
        x = axis.d * (1.0 - 1e-9)
    elif max_xi > 0.0:
        x = axis.d * max_xi
    else:
        x = axis.x_balance
    if x < axis.x_both:
        return 1.0 + x / (axis.d - x) * (axis.d - axis.x_both) / axis.x_both
    if x > axis.x_balance:
        return 3.0 + (x - axis.x_balance) / (axis.h - axis.x_balance)
    return 3.0 + (x - axis.x_balance) / (axis.x_balance - axis.x_both)


@inner
def is_hogging(model: Model, load: Force) -> bool:
    """Under tension it is the moment about the top steel that counts."""
    if load.n <= 0.0:
        return load.my < 0.0
    return load.my + load.n * model.bars[TOP].z < 0.0


@inner
def beam_steel(model: Model, load: Force, max_xi: float, doubly: bool) -> BeamSteel:
    """By moments about the steel in tension. A `max_xi` of 0 stands for ξ_lim; `doubly` allows compression steel."""
    bottom, top = model.bars[BOTTOM], model.bars[TOP]
    about_bottom, about_top, arm = load.my + load.n * bottom.z, load.my + load.n * top.z, top.z - bottom.z
    if load.n > 0.0 and about_bottom <= 0.0 <= about_top:
        # Tension between the two layers: the lever rule, with both at their greatest stress.
        plane = greatest_tension(model.limits)
        return BeamSteel(
            about_top / (bar_stress(plane, bottom) * arm), -about_bottom / (bar_stress(plane, top) * arm), 0.0
        )
    if is_hogging(model, load):
        stretched, opposite, angle, moment = top, bottom, math.pi, -about_top
    else:
        stretched, opposite, angle, moment = bottom, top, 0.0, about_bottom
    if not moment > 0.0:
        return BeamSteel(NOT_IN_TENSION, 0.0, 0.0)
    bottom.area = top.area = 1.0
    axis = axis_at(model, angle)
    stage, other = _last_stage(axis, max_xi, doubly), 0.0
    n, resisted = _about_steel(model, axis, stage, stretched)
    if resisted < moment:
        stress = _net_stress(model, axis, stage, opposite)
        if not doubly or stress >= 0.0:
            tension = load.n - n + (moment - resisted) / arm
            return BeamSteel(math.inf if tension > 0.0 else NOT_IN_TENSION, 0.0, stage)
        other = (moment - resisted) / (-stress * arm)
        n += other * stress
    else:
        search = root_between(1.0, -moment, stage, resisted - moment)
        for _ in range(STEPS):
            if abs(resisted - moment) <= 1e-13 * moment or spent(search):
                break
            stage = search.trial
            n, resisted = _about_steel(model, axis, stage, stretched)
            search = narrow(search, resisted - moment)
    stress = _net_stress(model, axis, stage, stretched)
    return BeamSteel((load.n - n) / stress if stress > 0.0 else math.inf, other, stage)
