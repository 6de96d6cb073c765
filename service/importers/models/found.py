"""What the readers find, and their two ways of saying no."""

import unicodedata
from dataclasses import dataclass, field

from service.wire.base import Json


class ModelError(ValueError):
    """A file that can't be read without a guess. The message gives the cause and the cure."""


class SkipError(ValueError):
    """One element can't be taken. The message says why."""


@dataclass(slots=True)
class Element:
    """A beam or a column. It has either a shape or a reason for which it was skipped."""

    id: str
    kind: str
    name: str
    labels: list[str] = field(default_factory=list)
    storey: str = ""
    materials: list[str] = field(default_factory=list)
    concrete: Json | None = None
    shape: Json | None = None
    skipped: str = ""
    cautions: list[str] = field(default_factory=list)
    """What the one who checks it must know. They go into its title too."""
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True, slots=True)
class Model:
    title: str
    elements: list[Element]
    notes: list[str]


def plain(text: object, most: int = 80) -> str:
    """Users' text on one short line, without the characters that steer a terminal."""
    line = " ".join(str(text or "").split())
    line = "".join("�" if unicodedata.category(char) in ("Cc", "Cf", "Cs", "Cn") else char for char in line)
    return line if len(line) <= most else line[: most - 1] + "…"
