"""Warnings in an answer, and the base of all its parts."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NotRequired

from pydantic import ConfigDict, with_config
from typing_extensions import TypedDict

from domain import errors

EchoedId = str | int | None


@with_config(ConfigDict(use_attribute_docstrings=True))
class Described(TypedDict):
    """Its subclasses take the descriptions of their fields from their docstrings."""


class Remark(Described):
    """A warning."""

    code: str
    """Stable, for programs."""
    message: str
    """For people."""
    clause: NotRequired[str]
    """Of EN 1992-1-1, where one applies."""


@lru_cache(maxsize=1024)
def remark(note: errors.Note) -> Remark:
    """Most notes are constants, so many results share one object."""
    result: Remark = {"code": note.code, "message": note.message}
    if note.clause:
        result["clause"] = note.clause
    return result


def remarks(notes: Iterable[errors.Note]) -> list[Remark]:
    return [remark(note) for note in notes]
