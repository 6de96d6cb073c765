"""A tie and its forces."""

from typing import Annotated, ClassVar

from pydantic import Field

from domain.code.cracks import Duration
from service.wire.base import KN, Id, Json, Size, Strict
from service.wire.examples import BEAM
from service.wire.loads import ANY
from service.wire.materials import TensileStrength
from service.wire.modulus import MEAN_MODULUS, Modulus
from service.wire.section import SectionRequest


class TieLoad(Strict):
    """A tensile force in service."""

    id: Id | None = None
    """Echoed in the result."""
    n_kn: Annotated[float, Field(ge=0, le=1e9)] = 0.0
    """The tension."""
    duration: Duration | None = None
    """Sets k_t of the width by 7.3.4. Long by default."""


class TieCrackingRequest(SectionRequest):
    """A member in pure tension, with a constant bond stress."""

    loads: Annotated[list[TieLoad], ANY] = []
    """Without them the answer holds N_cr and the crack spacing alone."""
    bond_stress_mpa: Annotated[float, Field(ge=0.1, le=30)] | None = None
    """τ. By default 1.8·f_ct."""
    alpha: Annotated[float, Field(ge=1, lt=2)] = 1.5
    """The mean crack spacing, in transfer lengths."""
    fct_mpa: TensileStrength | None = None
    """The concrete's tensile strength. f_ctm by default."""
    length_mm: Annotated[float, Field(ge=100, le=1e7)] = 1000.0
    """Of the tie, for the count of cracks and their total width."""
    modulus: Modulus = Field(default_factory=lambda: MEAN_MODULUS)
    """E_c. E_cm by default."""

    example: ClassVar[Json] = {
        "section": BEAM
        | {
            "shape": {"type": "rectangle", "width_mm": 250, "height_mm": 250},
            "reinforcement": [{"type": "perimeter", "count_y": 2, "count_z": 2, "diameter_mm": 20}],
        },
        "length_mm": 4000,
        "loads": [{"id": "uncracked", "n_kn": 120}, {"id": "cracked", "n_kn": 300}],
    }

    def size(self) -> Size:
        count = len(self.loads)
        return self.sized(solves=40 * count, writing=self.section.face_work() + 600 * count, loads=count)


def forces(request: TieCrackingRequest) -> list[float]:
    return [load.n_kn * KN for load in request.loads]
