"""The concrete of a section: its edges and its gross properties."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from domain.errors import InputError
from domain.geometry.polygons import Point, Points
from domain.geometry.reinforcement import Face
from domain.geometry.shapes import Circle, Shape
from domain.halt import stop_if_halted
from domain.kernel.outline import part_moments, width
from domain.kernel.records import Array

Interval = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Properties:
    """An area, its centroid in the caller's coordinates, and its second moments about that centroid."""

    area: float
    centroid: Point
    iy: float
    """∫z² dA"""
    iz: float
    """∫y² dA"""
    iyz: float

    @property
    def principal(self) -> tuple[float, float]:
        """The greater and the lesser second moment."""
        mean, radius = (self.iy + self.iz) / 2, math.hypot((self.iy - self.iz) / 2, self.iyz)
        return mean + radius, mean - radius

    @property
    def principal_angle(self) -> float:
        """Of the axis of the greater, in radians anticlockwise from y. 0 where every axis is a principal one."""
        greater, lesser = self.principal
        if greater - lesser <= 1e-9 * (greater + lesser):
            return 0.0
        return math.atan2(0.0 - 2 * self.iyz, self.iy - self.iz) / 2


def about_centroid(moments: tuple[float, ...], origin: Point) -> Properties:
    """From ∫dA, ∫z dA, ∫y dA, ∫z² dA, ∫y·z dA and ∫y² dA about `origin`."""
    area, sz, sy, zz, yz, yy = moments
    # What rounding leaves of a symmetric section's first and mixed moments is dropped.
    sz, sy, yz = (
        sz if sz * sz > 1e-25 * area * zz else 0.0,
        sy if sy * sy > 1e-25 * area * yy else 0.0,
        yz if yz * yz > 1e-25 * yy * zz else 0.0,
    )
    y, z = sy / area, sz / area
    return Properties(area, (origin[0] + y, origin[1] + z), zz - sz * z, yy - sy * y, yz - sy * z)


@dataclass(frozen=True, slots=True, eq=False)
class Outline:
    shape: Shape
    rings: list[Points]
    edges: Array
    """Rows of y0, z0, y1, z1 from the centroid."""
    gross: Properties
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def of(cls, shape: Shape) -> "Outline":
        try:
            rings = shape.rings()
        except InputError as error:
            raise error.within("shape") from None
        ys, zs = zip(*rings[0], strict=True)
        left, bottom, right, top = min(ys), min(zs), max(ys), max(zs)
        # Moments are taken near the section, or a far origin would cost their digits.
        y, z = (left + right) / 2, (bottom + top) / 2
        edges = np.array(
            [(a[0] - y, a[1] - z, b[0] - y, b[1] - z) for ring in rings for a, b in pairwise([*ring, ring[0]])]
        )
        gross = about_centroid(part_moments(edges, 0.0, 0.0, -1.0), (0.0, 0.0))
        if any(gross.centroid):
            edges -= gross.centroid * 2
        gross = Properties(gross.area, (y + gross.centroid[0], z + gross.centroid[1]), gross.iy, gross.iz, gross.iyz)
        if isinstance(shape, Circle):
            left, bottom, right, top = (sign * shape.diameter / 2 for sign in (-1, -1, 1, 1))
        return cls(shape, rings, edges, gross, left, bottom, right, top)

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def perimeter(self) -> float:
        """Holes included."""
        y0, z0, y1, z1 = self.edges.T
        return float(np.hypot(y1 - y0, z1 - z0).sum())

    @property
    def is_convex(self) -> bool:
        return bool(shapely.Polygon(self.rings[0]).convex_hull.area <= self.gross.area * (1 + 1e-6))

    def level(self, face: Face, depth: float = 0.0) -> float:
        """z at a depth from a face."""
        return self.top - depth if face == "top" else self.bottom + depth

    def width_at(self, z: float) -> float:
        """The total width of concrete at a level."""
        return width(self.edges, 1.0, 0.0, z - self.gross.centroid[1])

    def cut(self, z: float, margin: float = 0.0) -> list[Interval]:
        """The stretches of y, at a level, that lie in the concrete at least `margin` from its surface."""
        y0, z0 = self.gross.centroid
        return [(a + y0, b + y0) for a, b in stretches(self.edges, z - z0, margin)]


def stretches(edges: Array, z: float, margin: float = 0.0) -> list[Interval]:
    """Where a square of half side `margin`, centred at level `z`, fits in the concrete."""
    stop_if_halted()
    crossings: list[float] = []
    blocked: list[tuple[float, int]] = []
    reach = margin - 1e-6
    if len(edges) > 24:
        edges = edges[(edges[:, 1::2].min(axis=1) <= z + margin) & (edges[:, 1::2].max(axis=1) >= z - margin)]
    for y0, z0, y1, z1 in edges.tolist():
        if (z0 > z) != (z1 > z):
            crossings.append(y0 + (y1 - y0) * (z - z0) / (z1 - z0))
        if reach > 0 and min(z0, z1) < z + reach and max(z0, z1) > z - reach:
            ends = [y0, y1]
            if z0 != z1:
                ends = [y0 + (y1 - y0) * (min(max(end, z - reach), z + reach) - z0) / (z1 - z0) for end in (z0, z1)]
            blocked += [(min(ends) - margin, 1), (max(ends) + margin, -1)]
    # Each event enters (+1) or leaves (−1) something that rules a place out. Where two just touch, a point stays free.
    events = [(y, 1 if i % 2 else -1) for i, y in enumerate(sorted(crossings))] + blocked
    free: list[Interval] = []
    depth, start = 1, 0.0
    for y, change in sorted(events, key=lambda event: event[0] + 1e-7 * event[1]):
        if depth == 0:
            free.append((start, max(y, start)))
        depth, start = depth + change, y
    return free
