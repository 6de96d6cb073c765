"""Where the compression acts at M_Rd, for the lever arm of shear."""

import math

from domain.kernel.bracket import STEPS, narrow, root_between, spent
from domain.kernel.compiler import entry, inner
from domain.kernel.integrator import bar_stress, resultant
from domain.kernel.model import NARROW_FACTOR, Model, Packed, unpack, with_block_factor
from domain.kernel.pivots import Axis, axis_at, force_at, narrows, plane_at
from domain.kernel.records import Array


@inner
def _stage_at(model: Model, axis: Axis, n: float, stretched: float, squashed: float) -> float:
    """The ultimate plane with that N, between stages 1 and 5, whose N are given. Past them, the uniform one."""
    if n <= squashed:
        return 5.0
    search = root_between(1.0, stretched - n, 5.0, squashed - n)
    for _ in range(STEPS):
        misfit = force_at(model, axis, search.trial).n - n
        if math.isnan(misfit):
            break
        if abs(misfit) <= -1e-9 * squashed or spent(search):
            return search.trial
        search = narrow(search, misfit)
    return math.nan


@inner
def _compression_level(model: Model, axis: Axis, stage: float) -> float:
    """Of the resultant of the concrete and the compressed bars."""
    plane = plane_at(model, axis, stage)
    whole = resultant(model, plane)
    force, moment = whole.n, -(whole.my * axis.cos + whole.mz * axis.sin)
    for bar in model.bars:
        pull = max(bar_stress(plane, bar), 0.0) * bar.area
        force -= pull
        moment -= pull * (bar.z * axis.cos + bar.y * axis.sin)
    return moment / force


@entry
def compression_levels(packed: Packed, cos: float, sin: float, n: Array, levels: Array) -> None:
    """For each compression `n`, z·cos + y·sin of the resultant of all compression, in mm from the centroid.

    The neutral axis is held normal to that direction. A level is NaN where it was not found.
    """
    model = unpack(packed)
    frame = model.frame
    up, right = (cos - frame.b * sin / frame.a) / frame.c, sin / frame.a
    angle = math.atan2(right, up)
    model = with_block_factor(model, NARROW_FACTOR if narrows(model, angle) else 1.0)
    axis = axis_at(model, angle)
    stretched, squashed = force_at(model, axis, 1.0).n, force_at(model, axis, 5.0).n
    for i in range(len(n)):
        stage = _stage_at(model, axis, n[i], stretched, squashed)
        levels[i] = math.nan if math.isnan(stage) else _compression_level(model, axis, stage) * math.hypot(up, right)
