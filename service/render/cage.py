"""A section to scale, with its bars, links, labels and dimensions."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np
import shapely

from domain import HorizontalBars, IShape, Layer, Links, Section, Tee
from domain.kernel.records import Array
from service.render.canvas import BLUE, CONCRETE, GREY, INK, figure
from service.render.drawing import dimension, joints, patch, tendon_marks
from service.render.link_lines import horizontal_lines, limb_lines, link_lines
from service.wire.labels import bar_groups, links_label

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


def _bar_labels(section: Section) -> list[_Label]:
    labels = []
    for _, text, bars in bar_groups(section):
        tip = max(bars, key=lambda bar: (round(bar.y), bar.z))
        labels.append(_Label(text, (tip.y, tip.z), INK))
    return labels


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


def _rods(axes: "Axes", lines: list[Array], diameter: float, middle: Array, scale: float) -> None:
    for line in lines:
        drawn = shapely.LineString((line - middle) * scale).buffer(max(diameter * scale / 2, 0.003), quad_segs=2)
        patch(axes, drawn, facecolor=BLUE, edgecolor="none", zorder=2)


def draw_cage(
    axes: "Axes", section: Section, links: Links | None, width: float = 1.7, horizontal: HorizontalBars | None = None
) -> tuple[float, float]:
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
        _rods(axes, lines + limb_lines(section, links), links.diameter, middle, scale)
        ring = shapely.LineString(lines[0])
        tip = ring.interpolate(ring.project(shapely.Point(outline.right, middle[1] - outline.height / 7)))
        labels.append(_Label(links_label(links), (tip.x, tip.y), BLUE))
    if horizontal and (lines := horizontal_lines(section, horizontal)):
        _rods(axes, lines, horizontal.diameter, middle, scale)
        y, z = max(np.vstack(lines).tolist())
        labels.append(_Label(f"Ø{horizontal.diameter:g}/{horizontal.spacing:g} horizontal", (y, z), BLUE))
    placed = [label._replace(at=tuple((np.array(label.at) - middle) * scale)) for label in labels]
    return right, max(top, _write(axes, placed, right + 0.14, top))


def fit_cage(axes: "Axes", section: Section, links: Links | None, horizontal: HorizontalBars | None = None) -> None:
    """Fills the axes with it."""
    right, top = draw_cage(axes, section, links, horizontal=horizontal)
    axes.set(
        xlim=(-right - 0.18, right + LABEL_ROOM),
        ylim=(-top - 0.14, top + (0.14 if isinstance(section.shape, Tee | IShape) else 0.04)),
        aspect="equal",
    )
    axes.set_axis_off()


def sheet_height(section: Section) -> float:
    """In inches, with a heading."""
    return 1.3 + 2.2 * min(1.7 * section.outline.height / section.outline.width, 1.0)


def cage_figure(
    title: str, subtitle: str, section: Section, links: Links | None, horizontal: HorizontalBars | None = None
) -> str:
    return figure(title, subtitle, lambda axes: fit_cage(axes, section, links, horizontal), sheet_height(section))
