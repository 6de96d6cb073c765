"""The loop over loads of a verification."""

import math

from domain.kernel.compiler import entry, inner
from domain.kernel.forces import Force, along, carried, load_at, minus, norm, scaled, to_frame, unit, unit_moment
from domain.kernel.model import NARROW_FACTOR, Model, Packed, unpack, with_block_factor
from domain.kernel.moments import moment_range
from domain.kernel.pivots import narrows, poles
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
    hit, block_factor = resist(model, minus(to_frame(frame, load), model.centre))
    utilisation = 1.0 / hit.distance
    if math.isnan(utilisation):
        resistance.m_rd = resistance.m_least = math.nan
        return math.nan
    direction = carried(frame, to_frame(frame, unit_moment(load)))
    per_moment = norm(direction)
    if hit.distance == math.inf:
        hit, block_factor = resist(model, direction)
    axial = carried(frame, minus(to_frame(frame, Force(load.n, 0.0, 0.0)), model.centre))
    own = math.hypot(load.my, load.mz) * per_moment
    factor = block_factor
    for attempt in range(2):
        least, greatest = moment_range(with_block_factor(model, factor), axial, unit(direction), own, utilisation)
        found = greatest.distance >= 0.0
        if attempt == 0 or not (found or utilisation <= 1.0):
            resistance.m_rd, resistance.m_least = greatest.distance / per_moment, least / per_moment
        if not found:
            break
        # Seen from a centre that is not zero, the load may lie toward the other face than M_Rd does.
        at_m_rd = factor
        if attempt == 0 and norm(model.centre) > 0.0:
            at_m_rd = NARROW_FACTOR if narrows(model, greatest.angle) else 1.0
        if at_m_rd == factor or utilisation <= 1.0:
            hit, block_factor, resistance.m_rd = greatest, factor, greatest.distance / per_moment
        if at_m_rd == factor:
            break
        factor = at_m_rd
    describe(with_block_factor(model, block_factor), hit.angle, hit.stage, resistance.state)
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
            hit, _ = resist(model, minus(to_frame(model.frame, load_at(loads, i)), model.centre))
            utilisations[i] = 1.0 / hit.distance
    return compression_cap(model) if capped else math.inf


@entry
def resist_load(packed: Packed, n: float, my: float, mz: float, fields: Array) -> None:
    """Fills the fields of one `Resistance`. For a single load, arrays would cost a third as much as the solver."""
    _resist_moment(unpack(packed), Force(n, my, mz), fields.view(RESISTANCE)[0])
