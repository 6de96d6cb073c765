"""A section with its bars and neutral axis, and beside it the diagrams of strain and stress."""

from typing import TYPE_CHECKING, Any

import numpy as np
import shapely

from domain import Layer, Section
from domain.kernel.records import Array
from service.render.canvas import BLUE, COMPRESSED, CONCRETE, GREY, INK, RED, figure
from service.render.planes import Plane
from service.render.text import number

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_WIDTH, _HEIGHT = 1.25, 1.0
"""The box that the section is scaled into. All is drawn in these units, on one pair of axes."""
_DIAGRAM = 0.42
_PART = "#c9a22726"


def dimension(axes: "Axes", start: tuple[float, float], end: tuple[float, float], size: float) -> None:
    axes.annotate(
        "",
        start,
        end,
        arrowprops={"arrowstyle": "|-|,widthA=0.25,widthB=0.25", "color": GREY, "lw": 0.6, "shrinkA": 0, "shrinkB": 0},
    )
    box = {"facecolor": "white", "edgecolor": "none", "pad": 1.5}
    middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    axes.text(
        *middle, f"{size:.0f}", ha="center", va="center", rotation=90 if start[0] == end[0] else 0, bbox=box, fontsize=8
    )


def patch(axes: "Axes", area: shapely.Geometry, **style: Any) -> None:
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(area)))
    axes.add_patch(PathPatch(Path.make_compound_path(*(Path(ring.coords, closed=True) for ring in rings)), **style))


def joints(axes: "Axes", section: Section, middle: Array, scale: float) -> None:
    """Each part is outlined, and tinted over whatever lies under it."""
    for piece in section.makeup.pieces[1:]:
        outer, *holes = ((np.array(ring) - middle) * scale for ring in piece.outline.rings)
        patch(axes, shapely.Polygon(outer, holes), facecolor=_PART, edgecolor=INK, lw=0.6)


def tendon_marks(axes: "Axes", section: Section, middle: Array, scale: float) -> None:
    """A cross on each tendon."""
    if section.has_tendons:
        y, z = ((section.table[section.makeup.is_tendon, :2] + section.gross.centroid - middle) * scale).T
        axes.plot(y, z, ls="none", marker="+", color=INK, ms=7, mew=0.7, zorder=3)


def _section(axes: "Axes", section: Section, plane: Plane | None, scale: float) -> None:
    from matplotlib.collections import PatchCollection
    from matplotlib.patches import Circle

    outline, centroid = section.outline, np.array(section.gross.centroid)
    middle = np.array((outline.left + outline.right, outline.bottom + outline.top)) / 2
    origin, (right, top) = (centroid - middle) * scale, (np.array((outline.right, outline.top)) - middle) * scale
    outer, *holes = ((np.array(ring) - middle) * scale for ring in outline.rings)
    body = shapely.Polygon(outer, holes)
    patch(axes, body, facecolor=CONCRETE, edgecolor="none")
    stresses = plane.at_bars[1] if plane else np.zeros(len(section.table))
    if plane:
        cos, sin = plane.direction
        up, along = np.array((sin, cos)), np.array((cos, -sin))
        level = plane.eps_centroid / plane.curvature * scale if plane.curvature else np.sign(plane.eps_centroid) * 9
        foot = origin + up * np.clip(level, -3, 3)
        # Cut here and not by a clip path, whose id could clash with another figure's on the same page.
        zone = shapely.Polygon([foot + along * a + up * b for a, b in ((-3, 0), (3, 0), (3, 6), (-3, 6))])
        patch(axes, body.intersection(zone), facecolor=COMPRESSED, edgecolor="none")
        ends = foot + np.linspace(-2, 2, 801)[:, None] * along
        ends = ends[(np.abs(ends) <= (right + 0.05, top + 0.05)).all(axis=1)]
        if len(ends):
            axes.plot(*ends[[0, -1]].T, color=INK, lw=0.9, ls=(0, (7, 2, 1, 2)), zorder=4)
    patch(axes, body, facecolor="none", edgecolor=INK, lw=1.1)
    joints(axes, section, middle, scale)
    circles, colours = [], []
    for bar, (y, z, area, radius), stress in zip(section.bars, section.table, stresses, strict=True):
        colour = RED if stress > 0 else BLUE if stress < 0 else INK
        if isinstance(section.reinforcement[bar.source], Layer):
            for start, end in outline.cut(bar.z) if area > 0 else ():
                inset = 0.12 * (end - start)
                axes.plot(
                    (np.array((start + inset, end - inset)) - middle[0]) * scale,
                    [origin[1] + z * scale] * 2,
                    color=colour,
                    lw=2.6,
                )
        else:
            circles.append(Circle((origin[0] + y * scale, origin[1] + z * scale), max(radius * scale, 0.006)))
            colours.append(colour)
    axes.add_collection(PatchCollection(circles, facecolors=colours, edgecolors="none", zorder=3))
    tendon_marks(axes, section, middle, scale)
    axes.plot(*origin, marker="+", color=GREY, ms=8, mew=0.8)
    dimension(axes, (-right, -top - 0.09), (right, -top - 0.09), outline.width)
    dimension(axes, (-right - 0.1, -top), (-right - 0.1, top), outline.height)


def _value(axes: "Axes", text: str, at: tuple[float, float], leftward: bool, colour: str) -> None:
    shift = (-3, 0) if leftward else (3, 0)
    axes.annotate(
        text,
        at,
        xytext=shift,
        textcoords="offset points",
        ha="right" if leftward else "left",
        va="center",
        color=colour,
        fontsize=8,
    )


