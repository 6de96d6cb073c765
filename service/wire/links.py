"""Links, and the measures of a web, in a request."""

import math
from typing import Annotated, Literal

from pydantic import Field

from domain.ultimate.links import Links
from domain.ultimate.web import WebOverrides
from service.wire.base import WHOLE, Diameter, Length, Part
from service.wire.materials import YieldStrength


class LinkSteel(Part):
    angle_deg: Annotated[float, Field(ge=45, le=90)] = 90.0
    """α, from the member's axis."""
    fywk_mpa: YieldStrength | None = None
    """f_ywk. By default that of the bars."""

    @property
    def angle(self) -> float:
        return math.radians(self.angle_deg)


class GivenLinks(LinkSteel):
    """Check these links."""

    type: Literal["given"]
    diameter_mm: Diameter
    """Ø."""
    spacing_mm: Length
    """Along the member."""
    legs: Annotated[int, Field(ge=1, le=1000), WHOLE] = 2
    """In one cross-section, over all its webs."""

    def build(self) -> Links:
        return Links(self.diameter_mm, self.spacing_mm, self.legs, angle=self.angle, fywk=self.fywk_mpa)


class NoLinks(Part):
    """Check the member with no links."""

    type: Literal["none"]

    def build(self) -> None:
        return None


class Web(Part):
    """Values that replace those taken from the section."""

    width_mm: Length | None = None
    """b_w. By default the least width between the chords. A circle needs it."""
    effective_depth_mm: Length | None = None
    """d. By default to the centroid of the tension chord."""
    lever_arm_mm: Length | None = None
    """z. By default 0.9·d, or less under axial force."""
    tension_area_mm2: Annotated[float, Field(ge=0, le=1e9)] | None = None
    """A_sl. By default the bars of the tension chord, taken as anchored."""

    def build(self) -> WebOverrides:
        return WebOverrides(
            width=self.width_mm,
            effective_depth=self.effective_depth_mm,
            lever_arm=self.lever_arm_mm,
            tension_area=self.tension_area_mm2,
        )
