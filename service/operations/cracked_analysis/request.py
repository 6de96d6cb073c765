"""A section and its loads in service."""

from typing import Annotated, ClassVar

from pydantic import Field

from domain.code.cracks import Combination, Duration
from service.wire.base import Json, Size
from service.wire.crack_control import CrackControl
from service.wire.examples import BEAM
from service.wire.loads import ANY, Load
from service.wire.modulus import MEAN_MODULUS, Modulus
from service.wire.options import DEFAULT_OPTIONS, Options
from service.wire.section import SectionRequest


class ServiceLoad(Load):
    """Forces in service. A force that is left out is 0; `null` is refused."""

    duration: Duration | None = None
    """Sets k_t and β. Long by default."""
    combination: Combination | None = None
    """Sets the stress limits, and whether the crack width is checked. Quasi-permanent by default."""

    @property
    def case(self) -> tuple[Combination, Duration]:
        return self.combination or "quasi_permanent", self.duration or "long"


class CrackedAnalysisRequest(SectionRequest):
    """A section in service."""

    modulus: Modulus = Field(default_factory=lambda: MEAN_MODULUS)
    """E_c. E_cm by default."""
    loads: Annotated[list[ServiceLoad], ANY] = []
    """Without them the answer holds the cracked section alone."""
    crack_control: CrackControl = Field(default_factory=CrackControl)
    """The limit on crack widths."""
    options: Options = Field(default_factory=lambda: DEFAULT_OPTIONS)
    """How to analyse, and how much to say."""

    example: ClassVar[Json] = {
        "section": BEAM,
        "modulus": {"type": "effective", "creep_coefficient": 2},
        "crack_control": {"exposure": "XC3"},
        "loads": [{"id": "permanent", "my_knm": 100}, {"id": "all", "my_knm": 130, "combination": "characteristic"}],
    }

    def size(self) -> Size:
        count, full = len(self.loads), self.options.detail == "full"
        listings = 1 + self.options.bar_listings(count)
        # A load that pulls may stretch every face, and each is then worked out, in pure tension too.
        turns = count + 4 * sum(load.n_kn > 0 for load in self.loads)
        writing = self.section.face_work() + 350 * turns + count * (650 if full else 0)
        return self.sized(solves=25 * turns, writing=writing, loads=count, listings=listings)
