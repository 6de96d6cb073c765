"""The closed N–M curve, with points that gather at its corners and bends."""

import math

from domain.kernel.compiler import entry, inner
from domain.kernel.contour import VERTEX
from domain.kernel.forces import Force, carried, norm, to_frame, unit
from domain.kernel.integrator import strain_at
from domain.kernel.model import Bar, Model, Packed, unpack
from domain.kernel.path import COMPRESSION, KEY_POINTS, TENSION, Path, find_keys, path_of, sample
from domain.kernel.pivots import Axis, plane_at
from domain.kernel.records import Array, Records, dtype_of


class Spot:
    """A `Sample` and its parameter."""

    at: float
    n: float
    moment: float
    stage: float


class Node:
    """A point of the curve while it is refined."""

    spot: Spot
    following: int
    """The index of the next node along the curve."""
    middle: Spot
    """A point between the two."""
    gain: float
    """How much the curve would gain by that point; negative where there is none."""
    leader: int
    """For `_rank`: the index of the winner of the match that has this node's number."""


NODE = dtype_of(Node)


@inner
def _set(spot: Spot, at: float, n: float, moment: float, stage: float) -> None:
    spot.at, spot.n, spot.moment, spot.stage = at, n, moment, stage


@inner
def _yield_stage(model: Model, axis: Axis, bar: Bar, strain: float) -> float:
    """The first stage at which the section has that strain at a bar, or NaN. With several materials it is a guess."""
    eps_cu = model.limits.eps_cu
    before = strain_at(plane_at(model, axis, 0.0), bar.y, bar.z)
    for field in range(1, 6):
        after = strain_at(plane_at(model, axis, float(field)), bar.y, bar.z)
        if field == 3 or field == 4:
            least, greatest = (axis.x_both, axis.x_balance) if field == 3 else (axis.x_balance, axis.h)
            x = (axis.top - bar.z * axis.cos - bar.y * axis.sin) * eps_cu / (eps_cu + strain)
            if least < x < greatest:
                return field - 1.0 + (x - least) / (greatest - least)
        elif (before - strain) * (after - strain) < 0.0:
            return field - 1.0 + (strain - before) / (after - before)
        before = after
    return math.nan


@inner
def _insert(nodes: Records[Node], count: int, at: float) -> int:
    """Keeps the parameters of the first `count` nodes sorted and distinct. Returns their new count."""
    if not nodes[0].spot.at < at < nodes[count - 1].spot.at:
        return count
    place = 1
    while nodes[place].spot.at < at:
        place += 1
    if min(nodes[place].spot.at - at, at - nodes[place - 1].spot.at) < 1e-9:
        return count
    for i in range(count, place, -1):
        nodes[i].spot.at = nodes[i - 1].spot.at
    nodes[place].spot.at = at
    return count + 1


