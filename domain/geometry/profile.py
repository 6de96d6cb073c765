"""How the width of a section changes over its depth: where its web runs, and where it has flanges."""

from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np

from domain.geometry.outline import Interval, Outline
from domain.geometry.polygons import Point
from domain.geometry.shapes import Circle, Rectangle
from domain.kernel.outline import part_moments, width
from domain.kernel.records import Array

_HAIR = 1e-6
_STEEP = 2.0
"""A width that changes by this much per mm of depth, 45° at each side, is no longer that of a web."""
_OVERHANG = 0.1
"""A flange loses at least this share of its width to the web."""


@dataclass(frozen=True, slots=True)
class _Band:
    """A stretch of the depth over which the width changes evenly. A step is a band of no depth."""

    start: float
    end: float
    start_width: float
    end_width: float

    @property
    def narrows_steeply(self) -> bool:
        return self.start_width - self.end_width > _STEEP * abs(self.start - self.end) * (1 - 1e-9) + 1e-3

    @property
    def widens_steeply(self) -> bool:
        return self.end_width - self.start_width > _STEEP * abs(self.start - self.end) * (1 - 1e-9) + 1e-3


def _bands(edges: Array, cos: float, sin: float) -> list[_Band]:
    """From the face that looks in the direction (cos, sin) to the opposite one."""
    levels = np.unique((edges[:, 1] * cos + edges[:, 0] * sin).round(4))[::-1].tolist()
    bands: list[_Band] = []
    for start, end in pairwise(levels):
        inset = min(1e-3, (start - end) / 2)
        band = _Band(start, end, width(edges, cos, sin, start - inset), width(edges, cos, sin, end + inset))
        if bands and abs(bands[-1].end_width - band.start_width) > 1.0:
            bands.append(_Band(start, start, bands[-1].end_width, band.start_width))
        bands.append(band)
    return bands


def web_levels(outline: Outline) -> Interval:
    """The lowest and the highest z of the web: the narrowest of the tall stretches of the depth."""
    runs = [
        list(run)
        for steep, run in groupby(_bands(outline.edges, 1.0, 0.0), lambda b: b.narrows_steeply or b.widens_steeply)
        if not steep
    ]
    if not runs:
        return outline.bottom, outline.top
    tallest = max(run[0].start - run[-1].end for run in runs)
    tall = [run for run in runs if run[0].start - run[-1].end >= tallest / 4]
    web = min(tall, key=lambda run: max(max(band.start_width, band.end_width) for band in run))
    return web[-1].end + outline.gross.centroid[1], web[0].start + outline.gross.centroid[1]


def narrowest_cut(outline: Outline, low: float, high: float) -> list[Interval]:
    """The stretches of concrete at the level between `low` and `high` where they are together the least wide."""
    if isinstance(outline.shape, Rectangle):
        return [(outline.left, outline.right)]
    corners = {low, high, *(z for ring in outline.rings for _, z in ring if low < z < high)}
    levels = [z + offset for z in sorted(corners) for offset in (-_HAIR, _HAIR) if low < z + offset < high]
    return outline.cut(min(levels, key=outline.width_at))


def _flange_centre(edges: Array, cos: float, sin: float) -> Point | None:
    """The flange ends half way through the first steep narrowing that leaves a web behind it."""
    bands = _bands(edges, cos, sin)
    for steep, group in groupby(bands, lambda band: band.narrows_steeply):
        run = list(group)
        wide, narrow = run[0].start_width, run[-1].end_width
        if steep and run[-1] is not bands[-1] and narrow <= (1 - _OVERHANG) * wide:
            middle = (wide + narrow) / 2
            band = next(band for band in run if band.end_width <= middle)
            share = (band.start_width - middle) / (band.start_width - band.end_width)
            area, sz, sy, *_ = part_moments(edges, cos, sin, band.start + share * (band.end - band.start))
            return (sy / area, sz / area) if area > 0 else None
    return None


def flange_centres(outline: Outline) -> list[Point]:
    """The centroid of the flange at the top, the bottom and each side that has one, from the gross centroid."""
    if isinstance(outline.shape, Rectangle | Circle) or outline.is_convex:
        return []
    directions = (1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)
    return [centre for direction in directions if (centre := _flange_centre(outline.edges, *direction))]
