"""The least steel. Every answer is found or confirmed by the rays that verify a section.

These functions write areas into the model's bars, so they take a copy. An area is infinite where no steel up to the
area of the concrete would do, and NaN where a solver failed.
"""

import math

from domain.kernel.bracket import STEPS, descend, narrow, root_between, spent, valley_between
from domain.kernel.compiler import entry, inner
from domain.kernel.integrator import concrete_force, displaced_stress, strain_at
from domain.kernel.laws import steel_stress
from domain.kernel.model import AREA, DEDUCT, NARROW_FACTOR, Array, Force, Model, to_frame
from domain.kernel.pivots import Axis, axis_at, narrows, pivot_b_depths, plane_at
from domain.kernel.rays import resist
from domain.kernel.states import describe
from domain.kernel.verify import compression_cap

BOTTOM, TOP, FLOOR_BOTTOM, FLOOR_TOP, CAPPED, STATE = range(6)
"""The columns of a result. A pattern's total is in `BOTTOM`. A floor is compression steel that holds x/d down."""

PATTERN, BEAM, BEAM_SINGLY, ENVELOPE = range(4)
"""What is sized: a pattern; two faces with or without compression steel; two faces for all loads at once."""

_TRACE = 1e-8
"""The share of the concrete's area that stands for no steel, since a ray needs some to start inside the surface."""


@inner
def _reserve(model: Model, mix: Array, total: float, loads: Array, compression: float) -> float:
    """The least factor to failure over the loads, minus 1, with mix[:, 0] + total·mix[:, 1] in the bars.

    A positive `compression` is held against the cap of the minimum eccentricity.
    """
    bars, least = model[1], math.inf
    for i in range(len(bars)):
        bars[i, 2] = mix[i, 0] + total * mix[i, 1]
    for i in range(len(loads)):
        factor = resist(model, to_frame(model[2], loads[i, 0], loads[i, 1], loads[i, 2]))[0][0]
        if math.isnan(factor):
            return math.nan
        least = min(least, factor)
    if compression > 0.0:
        factor = compression_cap(model) / compression
        if not factor >= least:
            least = factor
    return least - 1.0


@inner
def _least_total(model: Model, mix: Array, loads: Array, capped: bool) -> float:
    """The least total that carries the loads. The cap costs four rays, so it joins only once the loads are carried."""
    area = model[2][AREA]
    total, greatest = _TRACE * area, 0.0
    for i in range(len(loads) if capped else 0):
        greatest = max(greatest, -loads[i, 0])
    for phase in range(2 if greatest > 0.0 else 1):
        low, below = total, _reserve(model, mix, total, loads, phase * greatest)
        if below >= 0.0:
            continue
        if math.isnan(below):
            if total > _TRACE * area:
                return math.nan
            below = -1.0
        high, above = low, below
        while above < 0.0:
            if high >= area:
                return math.inf
            low, below = high, above
            high = min(max(2.5 * high, 0.004 * area), area)
            above = _reserve(model, mix, high, loads, phase * greatest)
        search = root_between(low, below, high, above)
        for _ in range(STEPS):
            if not above > 1e-10 or spent(search):
                break
            # Aiming a hair high ends the search on the safe side.
            value = _reserve(model, mix, search[0], loads, phase * greatest)
            if not value < 0.0:
                high, above = search[0], value
            search = narrow(search, value - 5e-11 if value > 1e-10 else value)
        if math.isnan(above):
            return math.nan
        total = high
    return total if total > _TRACE * area else 0.0


@inner
def _total_at(model: Model, mix: Array, share: float, loads: Array, capped: bool) -> float:
    mix[0, 1], mix[1, 1] = 1.0 - share, share
    return _least_total(model, mix, loads, capped)


@inner
def _least_split(model: Model, mix: Array, low: float, high: float, loads: Array, capped: bool) -> tuple[float, float]:
    """The least steel on two faces, above the floors in mix[:, 0]. The top's share lies between `low` and `high`."""
    step, best, least, failed = (high - low) / 8.0, low, math.inf, False
    for i in range(9 if step > 0.0 else 1):
        total = _total_at(model, mix, low + i * step, loads, capped)
        # A split that the solver fails on is passed over: any other that is found has been verified.
        failed = failed or math.isnan(total)
        if total < least:
            best, least = low + i * step, total
        if least == 0.0:
            break
    search = valley_between(max(best - step, low), min(best + step, high), best, least)
    if best == low or best == high:
        search = (best + (1e-5 if best == low else -1e-5), search[1], search[2], best, least)
    while 0.0 < least < math.inf and search[2] - search[1] > 2e-5 * (search[3] == low or search[3] == high) + 1e-7:
        search = descend(search, _total_at(model, mix, search[0], loads, capped))
    if search[4] == math.inf:
        return (math.nan, math.nan) if failed else (math.inf, math.inf)
    return mix[0, 0] + search[4] * (1.0 - search[3]), mix[1, 0] + search[4] * search[3]


@inner
def _about_steel(model: Model, axis: Axis, stage: float, level: float) -> Force:
    """The concrete's force, and its moment about the tension steel at z = level, positive when it resists."""
    n, my, _ = concrete_force(model, plane_at(model[2], axis, stage))
    return n, (my + n * level) * axis[0], 0.0


@inner
def _net_stress(model: Model, axis: Axis, stage: float, bar: int) -> float:
    bars, k = model[1], model[2]
    plane = plane_at(k, axis, stage)
    strain = strain_at(plane, bars[bar, 0], bars[bar, 1])
    displaced = displaced_stress(model, plane, strain, bars[bar, 3]) if k[DEDUCT] > 0.0 else 0.0
    return steel_stress(k, strain) - displaced


