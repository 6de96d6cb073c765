"""How kernel functions are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from domain.kernel.cache import DIGEST, KNOWN_NUMBAS, keep

F = TypeVar("F", bound=Callable[..., Any])


_ALL = {"error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}
_INNER: dict[str, Any] = {"no_cpython_wrapper": True, **_ALL}
_ENTRY: dict[str, Any] = {"nogil": True, **_ALL}
if numba.__version__.startswith(KNOWN_NUMBAS):
    from domain.kernel.linking import EntryCompiler, InnerCompiler

    _INNER["pipeline_class"], _ENTRY["pipeline_class"] = InnerCompiler, EntryCompiler


def inner(function: F) -> F:
    """A function that only other kernel functions call. It can't allocate, which spares it all reference counting."""
    return cast(F, numba.njit(forceinline=False, **_INNER)(function))


def hot(function: F) -> F:
    """An inner function that is run so often that its machine code is copied into each caller."""
    return cast(F, numba.njit(forceinline=True, **_INNER)(function))


def inlined(function: F) -> F:
    """An inner function that is compiled as part of its caller. Only so can it return a model or a slice."""
    return cast(F, numba.njit(inline="always")(function))


def entry(function: F) -> F:
    """A function that Python calls. It releases the GIL, and is cached where a folder can be written.

    Numba's cache watches only the function's own file. The digest of the whole kernel goes into the cached name, so
    that an edit to a callee can't leave stale machine code in use.
    """
    function.__qualname__ += f"_{DIGEST}"
    compiled = numba.njit(**_ENTRY)(function)
    keep(compiled)
    return cast(F, compiled)
