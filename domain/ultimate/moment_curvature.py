"""Moment against curvature at constant N, with no concrete in tension."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from domain.errors import InputError, Note
from domain.kernel.curvature import COLUMNS, trace_curvature
from domain.kernel.model import Array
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
        return float(self.points[-1, 0]) / self.first_yield.curvature if self.first_yield else None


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
    if points < 3:
        raise InputError("out_of_range", "Ask for at least 3 points.", "points")
    cos, sin = moment_direction(section, direction)
    model = section.build_model(mean=True) if mean else section.model
    m_rd, _, state = resistance_of(section, model, n, cos, sin)
    rows = np.empty((points, COLUMNS))
    if m_rd is None or state is None or state.curvature * math.cos(state.angle - direction) <= 0:
        return MomentCurvature(rows[:0], None, None, [NO_CURVE])
    along, across = (state.curvature * turn(state.angle - direction) for turn in (math.cos, math.sin))
    knee = trace_curvature(model, (float(n), cos, sin), along, (state.eps_centroid, across, m_rd), rows)
    if not rows[0, 4] >= -(section.concrete.eps_c1 if mean else section.concrete.eps_c) * (1 + 1e-9):
        return MomentCurvature(rows[:0], None, None, [NO_CURVE])
    found = ~np.isnan(rows[:, 1])
    notes = ([] if found.all() else [POINTS_LOST]) + ([NO_YIELD] if knee < 0 else [])
    return MomentCurvature(rows[found], CurvePoint(*rows[knee].tolist()) if knee >= 0 else None, state, notes)
