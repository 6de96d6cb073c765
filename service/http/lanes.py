"""Work off the event loop: threads with bounded queues, a time limit, and a stop for clients that have gone."""

import asyncio
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from typing import TypeVar

import numpy as np
from starlette.types import Receive

from domain.kernel.records import Array
from domain.prepared import HALT
from service.http import metrics
from service.wire.problem import ProblemError

T = TypeVar("T")


class ClientGone(BaseException):
    """Ends work that nobody waits for. Like a cancellation, it passes handlers of ordinary errors."""


class Lane:
    """One thread, and room for some requests to wait for it."""

    def __init__(self, name: str, waiting: int) -> None:
        self.name = name
        self.free = waiting + 1
        self.thread = ThreadPoolExecutor(1, thread_name_prefix=name)


class Watchdog:
    """Halts work on the event loop that turns out slower than its estimate, as on a barely possible section."""

    PATIENCE = 0.25

    def __init__(self) -> None:
        self.watched: tuple[Array, float] | None = None
        threading.Thread(target=self._patrol, name="watchdog", daemon=True).start()

    def _patrol(self) -> None:
        while True:
            time.sleep(self.PATIENCE / 2)
            if (watched := self.watched) and time.monotonic() > watched[1] + self.PATIENCE:
                watched[0].fill(1)


class Work:
    """One request's place in a lane. Close it when its answer has been sent."""

    def __init__(self, time_limit: float) -> None:
        self.time_limit = time_limit
        self.lane: Lane | None = None
        self._left, self._gone = time_limit, False
        self._halt = np.zeros(1)
        self._watcher: asyncio.Task[None] | None = None

    def enter(self, lane: Lane) -> None:
        """Does nothing if the request has a place already."""
        if self.lane is None:
            if lane.free == 0:
                raise ProblemError.of(
                    503, "overloaded", "The service is busy. Try again after the time in Retry-After."
                )
            self.lane = lane
            lane.free -= 1
            metrics.QUEUED.labels(lane.name).inc()

    def watch(self, receive: Receive) -> None:
        """Once the body has been read."""

        async def wait() -> None:
            while (await receive())["type"] != "http.disconnect":
                pass
            self._leave()

        self._watcher = self._watcher or asyncio.create_task(wait())

    def _leave(self) -> None:
        self._gone = True
        self._halt.fill(1)

    def checkpoint(self) -> None:
        if self._gone:
            raise ClientGone
        if self._halt[0]:
            message = (
                f"The work passed the limit of {self.time_limit:g} s (RC_SECTIONS_TIME_LIMIT_S). Split the request."
            )
            raise ProblemError.of(422, "time_limit", message)

    def try_here(self, step: Callable[[], T], watchdog: Watchdog) -> T | None:
        """On the event loop, which spares a small request the change of threads. `None` if it had to be halted."""
        halt, result = self._halt, None
        token, watchdog.watched = HALT.set(halt), (halt, time.monotonic())
        try:
            result = step()
        except ProblemError:
            if not halt[0]:
                raise
        finally:
            HALT.reset(token)
            watchdog.watched, self._halt = None, np.zeros(1)
        return None if halt[0] else result

    async def run(self, step: Callable[[], T]) -> T:
        """Only the time in the thread counts against the limit."""

        loop, timers = asyncio.get_running_loop(), list[asyncio.TimerHandle]()

        def timed() -> T:
            if self._gone:
                raise ClientGone
            HALT.set(self._halt)
            start, left = time.monotonic(), self._left
            loop.call_soon_threadsafe(lambda: timers.append(loop.call_later(left, self._halt.fill, 1)))
            try:
                return step()
            finally:
                self._left -= time.monotonic() - start

        assert self.lane
        try:
            return await loop.run_in_executor(self.lane.thread, copy_context().run, timed)
        finally:
            for timer in timers:
                timer.cancel()

    def close(self) -> None:
        self._leave()
        if self._watcher:
            self._watcher.cancel()
        if self.lane:
            self.lane.free += 1
            metrics.QUEUED.labels(self.lane.name).dec()
