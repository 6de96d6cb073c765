"""The thin-walled tube that stands for a section in torsion, 6.3.1 and 6.3.2(1)."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from domain.errors import InputError
from domain.geometry.core import Core, least_width
from domain.geometry.corners import corner_bars, sides_of, whole_ring
from domain.geometry.fit import axis_distances
from domain.geometry.outline import Outline
from domain.geometry.polygons import Point
from domain.geometry.shapes import LEAST_DIMENSION, Circle, Rectangle, require_millimetres
from domain.section import Section

_BOX = 0.8
"""A box has at most this share of the area of its outline."""
_LAYERS_APART = 20.0
"""In mm: two layers in a wall are at least this far apart."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Tube:
    t_ef: float
    a_k: float
    u_k: float
    u: float
    """The outer circumference."""
    least_width: float
    axis: float
    """From the surface to the centre of the corner bars."""
    centre: Point
    """Of A_k, from the section's centroid."""
    hollow: bool
    lined_box: bool
    """It is hollow, and has bars at both faces of each wall."""
    cracking_modulus: float
    """The T that first cracks a part of the section, over the shear stress there."""


def _axis(section: Section, core: Core) -> float:
    """The greatest axis distance of a bar in a corner; of the outer bars, where no corner has one."""
    if any(bar.smeared for bar in section.bars):
        return min(min(core.outline.top - bar.z, bar.z - core.outline.bottom) for bar in section.bars)
    table = core.table_of(section.outline, section.table)
    if not len(table):
        return 0.0
    least = float(axis_distances(core.outline, table).min())
    corners = [distance for _, distance in corner_bars(sides_of(core.outline)[0], table)]
    return max((distance for distance in corners if distance <= 2 * least), default=least)


def _lines_holes(section: Section, core: Core) -> bool:
    """Whether it is a box, with two layers of bars along each side of each hole: one toward either face."""
    table, (outer, *holes) = core.table_of(section.outline, section.table), sides_of(core.outline)
    if not len(table) or core.outline.gross.area > _BOX * shapely.Polygon(core.outline.rings[0]).area:
        return False
    sides, outside = [side for hole in holes for side in hole], whole_ring(outer).distances(table)
    distances = np.array([side.distances(table) for side in sides])
    for i, side in enumerate(sides):
        places = side.places(table)
        alongside = (distances.argmin(axis=0) == i) & ((places > 0) & (places < side.length) | (side.turn == 0))
        toward_the_hole = (outside - distances[i])[alongside]
        if not ((toward_the_hole > _LAYERS_APART).any() and (toward_the_hole < -_LAYERS_APART).any()):
            return False
    return True


def _thickest_wall(outline: Outline) -> float:
    """The thinnest real wall, or half the least width."""
    if isinstance(outline.shape, Circle):
        return (outline.shape.diameter - (outline.shape.inner_diameter or 0.0)) / 2
    if len(outline.rings) == 1:
        return least_width(outline) / 2
    surface = shapely.LinearRing(outline.rings[0])
    return min([least_width(outline) / 2, *(surface.distance(shapely.LinearRing(hole)) for hole in outline.rings[1:])])


def _inside(outline: Outline, inset: float) -> tuple[float, float, Point]:
    """The area, the perimeter and the centroid of the outline drawn that far inside, holes ignored."""
    shape = outline.shape
    if isinstance(shape, Circle):
        diameter = shape.diameter - 2 * inset
        return math.pi * diameter**2 / 4, math.pi * diameter, (0.0, 0.0)
    if isinstance(shape, Rectangle):
        b, h = shape.width - 2 * inset, shape.height - 2 * inset
        return b * h, 2 * (b + h), (0.0, 0.0)
    line = shapely.Polygon(outline.rings[0]).buffer(-inset, join_style="mitre")
    return line.area, line.length, (line.centroid.x, line.centroid.y)


def _as_rectangle(area: float, perimeter: float) -> tuple[float, float]:
    """The long and the short side of the rectangle with that area and perimeter; a square if there is none."""
    spread = math.sqrt(max((perimeter / 4) ** 2 - area, 0.0))
    short = perimeter / 4 - spread if spread else math.sqrt(area)
    return area / short, short


def st_venant(area: float, perimeter: float) -> float:
    """The torsion constant of a solid rectangle."""
    b, t = _as_rectangle(area, perimeter)
    return b * t**3 * (1 / 3 - 0.21 * t / b * (1 - (t / b) ** 4 / 12))


def _cracking_modulus(core: Core, own: float, stiffness: float) -> float:
    """The parts share T by their stiffness, 6.3.1(4). `own` is 2·A_k·t_ef of the web."""
    parts = [(own, stiffness)]
    for overhang in core.overhangs:
        (b, t), t_ef = _as_rectangle(overhang.area, overhang.length), overhang.area / overhang.length
        parts.append((2 * (b - t_ef) * (t - t_ef) * t_ef, st_venant(overhang.area, overhang.length)))
    whole = sum(part_stiffness for _, part_stiffness in parts)
    return min(modulus * whole / part_stiffness for modulus, part_stiffness in parts)


def tube_of(section: Section, core: Core, wall_thickness: float | None = None) -> Tube:
    """Of the core, which alone has a closed link. Overhangs count only until the section cracks."""
    outline, axis = core.outline, _axis(section, core)
    (area, u, _), thickest = _inside(outline, 0.0), _thickest_wall(outline)
    if wall_thickness is not None:
        require_millimetres(wall_thickness, LEAST_DIMENSION, "torsion", "wall_thickness")
        if wall_thickness > thickest * (1 + 1e-9):
            message = f"It can't be more than {thickest:g} mm: the thinnest wall, or half the least width."
            raise InputError("does_not_fit", message, "torsion", "wall_thickness")
    t_ef = wall_thickness or min(max(area / u, 2 * axis), thickest)
    a_k, u_k, (y, z) = _inside(outline, t_ef / 2)
    hollow = len(outline.rings) > 1
    # Of a hollow web the stiffness of the solid one is taken, which gives the overhangs the least credit.
    modulus = _cracking_modulus(core, 2 * a_k * t_ef, st_venant(area, u))
    y0, z0 = section.gross.centroid
    return Tube(
        t_ef=t_ef,
        a_k=a_k,
        u_k=u_k,
        u=u,
        least_width=least_width(outline),
        axis=axis,
        centre=(round(y - y0, 6), round(z - z0, 6)),
        hollow=hollow,
        lined_box=hollow and _lines_holes(section, core),
        cracking_modulus=modulus,
    )
