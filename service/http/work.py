"""One request's hold on a worker: its place, its bytes and its time."""

import asyncio
import time
from collections.abc import Callable
from contextlib import nullcontext
from contextvars import copy_context
from dataclasses import dataclass, field
from functools import partial
from typing import TypeVar

from starlette.types import Receive

from service.http import memory
from service.http.attempts import Attempt, ClientGone, Outgrown, Reason, Watchdog
from service.http.lanes import Lane, LoopShare, busy
from service.http.settings import Settings
from service.running.reading import over_limit
from service.wire.problem import ProblemError

T = TypeVar("T")

_LOOP_S, _QUICK_S = 0.1, 2.0
"""After so long, work leaves the event loop, and the quick lane."""
_GRACE_S = 0.5
"""How long after the time limit the answer waits for work to reach a checkpoint."""
_QUICK_QUEUE = 64


@dataclass(frozen=True, slots=True)
class Worker:
    """What the requests of one process share."""

    settings: Settings
    quick: Lane
    heavy: Lane
    loop: LoopShare = field(default_factory=LoopShare)
    watchdog: Watchdog = field(default_factory=Watchdog)

    @classmethod
    def of(cls, settings: Settings) -> "Worker":
        """The memory that the lanes have no claim on is for the program, and for the one heavy request that runs."""
        whole = settings.max_memory_mb * 1e6
        return cls(settings, Lane("quick", _QUICK_QUEUE, whole / 16), Lane("heavy", settings.queue_size, whole / 4))


def _out_of_time(settings: Settings) -> ProblemError:
    text = f"The work passed the limit of {settings.time_limit_s:g} s (RC_SECTIONS_TIME_LIMIT_S). Split the request."
    return ProblemError.of(422, "time_limit", text)


def _out_of_memory(worker: Worker, own_bytes: int) -> ProblemError:
    """Where others hold much of the memory, the same request may fit later."""
    limit = worker.settings.max_memory_mb
    if sum(lane.bodies + lane.unsent for lane in (worker.quick, worker.heavy)) - own_bytes > limit * 1e6 / 16:
        return busy()
    cure = "Split the request, or ask for a summary."
    return over_limit("too_much_work", "The work needs too many megabytes of memory", "max_memory_mb", limit, cure)


def _result(outcome: T | BaseException) -> T:
    if isinstance(outcome, BaseException):
        raise outcome
    return outcome


class Work:
    """Close it when the answer has been sent."""

    def __init__(self, worker: Worker, receive: Receive) -> None:
        self.worker, self._receive = worker, receive
        self.lane = worker.quick
        """Where its bytes count."""
        self.gone = False
        self._bytes, self._counted = 0, False
        self._attempt: Attempt | None = None
        self._wait: asyncio.Timeout | None = None
        self._watcher: asyncio.Task[None] | None = None

    def hold(self, more: int) -> None:
        """More bytes of the body."""
        self.lane.require_room(more, self._bytes)
        self.lane.bodies += more
        self._bytes += more

    def join(self, lane: Lane) -> None:
        """Moves the request's bytes to a lane that has a place free. It takes the place only once it can run."""
        lane.require_place()
        self._leave_lane()
        self.lane, self._counted = lane, True
        lane.bodies += self._bytes
        lane.gauge.inc()

    def _leave_lane(self) -> None:
        self.lane.bodies -= self._bytes
        if self._counted:
            self.lane.gauge.dec()

    def watch(self) -> None:
        """Notices when the client goes. Only once the body has been read."""

        async def wait() -> None:
            while (await self._receive())["type"] != "http.disconnect":
                pass
            self.gone = True
            if self._wait and not self._wait.expired():
                self._wait.reschedule(0)

        self._watcher = self._watcher or asyncio.create_task(wait())

    async def on_loop(self, step: Callable[[Attempt], T]) -> T:
        """Spares a small request the change of threads. Raises `Outgrown` if it turns out not to be small."""
        await self.worker.loop.turn()
        start = time.monotonic()
        try:
            return _result(self.worker.watchdog.run(Attempt(_LOOP_S, Outgrown), step))
        finally:
            self.worker.loop.spent += time.monotonic() - start

    async def in_lane(self, lane: Lane, step: Callable[[Attempt], T], *, answers_late: bool) -> T:
        """Only the time in the thread counts. A step that `answers_late` has a part of its answer at the limit."""
        if self.gone:
            raise ClientGone
        self.join(lane)
        self.watch()
        lane.free -= 1
        try:
            async with asyncio.timeout(None) as self._wait:
                running = await self._start(lane, step)
                if not answers_late and not self.gone:
                    limit = self.worker.settings.time_limit_s + _GRACE_S
                    self._wait.reschedule(asyncio.get_running_loop().time() + limit)
                return _result(await asyncio.shield(running))
        except TimeoutError:
            raise (ClientGone() if self.gone else _out_of_time(self.worker.settings)) from None
        finally:
            self._wait = None
            lane.free += 1

    async def _start(self, lane: Lane, step: Callable[[Attempt], T]) -> "asyncio.Future[T | BaseException]":
        """The lane's turn passes on when the thread is free, even if nobody waits for this work by then."""
        await lane.turn.acquire()
        try:
            await lane.room_for_an_answer()
        except BaseException:
            lane.turn.release()
            raise
        worker, settings = self.worker, self.worker.settings
        late: Reason = partial(_out_of_time, settings)
        moves_on = lane is worker.quick and settings.time_limit_s > _QUICK_S
        attempt = self._attempt = Attempt(_QUICK_S, Outgrown) if moves_on else Attempt(settings.time_limit_s, late)
        if lane is worker.heavy:
            attempt.bound_memory(settings.max_memory_mb * 1e6, partial(_out_of_memory, worker, self._bytes))

        def run() -> T | BaseException:
            with memory.for_heavy_work() if lane is worker.heavy else nullcontext():
                return worker.watchdog.run(attempt, step)

        running = asyncio.get_running_loop().run_in_executor(lane.thread, copy_context().run, run)
        running.add_done_callback(lambda _: lane.turn.release())
        return running

    def close(self) -> None:
        if self._attempt:
            self._attempt.stop(ClientGone)
        if self._watcher:
            self._watcher.cancel()
        self._leave_lane()
