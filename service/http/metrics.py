"""Prometheus metrics. With several workers they meet in the folder that PROMETHEUS_MULTIPROC_DIR names."""

import os
from contextlib import suppress
from functools import cache
from pathlib import Path

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, generate_latest, multiprocess

MEDIA_TYPE = "text/plain; version=0.0.4; charset=utf-8"

_REGISTRY = CollectorRegistry()
_REQUESTS = Counter("rc_sections_requests", "Requests answered.", ("route", "method", "status"), registry=_REGISTRY)
_SECONDS = Histogram(
    "rc_sections_request_seconds",
    "From a request's headers to the end of its answer.",
    ("route",),
    buckets=(0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60),
    registry=_REGISTRY,
)
QUEUED = Gauge(
    "rc_sections_queued",
    "Requests in a lane: arriving, waiting, running or being sent.",
    ("lane",),
    registry=_REGISTRY,
    multiprocess_mode="livesum",
)


@cache
def _series(route: str, method: str, status: int) -> tuple[Counter, Histogram]:
    return _REQUESTS.labels(route, method, status), _SECONDS.labels(route)


def record(route: str, method: str, status: int, seconds: float) -> None:
    requests, durations = _series(route, method, status)
    requests.inc()
    durations.observe(seconds)


def _forget_dead_workers(folder: Path) -> None:
    """A worker that is killed leaves its gauges as they stood. Its counters stay, as they should."""
    for path in folder.glob("gauge_live*_*.db"):
        try:
            os.kill(int(path.stem.rpartition("_")[2]), 0)
        except (ProcessLookupError, PermissionError):
            with suppress(OSError):
                path.unlink()


def exposition() -> bytes:
    if "PROMETHEUS_MULTIPROC_DIR" not in os.environ:
        return generate_latest(_REGISTRY)
    if os.name == "posix":  # Elsewhere signal 0 is no question, and would reach the worker.
        _forget_dead_workers(Path(os.environ["PROMETHEUS_MULTIPROC_DIR"]))
    registry = CollectorRegistry()
    multiprocess.MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
    return generate_latest(registry)
