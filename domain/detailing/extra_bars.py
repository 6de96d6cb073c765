"""Bars that a column or a wall needs beside its top and bottom rows."""

import math
from collections.abc import Sequence

import numpy as np
import shapely

from domain.detailing.columns import least_axis
from domain.detailing.walls import greatest_wall_spacing, least_wall_steel
from domain.errors import InputError
from domain.geometry.reinforcement import Bar, Reinforcement, Side, bar_area
from domain.section import Section


def corner_fillers(section: Section) -> list[Reinforcement]:
    """A bar of the least size present for each convex corner that has none."""
    diameter, axis = 2 * float(section.table[:, 3].min()), least_axis(section)
    core = shapely.Polygon(section.outline.rings[0]).buffer(-axis, join_style="mitre")
    if not isinstance(core, shapely.Polygon) or core.is_empty:
        return []
    corners = shapely.get_coordinates(shapely.orient_polygons(core).exterior)[:-1]
    into, out_of = corners - np.roll(corners, 1, axis=0), np.roll(corners, -1, axis=0) - corners
    convex = into[:, 0] * out_of[:, 1] > into[:, 1] * out_of[:, 0]
    places = section.table[:, :2] + section.gross.centroid
    return [
        Bar(round(y, 6) + 0.0, round(z, 6) + 0.0, diameter)
        for y, z in corners[convex].tolist()
        if np.abs(places - (y, z)).max(axis=1).min() > axis
    ]


def wall_side_bars(section: Section, sizes: Sequence[float]) -> list[Reinforcement]:
    """The fewest bars between the rows that meet 9.6.2(3), in the least size that makes up A_s,vmin."""
    levels = np.unique(section.table[:, 1])
    count = math.ceil(float(np.diff(levels).max(initial=0.0)) / greatest_wall_spacing(section)) - 1
    if count < 1:
        return []
    missing = least_wall_steel(section) - section.steel_area
    diameter = next((size for size in sizes if 2 * count * bar_area(size) >= missing), sizes[-1])
    side = Side(max(count, math.ceil(missing / (2 * bar_area(diameter)))), diameter)
    if section.cover is not None:
        return [side]
    try:
        placed = section.with_bars([side], cover=least_axis(section) - diameter / 2, link_diameter=0.0)
    except InputError:
        return []
    return [Bar(round(bar.y, 6) + 0.0, round(bar.z, 6) + 0.0, diameter) for bar in placed.bars]
