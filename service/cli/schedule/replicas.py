"""The replicas of a service, behind one address or each at its own. A part that one loses goes to another."""

import re
import threading
from contextlib import suppress
from dataclasses import replace
from itertools import count
from time import monotonic

from service.cli.remote import Connection, Remote, UnreachableError
from service.operations.schedule.answer import ScheduleResult
from service.wire.base import Json
from service.wire.problem import Fault, ProblemError

_REST_S = 30.0
"""For so long after it has failed, an address is tried last."""


class Replicas:
    def __init__(self, connection: Connection) -> None:
        urls = [url.strip() for url in connection.url.split(",") if url.strip()] or [connection.url]
        self._remotes = [Remote(replace(connection, url=url, retries=0)) for url in urls]
        self._retries, self._lock, self._stopped = connection.retries, threading.Lock(), threading.Event()
        self._busy, self._failed_at = [0] * len(urls), [-_REST_S] * len(urls)
        self._has_answered = False

    def __len__(self) -> int:
        return len(self._remotes)

    def _send(self, request: Json, untried: set[int]) -> list[ScheduleResult]:
        """To the least busy of those that have not failed of late."""
        with self._lock:
            place = min(untried, key=lambda i: (monotonic() - self._failed_at[i] < _REST_S, self._busy[i]))
            self._busy[place] += 1
        untried.remove(place)
        try:
            members: list[ScheduleResult] = self._remotes[place].send("schedule", request).json()["members"]
            self._has_answered = True
            return members
        except UnreachableError:
            self._failed_at[place] = monotonic()
            raise
        finally:
            with self._lock:
                self._busy[place] -= 1

    def answer(self, request: Json) -> tuple[list[ScheduleResult], list[Fault]]:
        """The members' results, or the faults for which the part was refused. Each round tries every address."""
        for attempt in count():
            untried = set(range(len(self)))
            while untried:
                try:
                    return self._send(request, untried), []
                except UnreachableError as error:
                    last = error
                except ProblemError as error:
                    if error.problem["status"] not in (400, 408, 413, 422):
                        raise
                    return [], error.problem["errors"]
            # Addresses that have never taken a connection, or that know no such route, are likely wrong.
            wrong = not any(remote.was_reached for remote in self._remotes) or re.match("HTTP (?!408|5)", str(last))
            hopeless = attempt == self._retries or (wrong and not self._has_answered)
            if hopeless or self._stopped.wait(min(0.5 * 2**attempt, 30.0)):
                break
        raise last

    def give_up(self) -> None:
        self._stopped.set()

    def close(self) -> None:
        for remote in self._remotes:
            with suppress(RuntimeError):
                remote.client.close()