@inner
def _bending_design(model: Model, load: Force, face: int, max_xi: float, doubly: bool) -> Force:
    """By moments about the steel in tension on `face`: its area, the other face's area, and the stage.

    The first area is negative where that steel is not needed in tension, and infinite where no area would do.
    """
    bars = model[1]
    bars[0, 2] = bars[1, 2] = 1.0
    axis = axis_at(model, math.pi * face)
    level, arm = bars[face, 1], bars[1, 1] - bars[0, 1]
    moment = (load[1] + load[0] * level) * axis[0]
    first, balance, h = pivot_b_depths(model[2], axis)
    x = axis[4] * (max_xi if doubly else 1.0 - 1e-9) if max_xi > 0.0 or not doubly else balance
    stage = 3.0 + (x - balance) / (h - balance if x > balance else balance - first)
    if x < first:
        stage = 1.0 + x / (axis[4] - x) * (axis[4] - first) / first
    n, resisted, _ = _about_steel(model, axis, stage, level)
    other = 0.0
    if resisted < moment:
        stress = _net_stress(model, axis, stage, 1 - face)
        if not doubly or stress >= 0.0:
            return (math.inf if load[0] - n + (moment - resisted) / arm > 0.0 else -1.0), 0.0, stage
        other = (moment - resisted) / (-stress * arm)
        n += other * stress
    else:
        search = root_between(1.0, -moment, stage, resisted - moment)
        for _ in range(STEPS):
            if abs(resisted - moment) <= 1e-13 * moment or spent(search):
                break
            stage = search[0]
            n, resisted, _ = _about_steel(model, axis, stage, level)
            search = narrow(search, resisted - moment)
    stress = _net_stress(model, axis, stage, face)
    return ((load[0] - n) / stress if stress > 0.0 else math.inf), other, stage


@inner
def _size_beam(model: Model, mix: Array, loads: Array, max_xi: float, doubly: bool, capped: bool, row: Array) -> None:
    bars, k = model[1], model[2]
    load = to_frame(k, loads[0, 0], loads[0, 1], 0.0)
    about_bottom, about_top = load[1] + load[0] * bars[0, 1], load[1] + load[0] * bars[1, 1]
    face = int(load[1] < 0.0 if load[0] <= 0.0 else about_top < 0.0)
    chosen = (model[0], model[1], model[2], NARROW_FACTOR if narrows(model, math.pi * face) else 1.0, model[4])
    if load[0] > 0.0 and about_bottom <= 0.0 <= about_top:
        # Tension between the two layers: the lever rule, with both at their greatest stress.
        face, stage = 0, 0.0
        resistance = steel_stress(k, plane_at(k, axis_at(model, 0.0), 0.0)[3]) * (bars[1, 1] - bars[0, 1])
        main, other = about_top / resistance, -about_bottom / resistance
    elif (about_top < 0.0) if face else (about_bottom > 0.0):
        main, other, stage = _bending_design(chosen, load, face, max_xi, doubly)
    else:
        main, other, stage = -1.0, 0.0, 0.0
    mix[face, 0], mix[1 - face, 0] = main, other
    row[FLOOR_BOTTOM] = row[FLOOR_TOP] = 0.0
    if main + other > k[AREA] and main >= 0.0:
        row[BOTTOM] = row[TOP] = math.inf
        return
    if main >= 0.0 and main + other > 0.0:
        row[FLOOR_TOP - face] = other if stage > 0.0 else 0.0
        if abs(_reserve(model, mix, 0.0, loads, -load[0] if capped else 0.0)) < 1e-8:
            row[BOTTOM], row[TOP], row[CAPPED] = mix[0, 0], mix[1, 0], 0.0
            describe(chosen, math.pi * face, stage, row[STATE:])
            return
    mix[0, 0], mix[1, 0] = row[FLOOR_BOTTOM], row[FLOOR_TOP]
    either = doubly or load[0] > 0.0
    row[BOTTOM], row[TOP] = _least_split(model, mix, 0.0 if either else face, 1.0 if either else face, loads, capped)


@entry
def size_steel(model: Model, mix: Array, loads: Array, what: int, a: float, b: float, capped: bool, out: Array) -> None:
    """Fills a row of `out` for each load, or one row for all loads where `out` has no more.

    `mix` holds a floor and a share for each bar. For a beam, `a` is the greatest x/d (0 for ξ_lim); for its envelope,
    the top's share lies between `a` and `b`.
    """
    for i in range(len(out)):
        own, row = loads[i : i + 1] if len(out) > 1 else loads[0:], out[i]
        row[STATE] = math.nan
        if what == PATTERN:
            row[BOTTOM], row[TOP] = _least_total(model, mix, own, capped), 0.0
        elif what == ENVELOPE:
            row[BOTTOM], row[TOP] = _least_split(model, mix, a, b, own, capped)
        else:
            _size_beam(model, mix, own, a, what == BEAM, capped, row)
        total = row[BOTTOM] + row[TOP]
        if not total < math.inf or not math.isnan(row[STATE]):
            continue
        if what != PATTERN:
            mix[0, 0] = mix[1, 0] = 0.0
            mix[0, 1], mix[1, 1] = (row[BOTTOM] / total, row[TOP] / total) if total > 0.0 else (0.5, 0.5)
        reserve = _reserve(model, mix, max(total, _TRACE * model[2][AREA]), own, 0.0)
        row[CAPPED] = capped and total > 0.0 and reserve > 1e-6
        hit, factor = resist(model, to_frame(model[2], own[0, 0], own[0, 1], own[0, 2]))
        if hit[0] < math.inf:
            describe((model[0], model[1], model[2], factor, model[4]), hit[1], hit[2], row[STATE:])
