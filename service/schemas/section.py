"""The section in a request, its loads, and the options that operations share."""

from collections.abc import Sequence
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

import domain
from domain.kernel.model import Array
from service.schemas.base import KN, KNM, Force, Gap, Id, Json, Part, Point, Request, Size, Strict
from service.schemas.code import RECOMMENDED, Code
from service.schemas.materials import Concrete, Steel
from service.schemas.reinforcement import Reinforcement, bar_count
from service.schemas.shapes import Polygon, Shape

Detail = Literal["full", "summary"]
SOME = Field(min_length=1, fail_fast=True)
ANY = Field(fail_fast=True)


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


class Load(Strict):
    """Forces on the section. A force that is left out is 0; `null` is refused."""

    id: Id | None = None
    """Echoed in the result."""
    n_kn: Force = 0.0
    """Tension is positive."""
    my_knm: Force = 0.0
    """Positive compresses the top."""
    mz_knm: Force = 0.0
    """Positive compresses the right, +y."""


def load_table(loads: Sequence[Load]) -> Array:
    return np.array([(load.n_kn * KN, load.my_knm * KNM, load.mz_knm * KNM) for load in loads]).reshape(-1, 3)


class BendingOptions(Part):
    """How the section bends."""

    bending: Literal["free", "restrained"] = "free"
    """Free lets the neutral axis turn. Restrained keeps it horizontal and takes no Mz."""

    @property
    def free_asked(self) -> bool:
        return self.bending == "free" and "bending" in self.model_fields_set


class Options(BendingOptions):
    """One set for all operations with loads, so that a request can go to several. Each takes what applies to it."""

    minimum_eccentricity: bool = True
    """Whether e_0 of 6.1(4) caps the compression at the ultimate state."""
    detail: Detail = "full"
    """A summary gives each load's id and verdict alone, and is much quicker."""
    assume_cracked: bool = True
    """In a cracked analysis: off, a load that does not crack the section takes state I."""
    bar_states: bool = False
    """Whether each result lists the strain and stress of every bar."""


DEFAULT_OPTIONS = Options()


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
            [item.build() for item in given.reinforcement],
            code=code,
            cover=given.cover_mm,
            link_diameter=given.link_diameter_mm,
            aggregate=given.aggregate_mm,
            deduct_bar_area=given.deduct_bar_area,
            reference_point=(point[0], point[1]) if point else None,
            restrained=options.bending == "restrained",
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


BEAM: Json = {
    "shape": {"type": "rectangle", "width_mm": 300, "height_mm": 500},
    "concrete": {"grade": "C30/37"},
    "steel": {"grade": "B500B"},
    "cover_mm": 30,
    "link_diameter_mm": 8,
    "reinforcement": [
        {"type": "row", "face": "bottom", "count": 4, "diameter_mm": 20},
        {"type": "row", "face": "top", "count": 2, "diameter_mm": 12},
    ],
}
COLUMN: Json = BEAM | {
    "shape": {"type": "rectangle", "width_mm": 400, "height_mm": 600},
    "reinforcement": [{"type": "perimeter", "count_y": 4, "count_z": 4, "diameter_mm": 25}],
}
