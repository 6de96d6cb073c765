"""What a service says at its start about settings that work, but may not be what was meant. It never repeats a key."""

import re
from collections.abc import Iterable, Iterator
from difflib import get_close_matches

from service.http.settings import Settings

_PREFIX = "RC_SECTIONS_"
_OF_THE_COMMAND = "API_KEY"
_OF_KUBERNETES = re.compile(r"(\w+_)?(SERVICE_(HOST|PORT\w*)|PORT(_\d+_TCP\w*)?)")
"""What a pod is told of a Service whose name begins rc-sections."""
_ORIGIN = re.compile(r"\*|null|[a-z][a-z0-9+.-]*://[^/\sA-Z*]+")


def doubts(
    settings: Settings, variables: Iterable[str], host: str, workers: int, memory_limit: int | None
) -> Iterator[str]:
    given = {name.upper().removeprefix(_PREFIX) for name in variables if name.upper().startswith(_PREFIX)}
    known = [name.upper() for name in Settings.model_fields]
    if not settings.api_keys:
        yield f"/v1 is open, with no API key, to whoever can reach {host}. {_PREFIX}API_KEYS closes it."
    if _OF_THE_COMMAND in given and not settings.api_keys:
        yield f"{_PREFIX}API_KEY is the key that `run` sends, and guards nothing. Did you mean {_PREFIX}API_KEYS?"
    for name in sorted(given - {*known, _OF_THE_COMMAND}):
        if not _OF_KUBERNETES.fullmatch(name):
            nearest = get_close_matches(name, known, 1, 0.0)[0]
            yield f"{_PREFIX}{name} is no setting, and is ignored. Did you mean {_PREFIX}{nearest}?"
    for place, origin in enumerate(settings.cors_origins, 1):
        if not _ORIGIN.fullmatch(origin):
            yield (
                f"Entry {place} of {_PREFIX}CORS_ORIGINS matches no browser's origin. "
                "Write it like https://models.example, in small letters and with no path or final slash."
            )
    if memory_limit and workers * settings.max_memory_mb * 1e6 > memory_limit:
        yield (
            f"The workers may take {workers} × {settings.max_memory_mb} MB, but the container is limited to "
            f"{memory_limit / 1e6:.0f} MB. Lower {_PREFIX}MAX_MEMORY_MB, or raise the limit."
        )
