"""The bars of columns, 9.5.2."""

from itertools import product

import numpy as np

from domain.code.detailing import column_as_min, column_face_as_min
from domain.detailing.members import Demand
from domain.geometry.corners import corner_bars, sides_of
from domain.geometry.fit import axis_distances
from domain.geometry.shapes import Circle, Rectangle
from domain.section import Section
from domain.verdict import Check


def least_column_steel(section: Section, compression: float, fyd: float | None = None) -> float:
    """9.5.2(2)."""
    return column_as_min(section.code, compression, fyd or section.weakest_steel.fyd, section.gross.area)


def greatest_column_steel(section: Section) -> float:
    """9.5.2(3), away from laps."""
    return section.code.column_max_ratio * section.gross.area


def least_axis(section: Section) -> float:
    """From the surface to the centre of the bar that is nearest to it."""
    return float(min(axis_distances(section.outline, section.table).tolist()))


def _corner_distances(section: Section) -> list[float]:
    """For each convex corner, from its nearest bar to the farther of its two faces."""
    outline = section.outline
    if not isinstance(outline.shape, Rectangle):
        return [distance for _, distance in corner_bars(sides_of(outline)[0], section.table)]
    # The same, but quick: this is the usual column.
    half_width, half_height = outline.width / 2, outline.height / 2
    bars = section.bars
    to_sides = [half_width + bar.y for bar in bars], [half_width - bar.y for bar in bars]
    to_faces = [half_height + bar.z for bar in bars], [half_height - bar.z for bar in bars]
    return [min(map(max, to_side, to_face)) for to_side, to_face in product(to_sides, to_faces)]


def check_corner_bars(section: Section) -> list[Check]:
    """A bar is in a corner if it is within twice the section's least axis distance of both its faces."""
    if not (distances := _corner_distances(section)):
        return []
    return [Check("corner_bars", max(distances), 2 * least_axis(section), "max", "mm", "9.5.2(4)")]


def _steel_at_faces(section: Section) -> float:
    """That in the weakest half of the depth or of the width. A bar on the middle line counts half."""
    y, z, area, _ = section.table.T
    beyond = [float(area @ (1 + np.sign(place.round(3))) / 2) for place in ((z,) if section.has_layer else (y, z))]
    return min(*beyond, *(section.steel_area - half for half in beyond))


def check_column(section: Section, demand: Demand) -> list[Check]:
    area = section.steel_area
    checks = [
        Check(
            "least_steel", area, least_column_steel(section, demand.compression, demand.fyd), "min", "mm2", "9.5.2(2)"
        ),
        Check("greatest_steel", area, greatest_column_steel(section), "max", "mm2", "9.5.2(3)"),
    ]
    if at_face := column_face_as_min(section.code, demand.compression, demand.fyd or section.weakest_steel.fyd):
        checks.append(Check("least_face_steel", _steel_at_faces(section), at_face, "min", "mm2", "9.5.2(2)"))
    if diameters := [bar.diameter for bar in section.bars if bar.diameter]:
        checks.append(
            Check("least_diameter", min(diameters), section.code.column_min_diameter, "min", "mm", "9.5.2(1)")
        )
    if not any(bar.smeared for bar in section.bars):
        least = 3 if len(section.outline.rings[0]) == 3 else 4
        checks.append(Check("least_bar_count", len(section.bars), least, "min", "1", "9.5.2(4)"))
        if not isinstance(section.outline.shape, Circle):
            checks += check_corner_bars(section)
    return checks
