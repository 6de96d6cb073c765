"""From a section that fails under N and M: the steel, and its place, that could carry them.

More steel adds its force at the failure plane, and that moves the surface of resistance along its normal. The
resistance grows ever more slowly with the steel, so this straight line is a hopeful estimate.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from domain.assembly import stresses
from domain.kernel.records import Array
from domain.member.cage.knapsack import Condition
from domain.member.cage.lessons.tried import Tried
from domain.member.whole.over_loads import utilisations
from domain.prepared import Prepared, carry_on
from domain.ultimate.verification import verify_prepared


class Slope(NamedTuple):
    work: Array
    """What each option adds to the utilisation that is allowed."""
    moved_out: Array
    """The same, from the longer lever arms inside thinner links."""


def gradient(function: Callable[[Array], Array], row: Array, prepared: Prepared) -> Array:
    """By N, My and Mz, of a function that grows in step with the load."""
    arms = np.array((1.0, 0.3 * prepared.outline.height, 0.3 * prepared.outline.width))
    steps = np.diag(2e-3 * np.abs(row / arms).max() * arms)[: 2 if prepared.restrained else 3]
    above, below = function(np.vstack((row + steps, row - steps))).reshape(2, -1)
    found = np.zeros(3)
    with np.errstate(invalid="ignore", divide="ignore"):
        found[: len(steps)] = (above - below) / (2 * steps.diagonal())
    return found


def slope_of(tried: Tried, normal: Array, stress: Array, about: tuple[float, float] = (0.0, 0.0)) -> Slope:
    """From the stress of every bar of the space, and the gradient of the utilisation."""
    space = tried.space
    force = space.bar_area * stress
    work = space.total(
        force * (normal[0] - normal[1] * (space.bar_z - about[1]) - normal[2] * (space.bar_y - about[0]))
    )
    per_mm = tried.sum(space.total(np.abs(force))) * float(np.abs(normal[1:]).sum())
    return Slope(work, 1.2 * per_mm * tried.further_out)


def ultimate_slope(tried: Tried, prepared: Prepared, row: Array, used: float, *, capped: bool) -> Slope | None:
    """`None` where the solver gives no plane."""
    if not 0 < used < np.inf:
        return None
    space, on_surface = tried.space, verify_prepared(prepared, row[None] / used, minimum_eccentricity=False)
    if capped and on_surface.utilisation[0] < 1 - 1e-4 and row[0] < 0:
        return Slope(space.area * prepared.steel.fyd * used / -row[0], 0.002 * tried.further_out)
    state, normal = on_surface.states[0], gradient(lambda rows: utilisations(prepared, rows, carry_on), row, prepared)
    if not np.isfinite([*normal, state.angle, state.curvature]).all() or normal @ row <= 0:
        return None
    levels = space.bar_z * np.cos(state.angle) + space.bar_y * np.sin(state.angle)
    strains = np.clip(state.eps_centroid - state.curvature * levels, state.eps_c, max(state.eps_s, 0.0))
    return slope_of(tried, normal * used / (normal @ row), stresses(prepared.concrete, prepared.steel, strains)[1])


def more_steel(tried: Tried, name: str) -> Condition:
    """Where there is no slope: some part has more steel, or steel further out."""
    space = tried.space
    measures = (space.area, space.total(space.bar_area * space.bar_z**2), space.total(space.bar_area * space.bar_y**2))
    return tried.one_of(name, tried.further_out > 0, *(tried.change(measure) > 1e-6 for measure in measures))


def bending_lesson(
    tried: Tried, prepared: Prepared, row: Array, used: float, *, capped: bool, relief: Array | float = 0.0
) -> Condition:
    """`relief` is what each option may take off the utilisation by easing the load itself."""
    slope = ultimate_slope(tried, prepared, row, used, capped=capped)
    if slope is None:
        return more_steel(tried, "bending")
    return tried.estimate("bending", slope.work, used - 1, slope.moved_out + relief)
