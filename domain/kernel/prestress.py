"""The resistance surface of a prestressed section, which need not hold zero load.

Its rays start from a centre that it does hold, and they alone decide whether a load passes. The utilisation is then
measured along the load's own line from zero, as far as that has a meaning.
"""

from domain.kernel.compiler import entry
from domain.kernel.forces import NO_FORCE, carried, dot, from_frame, load_at, minus, to_frame, unit
from domain.kernel.model import Packed, unpack
from domain.kernel.moments import beyond, boundary
from domain.kernel.pivots import middle, poles
from domain.kernel.rays import ACCEPT, resist
from domain.kernel.records import Array


@entry
def find_centre(packed: Packed) -> tuple[float, float]:
    """My and Mz of `middle`."""
    model = unpack(packed)
    _, my, mz = from_frame(model.frame, middle(model))
    return my, mz


@entry
def measure_from_zero(packed: Packed, loads: Array, utilisations: Array) -> None:
    """Turns utilisations that were found from the centre into those from zero load. None changes its side of 1."""
    model = unpack(packed)
    zero = carried(model.frame, minus(NO_FORCE, model.centre))
    holds_zero = resist(model, zero)[0].distance > 1.0 + 1e-6
    far = beyond(model, poles(model), zero)
    for i in range(len(loads)):
        load, used = carried(model.frame, to_frame(model.frame, load_at(loads, i))), utilisations[i]
        passes, fails = used < 1.0 - ACCEPT, used > 1.0 + ACCEPT
        if load.n == 0.0 and load.my == 0.0 and load.mz == 0.0:
            if holds_zero and passes:
                utilisations[i] = 0.0
        elif passes or (fails and holds_zero):
            direction = unit(load)
            size = dot(load, direction)
            inside, outside = (size, far) if passes else (0.0, min(size, far))
            distance = boundary(model, zero, direction, inside, outside).distance
            if inside < distance < outside:
                utilisations[i] = size / distance if holds_zero else max(size / distance, used)
