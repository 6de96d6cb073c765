"""One try at a request's work, and the thread that stops it when it takes too long or too much memory."""

import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

import numpy as np

from domain.prepared import HALT
from service.http import memory
from service.wire.problem import ProblemError

T = TypeVar("T")
Reason = Callable[[], BaseException]
"""Makes what the work's next checkpoint raises."""

_PATROL_S = 0.05
_LEAST_GROWTH = 32e6
"""Work that has taken fewer bytes than this is not the cause of a full memory."""


class ClientGone(BaseException):
    """Ends work that nobody waits for. Like a cancellation, it passes handlers of ordinary errors."""


class Outgrown(BaseException):
    """Ends work that is too long for where it runs. It starts again in a lane for longer work."""

    def __init__(self, work: float = 0.0) -> None:
        self.work = work


class Attempt:
    def __init__(self, seconds: float, when_late: Reason) -> None:
        self.halt = np.zeros(1)
        self._deadline, self._when_late = time.monotonic() + seconds, when_late
        self._ceiling: tuple[float, Reason] | None = None
        self._reason: Reason | None = None

    def bound_memory(self, most_bytes: float, when_full: Reason) -> None:
        """`most_bytes` is for the whole process."""
        self._ceiling = max(most_bytes, memory.resident_bytes() + _LEAST_GROWTH), when_full

    def inspect(self) -> None:
        if time.monotonic() > self._deadline:
            self.stop(self._when_late)
        elif self._ceiling and memory.resident_bytes() > self._ceiling[0]:
            self.stop(self._ceiling[1])

    def stop(self, reason: Reason) -> None:
        """From any thread. The first reason stays, unless the client has gone."""
        if self._reason is None or reason is ClientGone:
            self._reason = reason
        self.halt.fill(1)

    def checkpoint(self) -> None:
        if self._reason:
            raise self._reason()


class Watchdog:
    def __init__(self) -> None:
        self._watched: set[Attempt] = set()
        threading.Thread(target=self._patrol, name="watchdog", daemon=True).start()

    def _patrol(self) -> None:
        while True:
            time.sleep(_PATROL_S)
            for attempt in self._watched.copy():
                with suppress(MemoryError):
                    attempt.inspect()

    def run(self, attempt: Attempt, step: Callable[[Attempt], T]) -> T | ProblemError | Outgrown | ClientGone:
        """An end that is foreseen is returned as a copy: its traceback would keep all the work's objects alive."""
        token = HALT.set(attempt.halt)
        self._watched.add(attempt)
        try:
            return step(attempt)
        except ProblemError as error:
            return ProblemError(error.problem["status"], error.problem["errors"])
        except Outgrown as outgrown:
            return Outgrown(outgrown.work)
        except ClientGone:
            return ClientGone()
        finally:
            self._watched.discard(attempt)
            HALT.reset(token)
