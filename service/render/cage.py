"""A section to scale, with its bars, links, labels and dimensions."""

from collections import Counter
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
import shapely

from domain import IShape, Layer, Links, Section, Tee
from domain.detailing.bars import link_cover
from domain.geometry.core import core_of
from domain.geometry.reinforcement import Bar, PlacedBar
from domain.kernel.records import Array
from service.render.canvas import BLUE, CONCRETE, GREY, INK, figure
from service.render.drawing import dimension, joints, patch, tendon_marks

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LINE = 0.075
"""From one label to the next, where the section's box is 1 high."""
_MOST_LABELS = 12
LABEL_ROOM = 0.85


class _Label(NamedTuple):
    text: str
    at: tuple[float, float]
    colour: str


def links_label(links: Links) -> str:
    legs = "" if (links.legs, links.legs_y) == (2, 2) else f", {links.legs} legs"
    legs += f", {links.legs_y} across" if links.legs_y != 2 else ""
    lean = f" at {np.degrees(links.angle):.0f}°" if links.angle < 1.57 else ""
    return f"Ø{links.diameter:g}/{links.spacing:g}{legs}{lean}"


def _bars_label(section: Section, bars: list[PlacedBar]) -> str:
    first = bars[0]
    if isinstance(section.reinforcement[first.source], Layer):
        return f"{first.area:.0f} mm²"
    if first.spacing:
        return f"Ø{first.diameter:g}/{first.spacing:g}"
    return " + ".join(f"{count}Ø{size:g}" for size, count in Counter(bar.diameter for bar in bars).items())


def _bar_labels(section: Section) -> list[_Label]:
    """One for each item of reinforcement, but single bars of one size go together."""
    groups: dict[tuple[int, float | None], list[PlacedBar]] = {}
    for bar in section.bars:
        single = isinstance(section.reinforcement[bar.source], Bar)
        groups.setdefault((-1 if single else bar.source, bar.diameter), []).append(bar)
    labels = []
    for bars in groups.values():
        tip = max(bars, key=lambda bar: (round(bar.y), bar.z))
        labels.append(_Label(_bars_label(section, bars), (tip.y, tip.z), INK))
    return labels


def _inner_legs(places: list[float], low: float, high: float, legs: int, reach: float) -> list[float]:
    """Evenly between the outer legs, each beside the nearest bar if that is close."""
    even, step = np.linspace(low, high, max(legs, 2))[1:-1].tolist(), (high - low) / max(legs - 1, 1)
    found = []
    for place in even:
        bar = min(places, key=lambda other: abs(other - place), default=np.inf)
        found.append(
            bar + (reach if bar > (low + high) / 2 + 1e-6 else -reach) if abs(bar - place) < step / 2 else place
        )
    return found


def link_lines(section: Section, links: Links) -> list[Array]:
    """The centre lines of the closed link and of the further legs, in the section's coordinates."""
    core = core_of(section.outline)
    outline = core.outline if core else section.outline
    inset = (link_cover(section, links.diameter) or 0.0) + links.diameter / 2
    bend = (min((bar.diameter or 0.0 for bar in section.bars), default=0.0) + links.diameter) / 2
    body = shapely.Polygon(outline.rings[0], outline.rings[1:])
    inside = body.buffer(-inset, join_style="mitre")
    rounded = inside.buffer(-bend, join_style="mitre").buffer(bend)
    if inside.is_empty:
        return []
    shape = rounded if rounded.area > 0.9 * inside.area else inside
    lines = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(shape))]
    if core is None or len(outline.rings) > 1:
        return lines
    left, bottom, right, top = inside.bounds
    reach = (max((bar.diameter or 0.0 for bar in section.bars), default=0.0) + links.diameter) / 2
    along_z = _inner_legs([bar.y for bar in section.bars], left, right, links.legs, reach)
    along_y = _inner_legs([bar.z for bar in section.bars], bottom, top, links.legs_y, reach)
    legs = [((y, bottom), (y, top)) for y in along_z] + [((left, z), (right, z)) for z in along_y]
    for leg in legs:
        lines += map(shapely.get_coordinates, shapely.get_parts(inside.intersection(shapely.LineString(leg))))
    return lines


