"""The request. On its route the file is the body, and the other fields are the query."""

import base64
from functools import cached_property
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, PrivateAttr, ValidatorFunctionWrapHandler, WrapValidator

from domain.prepared import Checkpoint
from service.settings import NO_LIMITS, Limits
from service.wire.base import Json, Request, Size
from service.wire.problem import ProblemError

Text = Annotated[str, Field(max_length=300)]
Flags = Annotated[list[Text], Field(max_length=200, fail_fast=True)]

_MOST_WORK = 30e6
"""The limits on rows and cells bound it, whatever the file's size."""


def _unless_bytes(value: object, handler: ValidatorFunctionWrapHandler) -> object:
    """Bytes come from the route's own body. JSON can't hold any."""
    return value if isinstance(value, bytes) else handler(value)


class LoadTableRequest(Request):
    """A force table, and the flags of the command that say how to read it."""

    content_base64: Annotated[str, WrapValidator(_unless_bytes)]
    """The CSV, TSV or xlsx file."""
    program: Literal["etabs", "sap2000", "robot", "staad", "rfem", "saf"] | None = None
    """Whose conventions it has. By default from the headers, where they leave no doubt."""
    combination: Flags = []
    """`PATTERN=KIND`, as in `SLS*=characteristic`. The first that matches a case counts. `skip` leaves it out."""
    column: Flags = []
    """Maps a column, as in `n=P` or `member=Label`."""
    unit: Flags = []
    """Gives a unit that the table lacks, as in `n=kN`."""
    flip: Flags = []
    """Reverses the table's sign of a force, such as `n`."""
    ignore: Flags = []
    """Leaves out a column on purpose."""
    decimal: Literal["point", "comma"] | None = None
    """The decimal mark."""
    sheet: Text | None = None
    """By default every sheet that holds forces."""
    symmetric: bool = False
    """Whether every section mirrors from left to right. If not, an Mz whose sign is open comes with both signs."""

    _limits: Limits = PrivateAttr(default_factory=lambda: NO_LIMITS)

    example: ClassVar[Json] = {
        "content_base64": base64.b64encode(b"Member,Case,N [kN],My [kNm]\nB1,ULS,-20,180\n").decode()
    }

    def admitted(self, limits: Limits, checkpoint: Checkpoint) -> Self:
        self._limits = limits
        return self

    @property
    def limits(self) -> Limits:
        return self._limits

    @cached_property
    def content(self) -> bytes:
        given: str | bytes = self.content_base64
        try:
            return given if isinstance(given, bytes) else base64.b64decode(given.replace("\n", ""), validate=True)
        except ValueError:
            message = "Give the file's bytes in base64."
            raise ProblemError.of(422, "unreadable_table", message, "/content_base64") from None

    def size(self) -> Size:
        return Size(min(10_000 + len(self.content) * (10 if self.content.startswith(b"PK") else 3), _MOST_WORK))
