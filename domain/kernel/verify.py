"""The loop over loads of a verification."""

import math

from domain.kernel.compiler import entry, inner
from domain.kernel.model import E0_Y, E0_Z, RESTRAINED, Array, Model, along, flat, norm, scaled, to_frame, unit
from domain.kernel.moments import moment_range
from domain.kernel.pivots import poles
from domain.kernel.rays import resist
from domain.kernel.states import describe

UTILISATION, M_RD, M_LEAST, STATE = range(4)
"""The columns of a result. From `STATE` on it is a row of `describe`."""

RAY, FULL = 0, 1
"""How much is wanted: the utilisation alone, or the moments and the state too."""


@inner
def compression_cap(model: Model) -> float:
    """The least compression resisted at ±e_0 from the plastic centroid, 6.1(4), as a magnitude."""
    k = model[2]
    pole = poles(model)[1]
    centre, cap = scaled(pole, -1.0 / pole[0]), math.inf
    for i in range(2 if k[RESTRAINED] > 0.0 else 4):
        offset = to_frame(k, 0.0, k[E0_Z], 0.0) if i < 2 else to_frame(k, 0.0, 0.0, k[E0_Y])
        factor = resist(model, along(centre, 1.0 if i % 2 == 0 else -1.0, offset))[0][0]
        if not factor >= cap:
            cap = factor
        if math.isnan(cap):
            break
    return cap


@entry
def verify_loads(model: Model, loads: Array, wanted: int, capped: bool, out: Array) -> float:
    """Fills a row of `out` for each load, with no regard to the cap. Returns the cap if asked, or else infinity."""
    k = model[2]
    for i in range(len(loads)):
        n, my, mz = loads[i, 0], loads[i, 1], loads[i, 2]
        hit, factor = resist(model, to_frame(k, n, my, mz))
        out[i, UTILISATION] = 1.0 / hit[0]
        if wanted == RAY or math.isnan(hit[0]):
            continue
        aim = unit((0.0, my, mz)) if my != 0.0 or mz != 0.0 else (0.0, 1.0, 0.0)
        direction = flat(k, to_frame(k, 0.0, aim[1], aim[2]))
        per_moment = norm(direction)
        if hit[0] == math.inf:
            hit, factor = resist(model, direction)
        chosen = (model[0], model[1], model[2], factor, model[4])
        own = math.hypot(my, mz) * per_moment
        least, greatest = moment_range(
            chosen, flat(k, to_frame(k, n, 0.0, 0.0)), unit(direction), own, out[i, UTILISATION]
        )
        out[i, M_RD], out[i, M_LEAST] = greatest[0] / per_moment, least / per_moment
        if greatest[0] >= 0.0:
            hit = greatest
        describe(chosen, hit[1], hit[2], out[i, STATE:])
    return compression_cap(model) if capped else math.inf
