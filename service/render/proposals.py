"""Proposed cages, each drawn as a dimensioned section."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from domain import Links, Section
from service.render.cage import cage_figure, fit_cage, sheet_height
from service.render.canvas import figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_CAPTION = 0.42
"""In inches."""


class Drawn(NamedTuple):
    title: str
    caption: str
    section: Section
    links: Links | None

    def svg(self) -> str:
        return cage_figure(*self)


def proposals_figure(title: str, subtitle: str, cages: Sequence[Drawn]) -> str:
    """One below the other, all in one section."""
    each = sheet_height(cages[0].section) - 0.5 + _CAPTION

    def draw(axes: "Axes") -> None:
        axes.set_axis_off()
        for i, cage in enumerate(cages):
            top, text = 1 - i / len(cages), _CAPTION / each / len(cages)
            axes.text(0, top - 0.45 * text, cage.title[:110], weight="bold", transform=axes.transAxes)
            axes.text(0, top - 0.85 * text, cage.caption[:118], color="#4a5565", transform=axes.transAxes)
            fit_cage(axes.inset_axes((0, top - 1 / len(cages), 1, 1 / len(cages) - text)), cage.section, cage.links)

    return figure(title, subtitle, draw, 0.6 + each * len(cages))
