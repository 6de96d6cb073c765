"""The answer."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NotRequired

from domain.detailing.members import Member as Kind
from domain.member.schedule import Standing, schedule_verdict
from service.operations.check.answer import Governing, MemberCheck, NotChecked
from service.operations.reinforcement.answer import CageProposal
from service.operations.schedule.member import Refused
from service.wire.answer import Answer
from service.wire.base import Json
from service.wire.basis import Basis, bare_basis
from service.wire.code import RECOMMENDED
from service.wire.placed_load import PlacedLoad
from service.wire.problem import Problem
from service.wire.remarks import Described, EchoedId, Remark

if TYPE_CHECKING:
    CheckedLoad = Json
else:
    CheckedLoad = PlacedLoad


class DecidingLoad(Described):
    """A load that governs a check of its member."""

    load_index: int
    """Its index in the member's `loads`."""
    load: CheckedLoad
    """As it was checked: with the end and peak moments that its stations gave it."""
    utilisation: float | None
    """The greatest of its own checks."""
    passed: bool
    """Whether those hold."""


class ScheduleResult(Described):
    """One member. With a `problem` it was not checked, and ends there."""

    id: EchoedId
    """The member's."""
    title: NotRequired[str]
    """The member's."""
    group: NotRequired[str | int]
    """The member's."""
    passed: bool
    """As in a whole check. False for a member that was not checked."""
    complete: bool
    """Whether it was checked, and `not_checked` is empty."""
    utilisation: float | None
    """The greatest of resistance and service. `null` where there is none."""
    problem: NotRequired[Problem]
    """Its pointers lead into the member, with its defaults and its section put in."""
    member: NotRequired[Kind]
    """Its kind."""
    governing: NotRequired[Governing]
    """The check of that utilisation."""
    not_checked: NotRequired[list[NotChecked]]
    """They fail nothing. Read them beside the verdict."""
    load_count: NotRequired[int]
    """How many loads it was given."""
    cage: NotRequired[CageProposal | None]
    """Where it was designed: its group's. `null` where none passes; `checks` then holds what stands in the way."""
    mass_kg_per_m: NotRequired[float]
    """Of bars and links."""
    checks: NotRequired[list[MemberCheck]]
    """The worst case of each."""
    deciding_loads: NotRequired[list[DecidingLoad]]
    """Each load that `checks` names."""
    warnings: NotRequired[list[Remark]]
    """Its own."""
    basis: NotRequired[Basis]
    """Its own design values and assumptions."""


class ScheduleNotChecked(Described):
    """A check that some members gave no input for."""

    name: str
    """Of the check. `member` stands for members that were not checked at all, and `rows` for `extra_rows`."""
    reason: str
    """What is missing."""
    members: list[EchoedId]
    """Their ids."""


class ExtraRows(Described):
    """Rows of a force table that belong to no member."""

    member: str
    """As the table calls it."""
    rows: int
    """How many."""


class ScheduleResponse(Answer):
    """One verdict on all members, and each one's own."""

    passed: bool
    """Whether every member was checked, and passes."""
    complete: bool
    """Whether `not_checked` is empty."""
    utilisation: float | None
    """The greatest of the members that were checked. `null` where that one has none."""
    governing_member: EchoedId
    """Its id."""
    not_checked: list[ScheduleNotChecked]
    """Read them beside the verdict."""
    extra_rows: NotRequired[list[ExtraRows]]
    """Only from the command, which joins a table to the members."""
    members: list[ScheduleResult]
    """In the order of the request."""


def standing(result: Any) -> Standing:
    return Standing("problem" not in result, result["passed"], result["complete"], result["utilisation"])


def names_of(member_id: EchoedId, title: str | None, group: EchoedId) -> ScheduleResult:
    """The result of a member that has not passed yet."""
    result: ScheduleResult = {"id": member_id, "passed": False, "complete": False, "utilisation": None}
    if title is not None:
        result["title"] = title
    if group is not None:
        result["group"] = group
    return result


def refused_json(member: Refused) -> ScheduleResult:
    result = names_of(member.id, member.title, member.group)
    result["problem"] = member.problem
    return result


def schedule_json(
    members: list[ScheduleResult], extra_rows: Sequence[ExtraRows] = (), *, allowed: bool = False
) -> ScheduleResponse:
    """`allowed` says that rows with no member fail nothing."""
    verdict = schedule_verdict([standing(member) for member in members], loads_left=bool(extra_rows), allowed=allowed)
    unmade, warnings = dict[tuple[str, str], list[EchoedId]](), dict[str, Remark]()
    if refused := [member["id"] for member in members if "problem" in member]:
        unmade["member", "These members were not checked at all. Each has a `problem` that says why."] = refused
    if extra_rows:
        unmade["rows", "The table has rows that belong to no member. See `extra_rows`."] = []
    for member in members:
        for item in member.get("not_checked", ()):
            unmade.setdefault((item["name"], item["reason"]), []).append(member["id"])
        warnings |= {warning["message"]: warning for warning in member.get("warnings", ())}
    worst = None if verdict.governing is None else members[verdict.governing]
    answer: ScheduleResponse = {
        "passed": verdict.passed,
        "complete": verdict.complete,
        "utilisation": worst["utilisation"] if worst else None,
        "governing_member": worst["id"] if worst else None,
        "not_checked": [{"name": name, "reason": reason, "members": ids} for (name, reason), ids in unmade.items()],
        "members": members,
        "warnings": list(warnings.values()),
        "basis": bare_basis(RECOMMENDED) | {"parameters": {}},
    }
    if extra_rows:
        answer["extra_rows"] = list(extra_rows)
    return answer
