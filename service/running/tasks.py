"""One request on its way: validated, held against the limits, answered and encoded."""

from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import to_json

from domain import InputError, NotConvergedError
from domain.prepared import Checkpoint, carry_on
from service.running.catalogue import JSON, OPERATIONS, Operation
from service.running.reading import over_limit
from service.settings import NO_LIMITS, Limits
from service.wire.annex import with_evidence
from service.wire.base import Json, Request
from service.wire.examples import PRESTRESSED
from service.wire.faults import domain_fault, schema_faults
from service.wire.parts import MOST_PARTS
from service.wire.problem import ProblemError
from service.wire.section import COUNTLESS

Model = TypeVar("Model", bound=BaseModel)

_PIECE = 500
"""Results that are encoded at a time, so that other threads get a turn."""


def validate(model: type[Model], data: object) -> Model:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise ProblemError(422, schema_faults(model, error)) from None


def _dig(data: Any, *path: str) -> list[Any]:
    for name in path:
        data = data.get(name) if isinstance(data, dict) else None
    return data if isinstance(data, list) else []


def _check_counts(limits: Limits, *, loads: int, vertices: int, bars: int, points: int = 0) -> None:
    for name, count, limit, pointer, cure in (
        ("loads", loads, limits.max_loads, "/loads", "Send them in several requests."),
        ("vertices", vertices, limits.max_vertices, "/section/shape", "Simplify the outline."),
        ("bars", bars, limits.max_bars, "/section/reinforcement", "Lump neighbouring bars."),
        ("points", points, limits.max_points, "/points", "Ask for fewer."),
    ):
        if count > limit:
            many = f"over {COUNTLESS:,}" if name == "bars" and count > COUNTLESS > limit else f"{count:,}"
            raise over_limit(f"too_many_{name}", f"There are {many} {name}", f"max_{name}", limit, cure, pointer)


def check_work(work: float, limits: Limits) -> None:
    if work > limits.max_work:
        what = f"The work, which grows with loads or points times vertices and bars, comes to {work:,.0f} units"
        raise over_limit("too_much_work", what, "max_work", limits.max_work, "Split the request, or ask for a summary.")


def passed(answer: Json) -> bool:
    """The verdict of any answer. One that checks nothing passes."""
    return bool(answer.get("passed", True) and answer.get("feasible", True))


def encode(answer: Json) -> bytes:
    return to_json(answer, inf_nan_mode="null")


def encode_in_parts(answer: Json, checkpoint: Checkpoint) -> list[bytes]:
    """It uses up a long answer's results: each is freed once it is encoded, and not all in one long pause."""
    results = answer.get("results", [])
    if len(results) <= _PIECE:
        return [encode(answer)]
    pieces = []
    while results:
        checkpoint()
        pieces.append(to_json(results[-_PIECE:], inf_nan_mode="null")[1:-1])
        del results[-_PIECE:]
    return with_results({name: value for name, value in answer.items() if name != "results"}, pieces[::-1])


def with_results(head: Json, pieces: list[bytes]) -> list[bytes]:
    """The parts of an answer whose `results` are encoded already, one or more to a piece."""
    parts = [part for piece in pieces for part in (b",", piece)]
    return [encode(head)[:-1], b',"results":[', *parts[1:], b"]}"]


@dataclass(frozen=True, slots=True)
class Task:
    operation: Operation
    request: Request
    work: float
    items: int
    """Its loads, vertices and bars, which its memory goes with."""

    @classmethod
    def of(cls, operation: Operation, data: object, limits: Limits, checkpoint: Checkpoint = carry_on) -> "Task":
        """The raw lists are counted first, so that an oversized one is never turned into objects."""
        rings = [_dig(data, "section", "shape", "outline_mm"), *_dig(data, "section", "shape", "holes_mm")]
        for part in _dig(data, "section", "parts")[:MOST_PARTS]:
            rings += [_dig(part, "outline_mm"), *_dig(part, "holes_mm")]
        vertices = sum(len(ring) for ring in rings if isinstance(ring, list))
        _check_counts(
            limits, loads=len(_dig(data, "loads")), vertices=vertices, bars=len(_dig(data, "section", "reinforcement"))
        )
        checkpoint()
        try:
            request = validate(operation.request, data).admitted(limits, checkpoint)
            size = request.size()
        finally:
            checkpoint()
        if size.members > limits.max_jobs:
            what = f"There are {size.members:,} members"
            raise over_limit("too_many_jobs", what, "max_jobs", limits.max_jobs, "Split the schedule.", "/members")
        _check_counts(limits, loads=size.loads, vertices=size.vertices, bars=size.bars, points=size.points)
        check_work(size.work, limits)
        return cls(operation, request, size.work, size.loads + size.vertices + size.bars)

    def answer(self, checkpoint: Checkpoint = carry_on) -> Json:
        try:
            answer = with_evidence(
                getattr(self.request, "code", None), partial(self.operation.run, self.request, checkpoint)
            )
        except InputError as error:
            raise ProblemError(422, [domain_fault(self.request, error)]) from None
        except NotConvergedError as error:
            raise ProblemError.of(422, "not_converged", f"{error} Try a slightly different N or direction.") from None
        finally:
            # Whatever came of solvers that were halted is dropped here, in favour of the reason for the halt.
            checkpoint()
        return answer

    def parts(self, media_type: str, checkpoint: Checkpoint = carry_on) -> tuple[list[bytes], bool]:
        """The answer in a media type, in parts that make it when joined, and its verdict."""
        answer = self.answer(checkpoint)
        if media_type == JSON:
            return encode_in_parts(answer, checkpoint), passed(answer)
        try:
            return [self.operation.views[media_type](self.request, answer).encode()], passed(answer)
        finally:
            checkpoint()

    def document(self, media_type: str, checkpoint: Checkpoint = carry_on) -> tuple[bytes, bool]:
        parts, verdict = self.parts(media_type, checkpoint)
        return b"".join(parts), verdict


def warm_up() -> None:
    """Runs every example, which compiles the kernel or loads it from its cache."""
    for operation in OPERATIONS.values():
        Task.of(operation, operation.request.example, NO_LIMITS).answer()
    # Some of the kernel is reached only under prestress or under compression.
    for name in ("verification", "moment-curvature", "shear"):
        Task.of(OPERATIONS[name], OPERATIONS[name].request.example | {"section": PRESTRESSED}, NO_LIMITS).answer()
