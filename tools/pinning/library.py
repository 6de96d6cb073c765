"""The names in `domain.__all__`: their signatures, and the values that a stored program gets from them."""

import dataclasses
import inspect
import math
import runpy
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

import domain
from tools.pinning.values import ABSENT, Difference, Json, recordable

_REQUIRED = "(required)"
_KERNEL_ARRAYS = ("rows", "keys")
_STABLE_IN_SECTION = ("gross", "bars", "steel_area", "transformed")


def _default(parameter: inspect.Parameter) -> str:
    value = parameter.default
    if value is parameter.empty:
        return "(any number)" if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD) else _REQUIRED
    if isinstance(value, domain.Code) and value == domain.Code():
        return "Code()"
    return "(a function)" if callable(value) else repr(value)


def signature(function: Any) -> Json:
    """Each parameter's place and default. The order of keyword-only ones can't matter to a caller."""
    described = {}
    for index, parameter in enumerate(inspect.signature(function).parameters.values()):
        place: str = parameter.kind.description
        if parameter.kind not in (parameter.KEYWORD_ONLY, parameter.VAR_KEYWORD):
            place += f", at {index}"
        if not (function is domain.Section and parameter.name == "halt"):
            described[parameter.name] = [place, _default(parameter)]
    return described


def _members(owner: Any) -> list[str]:
    """The public names on a class or an object, less those that Python's own types give it."""
    kind = owner if inspect.isclass(owner) else type(owner)
    if kind is domain.Section:
        return [*signature(kind), *_STABLE_IN_SECTION]
    fields = [field.name for field in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    builtin = {name for base in kind.__mro__ if base.__module__ == "builtins" for name in dir(base)}
    names = {*dir(owner), *fields} - builtin - set(_KERNEL_ARRAYS)
    return sorted(name for name in names if not name.startswith("_"))


def _snapshot(value: Any, path: str, signatures: Json) -> Any:
    """An object as JSON. The signatures of its methods are added under the path by which a caller reaches them."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, float) and not math.isfinite(value):
        return None
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, list | tuple) and not hasattr(value, "_fields"):
        return [_snapshot(item, f"{path}.item", signatures) for item in value]
    seen: Json = {}
    if hasattr(value, "_fields"):
        signatures[f"{path} as a tuple"] = {name: [f"at {at}", ""] for at, name in enumerate(value._fields)}
    for name in _members(value):
        if not hasattr(value, name):
            continue
        member = getattr(value, name)
        if not callable(member):
            seen[name] = _snapshot(member, f"{path}.{name}", signatures)
        elif type(value).__name__ not in domain.__all__:
            signatures[f"{path}.{name}"] = signature(member)
    return seen


def record(program: Path) -> tuple[Json, Json]:
    """The signatures, and the value of each of the program's `CALLS`."""
    signatures: Json = {}
    for name in domain.__all__:
        exported = getattr(domain, name)
        plain_error = inspect.isclass(exported) and not inspect.isfunction(exported.__init__)
        signatures[name] = {} if plain_error else signature(exported)
        for member in _members(exported) if inspect.isclass(exported) else []:
            attribute = getattr(exported, member, None)
            signatures[f"{name}.{member}"] = signature(attribute) if inspect.isroutine(attribute) else {}
    values = {}
    for name, call in runpy.run_path(str(program))["CALLS"].items():
        try:
            values[name] = {"value": recordable(_snapshot(call(), name, signatures))}
        except Exception as error:
            values[name] = {"raises": repr(error)}
    return signatures, values


def signature_differences(old: Json, new: Json) -> Iterator[Difference]:
    """Only a default that becomes another default can be a correction."""
    for name, known in old.items():
        if name not in new:
            yield Difference("domain", name, "a public name", ABSENT)
            continue
        for parameter, (place, default) in known.items():
            new_place, new_default = new[name].get(parameter, (ABSENT, ABSENT))
            if new_place != place:
                yield Difference("domain", f"{name}.{parameter}", place, new_place)
            elif default not in (new_default, _REQUIRED):
                correctable = new_default != _REQUIRED
                yield Difference("domain", f"{name}.{parameter}.default", default, new_default, correctable)
        for parameter, (_, default) in new[name].items():
            if parameter not in known and default == _REQUIRED:
                yield Difference("domain", f"{name}.{parameter}", ABSENT, _REQUIRED)
