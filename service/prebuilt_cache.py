"""Lets Numba load a kernel that was compiled into a folder which is now read-only, as in the container image.

NUMBA_CACHE_LOCATOR_CLASSES names the class. Numba's own locators pass over any folder that they can't write to.
"""

from numba.core.caching import InTreeCacheLocator


class ReadOnlyLocator(InTreeCacheLocator):  # type: ignore[misc]
    def ensure_cache_path(self) -> None:
        """It exists, and nothing will be written to it."""
