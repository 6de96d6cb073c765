"""The contract as NSwag needs it, derived from the real one. Both describe the same JSON.

NSwag reads OpenAPI 3.0, makes a class of each part of an operation id before an underscore, and knows variants only as
subclasses.
"""

from typing import Any

from service.running.catalogue import JSON
from service.wire.base import Json

_SCHEMAS = "#/components/schemas/"
_SAME_EVERYWHERE = ("shape", "reinforcement", "layout", "modulus")
"""Fields whose variants do not depend on the route. Their base class is named after them alone."""


def _pascal(name: str) -> str:
    return "".join(word.capitalize() for word in name.split("_"))


def _nullable(schema: Json) -> Json:
    """In 3.0 nothing may stand beside a reference."""
    if "$ref" in schema:
        rest = {key: value for key, value in schema.items() if key != "$ref"}
        return rest | {"nullable": True, "oneOf": [{"$ref": schema["$ref"]}]}
    return schema | {"nullable": True}


def _widest(alternatives: list[Json]) -> Json:
    """C# has no unions. A list can say all that one value can, and an id is text."""
    by_type = {alternative.get("type"): alternative for alternative in alternatives}
    return by_type.get("array") or by_type.get("string") or ({} if len(alternatives) > 1 else alternatives[0])


class _Converter:
    def __init__(self) -> None:
        self.families: dict[str, dict[str, str]] = {}
        """For each base class, the schema of each value of `type`."""

    def _base(self, mapping: dict[str, str], owner: str, field: str) -> str:
        family = {tag: reference.removeprefix(_SCHEMAS) for tag, reference in mapping.items()}
        name = _pascal(field)
        if field not in _SAME_EVERYWHERE or self.families.get(name, family) != family:
            name = owner.removesuffix("Request") + name
        self.families[name] = family
        return name

    def field(self, schema: Json, owner: str, name: str) -> Json:
        schema = dict(schema)
        if discriminator := schema.pop("discriminator", None):
            del schema["oneOf"]
            return schema | {"$ref": _SCHEMAS + self._base(discriminator["mapping"], owner, name)}
        if alternatives := schema.pop("anyOf", None) or schema.pop("oneOf", None):
            real = [each for each in alternatives if each.get("type") != "null"]
            chosen = self.field(_widest(real), owner, name) | schema
            return _nullable(chosen) if len(real) < len(alternatives) else chosen
        if "const" in schema:
            schema["enum"] = [schema.pop("const")]
        for exclusive, bound in (("exclusiveMinimum", "minimum"), ("exclusiveMaximum", "maximum")):
            if exclusive in schema:
                schema |= {bound: schema[exclusive], exclusive: True}
        for key in ("items", "additionalProperties"):
            if isinstance(schema.get(key), dict):
                schema[key] = self.field(schema[key], owner, name)
        return schema

    def model(self, name: str, schema: Json) -> Json:
        """What is optional is nullable too, or C# would read a number that is absent as 0."""
        fields = {field: self.field(value, name, field) for field, value in schema["properties"].items()}
        required = schema.get("required", ())
        return schema | {
            "properties": {key: each if key in required else _nullable(each) for key, each in fields.items()}
        }


def _subclass(schema: Json, base: str) -> Json:
    own = {key: value for key, value in schema.items() if key in ("type", "properties")}
    own["properties"] = {name: field for name, field in schema["properties"].items() if name != "type"}
    if required := [name for name in schema["required"] if name != "type"]:
        own["required"] = required
    return {"description": schema["description"], "allOf": [{"$ref": _SCHEMAS + base}, own]}


def _schemas(given: dict[str, Json]) -> dict[str, Json]:
    converter = _Converter()
    models = {name: converter.model(name, each) if "properties" in each else each for name, each in given.items()}
    members = [member for family in converter.families.values() for member in family.values()]
    schemas = {name: schema for name, schema in models.items() if members.count(name) != 1}
    for base, family in converter.families.items():
        if base in given:
            raise ValueError(f"The base class {base} would replace a schema of that name.")
        # A class has one base, so a variant of several families is repeated in each.
        names = {tag: name if members.count(name) == 1 else base + _pascal(tag) for tag, name in family.items()}
        schemas |= {names[tag]: _subclass(models[name], base) for tag, name in family.items()}
        schemas[base] = {
            "type": "object",
            "description": f"One of: {', '.join(names.values())}.",
            "required": ["type"],
            "properties": {"type": {"type": "string"}},
            "discriminator": {"propertyName": "type", "mapping": {tag: _SCHEMAS + name for tag, name in names.items()}},
        }
    return dict(sorted(schemas.items()))


def _operation(operation: Json) -> Json:
    """One method gives one type, so it keeps to JSON where there is JSON."""
    answer: dict[str, Any] = operation["responses"]["200"]
    if JSON in answer["content"]:
        answer = answer | {"content": {JSON: answer["content"][JSON]}}
    return operation | {
        "operationId": _pascal(operation["operationId"]),
        "responses": operation["responses"] | {"200": answer},
    }


def for_nswag(contract: Json) -> Json:
    paths = {
        path: {method: _operation(operation) for method, operation in item.items()}
        for path, item in contract["paths"].items()
    }
    components = contract["components"] | {"schemas": _schemas(contract["components"]["schemas"])}
    return contract | {"openapi": "3.0.3", "paths": paths, "components": components}
