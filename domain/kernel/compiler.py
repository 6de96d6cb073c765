"""How kernel functions are compiled and cached."""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from importlib import resources
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])


def _source_digest() -> str:
    digest = hashlib.sha256()
    for file in sorted(resources.files("domain.kernel").iterdir(), key=lambda file: file.name):
        if file.name.endswith(".py"):
            digest.update(file.read_bytes())
    return digest.hexdigest()[:12]


_DIGEST = _source_digest()
_CACHED: list[Any] = []
_INNER = {"error_model": "numpy", "_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}


def inner(function: F) -> F:
    """A function that only other kernel functions call. It can't allocate, which spares it all reference counting."""
    return cast(F, numba.njit(forceinline=False, **_INNER)(function))


def hot(function: F) -> F:
    """An inner function that is run so often that its machine code is copied into each caller."""
    return cast(F, numba.njit(forceinline=True, **_INNER)(function))


def inlined(function: F) -> F:
    """An inner function that is compiled as part of its caller.

    Only so can it return a model or a slice. It also suits a solver's step that has one caller: compiled by itself,
    it would have all that it calls optimised once more.
    """
    return cast(F, numba.njit(inline="always")(function))


def entry(function: F) -> F:
    """A function that Python calls. It releases the GIL, and is cached where a folder can be written.

    Numba's cache watches only the function's own file. The digest of the whole kernel goes into the cached name, so
    that an edit to a callee can't leave stale machine code in use.
    """
    function.__qualname__ += f"_{_DIGEST}"
    compiled = numba.njit(error_model="numpy", nogil=True, _nrt=False, no_cfunc_wrapper=True)(function)
    with suppress(RuntimeError):
        compiled.enable_caching()
        _CACHED.append(compiled)
    return cast(F, compiled)


def cache_is_cold() -> bool:
    """Whether there is a cache, and it still lacks some of the functions imported so far."""
    return not all(any(Path(f.stats.cache_path).glob(f"*.{f.py_func.__qualname__}-*.nbi")) for f in _CACHED)