def _steel(axes: "Axes", section: Section, middle: Array, scale: float) -> None:
    from matplotlib.collections import PatchCollection
    from matplotlib.patches import Circle

    circles = []
    for bar in section.bars:
        if isinstance(section.reinforcement[bar.source], Layer):
            for start, end in section.outline.cut(bar.z):
                ends = np.array((start, end)) + 0.12 * (end - start) * np.array((1, -1))
                axes.plot((ends - middle[0]) * scale, [(bar.z - middle[1]) * scale] * 2, color=INK, lw=2.6)
        else:
            y, z = (np.array((bar.y, bar.z)) - middle) * scale
            circles.append(Circle((y, z), max((bar.diameter or 0.0) / 2 * scale, 0.006)))
    axes.add_collection(PatchCollection(circles, facecolors=INK, edgecolors="none", zorder=3))


def _dimensions(axes: "Axes", section: Section, right: float, top: float, scale: float) -> None:
    shape, outline = section.outline.shape, section.outline
    dimension(axes, (-right - 0.1, -top), (-right - 0.1, top), outline.height)
    if not isinstance(shape, Tee | IShape):
        dimension(axes, (-right, -top - 0.09), (right, -top - 0.09), outline.width)
        return
    for level, inward in ((outline.top, -1.0), (outline.bottom, 1.0)):
        width, z = outline.width_at(level + inward * 1e-3), -inward * (top + 0.09)
        dimension(axes, (-width * scale / 2, z), (width * scale / 2, z), width)


def _write(axes: "Axes", labels: list[_Label], left: float, top: float) -> float:
    """Beside the section, each as near to its own level as the others allow. Returns how far up or down they reach."""
    labels = sorted(labels, key=lambda label: -label.at[1])
    levels = [min(label.at[1], top) for label in labels]
    for i in range(1, len(levels)):
        levels[i] = min(levels[i], levels[i - 1] - _LINE)
    lift = max(-top - levels[-1], 0.0) / 2 if levels else 0.0
    leader = {"arrowstyle": "-", "color": GREY, "lw": 0.5, "shrinkA": 2, "shrinkB": 2, "relpos": (0, 0.5)}
    for label, level in zip(labels, levels, strict=True):
        axes.annotate(label.text, label.at, (left, level + lift), va="center", color=label.colour, arrowprops=leader)
    return max((abs(level + lift) for level in levels), default=0.0)


def draw_cage(axes: "Axes", section: Section, links: Links | None, width: float = 1.7) -> tuple[float, float]:
    """Round the origin, in a box of that width and 1 high. Returns half the width and half the height that it takes.

    The labels need `LABEL_ROOM` more on the right.
    """
    outline = section.outline
    scale = min(width / outline.width, 1.0 / outline.height)
    middle = np.array((outline.left + outline.right, outline.bottom + outline.top)) / 2
    right, top = outline.width * scale / 2, outline.height * scale / 2
    outer, *holes = ((np.array(ring) - middle) * scale for ring in outline.rings)
    patch(axes, shapely.Polygon(outer, holes), facecolor=CONCRETE, edgecolor=INK, lw=1.1)
    joints(axes, section, middle, scale)
    _steel(axes, section, middle, scale)
    tendon_marks(axes, section, middle, scale)
    _dimensions(axes, section, right, top, scale)
    labels = _bar_labels(section)[:_MOST_LABELS]
    if links and (lines := link_lines(section, links)):
        for line in lines:
            drawn = shapely.LineString((line - middle) * scale).buffer(
                max(links.diameter * scale / 2, 0.003), quad_segs=2
            )
            patch(axes, drawn, facecolor=BLUE, edgecolor="none", zorder=2)
        ring = shapely.LineString(lines[0])
        tip = ring.interpolate(ring.project(shapely.Point(outline.right, middle[1] - outline.height / 7)))
        labels.append(_Label(links_label(links), (tip.x, tip.y), BLUE))
    placed = [label._replace(at=tuple((np.array(label.at) - middle) * scale)) for label in labels]
    return right, max(top, _write(axes, placed, right + 0.14, top))


def cage_figure(title: str, subtitle: str, section: Section, links: Links | None) -> str:
    def draw(axes: "Axes") -> None:
        right, top = draw_cage(axes, section, links)
        axes.set(
            xlim=(-right - 0.18, right + LABEL_ROOM),
            ylim=(-top - 0.14, top + (0.14 if isinstance(section.shape, Tee | IShape) else 0.04)),
            aspect="equal",
        )
        axes.set_axis_off()

    depth = min(1.7 * section.outline.height / section.outline.width, 1.0)
    return figure(title, subtitle, draw, 1.3 + 2.2 * depth)
