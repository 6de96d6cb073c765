"""A section, its links and its shear forces."""

from typing import Annotated, ClassVar, Literal

from pydantic import Field

import domain
from domain.ultimate.links import PROPOSED_DIAMETER, LinkDesign
from domain.ultimate.shear import ShearMember
from service.wire.base import KN, KNM, Force, Id, Json, Size, Strict, within
from service.wire.code import CotTheta
from service.wire.examples import BEAM
from service.wire.links import GivenLinks, LinkSteel, NoLinks, Web
from service.wire.loads import SOME
from service.wire.options import DEFAULT_OPTIONS, Options
from service.wire.section import SectionRequest


class ShearLoad(Strict):
    """Design forces. A force that is left out is 0; `null` is refused."""

    id: Id | None = None
    """Echoed in the result."""
    v_kn: Force = 0.0
    """The shear along z. Its sign does not matter."""
    vz_kn: Force = 0.0
    """Another name for `v_kn`. Give one of the two."""
    n_kn: Force = 0.0
    """Tension is positive."""
    my_knm: Force = 0.0
    """Says which face is stretched, and with V what the bars must carry."""
    my_max_knm: Force = 0.0
    """The member's peak moment of that sign, which caps the force in the chord, 6.2.3(7). 0 is none."""

    @property
    def v(self) -> float:
        return self.v_kn or self.vz_kn


class DesignedLinks(LinkSteel):
    """Find the links."""

    type: Literal["design"]
    diameters_mm: Annotated[list[Annotated[float, within(PROPOSED_DIAMETER)]], Field(min_length=1, max_length=20)] = (
        list(LinkDesign().diameters)
    )
    """The sizes to propose."""

    def build(self) -> LinkDesign:
        return LinkDesign(diameters=tuple(self.diameters_mm), angle=self.angle, fywk=self.fywk_mpa)


class ShearRequest(SectionRequest):
    """A section with a clear web, and its shear forces."""

    loads: Annotated[list[ShearLoad], SOME]
    """Design forces."""
    links: Annotated[DesignedLinks | GivenLinks | NoLinks, Field(discriminator="type")] = Field(
        default_factory=lambda: DesignedLinks(type="design")
    )
    """By default they are designed."""
    cot_theta: CotTheta | None = None
    """By default the best within the code's range."""
    member: ShearMember = "beam"
    """A beam needs the least links even where the concrete alone would do, 6.2.1(4). A slab follows 9.3.2."""
    web: Web = Field(default_factory=Web)
    """Overrides for b_w, d, z and A_sl."""
    uncracked: bool = False
    """For a prestressed single span with no links: take (6.4) under a load that does not crack it in bending."""
    options: Options = Field(default_factory=lambda: DEFAULT_OPTIONS)
    """How the chord is verified, and how much to say."""

    example: ClassVar[Json] = {
        "section": BEAM,
        "links": {"type": "given", "diameter_mm": 8, "spacing_mm": 150, "legs": 2},
        "loads": [{"id": "support", "v_kn": 220, "my_knm": 40}],
    }

    def size(self) -> Size:
        count = len(self.loads)
        sizes = len(self.links.diameters_mm) if isinstance(self.links, DesignedLinks) else 0
        return self.sized(solves=50 + count * (4 + 4 * sizes), writing=80 * count + 1000 * sizes, loads=count)

    def load_rows(self) -> list[tuple[float, float, float, float]]:
        for i, load in enumerate(self.loads):
            if load.v_kn and load.vz_kn and load.v_kn != load.vz_kn:
                message = "v_kn and vz_kn are the same force. Give one of them."
                raise domain.InputError("conflicting_fields", message, "loads", i, "vz")
            if self.uncracked and self.links.type == "none" and "my_knm" not in load.model_fields_set:
                message = "(6.4) holds only where the moment leaves the section uncracked. Give it, even if it is 0."
                raise domain.InputError("missing_field", message, "loads", i, "my")
        return [(load.v * KN, load.n_kn * KN, load.my_knm * KNM, load.my_max_knm * KNM) for load in self.loads]