@inner
def _insert_yields(model: Model, path: Path, nodes: Records[Node], count: int) -> int:
    """The corners where a level of bars yields, for as long as they take no more than half of the nodes."""
    last_level = math.inf
    for bar in model.bars:
        if count + 4 > max(len(nodes) // 2, 22):
            break
        level = bar.z * path.down.cos + bar.y * path.down.sin
        if abs(level - last_level) >= 1e-12:
            for sign in (1.0, -1.0):
                strain = sign * bar.steel.eps_y - bar.prestrain
                count = _insert(nodes, count, _yield_stage(model, path.down, bar, strain))
                count = _insert(nodes, count, 10.0 - _yield_stage(model, path.up, bar, strain))
        last_level = level
    return count


@inner
def _seed(model: Model, path: Path, keys: Array, nodes: Records[Node]) -> int:
    """Fills nodes at the key points and the corners, but none twice at one force. Returns their count."""
    nodes[0].spot.at, nodes[1].spot.at = keys[TENSION], keys[TENSION] + 10.0
    # A plain 2 would compile `_insert` once more.
    count = _insert(nodes, min(len(nodes), 2), 5.0)
    for i in range(COMPRESSION, KEY_POINTS):
        count = _insert(nodes, count, keys[i])
    if path.planar:
        count = _insert_yields(model, path, nodes, count)
    kept = 0
    for i in range(count):
        at = nodes[i].spot.at
        n, moment, stage = sample(model, path, at)
        if kept > 0:
            last = nodes[kept - 1].spot
            if abs(n - last.n) + abs(moment - last.moment) <= 1e-9 * (abs(n) + abs(moment)):
                if i < count - 1:
                    continue
                kept -= 1
        _set(nodes[kept].spot, at, n, moment, stage)
        nodes[kept].following = kept + 1
        kept += 1
    return kept


@inner
def _probe(model: Model, path: Path, node: Node, end: Spot, n_scale: float, m_scale: float) -> None:
    """Fills the middle and the gain of a node, whose next point is `end`."""
    start = node.spot
    low, high = start.at, end.at
    dn, dm = (end.n - start.n) * n_scale, (end.moment - start.moment) * m_scale
    chord = dn * dn + dm * dm
    node.gain = -1.0
    if not chord > 1e-18:
        return
    for _ in range(30):
        at = 0.5 * (low + high)
        n, moment, stage = sample(model, path, at)
        en, em = (n - start.n) * n_scale, (moment - start.moment) * m_scale
        # Over a stretch of planes that all give one force, the search moves on.
        if en * en + em * em < 1e-12 * chord:
            low = at
        elif (en - dn) ** 2 + (em - dm) ** 2 < 1e-12 * chord:
            high = at
        else:
            _set(node.middle, at, n, moment, stage)
            node.gain = max(-1.0, abs(en * dm - em * dn) / math.sqrt(chord) + 0.05 * chord)
            return


@inner
def _rank(nodes: Records[Node], index: int) -> None:
    """Plays a node's new gain up a knock-out tournament, so that match 1 is won by the first of the greatest gains.

    Match k is between the places 2k and 2k + 1. The nodes themselves hold the places past the matches.
    """
    best, place = index, len(nodes) + index
    while place > 1:
        other = place ^ 1
        rival = other - len(nodes) if other >= len(nodes) else int(nodes[other].leader)
        if nodes[rival].gain > nodes[best].gain or (nodes[rival].gain == nodes[best].gain and rival < best):
            best = rival
        place //= 2
        nodes[place].leader = best


@inner
def _refine(model: Model, path: Path, nodes: Records[Node], count: int) -> int:
    """Adds the point with the greatest gain until all nodes are used. Returns their count."""
    n_scale = m_scale = math.inf
    for i in range(count):
        spot = nodes[i].spot
        n_scale, m_scale = min(n_scale, 1.0 / abs(spot.n)), min(m_scale, 0.5 / abs(spot.moment))
    for node in nodes:
        node.gain, node.leader = -1.0, count - 1
    for i in range(count - 1):
        _probe(model, path, nodes[i], nodes[i + 1].spot, n_scale, m_scale)
        _rank(nodes, i)
    while count < len(nodes):
        best = int(nodes[1].leader)
        old, new = nodes[best], nodes[count]
        if not old.gain > 0.0:
            break
        _set(new.spot, old.middle.at, old.middle.n, old.middle.moment, old.middle.stage)
        new.following, old.following = old.following, count
        _probe(model, path, old, new.spot, n_scale, m_scale)
        _rank(nodes, best)
        _probe(model, path, new, nodes[int(new.following)].spot, n_scale, m_scale)
        _rank(nodes, count)
        count += 1
    return count


@entry
def trace_curve(packed: Packed, cos: float, sin: float, room: Array, rows: Array) -> int:
    """For moments in the direction (cos, sin). Returns the count of points, or 0 where one was not found.

    `rows` gets the fields of a `Vertex` for each key point, and then for each point. `room` is to work in: a float
    for each key point, and those of a `Node` for each point.
    """
    model, keys, nodes = unpack(packed), room[:KEY_POINTS], room[KEY_POINTS:].view(NODE)
    axial = carried(model.frame, to_frame(model.frame, Force(1.0, 0.0, 0.0)))
    bending = carried(model.frame, to_frame(model.frame, Force(0.0, cos, sin)))
    angle, per_moment = math.atan2(bending.mz, bending.my), norm(bending)
    path = path_of(model, unit(axial), unit(bending), angle)
    find_keys(model, path, angle, keys)
    seeds = _seed(model, path, keys, nodes)
    count = _refine(model, path, nodes, seeds)
    index = 0
    for i in range(count):
        # The last seed closes the curve, on the very numbers of the first.
        spot, point = nodes[0 if index == seeds - 1 else index].spot, rows[KEY_POINTS + i].view(VERTEX)[0]
        if math.isnan(spot.n + spot.moment + spot.stage):
            return 0
        point.n, point.stage = spot.n, spot.stage
        point.my, point.mz = cos * spot.moment / per_moment, sin * spot.moment / per_moment
        index = int(nodes[index].following)
    for i in range(KEY_POINTS):
        point, moment = rows[i].view(VERTEX)[0], math.nan
        point.n = point.stage = math.nan
        if not math.isnan(keys[i]):
            point.n, moment, point.stage = sample(model, path, keys[i])
        point.my, point.mz = cos * moment / per_moment, sin * moment / per_moment
    return count
