"""The request."""

from typing import Annotated, ClassVar

from pydantic import Field

import domain
from domain.detailing.column_links import ColumnZone
from domain.detailing.members import Member
from service.wire.base import Json, Size
from service.wire.code import CotTheta
from service.wire.crack_control import CrackLimits
from service.wire.creep import Creep
from service.wire.durability import Durability
from service.wire.links import NoLinks, Web
from service.wire.loads import SOME
from service.wire.member import HorizontalBars, MemberLinks, MemberLoad, Slenderness, Span, Torsion
from service.wire.options import DEFAULT_OPTIONS, Options
from service.wire.section import SectionRequest

_IN_SERVICE = ("characteristic", "frequent", "quasi_permanent")


class CheckRequest(SectionRequest):
    """A member's section, its cage, its exposure and all its loads."""

    member: Member
    """Whose rules apply. It is never guessed."""
    links: Annotated[MemberLinks | NoLinks, Field(discriminator="type")] = Field(
        default_factory=lambda: NoLinks(type="none")
    )
    """None by default."""
    loads: Annotated[list[MemberLoad], SOME]
    """Ultimate and in service, in any order."""
    durability: Durability | None = None
    """For the cover and the limit on cracks."""
    creep: Creep | None = None
    """For the modulus in service, and for a slender member."""
    slenderness: Slenderness | None = None
    """With it the loads are first-order; without it they are taken as final."""
    span: Span | None = None
    """Of a beam or a slab."""
    crack_control: CrackLimits = Field(default_factory=CrackLimits)
    """The limit on cracks, and the values that crack control takes."""
    cot_theta: CotTheta | None = None
    """By default the best for each load, within the code's range."""
    web: Web = Field(default_factory=Web)
    """Overrides for b_w, d, z and A_sl along z."""
    torsion: Torsion = Field(default_factory=Torsion)
    """An override for t_ef."""
    horizontal_bars: HorizontalBars | None = None
    """Of a wall, for 9.6.3."""
    column_zone: ColumnZone | None = None
    """Where along a column the section lies: `end` is near a beam or slab, 9.5.3(4). By default the middle."""
    options: Options = Field(default_factory=lambda: DEFAULT_OPTIONS)
    """How to check, and how much to say."""

    example: ClassVar[Json] = {
        "member": "beam",
        "section": {
            "shape": {"type": "rectangle", "width_mm": 300, "height_mm": 600},
            "concrete": {"grade": "C30/37"},
            "steel": {"grade": "B500B"},
            "cover_mm": 35,
            "reinforcement": [
                {"type": "row", "face": "bottom", "count": 4, "diameter_mm": 20},
                {"type": "row", "face": "top", "count": 2, "diameter_mm": 16},
                {"type": "side", "count": 1, "diameter_mm": 12},
            ],
        },
        "links": {"type": "given", "diameter_mm": 10, "spacing_mm": 150},
        "durability": {"exposure": ["XC3"]},
        "creep": {"relative_humidity_percent": 50, "age_at_loading_days": 28},
        "span": {"length_mm": 7000, "system": "simply_supported"},
        "loads": [
            {"id": "ULS", "my_knm": 180, "vz_kn": 120, "t_knm": 12},
            {"id": "all", "combination": "characteristic", "my_knm": 130},
            {"id": "permanent", "combination": "quasi_permanent", "my_knm": 100},
        ],
    }

    def size(self) -> Size:
        count, full = len(self.loads), self.options.detail == "full"
        in_service = sum(load.combination in _IN_SERVICE for load in self.loads)
        ultimate = count - in_service
        return self.sized(
            solves=300 + ultimate * (20 if self.slenderness else 8) + 30 * in_service,
            writing=2500 + ultimate * (300 if full else 10) + in_service * (1200 if full else 400),
            loads=count,
            listings=in_service if full and self.options.bar_states else 0,
        )

    def member_data(self) -> domain.MemberData:
        return domain.MemberData(
            kind=self.member,
            links=self.links.build(),
            durability=self.durability.build() if self.durability else None,
            creep=self.creep.build() if self.creep else None,
            slenderness=self.slenderness.build() if self.slenderness else None,
            span=self.span.build() if self.span else None,
            crack_control=self.crack_control.build(),
            cot_theta=self.cot_theta,
            web=self.web.build(),
            wall_thickness=self.torsion.wall_thickness_mm,
            horizontal_bars=self.horizontal_bars.build() if self.horizontal_bars else None,
            column_zone=self.column_zone,
            minimum_eccentricity=self.options.minimum_eccentricity,
            assume_cracked=self.options.assume_cracked,
        )

    def member_loads(self) -> list[domain.MemberLoad]:
        says_no_links = "link_diameter_mm" in self.section.model_fields_set and self.section.link_diameter_mm == 0
        if self.links.type == "given" and says_no_links:
            message = f"The links are {self.links.diameter_mm:g} mm thick. Give the same here, or leave it out."
            raise domain.InputError("conflicting_fields", message, "section", "link_diameter")
        return [load.build() for load in self.loads]
