"""The request."""

from collections import Counter
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Self

from pydantic import Field, PrivateAttr

from domain.prepared import Checkpoint
from service.operations.check.request import CheckRequest
from service.operations.schedule.given import MemberDefaults, ScheduleMember, SectionPart, as_given, in_full, unchecked
from service.operations.schedule.member import Member, Refused, id_of, prepare
from service.settings import Limits
from service.wire.base import Json, Request, Size
from service.wire.problem import ProblemError

if TYPE_CHECKING:
    UncheckedMember = Any
    UncheckedSection = Any
else:
    UncheckedMember, UncheckedSection = unchecked(ScheduleMember), unchecked(SectionPart)

_WORK_OF_A_MEMBER = 2000
REPEATED_ID = ProblemError.of(422, "duplicate_id", "Another member has this id too. Give each its own.", "/id").problem


def repeated_ids(members: list[Any]) -> set[str]:
    counts = Counter(str(name) for member in members if (name := id_of(member)) is not None)
    return {name for name, count in counts.items() if count > 1}


class ScheduleRequest(Request):
    """The members of a building, each with its own loads. A bad member is reported, and loses no other."""

    defaults: MemberDefaults | None = None
    """What the members share."""
    sections: dict[str, UncheckedSection] = {}
    """By the names that members call them. A bad one spoils only its own members."""
    members: Annotated[list[UncheckedMember], Field(min_length=1)]
    """Each stands alone."""
    design: bool = False
    """Whether a member with no bars gets the lightest cage that passes. Otherwise it is a bad member."""

    _prepared: list[Member | Refused] = PrivateAttr(default_factory=list)
    _size: Size = PrivateAttr(Size(work=0))

    example: ClassVar[Json] = {
        "defaults": {name: CheckRequest.example[name] for name in ("member", "links", "durability", "creep", "span")},
        "sections": {"300x600": CheckRequest.example["section"]},
        "members": [
            {"id": "B1", "section": "300x600", "loads": CheckRequest.example["loads"]},
            {"id": "B2", "section": "300x600", "loads": [{"id": "ULS", "my_knm": 120, "vz_kn": 90}]},
        ],
    }

    @cached_property
    def _defaults(self) -> Json:
        return as_given(self.defaults) if self.defaults else {}

    def in_full(self, member: Any) -> Json:
        """With its defaults and its section. The values are not validated yet."""
        return in_full(member, self._defaults, self.sections)

    def admitted(self, limits: Limits, checkpoint: Checkpoint) -> Self:
        """Validates each member alone. It stops once the whole has passed a limit, which `size` then shows."""
        given = [member.get("loads") for member in self.members if isinstance(member, dict)]
        loads = sum(len(own) for own in given if isinstance(own, list))
        members = self.members if loads <= limits.max_loads and len(self.members) <= limits.max_jobs else []
        work, repeated = 0.0, repeated_ids(members)
        for member in members:
            checkpoint()
            try:
                if str(id_of(member)) in repeated:
                    raise ProblemError(422, REPEATED_ID["errors"])
                self._prepared.append(prepared := prepare(self.in_full(member), self.design, limits))
                work += prepared.work
            except ProblemError as error:
                self._prepared.append(Refused.of(member, error.problem))
            work += _WORK_OF_A_MEMBER
            if work > limits.max_work:
                break
        self._size = Size(work, loads=loads, members=len(self.members))
        return self

    def size(self) -> Size:
        return self._size

    @property
    def prepared(self) -> list[Member | Refused]:
        return self._prepared
