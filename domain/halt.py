"""How another thread stops work that no checkpoint reaches."""

from collections.abc import Iterable, Iterator
from contextvars import ContextVar
from typing import TypeVar

import numpy as np

from domain.errors import NotConvergedError
from domain.kernel.records import Array

T = TypeVar("T")

HALT: ContextVar[Array] = ContextVar("halt")
"""An array of one float, for all work in this context. Once another thread sets that number, solvers report that they
did not converge, even between checkpoints."""
NEVER = np.zeros(1)


def stop_if_halted() -> None:
    if HALT.get(NEVER)[0]:
        raise NotConvergedError("The work was halted.")


def until_halted(items: Iterable[T]) -> Iterator[T]:
    """For a long loop. Like a solver, it does not finish once `HALT` is set."""
    for item in items:
        stop_if_halted()
        yield item
