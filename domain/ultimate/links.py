"""Shear reinforcement."""

import math
from dataclasses import KW_ONLY, dataclass, replace

from domain.code.materials import yield_strength
from domain.errors import InputError
from domain.geometry.placement import LEAST_DIAMETER
from domain.geometry.reinforcement import GREATEST_DIAMETER, bar_area
from domain.geometry.shapes import LEAST_DIMENSION, require_millimetres
from domain.guards import FINITE, MOST_BARS, Range, list_of, require_count, require_within
from domain.materials.steel import STEEL_RANGES
from domain.section import Section

UPRIGHT = math.pi / 2
PROPOSED_DIAMETER: Range = (4, 40)


@dataclass(frozen=True, slots=True)
class Links:
    """Links of one size at one spacing. `legs` run along z."""

    diameter: float
    spacing: float
    legs: int = 2
    _: KW_ONLY
    legs_y: int = 2
    """Those that run along y."""
    angle: float = UPRIGHT
    """α, in radians from the member's axis."""
    fywk: float | None = None
    """By default that of the bars."""

    def __post_init__(self) -> None:
        require_millimetres(self.diameter, LEAST_DIAMETER, "links", "diameter", greatest=GREATEST_DIAMETER)
        require_millimetres(self.spacing, LEAST_DIMENSION, "links", "spacing")
        for name in ("legs", "legs_y"):
            require_count(getattr(self, name), (1, MOST_BARS), "links", name)
        _require_steel(self)
        if self.clear_distance < 0:
            least = math.ceil(self.diameter / math.sin(self.angle))
            message = f"The links overlap. Space them at well over {least} mm."
            raise InputError("does_not_fit", message, "links", "spacing")

    @property
    def area_per_length(self) -> float:
        """A_sw/s."""
        return self.legs * bar_area(self.diameter) / self.spacing

    def turned(self) -> "Links":
        """As shear along y sees them. However a link leans, its legs along y stand square to the member."""
        return replace(self, legs=self.legs_y, legs_y=self.legs, angle=UPRIGHT)

    @property
    def clear_distance(self) -> float:
        """From one link to the next."""
        return self.spacing * math.sin(self.angle) - self.diameter


@dataclass(frozen=True, slots=True, kw_only=True)
class LinkDesign:
    """Links that are to be found."""

    diameters: tuple[float, ...] = (8.0, 10.0, 12.0, 14.0, 16.0)
    """The sizes to propose."""
    angle: float = UPRIGHT
    fywk: float | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "diameters", list_of(self.diameters, "links", "diameters"))
        if not self.diameters:
            raise InputError("out_of_range", "Give at least one size in diameters.", "links", "diameters")
        for i, diameter in enumerate(self.diameters):
            require_within(diameter, PROPOSED_DIAMETER, "links", "diameters", i)
        _require_steel(self)


def link_strength(section: Section, links: Links | LinkDesign | None) -> float:
    """f_ywk."""
    return yield_strength(section.code, links.fywk) if links and links.fywk else section.steel.fyk


def _require_steel(links: Links | LinkDesign) -> None:
    require_within(links.fywk, STEEL_RANGES["fyk"], "links", "fywk", optional=True)
    require_within(links.angle, FINITE, "links", "angle")
    if not UPRIGHT / 2 <= links.angle <= UPRIGHT:  # 9.2.2(1)
        message = "Links stand at 45° to 90° from the member's axis. Give the angle in radians, from π/4 to π/2."
        raise InputError("out_of_range", message, "links", "angle")


def inside_links(section: Section, diameter: float) -> Section:
    """The section with its bars placed inside links of that size, or inside its own if those are thicker."""
    if diameter <= section.link_diameter:
        return section
    try:
        return section.with_bars(section.reinforcement, link_diameter=diameter)
    except InputError as error:
        raise InputError(error.code, f"Inside links of {diameter:g} mm: {error.message}", *error.path) from None
