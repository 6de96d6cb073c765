"""Required steel, its limits, and bars for it."""

from typing import TYPE_CHECKING, NotRequired

import domain
from domain.detailing import design_limits, judge
from domain.detailing.members import Member
from domain.geometry.reinforcement import Face
from domain.member import design
from service.wire.answer import SectionAnswer
from service.wire.base import Json
from service.wire.checks import Check, check_json
from service.wire.reinforcement import Reinforcement, reinforcement_json
from service.wire.remarks import Described, EchoedId, Remark
from service.wire.state import State

if TYPE_CHECKING:
    ProposedItem = Json
else:
    ProposedItem = Reinforcement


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
    """To be posted to `/v1/verification` as it is, in the same section. It ends with the given tendons."""
    as_total_mm2: float
    """Provided, without tendons."""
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
    bars = proposal.section.without_tendons()
    return {
        "description": describe_bars(bars) or "the tendons alone",
        "reinforcement": [reinforcement_json(item) for item in proposal.section.reinforcement],
        "as_total_mm2": bars.steel_area,
        "utilisation": proposal.utilisation,
        "detailing": [check_json(check) for check in proposal.detailing],
    }
