"""This process's memory. Only Linux says how much it is."""

import ctypes
import gc
import mmap
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_STATUS = Path("/proc/self/statm")
_CONTAINER_LIMITS = Path("/sys/fs/cgroup/memory.max"), Path("/sys/fs/cgroup/memory/memory.limit_in_bytes")
_TRIM = getattr(ctypes.CDLL(None), "malloc_trim", None) if sys.platform == "linux" else None


def resident_bytes() -> int:
    """0 where it is not known."""
    try:
        return int(_STATUS.read_bytes().split()[1]) * mmap.PAGESIZE
    except OSError:
        return 0


@contextmanager
def for_heavy_work() -> Iterator[None]:
    """A full collection among millions of objects would stop every thread for a second, so it waits for their end.

    Afterwards freed memory goes back to the system. glibc would keep it, and it would count against the next request.
    """
    young, middle, old = gc.get_threshold()
    gc.set_threshold(young, middle, 2**30)
    try:
        yield
    finally:
        gc.set_threshold(young, middle, old)
        if gc.get_count()[2] > old:
            gc.collect()
        if _TRIM:
            _TRIM(0)


def container_limit() -> int | None:
    for path in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError):
            return int(path.read_text())
    return None
