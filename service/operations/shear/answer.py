"""Links checked or designed, and the chord."""

import math
from typing import Literal, NotRequired

import domain
from domain.detailing.links import LinkLimits
from domain.geometry.reinforcement import Face
from domain.member import shear_results
from domain.ultimate.links import Links
from service.operations.shear.request import ShearLoad
from service.wire.answer import SectionAnswer
from service.wire.base import KN, KNM, PER_M
from service.wire.checks import Check
from service.wire.remarks import Described, EchoedId, Remark, remarks


class PlainShear(Described):
    """By the bare formulas: z = 0.9·d, the bottom face where there is no moment, and links however far apart."""

    tension_face: Face
    """The face whose bars were taken."""
    z_mm: float
    """z."""
    v_rd_kn: float
    """V_Rd."""
    utilisation: float | None
    """V/V_Rd."""
    asw_required_mm2_per_m: float | None
    """A_sw/s."""


class ShearResult(Described):
    """One load. A summary ends at the chord's utilisation; so does a load whose stretched face has no steel."""

    id: EchoedId
    """The load's."""
    passed: bool
    """Whether V_Rd carries it: with the links given, or in a design with those required."""
    utilisation: float | None
    """V/V_Rd; `null` where V_Rd is 0. In a design it is 1 wherever links are required."""
    asw_required_mm2_per_m: float | None
    """A_sw/s by strength alone. `null` where no links would do."""
    chord_passed: bool
    """Whether the bars carry N and the moment with the tension that shear adds, 6.2.3(7)."""
    chord_utilisation: float | None
    """That of the section under N and `chord_my_knm`."""
    chord_my_knm: NotRequired[float]
    """My grown by V·a_l, up to `my_max_knm`."""
    a_l_mm: NotRequired[float]
    """The shift of 9.2.1.3(2), at the steepest strut with which the links carry V; d without links and in a slab."""
    links_required: NotRequired[bool]
    """Whether the concrete alone falls short."""
    v_rd_kn: NotRequired[float]
    """The greater of V_Rd,c and the lesser of V_Rd,s and V_Rd,max."""
    v_rd_c_kn: NotRequired[float]
    """(6.2), never below 0."""
    v_rd_s_kn: NotRequired[float]
    """(6.13)."""
    v_rd_max_kn: NotRequired[float]
    """(6.14)."""
    cot_theta: NotRequired[float]
    """As used."""
    delta_ftd_kn: NotRequired[float]
    """The added tension in the bars at that cot θ, (6.18)."""
    tension_face: NotRequired[Face]
    """The face whose bars were taken."""
    bw_mm: NotRequired[float]
    """b_w."""
    d_mm: NotRequired[float]
    """d."""
    z_mm: NotRequired[float]
    """z."""
    asl_mm2: NotRequired[float]
    """A_sl."""
    rho_l: NotRequired[float]
    """A_sl/(b_w·d), at most 0.02."""
    k: NotRequired[float]
    """The size factor."""
    sigma_cp_mpa: NotRequired[float]
    """N/A_c. Tension is positive here, as everywhere, though the clause has it negative."""
    plain: NotRequired[PlainShear]
    """Where a stricter reading changes the figure. The warnings say which, and why."""
    warnings: NotRequired[list[Remark]]
    """On this load."""


class ShearLimits(Described):
    """9.2.2, the strictest over all loads."""

    asw_min_mm2_per_m: float
    """(9.4) and (9.5N)."""
    spacing_max_mm: float
    """s_l,max, (9.6N)."""
    leg_spacing_max_mm: float
    """s_t,max, (9.8N)."""


class ProposedLinks(Described):
    """To be posted as `links` as it is."""

    type: Literal["given"]
    """Always `given`."""
    diameter_mm: float
    """Ø."""
    spacing_mm: float
    """Along the member."""
    legs: int
    """In one cross-section."""
    angle_deg: float
    """α."""
    fywk_mpa: float
    """f_ywk."""


class ShearVerdict(Described):
    passed: NotRequired[bool]
    """Whether every load passes. A design has `feasible` in its place, so that it is never read as a check."""
    feasible: NotRequired[bool]
    """In a design: whether links can carry every load."""


class ShearResponse(ShearVerdict, SectionAnswer):
    """Links checked or designed."""

    utilisation: float | None
    """That of the governing load."""
    governing_load: EchoedId
    """Its id, or its index if it has no id."""
    governing_index: int | None
    """Its index in `loads`."""
    chord_passed: bool
    """Whether the bars carry every load with the tension that shear adds. In a design, with the links required."""
    chord_utilisation: float | None
    """The greatest of any load."""
    asw_required_mm2_per_m: float | None
    """The greatest of any load."""
    fcd_mpa: float
    """With the α_cc of shear."""
    fywd_mpa: float
    """f_ywk/γ_s."""
    limits: ShearLimits | None
    """`null` where no load has a result."""
    detailing_passed: bool
    """Whether every check of `detailing` passes."""
    detailing: list[Check]
    """Of the links given, or of their absence."""
    proposals: list[ProposedLinks]
    """In a design: the lightest first."""
    results: list[ShearResult]
    """In the order of `loads`."""


def per_metre(area_per_length: float | None) -> float | None:
    return None if area_per_length is None else area_per_length / PER_M


def limits_json(limits: LinkLimits) -> ShearLimits:
    return {
        "asw_min_mm2_per_m": limits.least / PER_M,
        "spacing_max_mm": limits.greatest_spacing,
        "leg_spacing_max_mm": limits.greatest_leg_spacing,
    }


def proposal_json(links: Links, section: domain.Section) -> ProposedLinks:
    return {
        "type": "given",
        "diameter_mm": links.diameter,
        "spacing_mm": links.spacing,
        "legs": links.legs,
        "angle_deg": round(math.degrees(links.angle), 10),
        "fywk_mpa": links.fywk or section.steel.fyk,
    }


def result_json(load: ShearLoad, result: shear_results.ShearResult, full: bool) -> ShearResult:
    web, chord, plain = result.web, result.chord, result.plain
    json: ShearResult = {
        "id": load.id,
        "passed": result.passed,
        "utilisation": result.utilisation,
        "asw_required_mm2_per_m": per_metre(result.required),
        "chord_passed": chord is not None and chord.passed,
        "chord_utilisation": chord.utilisation if chord else None,
    }
    if web and chord and full:
        json |= {
            "links_required": result.required != 0,
            "v_rd_kn": web.v_rd / KN,
            "v_rd_c_kn": web.v_rd_c / KN,
            "v_rd_s_kn": web.v_rd_s / KN,
            "v_rd_max_kn": web.v_rd_max / KN,
            "cot_theta": web.cot_theta,
            "delta_ftd_kn": web.added_tension / KN,
            "tension_face": web.face,
            "bw_mm": web.bw,
            "d_mm": web.d,
            "z_mm": web.z,
            "asl_mm2": web.asl,
            "rho_l": web.rho_l,
            "k": web.k,
            "sigma_cp_mpa": 0.0 - web.sigma_cp,
            "chord_my_knm": chord.my / KNM,
            "a_l_mm": chord.a_l,
        }
    if full or not web:
        json["warnings"] = remarks(result.notes)
    if plain and full:
        json["plain"] = {
            "tension_face": plain.face,
            "z_mm": plain.z,
            "v_rd_kn": plain.v_rd / KN,
            "utilisation": plain.utilisation,
            "asw_required_mm2_per_m": per_metre(plain.required),
        }
    return json
