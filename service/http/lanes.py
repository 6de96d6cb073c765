"""Work off the event loop: threads with bounded queues, a time limit, and a stop for clients that have gone."""

import asyncio
import math
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from typing import TypeVar

from starlette.types import Receive

from service.http import metrics
from service.schemas.problem import ProblemError

T = TypeVar("T")


class ClientGone(BaseException):
    """Ends work that nobody waits for. Like a cancellation, it passes handlers of ordinary errors."""


class Lane:
    """One thread, and room for some requests to wait for it."""

    def __init__(self, name: str, waiting: int) -> None:
        self.name = name
        self.free = waiting + 1
        self.thread = ThreadPoolExecutor(1, thread_name_prefix=name)


class Work:
    """One request's place in a lane. Close it when its answer has been sent."""

    def __init__(self, time_limit: float) -> None:
        self.time_limit = time_limit
        self.lane: Lane | None = None
        self._left, self._deadline, self._gone = time_limit, math.inf, False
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
            self._gone = True

        self._watcher = self._watcher or asyncio.create_task(wait())

    def checkpoint(self) -> None:
        if self._gone:
            raise ClientGone
        if time.monotonic() > self._deadline:
            message = (
                f"The work passed the limit of {self.time_limit:g} s (RC_SECTIONS_TIME_LIMIT_S). Split the request."
            )
            raise ProblemError.of(422, "time_limit", message)

    async def run(self, step: Callable[[], T]) -> T:
        """Only the time in the thread counts against the limit."""

        def timed() -> T:
            if self._gone:
                raise ClientGone
            self._deadline = time.monotonic() + self._left
            try:
                return step()
            finally:
                self._left = self._deadline - time.monotonic()

        assert self.lane
        return await asyncio.get_running_loop().run_in_executor(self.lane.thread, copy_context().run, timed)

    def close(self) -> None:
        self._gone = True
        if self._watcher:
            self._watcher.cancel()
        if self.lane:
            self.lane.free += 1
            metrics.QUEUED.labels(self.lane.name).dec()
