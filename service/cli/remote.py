"""Requests to a running service."""

from dataclasses import dataclass
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from time import sleep
from typing import TYPE_CHECKING

from pydantic_core import to_json

from service.running.catalogue import OPERATIONS
from service.wire.problem import ProblemError

if TYPE_CHECKING:
    import httpx

_LONGEST_WAIT = 300.0
_WORTH_RETRYING = {408, 429, 502, 503, 504}


class UnreachableError(Exception):
    """No answer came from a service at that address."""


@dataclass(frozen=True, slots=True)
class Connection:
    url: str
    api_key: str | None
    timeout: float
    retries: int


def _wait(retry_after: str, attempt: int) -> float:
    """Retry-After, in seconds or as a date; without it, a wait that doubles."""
    try:
        if retry_after.isdigit():
            seconds = float(retry_after)
        else:
            seconds = (parsedate_to_datetime(retry_after) - datetime.now(UTC)).total_seconds()
    except (TypeError, ValueError):
        seconds = 2.0 ** min(attempt, 5)
    return min(max(seconds, 0.0), _LONGEST_WAIT)


class Remote:
    """httpx is imported on first use, since a run in this process has no need of it."""

    def __init__(self, connection: Connection) -> None:
        import httpx

        self.connection = connection
        headers = {"Content-Type": "application/json"}
        if connection.api_key:
            headers["Authorization"] = f"Bearer {connection.api_key.strip()}"
        base = connection.url if "://" in connection.url else f"http://{connection.url}"
        try:
            timeout = httpx.Timeout(connection.timeout, connect=min(connection.timeout, 10.0))
            self.client = httpx.Client(base_url=base.rstrip("/").removesuffix("/v1"), headers=headers, timeout=timeout)
        except (httpx.InvalidURL, UnicodeError):
            raise ProblemError.of(
                400, "invalid_option", "--url must be like http://127.0.0.1:8000, and the key plain ASCII."
            ) from None
        self.was_reached = False

    def _with_retries(self, method: str, path: str, body: bytes | None, media_type: str) -> "httpx.Response":
        """The service keeps no state, so any request may be sent twice.

        An address that has never taken a connection is likely wrong, and --timeout is the user's own bound. Neither
        is tried again.
        """
        import httpx

        attempt = 0
        while True:
            last, retry_after = attempt == self.connection.retries, ""
            try:
                response = self.client.request(method, path, content=body, headers={"Accept": media_type})
                if last or response.status_code not in _WORTH_RETRYING:
                    self.was_reached = True
                    return response
                retry_after = response.headers.get("retry-after", "")
            except httpx.HTTPError as error:
                hung_up = isinstance(error, httpx.ReadError | httpx.WriteError | httpx.RemoteProtocolError)
                restarting = self.was_reached and isinstance(error, httpx.ConnectError | httpx.ConnectTimeout)
                if last or not (hung_up or restarting):
                    # Its text is left out where it could repeat a header, and so the key.
                    text = "" if isinstance(error, httpx.LocalProtocolError) else f": {error}"
                    raise UnreachableError(type(error).__name__ + text) from None
            self.was_reached = True
            sleep(_wait(retry_after, attempt))
            attempt += 1

    def send(self, operation: str, request: object, media_type: str = "application/json") -> "httpx.Response":
        """Raises the service's own problem where it refuses the request."""
        method = OPERATIONS[operation].method if operation in OPERATIONS else "POST"
        body = to_json(request) if method == "POST" else None
        response = self._with_retries(method, f"/v1/{operation}", body, media_type)
        status, kind = response.status_code, response.headers.get("content-type", "")
        if status == 200 and "x-verdict" in response.headers:
            return response
        if status in (429, 503):
            raise UnreachableError("it stays busy")
        if kind.startswith("application/problem+json") and 400 <= status < 500 and status != 404:
            raise ProblemError(status, response.json()["errors"])
        if status == 413:
            raise ProblemError.of(413, "body_too_large", "A proxy refuses a body of this size.")
        raise UnreachableError(f"HTTP {status}, and not an answer of rc-sections")
