"""Holds a recorded JSON schema against today's: input may only widen, and output keeps its types."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from tools.pinning.values import ABSENT, Difference, Json, join

_PROSE = ("description", "title", "summary", "example", "examples", "default", "deprecated", "$schema", "tags")
_LOWER_BOUNDS = ("minimum", "exclusiveMinimum", "minItems", "minLength", "minProperties")
_UPPER_BOUNDS = ("maximum", "exclusiveMaximum", "maxItems", "maxLength", "maxProperties")
_STRUCTURE = ("type", "$ref", "enum", "const", "items", "properties", "required", "additionalProperties")


def without_prose(node: Any) -> Any:
    """Defaults go too: the recorded answers hold what they do."""
    if isinstance(node, list):
        return [without_prose(item) for item in node]
    if not isinstance(node, dict):
        return node
    kept = {key: without_prose(value) for key, value in node.items() if key not in _PROSE}
    if "properties" in node:
        kept["properties"] = {name: without_prose(schema) for name, schema in node["properties"].items()}
    return kept


def variants(schema: Json) -> list[Json]:
    """The alternatives that a schema allows, each of one type."""
    if alternatives := schema.get("anyOf") or schema.get("oneOf"):
        return [variant for alternative in alternatives for variant in variants(alternative)]
    if isinstance(schema.get("type"), list):
        return [schema | {"type": name} for name in schema["type"]]
    return [schema]


def type_of(variant: Json) -> str:
    """A JSON type, the name of a schema, or `any`."""
    return str(variant["$ref"].rpartition("/")[2] if "$ref" in variant else variant.get("type", "any"))


def choices(variant: Json) -> list[Any]:
    return [variant["const"]] if "const" in variant else list(variant.get("enum", []))


@dataclass(frozen=True, slots=True)
class SchemaComparison:
    subject: str
    is_input: bool

    def differences(self, old: Json, new: Json, path: str = "") -> Iterator[Difference]:
        old_types, new_types = ([type_of(variant) for variant in variants(schema)] for schema in (old, new))
        other_type = Difference(self.subject, join(path, "type"), old_types, new_types)
        if not self.is_input and self._output_widens(old, new):
            yield other_type
            return
        for variant in variants(old):
            heirs = [other for other in variants(new) if self._stands_for(type_of(other), type_of(variant))]
            if heirs:
                yield from min((list(self._of_variant(variant, heir, path)) for heir in heirs), key=len)
            elif self.is_input or type_of(variant) != "null":
                yield other_type

    def _stands_for(self, new_type: str, old_type: str) -> bool:
        wider = new_type == "any" or (old_type, new_type) == ("integer", "number")
        return new_type == old_type or (self.is_input and wider)

    @staticmethod
    def _output_widens(old: Json, new: Json) -> bool:
        """A union that is told apart by a field may gain a member, as an enum may gain a value."""
        known = {type_of(variant) for variant in variants(old)}
        gained = [variant for variant in variants(new) if type_of(variant) not in known]
        return any("$ref" not in variant or "discriminator" not in old for variant in gained)

    def _of_variant(self, old: Json, new: Json, path: str) -> Iterator[Difference]:
        lost = [choice for choice in choices(old) if choice not in choices(new)]
        if choices(new) and (lost or (self.is_input and not choices(old))):
            yield Difference(self.subject, join(path, "enum"), choices(old), choices(new))
        if self.is_input:
            yield from self._tightened(old, new, path)
        for key in ("items", "additionalProperties"):
            before, after = old.get(key, True), new.get(key, True)
            if self.is_input and after is False and before is not False:
                yield Difference(self.subject, join(path, key), before, after)
            elif before is not False and after is not False and before != after:
                yield from self.differences(_as_schema(before), _as_schema(after), join(path, key))
        yield from self._of_properties(old, new, path)

    def _tightened(self, old: Json, new: Json, path: str) -> Iterator[Difference]:
        """A constraint that is no bound, such as a pattern, must stay as it was or go."""
        for key, value in new.items():
            if key in _LOWER_BOUNDS:
                tighter = value > old.get(key, old.get("exclusiveMinimum", -math.inf))
            elif key in _UPPER_BOUNDS:
                tighter = value < old.get(key, old.get("exclusiveMaximum", math.inf))
            else:
                tighter = key not in _STRUCTURE and value != old.get(key)
            if tighter:
                yield Difference(self.subject, join(path, key), old.get(key, ABSENT), value)

    def _of_properties(self, old: Json, new: Json, path: str) -> Iterator[Difference]:
        before, after = set(old.get("required", [])), set(new.get("required", []))
        for name in sorted(after - before if self.is_input else before - after):
            yield Difference(self.subject, join(join(path, name), "required"), name in before, name in after)
        known, today = old.get("properties", {}), new.get("properties", {})
        for name, schema in known.items():
            if name in today:
                yield from self.differences(schema, today[name], join(path, name))
            else:
                yield Difference(self.subject, join(path, name), schema, ABSENT)


def _as_schema(schema: Json | bool) -> Json:
    return schema if isinstance(schema, dict) else {}
