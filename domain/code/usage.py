"""Which national rules a calculation has used, so that its answer can speak of just those."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_USED: ContextVar[set[str] | None] = ContextVar("used", default=None)


def mark(name: str) -> None:
    if (used := _USED.get()) is not None:
        used.add(name)


@contextmanager
def recording() -> Iterator[set[str]]:
    """The names that are marked inside it, in this thread alone. A recording round it does not see them."""
    used: set[str] = set()
    token = _USED.set(used)
    try:
        yield used
    finally:
        _USED.reset(token)
