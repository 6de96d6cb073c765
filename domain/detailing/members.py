"""The kinds of member, and what their limits need to know of the loads."""

from dataclasses import dataclass
from itertools import compress
from typing import Literal

import numpy as np
import shapely

from domain.errors import Note
from domain.geometry.reinforcement import FACES, Face, Perimeter, Ring
from domain.geometry.shapes import Circle, Rectangle
from domain.kernel.records import Array
from domain.section import Section

Member = Literal["beam", "slab", "column", "wall"]

_LEFT_OUT: dict[Member, str] = {
    "beam": "a slab's bar spacing, a column's least steel and corner bars, and a wall's steel and spacing",
    "slab": "a column's least steel and corner bars, and a wall's steel and spacing",
    "column": "A_s,min at a stretched face of a beam or slab, and the bar spacing of a slab or wall",
    "wall": "A_s,min at a stretched face of a beam or slab, a slab's bar spacing, and a column's least steel and "
    "corner bars",
}
GUESSED = {
    member: Note(
        "member_guessed",
        f"No member is named, so the section is taken for a {member}. That leaves out {left_out}. Give `member`.",
        "9",
    )
    for member, left_out in _LEFT_OUT.items()
}


@dataclass(frozen=True, slots=True)
class Demand:
    """What the limits need to know of the loads."""

    compression: float
    """The greatest, as a magnitude."""
    stretched: tuple[Face, ...]
    """The faces that some load stretches, on the gross section, at their middle or toward either end."""
    stretched_sides: tuple[Face, ...] = ()
    """Those that a load stretches which bends mainly about z: `bottom` for the left, and `top` for the right."""
    fyd: float | None = None
    """In the design situation of that compression, where it is not the section's own."""

    @classmethod
    def of(cls, section: Section, loads: Array) -> "Demand":
        """From rows of N, My and Mz."""
        gross, outline, (dy, dz) = section.gross, section.outline, section.reference_offset
        width, height, held = outline.width, outline.height, section.axis_held
        bottom, top = outline.bottom - gross.centroid[1], outline.top - gross.centroid[1]
        ns, mys, mzs = loads.T.tolist()
        at_bottom = at_top = at_left = at_right = False
        for n, my, mz in zip(ns, mys, mzs, strict=True):
            slope = (my - n * dz) / gross.iy
            sideways = 0.0 if held else (mz - n * dy) / gross.iz * width / 2
            greatest = n / gross.area + abs(sideways)
            at_bottom, at_top = at_bottom or greatest > slope * bottom, at_top or greatest > slope * top
            if greatest > 0 and abs(sideways) > abs(slope) * height / 2:
                at_left, at_right = at_left or sideways > 0, at_right or sideways < 0
            if at_bottom and at_top and at_left and at_right:
                break
        faces, sides = compress(FACES, (at_bottom, at_top)), compress(FACES, (at_left, at_right))
        return cls(max(0.0, -min(ns, default=0.0)), tuple(faces), tuple(sides))


def is_strip(section: Section) -> bool:
    """Whether the shape is a metre of a slab."""
    return (
        isinstance(section.outline.shape, Rectangle)
        and section.outline.shape.width == 1000
        and section.outline.shape.height <= 400
    )


def looks_like_slab(section: Section) -> bool:
    return is_strip(section) or any(bar.spacing for bar in section.bars)


def column_or_wall(section: Section) -> Member:
    """9.5.1: a column is at most four times as long as it is thick."""
    if isinstance(section.outline.shape, Rectangle | Circle):
        sides = [section.outline.width, section.outline.height]
    else:
        box = shapely.get_coordinates(shapely.oriented_envelope(shapely.MultiPoint(section.outline.edges[:, :2])))
        sides = np.hypot(*np.diff(box[:3], axis=0).T).tolist()
    return "wall" if max(sides) > 4 * min(sides) * (1 + 1e-9) else "column"


def likely_member(section: Section, demand: Demand) -> Member:
    """A column or wall if round, with bars all round, or under more than 0.1·A_c·f_cd; else a slab or a beam."""
    if (
        isinstance(section.outline.shape, Circle)
        or any(isinstance(item, Ring | Perimeter) for item in section.reinforcement)
        or demand.compression > 0.1 * section.gross.area * section.weakest_concrete.fcd
    ):
        return column_or_wall(section)
    return "slab" if looks_like_slab(section) else "beam"
