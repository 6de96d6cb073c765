"""POST /v1/shear."""

import math
from typing import Annotated, ClassVar, Literal, NotRequired

from pydantic import Field

from domain.detailing.links import LINK_DIAMETERS, LinkLimits
from domain.geometry.reinforcement import Face
from domain.ultimate import shear
from domain.ultimate.web import WebOverrides
from service.schemas.answer import Check, Described, EchoedId, Remark, SectionAnswer, remarks
from service.schemas.base import KN, KNM, PER_M, WHOLE, Diameter, Force, Id, Json, Length, Part, Size, Strict
from service.schemas.code import CotTheta
from service.schemas.materials import YieldStrength
from service.schemas.section import BEAM, DEFAULT_OPTIONS, SOME, Options, SectionRequest
from service.schemas.verification import severity


class ShearLoad(Strict):
    """Design forces. A force that is left out is 0; `null` is refused."""

    id: Id | None = None
    """Echoed in the result."""
    v_kn: Force = 0.0
    """The shear along z. Its sign does not matter."""
    n_kn: Force = 0.0
    """Tension is positive."""
    my_knm: Force = 0.0
    """Its sign says which face is stretched, and so which bars give d and A_sl."""

    def build(self) -> tuple[float, float, float]:
        return self.v_kn * KN, self.n_kn * KN, self.my_knm * KNM


class LinkSteel(Part):
    angle_deg: Annotated[float, Field(ge=45, le=90)] = 90.0
    """α, from the member's axis."""
    fywk_mpa: YieldStrength | None = None
    """f_ywk. By default that of the bars."""

    @property
    def angle(self) -> float:
        return math.radians(self.angle_deg)


class DesignedLinks(LinkSteel):
    """Find the links."""

    type: Literal["design"]
    diameters_mm: Annotated[list[Annotated[float, Field(ge=4, le=40)]], Field(min_length=1, max_length=20)] = list(
        LINK_DIAMETERS
    )
    """The sizes to propose."""


class GivenLinks(LinkSteel):
    """Check these links."""

    type: Literal["given"]
    diameter_mm: Diameter
    """Ø."""
    spacing_mm: Length
    """Along the member."""
    legs: Annotated[int, Field(ge=1, le=1000), WHOLE] = 2
    """In one cross-section."""


class NoLinks(Part):
    """Check the member with no links."""

    type: Literal["none"]


class Web(Part):
    """Values that replace those taken from the section."""

    width_mm: Length | None = None
    """b_w. By default the least width between the chords. A circle needs it."""
    effective_depth_mm: Length | None = None
    """d. By default to the centroid of the bars in the stretched half."""
    lever_arm_mm: Length | None = None
    """z. By default 0.9·d."""
    tension_area_mm2: Annotated[float, Field(ge=0, le=1e9)] | None = None
    """A_sl. By default all bars in the stretched half, taken as anchored."""

    def build(self) -> WebOverrides:
        return WebOverrides(
            width=self.width_mm,
            effective_depth=self.effective_depth_mm,
            lever_arm=self.lever_arm_mm,
            tension_area=self.tension_area_mm2,
        )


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
    member: Literal["beam", "slab"] = "beam"
    """A beam needs the least links even where the concrete alone would do, 6.2.1(4)."""
    web: Web = Field(default_factory=Web)
    """Overrides for b_w, d, z and A_sl."""
    options: Options = Field(default_factory=lambda: DEFAULT_OPTIONS)
    """How much to say."""

    example: ClassVar[Json] = {
        "section": BEAM,
        "links": {"type": "given", "diameter_mm": 8, "spacing_mm": 150, "legs": 2},
        "loads": [{"id": "support", "v_kn": 220, "my_knm": 40}],
    }

    def size(self) -> Size:
        return self.sized(solves=50, writing=150 * len(self.loads), loads=len(self.loads))


class ShearResult(Described):
    """One load. A summary ends at the required links; so does a load whose stretched face has no steel."""

    id: EchoedId
    """The load's."""
    passed: bool
    """Whether V_Rd carries it: with the links given, or in a design with those required."""
    utilisation: float | None
    """V/V_Rd; `null` where V_Rd is 0. In a design it is 1 wherever links are required."""
    asw_required_mm2_per_m: float | None
    """A_sw/s by strength alone. `null` where no links would do."""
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
    """The added tension in the bars, (6.18)."""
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


def result_json(load: ShearLoad, result: shear.ShearResult | None, full: bool) -> ShearResult:
    if result is None:
        return {
            "id": load.id,
            "passed": False,
            "utilisation": None,
            "asw_required_mm2_per_m": None,
            "warnings": remarks([shear.NO_TENSION_STEEL]),
        }
    json: ShearResult = {
        "id": load.id,
        "passed": result.passed,
        "utilisation": result.utilisation,
        "asw_required_mm2_per_m": per_metre(result.required),
    }
    if full:
        json |= {
            "links_required": result.required != 0,
            "v_rd_kn": result.v_rd / KN,
            "v_rd_c_kn": result.v_rd_c / KN,
            "v_rd_s_kn": result.v_rd_s / KN,
            "v_rd_max_kn": result.v_rd_max / KN,
            "cot_theta": result.cot_theta,
            "delta_ftd_kn": result.added_tension / KN,
            "tension_face": result.web.face,
            "bw_mm": result.web.bw,
            "d_mm": result.web.d,
            "z_mm": result.web.z,
            "asl_mm2": result.web.asl,
            "rho_l": result.web.rho_l,
            "k": result.web.k,
            "sigma_cp_mpa": 0.0 - result.sigma_cp,
            "warnings": remarks(result.notes),
        }
    return json


def neediest(results: list[ShearResult]) -> int:
    """The load that governs a design: one that no links carry, or else the one that needs the most."""
    return max(
        range(len(results)),
        key=lambda i: (not results[i]["passed"], results[i]["asw_required_mm2_per_m"] or 0, severity(results[i])),
    )
