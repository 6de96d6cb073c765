"""Starts the service."""

import logging.config
import math
import os
import socket
import subprocess
import sys
import tempfile
from contextlib import ExitStack

import uvicorn
from pydantic import ValidationError

from service.http import logs
from service.settings import Settings


def _port_fault(host: str, port: int) -> OSError | None:
    """Asked first, so that nobody waits through the warm-up to learn it."""
    try:
        socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    except OSError as error:
        return error
    return None


def _cache_is_cold() -> bool:
    """Imported late: the supervisor of several workers has no use for the kernel."""
    from domain.kernel.compiler import cache_is_cold

    return cache_is_cold()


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
    logging.config.dictConfig(logs.configuration(settings.log_level))
    with ExitStack() as stack:
        # The compiler's memory goes with this process, and the workers only load what it leaves in the cache.
        if workers > 1 or _cache_is_cold():
            logs.LOG.info("Loading the kernel. The first start compiles it, which takes about a minute.")
            subprocess.run([sys.executable, "-m", "service.cli.main", "compile"], check=True)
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
