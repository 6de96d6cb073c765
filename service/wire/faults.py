"""Turns the errors of pydantic and of the domain into faults that point into the request."""

from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from functools import lru_cache
from typing import Any, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from domain import InputError
from domain.code.annexes import OTHER_ANNEXES
from service.wire.problem import Fault

_MOST_FAULTS = 20
_UNITS = ("", "_mm", "_mm2", "_kn", "_knm", "_mpa", "_permille", "_deg", "_days", "_percent", "_years")
_KINDS = {
    "float_type": "a number",
    "int_type": "a whole number",
    "bool_type": "true or false",
    "string_type": "text",
    "list_type": "an array",
    "dict_type": "an object",
    "model_type": "an object",
    "model_attributes_type": "an object",
}
_JSON_NAMES = {bool: "a boolean", str: "text", list: "an array", dict: "an object", type(None): "null"}
_RANGES = (
    "greater_than",
    "greater_than_equal",
    "less_than",
    "less_than_equal",
    "too_short",
    "too_long",
    "string_too_long",
)


def shorten(text: str) -> str:
    """Safe to echo: short, and valid Unicode."""
    return (text if len(text) <= 60 else text[:60] + "…").encode(errors="replace").decode()


def _pointer(path: Sequence[str | int]) -> str:
    return "".join("/" + shorten(str(part)).replace("~", "~0").replace("/", "~1") for part in path)


def _models_in(annotation: object) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)


def _tag(model: type[BaseModel]) -> str:
    return str(get_args(model.model_fields["type"].annotation)[0])


def _locate(model: type[BaseModel], location: Sequence[str | int]) -> tuple[list[str | int], list[type[BaseModel]]]:
    """The path without pydantic's labels for the members of a union, and the models that its last step may be in."""
    path: list[str | int] = []
    models = [model]
    for part in location:
        if isinstance(part, int):
            path.append(part)
        elif len(models) > 1:
            models = [candidate for candidate in models if _tag(candidate) == part]
        elif models:
            path.append(part)
            if field := models[0].model_fields.get(part):
                models = list(_models_in(field.annotation))
    return path, models


@lru_cache(maxsize=1024)
def _nearest(name: str, known: tuple[str, ...]) -> str:
    """Cached, since the jobs of a batch tend to share their mistakes."""
    close = get_close_matches(name.lower(), known, 1, 0.0)
    listed = f" The known ones are: {', '.join(known)}." if len(known) <= 12 else ""
    return f"Did you mean {close[0]}?{listed}" if close else "Leave it out."


def _explain(error: ErrorDetails, name: str, models: list[type[BaseModel]]) -> tuple[str, str]:
    kind, given = error["type"], error["input"]
    if kind == "extra_forbidden":
        return "unknown_field", "Unknown field. " + _nearest(name[:60], tuple(models[0].model_fields))
    if kind == "missing":
        return "missing_field", f"{name} is required."
    if kind.startswith("union_tag"):
        tags = ", ".join(map(_tag, models))
        return "missing_field" if kind.endswith("found") else "unknown_value", f"Give a type, one of: {tags}."
    if kind == "literal_error" and name == "annex":
        return "unknown_value", f"Give one of: {error['ctx']['expected']}. {OTHER_ANNEXES}"
    if kind == "literal_error":
        return "unknown_value", f"Give one of: {error['ctx']['expected']}."
    if kind == "finite_number":
        return "not_finite", "Give a finite number, not NaN or infinity."
    if name == "id":
        return "wrong_type", "Give text of at most 200 characters, or a whole number."
    if kind in _KINDS:
        if given is None and name.endswith(("_kn", "_knm")):
            return "wrong_type", "A force can't be null. Give a number, or leave the field out for 0."
        was = _JSON_NAMES.get(type(given), "a number of this kind")
        return "wrong_type", f"Give {_KINDS[kind]}, not {was}."
    return "out_of_range" if kind in _RANGES else "wrong_type", error["msg"].replace("Input", "It") + "."


def schema_faults(model: type[BaseModel], error: ValidationError) -> list[Fault]:
    """Unknown fields come first, since a misspelt name is often why another is missing."""
    faults: dict[str, Fault] = {}
    details = error.errors(include_url=False)[: 5 * _MOST_FAULTS]
    for detail in sorted(details, key=lambda detail: detail["type"] != "extra_forbidden"):
        path, models = _locate(model, detail["loc"])
        pointer = _pointer([*path, "type"] if detail["type"].startswith("union_tag") else path)
        if pointer not in faults and len(faults) < _MOST_FAULTS:
            code, message = _explain(detail, str(path[-1]) if path else "", models)
            faults[pointer] = {"pointer": pointer, "code": code, "message": message}
    return list(faults.values())


def _field(node: Any, name: str | int) -> str | None:
    fields = type(node).model_fields if isinstance(node, BaseModel) else {}
    return next((f"{name}{unit}" for unit in _UNITS if f"{name}{unit}" in fields), None)


def domain_fault(request: BaseModel, error: InputError) -> Fault:
    """The domain names its arguments as the request does, less their units and the object that they stand in."""
    path: list[str | int] = []
    node: Any = request
    if error.path and not _field(request, error.path[0]):
        holder = next((name for name, part in request if _field(part, error.path[0])), None)
        if holder:
            path, node = [holder], getattr(request, holder)
    for part in error.path:
        if isinstance(part, int) and isinstance(node, list):
            path, node = [*path, part], node[part]
        elif name := _field(node, part):
            path, node = [*path, name], getattr(node, name)
    return {"pointer": _pointer(path), "code": error.code, "message": error.message}
