"""Which media types and encodings a request sends and accepts."""

from functools import lru_cache

from starlette.types import Scope

from service.wire.faults import shorten
from service.wire.problem import ProblemError

Headers = dict[str, str]


def headers_of(scope: Scope) -> Headers:
    """Of a header that is sent twice, the first."""
    return {name.decode("latin-1"): value.decode("latin-1") for name, value in reversed(scope["headers"])}


def _weights(header: str) -> dict[str, float]:
    weights = {}
    for part in header.lower().split(","):
        name, *parameters = (piece.strip() for piece in part.split(";"))
        try:
            weights[name] = next((float(p[2:]) for p in parameters if p.startswith("q=")), 1.0)
        except ValueError:
            weights[name] = 1.0
    return weights


@lru_cache(maxsize=256)
def choose(accept: str, offered: tuple[str, ...]) -> str:
    """The most wanted; then one that is named outright; then the first offered."""
    weights = _weights(accept.strip() or "*/*")

    def rank(media_type: str) -> tuple[float, bool]:
        patterns = media_type, media_type.split("/")[0] + "/*", "*/*"
        return next((weights[pattern] for pattern in patterns if pattern in weights), 0.0), media_type in weights

    best = max(offered, key=rank)
    if not rank(best)[0] > 0:
        raise ProblemError.of(406, "not_acceptable", f"This route answers in {', '.join(offered)}. Accept one of them.")
    return best


@lru_cache(maxsize=256)
def wants_gzip(accept_encoding: str) -> bool:
    return _weights(accept_encoding).get("gzip", 0.0) > 0


def require_json(headers: Headers) -> None:
    """A body that names no type is read as JSON."""
    media_type = headers.get("content-type", "").partition(";")[0].strip().lower()
    if media_type not in ("", "application/json") and not media_type.endswith("+json"):
        message = f"The body is declared as {shorten(media_type)}. Send JSON, with `Content-Type: application/json`."
        raise ProblemError.of(415, "unsupported_media_type", message)
    if headers.get("content-encoding", "identity").lower() != "identity":
        raise ProblemError.of(
            415, "unsupported_media_type", "The body is compressed. Send it with no Content-Encoding."
        )
