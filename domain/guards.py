"""Refusals of arguments that mean nothing. Each takes last the path to the argument, and its message names it."""

import math
import reprlib
from collections.abc import Collection, Iterable
from numbers import Integral
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from domain.errors import InputError, Path

Range = tuple[float, float]
"""The least and the greatest value, both allowed."""
FINITE: Range = (-1e300, 1e300)
POSITIVE: Range = (1e-300, 1e300)
MOST_BARS = 100_000

T = TypeVar("T")


def _refusal(code: str, value: object, cure: str, path: Path) -> InputError:
    name = next(part for part in reversed(path) if isinstance(part, str))
    return InputError(code, f"{name} can't be {reprlib.repr(value)}. {cure}", *path)


def require_one_of(value: object, words: Collection[str], *path: str | int, optional: bool = False) -> None:
    if not (value in words if isinstance(value, str) else optional and value is None):
        raise _refusal("unknown_value", value, f"Give one of: {', '.join(words)}.", path)


def list_of(values: Iterable[T], *path: str | int) -> tuple[T, ...]:
    """A copy. A bare string is refused, since it would be read letter by letter."""
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise _refusal("wrong_type", values, "Give a list, even of one.", path)
    return tuple(values)


def require_within(value: Any, allowed: Range, *path: str | int, optional: bool = False) -> None:
    least, greatest = allowed
    try:
        if (optional and value is None) or (least <= value <= greatest and type(value) is not bool):
            return
        code = "wrong_type" if type(value) is bool else "out_of_range" if math.isfinite(value) else "not_finite"
    except TypeError:
        code = "wrong_type"
    cure = f"Give at least {least:g}." if greatest == math.inf else f"Give a number from {least:g} to {greatest:g}."
    cure = {FINITE: "Give a finite number.", POSITIVE: "Give a number above 0."}.get(allowed, cure)
    raise _refusal(code, value, cure, path)


def require_count(value: object, allowed: Range, *path: str | int) -> None:
    if type(value) is not int and (type(value) is bool or not isinstance(value, Integral)):
        raise _refusal("wrong_type", value, "Give a whole number, as an int.", path)
    require_within(value, allowed, *path)


def require_flag(value: object, *path: str | int) -> None:
    """Text such as "false" would count as true."""
    if value not in (False, True):
        raise _refusal("wrong_type", value, "Give True or False.", path)


def require_kind(value: object, kinds: tuple[type, ...], *path: str | int, optional: bool = False) -> None:
    if not isinstance(value, kinds) and not (optional and value is None):
        raise _refusal("wrong_type", value, f"Give a {' or a '.join(kind.__name__ for kind in kinds)}.", path)


def require_loads(loads: Collection[object]) -> None:
    """With none, every check would pass."""
    if not len(loads):
        raise InputError("out_of_range", "Give at least one load.", "loads")


def table_of(loads: ArrayLike) -> NDArray[np.float64]:
    try:
        return np.array(loads, np.float64, order="C")
    except (TypeError, ValueError):
        raise InputError("wrong_type", "Give the loads as rows of numbers, all of one length.", "loads") from None
