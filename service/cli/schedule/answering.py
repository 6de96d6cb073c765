"""Has the parts of a plan answered side by side: on this machine's cores, or by the replicas of a service."""

import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor, wait
from contextlib import contextmanager
from multiprocessing import get_context, parent_process

from service.cli.remote import Connection
from service.cli.schedule.plan import Part, Plan
from service.cli.schedule.replicas import Replicas
from service.operations.schedule.answer import ScheduleResult
from service.operations.schedule.request import ScheduleRequest
from service.running.catalogue import OPERATIONS
from service.running.tasks import Task
from service.settings import NO_LIMITS
from service.wire.base import Json
from service.wire.problem import Fault, ProblemError

Outcome = tuple[list[ScheduleResult], list[Fault]]
"""The members' results, or why the whole part was refused."""
Answerer = Callable[[Json], Outcome]

_LOADS_OF_A_PROCESS = 20_000
"""Less work than this does not repay the start of a process."""


def _here(request: Json) -> Outcome:
    return Task.of(OPERATIONS["schedule"], request, NO_LIMITS).answer()["members"], []


def _follow_parent() -> None:
    """Ctrl-C is the parent's to handle, and no worker outlives a parent that was killed."""

    def watch() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def _workers(
    connection: Connection | None, parallel: int | None, loads: int
) -> Iterator[tuple[Executor, Answerer, int]]:
    replicas = Replicas(connection) if connection else None
    count = parallel or (len(replicas) if replicas else max(min(_cores(), loads // _LOADS_OF_A_PROCESS), 1))
    in_processes = not replicas and count > 1
    if in_processes:
        _here(ScheduleRequest.example)  # A kernel that is not cached yet is compiled once, and not by each.
    pool = (
        ProcessPoolExecutor(count, get_context("spawn"), _follow_parent) if in_processes else ThreadPoolExecutor(count)
    )
    try:
        yield pool, replicas.answer if replicas else _here, count
    finally:
        if replicas:
            replicas.give_up()
        pool.shutdown(cancel_futures=True)
        if replicas:
            replicas.close()


def answer_all(plan: Plan, connection: Connection | None, parallel: int | None, advance: Callable[[int], None]) -> None:
    """Fills `plan.results`. A part that is too long for a service is halved, down to one member or one group."""
    waiting, running = deque(plan.parts()), dict[Future[Outcome], Part]()
    loads = sum(plan.cost(unit) for part in waiting for unit in part)
    with _workers(connection, parallel, loads) as (pool, answer, count):
        while waiting or running:
            while waiting and len(running) < 2 * count:
                part = waiting.popleft()
                running[pool.submit(answer, plan.request(part))] = part
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                part, (results, faults) = running.pop(future), future.result()
                if faults and len(part) > 1:
                    waiting.extendleft((part[len(part) // 2 :], part[: len(part) // 2]))
                    continue
                if faults:
                    for index in part[0]:
                        plan.refuse(index, ProblemError(422, faults).problem)
                else:
                    plan.take(part, results)
                advance(sum(map(len, part)))
