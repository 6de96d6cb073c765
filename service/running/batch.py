"""Many jobs in one request. A bad job gets its own problem and costs the others nothing."""

import logging
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pydantic_core import to_json

from domain.prepared import Checkpoint, carry_on
from service.operations.batch.request import BatchRequest, Job
from service.running.catalogue import OPERATIONS
from service.running.reading import over_limit
from service.running.tasks import Task, check_work, encode, passed, validate, with_results
from service.settings import Limits
from service.wire.basis import bare_basis
from service.wire.code import RECOMMENDED
from service.wire.problem import Problem, ProblemError, internal_error
from service.wire.remarks import EchoedId

_LOG = logging.getLogger("rc_sections")


def _prepare(data: Any, limits: Limits) -> tuple[EchoedId, Task | Problem]:
    job_id = None
    try:
        if isinstance(data, dict) and "id" in data:
            job_id = validate(Job, {"id": data["id"], "operation": ""}).id
        job = validate(Job, data)
        if job.operation not in OPERATIONS:
            raise ProblemError.of(422, "unknown_value", f"Give one of: {', '.join(OPERATIONS)}.", "/operation")
        return job_id, Task.of(OPERATIONS[job.operation], job.request, limits)
    except ProblemError as error:
        return job_id, error.problem


@dataclass(frozen=True, slots=True)
class Batch:
    jobs: list[tuple[EchoedId, Task | Problem]]
    work: float

    @classmethod
    def of(cls, data: object, limits: Limits) -> "Batch":
        """The budget of work holds for the whole batch, and is checked before any job runs."""
        given = validate(BatchRequest, data).jobs
        if len(given) > limits.max_jobs:
            raise over_limit(
                "too_many_jobs",
                f"There are {len(given):,} jobs",
                "max_jobs",
                limits.max_jobs,
                "Split the batch.",
                "/jobs",
            )
        jobs, work = [], 0.0
        for job in given:
            jobs.append(_prepare(job, limits))
            work += jobs[-1][1].work if isinstance(jobs[-1][1], Task) else 100
            check_work(work, limits)
        return cls(jobs, work)

    def lines(self, checkpoint: Checkpoint = carry_on) -> Iterator[tuple[bytes, bool]]:
        """Each job's result as one line of JSON, and its verdict."""
        for job_id, task in self.jobs:
            problem = task
            if isinstance(task, Task):
                try:
                    checkpoint()
                    answer = task.answer(checkpoint)
                    yield b'{"id":%b,"result":%b}' % (to_json(job_id), encode(answer, checkpoint)), passed(answer)
                    continue
                except ProblemError as error:
                    problem = error.problem
                except Exception:
                    _LOG.exception("A job of a batch failed")
                    problem = internal_error().problem
            yield to_json({"id": job_id, "problem": problem}), False

    def document(
        self, media_type: str, checkpoint: Checkpoint = carry_on, on_job: Checkpoint = carry_on
    ) -> tuple[bytes, bool]:
        """The whole answer as JSON, and its verdict. `on_job` is called as each job ends."""
        lines, verdicts = [], []
        for line, verdict in self.lines(checkpoint):
            lines.append(line)
            verdicts.append(verdict)
            on_job()
        head = {"passed": all(verdicts), "warnings": [], "basis": bare_basis(RECOMMENDED) | {"parameters": {}}}
        return with_results(head, lines), all(verdicts)
