"""The limits on shear links: 9.2.2 in beams, 9.3.2 in slabs, and 8.2 in both."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from domain.code.detailing import least_beam_size
from domain.code.parameters import Code
from domain.code.shear import rho_w_min, s_l_max, s_t_max
from domain.detailing.bars import check_link_cover
from domain.detailing.walls import HORIZONTAL_SPACING
from domain.errors import InputError
from domain.geometry.shapes import Circle
from domain.section import Section
from domain.ultimate.lever_arm import web_height
from domain.ultimate.links import Links
from domain.ultimate.shear_clauses import cot
from domain.ultimate.web import Web
from domain.verdict import Check

LEAST_SLAB_DEPTH = 200.0
"""With shear links, 9.3.2(1)."""


def least_links(section: Section, fywk: float, bw: float, alpha: float) -> float:
    """A_sw/s from (9.4)."""
    return (
        rho_w_min(section.code, section.strongest_concrete.fck, section.strongest_concrete.fctm, fywk)
        * bw
        * math.sin(alpha)
    )


def greatest_link_spacing(section: Section, web: Web, alpha: float, strut_use: float, *, slab: bool) -> float:
    """9.2.2(6); in a slab also (9.9), which is no national rule. `strut_use` is V_Ed/V_Rd,max."""
    code, h, grades = (
        section.code,
        web_height(section, web),
        {section.weakest_concrete.fck, section.strongest_concrete.fck},
    )
    national = min(s_l_max(code, web.d, cot(alpha), h, fck, strut_use) for fck in grades)
    return min(national, 0.75 * web.d * (1 + cot(alpha))) if slab else national


def greatest_leg_spacing(code: Code, d: float, *, slab: bool) -> float:
    """9.2.2(8); in a slab, 9.3.2(5)."""
    return 1.5 * d if slab else s_t_max(code, d)


@dataclass(frozen=True, slots=True)
class LinkLimits:
    """The strictest over the faces that loads stretch."""

    least: float
    """A_sw/s of all webs, each with the same links."""
    greatest_spacing: float
    greatest_leg_spacing: float
    widths: tuple[float, ...]
    slab: bool
    wall: bool

    @classmethod
    def of(
        cls,
        section: Section,
        webs: Iterable[Web],
        fywk: float,
        alpha: float,
        strut_use: float,
        *,
        slab: bool,
        wall: bool,
    ) -> "LinkLimits":
        """In a wall, links may be its horizontal bars."""
        code, webs = section.code, list(webs)
        shallowest = min(webs, key=lambda web: web.d)
        spacing = greatest_link_spacing(section, shallowest, alpha, strut_use, slab=slab)
        bw = max(web.bw * len(web.widths) * max(web.widths) / sum(web.widths) for web in webs)
        if section.has_tendons and not isinstance(section.outline.shape, Circle):
            # (9.4) takes the real width, not the b_w,nom that ducts leave.
            bw = max(bw, *(len(web.widths) * max(web.widths) for web in webs))
        return cls(
            least_links(section, fywk, bw, alpha),
            min(spacing, HORIZONTAL_SPACING if wall else math.inf),
            greatest_leg_spacing(code, shallowest.d, slab=slab),
            max((web.widths for web in webs), key=sum),
            slab,
            wall,
        )

    def spans(self, section: Section, diameter: float) -> list[float]:
        """Between the centres of the outer legs of each web."""
        return [width - 2 * (section.cover or 0.0) - diameter for width in self.widths]


def require_room(section: Section, limits: LinkLimits, links: Links, name: str = "legs") -> None:
    """Refuses more legs than the webs can hold side by side."""
    spans = limits.spans(section, links.diameter)
    room = sum(max(math.floor(span / links.diameter + 1e-9) + 1, 0) for span in spans)
    if links.legs > room:
        message = f"The legs overlap: at most {room} of {links.diameter:g} mm fit inside the cover. Use fewer."
        raise InputError("does_not_fit", message, "links", name)


def check_least_links(limits: LinkLimits, asw_per_length: float) -> Check:
    return Check("least_links", 1e3 * asw_per_length, 1e3 * limits.least, "min", "mm2/m", "9.2.2(5)")


def check_slab_depth(section: Section) -> Check:
    return Check("slab_depth", section.outline.height, LEAST_SLAB_DEPTH, "min", "mm", "9.3.2(1)")


def check_shear_links(section: Section, limits: LinkLimits, links: Links) -> list[Check]:
    """Each web is taken to have its share of the legs."""
    webs, spans = len(limits.widths), limits.spans(section, links.diameter)
    apart = max(*spans, 0.0) / max(links.legs // webs - 1, 1)
    along, across = ("9.3.2(4)", "9.3.2(5)") if limits.slab else ("9.2.2(6)", "9.2.2(8)")
    if limits.wall and limits.greatest_spacing == HORIZONTAL_SPACING:
        along = "9.6.3(2)"
    checks = [
        check_least_links(limits, links.area_per_length),
        Check("link_spacing", links.spacing, limits.greatest_spacing, "max", "mm", along),
        Check("leg_spacing", apart, limits.greatest_leg_spacing, "max", "mm", across),
    ]
    if webs > 1:
        checks.append(Check("legs_per_web", links.legs, webs * math.ceil(links.legs / webs), "min", "1", "9.2.2"))
    if limits.slab:
        checks.append(check_slab_depth(section))
    elif not limits.wall and (least := least_beam_size(section.code, "link")):
        checks.append(Check("link_diameter", links.diameter, least, "min", "mm", "9.2.2"))
    return checks


def check_link_fit(section: Section, limits: LinkLimits, links: Links) -> list[Check]:
    """Room for the aggregate between the links and between their legs, and cover for their bond."""
    need, legs = section.spacing.clear(links.diameter), math.ceil(links.legs / len(limits.widths))
    checks = [Check("link_clear_distance", links.clear_distance, need, "min", "mm", "8.2(2)")]
    if legs > 1:
        gap = min(limits.spans(section, links.diameter)) / (legs - 1) - links.diameter
        checks.append(Check("leg_clear_distance", max(gap, 0.0), need, "min", "mm", "8.2(2)"))
    return checks + check_link_cover(section, links.diameter)
