"""The application."""

import gc
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import cache, partial

from fastapi import FastAPI
from fastapi_offline import FastAPIOffline
from pydantic_core import to_json
from starlette.exceptions import HTTPException
from starlette.middleware.cors import CORSMiddleware
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from service import VERSION
from service.http import metrics
from service.http.contract import contract
from service.http.endpoint import Endpoint
from service.http.front import front_page
from service.http.middleware import Observe, RequireKey, Shortcut
from service.http.problems import problem_response, routing_problem
from service.http.settings import Settings
from service.http.work import Worker
from service.running.batch import Batch
from service.running.catalogue import JSON, NDJSON, OPERATIONS
from service.running.tasks import Task, warm_up
from service.wire.problem import ProblemError


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    warm_up()
    app.state.ready = True
    yield


async def _health(request: Request) -> Response:
    return JSONResponse({"status": "ok", "service_version": VERSION})


async def _readiness(request: Request) -> Response:
    if getattr(request.app.state, "ready", False):
        return await _health(request)
    return problem_response(ProblemError.of(503, "not_ready", "The kernel is still loading. Try again shortly."))


def _metrics(request: Request) -> Response:
    return Response(metrics.exposition(), media_type=metrics.MEDIA_TYPE)


@cache
def _encoded_contract() -> bytes:
    return to_json(contract())


def _contract(request: Request) -> Response:
    """Not a coroutine, so it runs in a thread: the first call takes about a second."""
    return Response(_encoded_contract(), media_type=JSON)


def create_app(settings: Settings | None = None) -> FastAPI:
    settings = settings or Settings()
    app = FastAPIOffline(
        title="rc-sections",
        version=VERSION,
        lifespan=_lifespan,
        redoc_url=None,
        telemetry={"tracing": False, "metrics": False, "logs": False},
        redirect_slashes=False,
        swagger_ui_parameters={"tryItOutEnabled": True, "validatorUrl": None},
    )
    app.openapi = contract  # type: ignore[method-assign]
    endpoint = partial(Endpoint, worker=Worker.of(settings))
    endpoints = {
        (op.method, f"/v1/{op.name}"): endpoint(partial(Task.of, op), (JSON, *op.views), request=op.request)
        for op in OPERATIONS.values()
    }
    endpoints["POST", "/v1/batch"] = endpoint(Batch.of, (JSON, NDJSON))
    routes = [
        *(Route(path, handler, methods=[method]) for (method, path), handler in endpoints.items()),
        Route("/healthz", _health),
        Route("/readyz", _readiness),
        Route("/metrics", _metrics),
        Route("/openapi.json", _contract),
        *([Route("/", front_page)] if settings.front_page else []),
    ]
    app.router.routes[:0] = routes
    app.add_exception_handler(HTTPException, routing_problem)
    app.add_middleware(Shortcut, endpoints=endpoints)
    if settings.api_keys:
        app.add_middleware(RequireKey, keys=[key.get_secret_value() for key in settings.api_keys])
    if settings.cors_origins:
        app.add_middleware(
            CORSMiddleware,
            allow_origins=settings.cors_origins,
            allow_methods=["GET", "POST"],
            allow_headers=["Authorization", "X-Request-ID"],
            expose_headers=["Retry-After", "X-Request-ID", "X-Verdict"],
        )
    app.add_middleware(Observe, routes=frozenset({*(route.path for route in routes), "/docs"}))
    return app


def create_worker() -> FastAPI:
    """The application, in a process that does nothing else."""
    app = create_app()
    # The event loop gets the interpreter back from a busy thread within a millisecond.
    sys.setswitchinterval(0.001)
    # A large request makes millions of objects and next to no cycles; full collections would only stall the loop.
    gc.freeze()
    gc.set_threshold(20_000, 20, 100)
    return app
