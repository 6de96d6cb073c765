"""How compiled functions are kept between runs."""

import hashlib
from contextlib import suppress
from importlib import resources
from pathlib import Path
from typing import Any


def _source_digest() -> str:
    digest = hashlib.sha256()
    for file in sorted(resources.files("domain.kernel").iterdir(), key=lambda file: file.name):
        if file.name.endswith(".py"):
            digest.update(file.read_bytes())
    return digest.hexdigest()[:12]


DIGEST = _source_digest()
_CACHED: list[Any] = []


def keep(compiled: Any) -> None:
    """Caches a function, where a folder can be written."""
    with suppress(RuntimeError):
        compiled.enable_caching()
        _CACHED.append(compiled)


def cache_is_cold() -> bool:
    """Whether there is a cache, and it still lacks some of the functions imported so far."""
    return not all(any(Path(f.stats.cache_path).glob(f"*.{f.py_func.__qualname__}-*.nbi")) for f in _CACHED)
