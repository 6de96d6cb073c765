"""Requests to a running service."""

import time
from dataclasses import dataclass
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime

import httpx
from pydantic_core import to_json

from service.wire.problem import ProblemError

_LONGEST_WAIT = 300.0


class UnreachableError(Exception):
    """No answer came from a service at that address."""


@dataclass(frozen=True, slots=True)
class Connection:
    url: str
    api_key: str | None
    timeout: float
    retries: int


def _wait(response: httpx.Response, attempt: int) -> float:
    """Retry-After, in seconds or as a date; without it, a wait that doubles."""
    value = response.headers.get("retry-after", "")
    try:
        seconds = (
            float(value) if value.isdigit() else (parsedate_to_datetime(value) - datetime.now(UTC)).total_seconds()
        )
    except (TypeError, ValueError):
        seconds = min(2.0**attempt, 30.0)
    return min(max(seconds, 0.0), _LONGEST_WAIT)


class Remote:
    def __init__(self, connection: Connection) -> None:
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

    def send(self, operation: str, request: object, media_type: str = "application/json") -> httpx.Response:
        """Raises the service's own problem where it refuses the request."""
        method, body = ("GET", None) if operation == "grades" else ("POST", to_json(request))
        for attempt in range(self.connection.retries + 1):
            try:
                response = self.client.request(method, f"/v1/{operation}", content=body, headers={"Accept": media_type})
            except httpx.HTTPError as error:
                # Its text is left out where it could repeat a header, and so the key.
                cause = (
                    type(error).__name__
                    if isinstance(error, httpx.LocalProtocolError)
                    else f"{type(error).__name__}: {error}"
                )
                raise UnreachableError(cause) from None
            if response.status_code != 503 or attempt == self.connection.retries:
                break
            time.sleep(_wait(response, attempt))
        kind = response.headers.get("content-type", "")
        if response.status_code == 200 and "x-verdict" in response.headers:
            return response
        if (
            kind.startswith("application/problem+json")
            and 400 <= response.status_code < 500
            and response.status_code != 404
        ):
            raise ProblemError(response.status_code, response.json()["errors"])
        if response.status_code == 413:
            raise ProblemError.of(413, "body_too_large", "A proxy refuses a body of this size.")
        raise UnreachableError(
            "it stays busy"
            if response.status_code == 503
            else f"HTTP {response.status_code}, and not an answer of rc-sections"
        )
