"""The OpenAPI document, built from the table of operations."""

import json
from collections.abc import Iterator
from functools import cache
from typing import Any

from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema
from typing_extensions import is_typeddict

from service import VERSION
from service.http import metrics, problems
from service.http.file_body import takes_file, with_file
from service.operations.batch.answer import BatchResponse
from service.operations.batch.request import BatchRequest
from service.running.catalogue import JSON, NDJSON, OPERATIONS
from service.wire.base import Json, Request
from service.wire.problem import Problem
from service.wire.remarks import Described

_DESCRIPTION = """\
Designs and checks reinforced-concrete cross-sections to EN 1992-1-1:2004.

Units are in the names of the fields. y runs to the right and z up. Tension is positive; positive My compresses the top
and positive Mz the right. A section that fails is an answer, with `passed` or `feasible` false. The service checks
sections, not members: the forces must already hold second-order effects.
"""
_ERRORS = {
    400: "The body is not JSON, or can't be decoded.",
    401: "API keys are on, and the request has no valid one.",
    406: "The route offers none of the media types accepted.",
    408: "The body did not arrive in time.",
    413: "The body is larger than the limit.",
    415: "The body is not declared as JSON, or is compressed.",
    422: "A field is wrong, the section can't exist, or a limit is passed.",
    500: "The service failed.",
    503: "The service is busy or still starting.",
}
_TEXT = {"schema": {"type": "string"}}
_REQUEST_ID = {"X-Request-ID": {"description": "The caller's own, or a new one. The log has it too.", **_TEXT}}
_VERDICT = {
    "X-Verdict": {
        "description": "The answer's `passed` or `feasible`, for any media type but a stream.",
        "schema": {"type": "string", "enum": ["passed", "failed"]},
    }
}
_RETRY = {"Retry-After": {"description": "Seconds to wait.", "schema": {"type": "integer"}}}


class Health(Described):
    """A live or ready worker."""

    status: str
    """Always `ok`."""
    service_version: str
    """Of rc-sections."""


@cache
def _own_descriptions(model: type) -> dict[str, str]:
    fields = TypeAdapter(model).json_schema()["properties"]
    return {name: field["description"] for name, field in fields.items() if "description" in field}


def _inherited_descriptions(model: Any) -> dict[str, str]:
    descriptions: dict[str, str] = {}
    for base in filter(is_typeddict, model.__orig_bases__):
        descriptions |= _inherited_descriptions(base) | _own_descriptions(base)
    return descriptions


class _Schemas(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def typed_dict_schema(self, schema: Any) -> Json:
        """Pydantic reads the docstrings of a TypedDict's own fields, but not of those that it inherits."""
        result = super().typed_dict_schema(schema)
        for name, description in _inherited_descriptions(schema["cls"]).items():
            result["properties"][name].setdefault("description", description)
        return result

    def sort(self, value: Any, parent_key: str | None = None) -> Any:
        return value


def _put_defaults_in_words(schema: Json) -> None:
    """Generators make a field with a `default` required, or send that value as if the caller had given it."""
    for field in schema.get("properties", {}).values():
        if (default := field.pop("default", None)) not in (None, []):
            field["description"] = f"{field.get('description', '')} Default: `{json.dumps(default)}`.".lstrip()


def _unions(schema: Json) -> Iterator[list[Json]]:
    if members := schema.get("anyOf") or schema.get("oneOf"):
        yield members
        for member in members:
            yield from _unions(member)


def _name_listed_choices(schemas: Json) -> None:
    """Where a field takes one choice or a list of them, openapi-generator's C# needs a name for the list's."""
    for owner, schema in list(schemas.items()):
        for field, given in schema.get("properties", {}).items():
            for members in _unions(given):
                for listed in members if any("enum" in member for member in members) else ():
                    if "enum" in listed.get("items", ()):
                        name = f"{owner}{field.title().replace('_', '')}Item"
                        schemas[name] = listed["items"] | {"description": f"One of `{field}`."}
                        listed["items"] = {"$ref": f"#/components/schemas/{name}"}


def _ref(model: type) -> Json:
    return {"$ref": f"#/components/schemas/{model.__name__}"}


def _errors(*statuses: int) -> Json:
    return {str(status): {"$ref": f"#/components/responses/Status{status}"} for status in statuses}


def _route(name: str, summary: str, request: type[Request] | None, response: type, others: tuple[str, ...]) -> Json:
    content = {JSON: {"schema": _ref(response)}} | dict.fromkeys(others, _TEXT)
    route: Json = {
        "operationId": name.replace("-", "_"),
        "summary": summary,
        "tags": ["v1"],
        "security": [{"apiKey": []}, {}],
        "responses": {"200": {"description": response.__doc__, "headers": _REQUEST_ID | _VERDICT, "content": content}},
    }
    route["responses"] |= _errors(*_ERRORS) if request else _errors(401, 406, 500)
    if request:
        route["description"] = request.__doc__
        route["requestBody"] = {
            "required": True,
            "content": {JSON: {"schema": _ref(request), "example": request.example}},
        }
    return route


def _probe(name: str, summary: str, content: Json, *errors: int) -> Json:
    responses = {"200": {"description": summary, "content": content}} | _errors(*errors)
    return {"get": {"operationId": name, "summary": summary, "tags": ["service"], "responses": responses}}


@cache
def contract() -> Json:
    paths: Json = {}
    models: list[type] = [BatchRequest, BatchResponse, Problem, Health]
    for operation in OPERATIONS.values():
        request = operation.request if operation.method == "POST" else None
        route = _route(operation.name, operation.summary, request, operation.response, tuple(operation.views))
        paths[f"/v1/{operation.name}"] = {operation.method.lower(): route}
        models += filter(None, (request, operation.response))
    health = {JSON: {"schema": _ref(Health)}}
    paths |= {
        "/v1/batch": {"post": _route("batch", "Run many jobs", BatchRequest, BatchResponse, (NDJSON,))},
        "/healthz": _probe("health", "Whether the worker is alive", health),
        "/readyz": _probe("readiness", "Whether the kernel is loaded", health, 503),
        "/metrics": _probe("metrics", "Prometheus metrics of all workers", {metrics.MEDIA_TYPE.split(";")[0]: _TEXT}),
    }
    _, schemas = TypeAdapter.json_schemas(
        [(model, "validation", TypeAdapter(model)) for model in models],
        ref_template="#/components/schemas/{model}",
        schema_generator=_Schemas,
    )
    for schema in schemas["$defs"].values():
        _put_defaults_in_words(schema)
    _name_listed_choices(schemas["$defs"])
    for operation in OPERATIONS.values():
        if takes_file(operation.request):
            with_file(paths[f"/v1/{operation.name}"]["post"], schemas["$defs"][operation.request.__name__])
    responses = {
        f"Status{status}": {
            "description": description,
            "headers": _REQUEST_ID | (_RETRY if status == 503 else {}),
            "content": {problems.MEDIA_TYPE: {"schema": _ref(Problem)}},
        }
        for status, description in _ERRORS.items()
    }
    return {
        "openapi": "3.1.0",
        "info": {"title": "rc-sections", "version": VERSION, "description": _DESCRIPTION},
        "paths": paths,
        "components": {
            "schemas": dict(sorted(schemas["$defs"].items())),
            "responses": responses,
            "securitySchemes": {
                "apiKey": {"type": "http", "scheme": "bearer", "description": "Only where the service has keys."}
            },
        },
    }
