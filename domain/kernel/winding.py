"""The solver of last resort: where a line leaves the surface, found by winding numbers.

Near its tips the surface can fold or grow a fin, most of all with the block and only a few bars. A line then meets it
more than once, and a bracket can close on the fold. This search needs only that the surface is continuous: a patch
whose rim winds round the line holds a crossing, and so does one of its halves.
"""

import math

from domain.kernel.compiler import inner
from domain.kernel.model import BLOCK, LAW, RESTRAINED, SHAPE, Force, Model, along, dot, norm, unit
from domain.kernel.pivots import Point, axis_at, force_at, plane_at

Line = tuple[Force, Force, Force]
"""A point on it, and two unit vectors across it."""
Patch = tuple[float, float, float, float]
"""From and to in stage; from and to in angle."""

_STAGES = (0.0, 0.7, 1.3, 2.03, 2.5, 3.3, 4.05, 4.2, 4.4, 4.7, 5.0)
_SECTORS = 24
NOWHERE = (math.nan, math.nan, (math.nan, math.nan, math.nan))


@inner
def may_fold(model: Model, angle: float, stage: float) -> bool:
    """Once the block all but fills the section only the bars shape the surface, and bars near one line flatten it."""
    bars, k = model[1], model[2]
    if k[LAW] != BLOCK or stage < 4.0:
        return False
    axis = axis_at(model, angle)
    plane = plane_at(k, axis, stage)
    if -k[SHAPE] * plane[3] < 0.9 * axis[3] * plane[4]:
        return False
    area = y = z = yy = yz = zz = 0.0
    for i in range(len(bars)):
        area, y, z = area + bars[i, 2], y + bars[i, 2] * bars[i, 0], z + bars[i, 2] * bars[i, 1]
    for i in range(len(bars)):
        dy, dz, share = bars[i, 0] - y / area, bars[i, 1] - z / area, bars[i, 2] / area
        yy, yz, zz = yy + share * dy * dy, yz + share * dy * dz, zz + share * dz * dz
    return (zz if k[RESTRAINED] > 0.0 else 0.5 * (yy + zz) - math.hypot(0.5 * (yy - zz), yz)) < 0.05


@inner
def _offset(model: Model, line: Line, stage: float, angle: float) -> tuple[float, float]:
    offset = along(force_at(model, axis_at(model, angle), stage), -1.0, line[0])
    return dot(offset, line[1]), dot(offset, line[2])


@inner
def _turn(model: Model, line: Line, stage: float, to_stage: float, angle: float, to_angle: float) -> float:
    """The angle that a path on the surface sweeps round the line. Its steps shrink as it comes close."""
    a, b = _offset(model, line, stage, angle)
    done, step, total = 0.0, 0.25, 0.0
    for _ in range(2000):
        share = min(done + step, 1.0)
        c, d = _offset(model, line, stage + share * (to_stage - stage), angle + share * (to_angle - angle))
        if (c - a) ** 2 + (d - b) ** 2 > 0.5 * min(a * a + b * b, c * c + d * d) and step > 1e-9:
            step *= 0.5
            continue
        total += math.atan2(a * d - b * c, a * c + b * d)
        a, b, done, step = c, d, share, min(2.0 * step, 0.25)
        if done == 1.0:
            break
    return total


@inner
def _holds_exit(model: Model, line: Line, patch: Patch) -> bool:
    low, high, start, end = patch
    if model[2][RESTRAINED] > 0.0:
        side = math.cos(start)
        return side * _offset(model, line, low, start)[0] < 0.0 <= side * _offset(model, line, high, start)[0]
    total = _turn(model, line, low, high, start, start) + _turn(model, line, high, high, start, end)
    return total + _turn(model, line, high, low, end, end) + _turn(model, line, low, low, end, start) > math.pi


@inner
def _close_in(model: Model, line: Line, patch: Patch, known: Point) -> Point:
    low, high, start, end = patch
    for halving in range(104):
        if halving == 12 and low <= known[1] <= high and (known[0] - start + 1e-9) % math.tau <= end - start + 2e-9:
            return known
        stage, angle = 0.5 * (low + high), 0.5 * (start + end)
        force = force_at(model, axis_at(model, angle), stage)
        offset = along(force, -1.0, line[0])
        if math.hypot(dot(offset, line[1]), dot(offset, line[2])) <= 1e-12 * norm(force):
            break
        if halving % 2 == 0:
            low, high = (low, stage) if _holds_exit(model, line, (low, stage, start, end)) else (stage, high)
        elif start < end:
            start, end = (start, angle) if _holds_exit(model, line, (low, high, start, angle)) else (angle, end)
    return angle, stage, force


@inner
def nearest_exit(model: Model, origin: Force, direction: Force, distance: float, known: Point) -> Point:
    """Of the places where a line with a unit direction leaves the surface, the one nearest to a distance along it.

    Its force is NaN where there is none. Given a `known` one, only the planes of field 5 are searched for others.
    """
    n, my, mz = direction
    first = unit((-my, n, 0.0)) if abs(mz) < 0.9 else unit((0.0, -mz, my))
    second = (my * first[2] - mz * first[1], mz * first[0] - n * first[2], n * first[1] - my * first[0])
    restrained = model[2][RESTRAINED] > 0.0
    line = (origin, first, (0.0, 0.0, 0.0) if restrained else second)
    best, least = NOWHERE, math.inf
    for sector in range(2 if restrained else _SECTORS):
        # The odd start keeps the axes of symmetry off the rims.
        start = math.pi * sector if restrained else 0.1234 + math.tau * sector / _SECTORS
        for band in range(len(_STAGES) - 1):
            patch = (_STAGES[band], _STAGES[band + 1], start, start if restrained else start + math.tau / _SECTORS)
            if (patch[1] > 4.0 or math.isnan(known[1])) and _holds_exit(model, line, patch):
                point = _close_in(model, line, patch, known)
                offset = along(point[2], -1.0, origin)
                close = math.hypot(dot(offset, line[1]), dot(offset, line[2])) <= 1e-8 * norm(point[2])
                if close and abs(dot(offset, direction) - distance) < least:
                    best, least = point, abs(dot(offset, direction) - distance)
    return best
