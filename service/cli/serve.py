"""Starts the service."""

import logging.config
import math
import multiprocessing
import os
import socket
import sys
import tempfile
from contextlib import ExitStack

import uvicorn
from pydantic import ValidationError

from service.cli.doubts import doubts
from service.http import logs, memory
from service.http.settings import Settings


def _port_fault(host: str, port: int) -> OSError | None:
    """Asked first, so that nobody waits through the warm-up to learn it."""
    try:
        socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    except OSError as error:
        return error
    return None


def _cache_is_cold() -> bool:
    """Imported late: the supervisor of several workers has no use for the kernel."""
    from domain.kernel.cache import cache_is_cold

    return cache_is_cold()


def _warm_up() -> None:
    from service.running.tasks import warm_up

    warm_up()


def _compile_apart() -> bool:
    """The compiler's memory goes with its process, and the workers only load what it leaves in the cache."""
    logs.LOG.info("Loading the kernel. The first start compiles it, which takes about a minute.")
    process = multiprocessing.get_context("spawn").Process(target=_warm_up, daemon=True)
    process.start()
    process.join()
    return process.exitcode == 0


def start(host: str, port: int, workers: int) -> int:
    """Returns the exit code."""
    try:
        settings = Settings()
    except ValidationError as error:
        for fault in error.errors():
            print(f"RC_SECTIONS_{str(fault['loc'][0]).upper()}: {fault['msg']}.", file=sys.stderr)
        return 2
    if fault_of_port := _port_fault(host, port):
        print(
            f"Can't listen on {host}:{port}: {fault_of_port.strerror}. Choose another --host or --port.",
            file=sys.stderr,
        )
        return 2
    # The matrices are tiny, and a pool of threads for them would only cost memory.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Python would begin the path of each process that is started from here with the working folder.
    os.environ["PYTHONSAFEPATH"] = "1"
    logging.config.dictConfig(logs.configuration(settings.log_level))
    for doubt in doubts(settings, os.environ, host, workers, memory.container_limit()):
        logs.warn_at_any_level(doubt)
    if (workers > 1 or _cache_is_cold()) and not _compile_apart():
        logs.LOG.error("The kernel could not be compiled. The cause stands above.")
        return 1
    with ExitStack() as stack:
        if workers > 1:
            os.environ["PROMETHEUS_MULTIPROC_DIR"] = stack.enter_context(
                tempfile.TemporaryDirectory(prefix="rc-sections-")
            )
        uvicorn.run(
            "service.http.app:create_worker",
            factory=True,
            host=host,
            port=port,
            workers=workers,
            http="service.http.connection:Connection",
            log_config=logs.configuration(settings.log_level),
            access_log=False,
            server_header=False,
            proxy_headers=False,
            ws="none",
            # Longer than a load balancer's usual 60 s, so that it is the one to close an idle connection.
            timeout_keep_alive=75,
            timeout_graceful_shutdown=math.ceil((settings.queue_size + 1) * settings.time_limit_s) + 5,
        )
    return 0
