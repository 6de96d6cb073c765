"""What the operating system says of this process's memory. Only Linux says anything."""

import ctypes
import mmap
import sys
from contextlib import suppress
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


def give_back() -> None:
    """glibc keeps freed memory for the thread that used it, where it would count against the next request."""
    if _TRIM:
        _TRIM(0)


def container_limit() -> int | None:
    for path in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError):
            return int(path.read_text())
    return None
