"""Problem documents over HTTP."""

from collections.abc import Mapping

from pydantic_core import to_json
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from service.http.logs import REQUEST_ID
from service.wire.problem import ProblemError

MEDIA_TYPE = "application/problem+json"
_HEADERS = {401: {"WWW-Authenticate": "Bearer"}, 408: {"Connection": "close"}, 503: {"Retry-After": "2"}}


def problem_response(error: ProblemError, headers: Mapping[str, str] | None = None) -> Response:
    status, request_id = error.problem["status"], REQUEST_ID.get()
    body = to_json({**error.problem, "request_id": request_id} if request_id else error.problem)
    return Response(body, status, headers or _HEADERS.get(status), MEDIA_TYPE)


async def routing_problem(request: Request, error: Exception) -> Response:
    assert isinstance(error, HTTPException)
    if error.status_code == 405:
        allowed = (error.headers or {}).get("Allow", "GET")
        return problem_response(
            ProblemError.of(405, "method_not_allowed", f"This route takes {allowed}."), {"Allow": allowed}
        )
    return problem_response(
        ProblemError.of(error.status_code, "not_found", "There is no such route. /docs lists them all.")
    )
