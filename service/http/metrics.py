"""Prometheus metrics. With several workers they meet in the folder that PROMETHEUS_MULTIPROC_DIR names."""

import os
from functools import cache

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
    "Requests in a lane, running or waiting.",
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


def exposition() -> bytes:
    if "PROMETHEUS_MULTIPROC_DIR" not in os.environ:
        return generate_latest(_REGISTRY)
    registry = CollectorRegistry()
    multiprocess.MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
    return generate_latest(registry)
