"""A request whose body is a file, and whose other fields are in the query."""

from functools import cache
from typing import get_origin
from urllib.parse import parse_qsl

from service.http.negotiation import Headers
from service.wire.base import Json, Request
from service.wire.faults import shorten
from service.wire.problem import ProblemError

FILE_FIELD, OCTETS = "content_base64", "application/octet-stream"
_MOST_PARAMETERS = 1000


@cache
def takes_file(request: type[Request]) -> bool:
    return FILE_FIELD in request.model_fields


def _is_file(headers: Headers) -> bool:
    """Any type but JSON is taken as the file itself, whose content then decides."""
    media_type = headers.get("content-type", "").partition(";")[0].strip().lower()
    if media_type.startswith("multipart/") or headers.get("content-encoding", "identity").lower() != "identity":
        message = f"Send the file's own bytes, with `Content-Type: {OCTETS}`: not as a form, and not compressed."
        raise ProblemError.of(415, "unsupported_media_type", message)
    return media_type != "application/json" and not media_type.endswith("+json")


def _fields_of_query(request: type[Request], query: bytes) -> Json:
    """A parameter that repeats is a list. The request's own validation judges the names and the values."""
    try:
        pairs = parse_qsl(query.decode(), keep_blank_values=True, errors="strict", max_num_fields=_MOST_PARAMETERS)
    except ValueError:
        raise ProblemError.of(400, "undecodable_body", "The query is too long, or is not UTF-8.") from None
    fields: Json = {}
    for name, value in pairs:
        kind = field.annotation if (field := request.model_fields.get(name)) else str
        if get_origin(kind) is list:
            fields.setdefault(name, []).append(value)
        elif name in fields or name == FILE_FIELD:
            raise ProblemError.of(400, "duplicate_field", f'The request gives "{shorten(name)}" twice. Keep one.')
        else:
            fields[name] = {"true": True, "false": False}.get(value.lower(), value) if kind is bool else value
    return fields


def fields_beside_file(request: type[Request], headers: Headers, query: bytes) -> Json | None:
    """`None` where the body is the request itself, as JSON."""
    if not takes_file(request):
        return None
    if _is_file(headers):
        return _fields_of_query(request, query)
    if query:
        message = f"The query goes with a body of type {OCTETS}. With JSON, put these fields in the body."
        raise ProblemError.of(422, "conflicting_fields", message)
    return None


def with_file(route: Json, request_schema: Json) -> None:
    """Adds that form to the route's contract."""
    route["requestBody"]["content"] = {
        OCTETS: {"schema": {"type": "string", "format": "binary"}},
        **route["requestBody"]["content"],
    }
    route["parameters"] = []
    for name, field in request_schema["properties"].items():
        if name not in (FILE_FIELD, "title"):
            schema = next(one for one in field["anyOf"] if one != {"type": "null"})
            route["parameters"].append(
                {"name": name, "in": "query", "description": field["description"], "schema": schema}
            )
