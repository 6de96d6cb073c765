"""Shear along z, 6.2: links checked or designed."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from domain.errors import TOLERANCE, Check, InputError, Note
from domain.geometry.placement import LEAST_DIAMETER
from domain.geometry.reinforcement import FACES, bar_area
from domain.geometry.shapes import LEAST_DIMENSION, require_millimetres
from domain.section import Section
from domain.ultimate import shear_clauses as clause
from domain.ultimate.web import Web, WebOverrides, check_overrides, web_of

NO_TENSION_STEEL = Note(
    "no_tension_steel", "This load stretches a face that has no steel, so there is no d and no result."
)
STRUTS_CRUSH = Note(
    "struts_crush", "No links would do: V passes V_Rd,max. Widen the web or raise the grade.", "6.2.3(3)"
)
NO_RESISTANCE = Note(
    "no_shear_resistance", "The tension leaves the concrete no shear resistance: links are needed.", "6.2.2(1)"
)
HIGH_COMPRESSION = Note(
    "high_compression",
    "N/A_c is above 0.6·f_cd, which weakens the struts. Consider α_cw below 1, by (6.11.cN).",
    "6.2.3(3)",
)


@dataclass(frozen=True, slots=True)
class Links:
    diameter: float
    spacing: float
    legs: int = 2

    @property
    def area_per_length(self) -> float:
        return self.legs * bar_area(self.diameter) / self.spacing


@dataclass(frozen=True, slots=True, kw_only=True)
class ShearResult:
    """`v_rd`, `utilisation` and `passed` are those of the links given, or else of the links required."""

    web: Web
    v: float
    sigma_cp: float
    v_rd_c: float
    cot_theta: float
    v_rd_s: float
    v_rd_max: float
    v_rd: float
    required: float | None
    """A_sw/s by strength alone; `None` where the struts crush."""
    added_tension: float
    least: float
    greatest_spacing: float
    greatest_leg_spacing: float
    notes: list[Note]

    @property
    def utilisation(self) -> float | None:
        return Check("shear", self.v, self.v_rd, "max", "N", "6.2").utilisation

    @property
    def passed(self) -> bool:
        return self.v <= self.v_rd * (1 + TOLERANCE)


@dataclass(frozen=True, slots=True)
class _Truss:
    section: Section
    fcd: float
    fywk: float
    alpha: float
    cot_range: tuple[float, float]

    def struts(self, web: Web, cot_theta: float) -> float:
        return clause.v_rd_max(
            self.section.code, self.section.concrete.fck, self.fcd, web.bw, web.z, cot_theta, self.alpha
        )

    def ties(self, web: Web, per_length: float, cot_theta: float) -> float:
        return clause.v_rd_s(per_length, web.z, self.fywk / self.section.code.gamma_s, cot_theta, self.alpha)

    def clamp(self, cot_theta: float) -> float:
        return min(max(cot_theta, self.cot_range[0]), self.cot_range[1])

    def flattest(self, web: Web, v: float) -> float:
        """The greatest cot θ at which the struts carry V: a root of (6.14)."""
        cot_alpha = 1 / math.tan(self.alpha)
        ratio = 2 * self.struts(web, 1.0) / (1 + cot_alpha) / max(v, 1e-9)
        return self.clamp((ratio + math.sqrt(max(ratio**2 + 4 * (ratio * cot_alpha - 1), 0.0))) / 2)

    def strongest(self, web: Web, per_length: float) -> float:
        """The cot θ at which links and struts are equally strong."""
        return self.clamp(math.sqrt(max(2 * self.struts(web, 1.0) / self.ties(web, per_length, 1.0) - 1, 0.0)))

    def assess(self, web: Web, v: float, n: float, links: Links | Literal["design", "none"]) -> ShearResult:
        code, fck, sigma_cp = self.section.code, self.section.concrete.fck, -n / self.section.gross.area
        v_rd_c = clause.v_rd_c(code, fck, self.fcd, web.bw, web.d, web.rho_l, sigma_cp)
        alone = min(v_rd_c, clause.v_max_without_links(code, fck, self.fcd, web.bw, web.d))
        cot_theta = self.flattest(web, v)
        required: float | None = 0.0 if v <= alone else v / self.ties(web, 1.0, cot_theta)
        if required and v > self.struts(web, cot_theta) * (1 + TOLERANCE):
            required = None
        if isinstance(links, Links):
            cot_theta = self.strongest(web, links.area_per_length)
            v_rd_s = self.ties(web, links.area_per_length, cot_theta)
        else:
            v_rd_s = v if links == "design" and v > alone else 0.0
        v_rd_max = self.struts(web, cot_theta)
        v_rd = max(alone, min(v_rd_s, v_rd_max))
        notes = [STRUTS_CRUSH] * (required is None) + [NO_RESISTANCE] * (v_rd == 0)
        return ShearResult(
            web=web,
            v=v,
            sigma_cp=sigma_cp,
            v_rd_c=v_rd_c,
            cot_theta=cot_theta,
            v_rd_s=v_rd_s,
            v_rd_max=v_rd_max,
            v_rd=v_rd,
            required=required,
            added_tension=clause.added_tension(v, cot_theta, self.alpha) if v > alone and links != "none" else 0.0,
            least=clause.least_links(code, fck, self.fywk, web.bw, self.alpha),
            greatest_spacing=clause.greatest_link_spacing(code, web.d, self.alpha),
            greatest_leg_spacing=clause.greatest_leg_spacing(code, web.d),
            notes=notes + [HIGH_COMPRESSION] * (sigma_cp > 0.6 * self.fcd),
        )


def shear_strength(section: Section) -> float:
    """f_cd with the α_cc of shear."""
    return section.code.alpha_cc_shear * section.concrete.fck / section.code.gamma_c


def check_shear(
    section: Section,
    loads: Sequence[tuple[float, float, float]],
    links: Links | Literal["design", "none"] = "design",
    *,
    fywk: float | None = None,
    link_angle: float = math.pi / 2,
    cot_theta: float | None = None,
    web: WebOverrides | None = None,
) -> Iterator[ShearResult | None]:
    """For loads of V, N and My; `None` where the stretched face has no steel. Only the sign of My matters.

    Unless `cot_theta` is fixed, a design takes the one that needs the least links, and a check the strongest.
    """
    code, given = section.code, web or WebOverrides()
    check_overrides(section, given)
    if code.cot_theta_min > code.cot_theta_max:
        raise InputError("out_of_range", "It must not be above the greatest cot θ.", "code", "cot_theta_min")
    if cot_theta is not None and not code.cot_theta_min <= cot_theta <= code.cot_theta_max:
        raise InputError(
            "out_of_range", f"Give a value from {code.cot_theta_min:g} to {code.cot_theta_max:g}.", "cot_theta"
        )
    if isinstance(links, Links):
        require_millimetres(links.diameter, LEAST_DIAMETER, "links", "diameter")
        require_millimetres(links.spacing, LEAST_DIMENSION, "links", "spacing")
    cot_range = (cot_theta, cot_theta) if cot_theta else (code.cot_theta_min, code.cot_theta_max)
    truss = _Truss(section, shear_strength(section), fywk or section.steel.fyk, link_angle, cot_range)
    sagging, hogging = (web_of(section, face, given) for face in FACES)
    for v, n, my in loads:
        chosen = hogging if my < 0 else sagging if my > 0 else sagging or hogging
        yield truss.assess(chosen, abs(v), n, links) if chosen else None
