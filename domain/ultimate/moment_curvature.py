"""Moment against curvature at constant N, with no concrete in tension."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from domain.errors import InputError, Note
from domain.guards import FINITE, require_count, require_within
from domain.kernel.curvature import BENT, moment_at, trace_curvature
from domain.kernel.records import Array, as_rows, new_records
from domain.prepared import Prepared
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
NO_CAMBER = Note(
    "fails_unloaded",
    "The section does not carry its prestress at this N with no moment, so the curve starts from no curvature.",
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
        if self.first_yield is None or self.first_yield.curvature <= 0:
            return None
        return CurvePoint(*self.points[-1].tolist()).curvature / self.first_yield.curvature


def _unloaded_curvature(prepared: Prepared, n: float, cos: float, sin: float) -> float | None:
    """That at which prestress leaves no moment. `None` where the section does not carry N with no moment."""
    at_zero = moment_at(prepared.model, n, cos, sin, 0.0)
    side = -1.0 if at_zero > 0 else 1.0
    m_rd, least, state = resistance_of(prepared, n, side * cos, side * sin)
    if m_rd is None or least or state is None or math.isnan(at_zero):
        return None
    near, far = 0.0, state.curvature * (math.cos(state.angle) * cos + math.sin(state.angle) * sin)
    for _ in range(60):
        middle = (near + far) / 2
        near, far = (middle, far) if side * moment_at(prepared.model, n, cos, sin, middle) < 0 else (near, middle)
    scale = abs(at_zero) + m_rd
    return near if abs(moment_at(prepared.model, n, cos, sin, near)) <= 1e-6 * scale else None


def moment_curvature(
    section: Section, n: float = 0.0, direction: float = 0.0, points: int = 40, *, mean: bool = False
) -> MomentCurvature:
    """From no curvature to the ultimate plane, for a moment at `direction` radians from +My toward +Mz.

    With the design laws it ends on M_Rd. With `mean` it takes (3.14) on f_cm and E_cm, and steel at f_yk.
    A prestressed section starts from its camber under no moment, if it carries that.
    """
    section.require_bars()
    concretes = section.prepared.concretes
    for i, concrete in enumerate(concretes):
        if concrete.law == "rectangular_block" and not mean:
            message = "The block is no stress-strain law. Use parabola_rectangle or bilinear."
            raise InputError("law_not_allowed", message, *(("parts", i - 1) if i else ()), "concrete", "law")
    require_within(n, FINITE, "n")
    require_count(points, (3, math.inf), "points")
    cos, sin = moment_direction(section, direction)
    prepared = replace(section.prepared, mean=True) if mean else section.prepared
    m_rd, _, state = resistance_of(prepared, n, cos, sin)
    curve = new_records(points, BENT)
    rows = as_rows(curve)
    start = _unloaded_curvature(prepared, float(n), cos, sin) if section.is_prestressed else None
    if m_rd is None or state is None or state.curvature * math.cos(state.angle - direction) <= (start or 0):
        return MomentCurvature(rows[:0], None, None, [NO_CURVE])
    turn = state.angle - direction
    ultimate = state.curvature * math.cos(turn), m_rd, state.eps_centroid, state.curvature * math.sin(turn)
    knee = trace_curvature(prepared.model, float(n), cos, sin, start or 0.0, ultimate, curve)
    limit = min(concrete.eps_c1 if mean else concrete.eps_c for concrete in concretes)
    if start is None and not curve["eps_c"][0] >= -limit * (1 + 1e-9):
        return MomentCurvature(rows[:0], None, None, [NO_CURVE])
    found = ~np.isnan(curve["moment"])
    notes = [] if found.all() else [POINTS_LOST]
    if section.is_prestressed and start is None:
        notes.append(NO_CAMBER)
    if knee < 0:
        return MomentCurvature(rows[found], None, state, [*notes, NO_YIELD])
    return MomentCurvature(rows[found], CurvePoint(*rows[knee].tolist()), state, notes)
