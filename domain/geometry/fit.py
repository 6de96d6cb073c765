"""Whether placed bars can be where they are."""

import math
from collections.abc import Sequence

import numpy as np
import shapely

from domain.errors import InputError
from domain.geometry.outline import Outline
from domain.geometry.reinforcement import PlacedBar
from domain.kernel.outline import clearances, tightest_pair
from domain.kernel.records import Array

_SLACK = 0.1
"""By this much, in mm, a bar may cut the surface or its neighbour: coordinates come rounded."""
_LUMPED_RADIUS = 12.5
"""Over twice this depth, the block's edge passes a layer that has no diameter."""


def _unsized_radius(bar: PlacedBar) -> float:
    """A tendon with no diameter is a solid bar of its area."""
    return _LUMPED_RADIUS if bar.smeared else math.sqrt(bar.area / math.pi)


def bar_table(outline: Outline, bars: Sequence[PlacedBar]) -> Array:
    """Rows of y and z from the centroid, area and radius."""
    y, z = outline.gross.centroid
    rows = [
        (bar.y - y, bar.z - z, bar.area, bar.diameter / 2 if bar.diameter else _unsized_radius(bar)) for bar in bars
    ]
    return np.array(rows, dtype=np.float64).reshape(-1, 4)


def covers(outline: Outline, table: Array, cos: float = 0.0, sin: float = 0.0) -> Array:
    """The clear cover of each bar: to any face, or to those that look in a direction."""
    out = np.empty(len(table))
    clearances(outline.edges, table, cos, sin, out)
    return out


def axis_distances(outline: Outline, table: Array) -> Array:
    """From the surface to the centre of each bar."""
    distances: Array = covers(outline, table) + table[:, 3]
    return distances


def _outside(outline: Outline, bar: PlacedBar) -> InputError:
    where = f"The bar at y = {bar.y:.10g}, z = {bar.z:.10g} mm"
    for i, hole in enumerate(outline.rings[1:]):
        if shapely.Polygon(hole).distance(shapely.Point(bar.y, bar.z)) < (bar.diameter or 2 * _unsized_radius(bar)) / 2:
            return InputError(
                "bar_in_hole", f"{where} lies in hole {i}. Move it into the concrete.", "reinforcement", bar.source
            )
    span = f"y = {outline.left:.10g} to {outline.right:.10g}, z = {outline.bottom:.10g} to {outline.top:.10g} mm"
    message = f"{where} is not wholly inside the concrete, which spans {span}. Move it inside."
    return InputError("bar_outside", message, "reinforcement", bar.source)


def check_fit(outline: Outline, bars: Sequence[PlacedBar], table: Array) -> None:
    """Bars may touch, as in a bundle. Too little clear distance is a matter of detailing."""
    area = sum(bar.area for bar in bars)
    if 0 < area < 1:
        message = "There is under 1 mm² of steel. If the area is in m², multiply it by 1e6."
        raise InputError("looks_like_metres", message, "reinforcement", bars[0].source, "area")
    if area > outline.gross.area * (1 + 1e-9):
        message = f"There is more steel than concrete, {outline.gross.area:.0f} mm². Check the areas and their unit."
        raise InputError("does_not_fit", message, "reinforcement")
    single = [i for i, bar in enumerate(bars) if not bar.smeared]
    if len(single) < len(bars):
        table = table[single]
    for i, cover in zip(single, covers(outline, table).tolist(), strict=True):
        if cover < -_SLACK:
            raise _outside(outline, bars[i])
    first, second, gap, _ = tightest_pair(table, 0.0, 1.0)
    if gap < -_SLACK:
        a, b = bars[single[first]], bars[single[second]]
        message = (
            f"The bar at y = {b.y:.10g}, z = {b.z:.10g} mm overlaps one of reinforcement {a.source} by {-gap:.1f} mm. "
            "Move or remove one of them."
        )
        raise InputError("bars_overlap", message, "reinforcement", b.source)
