"""Strain planes and the states of bars in an answer."""

import math
from typing import Literal, NotRequired

import domain
from domain.kernel.records import Array
from domain.ultimate.state import Case, UltimateState
from service.wire.base import KN, KNM, PER_M, PERMILLE
from service.wire.basis import permille
from service.wire.remarks import Described


class BarState(Described):
    """One bar under a strain plane."""

    y_mm: float
    """Of its centre."""
    z_mm: float
    """Of its centre."""
    area_mm2: float
    """Its area."""
    eps_permille: float
    """Its strain. A tendon's holds its prestrain."""
    sigma_mpa: float
    """Its stress."""


class State(Described):
    """An ultimate strain plane. Depths are normal to the neutral axis; moments are about the reference point."""

    field: int
    """1: all in tension. 2: steel at ε_ud. 3: concrete crushes, steel yields. 4: steel elastic. 5: all compressed."""
    pivot: Literal["A", "B", "C"]
    """Of Figure 6.1."""
    governed_by: Literal["steel", "concrete"]
    """The material at its limit."""
    ductile: bool
    """Whether the most stretched bar yields."""
    eccentricity_case: Case
    """Small eccentricity means wholly in tension, or compression past the balance point."""
    x_mm: float | None
    """From the most compressed fibre to the neutral axis. Negative in field 1; `null` at uniform strain."""
    d_mm: float
    """From the most compressed fibre to the most stretched bar."""
    xi: float | None
    """x/d."""
    neutral_axis_deg: float
    """The direction in which compression grows, from +z toward +y: 0 in sagging, 90 with the right compressed."""
    eps_c_permille: float
    """At the most compressed fibre."""
    eps_s_permille: float
    """The section's strain at the most stretched bar or tendon, with no prestrain."""
    eps_centroid_permille: float
    """At the gross centroid."""
    curvature_per_m: float
    """Its size."""
    n_kn: float
    """The plane's resultant."""
    my_knm: float
    """The plane's resultant."""
    mz_knm: float
    """The plane's resultant. In restrained bending, the restraint takes it."""
    concrete_force_kn: float
    """The concrete's share of N."""
    concrete_my_knm: float
    """The concrete's share of My."""
    concrete_mz_knm: float
    """The concrete's share of Mz."""
    tension_force_kn: float
    """The force of the stretched bars."""
    lever_arm_mm: float | None
    """Between the concrete's force and that of the stretched bars."""
    block_factor: float
    """0.9 where the block is reduced by 3.1.7(3), or else 1."""
    bars: NotRequired[list[BarState]]
    """With `options.bar_states`."""


def bar_states(section: domain.Section, strains: Array, stresses: Array) -> list[BarState]:
    rows = zip(
        section.bars, section.table[:, 2].tolist(), (strains / PERMILLE).tolist(), stresses.tolist(), strict=True
    )
    return [
        {"y_mm": bar.y, "z_mm": bar.z, "area_mm2": area, "eps_permille": eps, "sigma_mpa": sigma}
        for bar, area, eps, sigma in rows
    ]


def _tidy(value: float) -> float:
    """Drops what is left of the solver's tolerance, so that a force of 0 reads as 0."""
    return (value * 1e6 + 0.5) // 1 / 1e6


def state_json(state: UltimateState, with_bars: domain.Section | None = None) -> State:
    result: State = {
        "field": state.field,
        "pivot": state.pivot,
        "governed_by": state.governed_by,
        "ductile": state.ductile,
        "eccentricity_case": state.case,
        "x_mm": state.x,
        "d_mm": _tidy(state.d),
        "xi": state.xi,
        "neutral_axis_deg": _tidy(math.degrees(state.angle)) if state.angle > 1e-9 - math.pi else 180.0,
        "eps_c_permille": permille(state.eps_c),
        "eps_s_permille": permille(state.eps_s),
        "eps_centroid_permille": state.eps_centroid / PERMILLE,
        "curvature_per_m": state.curvature / PER_M,
        "n_kn": _tidy(state.n / KN),
        "my_knm": _tidy(state.my / KNM),
        "mz_knm": _tidy(state.mz / KNM),
        "concrete_force_kn": _tidy(state.concrete_n / KN),
        "concrete_my_knm": _tidy(state.concrete_my / KNM),
        "concrete_mz_knm": _tidy(state.concrete_mz / KNM),
        "tension_force_kn": _tidy(state.tension / KN),
        "lever_arm_mm": state.lever_arm,
        "block_factor": state.block_factor,
    }
    if with_bars:
        result["bars"] = bar_states(with_bars, *state.at_bars(with_bars))
    return result
