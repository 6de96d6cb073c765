"""Ribs that stand side by side, such as those of a double T or the walls of a trough."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely

from domain.geometry.outline import Outline
from domain.geometry.regions import GROOVE, Region, centred_rings, levels, polygon_of, region_of, turns
from domain.geometry.shapes import Circle, Rectangle
from domain.kernel.records import Array

Direction = tuple[float, float]
"""The cosine and sine of an angle from +z toward +y."""

UP, DOWN, RIGHT, LEFT = (1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)


def _tips(heights: Sequence[float]) -> list[int]:
    """The peaks that rise more than a groove's depth on both sides, in a list that starts and ends at its lowest."""
    tips: list[int] = []
    rising, extreme = True, 0
    for i, height in enumerate(heights):
        beyond = height - heights[extreme] if rising else heights[extreme] - height
        if beyond > 0:
            extreme = i
        elif beyond < -GROOVE - 1e-6:
            if rising:
                tips.append(extreme)
            rising, extreme = not rising, i
    return tips


def _borders(ring: Array, direction: Direction) -> list[float]:
    """The middle of each recess between two tips, as y or z across the direction."""
    heights = levels(ring, *direction)
    order = (heights.argmin() + np.arange(len(ring) + 1)) % len(ring)
    across = ring[:, 0] if direction in (UP, DOWN) else ring[:, 1]
    borders = set()
    for first, second in pairwise(_tips(heights[order].tolist())):
        between = order[first:second]
        floor = between[heights[between] < heights[between].min() + 1e-6]
        # The other kind of low point is the tip of something that hangs down.
        if turns(ring)[floor].sum() < 0:
            borders.add(round(float(across[floor].min() + across[floor].max()) / 2, 6))
    return sorted(borders)


def ribs_of(outline: Outline, table: Array, spread: Sequence[int]) -> dict[Direction, list[Region]]:
    """For each direction in which two or more ribs point: the section, cut right through between them."""
    if isinstance(outline.shape, Rectangle | Circle):
        return {}
    ring = centred_rings(outline)[0]
    if turns(ring).min() > -1e-9:
        return {}
    polygon, far = polygon_of(outline), outline.width + outline.height
    ribs = {}
    for direction in (UP, DOWN, RIGHT, LEFT):
        if borders := _borders(ring, direction):
            strips = [
                shapely.box(start, -far, end, far) if direction in (UP, DOWN) else shapely.box(-far, start, far, end)
                for start, end in pairwise([-far, *borders, far])
            ]
            ribs[direction] = [region_of(polygon.intersection(strip), outline, table, spread) for strip in strips]
    return ribs
