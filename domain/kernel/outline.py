"""Plain geometry on edges and bars, in whatever coordinates they come in."""

import math
from typing import NamedTuple

from domain.kernel.compiler import entry, hot, inner
from domain.kernel.records import Array

_COS_46 = 0.6947


class Edge(NamedTuple):
    """A row of an array of edges. The concrete is on its left."""

    y0: float
    z0: float
    y1: float
    z1: float


class Disc(NamedTuple):
    """A row of a table of bars."""

    y: float
    z: float
    area: float
    radius: float


class Moments(NamedTuple):
    """∫dA, ∫z dA, ∫y dA, ∫z² dA, ∫y·z dA, ∫y² dA."""

    area: float
    sz: float
    sy: float
    zz: float
    yz: float
    yy: float


@inner
def edge_at(edges: Array, index: int) -> Edge:
    return Edge(edges[index, 0], edges[index, 1], edges[index, 2], edges[index, 3])


@inner
def _disc_at(bars: Array, index: int) -> Disc:
    return Disc(bars[index, 0], bars[index, 1], bars[index, 2], bars[index, 3])


@hot
def extent(edges: Array, cos: float, sin: float) -> tuple[float, float]:
    """The least and the greatest level z·cos + y·sin."""
    bottom, top = math.inf, -math.inf
    for i in range(len(edges)):
        edge = edge_at(edges, i)
        level = edge.z0 * cos + edge.y0 * sin
        bottom, top = min(bottom, level), max(top, level)
    return bottom, top


@inner
def width_at(edges: Array, cos: float, sin: float, level: float) -> float:
    """The total width of concrete on the line z·cos + y·sin = level."""
    width = 0.0
    for i in range(len(edges)):
        y0, z0, y1, z1 = edge_at(edges, i)
        u0, u1 = z0 * cos + y0 * sin, z1 * cos + y1 * sin
        if (u0 > level) != (u1 > level):
            v0, v1 = y0 * cos - z0 * sin, y1 * cos - z1 * sin
            v = v0 + (v1 - v0) * (level - u0) / (u1 - u0)
            width += v if u1 > u0 else -v
    return width


@inner
def moments_below_zero(edges: Array, value: float, ky: float, kz: float) -> Moments:
    """The moments of the part where value − ky·z − kz·y < 0.

    Each edge adds its triangle with a point on the dividing line, so the cut itself adds nothing.
    """
    py = pz = 0.0
    slope = ky * ky + kz * kz
    lowest, highest = math.inf, -math.inf
    for i in range(len(edges)):
        edge = edge_at(edges, i)
        here = value - ky * edge.z0 - kz * edge.y0
        if here < lowest:
            lowest, py, pz = here, edge.y0, edge.z0
        highest = max(highest, here)
    if lowest >= 0.0:
        return Moments(0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
    if highest > 0.0:
        py, pz = py + kz * lowest / slope, pz + ky * lowest / slope
    a = sz = sy = zz = yz = yy = 0.0
    for i in range(len(edges)):
        y0, z0, y1, z1 = edge_at(edges, i)
        f0, f1 = value - ky * z0 - kz * y0, value - ky * z1 - kz * y1
        if f0 > 0.0 and f1 > 0.0:
            continue
        if f0 > 0.0 or f1 > 0.0:
            share = f0 / (f0 - f1)
            y, z = y0 + share * (y1 - y0), z0 + share * (z1 - z0)
            y0, z0, y1, z1 = (y, z, y1, z1) if f0 > 0.0 else (y0, z0, y, z)
        y0, z0, y1, z1 = y0 - py, z0 - pz, y1 - py, z1 - pz
        twice = y0 * z1 - y1 * z0
        a += twice
        sz += twice * (z0 + z1)
        sy += twice * (y0 + y1)
        zz += twice * (z0 * z0 + z0 * z1 + z1 * z1)
        yz += twice * (2.0 * (y0 * z0 + y1 * z1) + y0 * z1 + y1 * z0)
        yy += twice * (y0 * y0 + y0 * y1 + y1 * y1)
    a, sz, sy, zz, yz, yy = a * 0.5, sz * (1 / 6), sy * (1 / 6), zz * (1 / 12), yz * (1 / 24), yy * (1 / 12)
    return Moments(
        a,
        sz + pz * a,
        sy + py * a,
        zz + pz * (2.0 * sz + pz * a),
        yz + py * sz + pz * sy + py * pz * a,
        yy + py * (2.0 * sy + py * a),
    )


@entry
def part_moments(edges: Array, cos: float, sin: float, level: float) -> tuple[float, float, float, float, float, float]:
    """The `Moments` of the part where z·cos + y·sin > level. With no direction and a negative level, of the whole."""
    area, sz, sy, zz, yz, yy = moments_below_zero(edges, level, cos, sin)
    return area, sz, sy, zz, yz, yy


@entry
def width(edges: Array, cos: float, sin: float, level: float) -> float:
    return width_at(edges, cos, sin, level)


@entry
def clearances(edges: Array, bars: Array, cos: float, sin: float, out: Array) -> None:
    """The clear distance of each bar (y, z, area, radius) from the surface; negative for a centre outside it.

    With a direction, only faces that look within 46° of it count, and the distance is infinite where none does.
    """
    for j in range(len(bars)):
        y, z, _, radius = _disc_at(bars, j)
        nearest, inside = math.inf, False
        for i in range(len(edges)):
            y0, z0, y1, z1 = edge_at(edges, i)
            dy, dz = y1 - y0, z1 - z0
            if (z0 > z) != (z1 > z) and y < y0 + dy * (z - z0) / dz:
                inside = not inside
            length = dy * dy + dz * dz
            if (cos != 0.0 or sin != 0.0) and (
                dz * sin - dy * cos < _COS_46 * math.sqrt(length) or dy * (z - z0) < dz * (y - y0)
            ):
                continue
            share = min(max(((y - y0) * dy + (z - z0) * dz) / length, 0.0), 1.0)
            nearest = min(nearest, (y - y0 - share * dy) ** 2 + (z - z0 - share * dz) ** 2)
        out[j] = (math.sqrt(nearest) if inside else -math.sqrt(nearest)) - radius


@entry
def tightest_pair(bars: Array, per_diameter: float, least: float) -> tuple[int, int, float, float]:
    """The two bars whose clear distance is the smallest share of max(per_diameter·Ø, least); that distance and need."""
    first = second = -1
    gap, need = math.inf, least
    for j in range(len(bars)):
        for i in range(j):
            a, b = _disc_at(bars, i), _disc_at(bars, j)
            clear = math.sqrt((a.y - b.y) ** 2 + (a.z - b.z) ** 2) - a.radius - b.radius
            wanted = max(2.0 * per_diameter * max(a.radius, b.radius), least)
            if clear * need < gap * wanted:
                first, second, gap, need = i, j, clear, wanted
    return first, second, gap, need
