"""The options that operations share."""

from collections.abc import Iterable
from typing import Literal

from domain import Section
from domain.errors import Note
from domain.ultimate.restraint import with_free_asked
from service.wire.base import Part

Detail = Literal["full", "summary"]


class BendingOptions(Part):
    """How the section bends."""

    bending: Literal["free", "restrained"] = "free"
    """Free lets the neutral axis turn. Restrained keeps it horizontal and takes no Mz."""

    @property
    def free_asked(self) -> bool:
        return self.bending == "free" and "bending" in self.model_fields_set

    def qualified(self, section: Section, notes: Iterable[Note]) -> Iterable[Note]:
        """Says so, where the section overrides the bending that was asked for."""
        return with_free_asked(section, notes) if self.free_asked else notes


class Options(BendingOptions):
    """One set for all operations with loads, so that a request can go to several. Each takes what applies to it."""

    minimum_eccentricity: bool = True
    """Whether e_0 of 6.1(4) caps the compression at the ultimate state."""
    detail: Detail = "full"
    """A summary gives each load's id and verdict alone, and is much quicker."""
    assume_cracked: bool = True
    """In a cracked analysis: off, a load that does not crack the section takes state I."""
    bar_states: bool = False
    """Whether each result lists the strain and stress of every bar."""

    def bar_listings(self, loads: int) -> int:
        """How often the results list all bars."""
        return loads if self.detail == "full" and self.bar_states else 0


DEFAULT_OPTIONS = Options()
