"""Shapes in a request. All but the polygon are centred on their bounding box."""

from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field

import domain
from domain.geometry.shapes import CIRCLE_SIDES
from service.wire.base import Length, Part, Point

Ring = Annotated[list[Point], Field(min_length=3, fail_fast=True)]


class Rectangle(Part):
    """A slab is a 1000 mm strip."""

    type: Literal["rectangle"]
    width_mm: Length
    """Along y."""
    height_mm: Length
    """Along z."""

    def build(self) -> domain.Rectangle:
        return domain.Rectangle(self.width_mm, self.height_mm)

    def extent(self) -> tuple[int, float]:
        """The count of vertices, and the greatest width."""
        return 4, self.width_mm


class Tee(Part):
    """With its flange on top."""

    type: Literal["tee"]
    height_mm: Length
    """Overall."""
    web_width_mm: Length
    """b_w."""
    flange_width_mm: Length
    """The effective width, b_eff."""
    flange_thickness_mm: Length
    """h_f."""

    def build(self) -> domain.Tee:
        return domain.Tee(
            height=self.height_mm,
            web_width=self.web_width_mm,
            flange_width=self.flange_width_mm,
            flange_thickness=self.flange_thickness_mm,
        )

    def extent(self) -> tuple[int, float]:
        return 8, self.flange_width_mm


class IShape(Part):
    """With flanges that may differ."""

    type: Literal["i_shape"]
    height_mm: Length
    """Overall."""
    web_width_mm: Length
    """b_w."""
    top_flange_width_mm: Length
    """At least the web's width."""
    top_flange_thickness_mm: Length
    """Down from the top."""
    bottom_flange_width_mm: Length
    """At least the web's width."""
    bottom_flange_thickness_mm: Length
    """Up from the bottom."""

    def build(self) -> domain.IShape:
        return domain.IShape(**{name.removesuffix("_mm"): value for name, value in self if name != "type"})

    def extent(self) -> tuple[int, float]:
        return 12, max(self.top_flange_width_mm, self.bottom_flange_width_mm)


class Circle(Part):
    """Solid or hollow."""

    type: Literal["circle"]
    diameter_mm: Length
    """Outside."""
    inner_diameter_mm: Annotated[float, Field(ge=0, le=100_000)] | None = None
    """Of the hole. 0 is solid too."""

    def build(self) -> domain.Circle:
        return domain.Circle(self.diameter_mm, self.inner_diameter_mm or None)

    def extent(self) -> tuple[int, float]:
        return CIRCLE_SIDES * (2 if self.inner_diameter_mm else 1), self.diameter_mm


class Polygon(Part):
    """Any outline, in the caller's coordinates."""

    type: Literal["polygon"]
    outline_mm: Ring
    """Points [y, z] in either winding, closed or not. Repeated and collinear points are allowed."""
    holes_mm: Annotated[list[Ring], Field(fail_fast=True)] = []
    """Rings like the outline, inside it and apart from each other."""

    def build(self) -> domain.Polygon:
        outline, *holes = ([(y, z) for y, z in ring] for ring in (self.outline_mm, *self.holes_mm))
        return domain.Polygon(outline, holes)

    def extent(self) -> tuple[int, float]:
        ys = [y for y, _ in self.outline_mm]
        return len(ys) + sum(map(len, self.holes_mm)), max(ys) - min(ys)

    def most_webs(self) -> int:
        """No level cuts more webs than the rings have peaks."""
        peaks = 0
        for ring in (self.outline_mm, *self.holes_mm):
            rises = [end[1] > start[1] for start, end in pairwise([*ring, ring[0]]) if end[1] != start[1]]
            peaks += sum(1 for before, after in pairwise(rises + rises[:1]) if before and not after)
        return max(peaks, 1)


Shape = Annotated[Rectangle | Tee | IShape | Circle | Polygon, Field(discriminator="type")]
