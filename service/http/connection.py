"""uvicorn's connection, with an end for clients that stall. It holds for every route, and during a shutdown."""

import asyncio
import time
from collections.abc import Callable
from functools import cache

from starlette.types import Scope
from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol

from service.http.settings import Settings

PATIENCE_S = 10.0
"""How long a client may send nothing; and read nothing, while others want its memory or the service is stopping."""

_PATROL_S = 0.25
_ARRIVED = "rc_sections.arrived"


@cache
def _time_limit() -> float:
    return Settings().time_limit_s


def hang_up_of(scope: Scope) -> Callable[[], None]:
    """Drops the request's connection, with whatever is unsent. Under another server it does nothing."""
    hang_up: Callable[[], None] = scope.get("state", {}).get("hang_up", lambda: None)
    return hang_up


def has_arrived(scope: Scope) -> bool:
    """Whether all of the request's body has been received. Under another server that is never known."""
    return _ARRIVED in scope


class Connection(HttpToolsProtocol):
    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        super().connection_made(transport)
        self.app_state = self.app_state | {"hang_up": transport.abort}
        self._patience = _time_limit()
        self._unsent = 0
        self._last_read = self._last_busy = time.monotonic()
        self._patrol = self.loop.call_later(_PATROL_S, self._inspect)

    def connection_lost(self, exc: Exception | None) -> None:
        self._patrol.cancel()
        super().connection_lost(exc)

    def resume_writing(self) -> None:
        self._last_read = time.monotonic()
        super().resume_writing()

    def on_message_complete(self) -> None:
        super().on_message_complete()
        if self.cycle and not self.cycle.more_body:
            self.cycle.scope[_ARRIVED] = True  # type: ignore[literal-required]

    def on_response_complete(self) -> None:
        self._last_busy = time.monotonic()
        super().on_response_complete()

    def shutdown(self) -> None:
        self._patience = min(self._patience, PATIENCE_S)
        super().shutdown()

    def _inspect(self) -> None:
        now, unsent = time.monotonic(), self.transport.get_write_buffer_size()
        if unsent == 0 or unsent != self._unsent:
            self._unsent, self._last_read = unsent, now
        if unsent or (self.cycle and not self.cycle.response_complete):
            self._last_busy = now
        # uvicorn's own timer spares a connection that has sent nothing yet, or a part of its headers.
        never_asks = now > self._last_busy + self.timeout_keep_alive + PATIENCE_S
        if never_asks or now > self._last_read + self._patience:
            self.transport.abort()
        else:
            self._patrol = self.loop.call_later(_PATROL_S, self._inspect)
