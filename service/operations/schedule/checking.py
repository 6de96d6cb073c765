"""The whole check of one member, cut down to what a schedule says of it."""

import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, cast

from domain import InputError, NotConvergedError
from domain.prepared import Checkpoint
from service.operations.check.answer import CheckResponse
from service.operations.check.request import CheckRequest
from service.operations.check.run import whole_check
from service.operations.schedule.answer import DecidingLoad, ScheduleResult, names_of
from service.operations.schedule.member import Member
from service.wire.annex import with_evidence
from service.wire.faults import domain_fault
from service.wire.problem import Problem, ProblemError, internal_error
from service.wire.remarks import remarks

_LOG = logging.getLogger("rc_sections")


class MemberError(Exception):
    """Ends one member's work, where a `ProblemError` such as the time limit ends the request's."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem


@contextmanager
def alone(member: Member, checkpoint: Checkpoint) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        fault = domain_fault(member.request, error)
        fault["pointer"] = re.sub(r"(?<=^/loads/)\d+", lambda at: str(member.indices[int(at[0])]), fault["pointer"])
        raise MemberError(ProblemError(422, [fault]).problem) from None
    except NotConvergedError as error:
        raise MemberError(ProblemError.of(422, "not_converged", str(error)).problem) from None
    except (ProblemError, MemberError, MemoryError):
        raise
    except Exception:
        checkpoint()
        _LOG.exception("A member of a schedule failed")
        raise MemberError(internal_error().problem) from None
    finally:
        # Whatever came of solvers that were halted is dropped here, in favour of the reason for the halt.
        checkpoint()


def as_given(member: Member, items: list[Any]) -> None:
    """Turns the indices of the loads that were checked into those of the loads that were given."""
    for item in items:
        if item.get("load_index") is not None:
            item["load_index"] = member.indices[item["load_index"]]


def deciding_load(member: Member, index: int, utilisation: float | None, passed: bool) -> DecidingLoad:
    load = member.request.loads[index].model_dump(exclude_none=True)
    return {"load_index": member.indices[index], "load": load, "utilisation": utilisation, "passed": passed}


def checked(member: Member, request: CheckRequest, checkpoint: Checkpoint) -> ScheduleResult:
    """`request` is the member's own, or that with a cage put in."""
    with alone(member, checkpoint):
        answer = cast(
            CheckResponse,
            with_evidence(request.code, lambda: dict(whole_check(request, checkpoint, with_working=False))),
        )
    as_given(member, [answer["governing"], *answer["checks"]])
    not_checked = answer["not_checked"] + [{"name": item.name, "reason": item.reason} for item in member.not_checked]
    return names_of(member.id, request.title, member.group) | {
        "passed": answer["passed"],
        "complete": not not_checked,
        "utilisation": answer["utilisation"],
        "member": request.member,
        "governing": answer["governing"],
        "not_checked": not_checked,
        "load_count": member.load_count,
        "mass_kg_per_m": answer["mass_kg_per_m"],
        "checks": answer["checks"],
        "deciding_loads": [
            deciding_load(member, case["load_index"], case["result"]["utilisation"], case["result"]["passed"])
            for case in answer["governing_cases"]
        ],
        "warnings": remarks(member.notes) + answer["warnings"],
        "basis": answer["basis"],
    }
