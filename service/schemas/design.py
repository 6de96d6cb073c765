"""POST /v1/design."""

from typing import TYPE_CHECKING, Annotated, ClassVar, Literal, NotRequired

from pydantic import Field

import domain
from domain.detailing import design_limits, judge, proposals
from domain.detailing.members import Member
from domain.geometry.reinforcement import Face
from domain.member import design
from service.schemas.answer import Check, Described, EchoedId, Remark, SectionAnswer, check_json
from service.schemas.base import WHOLE, Diameter, Json, Length, Part, Size
from service.schemas.reinforcement import Reinforcement, reinforcement_json
from service.schemas.section import BEAM, DEFAULT_OPTIONS, SOME, Load, Options, SectionRequest
from service.schemas.state import State

if TYPE_CHECKING:
    ProposedItem = Json
else:
    ProposedItem = Reinforcement

MaxXi = Annotated[float, Field(ge=0.05, le=0.95)]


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
    """Where the steel goes. Only `scaled` reads `section.reinforcement`."""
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
        sizes = len(self.proposals.diameters_mm) * bool(self.proposals.count)
        return self.sized(
            solves=count * (25 + sizes) + 100 * sizes + 500,
            writing=count * (150 if full else 10) + 500 * sizes,
            loads=count,
            listings=count * (full and self.options.bar_states),
        )


class Areas(Described):
    feasible: bool
    """False where the areas pass A_s,max, or where none would do. The warnings give the reason."""
    as_bottom_mm2: float | None
    """Required by strength alone. For a pattern, its share below the centroid."""
    as_top_mm2: float | None
    """Required by strength alone. For a pattern, its share above the centroid."""
    as_total_mm2: float | None
    """Their sum."""


class DesignDetails(Described):
    state: NotRequired[State | None]
    """The ultimate plane of the solution."""
    warnings: NotRequired[list[Remark]]
    """On this load. A summary has them only where it is not feasible."""


class DesignResult(Areas, DesignDetails):
    """One load. A summary leaves out the state."""

    id: EchoedId
    """The load's."""


class Envelope(Areas):
    """The least steel that carries all loads. It can be less than the greatest of each face, or more."""

    utilisation: float | None
    """The greatest of any load with these areas."""
    governing_loads: list[EchoedId]
    """The loads that set the areas, or that have no solution: their ids, or their indices where they have none."""
    governing_indices: list[int]
    """Their indices in `loads`."""
    state: State | None
    """The ultimate plane under one of them."""
    warnings: list[Remark]
    """On the envelope."""


class Limit(Described):
    """A limit that the bars must meet beside strength."""

    name: str
    """What is limited. `least_clear_distance` is at least the bar's diameter too."""
    face: NotRequired[Face]
    """Where the limit is on one face."""
    value: float
    """In `unit`."""
    unit: str
    """`mm` or `mm2`."""
    clause: str
    """Of EN 1992-1-1."""


class Proposal(Described):
    """Bars that fit, meet the limits and carry every load."""

    description: str
    """For people."""
    reinforcement: list[ProposedItem]
    """To be posted to `/v1/verification` as it is, in the same section."""
    as_total_mm2: float
    """Provided."""
    utilisation: float
    """The greatest of any load, with the bars where they really lie."""
    detailing: list[Check]
    """All passed."""


class DesignResponse(SectionAnswer):
    """Required steel, its limits, and bars for it."""

    feasible: bool
    """That of the envelope."""
    envelope: Envelope
    """For all loads."""
    member: Member
    """Whose limits were applied."""
    limits: list[Limit]
    """Beside the required areas."""
    proposals: list[Proposal]
    """The cheapest first."""
    results: list[DesignResult]
    """In the order of `loads`."""


def areas_json(areas: design.Areas) -> Areas:
    steel, feasible = areas.steel, areas.feasible
    return {"feasible": feasible, "as_bottom_mm2": steel.bottom, "as_top_mm2": steel.top, "as_total_mm2": steel.total}


def limit_json(limit: design_limits.Limit) -> Limit:
    result: Limit = {"name": limit.name, "value": limit.value, "unit": limit.unit, "clause": limit.clause}
    if limit.face:
        result["face"] = limit.face
    return result


def describe_bars(section: domain.Section) -> str:
    """Such as "bottom 4 Ø20, top 2 Ø12"."""
    counts: dict[tuple[str, float | None, float | None], int] = {}
    middle = (section.outline.top + section.outline.bottom) / 2
    all_round = len({round(bar.z) for bar in section.bars}) > 2 and not any(
        isinstance(item, domain.Row) for item in section.reinforcement
    )
    all_round |= any(isinstance(item, domain.Ring | domain.Perimeter) for item in section.reinforcement)
    for bar in section.bars:
        face = "" if all_round else "top " if bar.z > middle else "bottom "
        if isinstance(section.reinforcement[bar.source], domain.Side):
            face = "sides "
        counts[face, bar.diameter, bar.spacing] = counts.get((face, bar.diameter, bar.spacing), 0) + 1
    if any(bar.smeared and not bar.spacing for bar in section.bars):
        return f"{section.steel_area:.0f} mm² in layers"
    return ", ".join(
        f"{face}Ø{size:g}/{spacing:g}" if spacing else f"{face}{count} Ø{size:g}"
        for (face, size, spacing), count in counts.items()
    )


def proposal_json(proposal: judge.Proposal) -> Proposal:
    return {
        "description": describe_bars(proposal.section),
        "reinforcement": [reinforcement_json(item) for item in proposal.section.reinforcement],
        "as_total_mm2": proposal.section.steel_area,
        "utilisation": proposal.utilisation,
        "detailing": [check_json(check) for check in proposal.detailing],
    }
