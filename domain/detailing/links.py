"""The least links and their greatest spacings, 9.2.2, and links that meet them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from domain.errors import Check
from domain.geometry.reinforcement import bar_area
from domain.section import Section
from domain.ultimate.shear import Links, ShearResult

LINK_DIAMETERS = (8.0, 10.0, 12.0, 14.0, 16.0)
_STEP = 25.0
_LEAST_SPACING = 75.0


@dataclass(frozen=True, slots=True)
class LinkLimits:
    """The strictest over all loads. Areas are A_sw/s."""

    least: float
    greatest_spacing: float
    greatest_leg_spacing: float
    web_width: float

    @classmethod
    def of(cls, results: Sequence[ShearResult]) -> "LinkLimits":
        return cls(
            max(result.least for result in results),
            min(result.greatest_spacing for result in results),
            min(result.greatest_leg_spacing for result in results),
            max(result.web.bw for result in results),
        )

    def span(self, section: Section, diameter: float) -> float:
        """Between the outer legs."""
        return max(self.web_width - 2 * (section.cover or 0.0) - diameter, 0.0)


def check_no_links(limits: LinkLimits) -> list[Check]:
    """For a beam, which needs the least links whatever its shear, 6.2.1(4)."""
    return [Check("least_links", 0.0, 1e3 * limits.least, "min", "mm2/m", "9.2.2(5)")]


def check_links(section: Section, limits: LinkLimits, links: Links) -> list[Check]:
    legs_apart = limits.span(section, links.diameter) / max(links.legs - 1, 1)
    return [
        Check("least_links", 1e3 * links.area_per_length, 1e3 * limits.least, "min", "mm2/m", "9.2.2(5)"),
        Check("link_spacing", links.spacing, limits.greatest_spacing, "max", "mm", "9.2.2(6)"),
        Check("leg_spacing", legs_apart, limits.greatest_leg_spacing, "max", "mm", "9.2.2(8)"),
    ]


def propose_links(section: Section, limits: LinkLimits, required: float, diameters: Sequence[float]) -> list[Links]:
    """For each diameter the fewest legs, at a spacing in steps of 25 mm; the lightest first."""
    proposals, needed = [], max(required, limits.least)
    for diameter in sorted(set(diameters)):
        span = limits.span(section, diameter)
        fewest = max(math.ceil(span / limits.greatest_leg_spacing) + 1, 2)
        for legs in range(fewest, min(fewest + 4, int(span / (diameter + section.spacing.clear(diameter))) + 1) + 1):
            spacing = min(legs * bar_area(diameter) / needed, limits.greatest_spacing) // _STEP * _STEP
            if spacing >= _LEAST_SPACING:
                proposals.append(Links(diameter, spacing, legs))
                break
    return sorted(proposals, key=lambda links: links.area_per_length)
