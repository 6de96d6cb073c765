"""What happens round every request: its id, its key, its log line and its metrics."""

import hashlib
import hmac
import logging
import random
import re
import time
from collections.abc import Mapping, Sequence

from starlette.types import ASGIApp, Message, Receive, Scope, Send

from service.http import metrics
from service.http.attempts import ClientGone
from service.http.logs import LOG, REQUEST_ID, log_request
from service.http.problems import problem_response
from service.wire.problem import ProblemError, internal_error

_SAFE_ID = re.compile(rb"[\w.:-]{1,64}")
_METHODS = {"GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"}
_QUIET = {"/healthz", "/readyz", "/metrics"}


def _header(scope: Scope, name: bytes) -> bytes:
    for key, value in scope["headers"]:
        if key == name:
            return bytes(value)
    return b""


class Observe:
    """Logs and counts by route, never by anything that the caller wrote."""

    def __init__(self, app: ASGIApp, routes: frozenset[str]) -> None:
        self.app, self.routes = app, routes
        self.ids = random.Random()
        """An id is no secret, so it need not cost a call to the system."""

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self.app(scope, receive, send)
            return
        given, start, status = _header(scope, b"x-request-id"), time.perf_counter(), 0
        request_id = given.decode() if _SAFE_ID.fullmatch(given) else self.ids.randbytes(8).hex()
        token = REQUEST_ID.set(request_id)

        async def send_marked(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                message["headers"] = [
                    *message["headers"],
                    (b"x-request-id", request_id.encode()),
                    (b"x-content-type-options", b"nosniff"),
                ]
            await send(message)

        try:
            await self.app(scope, receive, send_marked)
        except ClientGone:
            status = 499
        except Exception:
            LOG.exception("A request failed")
            if not status:
                await problem_response(internal_error())(scope, receive, send_marked)
        finally:
            route = scope["path"] if scope["path"] in self.routes else "other"
            method, seconds = scope["method"] if scope["method"] in _METHODS else "other", time.perf_counter() - start
            metrics.record(route, method, status, seconds)
            fields = {"method": method, "route": route, "status": status, "duration_ms": round(1e3 * seconds, 2)}
            log_request(logging.DEBUG if route in _QUIET else logging.INFO, fields)
            REQUEST_ID.reset(token)


class RequireKey:
    """Guards /v1, before any of the body is read."""

    def __init__(self, app: ASGIApp, keys: Sequence[str]) -> None:
        self.app = app
        self.digests = [hashlib.sha256(key.encode()).digest() for key in keys]

    def _admits(self, authorization: bytes) -> bool:
        scheme, _, key = authorization.partition(b" ")
        # Digests of equal length are compared, and all of them, so that the time taken tells nothing.
        digest = hashlib.sha256(key.strip()).digest()
        return sum(hmac.compare_digest(digest, known) for known in self.digests) > 0 and scheme.lower() == b"bearer"

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        guarded = scope["type"] == "http" and scope["path"].removeprefix(scope.get("root_path", "")).startswith("/v1")
        if guarded and not self._admits(_header(scope, b"authorization")):
            error = ProblemError.of(401, "unauthorized", "Send a valid API key, as `Authorization: Bearer KEY`.")
            await problem_response(error)(scope, receive, send)
        else:
            await self.app(scope, receive, send)


class Shortcut:
    """Hands a request straight to its endpoint. The router's layers would add a twentieth to a small request."""

    def __init__(self, app: ASGIApp, endpoints: Mapping[tuple[str, str], ASGIApp]) -> None:
        self.app, self.endpoints = app, endpoints

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        await self.endpoints.get((scope.get("method", ""), scope.get("path", "")), self.app)(scope, receive, send)
