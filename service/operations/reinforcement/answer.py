"""The answer."""

import math
from collections import Counter
from dataclasses import asdict
from typing import TYPE_CHECKING, NotRequired

import domain
from domain.geometry import shapes
from domain.member.cage.alternatives import Merit
from domain.ultimate.links import UPRIGHT
from service.operations.check.answer import Governing, MemberCheck, NotChecked, member_check_json
from service.operations.reinforcement.request import ReinforcementRequest
from service.wire.answer import SectionAnswer
from service.wire.base import Json
from service.wire.labels import bar_groups, links_label
from service.wire.links import NoLinks
from service.wire.member import HorizontalBars, MemberLinks
from service.wire.reinforcement import Reinforcement, reinforcement_json
from service.wire.remarks import Described
from service.wire.shapes import Shape

if TYPE_CHECKING:
    CageItem = Json
    CageLinks = Json
    CageHorizontalBars = Json
    LargerShape = Json
else:
    CageItem, CageLinks, CageHorizontalBars, LargerShape = Reinforcement, MemberLinks | NoLinks, HorizontalBars, Shape

_SHAPES = {domain.Rectangle: "rectangle", domain.Tee: "tee", domain.IShape: "i_shape", domain.Circle: "circle"}


class CageProposal(Described):
    """A cage. Put into the request, it passes `/v1/check`."""

    description: str
    """For people."""
    merits: list[Merit]
    """In what it is the best of the proposals."""
    reinforcement: list[CageItem]
    """For `section.reinforcement`. It ends with the given tendons."""
    cover_mm: float | None
    """For `section.cover_mm`: as given, or else from `durability`. `null` for given bars that need none."""
    links: CageLinks
    """For `links`."""
    horizontal_bars: NotRequired[CageHorizontalBars]
    """For `horizontal_bars`, where a wall has them."""
    mass_kg_per_m: float
    """Of all that steel in a metre of the member, with no hooks or laps."""
    utilisation: float
    """The greatest of the checks of resistance and service."""
    governing: Governing
    """That check."""


class LeastSize(Described):
    """The least larger section, in steps of 25 mm, that has a cage under the same forces."""

    shape: LargerShape
    """For `section.shape`."""
    proposal: CageProposal
    """Its lightest cage."""


class ReinforcementResponse(SectionAnswer):
    """Cages that pass the whole check, or what stands in their way."""

    feasible: bool | None
    """Whether a cage exists among the choices. `null` where the search was cut short, and does not know."""
    proposals: list[CageProposal]
    """The lightest first."""
    not_checked: list[NotChecked]
    """The checks that the request gives no input for. No proposal is designed for them."""
    obstacle: NotRequired[MemberCheck]
    """Where it is not feasible: the check that stands in the way, as it fails on a cage that comes near."""
    least_size: NotRequired[LeastSize | None]
    """Where it is not feasible. `null`, with a warning, where none was found."""


def shape_json(shape: shapes.Shape) -> Json:
    """As a request would give it."""
    if isinstance(shape, domain.Polygon):
        outline, *holes = ([list(point) for point in ring] for ring in (shape.outline, *shape.holes))
        return {"type": "polygon", "outline_mm": outline, "holes_mm": holes}
    sizes = {f"{name}_mm": value for name, value in asdict(shape).items() if value is not None}
    return {"type": _SHAPES[type(shape)], **sizes}


def _links_json(links: domain.Links | None) -> Json:
    if links is None:
        return {"type": "none"}
    given: Json = {"type": "given", "diameter_mm": links.diameter, "spacing_mm": links.spacing}
    given |= {"legs": links.legs, "legs_y": links.legs_y}
    given |= {"angle_deg": round(math.degrees(links.angle), 10)} if links.angle != UPRIGHT else {}
    return given | ({"fywk_mpa": links.fywk} if links.fywk else {})


def describe(proposal: domain.CageProposal, *, wall: bool) -> str:
    """Such as "bottom 4Ø20, top 2Ø12; links Ø8/150"."""
    groups, bars = bar_groups(proposal.section.without_tendons()), proposal.horizontal_bars
    rows = Counter(group.place for group in groups)
    places = [f"{place} {' + '.join(g.label for g in groups if g.place == place)}".strip() for place in rows]
    if wall and list(rows) == ["bottom", "top"] and [group.label for group in groups[1:]] == [groups[0].label]:
        places = [f"{groups[0].label} at each face"]
    match proposal.section.reinforcement:
        case [domain.Perimeter(count_y=along_y, count_z=along_z)] if (along_y, along_z) != (2, 2):
            places = [f"{groups[0].label} ({along_y} along y, {along_z} along z)"]
    parts = [", ".join(places), f"links {links_label(proposal.links)}" if proposal.links else "no links"]
    if proposal.links_are_horizontal_bars:
        return f"{'; '.join(parts)}, which are the horizontal bars too"
    return "; ".join(parts + ([f"horizontal Ø{bars.diameter:g}/{bars.spacing:g} at each face"] if bars else []))


def proposal_json(proposal: domain.CageProposal, request: ReinforcementRequest) -> CageProposal:
    _, governing = proposal.governing
    worst = member_check_json(governing, request.loads)
    result: CageProposal = {
        "description": describe(proposal, wall=request.member == "wall"),
        "merits": list(proposal.merits),
        "reinforcement": [reinforcement_json(item) for item in proposal.section.reinforcement],
        "cover_mm": proposal.section.cover,
        "links": _links_json(proposal.links),
        "mass_kg_per_m": proposal.mass,
        "utilisation": proposal.utilisation,
        "governing": {"check": worst["name"], "load": worst["load"], "load_index": governing.load},
    }
    if bars := proposal.horizontal_bars:
        result["horizontal_bars"] = {"diameter_mm": bars.diameter, "spacing_mm": bars.spacing}
    return result
