"""The section, or one of its ribs, as seen from the side that a load stretches."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from domain.code.parameters import Code
from domain.geometry.bar_faces import edge_distances, normals, surfaces
from domain.geometry.regions import Region, levels
from domain.geometry.ribs import DOWN, LEFT, RIGHT, UP, Direction, ribs_of
from domain.kernel.records import Array
from domain.prepared import until_halted
from domain.section import Section
from domain.serviceability.bar_gaps import Gap, gaps_along, gaps_in
from domain.serviceability.tendons import as_bars


class FaceBar(NamedTuple):
    depth: float
    """Of its centre, from the most stretched fibre."""
    area: float
    diameter: float
    cover: float
    number: int
    """Its index among the section's bars."""


@dataclass(frozen=True, slots=True, eq=False)
class StretchedFace:
    """Depths are measured along `direction`, which is normal to the neutral axis."""

    code: Code
    of_slab: bool
    direction: Direction
    edges: Array
    level: float
    """Of the most stretched fibre, from the centroid."""
    h: float
    """From that fibre to the far side of the whole section."""
    bars: Sequence[FaceBar]
    """From the face inward."""
    gaps: Sequence[tuple[Gap, float]]
    """Those that look this way, each with cos²θ of the angle between its normal and `direction`."""


class BarLayout:
    """All that crack widths take from the section alone. It is worked out once, for any number of loads."""

    def __init__(self, section: Section) -> None:
        outline, (table, self._diameters) = section.outline, as_bars(section)
        smeared = [i for i, bar in enumerate(section.bars) if bar.smeared]
        self.section = section
        strip = outline.width >= 1000 and outline.is_convex and not section.link_diameter
        self._of_slab = strip or any(bar.spacing for bar in section.bars)
        self.whole = Region(outline.edges, table[:, 2])
        self.ribs = ribs_of(outline, table, smeared if section.axis_held else [])
        # A strip of a slab, and a member held by one, have no free sides.
        self.tie_faces = (UP, DOWN) if section.axis_held or smeared else (UP, DOWN, RIGHT, LEFT)
        distances = edge_distances(outline.edges, table)
        faces = until_halted(surfaces(outline, table, distances))
        self._single_gaps = [gap for surface in faces for gap in gaps_along(section, surface)]
        self._covers = np.maximum(distances - table[:, 3:], 1e-9)
        self._covers[smeared] = np.inf
        self._normals = normals(outline.edges)
        self._gaps: dict[Region, list[Gap]] = {}
        self._square_faces: dict[tuple[Region, Direction], StretchedFace] = {}

    def face(self, region: Region, direction: Direction) -> StretchedFace:
        if direction not in (UP, DOWN, RIGHT, LEFT):
            return self._face(region, direction)
        if (region, direction) not in self._square_faces:
            self._square_faces[region, direction] = self._face(region, direction)
        return self._square_faces[region, direction]

    def _face(self, region: Region, direction: Direction) -> StretchedFace:
        table, (cos, sin) = self.section.table, direction
        level = float(levels(region.edges, cos, sin).max())
        depths = (level - levels(table, cos, sin)).round(9)
        # An edge that is turned more than 45° away counts as further off, and at 90° not at all.
        nearness = np.minimum(np.maximum(self._normals @ direction * math.sqrt(2), 1e-18), 1.0)
        covers = np.minimum((self._covers / nearness).min(axis=1), depths - table[:, 3])
        rows = zip(depths.tolist(), region.steel.tolist(), self._diameters.tolist(), covers.tolist(), strict=True)
        bars = [
            FaceBar(depth, area, diameter, max(cover, 0.0), number)
            for number, (depth, area, diameter, cover) in enumerate(rows)
            if area > 0
        ]
        if region not in self._gaps:
            self._gaps[region] = gaps_in(self.section, region, self._single_gaps)
        cosines = [(gap, gap.normal[0] * cos + gap.normal[1] * sin) for gap in self._gaps[region]]
        gaps = [(gap, cosine**2) for gap, cosine in cosines if cosine > 1e-9]
        h = level - float(levels(self.whole.edges, cos, sin).min())
        return StretchedFace(self.section.code, self._of_slab, direction, region.edges, level, h, sorted(bars), gaps)
