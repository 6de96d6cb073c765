"""Linear sections: state I, and state II with no concrete in tension.

The unknown is the plane of stress in the concrete, (σ_0, σ_y, σ_z) with σ = σ_0 − σ_y·z − σ_z·y. State II minimises a
convex energy, so Newton's method with a line search finds it wherever it exists.
"""

import math

from domain.kernel.compiler import entry, inner
from domain.kernel.model import (
    DEDUCT,
    FRAME_A,
    FRAME_C,
    RESTRAINED,
    Array,
    Force,
    Model,
    along,
    dot,
    flat,
    norm,
    real_curvature,
    scaled,
    to_frame,
    unit,
)
from domain.kernel.outline import Moments, moments_below_zero

PLANE_COLUMNS = 6
"""σ_0, σ_y and σ_z per mm; the least and the greatest value of the plane over the concrete; its greatest at a bar."""
CRACKED, UNCRACKED, CRACKING_MOMENT = 0, PLANE_COLUMNS, 2 * PLANE_COLUMNS

_WHOLE = (-1.0, 0.0, 0.0)
_NONE = (1.0, 0.0, 0.0)


@inner
def _stiffness(model: Model, ratio: float, plane: Force) -> Moments:
    """The moments of the compressed concrete and of the transformed steel."""
    bars, k = model[1], model[2]
    a, sz, sy, zz, yz, yy = moments_below_zero(model[0], plane[0], plane[1], plane[2])
    weight = 1.0 / (k[FRAME_A] * k[FRAME_C])
    a, sz, sy, zz, yz, yy = a * weight, sz * weight, sy * weight, zz * weight, yz * weight, yy * weight
    for i in range(len(bars)):
        y, z = bars[i, 0], bars[i, 1]
        area = bars[i, 2] * (ratio - k[DEDUCT] * (plane[0] - plane[1] * z - plane[2] * y < 0.0))
        a, sz, sy = a + area, sz + area * z, sy + area * y
        zz, yz, yy = zz + area * z * z, yz + area * y * z, yy + area * y * y
    return (a, sz, 0.0, zz, 0.0, a) if k[RESTRAINED] > 0.0 else (a, sz, sy, zz, yz, yy)


@inner
def _force(m: Moments, p: Force) -> Force:
    return (
        m[0] * p[0] - m[1] * p[1] - m[2] * p[2],
        m[3] * p[1] + m[4] * p[2] - m[1] * p[0],
        m[4] * p[1] + m[5] * p[2] - m[2] * p[0],
    )


@inner
def _solve(m: Moments, f: Force) -> Force:
    """A trace of bending stiffness keeps one bar, or one row, solvable."""
    z, y = m[1] / m[0], m[2] / m[0]
    zz, yz, yy = m[3] - m[1] * z + 1e-12 * m[0], m[4] - m[1] * y, m[5] - m[2] * y + 1e-12 * m[0]
    my, mz, inverse = f[1] + f[0] * z, f[2] + f[0] * y, 1.0 / (zz * yy - yz * yz)
    ky, kz = (my * yy - mz * yz) * inverse, (mz * zz - my * yz) * inverse
    return f[0] / m[0] + ky * z + kz * y, ky, kz


@inner
def _cracked_plane(model: Model, ratio: float, load: Force, uncracked: Force) -> Force:
    """For a unit load; NaN where there is no equilibrium."""
    plane = uncracked
    if load[0] > 0.0 and len(model[1]) > 0:
        # Where the bars can carry the load alone they do, with the least curvature.
        steel = _stiffness(model, ratio, _NONE)
        alone = _solve(steel, load)
        level = (load[0] / steel[0], 0.0, 0.0)
        for trial in (level, alone):
            if norm(along(load, -1.0, _force(_stiffness(model, ratio, trial), trial))) < 1e-10:
                return trial
    stiffness = _stiffness(model, ratio, plane)
    for iteration in range(200):
        rest = along(load, -1.0, _force(stiffness, plane))
        if dot(rest, rest) < (1e-20 if iteration < 40 else 1e-15):
            return plane
        if not stiffness[0] > 0.0:
            break
        step, share = _solve(stiffness, rest), 1.0
        for _ in range(60):
            trial = along(plane, share, step)
            stiffness = _stiffness(model, ratio, trial)
            # The first steps are taken whole; later ones only as far as the energy still falls.
            if iteration < 12 or dot(along(load, -1.0, _force(stiffness, trial)), step) >= -1e-3 * dot(rest, step):
                break
            share *= 0.5
        plane = along(plane, share, step)
    return math.nan, math.nan, math.nan


@inner
def _write(model: Model, plane: Force, row: Array) -> None:
    edges, bars = model[0], model[1]
    least, greatest, bar = math.inf, -math.inf, -math.inf
    for i in range(len(edges)):
        value = plane[0] - plane[1] * edges[i, 1] - plane[2] * edges[i, 0]
        least, greatest = min(least, value), max(greatest, value)
    for i in range(len(bars)):
        bar = max(bar, plane[0] - plane[1] * bars[i, 1] - plane[2] * bars[i, 0])
    row[0] = plane[0]
    row[1], row[2] = real_curvature(model[2], plane[1], plane[2])
    for column, value in ((3, least), (4, greatest), (5, bar)):
        row[column] = value if plane[0] == plane[0] else math.nan


@entry
def solve_elastic(model: Model, ratio: float, tensile_strength: float, loads: Array, out: Array) -> None:
    """Fills for each load the cracked plane, the uncracked plane, and the cracking moment at its N in its direction."""
    edges, k = model[0], model[2]
    whole = _stiffness(model, ratio, _WHOLE)
    for i in range(len(loads)):
        n, my, mz = loads[i, 0], loads[i, 1], loads[i, 2]
        load = flat(k, to_frame(k, n, my, mz))
        cracked = uncracked = (0.0, 0.0, 0.0)
        if load[0] != 0.0 or load[1] != 0.0 or load[2] != 0.0:
            ray = unit(load)
            uncracked = _solve(whole, ray)
            cracked = scaled(_cracked_plane(model, ratio, ray, uncracked), dot(load, ray))
            uncracked = scaled(uncracked, dot(load, ray))
        _write(model, cracked, out[i, CRACKED:])
        _write(model, uncracked, out[i, UNCRACKED:])
        aim = unit((0.0, my, mz)) if my != 0.0 or mz != 0.0 else (0.0, 1.0, 0.0)
        axial = _solve(whole, flat(k, to_frame(k, n, 0.0, 0.0)))
        bending = _solve(whole, flat(k, to_frame(k, 0.0, aim[1], aim[2])))
        moment = math.inf
        for j in range(len(edges)):
            corner = (1.0, -edges[j, 1], -edges[j, 0])
            room = tensile_strength - dot(axial, corner)
            if room <= 0.0:
                moment = 0.0
            elif dot(bending, corner) > 0.0:
                moment = min(moment, room / dot(bending, corner))
        out[i, CRACKING_MOMENT] = moment
