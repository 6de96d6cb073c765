"""The steps behind the ultimate checks of single loads, in N, mm and MPa."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from domain.geometry.symmetry import Axis
from domain.kernel.records import Array
from domain.member.whole.chords import Chord
from domain.member.whole.shear_torsion import ShearTorsion
from domain.member.whole.space_truss import Plane
from domain.member.whole.ultimate import UltimateLoads
from domain.ultimate import shear_clauses, torsion
from domain.ultimate.second_order import SecondOrder
from domain.ultimate.stretched import Indices
from domain.ultimate.truss import ratio
from domain.ultimate.tube import Tube


class ShearWorking(NamedTuple):
    sense: float
    """1 with the bottom or the left stretched, −1 with the top or the right."""
    v: float
    bw: float
    d: float
    z: float
    asl: float
    rho_l: float
    k: float
    sigma_cp: float
    v_rd_c: float
    v_rd_s: float
    v_rd_max: float
    cot_theta: float
    required: float
    """A_sw/s. Infinite where there is no lever arm, as is `added_tension`."""
    a_l: float
    added_tension: float


class TorsionWorking(NamedTuple):
    tube: Tube
    nu: float
    t_rd_c: float
    t: float
    t_rd_max: float
    cot_theta: float
    required_leg: float
    required_bars: float


class SecondOrderWorking(NamedTuple):
    effects: SecondOrder
    place: int
    """Of the load in the arrays of `effects`."""
    m_0ed: float
    m_2: float
    """Infinite where the member buckles, as is `m_ed`."""
    m_ed: float


class UltimateWorking(NamedTuple):
    bending: list[float]
    """The N, My and Mz that were verified, about the reference point."""
    chord: list[float] | None
    """The same with the tension that shear and torsion add."""
    in_truss: bool
    shear: ShearWorking | None
    shear_y: ShearWorking | None
    torsion: TorsionWorking | None
    second_order: dict[Axis, SecondOrderWorking]


def _growth(found: ShearTorsion, chord: Chord) -> Array:
    return np.where(found.in_truss, chord.growth(found.cot_theta), chord.growth(None))


def _shear(found: ShearTorsion, plane: Plane, chord: Chord, sense: Array, growth: Array) -> Array:
    truss, cot_theta = plane.truss, found.cot_theta
    columns = (
        *(sense, plane.v, truss.bw, truss.d, truss.z, truss.asl),
        *(shear_clauses.rho_l(truss.asl, truss.bw, truss.d), shear_clauses.size_factor(truss.d), truss.sigma_cp),
        *(truss.v_rd_c, plane.v_rd_s(cot_theta), truss.v_rd_max(cot_theta), cot_theta),
        np.where(found.concrete_suffices, 0.0, plane.required(cot_theta)),
        np.where(found.in_truss, chord.shift(truss, cot_theta), truss.d),
        ratio(growth, truss.z),
    )
    return np.column_stack(columns)


def _shears(loads: UltimateLoads, trials: Indices) -> tuple[list[ShearWorking | None], list[ShearWorking | None]]:
    found, webs = loads.shear_torsion, loads.setting.webs
    y, z = found.chords.y, found.chords.z
    along_z, along_y = [list[ShearWorking | None]([None] * len(trials)) for _ in "zy"]
    if found.along_z:
        growth = np.hypot(_growth(found, y), _growth(found, z)) if webs.round else _growth(found, y)
        rows = _shear(found, found.along_z, y, found.trials.sense_y, growth)[trials].tolist()
        served = (found.trials.sense_y * y.m >= 0)[trials].tolist()
        along_z = [ShearWorking(*row) if own else None for row, own in zip(rows, served, strict=True)]
    if found.along_y:
        rows = _shear(found, found.along_y, z, found.trials.sense_z, _growth(found, z))[trials].tolist()
        served = ((found.trials.sense_z * z.m >= 0) & (z.v > 0))[trials].tolist()
        along_y = [ShearWorking(*row) if own else None for row, own in zip(rows, served, strict=True)]
    return along_z, along_y


def _torsions(loads: UltimateLoads, trials: Indices) -> list[TorsionWorking | None]:
    found, section, tube = loads.shear_torsion, loads.setting.section, loads.setting.tube
    if tube is None:
        return [None] * len(trials)
    truss, cot_theta, needed = found.truss, found.cot_theta, ~found.concrete_suffices
    columns = (
        *(truss.t, truss.t_rd_max(cot_theta), cot_theta),
        np.where(needed, truss.required_leg(cot_theta), 0.0),
        np.where(needed, truss.tension(cot_theta) / section.weakest_steel.fyd, 0.0),
    )
    nu, t_rd_c = (
        torsion.nu(section.code, section.weakest_concrete.fck, tube),
        torsion.t_rd_c(section.code, section.weakest_concrete, tube),
    )
    rows = np.column_stack(columns)[trials].tolist()
    return [TorsionWorking(tube, nu, t_rd_c, t, *rest) if t > 0 else None for t, *rest in rows]


def _second_order(loads: UltimateLoads, places: Indices) -> list[dict[Axis, SecondOrderWorking]]:
    workings: list[dict[Axis, SecondOrderWorking]] = [{} for _ in places]
    if loads.slender is None:
        return workings
    compressed = loads.slender.compressed[places]
    for axis, effects in loads.slender.about.items():
        e_i, e_0 = effects.strut.e_i, effects.strut.e_0
        rows = np.column_stack((effects.m_0ed(e_i), effects.m_2(e_i), effects.m_ed(e_i, e_0)))[compressed].tolist()
        for working, place, row in zip(workings, compressed.tolist(), rows, strict=True):
            if place >= 0:
                working[axis] = SecondOrderWorking(effects, place, *row)
    return workings


def workings(loads: UltimateLoads, places: Indices) -> Iterator[UltimateWorking]:
    """Of the loads at these places, each at the face that is the worse for its web, or for its chord."""
    found, count, (dy, dz) = loads.shear_torsion, len(loads.forces), loads.setting.section.reference_offset
    trials = found.worst(count, np.maximum(np.maximum(found.shear, found.torsion), found.struts))[places]
    chord_trials = found.worst(count, found.pulled.utilisation)[places]

    def about_reference(rows: Array) -> list[list[float]]:
        moved: list[list[float]] = (rows + rows[:, :1] * (0.0, dz, dy)).tolist()
        return moved

    pulled = (found.pulled.utilisation[chord_trials] >= 0).tolist()
    columns = (
        about_reference(loads.design_rows[places]),
        [
            row if own else None
            for row, own in zip(about_reference(found.pulled.rows[chord_trials]), pulled, strict=True)
        ],
        found.in_truss[trials].tolist(),
        *_shears(loads, trials),
        _torsions(loads, trials),
        _second_order(loads, places),
    )
    return map(UltimateWorking, *columns)


def finite(value: float) -> float | None:
    return value if math.isfinite(value) else None
