"""Dimensionless design aids for rectangles: ν–μ curves, and the μ–ω–ξ–ζ table for bending."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from domain.geometry.reinforcement import Layer
from domain.geometry.shapes import Rectangle
from domain.kernel.records import Array
from domain.materials.concrete import Concrete
from domain.materials.steel import Steel
from domain.section import Section
from domain.ultimate.design import design
from domain.ultimate.interaction import curve_of
from domain.ultimate.layouts import BeamLayout

_SIDE = 10_000.0
"""Of the square that stands for every rectangle, in mm."""


def chart_curve(concrete: Concrete, steel: Steel, cover_ratio: float, omega: float, points: int) -> Array:
    """Rows of ν = N/(b·h·f_cd), μ = M/(b·h²·f_cd) and the stage, for sagging.

    ω = A_s,total·f_yd/(b·h·f_cd), with half the steel at `cover_ratio`·h from each face.
    """
    force = _SIDE**2 * concrete.fcd
    layers = [Layer(_SIDE * depth, 1.0) for depth in (cover_ratio, 1 - cover_ratio)]
    section = Section(Rectangle(_SIDE, _SIDE), concrete, steel, layers)
    area = max(omega, 1e-12) * force / steel.fyd / 2
    n, my, _, stage = curve_of(section.prepared.with_areas(np.full(2, area)), 1.0, 0.0, 2 * points).points.T
    sagging_end = int(stage.argmax()) + 1
    return np.column_stack((n / force, my / (force * _SIDE), stage))[:sagging_end]


@dataclass(frozen=True, slots=True)
class TableRow:
    """μ = M/(b·d²·f_cd), ω = A_s·f_yd/(b·d·f_cd), ξ = x/d, ζ = z/d with z from the concrete's force."""

    mu: float
    omega: float
    omega_compression: float
    xi: float
    zeta: float
    eps_c: float
    eps_s: float


def bending_table(
    concrete: Concrete, steel: Steel, cover_ratio: float, mus: Sequence[float], max_xi: float | None
) -> list[TableRow]:
    """A row for each μ that has a solution, with compression steel once ξ would pass `max_xi` (ξ_lim by default)."""
    axis = _SIDE * cover_ratio
    d = _SIDE - axis
    force = _SIDE * d * concrete.fcd
    section = Section(Rectangle(_SIDE, _SIDE), concrete, steel)
    results = design(section, BeamLayout(axis, axis, max_xi=max_xi), [(0.0, mu * force * d, 0.0) for mu in mus])
    rows = []
    for mu, (bottom, top, state, _) in zip(mus, results, strict=True):
        if state and state.xi and bottom is not None and top is not None:
            zeta = (d - _SIDE / 2 - state.concrete_my / state.concrete_n) / d
            rows.append(
                TableRow(
                    mu, bottom * steel.fyd / force, top * steel.fyd / force, state.xi, zeta, state.eps_c, state.eps_s
                )
            )
    return rows
