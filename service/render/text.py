"""Text and numbers for people."""

import unicodedata
from collections.abc import Mapping
from typing import Any


def printable(value: object) -> str:
    """Users' text without the characters that XML forbids, that steer a terminal, or that reorder what follows."""
    if (text := str(value)).isprintable():
        return text
    return "".join("�" if unicodedata.category(char) in ("Cc", "Cf", "Cs", "Cn") else char for char in text)


def load_name(load_id: object, index: int) -> str:
    return f"load {index + 1}" if load_id is None else printable(load_id)


def number(value: float | None, digits: int = 1) -> str:
    """With a true minus sign, no negative zero, and a dash for no value."""
    return "–" if value is None else f"{round(value, digits) + 0.0:.{digits}f}".replace("-", "−")


def utilisation(value: float | None, passed: bool) -> str:
    """A value that fails never reads as 1.000."""
    return number(value if value is None or passed else max(value, 1.001), 3)


def title_of(check: Mapping[str, Any]) -> str:
    name: str = check["name"].replace("_", " ").capitalize()
    return f"{name}, {check['face']}" if "face" in check else name
