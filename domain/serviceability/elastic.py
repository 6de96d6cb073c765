"""Stresses in service: state I, and state II with no concrete in tension."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from domain.errors import NotConvergedError
from domain.kernel.elastic import CRACKED, CRACKING_MOMENT, PLANE_COLUMNS, UNCRACKED, solve_elastic
from domain.kernel.model import Array
from domain.section import Checkpoint, Section, carry_on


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
        values: Array = self.centre - self.ky * section.table[:, 1] - self.kz * section.table[:, 0]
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
    rows: Array

    @property
    def sigma_c(self) -> Array:
        """The least concrete stress of each load in state II."""
        return np.minimum(self.rows[:, CRACKED + 3], 0.0)

    @property
    def sigma_s(self) -> Array:
        """The greatest bar stress of each load in state II."""
        return self.modular_ratio * self.rows[:, CRACKED + 5]

    def __getitem__(self, index: int) -> LoadStresses:
        row = self.rows[index].tolist()
        cracked = None if math.isnan(row[CRACKED]) else StressPlane(*row[CRACKED : CRACKED + PLANE_COLUMNS])
        return LoadStresses(cracked, StressPlane(*row[UNCRACKED : UNCRACKED + PLANE_COLUMNS]), row[CRACKING_MOMENT])


def elastic_stresses(
    section: Section,
    loads: ArrayLike,
    modulus: float | None = None,
    *,
    tensile_strength: float | None = None,
    checkpoint: Checkpoint = carry_on,
) -> ElasticStresses:
    """Solves rows of N, My and Mz with E_c = `modulus` (E_cm by default). Cracking is at f_ctm by default."""
    table = section.read_loads(loads)
    ratio = section.steel.es / (modulus or section.concrete.ecm)
    rows = np.empty((len(table), CRACKING_MOMENT + 1))
    for part in section.chunks(len(table), checkpoint):
        solve_elastic(section.model, ratio, float(tensile_strength or section.concrete.fctm), table[part], rows[part])
    return ElasticStresses(ratio, rows)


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
    held = section if section.axis_held else section.with_bars(section.reinforcement, restrained=True)
    solved = elastic_stresses(held, [(0.0, -1.0 if hogging else 1.0, 0.0)], modulus)
    plane, ratio = solved[0].cracked, solved.modular_ratio
    if plane is None:
        raise NotConvergedError("The neutral axis of the cracked section was not found.")
    values = plane.at_bars(section)
    by_steel = section.steel.fyd / (ratio * float(np.abs(values).max()))
    by_concrete = section.concrete.fcd / -plane.least
    moment = min(by_steel, by_concrete)
    rows: dict[float, tuple[float, float, float]] = {}
    for bar, value in zip(section.bars, values.tolist(), strict=True):
        depth = round(section.outline.top - bar.z, 6)
        rows[depth] = depth, bar.area + rows.get(depth, (0.0, 0.0, 0.0))[1], ratio * value * moment
    return CrackedSection(
        x=-plane.least / abs(plane.ky),
        inertia=1 / abs(plane.ky),
        concrete_modulus=1 / -plane.least,
        steel_modulus=1 / plane.at_bar,
        limit_moment=moment,
        governed_by="steel" if by_steel <= by_concrete else "concrete",
        limit_curvature=moment * abs(plane.ky) * ratio / section.steel.es,
        limit_sigma_c=moment * plane.least,
        limit_rows=sorted(rows.values()),
    )
