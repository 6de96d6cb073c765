"""The bars of walls, 9.6.2 and 9.6.3."""

import math
from dataclasses import dataclass

import numpy as np

from domain.code.columns import wall_as_hmin
from domain.detailing.beams import strip_spacing
from domain.errors import InputError, Note
from domain.geometry.corners import OutlineSide, sides_of
from domain.geometry.outline import Outline
from domain.geometry.placement import LEAST_DIAMETER
from domain.geometry.polygons import Point
from domain.geometry.reinforcement import GREATEST_DIAMETER, Face, bar_area
from domain.geometry.shapes import GREATEST_DIMENSION, Circle, require_millimetres
from domain.guards import require_within
from domain.kernel.records import Array
from domain.section import Section
from domain.verdict import Check, severity

HORIZONTAL_SPACING = 400.0
"""The greatest, 9.6.3(2)."""

BENT_LIKE_A_SLAB = Note(
    "wall_in_bending",
    "A load mainly bends the wall out of its plane, so the rules for slabs apply too. Check it also as a `slab`.",
    "9.6.1(1)",
)


def thickness(outline: Outline) -> float:
    """That of the rectangle with the same area and perimeter, which is exact for an L, T or U of one thickness."""
    if isinstance(outline.shape, Circle):
        outer, inner = outline.shape.diameter, outline.shape.inner_diameter
        return (outer - inner) / 2 if inner else outer
    quarter, area = outline.perimeter / 4, outline.gross.area
    if len(outline.rings) > 1:
        return area / (2 * quarter)
    return round(quarter - math.sqrt(max(quarter**2 - area, 0.0)), 6)


def is_stocky(outline: Outline) -> bool:
    """Under four thicknesses long, 9.6.1(1), and too short to be a metre of a longer wall."""
    length = outline.gross.area / thickness(outline)
    return length < 4 * thickness(outline) and length < 1000 - 1e-3


def mainly_bent(section: Section, loads: Array, offset: Point) -> bool:
    """Whether, of rows of N, My and Mz, one acts more than a thickness from a straight wall, or with no compression.

    Moments are about the point that lies `offset` from the centroid.
    """
    outline, (dy, dz) = section.outline, offset
    n, my, mz = loads.T
    across = my - n * dz if outline.height <= outline.width else mz - n * dy
    straight = min(outline.height, outline.width) < 1.5 * thickness(outline)
    return straight and bool((np.abs(across) > np.maximum(-n, 0.0) * thickness(outline)).any())


def least_wall_steel(section: Section) -> float:
    """A_s,vmin, 9.6.2(1)."""
    return section.code.wall_min_ratio * section.gross.area


def greatest_wall_steel(section: Section) -> float:
    """A_s,vmax, 9.6.2(1), away from laps."""
    return section.code.wall_max_ratio * section.gross.area


def greatest_wall_spacing(section: Section) -> float:
    """9.6.2(3)."""
    return min(3 * thickness(section.outline), 400.0)


@dataclass(frozen=True, slots=True, eq=False)
class WallFace:
    side: OutlineSide
    shares: Array
    """Of each bar: 1 within half the thickness of the face, and a half on the middle line."""

    @property
    def name(self) -> Face | None:
        """Where it runs along y."""
        y0, z0, y1, z1 = self.side.edges.T
        if np.abs(z1 - z0).max() > 1e-6:
            return None
        return "bottom" if y1[0] > y0[0] else "top"


def wall_faces(section: Section) -> list[WallFace]:
    """The sides that are clearly longer than the wall is thick; in a stocky section, the two longest."""
    t = thickness(section.outline)
    sides = [side for ring in sides_of(section.outline) for side in ring]
    long = [side for side in sides if side.length > 1.5 * t] or sorted(sides, key=lambda side: -side.length)[:2]
    return [WallFace(side, (1 + np.sign((t / 2 - side.distances(section.table)).round(3))) / 2) for side in long]


def _spacing(section: Section, face: WallFace) -> float | None:
    """The widest between neighbours along the face, or from an end. `None` for layers of unknown bars."""
    own = np.flatnonzero(face.shares)
    bars = [section.bars[i] for i in own.tolist()]
    if not bars:
        return face.side.length
    if face.name and any(bar.smeared for bar in bars):
        return strip_spacing(section, bars)
    places = np.sort(face.side.places(section.table[own]))
    margins = places[0], face.side.length - places[-1]
    # A straight wall may be a strip that repeats, and a ring closes on itself.
    ends = sum(margins) if not face.side.turn or section.outline.is_convex else max(margins)
    return float(np.diff(places).max(initial=ends))


def check_wall(section: Section) -> list[Check]:
    """Of several faces, each is asked for the least steel in step with its length, and the worst is shown."""
    area, least, faces = section.steel_area, least_wall_steel(section), wall_faces(section)
    length, limit = sum(face.side.length for face in faces), greatest_wall_spacing(section)
    amounts, spacings = [], []
    for face in faces:
        at_face, share = float(face.shares @ section.table[:, 2]), face.side.length / length
        amounts.append(Check("least_face_steel", at_face, share * least, "min", "mm2", "9.6.2(2)", face.name))
        if spacing := _spacing(section, face):
            spacings.append(Check("wall_spacing", spacing, limit, "max", "mm", "9.6.2(3)", face.name))
    return [
        Check("least_steel", area, least, "min", "mm2", "9.6.2(1)"),
        Check("greatest_steel", area, greatest_wall_steel(section), "max", "mm2", "9.6.2(1)"),
        *(max(checks, key=severity) for checks in (amounts, spacings) if checks),
    ]


@dataclass(frozen=True, slots=True)
class HorizontalBars:
    """At each face of a wall, in mm."""

    diameter: float
    spacing: float

    def __post_init__(self) -> None:
        require_millimetres(self.diameter, LEAST_DIAMETER, "horizontal_bars", "diameter", greatest=GREATEST_DIAMETER)
        require_within(self.spacing, (0, GREATEST_DIMENSION), "horizontal_bars", "spacing")
        if self.spacing < self.diameter:
            raise InputError("does_not_fit", "The bars overlap. Space them wider.", "horizontal_bars", "spacing")

    @property
    def area_per_length(self) -> float:
        """Of both faces, per mm of the wall's height."""
        return 2 * bar_area(self.diameter) / self.spacing


def least_horizontal_steel(section: Section) -> float:
    """A_s,hmin of both faces, per mm of the wall's height, 9.6.3(1)."""
    length = section.gross.area / thickness(section.outline)
    return (
        wall_as_hmin(
            section.code,
            section.steel_area,
            section.gross.area,
            section.strongest_concrete.fctm,
            section.weakest_steel.fyk,
        )
        / length
    )


def check_horizontal_bars(section: Section, bars: HorizontalBars) -> list[Check]:
    area, least = 1e3 * bars.area_per_length, 1e3 * least_horizontal_steel(section)
    gap, need = bars.spacing - bars.diameter, section.spacing.clear(bars.diameter)
    return [
        Check("horizontal_steel", area, least, "min", "mm2/m", "9.6.3(1)"),
        Check("horizontal_spacing", bars.spacing, HORIZONTAL_SPACING, "max", "mm", "9.6.3(2)"),
        Check("clear_distance", gap, need, "min", "mm", "8.2(2)"),
    ]
