"""Where a stretch of a line leaves and enters the resistance surface, however often it does.

The patches of planes that lie near the stretch are halved again and again, and the smallest are searched by their
winding numbers. An exit and an entry within one of those cancel, and are missed.
"""

import math

from domain.kernel.compiler import inner
from domain.kernel.forces import Force, dot, minus, norm, scaled
from domain.kernel.model import Model
from domain.kernel.pivots import axis_at, force_at
from domain.kernel.rays import NO_HIT, Hit
from domain.kernel.winding import NOWHERE, ODD_ANGLE, Line, Patch, across, exit_in, line_through

_SECTORS, _FIELDS, _HALVINGS = 8, 5, 8


@inner
def _is_near(model: Model, line: Line, direction: Force, low: float, high: float, patch: Patch) -> bool:
    """Whether a stretch of the line meets the box round a patch's corners, widened for its bulge."""
    left = bottom = back = math.inf
    right = top = front = -math.inf
    for angle in (patch.start, patch.end):
        axis = axis_at(model, angle)
        for stage in (patch.low, patch.high):
            force = force_at(model, axis, stage)
            (first, second), distance = across(line, force), dot(minus(force, line.origin), direction)
            left, right, bottom, top = min(left, first), max(right, first), min(bottom, second), max(top, second)
            back, front = min(back, distance), max(front, distance)
    size = max(right - left, top - bottom, front - back)
    return max(left, -right, bottom, -top, back - high, low - front) < 0.6 * size - 1e-12 * norm(force)


@inner
def _patch_at(model: Model, root: int, halvings: int, place: int) -> Patch:
    """A root is one field of one sector. Each halving adds a digit to `place`, which tells the half or the quarter."""
    sector, low, height = root // _FIELDS, float(root % _FIELDS), 1.0
    if model.frame.restrained:
        height /= 1 << halvings
        return Patch(low + place * height, low + (place + 1) * height, math.pi * sector, math.pi * sector)
    start, width = ODD_ANGLE + math.tau * sector / _SECTORS, math.tau / _SECTORS
    for digit in range(halvings - 1, -1, -1):
        quarter, height, width = (place >> 2 * digit) & 3, 0.5 * height, 0.5 * width
        low, start = low + height * (quarter & 1), start + width * (quarter >> 1)
    return Patch(low, low + height, start, start + width)


@inner
def last_crossings(model: Model, origin: Force, direction: Force, low: float, high: float) -> tuple[Hit, Hit]:
    """The last exit and the last entry between two distances along a unit direction. Either may be `NO_HIT`."""
    ahead, back = line_through(model, origin, direction), line_through(model, origin, scaled(direction, -1.0))
    pieces = 2 if model.frame.restrained else 4
    leaving = entering = NO_HIT
    for root in range(_FIELDS * (2 if model.frame.restrained else _SECTORS)):
        halvings = place = 0
        while True:
            patch = _patch_at(model, root, halvings, place)
            if _is_near(model, ahead, direction, low, high, patch):
                if halvings < _HALVINGS:
                    halvings, place = halvings + 1, place * pieces
                    continue
                point = exit_in(model, ahead, patch, NOWHERE)
                distance = dot(minus(point.force, origin), direction)
                if low < distance < high and not distance < leaving.distance:
                    leaving = Hit(distance, point.angle, point.stage)
                point = exit_in(model, back, patch, NOWHERE)
                distance = dot(minus(point.force, origin), direction)
                if low < distance < high and not distance < entering.distance:
                    entering = Hit(distance, point.angle, point.stage)
            while halvings > 0 and place % pieces == pieces - 1:
                halvings, place = halvings - 1, place // pieces
            if halvings == 0:
                break
            place += 1
    return leaving, entering
