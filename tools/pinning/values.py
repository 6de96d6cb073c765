"""Holds a recorded JSON value against today's."""

import json
import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

Json = dict[str, Any]

ABSENT = "(absent)"

_RELATIVE_TOLERANCE = 1e-6
_FLOOR = 1e-6
# What is zero but for rounding is noise of a size that goes with its unit. The library's names carry none: N and mm.
_FLOORS_BY_UNIT = {"_per_m": 1e-9, "_kn": 1e-4, "_knm": 1e-4, "_deg": 1e-4, "_mm2": 1e-3, "_mm3": 0.01, "_mm4": 1.0}
_FLOORS_BY_NAME = {
    **dict.fromkeys(("my", "mz", "concrete_my", "concrete_mz", "iyz"), 1.0),
    **dict.fromkeys(("n", "points", "vertices"), 1e-3),
    **dict.fromkeys(("curvature", "cross_curvature"), 1e-12),
}
_NAMING_FIELDS = ("pointer", "code", "name", "grade")


@dataclass(frozen=True, slots=True)
class Difference:
    """`correctable` is true of another value, and false of anything that is gone, has another type or is refused."""

    subject: str
    path: str
    old: Any
    new: Any
    correctable: bool = False

    def __str__(self) -> str:
        return f"{self.subject}  {self.path}: {_brief(self.old)} -> {_brief(self.new)}"


def _brief(value: Any) -> str:
    text = json.dumps(value, ensure_ascii=False)
    return text if len(text) <= 120 else text[:119] + "…"


def join(path: str, step: str | int) -> str:
    return f"{path}.{step}" if path else str(step)


def json_type(value: Any) -> str:
    names = {type(None): "null", bool: "boolean", int: "number", float: "number", str: "string", list: "array"}
    return names.get(type(value), "object")


def _close(old: float, new: float, path: str) -> bool:
    if isinstance(old, int) and isinstance(new, int):
        return old == new
    name = next((step for step in reversed(path.split(".")) if not step.isdigit()), "")
    floor = next((floor for unit, floor in _FLOORS_BY_UNIT.items() if name.endswith(unit)), _FLOOR)
    if name.endswith("_deg"):
        new = old + math.remainder(new - old, 360)
    elif name == "angle":
        new = old + math.remainder(new - old, math.tau)
    return math.isclose(old, new, rel_tol=_RELATIVE_TOLERANCE, abs_tol=_FLOORS_BY_NAME.get(name, floor))


def _has_name(item: Any) -> bool:
    return isinstance(item, dict) and any(isinstance(item.get(field), str) for field in _NAMING_FIELDS)


def _by_name(items: list[Json], fields: list[str]) -> Json:
    """A second item of the same name is `name#2`."""
    named: Json = {}
    seen: Counter[str] = Counter()
    for item in items:
        name = ":".join(str(item[field]) for field in fields if item.get(field) is not None)
        seen[name] += 1
        named[name if seen[name] == 1 else f"{name}#{seen[name]}"] = item
    return named


def _compare_lists(subject: str, old: list[Any], new: list[Any], path: str) -> Iterator[Difference]:
    """Warnings, faults, checks and grades are found by name, and may gain others. Any other list goes by position."""
    if (old or new) and all(_has_name(item) for item in old + new):
        fields = [field for field in (*_NAMING_FIELDS, "face", "side") if any(field in item for item in old)]
        today = _by_name(new, fields)
        for name, item in _by_name(old, fields).items():
            if name in today:
                yield from compare(subject, item, today[name], join(path, name))
            else:
                yield Difference(subject, join(path, name), item, ABSENT, correctable=True)
        return
    if len(old) != len(new):
        yield Difference(subject, join(path, "length"), len(old), len(new), correctable=True)
    for index, (item, other) in enumerate(zip(old, new, strict=False)):
        yield from compare(subject, item, other, join(path, index))


def compare(subject: str, old: Any, new: Any, path: str = "") -> Iterator[Difference]:
    """New fields are no difference. To or from null is another value: the contract says where null is allowed."""
    if json_type(old) != json_type(new):
        yield Difference(subject, path, old, new, correctable=old is None or new is None)
    elif isinstance(old, dict):
        for name, value in old.items():
            if name in new:
                yield from compare(subject, value, new[name], join(path, name))
            else:
                yield Difference(subject, join(path, name), value, ABSENT)
    elif isinstance(old, list):
        yield from _compare_lists(subject, old, new, path)
    elif old != new and not (json_type(old) == "number" and _close(old, new, path)):
        yield Difference(subject, path, old, new, correctable=True)


def recordable(value: Any) -> Any:
    """With nine digits of each number, and with only the type of what is wording or differs from run to run."""
    if isinstance(value, dict):
        unpinned = ("message", "detail", "title", "description", "service_version", "request_id")
        return {
            name: "…" if name in unpinned and isinstance(item, str) else recordable(item)
            for name, item in value.items()
        }
    if isinstance(value, list):
        return [recordable(item) for item in value]
    return float(f"{value:.9g}") if isinstance(value, float) else value
