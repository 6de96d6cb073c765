"""The members with their rows, cut into parts that can be answered apart."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from service.cli.load_table import is_symmetric
from service.cli.schedule.inputs import Members
from service.importers.building import Building
from service.importers.matching import Matching, match
from service.importers.member_rows import loads_of
from service.operations.schedule.answer import ScheduleResult, refused_json
from service.operations.schedule.given import needs_cage
from service.operations.schedule.member import Refused, id_of
from service.operations.schedule.request import REPEATED_ID, repeated_ids
from service.wire.base import Json
from service.wire.problem import Problem, ProblemError

Unit = list[int]
"""The indices of members that must be answered together: a group that gets one cage, or one member."""
Part = list[Unit]

_LOADS_OF_A_PART = 4000
_LOADS_OF_A_MEMBER, _LOADS_OF_A_DESIGN = 60, 2000
"""What a member and a search for a cage cost, in loads."""
_NO_ROWS = "No row of the table has its id or one of its labels, or all its cases are skipped. It was not checked."


def _names(member: Any) -> list[str]:
    labels = member.get("labels") if isinstance(member, dict) else None
    names = [id_of({"id": name}) for name in (id_of(member), *(labels if isinstance(labels, list) else ()))]
    return [str(name) for name in names if name is not None]


@dataclass(slots=True)
class Plan:
    members: Members
    matching: Matching | None
    full: dict[int, Json] = field(default_factory=dict)
    """The members that go to be checked, with their defaults and sections put in."""
    results: dict[int, ScheduleResult] = field(default_factory=dict)
    _symmetric: dict[str, bool] = field(default_factory=dict)

    @classmethod
    def of(cls, members: Members, building: Building | None) -> "Plan":
        given = members.request.members
        plan = cls(members, match([_names(member) for member in given], building) if building else None)
        repeated = repeated_ids(given)
        for index, member in enumerate(given):
            try:
                if str(id_of(member)) in repeated:
                    raise ProblemError(422, REPEATED_ID["errors"])
                plan.full[index] = plan._in_full(index)
            except ProblemError as error:
                plan.refuse(index, error.problem)
        return plan

    def _in_full(self, index: int) -> Json:
        if fault := self.members.faults.get(index) or (self.matching and self.matching.faults.get(index)):
            raise ProblemError.of(422, "unreadable_table", fault)
        member = self.members.request.in_full(self.members.request.members[index])
        if self.matching and not self.matching.rows[index]:
            raise ProblemError.of(422, "no_loads", _NO_ROWS)
        return member

    def refuse(self, index: int, problem: Problem) -> None:
        self.results[index] = refused_json(Refused.of(self.members.request.members[index], problem))

    def _is_designed(self, index: int) -> bool:
        return self.members.request.design and needs_cage(self.full[index])

    def cost(self, unit: Unit) -> int:
        """In loads."""
        cost = _LOADS_OF_A_DESIGN * self._is_designed(unit[0])
        for index in unit:
            given = self.full[index].get("loads")
            own = len(given) if isinstance(given, list) else 0
            cost += _LOADS_OF_A_MEMBER + (sum(map(len, self.matching.rows[index])) if self.matching else own)
        return cost

    def parts(self) -> list[Part]:
        units: dict[int | str, Unit] = {}
        for index, member in self.full.items():
            grouped = self._is_designed(index) and "group" in member
            units.setdefault(str(member["group"]) if grouped else index, []).append(index)
        parts, room = list[Part](), 0
        for unit in units.values():
            if room <= 0:
                parts.append([])
                room = _LOADS_OF_A_PART
            parts[-1].append(unit)
            room -= self.cost(unit)
        return parts

    def _loads(self, index: int) -> Iterator[tuple[Json, str]]:
        """Each with its place in the tables."""
        assert self.matching
        member, rows, symmetric = self.full[index], self.matching.rows[index], False
        if any(own.mz_sign_open for own in rows):
            key = json.dumps([member.get("section"), member.get("code")])
            if key not in self._symmetric:
                self._symmetric[key] = is_symmetric(member)
            symmetric = self._symmetric[key]
        return ((load, f"row {row} of {own.source}") for load, own, row in loads_of(rows, symmetric=symmetric))

    def request(self, part: Part) -> Json:
        """It is built when its turn comes, since all loads as objects would not fit in memory."""
        members = [
            self.full[index] | ({"loads": [load for load, _ in self._loads(index)]} if self.matching else {})
            for unit in part
            for index in unit
        ]
        return {"members": members, "design": self.members.request.design}

    def take(self, part: Part, results: list[ScheduleResult]) -> None:
        for index, result in zip((index for unit in part for index in unit), results, strict=True):
            self.results[index] = result
            at = re.match(r"/loads/(\d+)", result["problem"]["detail"]) if "problem" in result else None
            if at and self.matching:
                result["problem"]["detail"] += f" That load is {list(self._loads(index))[int(at[1])][1]}."
