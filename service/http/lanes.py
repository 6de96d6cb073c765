"""Where work runs, and what is let in. A request that waits holds its bytes and nothing that is made from them."""

import asyncio
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from service.http import metrics
from service.http.connection import PATIENCE_S
from service.wire.problem import ProblemError

_LOOP_SLICE_S = 0.02


def busy() -> ProblemError:
    return ProblemError.of(503, "overloaded", "The service is busy. Try again after the time in Retry-After.")


class LoopShare:
    """Small work on the event loop, one piece after another, with the probes let in between."""

    def __init__(self) -> None:
        self.spent = 0.0
        self._line = asyncio.Lock()

    async def turn(self) -> None:
        if self.spent > _LOOP_SLICE_S or self._line.locked():
            async with self._line:
                await asyncio.sleep(0)
                self.spent = 0.0


@dataclass(slots=True, eq=False)
class Reader:
    """A client that is being sent its answer."""

    hang_up: Callable[[], None]
    due: float
    """When it has had the time limit for reading."""
    last_read: float
    unsent: int = 0


class Lane:
    """One thread, places for the requests that wait for it, and room for their bodies and unsent answers."""

    def __init__(self, name: str, waiting: int, room_bytes: float) -> None:
        self.thread = ThreadPoolExecutor(1, thread_name_prefix=name)
        self.turn = asyncio.Lock()
        self.gauge = metrics.QUEUED.labels(name)
        self.free = waiting + 1
        self.bodies = self.unsent = 0
        self.readers: set[Reader] = set()
        self._room = room_bytes

    def require_place(self) -> None:
        if self.free == 0:
            raise busy()

    def require_room(self, more: int, own: int) -> None:
        """For `more` bytes of a body that has `own` here already. A body that is alone always fits."""
        held = self.bodies + self.unsent
        if held + more > self._room and held > own:
            self._drop_slow_readers()
            raise busy()

    async def room_for_an_answer(self) -> None:
        """Waits until earlier answers have been read, or their readers have been dropped."""
        until = time.monotonic() + PATIENCE_S + 2
        while self.unsent > self._room / 2:
            if time.monotonic() > until:
                raise busy()
            self._drop_slow_readers()
            await asyncio.sleep(0.05)

    def _drop_slow_readers(self) -> None:
        now = time.monotonic()
        for reader in self.readers:
            if reader.unsent and (now > reader.due or now > reader.last_read + PATIENCE_S):
                reader.hang_up()
