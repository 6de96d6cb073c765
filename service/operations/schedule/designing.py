"""One cage for the members of a group. Each is then checked in it, as if it had been given."""

from collections.abc import Hashable, Iterator

import domain
from domain.errors import Note
from domain.prepared import Checkpoint
from service.operations.check.answer import member_check_json
from service.operations.reinforcement.answer import proposal_json
from service.operations.reinforcement.request import ReinforcementRequest
from service.operations.reinforcement.run import CUT_SHORT, flange_notes
from service.operations.schedule.answer import ScheduleResult, names_of, refused_json
from service.operations.schedule.checking import MemberError, alone, as_given, checked, deciding_load
from service.operations.schedule.member import Member
from service.wire.problem import ProblemError
from service.wire.remarks import remark, remarks

GROUP_SPLIT = Note(
    "group_split",
    "The members of a group differ in kind, section, links, code, options or choices. Only those alike share a cage.",
)
NO_CAGE = Note(
    "no_cage", "No cage passes in this section. `/v1/reinforcement` finds the least larger one that has a cage."
)
_NO_COMMON_CAGE = "Each member of this group has a cage, but none was found that serves all. Split the group."
_NOTHING_TO_CHECK = "There is no cage, so only the check that stands in the way of one is given."

Results = Iterator[tuple[Member, ScheduleResult]]


def _request(member: Member) -> ReinforcementRequest:
    assert isinstance(member.request, ReinforcementRequest)
    return member.request


def _likeness(member: Member) -> Hashable:
    """All that a search takes from the first member alone."""
    shared = {"member", "section", "links", "code", "options", "choices", "horizontal_bars"}
    return member.request.model_dump_json(include=shared), _request(member).forbids_links


def _search(members: list[Member], checkpoint: Checkpoint) -> domain.CageDesign:
    first = _request(members[0])
    with alone(members[0], checkpoint):
        try:
            cases = [(member.request.member_data(), member.request.member_loads()) for member in members]
            section, choices = first.plain_section(), first.cage_choices()
            return domain.design_cage(
                section, cases, choices, with_alternatives=False, with_enlarged=False, checkpoint=checkpoint
            )
        except domain.InputError:
            if len(members) == 1:
                raise
    return domain.CageDesign()


def _in_cage(members: list[Member], proposal: domain.CageProposal, checkpoint: Checkpoint) -> Results:
    cage = proposal_json(proposal, _request(members[proposal.governing[0]]))
    for member in members:
        try:
            result = checked(member, _request(member).as_check(dict(cage)), checkpoint)
            result["warnings"] += remarks(flange_notes(_request(member), proposal.section))
            result["cage"] = cage | {"utilisation": result["utilisation"] or 0.0, "governing": result["governing"]}
        except MemberError as error:
            result = refused_json(member.refused(error.problem))
        yield member, result


def _without_cage(member: Member, design: domain.CageDesign) -> ScheduleResult:
    if design.obstacle is None:
        return refused_json(member.refused(ProblemError.of(422, CUT_SHORT.code, CUT_SHORT.message).problem))
    check = design.obstacle.check
    obstacle = member_check_json(check, member.request.loads)
    as_given(member, [obstacle])
    return names_of(member.id, member.request.title, member.group) | {
        "utilisation": check.utilisation,
        "member": member.request.member,
        "governing": {"check": check.name, "load": obstacle["load"], "load_index": obstacle.get("load_index")},
        "not_checked": [{"name": "cage", "reason": _NOTHING_TO_CHECK}],
        "load_count": member.load_count,
        "cage": None,
        "checks": [obstacle],
        "deciding_loads": [] if check.load is None else [deciding_load(member, check.load, check.utilisation, False)],
        "warnings": remarks([NO_CAGE, *member.notes]),
    }


def _one_cage(members: list[Member], checkpoint: Checkpoint) -> Results:
    """Where none serves all, the members that have none of their own are set aside."""
    if len(members) > 1:
        try:
            if proposals := _search(members, checkpoint).proposals:
                yield from _in_cage(members, proposals[0], checkpoint)
                return
        except MemberError:
            pass  # The search of each alone shows whose fault it is.
    able = []
    for member in members:
        try:
            if (design := _search([member], checkpoint)).proposals:
                able.append(member)
                proposals = design.proposals
            else:
                yield member, _without_cage(member, design)
        except MemberError as error:
            yield member, refused_json(member.refused(error.problem))
    if len(able) > 1 and len(able) < len(members):
        yield from _one_cage(able, checkpoint)
    elif len(able) > 1:
        problem = ProblemError.of(422, "no_common_cage", _NO_COMMON_CAGE, "/group").problem
        yield from ((member, refused_json(member.refused(problem))) for member in able)
    elif able:
        yield from _in_cage(able, proposals[0], checkpoint)


def designed(members: list[Member], checkpoint: Checkpoint) -> Results:
    """A member with no group is one of its own."""
    groups: dict[Hashable, dict[Hashable, list[Member]]] = {}
    for member in members:
        group = groups.setdefault(member if member.group is None else str(member.group), {})
        group.setdefault(_likeness(member), []).append(member)
    for group in groups.values():
        for alike in group.values():
            for member, result in _one_cage(alike, checkpoint):
                if len(group) > 1 and "warnings" in result:
                    result["warnings"].append(remark(GROUP_SPLIT))
                yield member, result
