"""A section turned by a quarter, so that what holds for its top and bottom can be asked of its sides."""

from collections.abc import Sequence

from domain.geometry.outline import Outline
from domain.geometry.reinforcement import PlacedBar
from domain.geometry.shapes import Circle, Polygon, Rectangle


def turned(outline: Outline, bars: Sequence[PlacedBar]) -> tuple[Outline, list[PlacedBar]]:
    """With +y up: `bottom` is then the left face, and a positive Mz is a positive My."""
    turned_bars = [bar._replace(y=-bar.z, z=bar.y) for bar in bars]
    if isinstance(outline.shape, Circle):
        return outline, turned_bars
    if isinstance(outline.shape, Rectangle):
        return Outline.of(Rectangle(outline.height, outline.width)), turned_bars
    outer, *holes = ([(-z, y) for y, z in ring] for ring in outline.rings)
    return Outline.of(Polygon(outer, holes)), turned_bars
