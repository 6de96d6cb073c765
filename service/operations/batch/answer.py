"""The jobs' answers."""

from typing import Any, NotRequired

from service.wire.answer import Answer
from service.wire.problem import Problem
from service.wire.remarks import Described, EchoedId


class JobResult(Described):
    """It holds either `result` or `problem`. As NDJSON, each is a line."""

    id: EchoedId
    """The job's."""
    result: NotRequired[dict[str, Any]]
    """The answer of the job's route."""
    problem: NotRequired[Problem]
    """Its pointers lead into the job's `request`, or into the job itself where that is at fault."""


class BatchResponse(Answer):
    """The jobs' answers. Each has its own basis."""

    passed: bool
    """Whether every job got an answer, and none of those failed or was infeasible."""
    results: list[JobResult]
    """In the order of `jobs`."""
