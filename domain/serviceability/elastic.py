"""Stresses in service: state I, and state II with no concrete in tension."""

import math
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from domain.errors import InputError, NotConvergedError
from domain.guards import POSITIVE, Range, require_within
from domain.kernel.elastic import ELASTIC, solve_elastic
from domain.kernel.records import Array, RecordArray, as_rows, new_records
from domain.prepared import Checkpoint, Prepared, carry_on
from domain.section import Section

MODULUS: Range = (100, 125_000)
"""E_c in MPa, from the softest after creep to a modular ratio of 2."""


class StressPlane(NamedTuple):
    """E_c·ε over the section: centre − ky·z − kz·y, with y and z from the centroid."""

    centre: float
    ky: float
    kz: float
    least: float
    """Over the concrete's outline, as is `greatest`."""
    greatest: float
    at_bar: float
    """The greatest value at a bar; −∞ with no bars."""

    @classmethod
    def level(cls, stress: float) -> "StressPlane":
        return cls(stress, 0.0, 0.0, stress, stress, stress)

    @property
    def slope(self) -> float:
        """Zero where the plane is level but for rounding."""
        level = self.greatest - self.least <= 1e-9 * max(abs(self.greatest), abs(self.least))
        return 0.0 if level else math.hypot(self.ky, self.kz)

    @property
    def direction(self) -> tuple[float, float]:
        """The cosine and sine, from +z toward +y, of the direction in which compression grows."""
        slope = self.slope
        if not slope:
            return 1.0, 0.0
        return (math.copysign(1.0, self.ky), 0.0) if abs(self.kz) < 1e-9 * slope else (self.ky / slope, self.kz / slope)

    @property
    def x(self) -> float | None:
        """From the most compressed fibre to the neutral axis; negative where the whole section is stretched."""
        return -self.least / self.slope if self.slope else None

    def at_bars(self, section: Section) -> Array:
        y, z, _, _ = section.table.T
        values: Array = self.centre - self.ky * z - self.kz * y
        return values


class LoadStresses(NamedTuple):
    cracked: StressPlane | None
    """`None` where no equilibrium was found."""
    uncracked: StressPlane
    cracking_moment: float
    """At the load's N, in its moment's direction. Zero where N alone cracks the section."""


@dataclass(frozen=True, slots=True, eq=False)
class ElasticStresses:
    """Indexing it gives the `LoadStresses` of one load. The arrays hold NaN where no equilibrium was found."""

    modular_ratio: float
    solved: RecordArray
    """As the kernel gives them: `solved["cracked"]["least"]` is that field of `StressPlane` for all loads."""

    @property
    def sigma_c(self) -> Array:
        """The least concrete stress of each load in state II."""
        return np.array(self.solved["sigma_c"], np.float64)

    @property
    def sigma_s(self) -> Array:
        """The greatest bar stress of each load in state II."""
        return np.array(self.solved["sigma_s"], np.float64)

    @property
    def rows(self) -> Array:
        """The fields of both planes and the cracking moment, as columns."""
        return as_rows(self.solved)[:, : 2 * len(StressPlane._fields) + 1]

    def __getitem__(self, index: int) -> LoadStresses:
        second, first, cracking_moment, _, _ = self.solved[index].item()
        cracked = StressPlane._make(second)
        return LoadStresses(None if math.isnan(cracked.centre) else cracked, StressPlane._make(first), cracking_moment)


def _solve(
    prepared: Prepared, loads: Array, modulus: float | None, tensile_strength: float | None, checkpoint: Checkpoint
) -> ElasticStresses:
    ec, fct = float(modulus or prepared.concrete.ecm), float(tensile_strength or prepared.concrete.fctm)
    solved = new_records(len(loads), ELASTIC)
    for part in prepared.chunks(len(loads), checkpoint):
        solve_elastic(prepared.model, ec, fct, loads[part], solved[part])
    return ElasticStresses(prepared.steel.es / ec, solved)


