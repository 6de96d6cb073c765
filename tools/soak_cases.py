"""The requests of the soak. What each must get is worked out beforehand, in this process and with no load."""

import hashlib
from dataclasses import dataclass

from service.running.batch import Batch
from service.running.catalogue import CSV, HTML, JSON, NDJSON, OPERATIONS, SVG
from service.running.tasks import Task
from service.settings import NO_LIMITS
from service.wire.base import Json
from tools.careless import comb, encoded, misspelt_jobs

_BEAM, _MEMBER = OPERATIONS["verification"].request.example, OPERATIONS["check"].request.example
_SUMMARY = {"options": {"detail": "summary"}}


@dataclass(frozen=True, slots=True)
class Case:
    name: str
    operation: str
    body: bytes
    expected: tuple[str, ...]
    """The SHA-256 of the answer, or the code of a refusal."""
    media_type: str = JSON


def _loads(count: int, **more: float) -> Json:
    return {"loads": [{"n_kn": -(i % 97), "my_knm": 100 + i % 150, **more} for i in range(count)]}


def _batch(count: int, request: Json) -> Json:
    return {"jobs": [{"id": i, "operation": "verification", "request": request} for i in range(count)]}


def _answered(name: str, operation: str, request: Json, media_type: str = JSON) -> Case:
    task = Batch.of(request, NO_LIMITS) if operation == "batch" else Task.of(OPERATIONS[operation], request, NO_LIMITS)
    digest = hashlib.sha256(task.document(media_type)[0]).hexdigest()
    return Case(name, operation, encoded(request), (digest,), media_type)


LONG_ANSWER = encoded(_BEAM | {"loads": [{"my_knm": 9}] * 8000, "options": {"bar_states": True}})


def small() -> list[Case]:
    posted = [operation for operation in OPERATIONS.values() if operation.method == "POST"]
    return [
        *(_answered("small", operation.name, operation.request.example) for operation in posted),
        *(_answered("drawing or report", "check", _MEMBER, media_type) for media_type in (SVG, HTML)),
    ]


def heavy() -> list[Case]:
    return [
        _answered("50,000 loads in full", "verification", _BEAM | _loads(50_000)),
        _answered("20,000 loads as CSV", "verification", _BEAM | _loads(20_000), CSV),
        _answered("whole check of 10,000 loads", "check", _MEMBER | _loads(10_000, vz_kn=100)),
        _answered("batch of 400,000 loads", "batch", _batch(400, _BEAM | _loads(1000) | _SUMMARY)),
        _answered("stream of 2,000 jobs", "batch", _batch(2000, _BEAM | _loads(20)), NDJSON),
    ]


def bad() -> list[Case]:
    ribs = _BEAM | {"section": comb(490, 999)}
    return [
        _answered("100 misspelt jobs", "batch", misspelt_jobs(100)),
        Case("bars in every rib", "verification", encoded(ribs), ("too_many_bars",)),
        Case("too many loads", "check", encoded(_MEMBER | {"loads": [{}] * 200_000}), ("too_many_loads",)),
        Case("no JSON", "check", encoded(_MEMBER)[:-9], ("invalid_json",)),
        Case("deep brackets", "design", b"[" * 100_000, ("too_deep",)),
        Case("unknown field", "check", encoded(_MEMBER | {"lods": []}), ("unknown_field",)),
    ]
