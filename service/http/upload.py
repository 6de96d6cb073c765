"""Reads a body. Until it is whole it holds only the bytes that have come, and no place in a queue."""

import asyncio
import time

from starlette.types import Message, Receive, Scope

from service.http.attempts import ClientGone
from service.http.connection import PATIENCE_S, has_arrived
from service.http.negotiation import Headers
from service.http.work import Work
from service.running.reading import over_limit
from service.wire.problem import ProblemError

_SMALL_BODY = 128 * 1024
"""Beyond this a body is heavy work, whatever it holds."""


def _timed_out(time_limit: float) -> ProblemError:
    text = (
        f"The body stopped for {PATIENCE_S:g} s, or did not arrive within {time_limit:g} s "
        "(RC_SECTIONS_TIME_LIMIT_S). Send it again, with the right Content-Length."
    )
    return ProblemError.of(408, "request_timeout", text)


async def _in_time(receive: Receive, due: float, time_limit: float) -> Message:
    try:
        async with asyncio.timeout(min(PATIENCE_S, due - time.monotonic())):
            return await receive()
    except TimeoutError:
        raise _timed_out(time_limit) from None


async def read_body(scope: Scope, headers: Headers, receive: Receive, work: Work) -> bytes:
    """A large body moves the work to the heavy lane, and is refused at once if that is full."""
    worker, settings = work.worker, work.worker.settings
    body, declared, more = bytearray(), int(headers.get("content-length") or 0), True
    due = time.monotonic() + settings.time_limit_s
    while (size := max(len(body), declared)) <= settings.max_body_bytes:
        if size > _SMALL_BODY and work.lane is not worker.heavy:
            work.join(worker.heavy)
        if not more:
            return bytes(body)
        message = await (receive() if has_arrived(scope) else _in_time(receive, due, settings.time_limit_s))
        if message["type"] == "http.disconnect":
            raise ClientGone
        piece, more = message.get("body", b""), message.get("more_body", False)
        work.hold(len(piece))
        body += piece
    what, limit = "The body has too many bytes", settings.max_body_bytes
    raise over_limit("body_too_large", what, "max_body_bytes", limit, "Split the request.", status=413)
