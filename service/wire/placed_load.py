"""A load that knows where along its member it acts."""

from typing import Annotated

from pydantic import Field

from domain.member.stations import Place
from service.wire.member import MemberLoad


class PlacedLoad(MemberLoad):
    """A load of a whole check, and its place along the member."""

    case: Annotated[str, Field(max_length=200)] | None = None
    """Loads that share it are one combination along the member, and give each other their end and peak moments."""
    station_mm: Annotated[float, Field(ge=-1e9, le=1e9)] | None = None
    """Along the member. A case's first and last are its ends; so are the two loads of a case that has none."""
    envelope: bool = False
    """Whether it is a corner of an envelope, so that it does not act together with the other loads of its case."""

    def place(self) -> Place:
        return Place(self.case, self.station_mm, self.envelope)
