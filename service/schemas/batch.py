"""POST /v1/batch."""

from typing import Annotated, Any, ClassVar, NotRequired

from pydantic import Field, PlainValidator

from service.schemas.answer import Answer, Described, EchoedId
from service.schemas.base import Id, Json, Part, Request
from service.schemas.problem import Problem
from service.schemas.section import COLUMN
from service.schemas.verification import VerificationRequest


class Job(Part):
    """One request. Whatever is wrong with it is reported in its own result."""

    id: Id | None = None
    """Echoed in the result."""
    operation: str
    """A route's last word, such as `verification`."""
    request: dict[str, Any] = Field(default_factory=dict)
    """That route's body."""


UncheckedJob = Annotated[Any, PlainValidator(lambda job: job, json_schema_input_type=Job)]
"""Validated later and alone, so that it can't fail the batch."""


class BatchRequest(Request):
    """Many requests of any kind."""

    jobs: Annotated[list[UncheckedJob], Field(min_length=1)]
    """Each stands alone."""

    example: ClassVar[Json] = {
        "jobs": [
            {"id": "B1", "operation": "verification", "request": VerificationRequest.example},
            {"id": "C1", "operation": "section-properties", "request": {"section": COLUMN}},
        ]
    }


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
