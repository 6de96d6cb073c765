"""The OpenAPI document: its record, its comparison, and how much of it the recorded requests use."""

from collections.abc import Iterator
from typing import Any

from tools.pinning.schemas import SchemaComparison, choices, type_of, variants, without_prose
from tools.pinning.values import ABSENT, Difference, Json, compare, join, json_type

JSON = "application/json"


def _names(schemas: Json, node: Any, found: set[str]) -> set[str]:
    """Adds the name of each schema that can be reached from a node."""
    if isinstance(node, dict) and "$ref" in node and type_of(node) not in found:
        found.add(type_of(node))
        _names(schemas, schemas[type_of(node)], found)
    elif isinstance(node, dict | list):
        for child in node.values() if isinstance(node, dict) else node:
            _names(schemas, child, found)
    return found


def _operation(operation: Json, shared_responses: Json) -> Json:
    responses = {}
    for status, response in operation["responses"].items():
        resolved = shared_responses[type_of(response)] if "$ref" in response else response
        responses[status] = {
            "headers": dict.fromkeys(resolved.get("headers", {}), True),
            "content": {media: content["schema"] for media, content in resolved.get("content", {}).items()},
        }
    return {
        "operation_id": operation["operationId"],
        "takes": {media: body["schema"] for media, body in operation.get("requestBody", {}).get("content", {}).items()},
        "needs": " ".join(item["name"] for item in operation.get("parameters", []) if item.get("required")),
        "responses": responses,
    }


def record(document: Json) -> Json:
    document = without_prose(document)
    operations = {
        f"{method.upper()} {path}": _operation(operation, document["components"].get("responses", {}))
        for path, methods in document["paths"].items()
        for method, operation in methods.items()
    }
    return {"operations": operations, "schemas": document["components"]["schemas"]}


def _reached(contract: Json, side: str) -> set[str]:
    return _names(contract["schemas"], [operation[side] for operation in contract["operations"].values()], set())


def differences(old: Json, new: Json) -> Iterator[Difference]:
    for found in compare("contract", old["operations"], new["operations"]):
        yield Difference(found.subject, found.path, found.old, found.new)
    for side in ("takes", "responses"):
        comparison = SchemaComparison("contract", is_input=side == "takes")
        for name in sorted(_reached(old, side)):
            if name in new["schemas"]:
                yield from comparison.differences(old["schemas"][name], new["schemas"][name], name)
            else:
                yield Difference("contract", name, "a schema", ABSENT)


def _variant_of(schemas: Json, schema: Json, value: Any) -> Json | None:
    for variant in variants(schema):
        if "$ref" in variant and isinstance(value, dict):
            tags = choices(schemas[type_of(variant)].get("properties", {}).get("type", {}))
            if not tags or value.get("type") in tags:
                return variant
        elif type_of(variant) in ("any", json_type(value)) or (type_of(variant) == "integer" and type(value) is int):
            return variant
    return None


def _walk(
    schemas: Json, schema: Json, value: Any, field: str, path: str
) -> Iterator[tuple[str, str, Json | None, Any]]:
    """Each value inside a value: its field as `Schema.name`, its path, and the variant that it fits, if any does."""
    variant = _variant_of(schemas, schema, value)
    yield field, path, variant, value
    if variant and "$ref" in variant:
        for name, inner in schemas[type_of(variant)].get("properties", {}).items():
            if name in value:
                yield from _walk(schemas, inner, value[name], f"{type_of(variant)}.{name}", join(path, name))
    elif variant and "items" in variant:
        for index, item in enumerate(value):
            yield from _walk(schemas, variant["items"], item, field, join(path, index))


def misfits(contract: Json, route: str, subject: str, answer: Json) -> Iterator[Difference]:
    """The values of an answer whose type a program generated from that contract would not expect."""
    schema = contract["operations"][route]["responses"]["200"]["content"][JSON]
    for field, path, variant, value in _walk(contract["schemas"], schema, answer, route, "answer"):
        if variant is None:
            yield Difference(subject, path, f"the released type of {field}", value)


def _offers(field: str, schema: Json) -> Iterator[str]:
    for variant in variants(schema):
        if type_of(variant) != "null":
            yield f"{field} as {type_of(variant)}"
        for choice in [True, False] if type_of(variant) == "boolean" else choices(variant):
            yield f"{field} = {choice}"
        yield from _offers(field, variant["items"]) if "items" in variant else ()


def unused(contract: Json, answered: list[Json]) -> list[str]:
    """The operations, media types, request fields, variants and enum values that none of these requests uses."""
    schemas, offered, used = contract["schemas"], set[str](), set[str]()
    for route, operation in contract["operations"].items():
        offered.update(f"{route} in {media}" for media in operation["responses"]["200"]["content"])
    for name in _reached(contract, "takes"):
        for field, schema in schemas[name].get("properties", {}).items():
            offered.update(_offers(f"{name}.{field}", schema))
    for case in answered:
        used.update(f"{case['route']} in {media}" for media in [case.get("accept", JSON), *case.get("also_as", [])])
        if "request" in case:
            body = contract["operations"][case["route"]]["takes"][JSON]
            for field, _, variant, value in _walk(schemas, body, case["request"], "", ""):
                used.update((f"{field} as {type_of(variant or {})}", f"{field} = {value}"))
    return sorted(offered - used)
