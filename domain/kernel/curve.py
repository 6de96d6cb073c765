"""The closed N–M curve, with points that gather at its corners and bends.

A path runs round the curve as its parameter goes from 0 to 10. Where the neutral axis does not turn, the path follows
the ultimate planes down one side and up the other, and needs no solver. Elsewhere it is a fan of rays.
"""

import math

from domain.kernel.bracket import STEPS, descend, narrow, root_between, spent, valley_between
from domain.kernel.compiler import entry, inner
from domain.kernel.integrator import strain_at
from domain.kernel.model import (
    EPS_CU,
    ES,
    FY,
    RESTRAINED,
    Array,
    Force,
    Model,
    along,
    dot,
    flat,
    norm,
    scaled,
    to_frame,
    unit,
)
from domain.kernel.pivots import Axis, axis_at, force_at, narrows, pivot_b_depths, plane_at, poles
from domain.kernel.rays import AIM, resist, restrained_crossing

Path = tuple[bool, Force, Force, Axis, Axis]
"""Whether it follows the planes; unit tension and unit moment in the frame; the axes of both sides."""
Sample = tuple[float, float, float]
"""N, the moment in the curve's direction, the stage."""

KEY_POINTS = 12
"""Greatest tension, greatest compression; then for each side pure bending and stages 1 to 4."""
WORK_COLUMNS = 10
_AT, _N, _M, _STAGE, _MID, _MID_N, _MID_M, _MID_STAGE, _ERROR, _NEXT = range(WORK_COLUMNS)


@inner
def _sample(model: Model, path: Path, at: float) -> Sample:
    planar, axial, bending, first, second = path
    if planar:
        stage = min(at, 10.0 - at)
        force = force_at(model, first if at <= 5.0 else second, stage)
    else:
        ray = along(scaled(axial, math.cos(0.2 * math.pi * at)), math.sin(0.2 * math.pi * at), bending)
        hit = resist(model, ray)[0]
        force, stage = scaled(ray, hit[0]), hit[2]
    return force[0], dot(along(force, -force[0] / axial[0], axial), bending), stage


@inner
def _in_plane(model: Model, path: Path) -> bool:
    """Whether the planes at one angle give no moment across the curve's direction."""
    _, axial, bending, first, second = path
    for i in range(8):
        force = force_at(model, first if i % 2 == 0 else second, (0.0, 5.0, 2.07, 2.07, 2.7, 2.7, 3.7, 4.3)[i])
        moment = along(force, -force[0] / axial[0], axial)
        if norm(along(moment, -dot(moment, bending), bending)) > AIM * norm(force):
            return False
    return True


@inner
def _extreme(model: Model, path: Path, low: float, high: float, start: float, sign: float) -> float:
    """Where sign·N is least."""
    search = valley_between(low, high, start, sign * _sample(model, path, start)[0])
    if path[0] and min(_sample(model, path, 5.0 - 1e-6)[0], _sample(model, path, 5.0 + 1e-6)[0]) >= search[4]:
        return start
    while search[2] - search[1] > 1e-9:
        search = descend(search, sign * _sample(model, path, search[0])[0])
    return search[3]


@inner
def _at_stage(model: Model, path: Path, start: float, end: float, stage: float) -> float:
    """On a fan of rays; NaN where the side never reaches that stage."""
    below, above = _sample(model, path, start)[2] - stage, _sample(model, path, end)[2] - stage
    if below < 0.0 < above:
        search = root_between(start, below, end, above)
        for _ in range(STEPS):
            miss = _sample(model, path, search[0])[2] - stage
            if abs(miss) < 1e-8:
                return search[0]
            search = narrow(search, miss)
            if spent(search):
                break
    return math.nan


@inner
def _key_parameters(model: Model, path: Path, angle: float, keys: Array) -> None:
    if path[0]:
        keys[0, 0], keys[1, 0] = 0.0, 5.0
        for side in range(2):
            at = _extreme(model, path, 4.0 + side, 5.0 + side, 5.0, 1.0)
            if at != 5.0 and _sample(model, path, at)[0] < _sample(model, path, keys[1, 0])[0]:
                keys[1, 0] = at
    else:
        keys[0, 0], keys[1, 0] = _extreme(model, path, -2.5, 2.5, 0.0, -1.0), _extreme(model, path, 2.5, 7.5, 5.0, 1.0)
    for side in range(2):
        row = 2 + 5 * side
        for stage in range(5):
            if path[0]:
                at = float(stage)
                if stage == 0:
                    at = restrained_crossing(model, poles(model), angle, scaled(path[2], 1.0 - 2.0 * side), AIM)[1]
                keys[row + stage, 0] = 10.0 - at if side else at
            elif stage == 0:
                keys[row, 0] = 2.5 + 5.0 * side
            else:
                keys[row + stage, 0] = _at_stage(model, path, keys[0, 0] + 10.0 * side, keys[1, 0], float(stage))


@inner
def _yield_stage(k: Array, axis: Axis, y: float, z: float, strain: float) -> float:
    """The first stage at which a bar has that strain, or NaN."""
    before = strain_at(plane_at(k, axis, 0.0), y, z)
    for field in range(1, 6):
        after = strain_at(plane_at(k, axis, float(field)), y, z)
        if field == 3 or field == 4:
            depths = pivot_b_depths(k, axis)
            x = (axis[2] - z * axis[0] - y * axis[1]) * k[EPS_CU] / (k[EPS_CU] + strain)
            if depths[field - 3] < x < depths[field - 2]:
                return float(field - 1.0 + (x - depths[field - 3]) / (depths[field - 2] - depths[field - 3]))
        elif (before - strain) * (after - strain) < 0.0:
            return field - 1.0 + (strain - before) / (after - before)
        before = after
    return math.nan


