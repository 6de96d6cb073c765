"""The way round the closed N–M curve, and its key points.

A path runs round the curve as its parameter, `at`, goes from 0 to 10. Where the neutral axis does not turn, the path
follows the ultimate planes down one side and up the other, and needs no solver. Elsewhere it is a fan of rays.
"""

import math
from typing import NamedTuple

from domain.kernel.bracket import STEPS, descend, narrow, root_between, spent, valley_between
from domain.kernel.compiler import inner
from domain.kernel.forces import Force, along, dot, norm, scaled
from domain.kernel.model import Model
from domain.kernel.pivots import Axis, axis_at, force_at, narrows, poles
from domain.kernel.rays import AIM, resist, restrained_crossing
from domain.kernel.records import Array

KEY_POINTS = 12
"""Greatest tension, greatest compression; then for each side pure bending and stages 1 to 4."""
TENSION, COMPRESSION = 0, 1
"""The places of the first two."""

_TEST_STAGES = (0.0, 5.0, 2.07, 2.07, 2.7, 2.7, 3.7, 4.3)


class Path(NamedTuple):
    planar: bool
    """It follows the planes."""
    axial: Force
    """Unit tension in the frame."""
    bending: Force
    """A unit moment in the curve's direction."""
    down: Axis
    """Of the side that runs from tension to compression."""
    up: Axis


class Sample(NamedTuple):
    n: float
    moment: float
    """In the curve's direction."""
    stage: float


@inner
def path_of(model: Model, axial: Force, bending: Force, angle: float) -> Path:
    """It is planar if no block is reduced, and the planes at `angle` give no moment across the curve's direction."""
    down, up = axis_at(model, angle), axis_at(model, angle + math.pi)
    planar = not (narrows(model, angle) or narrows(model, angle + math.pi))
    if planar and not model.frame.restrained:
        for i in range(len(_TEST_STAGES)):
            force = force_at(model, down if i % 2 == 0 else up, _TEST_STAGES[i])
            moment = along(force, -force.n / axial.n, axial)
            if norm(along(moment, -dot(moment, bending), bending)) > AIM * norm(force):
                planar = False
                break
    return Path(planar, axial, bending, down, up)


@inner
def sample(model: Model, path: Path, at: float) -> Sample:
    if path.planar:
        stage = min(at, 10.0 - at)
        force = force_at(model, path.down if at <= 5.0 else path.up, stage)
    else:
        ray = along(scaled(path.axial, math.cos(0.2 * math.pi * at)), math.sin(0.2 * math.pi * at), path.bending)
        hit, _ = resist(model, ray)
        force, stage = scaled(ray, hit.distance), hit.stage
    return Sample(force.n, dot(along(force, -force.n / path.axial.n, path.axial), path.bending), stage)


@inner
def _extreme(model: Model, path: Path, low: float, high: float, start: float, sign: float) -> float:
    """Where sign·N is least."""
    search = valley_between(low, high, start, sign * sample(model, path, start).n)
    if path.planar and min(sample(model, path, 5.0 - 1e-6).n, sample(model, path, 5.0 + 1e-6).n) >= search.least:
        return start
    while search.high - search.low > 1e-9:
        search = descend(search, sign * sample(model, path, search.trial).n)
    return search.best


@inner
def _at_stage(model: Model, path: Path, start: float, end: float, stage: float) -> float:
    """On a fan of rays; NaN where the side never reaches that stage."""
    below, above = sample(model, path, start).stage - stage, sample(model, path, end).stage - stage
    if below < 0.0 < above:
        search = root_between(start, below, end, above)
        for _ in range(STEPS):
            miss = sample(model, path, search.trial).stage - stage
            if abs(miss) < 1e-8:
                return search.trial
            search = narrow(search, miss)
            if spent(search):
                break
    return math.nan


@inner
def find_keys(model: Model, path: Path, angle: float, keys: Array) -> None:
    """Fills the parameter of each key point."""
    if path.planar:
        tension, compression = 0.0, 5.0
        for side in range(2):
            at = _extreme(model, path, 4.0 + side, 5.0 + side, 5.0, 1.0)
            if at != 5.0 and sample(model, path, at).n < sample(model, path, compression).n:
                compression = at
    else:
        tension, compression = _extreme(model, path, -2.5, 2.5, 0.0, -1.0), _extreme(model, path, 2.5, 7.5, 5.0, 1.0)
    keys[TENSION], keys[COMPRESSION] = tension, compression
    for side in range(2):
        down, pure_bending = side == 0, 2 + 5 * side
        if path.planar:
            moment = scaled(path.bending, 1.0 if down else -1.0)
            at = restrained_crossing(model, poles(model), angle, moment, AIM).stage
            keys[pure_bending] = at if down else 10.0 - at
            for stage in range(1, 5):
                keys[pure_bending + stage] = stage if down else 10 - stage
        else:
            keys[pure_bending] = 2.5 if down else 7.5
            start = tension if down else tension + 10.0
            for stage in range(1, 5):
                keys[pure_bending + stage] = _at_stage(model, path, start, compression, float(stage))
