"""The least and the greatest steel, and the spacing of bars: 8.2, 9.2.1.1, 9.3.1.1 and 9.5.2."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from domain.errors import Check
from domain.geometry.fit import covers
from domain.geometry.reinforcement import FACES, Bar, Face, Perimeter, PlacedBar, Ring, bar_area
from domain.geometry.shapes import Circle, Rectangle, Tee
from domain.kernel.model import Array
from domain.kernel.outline import part_moments, tightest_pair
from domain.section import Section

Member = Literal["beam", "slab", "column"]


@dataclass(frozen=True, slots=True)
class Demand:
    """What the limits need to know of the loads."""

    compression: float
    """The greatest, as a magnitude."""
    stretched: tuple[Face, ...]
    """The faces that some load's N and My stretch, on the gross section."""

    @classmethod
    def of(cls, section: Section, loads: Array) -> "Demand":
        gross, outline = section.gross, section.outline
        offset = (section.reference_point or gross.centroid)[1] - gross.centroid[1]
        levers = [(edge - gross.centroid[1]) / gross.iy for edge in (outline.bottom, outline.top)]
        weights = [[1 / gross.area + offset * lever for lever in levers] + [-1.0], [-levers[0], -levers[1], 0.0]]
        bottom, top, compression = (loads[:, :2] @ np.array(weights)).max(axis=0, initial=0.0).tolist()
        faces: tuple[tuple[Face, float], ...] = (("bottom", bottom), ("top", top))
        return cls(compression, tuple(face for face, stress in faces if stress > 0))


def is_strip(section: Section) -> bool:
    """Whether the shape is a metre of a slab."""
    return isinstance(section.shape, Rectangle) and section.shape.width == 1000 and section.shape.height <= 400


def likely_member(section: Section, demand: Demand) -> Member:
    """A column if round, with bars all round, or under more than 0.1·A_c·f_cd; a slab if a strip or with a spacing."""
    if (
        isinstance(section.shape, Circle)
        or any(isinstance(item, Ring | Perimeter) for item in section.reinforcement)
        or demand.compression > 0.1 * section.gross.area * section.concrete.fcd
    ):
        return "column"
    return "slab" if is_strip(section) or any(bar.spacing for bar in section.bars) else "beam"


def tension_width(section: Section, face: Face) -> float:
    """b_t: the mean width between that face and the centroid; for a T in sagging, its web."""
    if isinstance(section.shape, Tee) and face == "bottom":
        return section.shape.web_width
    edge = section.outline.level(face)
    return part_moments(section.outline.edges, 1.0 if face == "top" else -1.0, 0.0, 0.0)[0] / abs(
        edge - section.gross.centroid[1]
    )


def least_tension_steel(section: Section, face: Face, d: float) -> float:
    """(9.1N)."""
    code = section.code
    ratio = max(code.beam_min_factor * section.concrete.fctm / section.steel.fyk, code.beam_min_ratio)
    return ratio * tension_width(section, face) * d


def least_column_steel(section: Section, compression: float) -> float:
    """(9.12N)."""
    code = section.code
    return max(code.column_min_factor * compression / section.steel.fyd, code.column_min_ratio * section.gross.area)


def greatest_steel(section: Section, member: Member) -> float:
    """Of a whole column, or of one face of a beam or a slab."""
    return (section.code.column_max_ratio if member == "column" else section.code.beam_max_ratio) * section.gross.area


def greatest_slab_spacing(section: Section) -> float:
    return min(section.code.slab_spacing_factor * section.outline.height, section.code.slab_spacing_max)


def _face_steel(section: Section, face: Face) -> tuple[list[PlacedBar], float, float]:
    """The bars in that half of the depth, their area and their d. Bars on the middle line serve both faces."""
    outline, sign = section.outline, 1.0 if face == "top" else -1.0
    middle = (outline.top + outline.bottom) / 2
    bars = [bar for bar in section.bars if sign * (bar.z - middle) > -1e-6]
    area = sum(bar.area for bar in bars)
    d = (
        outline.height / 2 + sum(bar.area * abs(bar.z - middle) for bar in bars) / area
        if bars
        else 0.9 * outline.height
    )
    return bars, area, d


def _slab_spacing(section: Section, bars: list[PlacedBar]) -> float | None:
    """Single bars are read as a strip that repeats. `None` for layers that give neither spacing nor diameter."""
    width = section.outline.width
    places = sorted(bar.y for bar in bars if not bar.smeared)
    spacings = [max(b - a for a, b in pairwise([*places, places[0] + width]))] if places else []
    spacings += [bar.spacing or width * bar_area(bar.diameter or 0) / bar.area for bar in bars if bar.smeared]
    return min(filter(None, spacings), default=None)


def _bar_checks(section: Section) -> list[Check]:
    spacing, bars = section.spacing, section.bars
    single = [i for i, bar in enumerate(bars) if not bar.smeared]
    table = section.table if len(single) == len(bars) else section.table[single]
    first, _, gap, need = tightest_pair(table, spacing.per_diameter, spacing.least)
    gaps = [(max(gap, 0.0), need)] if first >= 0 else []
    gaps += [(bar.spacing - bar.diameter, spacing.clear(bar.diameter)) for bar in bars if bar.spacing and bar.diameter]
    checks = []
    if gaps:
        checks.append(Check("clear_distance", *min(gaps, key=lambda pair: pair[0] / pair[1]), "min", "mm", "8.2(2)"))
    if section.cover is not None and any(isinstance(item, Bar) for item in section.reinforcement):
        # A tenth of a millimetre covers rounded coordinates and a circle's facets.
        cover = round(float(covers(section.outline, table).min()) + 0.05, 1)
        checks.append(Check("cover", max(cover, 0.0), section.cover + section.link_diameter, "min", "mm", "4.4.1"))
    return checks


def check_detailing(section: Section, member: Member, demand: Demand) -> list[Check]:
    """The limits that the section's bars can be held against."""
    checks, greatest = [], greatest_steel(section, member)
    if member == "column":
        area = section.steel_area
        checks.append(
            Check("least_steel", area, least_column_steel(section, demand.compression), "min", "mm2", "9.5.2(2)")
        )
        checks.append(Check("greatest_steel", area, greatest, "max", "mm2", "9.5.2(3)"))
        if diameters := [bar.diameter for bar in section.bars if bar.diameter]:
            checks.append(
                Check("least_diameter", min(diameters), section.code.column_min_diameter, "min", "mm", "9.5.2(1)")
            )
        if not any(bar.smeared for bar in section.bars):
            least = 3 if len(section.outline.rings[0]) == 3 else 4
            checks.append(Check("least_bar_count", len(section.bars), least, "min", "1", "9.5.2(4)"))
        return checks + _bar_checks(section)
    slab = member == "slab"
    for face in FACES:
        bars, area, d = _face_steel(section, face)
        if face in demand.stretched:
            least_area = least_tension_steel(section, face, d)
            checks.append(
                Check("least_steel", area, least_area, "min", "mm2", "9.3.1.1(1)" if slab else "9.2.1.1(1)", face)
            )
        if bars:
            checks.append(
                Check("greatest_steel", area, greatest, "max", "mm2", "9.3.1.1(1)" if slab else "9.2.1.1(3)", face)
            )
        if slab and face in demand.stretched and (spacing := _slab_spacing(section, bars)):
            checks.append(
                Check("slab_spacing", spacing, greatest_slab_spacing(section), "max", "mm", "9.3.1.1(3)", face)
            )
    return checks + _bar_checks(section)
