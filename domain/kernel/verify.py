"""The loop over loads of a verification."""

import math

from domain.kernel.compiler import entry, inner
from domain.kernel.forces import Force, along, carried, load_at, norm, scaled, to_frame, unit, unit_moment
from domain.kernel.model import Model, Packed, unpack, with_block_factor
from domain.kernel.moments import moment_range
from domain.kernel.pivots import poles
from domain.kernel.rays import resist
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
def _resist_moment(model: Model, load: Force, resistance: Resistance) -> float:
    """Fills a load's resistance, and returns its utilisation."""
    frame = model.frame
    hit, block_factor = resist(model, to_frame(frame, load))
    utilisation = 1.0 / hit.distance
    if math.isnan(utilisation):
        resistance.m_rd = resistance.m_least = math.nan
        return math.nan
    direction = carried(frame, to_frame(frame, unit_moment(load)))
    per_moment = norm(direction)
    if hit.distance == math.inf:
        hit, block_factor = resist(model, direction)
    chosen = with_block_factor(model, block_factor)
    axial = carried(frame, to_frame(frame, Force(load.n, 0.0, 0.0)))
    own = math.hypot(load.my, load.mz) * per_moment
    least, greatest = moment_range(chosen, axial, unit(direction), own, utilisation)
    resistance.m_rd, resistance.m_least = greatest.distance / per_moment, least / per_moment
    if greatest.distance >= 0.0:
        hit = greatest
    describe(chosen, hit.angle, hit.stage, resistance.state)
    return utilisation


@entry
def verify_loads(
    packed: Packed, loads: Array, capped: bool, utilisations: Array, resistances: Records[Resistance]
) -> float:
    """Fills each load's utilisation, with no regard to the cap. Returns the cap if asked, or else infinity.

    `resistances` is filled too, unless it is empty.
    """
    model = unpack(packed)
    for i in range(len(loads)):
        if len(resistances) > 0:
            utilisations[i] = _resist_moment(model, load_at(loads, i), resistances[i])
        else:
            hit, _ = resist(model, to_frame(model.frame, load_at(loads, i)))
            utilisations[i] = 1.0 / hit.distance
    return compression_cap(model) if capped else math.inf


@entry
def resist_load(packed: Packed, n: float, my: float, mz: float, fields: Array) -> None:
    """Fills the fields of one `Resistance`. For a single load, arrays would cost a third as much as the solver."""
    _resist_moment(unpack(packed), Force(n, my, mz), fields.view(RESISTANCE)[0])
