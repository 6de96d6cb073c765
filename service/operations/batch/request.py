"""Many requests of any kind."""

from typing import Annotated, Any, ClassVar

from pydantic import Field, PlainValidator

from service.operations.verification.request import VerificationRequest
from service.wire.base import Id, Json, Part, Request
from service.wire.examples import COLUMN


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
