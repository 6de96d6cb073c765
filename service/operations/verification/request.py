"""A section and the loads that it should carry."""

from typing import Annotated, ClassVar

from pydantic import Field

from domain.detailing.members import Member
from service.wire.base import Json, Size
from service.wire.examples import BEAM
from service.wire.loads import SOME, Load
from service.wire.options import DEFAULT_OPTIONS, Options
from service.wire.section import SectionRequest


class VerificationRequest(SectionRequest):
    """A section and the loads that it should carry."""

    loads: Annotated[list[Load], SOME]
    """Design forces, second-order effects included."""
    member: Member | None = None
    """Whose detailing rules apply. By default it is judged from the shape, the bars and the loads."""
    options: Options = Field(default_factory=lambda: DEFAULT_OPTIONS)
    """How to check, and how much to say."""

    example: ClassVar[Json] = {"section": BEAM, "loads": [{"id": "midspan", "n_kn": 0, "my_knm": 183}]}

    def size(self) -> Size:
        count, full = len(self.loads), self.options.detail == "full"
        listings = self.options.bar_listings(count)
        return self.sized(
            solves=count * (4 if full else 1), writing=count * (150 if full else 5), loads=count, listings=listings
        )