def _diagram(
    axes: "Axes",
    left: float,
    profiles: list[tuple[Array, Array]],
    bar_heights: Array,
    bar_values: Array,
    digits: int,
    shared: bool,
) -> None:
    """Each concrete's heights and values as an area, and the bars' as lines. Unless `shared`, those have a scale."""
    values = np.concatenate([values for _, values in profiles])
    low, high = min(values.min(), 0.0), max(values.max(), 0.0)
    if shared:
        scale = bar_scale = _DIAGRAM / max(high - low, 1e-12)
        zero = left - low * scale
    else:
        scale, bar_scale = (_DIAGRAM / 2 / max(np.abs(some).max(initial=0.0), 1e-12) for some in (values, bar_values))
        zero, bar_scale = left + _DIAGRAM / 2, 0.8 * bar_scale
    for heights, values in profiles:
        for part, colour in ((np.minimum(values, 0), COMPRESSED), (np.maximum(values, 0), "#f6dedc")):
            axes.fill_betweenx(heights, zero, zero + part * scale, color=colour, lw=0)
        axes.plot([zero, *(zero + values * scale), zero], [heights[0], *heights, heights[-1]], color=INK, lw=0.8)
        axes.plot((zero, zero), heights[[0, -1]], color=INK, lw=0.8)
        if values[-1]:
            at = zero + values[-1] * scale, heights[-1]
            _value(axes, number(values[-1], digits), at, values[-1] < 0, INK)
        if values[0] and not shared and len(profiles) == 1:
            _value(axes, number(values[0], digits), (zero + values[0] * scale, heights[0]), values[0] < 0, INK)
    axes.hlines(
        bar_heights,
        zero,
        zero + bar_values * bar_scale,
        colors=[RED if value > 0 else BLUE for value in bar_values],
        lw=1.1,
    )
    labelled = {int(bar_heights.argmin()), int(bar_heights.argmax())} if len(bar_values) else set()
    if labelled and bar_values.max() > 1.05 * max(*bar_values[list(labelled)], 0.0):
        labelled.add(int(bar_values.argmax()))
    for i in labelled:
        # A compressed bar's figure stands on the empty side of the axis.
        at = zero + max(bar_values[i], 0) * bar_scale, bar_heights[i]
        _value(axes, number(bar_values[i], digits if shared else 0), at, False, RED if bar_values[i] > 0 else BLUE)


def _diagrams(axes: "Axes", plane: Plane, left: float, scale: float) -> float:
    """Level with the section where its neutral axis is horizontal. Returns half their height."""
    section, (cos, sin) = plane.section, plane.direction
    corners = plane.levels(section.outline.edges)
    low, high, level = corners.min(), corners.max(), abs(sin) < 1e-6
    aligned = level and (high - low) * scale > 0.45
    half = (high - low) * scale / 2 if aligned else 0.45
    sign = -1.0 if cos < -1e-6 else 1.0

    def height(levels: Array) -> Array:
        heights: Array = sign * half * (2 * (levels - low) / (high - low) - 1)
        return heights

    neutral = plane.eps_centroid / plane.curvature if plane.curvature else np.inf
    levels = np.unique(np.concatenate((np.linspace(low, high, 3), np.linspace(np.clip(neutral, low, high), high, 200))))
    real = section.table[:, 2] > 0
    bars, (bar_strains, bar_stresses) = height(plane.levels(section.table)[real]), plane.at_bars
    _diagram(axes, left, [(height(levels), 1e3 * plane.strains(levels))], bars, 1e3 * bar_strains[real], 2, True)
    stress_left, profiles = left + _DIAGRAM + 0.36, []
    for i, piece in enumerate(section.makeup.pieces):
        ends = plane.levels(piece.edges)
        own = np.unique(np.clip(levels, ends.min(), ends.max()))
        profiles.append((height(own), plane.concrete_law(plane.strains(own), i)))
    _diagram(axes, stress_left, profiles, bars, bar_stresses[real], 1, False)
    for start, name in ((left, "strain ε [‰]"), (stress_left, "stress σ [MPa]")):
        axes.text(start + _DIAGRAM / 2, half + 0.08, name, ha="center")
    notes = [] if level else [f"drawn normal to the neutral axis, θ = {number(plane.degrees)}°"]
    if low < neutral < high:
        axes.plot(
            (left - 0.12, stress_left + _DIAGRAM),
            [height(np.array(neutral))] * 2,
            color=GREY,
            lw=0.6,
            ls=(0, (7, 2, 1, 2)),
        )
        notes.insert(0, f"x = {high - neutral:.0f} mm")
    axes.text(left + _DIAGRAM + 0.18, -half - 0.11, ", ".join(notes), ha="center", color="#4a5565", fontsize=8)
    return float(half)


def section_figure(title: str, subtitle: str, section: Section, plane: Plane | None = None) -> str:
    outline = section.outline
    scale = min(_WIDTH / outline.width, _HEIGHT / outline.height)
    right = outline.width * scale / 2

    def draw(axes: "Axes") -> None:
        _section(axes, section, plane, scale)
        half = max(outline.height * scale / 2, _diagrams(axes, plane, right + 0.3, scale) if plane else 0.0)
        axes.set(
            xlim=(-right - 0.18, right + (1.66 if plane else 0.18)), ylim=(-half - 0.16, half + 0.15), aspect="equal"
        )
        axes.set_axis_off()

    return figure(title, subtitle, draw, 3.7)
