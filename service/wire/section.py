"""The section in a request."""

from collections.abc import Iterable
from typing import Annotated

from pydantic import Field

import domain
from domain.geometry.outline import Outline
from domain.geometry.parts import merged
from domain.geometry.placement import Spacing, spaced_row_counts
from domain.prepared import until_halted
from service.wire.base import Gap, Part, Point, Request, Size
from service.wire.code import RECOMMENDED, Code
from service.wire.loads import ANY
from service.wire.materials import Concrete, PrestressingSteel, Steel
from service.wire.options import DEFAULT_OPTIONS, BendingOptions
from service.wire.parts import MOST_PARTS, ConcretePart
from service.wire.reinforcement import Reinforcement, Row, bar_count, with_its_steel
from service.wire.shapes import Polygon, Shape

COUNTLESS = 50_000
"""Bars in ribs are counted no further: this is far beyond any section that can be worked on."""


class Section(Part):
    """Concrete and its bars. y runs to the right and z up."""

    shape: Shape
    """The concrete's outline."""
    concrete: Concrete
    """Its strength and law."""
    steel: Steel
    """The bars' strength and law."""
    reinforcement: Annotated[list[Reinforcement], ANY] = []
    """Any mix of kinds."""
    prestressing_steel: PrestressingSteel | None = None
    """The tendons' strength and law."""
    parts: Annotated[list[ConcretePart], Field(max_length=MOST_PARTS)] = []
    """Further concrete beside `shape`. Rows, side bars and layers then follow the outline of all together."""
    cover_mm: Gap | None = None
    """To the links, or to the bars where there are none. A row, a perimeter and a ring need it."""
    link_diameter_mm: Annotated[float, Field(ge=0, le=100)] = 0.0
    """Ø of the links."""
    aggregate_mm: Annotated[float, Field(gt=0, le=200)] = 16.0
    """d_g, for the clear distance of 8.2(2)."""
    deduct_bar_area: bool = False
    """Whether the concrete that the bars displace is taken out."""
    reference_point_mm: Point | None = None
    """[y, z] of the point that moments are about. By default the centroid of the gross concrete."""

    def extent(self) -> tuple[int, float, int]:
        """At most: the vertices, the width, and the webs that a level cuts. Parts count too."""
        vertices, width = self.shape.extent()
        webs = self.shape.most_webs() if isinstance(self.shape, Polygon) else 1
        for polygon in (part.polygon for part in self.parts):
            own_vertices, own_width = polygon.extent()
            vertices, width, webs = vertices + own_vertices, width + own_width, webs + polygon.most_webs()
        return vertices, width, webs

    def outline(self) -> Outline:
        own = Outline.of(self.shape.build())
        return merged([own, *(Outline.of(part.polygon.build()) for part in self.parts)]) if self.parts else own

    def effort(self) -> int:
        """Of a ray, in those of a plain section. With prestress, a utilisation takes several."""
        if any(item.type == "tendon" for item in self.reinforcement):
            return 6
        return 3 if self.parts or any(getattr(item, "steel", None) for item in self.reinforcement) else 1

    def face_work(self) -> int:
        """Of finding the faces, ribs and flanges, once."""
        if self.parts:
            return 400 * self.extent()[0]
        return 2000 if self.shape.type in ("rectangle", "circle") else 400 * self.shape.extent()[0]


def _total(counts: Iterable[int]) -> int:
    total = 0
    for count in until_halted(counts):
        total += count
        if total > COUNTLESS:
            break
    return total


class SectionRequest(Request):
    section: Section
    """The cross-section."""
    code: Code = Field(default_factory=lambda: RECOMMENDED)
    """The design situation and the national parameters."""

    def build(self, options: BendingOptions = DEFAULT_OPTIONS) -> domain.Section:
        given, code, point = self.section, self.code.built, self.section.reference_point_mm
        return domain.Section(
            given.shape.build(),
            given.concrete.build(code),
            given.steel.build(code),
            [with_its_steel(item, i, code) for i, item in enumerate(given.reinforcement)],
            code=code,
            cover=given.cover_mm,
            link_diameter=given.link_diameter_mm,
            aggregate=given.aggregate_mm,
            deduct_bar_area=given.deduct_bar_area,
            reference_point=(point[0], point[1]) if point else None,
            restrained=options.bending == "restrained",
            parts=tuple(part.build(i, code) for i, part in enumerate(given.parts)),
            prestressing_steel=given.prestressing_steel.build(code) if given.prestressing_steel else None,
        )

    def _bars(self, width: float, webs: int) -> int:
        """At most. A row with a spacing puts a bar in every rib that it meets, so it is counted at its level."""
        items = self.section.reinforcement
        spaced = [item for item in items if isinstance(item, Row) and item.spacing_mm is not None]
        bars = sum(bar_count(item, width, webs) for item in items)
        if webs == 1 or not spaced:
            return bars
        others = bars - sum(bar_count(row, width, webs) for row in spaced)
        try:
            outline, built = self.section.outline(), [item.build() for item in items]
            return others + max(_total(spaced_row_counts(outline, built, each)) for each in self._spacings())
        except domain.InputError:
            return others  # Building the section meets the same fault, before it places a bar.

    def _spacings(self) -> list[Spacing]:
        """One for each diameter of link that may place the bars: the section's, and those of a request's `links`."""
        given, code, links = self.section, self.code.built, getattr(self, "links", None)
        diameters = {given.link_diameter_mm, getattr(links, "diameter_mm", 0.0) or given.link_diameter_mm}
        diameters.add(max(getattr(links, "diameters_mm", None) or diameters))
        least = max(given.aggregate_mm + code.k2_spacing, 20.0)
        return [Spacing(given.cover_mm, diameter, code.k1_spacing, least) for diameter in diameters]

    def sized(
        self, *, solves: float = 0, writing: float = 0, loads: int = 0, points: int = 0, listings: int = 0
    ) -> Size:
        """From the rays to solve, the work of writing the answer, and how often the answer lists all bars."""
        vertices, width, webs = self.section.extent()
        bars = self._bars(width, webs)
        preparing = (
            300 + 10 * (vertices + bars) + bars * (vertices + bars) / 100 + len(self.section.reinforcement) * vertices
        )
        if webs > 1:
            preparing += bars * webs / 10
        if self.section.parts:
            preparing += 3000 + 100 * vertices
        work = preparing + self.section.effort() * solves * (1 + (vertices + bars) / 5) + writing + 40 * listings * bars
        return Size(work, vertices, bars, loads, points)

    def size(self) -> Size:
        return self.sized(listings=1)
