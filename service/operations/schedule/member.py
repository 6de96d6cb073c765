"""One member, validated, with the end and peak moments that its stations give."""

from dataclasses import dataclass
from typing import Annotated, Any

from domain.errors import Note
from domain.member.stations import along_member
from domain.member.whole.not_checked import NotChecked
from service.operations.check.request import CheckRequest
from service.operations.reinforcement.request import ReinforcementRequest
from service.operations.schedule.given import needs_cage, validated
from service.settings import Limits
from service.wire.base import Json, Part
from service.wire.loads import SOME
from service.wire.parts import MOST_PARTS
from service.wire.placed_load import PlacedLoad
from service.wire.problem import Problem, ProblemError
from service.wire.remarks import EchoedId

_OWN = ("id", "labels", "group")


class _Loads(Part):
    loads: Annotated[list[PlacedLoad], SOME]


def _name(value: Any) -> EchoedId:
    if isinstance(value, str):
        return value[:200].encode(errors="replace").decode()
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    return int(value) if is_number and abs(value) <= 2**53 and value == int(value) else None


def id_of(member: Any) -> EchoedId:
    """Of a member that may be faulty."""
    return _name(member.get("id")) if isinstance(member, dict) else None


@dataclass(frozen=True, slots=True)
class Refused:
    id: EchoedId
    title: str | None
    group: EchoedId
    problem: Problem

    @classmethod
    def of(cls, member: Any, problem: Problem) -> "Refused":
        fields = member if isinstance(member, dict) else {}
        title = _name(fields.get("title"))
        return cls(id_of(member), None if title is None else str(title), _name(fields.get("group")), problem)


@dataclass(frozen=True, slots=True, eq=False)
class Member:
    id: EchoedId
    group: EchoedId
    request: CheckRequest
    """A `ReinforcementRequest` where the cage is to be found."""
    indices: list[int]
    """Of each of its loads among those that were given."""
    load_count: int
    not_checked: list[NotChecked]
    notes: list[Note]
    work: float

    def refused(self, problem: Problem) -> Refused:
        return Refused(self.id, self.request.title, self.group, problem)


def _require_within(count: int, name: str, limits: Limits, pointer: str) -> None:
    if count > (limit := getattr(limits, f"max_{name}")):
        message = f"There are too many {name}; the limit is {limit:,} (RC_SECTIONS_MAX_{name.upper()}). Give fewer."
        raise ProblemError.of(422, f"too_many_{name}", message, pointer)


def _count_raw(section: Any, limits: Limits) -> None:
    """So that an oversized list is never turned into objects."""

    def items(holder: Any, name: str) -> list[Any]:
        found = holder.get(name) if isinstance(holder, dict) else None
        return found if isinstance(found, list) else []

    shape = section.get("shape") if isinstance(section, dict) else None
    vertices = 0
    for polygon in (shape, *items(section, "parts")[:MOST_PARTS]):
        holes = items(polygon, "holes_mm")[: limits.max_vertices]
        vertices += len(items(polygon, "outline_mm")) + sum(len(ring) for ring in holes if isinstance(ring, list))
    _require_within(vertices, "vertices", limits, "/section/shape")
    _require_within(len(items(section, "reinforcement")), "bars", limits, "/section/reinforcement")


def _with_stations(request: CheckRequest, loads: list[PlacedLoad]) -> tuple[list[int], list[NotChecked], list[Note]]:
    """Fills in the moments that a load does not give itself, and leaves out the loads that others stand for."""
    if not any(load.case is not None or load.envelope for load in loads):
        return list(range(len(loads))), [], []
    slenderness, span = request.slenderness, request.span
    length = (slenderness.length_mm if slenderness else None) or (span.length_mm if span else None)
    built, places = [load.build() for load in loads], [load.place() for load in loads]
    along = along_member(built, places, slender=slenderness is not None, length=length)
    # About another point than the centroid, the greatest moment may not be the peak.
    peaks = {} if request.section.reference_point_mm else {"my": along.my_peak, "mz": along.mz_peak}
    copies = [(f"{m}_max_knm", f"{m}_knm", sources) for m, sources in peaks.items()]
    copies += [(f"{m}_other_end_knm", f"{m}_knm", along.other_end) for m in ("my", "mz")]
    for field, moment, sources in copies:
        for i, source in sources.items():
            if getattr(loads[i], field) is None:
                setattr(loads[i], field, getattr(loads[source], moment))
    kept = [i for i in range(len(loads)) if i not in along.covered]
    for i in kept if along.covered else ():
        loads[i].id = i if loads[i].id is None else loads[i].id
    request.loads = [loads[i] for i in kept]
    return kept, list(along.not_checked), list(along.notes)


def prepare(member: Json, design: bool, limits: Limits) -> Member:
    """From a member in full."""
    _count_raw(member.get("section"), limits)
    if member.get("loads") in (None, []):
        raise ProblemError.of(422, "no_loads", "The member has no loads, so nothing was checked.", "/loads")
    loads = validated(_Loads, {"loads": member["loads"]}).loads
    to_design = design and needs_cage(member)
    fields = {name: value for name, value in member.items() if name not in _OWN and (to_design or name != "choices")}
    if isinstance(options := fields.get("options", {}), dict):
        fields["options"] = options | {"detail": "summary"}
    request = validated(ReinforcementRequest if to_design else CheckRequest, fields | {"loads": loads})
    if not to_design and not request.section.reinforcement:
        message = "The member has no bars. Give them, or have them found with `design` (--design)."
        raise ProblemError.of(422, "no_reinforcement", message, "/section/reinforcement")
    size = request.size()
    _require_within(size.vertices, "vertices", limits, "/section/shape")
    _require_within(size.bars, "bars", limits, "/section/reinforcement")
    indices, not_checked, notes = _with_stations(request, loads)
    return Member(member["id"], member.get("group"), request, indices, len(loads), not_checked, notes, size.work)