@inner
def _insert(work: Array, count: int, at: float) -> int:
    """Keeps the first `count` parameters sorted and distinct."""
    if not work[0, _AT] < at < work[count - 1, _AT]:
        return count
    place = 1
    while work[place, _AT] < at:
        place += 1
    if min(work[place, _AT] - at, at - work[place - 1, _AT]) < 1e-9:
        return count
    for i in range(count, place, -1):
        work[i, _AT] = work[i - 1, _AT]
    work[place, _AT] = at
    return count + 1


@inner
def _probe(model: Model, path: Path, work: Array, i: int, n_scale: float, m_scale: float) -> None:
    """Finds a point between point i and the next, and how much the curve would gain by it."""
    j = int(work[i, _NEXT])
    low, high = work[i, _AT], work[j, _AT]
    dn, dm = (work[j, _N] - work[i, _N]) * n_scale, (work[j, _M] - work[i, _M]) * m_scale
    chord = dn * dn + dm * dm
    work[i, _ERROR] = -1.0
    for _ in range(30 if chord > 1e-18 else 0):
        at = 0.5 * (low + high)
        n, m, stage = _sample(model, path, at)
        en, em = (n - work[i, _N]) * n_scale, (m - work[i, _M]) * m_scale
        # Over a stretch of planes that all give one force, the search moves on.
        if en * en + em * em < 1e-12 * chord:
            low = at
        elif (en - dn) ** 2 + (em - dm) ** 2 < 1e-12 * chord:
            high = at
        else:
            work[i, _MID], work[i, _MID_N], work[i, _MID_M], work[i, _MID_STAGE] = at, n, m, stage
            work[i, _ERROR] = abs(en * dm - em * dn) / math.sqrt(chord) + 0.05 * chord
            return


@inner
def _seed(model: Model, path: Path, keys: Array, work: Array) -> int:
    """The key points and the corners where a bar yields. Returns their count."""
    bars, k = model[1], model[2]
    work[0, _AT], work[1, _AT] = keys[0, 0], keys[0, 0] + 10.0
    count = len(work[:2])
    for i in range(KEY_POINTS):
        count = _insert(work, count, keys[i, 0] if i > 0 else 5.0)
    for i in range(len(bars) if path[0] else 0):
        if count + 4 > max(len(work) // 2, 22):
            break
        if (
            i > 0
            and abs((bars[i, 1] - bars[i - 1, 1]) * path[3][0] + (bars[i, 0] - bars[i - 1, 0]) * path[3][1]) < 1e-12
        ):
            continue
        for j in range(4):
            strain = k[FY] / k[ES] if j < 2 else -k[FY] / k[ES]
            stage = _yield_stage(k, path[4] if j % 2 else path[3], bars[i, 0], bars[i, 1], strain)
            count = _insert(work, count, 10.0 - stage if j % 2 else stage)
    kept = 0
    for i in range(count):
        n, m, stage = _sample(model, path, work[i, _AT])
        if kept > 0 and abs(n - work[kept - 1, _N]) + abs(m - work[kept - 1, _M]) <= 1e-9 * (abs(n) + abs(m)):
            if i < count - 1:
                continue
            kept -= 1
        work[kept, _AT], work[kept, _N], work[kept, _M], work[kept, _STAGE] = work[i, _AT], n, m, stage
        work[kept, _NEXT] = kept + 1
        kept += 1
    return kept


@entry
def trace_curve(model: Model, cos: float, sin: float, work: Array, points: Array, keys: Array) -> int:
    """Fills rows of N, My, Mz and stage, for moments in the direction (cos, sin). Returns the count of points."""
    k = model[2]
    restrained = k[RESTRAINED] > 0.0
    axial, moment = flat(k, to_frame(k, 1.0, 0.0, 0.0)), flat(k, to_frame(k, 0.0, cos, sin))
    angle, per_moment = math.atan2(moment[2], moment[1]), norm(moment)
    path = (False, unit(axial), unit(moment), axis_at(model, angle), axis_at(model, angle + math.pi))
    planar = not (narrows(model, angle) or narrows(model, angle + math.pi)) and (restrained or _in_plane(model, path))
    path = (planar, path[1], path[2], path[3], path[4])
    _key_parameters(model, path, angle, keys)
    count = _seed(model, path, keys, work)
    n_scale = m_scale = math.inf
    for i in range(count):
        n_scale, m_scale = min(n_scale, 1.0 / abs(work[i, _N])), min(m_scale, 0.5 / abs(work[i, _M]))
    last = count - 1
    work[last, _ERROR] = -1.0
    for i in range(last):
        _probe(model, path, work, i, n_scale, m_scale)
    while count < len(points):
        i, worst = 0, 0.0
        for j in range(count):
            if work[j, _ERROR] > worst:
                i, worst = j, work[j, _ERROR]
        if worst == 0.0:
            break
        for column in range(4):
            work[count, column] = work[i, _MID + column]
        work[count, _NEXT], work[i, _NEXT] = work[i, _NEXT], count
        _probe(model, path, work, i, n_scale, m_scale)
        _probe(model, path, work, count, n_scale, m_scale)
        count += 1
    i = 0
    for j in range(count + KEY_POINTS):
        if j < count:
            source = 0 if i == last else i
            row, (n, m, stage) = points[j], (work[source, _N], work[source, _M], work[source, _STAGE])
            i = int(work[i, _NEXT])
        else:
            row = keys[j - count]
            n, m, stage = (math.nan, math.nan, math.nan) if math.isnan(row[0]) else _sample(model, path, row[0])
        row[0], row[1], row[2], row[3] = n, cos * m / per_moment, sin * m / per_moment, stage
    return count
