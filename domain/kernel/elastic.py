"""The loop over loads in service: the stresses of states I and II, and the cracking moment."""

import math

from domain.kernel.compiler import entry, inner
from domain.kernel.forces import (
    NO_FORCE,
    Force,
    along,
    carried,
    dot,
    load_at,
    minus,
    real_curvature,
    to_frame,
    unit,
    unit_moment,
)
from domain.kernel.model import Model, Packed, edges_of, unpack
from domain.kernel.outline import edge_at
from domain.kernel.records import Array, Records, dtype_of
from domain.kernel.stiffness import ALL_COMPRESSED, Stress, cracked_plane, linear_plane, stiffness_under, stress_at


class PlaneValues:
    """The fields of `StressPlane`, in its order: E_c·ε, with the modulus of the first part and no prestrain."""

    centre: float
    ky: float
    kz: float
    least: float
    greatest: float
    at_bar: float


class Elastic:
    """What belongs to state II is NaN where no equilibrium was found."""

    cracked: PlaneValues
    uncracked: PlaneValues
    cracking_moment: float
    """At the load's N, in its moment's direction."""
    sigma_c: float
    """The least stress of any concrete in state II."""
    sigma_s: float
    """The greatest stress of any bar in state II."""


ELASTIC = dtype_of(Elastic)


@inner
def _write(model: Model, modulus: float, plane: Stress, size: float, values: PlaneValues) -> tuple[float, float]:
    """Fills the values of `size` times a plane. Returns the least stress in concrete and the greatest in steel."""
    plane = Stress(plane.centre * size, plane.ky * size, plane.kz * size)
    values.centre = plane.centre
    values.ky, values.kz = real_curvature(model.frame, plane.ky, plane.kz)
    if math.isnan(plane.centre):
        values.least = values.greatest = values.at_bar = math.nan
        return math.nan, math.nan
    least, greatest, at_bar, sigma_c, sigma_s = math.inf, -math.inf, -math.inf, 0.0, -math.inf
    for part in model.parts:
        edges, least_in_part = edges_of(model, part), math.inf
        for i in range(len(edges)):
            edge = edge_at(edges, i)
            value = stress_at(plane, edge.y0, edge.z0)
            least_in_part, greatest = min(least_in_part, value), max(greatest, value)
        least, sigma_c = min(least, least_in_part), min(sigma_c, part.modular_ratio * least_in_part)
    for bar in model.bars:
        value = stress_at(plane, bar.y, bar.z)
        at_bar = max(at_bar, value)
        sigma_s = max(sigma_s, bar.steel.es / modulus * value + bar.steel.es * bar.prestrain)
    values.least, values.greatest, values.at_bar = least, greatest, at_bar
    return sigma_c, sigma_s


@inner
def _cracking_moment(model: Model, tensile_strength: float, axial: Stress, bending: Stress, prestressed: bool) -> float:
    """The factor on `bending` at which the first corner cracks; 0 where one does under `axial` alone.

    A corner that prestress cracks counts only if no such factor relieves it before another corner cracks.
    """
    moment, relieved, first = math.inf, 0.0, model.parts[0].concrete
    for part in model.parts:
        edges = edges_of(model, part)
        limit = tensile_strength * (part.concrete.fct / first.fct) / part.modular_ratio
        for i in range(len(edges)):
            edge = edge_at(edges, i)
            room, per_moment = limit - stress_at(axial, edge.y0, edge.z0), stress_at(bending, edge.y0, edge.z0)
            if room <= 0.0:
                if not (prestressed and per_moment < 0.0):
                    return 0.0
                relieved = max(relieved, room / per_moment)
            if per_moment > 0.0:
                moment = min(moment, room / per_moment)
    return moment if moment >= relieved else 0.0


@entry
def solve_elastic(
    packed: Packed, modulus: float, tensile_strength: float, loads: Array, results: Records[Elastic]
) -> None:
    """Fills a result for each load. The modulus and strength are the first part's; the others change in proportion."""
    model = unpack(packed)
    frame, whole = model.frame, stiffness_under(model, modulus, ALL_COMPRESSED)
    prestress = NO_FORCE
    for bar in model.bars:
        prestress = along(prestress, bar.area * bar.steel.es * bar.prestrain, Force(1.0, -bar.z, -bar.y))
    for i in range(len(loads)):
        given, result = load_at(loads, i), results[i]
        load = carried(frame, minus(to_frame(frame, given), prestress))
        cracked = uncracked = Stress(0.0, 0.0, 0.0)
        size = 0.0
        if load.n != 0.0 or load.my != 0.0 or load.mz != 0.0:
            ray = unit(load)
            size, uncracked = dot(load, ray), linear_plane(whole, ray)
            cracked = cracked_plane(model, modulus, ray, uncracked)
        result.sigma_c, result.sigma_s = _write(model, modulus, cracked, size, result.cracked)
        _write(model, modulus, uncracked, size, result.uncracked)
        axial = linear_plane(whole, carried(frame, minus(to_frame(frame, Force(given.n, 0.0, 0.0)), prestress)))
        bending = linear_plane(whole, carried(frame, to_frame(frame, unit_moment(given))))
        result.cracking_moment = _cracking_moment(model, tensile_strength, axial, bending, prestress.n > 0.0)
