"""Many jobs in one request. A bad job gets its own problem and costs the others nothing."""

import logging
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pydantic_core import to_json

from domain.prepared import Checkpoint, carry_on
from service.operations.batch.request import BatchRequest, Job
from service.running.catalogue import JSON, NDJSON, OPERATIONS
from service.running.reading import over_limit
from service.running.tasks import Task, check_work, validate, with_results
from service.settings import Limits
from service.wire.basis import bare_basis
from service.wire.code import RECOMMENDED
from service.wire.problem import Problem, ProblemError, internal_error
from service.wire.remarks import EchoedId

_LOG = logging.getLogger("rc_sections")
_WORK_OF_A_FAULT = 200
_MOST_BUILT = 300_000
"""Loads, vertices and bars. The jobs beyond them are validated again when their turn comes."""


def _prepare(data: Any, limits: Limits, checkpoint: Checkpoint) -> tuple[EchoedId, Task | Problem]:
    job_id = None
    try:
        if isinstance(data, dict) and "id" in data:
            job_id = validate(Job, {"id": data["id"], "operation": ""}).id
        job = validate(Job, data)
        if job.operation not in OPERATIONS:
            raise ProblemError.of(422, "unknown_value", f"Give one of: {', '.join(OPERATIONS)}.", "/operation")
        return job_id, Task.of(OPERATIONS[job.operation], job.request, limits, checkpoint)
    except ProblemError as error:
        return job_id, error.problem


def _line(job_id: EchoedId, task: Task | Problem, checkpoint: Checkpoint) -> tuple[bytes, bool]:
    problem = task
    if isinstance(task, Task):
        try:
            checkpoint()
            parts, verdict = task.parts(JSON, checkpoint)
            return b"".join([b'{"id":', to_json(job_id), b',"result":', *parts, b"}"]), verdict
        except ProblemError as error:
            problem = error.problem
        except Exception:
            _LOG.exception("A job of a batch failed")
            problem = internal_error().problem
    return to_json({"id": job_id, "problem": problem}), False


@dataclass(frozen=True, slots=True)
class _Unbuilt:
    """A valid job as it was parsed, which takes a third of the memory of its task."""

    data: Any


@dataclass(frozen=True, slots=True)
class Batch:
    """It can be run once: each job is let go when it is done."""

    jobs: deque[tuple[EchoedId, Task | Problem | _Unbuilt]]
    work: float
    limits: Limits

    @classmethod
    def of(cls, data: object, limits: Limits, checkpoint: Checkpoint = carry_on) -> "Batch":
        """The budget of work holds for the whole batch, and is checked before any job runs."""
        count = len(data["jobs"]) if isinstance(data, dict) and isinstance(data.get("jobs"), list) else 0
        if count > limits.max_jobs:
            what = f"There are {count:,} jobs"
            raise over_limit("too_many_jobs", what, "max_jobs", limits.max_jobs, "Split the batch.", "/jobs")
        jobs, work, items = deque[tuple[EchoedId, Task | Problem | _Unbuilt]](), 0.0, 0
        for job in validate(BatchRequest, data).jobs:
            job_id, task = _prepare(job, limits, checkpoint)
            checkpoint()
            if isinstance(task, Task):
                work, items = work + task.work, items + task.items
                jobs.append((job_id, task if items <= _MOST_BUILT else _Unbuilt(job)))
            else:
                work += _WORK_OF_A_FAULT * len(task["errors"])
                jobs.append((job_id, task))
            check_work(work, limits)
        return cls(jobs, work, limits)

    def lines(self, checkpoint: Checkpoint = carry_on) -> Iterator[tuple[bytes, bool]]:
        """Each job's result as one line of JSON, and its verdict."""
        while self.jobs:
            job_id, task = self.jobs.popleft()
            if isinstance(task, _Unbuilt):
                task = _prepare(task.data, self.limits, checkpoint)[1]
            yield _line(job_id, task, checkpoint)

    def parts(
        self, media_type: str, checkpoint: Checkpoint = carry_on, on_job: Checkpoint = carry_on
    ) -> tuple[list[bytes], bool]:
        """The whole answer, in parts that make it when joined, and its verdict. `on_job` is called as each job ends."""
        lines, passed = [], True
        for line, verdict in self.lines(checkpoint):
            lines.append(line)
            passed &= verdict
            on_job()
        if media_type == NDJSON:
            return [part for line in lines for part in (line, b"\n")], passed
        head = {"passed": passed, "warnings": [], "basis": bare_basis(RECOMMENDED) | {"parameters": {}}}
        return with_results(head, lines), passed

    def document(
        self, media_type: str, checkpoint: Checkpoint = carry_on, on_job: Checkpoint = carry_on
    ) -> tuple[bytes, bool]:
        parts, verdict = self.parts(media_type, checkpoint, on_job)
        return b"".join(parts), verdict
