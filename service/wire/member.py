"""The parts of a request that describe a member beside its section."""

from typing import Annotated, Literal

from pydantic import Field

import domain
from domain.code.deflection import System
from domain.member.whole.given import LoadCombination
from domain.ultimate.second_order import MEMBERS, SLENDERNESS_RANGES, Method
from service.wire.base import KN, KNM, WHOLE, Diameter, Force, Id, Length, Part, Strict, within
from service.wire.links import LinkSteel

MemberLength = Annotated[float, Field(gt=0, le=1e6)]
Legs = Annotated[int, Field(ge=1, le=1000), WHOLE]


class MemberLoad(Strict):
    """The forces of one combination at the section. A force that is left out is 0; `null` is refused for it."""

    id: Id | None = None
    """Echoed in the result."""
    combination: LoadCombination | None = None
    """Ultimate by default. Accidental loads take their own partial factors; the last three are loads in service."""
    n_kn: Force = 0.0
    """Tension is positive."""
    my_knm: Force = 0.0
    """Positive compresses the top."""
    mz_knm: Force = 0.0
    """Positive compresses the right, +y."""
    vy_kn: Force = 0.0
    """The shear along y. Its sign does not matter."""
    vz_kn: Force = 0.0
    """The shear along z. Its sign does not matter."""
    t_knm: Force = 0.0
    """The torsion. Its sign does not matter."""
    my_max_knm: Force | None = None
    """The member's peak My of that sign, which caps the chord's force, 6.2.3(7). 0 is none. In a column or a wall, by
    default the greater end moment."""
    mz_max_knm: Force | None = None
    """The same for Mz."""
    my_other_end_knm: Force | None = None
    """My at the other end of a column or wall. The same sign is single curvature. By default `my_knm`."""
    mz_other_end_knm: Force | None = None
    """The same for Mz."""

    def build(self) -> domain.MemberLoad:
        return domain.MemberLoad(
            self.combination or "ultimate",
            self.n_kn * KN,
            self.my_knm * KNM,
            self.mz_knm * KNM,
            self.vy_kn * KN,
            self.vz_kn * KN,
            self.t_knm * KNM,
            self.my_max_knm and self.my_max_knm * KNM,
            self.mz_max_knm and self.mz_max_knm * KNM,
            self.my_other_end_knm and self.my_other_end_knm * KNM,
            self.mz_other_end_knm and self.mz_other_end_knm * KNM,
        )


class MemberLinks(LinkSteel):
    """The links of a member. The outer one is closed, and its diameter places the bars."""

    type: Literal["given"]
    diameter_mm: Diameter
    """Ø."""
    spacing_mm: Length
    """Along the member."""
    legs: Legs = 2
    """Those that run along z, over all webs."""
    legs_y: Legs = 2
    """Those that run along y."""

    def build(self) -> domain.Links:
        return domain.Links(
            self.diameter_mm, self.spacing_mm, self.legs, legs_y=self.legs_y, angle=self.angle, fywk=self.fywk_mpa
        )


class Slenderness(Part):
    """Of an isolated member with no load between its ends. An axis with no effective length keeps its moment."""

    effective_length_y_mm: MemberLength | None = None
    """l_0 for bending about y."""
    effective_length_z_mm: MemberLength | None = None
    """l_0 for bending about z."""
    braced: bool = True
    """Whether its ends are held against sway."""
    effective_creep_ratio: Annotated[float, within(SLENDERNESS_RANGES["effective_creep_ratio"])] | None = None
    """φ_ef. By default from `creep` and the quasi-permanent loads, (5.19)."""
    length_mm: MemberLength | None = None
    """The real length, for α_h. Without it α_h is 1."""
    members: Annotated[int, within(MEMBERS), WHOLE] = 1
    """m, for α_m."""
    imperfection_mm: Annotated[float, within(SLENDERNESS_RANGES["imperfection"])] | None = None
    """e_i itself, in place of those two."""
    method: Method = "nominal_curvature"
    """5.8.8 or 5.8.7."""
    c: Annotated[float, within(SLENDERNESS_RANGES["c"])] | None = None
    """The curvature's distribution factor, 5.8.8.2(4). By default 10, and 8 under a constant moment."""

    def build(self) -> domain.Slenderness:
        return domain.Slenderness(**{name.removesuffix("_mm"): value for name, value in self})


class Span(Part):
    """For the ratio of span to depth, 7.4.2."""

    length_mm: MemberLength
    """The effective span."""
    system: System
    """Of Table 7.4N."""
    brittle_partitions: bool = False
    """Whether the member carries partitions that deflection could damage."""

    def build(self) -> domain.Span:
        return domain.Span(self.length_mm, self.system, self.brittle_partitions)


class Torsion(Part):
    """Values that replace those taken from the section."""

    wall_thickness_mm: Length | None = None
    """t_ef. By default A/u, and at least twice the corner bars' axis distance."""


class HorizontalBars(Part):
    """Those of a wall, at each of its faces. They lie at the cover, outside the vertical bars."""

    diameter_mm: Diameter
    """Ø."""
    spacing_mm: Length
    """Up the wall."""

    def build(self) -> domain.HorizontalBars:
        return domain.HorizontalBars(self.diameter_mm, self.spacing_mm)
