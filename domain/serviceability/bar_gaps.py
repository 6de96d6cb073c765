"""The spacing of bars along each face, against the limit of 7.3.4(3)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from domain.geometry.bar_faces import Surface
from domain.geometry.regions import Region, levels
from domain.geometry.reinforcement import bar_area
from domain.geometry.ribs import DOWN, UP, Direction
from domain.kernel.model import Array
from domain.section import Section
from domain.serviceability.crack_clauses import equivalent_diameter, mean_cover, spacing_limit


@dataclass(frozen=True, slots=True)
class Gap:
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


def _outer_row(table: Array, depths: Array, h: float) -> list[int]:
    """The bars nearest a face. The next ones join them if they are near too, and have over twice their area."""

    def nearest(among: Array) -> list[int]:
        candidates = np.flatnonzero(np.isfinite(among))
        covers = among[candidates] - table[candidates, 3]
        within = covers <= covers.min(initial=np.inf) + 2 * table[candidates, 3] + 1e-6
        return [int(i) for i in candidates[within]]

    first = nearest(depths)
    behind = np.where(depths < h / 3 - 1e-6, depths, np.inf)
    behind[first] = np.inf
    second = nearest(behind)
    return first + second if table[second, 2].sum() > 2.001 * table[first, 2].sum() else first


def _limit(table: Array, depths: Array, row: list[int]) -> float:
    areas, radii = table[row, 2].tolist(), table[row, 3]
    cover = mean_cover(zip((depths[row] - radii).tolist(), areas, strict=True))
    return spacing_limit(cover, equivalent_diameter(zip((2 * radii).tolist(), areas, strict=True)))


def gaps_along(section: Section, surface: Surface) -> list[Gap]:
    """Of single bars. The distance to an end counts for a lone bar, and where it is past the limit."""
    table, stations = section.table, surface.stations.tolist()
    first_normal, last_normal = surface.normal_at(0.0), surface.normal_at(surface.length)
    h = float(np.ptp(levels(section.outline.edges, *surface.normal_at(surface.length / 2))))
    depths = np.where([bar.smeared for bar in section.bars], np.inf, surface.depths)
    row = sorted(_outer_row(table, depths, h), key=stations.__getitem__)
    if not row:
        return []
    limit, gaps = _limit(table, depths, row), []
    for i, j in pairwise(row):
        cos, sin = surface.normal_at((stations[i] + stations[j]) / 2)
        dy, dz = (table[j, :2] - table[i, :2]).tolist()
        gaps.append(Gap((cos, sin), (i, j), abs(dz * sin - dy * cos), limit, 1.0))
    first, last = row[0], row[-1]
    before, after = stations[first], surface.length - stations[last]
    if surface.closed:
        normal = surface.normal_at((stations[last] + (before + after) / 2) % surface.length)
        length = math.dist(table[first, :2], table[last, :2]) if len(row) > 1 else surface.length
        gaps.append(Gap(normal, (last, first), length, limit, 1.0))
    bare = sum(max(gap.length - limit, 0.0) for gap in gaps)
    if not surface.closed:
        for end in (Gap(first_normal, (first,), 2 * before, limit, 1), Gap(last_normal, (last,), 2 * after, limit, 1)):
            bare += max(end.length - limit, 0.0) / 2
            if end.wide or len(row) == 1:
                gaps.append(end)
    return [replace(gap, served=max(1 - bare / surface.length, 0.0)) for gap in gaps]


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
    gaps = [gap for gap in of_single_bars if any(holds[i] for i in gap.bars)]
    if not any(bar.smeared for bar in section.bars):
        return gaps
    for normal in (UP, DOWN):
        face = float(levels(region.edges, *normal).max())
        depths = np.where(holds, face - levels(section.table, *normal), np.inf)
        row = _outer_row(section.table, depths, section.outline.height)
        if smeared := [i for i in row if section.bars[i].smeared]:
            limit = _limit(section.table, depths, row)
            closest = min((_smeared_gap(section, i, normal, row, limit) for i in smeared), key=lambda gap: gap.length)
            facing = [gap for gap in gaps if gap.normal[0] * normal[0] > math.sqrt(0.5)]
            in_row = [gap.length for gap in facing if gap.bars[0] in row]
            if max(in_row, default=math.inf) > closest.length:
                gaps = [gap for gap in gaps if gap not in facing] + [closest]
    return gaps


class Spacing(NamedTuple):
    greatest: float
    limit: float
    wide_share: float
    """0 where (7.11) holds, 1 where the bars are widely spaced, and between them where only a skew face is."""
    served: float
    """The share of a widely spaced face that is within half the limit of a bar."""
    doubtful: bool


def spacing_of(gaps: Sequence[tuple[Gap, float]], shares: dict[int, float], limit: float, *, plain: bool) -> Spacing:
    """From gaps with their cos²θ, and each bar's share in A_c,eff. `limit` is shown if no gap counts.

    A wide gap weighs cos²θ times its bars' greater share. By the plain clause it counts wholly, up to θ = 45°.
    """
    by_normal: dict[Direction, float] = {}
    weights = served = 0.0
    rank, greatest, doubtful = (False, False, 0.0), 0.0, False
    for gap, cos2 in gaps:
        weight = cos2 * max(shares.get(i, 0.0) for i in gap.bars)
        if plain:
            weight = 1.0 if weight > 0.499 else 0.0
        if weight == 0:
            continue
        doubtful = doubtful or gap.doubtful
        if gap.wide:
            normal = round(gap.normal[0], 3), round(gap.normal[1], 3)
            by_normal[normal] = max(by_normal.get(normal, 0.0), weight)
            weights, served = weights + weight, served + weight * gap.served
        if (weight > 0.499, gap.wide, gap.length) > rank:
            rank, greatest, limit = (weight > 0.499, gap.wide, gap.length), gap.length, gap.limit
    return Spacing(greatest, limit, min(sum(by_normal.values()), 1.0), served / weights if weights else 1.0, doubtful)
