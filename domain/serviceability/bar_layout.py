"""All that crack widths take from the section alone. It is worked out once, for any number of loads."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from domain.geometry.bar_faces import edge_distances, normals, surfaces
from domain.geometry.regions import Region
from domain.geometry.ribs import DOWN, LEFT, RIGHT, UP, Direction, ribs_of
from domain.halt import until_halted
from domain.kernel.crack_faces import HELD_BAR
from domain.kernel.crack_spacing import FACE_GAP
from domain.kernel.records import Array, RecordArray, as_records
from domain.section import Section
from domain.serviceability.bar_gaps import Gap, gaps_along, gaps_in
from domain.serviceability.over_loads import Places
from domain.serviceability.tendons import as_bars


class RegionBars(NamedTuple):
    """The bars of the section or of one rib, as the kernel takes them."""

    numbers: Places
    """Their indices among the section's bars."""
    held: RecordArray
    covers: Array
    """A row for each edge of the whole outline."""
    gaps: RecordArray
    gap_bars: Array


def _gap_records(gaps: Sequence[Gap], numbers: Sequence[int]) -> tuple[RecordArray, Array]:
    places = {number: place for place, number in enumerate(numbers)}
    by_face: dict[Direction, list[Gap]] = {}
    for gap in gaps:
        by_face.setdefault((round(gap.normal[0], 3), round(gap.normal[1], 3)), []).append(gap)
    rows: list[float] = []
    members: list[int] = []
    for face, own in enumerate(by_face.values()):
        for gap in own:
            first = len(members)
            members += [places[number] for number in gap.bars if number in places]
            rows += *gap.normal, face, first, len(members), gap.length, gap.limit, gap.wide, gap.served, gap.doubtful
    return as_records(np.array(rows, np.float64), FACE_GAP), np.array(members, np.float64)


class BarLayout:
    def __init__(self, section: Section) -> None:
        outline, (table, diameters) = section.outline, as_bars(section)
        smeared = [i for i, bar in enumerate(section.bars) if bar.smeared]
        self.section = section
        strip = outline.width >= 1000 and outline.is_convex and not section.link_diameter
        self.of_slab = strip or any(bar.spacing for bar in section.bars)
        self.whole = Region(outline.edges, table[:, 2])
        self.ribs = ribs_of(outline, table, smeared if section.axis_held else [])
        # A strip of a slab, and a member held by one, have no free sides.
        self.tie_faces = (UP, DOWN) if section.axis_held or smeared else (UP, DOWN, RIGHT, LEFT)
        self.normals = normals(outline.edges)
        distances = edge_distances(outline.edges, table)
        faces = until_halted(surfaces(outline, table, distances))
        self._single_gaps = [gap for surface in faces for gap in gaps_along(section, surface)]
        self._covers = np.maximum(distances - table[:, 3:], 1e-9)
        self._covers[smeared] = np.inf
        moduli = section.makeup.moduli if section.is_compound else [section.steel.es] * len(table)
        unsized = [bar.smeared and bar.diameter is None for bar in section.bars]
        self._held = np.column_stack((table[:, :3], diameters, table[:, 3], moduli, unsized))
        self._of_regions: dict[Region, RegionBars] = {}

    @property
    def loads_at_once(self) -> int:
        """As many as take some hundredths of a second, and little memory."""
        bars, edges = len(self.section.bars), len(self.whole.edges)
        return max(40_000 // (bars + edges + bars * (bars + edges) // 50), 1)

    def bars_of(self, region: Region) -> RegionBars:
        if region not in self._of_regions:
            numbers = np.flatnonzero(region.steel > 0)
            held = as_records(self._held[numbers], HELD_BAR)
            held["area"] = region.steel[numbers]
            gaps = _gap_records(gaps_in(self.section, region, self._single_gaps), numbers.tolist())
            self._of_regions[region] = RegionBars(numbers, held, self._covers[numbers].T.copy(), *gaps)
        return self._of_regions[region]
