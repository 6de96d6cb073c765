"""A shape, the places of its steel, and its loads."""

from typing import Annotated, ClassVar, Literal

from pydantic import Field

import domain
from domain.detailing import proposals
from domain.detailing.members import Member
from service.wire.base import WHOLE, Diameter, Json, Length, MaxXi, Part, Size
from service.wire.examples import BEAM
from service.wire.loads import SOME, Load
from service.wire.options import DEFAULT_OPTIONS, Options
from service.wire.section import SectionRequest


class BeamLayout(Part):
    """The least A_s,bottom + A_s,top. Bending is restrained."""

    type: Literal["beam"]
    bottom_axis_mm: Length
    """From the bottom face to the centroid of its steel."""
    top_axis_mm: Length
    """From the top face to the centroid of its steel."""
    compression_steel: bool = True
    """Off, the design goes on into brittle failure with tension steel alone."""
    max_xi: MaxXi | None = None
    """The x/d at which compression steel is added. By default ξ_lim."""

    def build(self) -> domain.BeamLayout:
        return domain.BeamLayout(self.bottom_axis_mm, self.top_axis_mm, self.compression_steel, self.max_xi)


class SymmetricLayout(Part):
    """The least equal areas at the top and the bottom. Bending is restrained, but e_0 about z is carried too."""

    type: Literal["symmetric"]
    axis_mm: Length
    """From each face to the centroid of its steel."""

    def build(self) -> domain.SymmetricLayout:
        return domain.SymmetricLayout(self.axis_mm)


class ScaledLayout(Part):
    """The least total for the pattern in `section.reinforcement`, under biaxial loads too."""

    type: Literal["scaled"]

    def build(self) -> domain.ScaledLayout:
        return domain.ScaledLayout()


class ProposalOptions(Part):
    """Which bars to propose."""

    diameters_mm: Annotated[list[Diameter], Field(min_length=1, max_length=20)] = list(proposals.USUAL_DIAMETERS)
    """The sizes to choose from."""
    count: Annotated[int, Field(ge=0, le=20), WHOLE] = 3
    """How many arrangements at most. 0 skips the search."""


class DesignRequest(SectionRequest):
    """A shape, the places of its steel, and all its loads."""

    layout: Annotated[BeamLayout | SymmetricLayout | ScaledLayout, Field(discriminator="type")]
    """Where the steel goes. Only `scaled` reads the bars of `section.reinforcement`; all keep its tendons."""
    loads: Annotated[list[Load], SOME]
    """Design forces, second-order effects included."""
    member: Member | None = None
    """Whose limits apply. By default a beam or slab for `beam`, a column or wall for `symmetric`; else judged."""
    proposals: ProposalOptions = Field(default_factory=ProposalOptions)
    """The choice of bars."""
    options: Options = Field(default_factory=lambda: DEFAULT_OPTIONS)
    """How to design, and how much to say."""

    example: ClassVar[Json] = {
        "section": {name: value for name, value in BEAM.items() if name != "reinforcement"},
        "layout": {"type": "beam", "bottom_axis_mm": 50, "top_axis_mm": 50},
        "loads": [{"id": "midspan", "my_knm": 183}, {"id": "support", "my_knm": -120}],
    }

    def size(self) -> Size:
        count, full = len(self.loads), self.options.detail == "full"
        sizes = len(self.proposals.diameters_mm) if self.proposals.count else 0
        return self.sized(
            solves=count * (25 + sizes) + 100 * sizes + 500,
            writing=count * (150 if full else 10) + 500 * sizes,
            loads=count,
            listings=self.options.bar_listings(count),
        )
