"""The strain plane that carries a load under the design laws. One within the limits of 6.1 proves that it is resisted.

No stress falls as its strain grows, so the plane minimises a convex energy, and Newton's method with a line search
finds it. That does not hold for the rectangular block, which has a meaning only at the limits.
"""

import math

from domain.kernel.compiler import inner
from domain.kernel.forces import Force, carried, minus, norm, scaled
from domain.kernel.integrator import Plane, resultant
from domain.kernel.limits import material_usage, within_flange_limit
from domain.kernel.model import Model
from domain.kernel.outline import Moments, extent
from domain.kernel.stiffness import Stress, linear_plane, stepped, work

Strain = Stress
"""The same three numbers name a plane of strain."""

_NUDGE = 1e-9


@inner
def _plane_of(strain: Strain) -> Plane:
    curvature = math.sqrt(strain.ky**2 + strain.kz**2)
    if curvature == 0.0:
        return Plane(1.0, 0.0, 0.0, strain.centre, 0.0)
    return Plane(strain.ky / curvature, strain.kz / curvature, 0.0, strain.centre, curvature)


@inner
def _rest(model: Model, load: Force, centre: float, ky: float, kz: float) -> Force:
    """What a plane leaves of a load, which is measured from the model's centre."""
    force = minus(resultant(model, _plane_of(Strain(centre, ky, kz))), model.centre)
    return carried(model.frame, minus(load, force))


@inner
def _tangent(model: Model, load: Force, strain: Strain, rest: Force) -> Moments:
    centre, ky, kz = strain
    a = scaled(minus(rest, _rest(model, load, centre + _NUDGE, ky, kz)), 1.0 / _NUDGE)
    b = scaled(minus(rest, _rest(model, load, centre, ky + _NUDGE, kz)), 1.0 / _NUDGE)
    # Where all has yielded, a trace of stiffness keeps the step finite.
    trace = 1e-3 * norm(load)
    if model.frame.restrained:
        return Moments(a.n + trace, -b.n, 0.0, b.my + trace, 0.0, 1.0)
    c = scaled(minus(rest, _rest(model, load, centre, ky, kz + _NUDGE)), 1.0 / _NUDGE)
    return Moments(a.n + trace, -b.n, -c.n, b.my + trace, c.my, c.mz + trace)


@inner
def _is_within_limits(model: Model, strain: Strain) -> bool:
    cos, sin, _, centre, curvature = _plane_of(strain)
    bottom, top = extent(model.edges, cos, sin)
    plane = Plane(cos, sin, top, centre - curvature * top, curvature)
    if model.limits.flanged and within_flange_limit(model.limits, plane).strain != plane.strain:
        return False
    return material_usage(model, plane, top - bottom) <= 1.0


@inner
def is_carried(model: Model, load: Force) -> bool:
    """Whether a plane within the limits was found for a load. Where none was, the load may still be resisted."""
    strain = Strain(-0.1 * model.limits.eps_c, 0.0, 0.0)
    rest = _rest(model, load, strain.centre, strain.ky, strain.kz)
    for _ in range(40):
        if not norm(rest) > 1e-9 * norm(load):
            return norm(rest) <= 1e-9 * norm(load) and _is_within_limits(model, strain)
        step, before = linear_plane(_tangent(model, load, strain, rest), rest), rest
        share = min(1.0, 0.02 / (abs(step.centre) + abs(step.ky) + abs(step.kz)))
        for _ in range(30):
            trial = stepped(strain, step, share)
            rest = _rest(model, load, trial.centre, trial.ky, trial.kz)
            if not work(rest, step) < -0.5 * work(before, step):
                break
            share *= 0.5
        strain = trial
    return False
