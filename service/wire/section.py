"""The section in a request."""

from typing import Annotated

from pydantic import Field

import domain
from service.wire.base import Gap, Part, Point, Request, Size
from service.wire.code import RECOMMENDED, Code
from service.wire.loads import ANY
from service.wire.materials import Concrete, PrestressingSteel, Steel
from service.wire.options import DEFAULT_OPTIONS, BendingOptions
from service.wire.parts import MOST_PARTS, ConcretePart
from service.wire.reinforcement import Reinforcement, bar_count, with_its_steel
from service.wire.shapes import Polygon, Shape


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

    def face_work(self) -> int:
        """Of finding the faces, ribs and flanges, once."""
        return 2000 if self.shape.type in ("rectangle", "circle") else 400 * self.shape.extent()[0]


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

    def sized(
        self, *, solves: float = 0, writing: float = 0, loads: int = 0, points: int = 0, listings: int = 0
    ) -> Size:
        """From the rays to solve, the work of writing the answer, and how often the answer lists all bars."""
        vertices, width = self.section.shape.extent()
        webs = self.section.shape.most_webs() if isinstance(self.section.shape, Polygon) else 1
        bars = sum(bar_count(item, width, webs) for item in self.section.reinforcement)
        preparing = (
            300 + 10 * (vertices + bars) + bars * (vertices + bars) / 100 + len(self.section.reinforcement) * vertices
        )
        work = preparing + solves * (1 + (vertices + bars) / 5) + writing + 40 * listings * bars
        return Size(work, vertices, bars, loads, points)

    def size(self) -> Size:
        return self.sized(listings=1)
