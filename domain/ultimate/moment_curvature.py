"""Moment against curvature at constant N, with no concrete in tension."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from domain.errors import InputError, Note
from domain.guards import FINITE, require_count, require_within
from domain.kernel.curvature import BENT, trace_curvature
from domain.kernel.records import Array, as_rows, new_records
from domain.section import Section
from domain.ultimate.state import UltimateState
from domain.ultimate.verification import moment_direction, resistance_of

NO_CURVE = Note(
    "no_equilibrium", "The section does not carry this N from no curvature up to a moment in this direction: no curve."
)
POINTS_LOST = Note("not_converged", "No equilibrium was found at some curvatures. Those points are left out.")
NO_YIELD = Note(
    "no_yield", "No bar starts to yield in tension along the curve, so there is no first yield or ductility."
)


class CurvePoint(NamedTuple):
    """In N and mm."""

    curvature: float
    """Its component in the moment's direction."""
    moment: float
    eps_centroid: float
    cross_curvature: float
    """Its component at a right angle to that, turned from +My toward +Mz."""
    eps_c: float
    eps_s: float


@dataclass(frozen=True, slots=True, eq=False)
class MomentCurvature:
    points: Array
    """Rows in the order of the fields of `CurvePoint`; none where there is no curve."""
    first_yield: CurvePoint | None
    ultimate: UltimateState | None
    notes: list[Note]

    @property
    def ductility(self) -> float | None:
        """The ultimate curvature over that at first yield."""
        if self.first_yield is None:
            return None
        return CurvePoint(*self.points[-1].tolist()).curvature / self.first_yield.curvature


def moment_curvature(
    section: Section, n: float = 0.0, direction: float = 0.0, points: int = 40, *, mean: bool = False
) -> MomentCurvature:
    """From no curvature to the ultimate plane, for a moment at `direction` radians from +My toward +Mz.

    With the design laws it ends on M_Rd. With `mean` it takes (3.14) on f_cm and E_cm, and steel at f_yk.
    """
    section.require_bars()
    if section.concrete.law == "rectangular_block" and not mean:
        message = "The block is no stress-strain law. Use parabola_rectangle or bilinear."
        raise InputError("law_not_allowed", message, "concrete", "law")
    require_within(n, FINITE, "n")
    require_count(points, (3, math.inf), "points")
    cos, sin = moment_direction(section, direction)
    prepared = replace(section.prepared, mean=True) if mean else section.prepared
    m_rd, _, state = resistance_of(prepared, n, cos, sin)
    curve = new_records(points, BENT)
    rows = as_rows(curve)
    if m_rd is None or state is None or state.curvature * math.cos(state.angle - direction) <= 0:
        return MomentCurvature(rows[:0], None, None, [NO_CURVE])
    turn = state.angle - direction
    ultimate = state.curvature * math.cos(turn), m_rd, state.eps_centroid, state.curvature * math.sin(turn)
    knee = trace_curvature(prepared.model, float(n), cos, sin, ultimate, curve)
    limit = section.concrete.eps_c1 if mean else section.concrete.eps_c
    if not curve["eps_c"][0] >= -limit * (1 + 1e-9):
        return MomentCurvature(rows[:0], None, None, [NO_CURVE])
    found = ~np.isnan(curve["moment"])
    notes = [] if found.all() else [POINTS_LOST]
    if knee < 0:
        return MomentCurvature(rows[found], None, state, [*notes, NO_YIELD])
    return MomentCurvature(rows[found], CurvePoint(*rows[knee].tolist()), state, notes)
