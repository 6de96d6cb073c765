"""How compiled functions are kept between runs."""

import hashlib
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import FunctionCache

KNOWN_NUMBAS = ("0.68.",)
"""The versions that `_QuickCache` and `linking` have been tested against. Any other takes its own, slower way."""

_SOURCES = sorted(Path(__file__).parent.glob("[a-z]*.py"))
DIGEST = hashlib.sha256(b"".join(file.read_bytes() for file in _SOURCES)).hexdigest()[:12]
_CACHED: list[Any] = []


class _QuickCache(FunctionCache):  # type: ignore[misc]
    """Numba prepares its whole compiler before it loads a function, and imports SciPy for that: half a second.

    Of all that, machine code needs only the allocator, NRT, and only if it calls it. The kernel's does not. What
    calls it, is not stored or is stored in another form is left to Numba.
    """

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        with suppress(AttributeError, TypeError, ValueError, OSError):
            stored = self._cache_file.load(self._index_key(sig, target_context.codegen()))
            (_, _, (machine_code, _)), *_ = stored
            if b"NRT_" not in machine_code:
                return self._impl.rebuild(target_context, stored)
        return super().load_overload(sig, target_context)


def keep(compiled: Any) -> None:
    """Caches a function, where a folder can be written."""
    with suppress(RuntimeError):
        if numba.__version__.startswith(KNOWN_NUMBAS):
            compiled._cache = _QuickCache(compiled.py_func)
        else:
            compiled.enable_caching()
        _CACHED.append(compiled)


def cache_is_cold() -> bool:
    """Whether there is a cache, and it still lacks some of the kernel's functions."""
    for file in _SOURCES:
        if file.stem != "linking":
            import_module(f"domain.kernel.{file.stem}")
    return not all(any(Path(f.stats.cache_path).glob(f"*.{f.py_func.__qualname__}-*.nbi")) for f in _CACHED)
