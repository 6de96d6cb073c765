"""Errors, as RFC 9457 problem documents."""

from http import HTTPStatus
from typing import NotRequired

from service.wire.remarks import Described


class Fault(Described):
    """One thing that is wrong."""

    pointer: str
    """A JSON pointer into the request. Empty for the request as a whole."""
    code: str
    """Stable, for programs."""
    message: str
    """What is wrong, and what would do."""


class Problem(Described):
    """Why a request got no answer."""

    type: str
    """Always `about:blank`: the codes of `errors` tell problems apart."""
    title: str
    """The status, in words."""
    status: int
    """The HTTP status."""
    detail: str
    """The first error."""
    errors: list[Fault]
    """At least one."""
    request_id: NotRequired[str]
    """As in the service's log."""


class ProblemError(Exception):
    def __init__(self, status: int, faults: list[Fault]) -> None:
        first = faults[0]
        detail = f"{first['pointer']}: {first['message']}" if first["pointer"] else first["message"]
        super().__init__(detail)
        title = {413: "Content Too Large", 422: "Unprocessable Content"}.get(status) or HTTPStatus(status).phrase
        self.problem: Problem = {
            "type": "about:blank",
            "title": title,
            "status": status,
            "detail": detail,
            "errors": faults,
        }

    @classmethod
    def of(cls, status: int, code: str, message: str, pointer: str = "") -> "ProblemError":
        return cls(status, [{"pointer": pointer, "code": code, "message": message}])


def internal_error() -> ProblemError:
    return ProblemError.of(
        500, "internal_error", "The service failed. Its log has the cause; please report it with the request."
    )
