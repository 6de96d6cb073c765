"""The spacing of bars along each face, against the limit of 7.3.4(3)."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from domain.geometry.bar_faces import Surface
from domain.geometry.regions import Region, levels
from domain.geometry.reinforcement import bar_area
from domain.geometry.ribs import DOWN, UP, Direction
from domain.kernel.crack_faces import FACE_BAR
from domain.kernel.crack_spacing import equivalent_diameter, mean_cover
from domain.kernel.records import as_records
from domain.section import Section
from domain.serviceability.crack_clauses import spacing_limit


class Gap(NamedTuple):
    """Between two bars along a face; or twice the distance from the last bar to the face's end."""

    normal: Direction
    bars: Sequence[int]
    length: float
    limit: float
    served: float
    """The share of the face that is within half the limit of a bar."""
    doubtful: bool = False
    """It is close only if a layer's bars are spread evenly, and not if the last ones stand in the corners."""

    @property
    def wide(self) -> bool:
        return self.length > self.limit * (1 + 1e-9)


class _RowBar(NamedTuple):
    cover: float
    diameter: float
    area: float
    number: int


def _seen(rows: Sequence[Sequence[float]], depths: Iterable[float]) -> list[_RowBar]:
    """Of the rows of a section's table, the bars that have a finite depth behind a face."""
    return [
        _RowBar(depth - radius, 2 * radius, area, i)
        for i, (depth, (_, _, area, radius)) in enumerate(zip(depths, rows, strict=True))
        if depth < math.inf
    ]


def _nearest(bars: Sequence[_RowBar]) -> list[_RowBar]:
    least = min(bars).cover if bars else 0.0
    return [bar for bar in bars if bar.cover <= least + bar.diameter + 1e-6]


def _outer_row(bars: Sequence[_RowBar], h: float) -> tuple[list[int], float]:
    """The bars nearest a face, and their spacing limit. The next ones join if they are near and have twice the area."""
    row = _nearest(bars)
    if not row:
        return [], 0.0
    taken = {bar.number for bar in row}
    behind = _nearest([bar for bar in bars if bar.cover < h / 3 - 1e-6 and bar.number not in taken])
    if behind and sum(bar.area for bar in behind) > 2.001 * sum(bar.area for bar in row):
        row += behind
    wholly = as_records(np.array([(0.0, bar.area, bar.diameter, bar.cover, 1.0, 1.0) for bar in row]), FACE_BAR)
    return [bar.number for bar in row], spacing_limit(mean_cover(wholly), equivalent_diameter(wholly))


def gaps_along(section: Section, surface: Surface) -> list[Gap]:
    """Of single bars. The distance to an end counts for a lone bar, and where it is past the limit."""
    table, stations = section.table.tolist(), surface.stations
    first_normal, last_normal = surface.normal_at(0.0), surface.normal_at(surface.length)
    heights = levels(section.outline.edges, *surface.normal_at(surface.length / 2)).tolist()
    single = [bar for bar in _seen(table, surface.depths) if not section.bars[bar.number].smeared]
    row, limit = _outer_row(single, max(heights) - min(heights))
    if not row:
        return []
    row.sort(key=stations.__getitem__)
    gaps = []
    for i, j in pairwise(row):
        cos, sin = surface.normal_at((stations[i] + stations[j]) / 2)
        dy, dz = table[j][0] - table[i][0], table[j][1] - table[i][1]
        gaps.append(Gap((cos, sin), (i, j), abs(dz * sin - dy * cos), limit, 1.0))
    first, last = row[0], row[-1]
    before, after = stations[first], surface.length - stations[last]
    if surface.closed:
        normal = surface.normal_at((stations[last] + (before + after) / 2) % surface.length)
        length = math.dist(table[first][:2], table[last][:2]) if len(row) > 1 else surface.length
        gaps.append(Gap(normal, (last, first), length, limit, 1.0))
    bare = sum(max(gap.length - limit, 0.0) for gap in gaps)
    if not surface.closed:
        for end in (Gap(first_normal, (first,), 2 * before, limit, 1), Gap(last_normal, (last,), 2 * after, limit, 1)):
            bare += max(end.length - limit, 0.0) / 2
            if end.wide or len(row) == 1:
                gaps.append(end)
    return [gap._replace(served=max(1 - bare / surface.length, 0.0)) for gap in gaps] if bare else gaps


def _smeared_gap(section: Section, index: int, normal: Direction, row: list[int], limit: float) -> Gap:
    """Of a layer, or of a row given by its spacing. A layer with no spacing is spread evenly over the width."""
    bar = section.bars[index]
    if bar.spacing:
        return Gap(normal, row, bar.spacing, limit, min(limit / bar.spacing, 1.0))
    width, count = section.outline.width_at(bar.z), bar.area / bar_area(2 * float(section.table[index, 3]))
    in_corners = (width - 0.4 * limit) / (count - 1) if count > 1 else 0.0
    return Gap(normal, row, width / count, limit, min(limit * count / width, 1.0), width / count <= limit < in_corners)


def gaps_in(section: Section, region: Region, of_single_bars: Sequence[Gap]) -> list[Gap]:
    """Where a layer or a row by spacing lies at the top or the bottom, the closest steel there gives the spacing."""
    holds = (region.steel > 0).tolist()
    gaps = [gap for gap in of_single_bars if holds[gap.bars[0]] or holds[gap.bars[-1]]]
    if not any(bar.smeared for bar in section.bars):
        return gaps
    for normal in (UP, DOWN):
        face = float(levels(region.edges, *normal).max())
        depths = np.where(holds, face - levels(section.table, *normal), np.inf)
        row, limit = _outer_row(_seen(section.table.tolist(), depths.tolist()), section.outline.height)
        if smeared := [i for i in row if section.bars[i].smeared]:
            closest = min((_smeared_gap(section, i, normal, row, limit) for i in smeared), key=lambda gap: gap.length)
            facing = [gap for gap in gaps if gap.normal[0] * normal[0] > math.sqrt(0.5)]
            in_row = [gap.length for gap in facing if gap.bars[0] in row]
            if max(in_row, default=math.inf) > closest.length:
                gaps = [gap for gap in gaps if gap not in facing] + [closest]
    return gaps
