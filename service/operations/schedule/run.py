"""From the request to the answer."""

from domain.prepared import Checkpoint
from service.operations.reinforcement.request import ReinforcementRequest
from service.operations.schedule.answer import ScheduleResponse, ScheduleResult, refused_json, schedule_json
from service.operations.schedule.checking import MemberError, checked
from service.operations.schedule.designing import designed
from service.operations.schedule.member import Member, Refused
from service.operations.schedule.request import ScheduleRequest


def schedule(request: ScheduleRequest, checkpoint: Checkpoint) -> ScheduleResponse:
    members = [member for member in request.prepared if isinstance(member, Member)]
    found = dict(designed([one for one in members if isinstance(one.request, ReinforcementRequest)], checkpoint))

    def result(member: Member | Refused) -> ScheduleResult:
        if isinstance(member, Refused):
            return refused_json(member)
        try:
            return found.get(member) or checked(member, member.request, checkpoint)
        except MemberError as error:
            return refused_json(member.refused(error.problem))

    return schedule_json([result(member) for member in request.prepared])