def elastic_stresses(
    section: Section,
    loads: ArrayLike,
    modulus: float | None = None,
    *,
    tensile_strength: float | None = None,
    checkpoint: Checkpoint = carry_on,
) -> ElasticStresses:
    """Solves rows of N, My and Mz with E_c = `modulus` (E_cm by default). Cracking is at f_ctm by default."""
    require_within(modulus or None, POSITIVE, "modulus", optional=True)
    require_within(tensile_strength or None, POSITIVE, "tensile_strength", optional=True)
    return _solve(section.prepared, section.read_loads(loads), modulus, tensile_strength, checkpoint)


def cracking_point(section: Section, n: float, cos: float, sin: float) -> tuple[float, float] | None:
    """The curvature and the moment in the direction (cos, sin) at which state I ends; `None` if N alone ends it."""
    moment = elastic_stresses(section, [(n, cos, sin)])[0].cracking_moment
    if moment == 0:
        return None
    plane = elastic_stresses(section, [(n, moment * cos, moment * sin)])[0].uncracked
    return (plane.ky * cos + plane.kz * sin) / section.concrete.ecm, moment


@dataclass(frozen=True, slots=True)
class CrackedSection:
    """In pure bending about y, with a horizontal neutral axis. Moments and curvatures are magnitudes."""

    x: float
    inertia: float
    concrete_modulus: float
    """I/x"""
    steel_modulus: float
    """I/(d − x), to the outermost bar."""
    limit_moment: float
    """At the first of f_yd in a bar and f_cd in the concrete."""
    governed_by: Literal["steel", "concrete"]
    limit_curvature: float
    limit_sigma_c: float
    limit_rows: list[tuple[float, float, float]]
    """For each level of steel from the top down: its depth below the top, its area and its stress."""


def cracked_section(section: Section, modulus: float | None = None, *, hogging: bool = False) -> CrackedSection:
    section.require_bars()
    if section.is_prestressed:
        message = "With prestress the neutral axis moves with the moment, so there is no one cracked section."
        raise InputError("not_covered", message, "reinforcement")
    held = section.prepared if section.axis_held else replace(section.prepared, restrained=True)
    solved = _solve(held, np.array([(0.0, -1.0 if hogging else 1.0, 0.0)]), modulus, None, carry_on)
    plane, ratio = solved[0].cracked, solved.modular_ratio
    if plane is None:
        raise NotConvergedError("The neutral axis of the cracked section was not found.")
    values = plane.at_bars(section)
    ratios, least = np.full(len(values), ratio), plane.least
    by_steel = section.steel.fyd / (ratio * float(np.abs(values).max()))
    by_concrete = section.concrete.fcd / -plane.least
    if section.is_compound:
        makeup = section.makeup
        ratios = ratio * makeup.moduli / section.steel.es
        by_steel = 1 / float((np.abs(values) * ratios / makeup.design_strengths).max())
        stresses = makeup.concrete_stresses(*plane[:3])
        least = min(own for own, _ in stresses)
        by_concrete = min(one.fcd / -own for (own, _), one in zip(stresses, makeup.concretes, strict=True) if own < 0)
    moment = min(by_steel, by_concrete)
    rows: dict[float, tuple[float, float, float]] = {}
    for bar, value, own_ratio in zip(section.bars, values.tolist(), ratios.tolist(), strict=True):
        depth = round(section.outline.top - bar.z, 6)
        _, area_so_far, _ = rows.get(depth, (depth, 0.0, 0.0))
        rows[depth] = depth, bar.area + area_so_far, own_ratio * value * moment
    return CrackedSection(
        x=-plane.least / abs(plane.ky),
        inertia=1 / abs(plane.ky),
        concrete_modulus=1 / -plane.least,
        steel_modulus=1 / plane.at_bar,
        limit_moment=moment,
        governed_by="steel" if by_steel <= by_concrete else "concrete",
        limit_curvature=moment * abs(plane.ky) * ratio / section.steel.es,
        limit_sigma_c=moment * least,
        limit_rows=sorted(rows.values()),
    )
