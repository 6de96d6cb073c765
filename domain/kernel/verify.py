"""The loop over loads of a verification."""

import math

from domain.kernel.compiler import entry, inner
from domain.kernel.forces import Force, along, carried, load_at, minus, norm, scaled, to_frame, unit, unit_moment
from domain.kernel.model import Model, Packed, unpack, with_block_factor
from domain.kernel.moments import leave, moment_range
from domain.kernel.notches import clear_of_notches
from domain.kernel.pivots import poles
from domain.kernel.rays import ACCEPT, FIRST, Hit, cast, resist
from domain.kernel.records import Array, Records, dtype_of
from domain.kernel.states import State, describe


class Resistance:
    """At a load's N, in its moment's direction. The moments are negative where there are none, NaN if not found."""

    m_rd: float
    m_least: float
    state: State
    """At M_Rd, or else at the end of the load's ray. Not filled where the ray was not found."""


RESISTANCE = dtype_of(Resistance)


@inner
def compression_cap(model: Model) -> float:
    """The least compression resisted at ±e_0 from the plastic centroid, 6.1(4), as a magnitude."""
    pole = poles(model).compression
    centre, cap = scaled(pole, -1.0 / pole.n), math.inf
    about_y = to_frame(model.frame, Force(0.0, model.options.e0_z, 0.0))
    about_z = to_frame(model.frame, Force(0.0, 0.0, model.options.e0_y))
    for i in range(2 if model.frame.restrained else 4):
        hit, _ = resist(model, along(centre, 1.0 if i % 2 == 0 else -1.0, about_y if i < 2 else about_z))
        if math.isnan(hit.distance):
            return math.nan
        cap = min(cap, hit.distance)
    return cap


@inner
def _judge(model: Model, load: Force) -> tuple[Hit, float]:
    """`resist` for a load about the reference point, made sure of where it says that the load passes."""
    load = carried(model.frame, minus(to_frame(model.frame, load), model.centre))
    hit, block_factor = resist(model, load)
    return clear_of_notches(with_block_factor(model, block_factor), load, hit), block_factor


@inner
def _line_of(model: Model, load: Force) -> tuple[Force, Force]:
    """In the frame: the load's N alone, from the centre; and a moment of 1 Nmm in the load's direction."""
    frame = model.frame
    axial = carried(frame, minus(to_frame(frame, Force(load.n, 0.0, 0.0)), model.centre))
    return axial, carried(frame, to_frame(frame, unit_moment(load)))


@inner
def _resist_moment(model: Model, load: Force, resistance: Resistance) -> float:
    """Fills a load's resistance, and returns its utilisation. That is NaN where either was not found."""
    hit, block_factor = _judge(model, load)
    utilisation = 1.0 / hit.distance
    if math.isnan(utilisation):
        resistance.m_rd = resistance.m_least = math.nan
        return math.nan
    axial, direction = _line_of(model, load)
    if hit.distance == math.inf:
        hit, block_factor = resist(model, direction)
    chosen, per_moment = with_block_factor(model, block_factor), norm(direction)
    own = math.hypot(load.my, load.mz) * per_moment
    least, greatest = moment_range(chosen, axial, unit(direction), own, utilisation)
    resistance.m_rd, resistance.m_least = greatest.distance / per_moment, least / per_moment
    if math.isnan(greatest.distance + least):
        return math.nan
    if greatest.distance >= 0.0:
        hit = greatest
    describe(chosen, hit.angle, hit.stage, resistance.state)
    return utilisation


@entry
def verify_loads(
    packed: Packed, loads: Array, capped: bool, utilisations: Array, resistances: Records[Resistance]
) -> float:
    """Fills each load's utilisation from the centre, with no regard to the cap. Returns the cap if asked, or infinity.

    `resistances` is filled too, unless it is empty.
    """
    model = unpack(packed)
    for i in range(len(loads)):
        if len(resistances) > 0:
            utilisations[i] = _resist_moment(model, load_at(loads, i), resistances[i])
        else:
            hit, _ = _judge(model, load_at(loads, i))
            utilisations[i] = 1.0 / hit.distance
    return compression_cap(model) if capped else math.inf


@entry
def resist_load(packed: Packed, n: float, my: float, mz: float, fields: Array) -> None:
    """Fills the fields of one `Resistance`, for a moment that only names a direction.

    Its own ray is needed only to decide whether the block is reduced, or where N alone is not resisted.
    """
    model, load, resistance = unpack(packed), Force(n, my, mz), fields.view(RESISTANCE)[0]
    axial, direction = _line_of(model, load)
    if model.options.block_may_narrow or not cast(model, axial, FIRST).distance > 1.0 + ACCEPT:
        _resist_moment(model, load, resistance)
        return
    hit = leave(model, poles(model), axial, unit(direction), math.atan2(direction.mz, direction.my), math.nan)
    resistance.m_rd, resistance.m_least = hit.distance / norm(direction), 0.0
    describe(model, hit.angle, hit.stage, resistance.state)
