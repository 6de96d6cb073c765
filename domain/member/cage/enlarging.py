"""A section that is larger by so many steps: deeper, or larger both ways."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Literal, TypeVar

from domain.detailing.members import Member
from domain.geometry.outline import Outline
from domain.geometry.polygons import Point
from domain.geometry.profile import web_levels
from domain.geometry.shapes import GREATEST_DIMENSION, Circle, IShape, Polygon, Rectangle, Shape, Tee

Growth = Literal["depth", "thickness", "size"]
Found = TypeVar("Found")

STEP = 25.0
_FARTHEST = 3.0
"""Times the section's own size."""


def growths(outline: Outline, kind: Member) -> list[Growth]:
    """In the order in which an engineer would try them."""
    if isinstance(outline.shape, Circle) or kind == "column":
        return ["size"]
    if kind == "wall":
        return ["thickness"] if isinstance(outline.shape, Rectangle) else ["size"]
    return ["depth"] if kind == "slab" else ["depth", "size"]


def _moved(shape: Polygon, move: Callable[[float, float], Point]) -> Polygon:
    def ring(points: Sequence[Point]) -> list[Point]:
        return [(round(y, 6), round(z, 6)) for y, z in (move(*point) for point in points)]

    return Polygon(ring(shape.outline), [ring(hole) for hole in shape.holes])


def _polygon(outline: Outline, shape: Polygon, growth: Growth, more: float) -> Polygon:
    """Deeper by stretching its web, or scaled; either way about its middle."""
    if growth == "depth":
        low, high = web_levels(outline)
        return _moved(shape, lambda y, z: (y, z + more * (min(max((z - low) / (high - low), 0.0), 1.0) - 0.5)))
    (y0, z0), scale = outline.gross.centroid, 1 + more / max(outline.height, outline.width)
    return _moved(shape, lambda y, z: (y0 + scale * (y - y0), z0 + scale * (z - z0)))


def enlarged(outline: Outline, growth: Growth, steps: int) -> Shape:
    shape, more = outline.shape, steps * STEP
    wider = more if growth == "size" else 0.0
    if isinstance(shape, Polygon):
        return _polygon(outline, shape, growth, more)
    if isinstance(shape, Circle):
        return replace(shape, diameter=shape.diameter + more)
    if isinstance(shape, Rectangle):
        if growth == "thickness" and shape.width < shape.height:
            return Rectangle(shape.width + more, shape.height)
        return Rectangle(shape.width + wider, shape.height + more)
    height, web = shape.height + more, shape.web_width + wider
    if isinstance(shape, Tee):
        return replace(shape, height=height, web_width=web, flange_width=max(shape.flange_width, web))
    assert isinstance(shape, IShape)
    top, bottom = max(shape.top_flange_width, web), max(shape.bottom_flange_width, web)
    return replace(shape, height=height, web_width=web, top_flange_width=top, bottom_flange_width=bottom)


def most_steps(outline: Outline, growth: Growth) -> int:
    sizes = outline.width, outline.height
    size = outline.height if growth == "depth" else min(sizes) if growth == "thickness" else max(sizes)
    return min(math.ceil(max((_FARTHEST - 1) * size, 300.0) / STEP), int((GREATEST_DIMENSION - max(sizes)) / STEP))


def fewest_steps(attempt: Callable[[int], Found | None], most: int) -> Found | None:
    """By doubling and then halving, so one step fewer than the answer has been tried and has failed."""
    low, high, found = 0, 0, None
    while found is None:
        if high >= most:
            return None
        low, high = high, min(max(2 * high, 2), most)
        found = attempt(high)
    while high - low > 1:
        middle = (low + high) // 2
        if (smaller := attempt(middle)) is None:
            low = middle
        else:
            high, found = middle, smaller
    return found
