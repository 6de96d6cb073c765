"""The solver of last resort: where a line leaves the surface, found by winding numbers.

Near its tips the surface can fold or grow a fin, most of all with the block and only a few bars. A line then meets it
more than once, and a bracket can close on the fold. This search needs only that the surface is continuous: a patch
whose rim winds round the line holds a crossing, and so does one of its halves.
"""

import math
from typing import NamedTuple

from domain.kernel.compiler import inner
from domain.kernel.forces import NO_FORCE, UNKNOWN_FORCE, Force, cross, dot, minus, norm, unit
from domain.kernel.model import BLOCK, Model
from domain.kernel.pivots import Point, axis_at, force_at, plane_at

_STAGES = (0.0, 0.7, 1.3, 2.03, 2.5, 3.3, 4.05, 4.2, 4.4, 4.7, 5.0)
_SECTORS = 24
ODD_ANGLE = 0.1234
"""Where the first sector starts. It keeps the axes of symmetry off the rims."""
NOWHERE = Point(math.nan, math.nan, UNKNOWN_FORCE)


class Line(NamedTuple):
    """A point on it, and two unit vectors across it."""

    origin: Force
    first: Force
    second: Force


class Patch(NamedTuple):
    """The planes from stage `low` to `high`, and from angle `start` to `end`."""

    low: float
    high: float
    start: float
    end: float


@inner
def may_fold(model: Model, angle: float, stage: float) -> bool:
    """Once the block all but fills the section only the bars shape the surface, and bars near one line flatten it."""
    block_lambda = 0.0
    for part in model.parts:
        if part.concrete.kind == BLOCK:
            block_lambda = max(block_lambda, part.concrete.block_lambda)
    if block_lambda == 0.0 or stage < 4.0:
        return False
    axis = axis_at(model, angle)
    plane = plane_at(model, axis, stage)
    if -block_lambda * plane.strain < 0.9 * axis.h * plane.curvature:
        return False
    area = y = z = yy = yz = zz = 0.0
    for bar in model.bars:
        area, y, z = area + bar.area, y + bar.area * bar.y, z + bar.area * bar.z
    for bar in model.bars:
        dy, dz, share = bar.y - y / area, bar.z - z / area, bar.area / area
        yy, yz, zz = yy + share * dy * dy, yz + share * dy * dz, zz + share * dz * dz
    least_spread = zz if model.frame.restrained else 0.5 * (yy + zz) - math.hypot(0.5 * (yy - zz), yz)
    return least_spread < 0.05


@inner
def line_through(model: Model, origin: Force, direction: Force) -> Line:
    n, my, mz = direction
    first = unit(Force(-my, n, 0.0) if abs(mz) < 0.9 else Force(0.0, -mz, my))
    return Line(origin, first, NO_FORCE if model.frame.restrained else cross(direction, first))


@inner
def across(line: Line, force: Force) -> tuple[float, float]:
    """Where a force lies, seen along the line."""
    offset = minus(force, line.origin)
    return dot(offset, line.first), dot(offset, line.second)


@inner
def _gap(line: Line, force: Force) -> float:
    first, second = across(line, force)
    return math.hypot(first, second)


@inner
def _offset(model: Model, line: Line, stage: float, angle: float) -> tuple[float, float]:
    return across(line, force_at(model, axis_at(model, angle), stage))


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
    if model.frame.restrained:
        side = math.cos(start)
        at_low, _ = _offset(model, line, low, start)
        at_high, _ = _offset(model, line, high, start)
        return side * at_low < 0.0 <= side * at_high
    total = _turn(model, line, low, high, start, start) + _turn(model, line, high, high, start, end)
    return total + _turn(model, line, high, low, end, end) + _turn(model, line, low, low, end, start) > math.pi


@inner
def _close_in(model: Model, line: Line, patch: Patch, known: Point) -> Point:
    """Halves the patch in stage and in angle by turns. It ends early where it closes in on the `known` point."""
    low, high, start, end = patch
    for halving in range(104):
        if halving == 12 and low <= known.stage <= high:
            past_start = (known.angle - start + 1e-9) % math.tau
            if past_start <= end - start + 2e-9:
                return known
        stage, angle = 0.5 * (low + high), 0.5 * (start + end)
        force = force_at(model, axis_at(model, angle), stage)
        if _gap(line, force) <= 1e-12 * norm(force):
            break
        if halving % 2 == 0:
            low, high = (low, stage) if _holds_exit(model, line, Patch(low, stage, start, end)) else (stage, high)
        elif start < end:
            start, end = (start, angle) if _holds_exit(model, line, Patch(low, high, start, angle)) else (angle, end)
    return Point(angle, stage, force)


@inner
def exit_in(model: Model, line: Line, patch: Patch, known: Point) -> Point:
    """Where the line leaves the surface within a patch, or `NOWHERE`."""
    if not _holds_exit(model, line, patch):
        return NOWHERE
    point = _close_in(model, line, patch, known)
    return point if _gap(line, point.force) <= 1e-8 * norm(point.force) else NOWHERE


@inner
def nearest_exit(model: Model, origin: Force, direction: Force, distance: float, known: Point) -> Point:
    """Of the places where a line with a unit direction leaves the surface, the one nearest to a distance along it.

    Its force is NaN where there is none. Given a `known` one, only the planes of field 5 are searched for others.
    """
    line, restrained = line_through(model, origin, direction), model.frame.restrained
    best, least = NOWHERE, math.inf
    for sector in range(2 if restrained else _SECTORS):
        start = math.pi * sector if restrained else ODD_ANGLE + math.tau * sector / _SECTORS
        end = start if restrained else start + math.tau / _SECTORS
        for band in range(len(_STAGES) - 1):
            patch = Patch(_STAGES[band], _STAGES[band + 1], start, end)
            if patch.high > 4.0 or math.isnan(known.stage):
                point = exit_in(model, line, patch, known)
                off = abs(dot(minus(point.force, origin), direction) - distance)
                if off < least:
                    best, least = point, off
    return best
