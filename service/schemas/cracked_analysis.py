"""POST /v1/cracked-analysis."""

import math
from typing import Annotated, ClassVar, NotRequired

from pydantic import Discriminator, Field, Tag

import domain
from domain.serviceability import crack_control
from domain.serviceability.crack_clauses import Duration
from domain.serviceability.crack_control import Combination, Exposure
from domain.serviceability.face_crack import WideSpacing
from domain.serviceability.service_load import ServiceResult
from service.schemas.answer import Check, Described, EchoedId, Remark, SectionAnswer, check_json, remarks
from service.schemas.base import KNM, PER_M, PERMILLE, Json, Part, Size
from service.schemas.crack import Crack, CrackSteel, crack_json, crack_steel_json
from service.schemas.cracked_section import CrackedSection
from service.schemas.materials import MEAN_MODULUS, EffectiveModulus, Modulus, TensileStrength
from service.schemas.section import ANY, BEAM, DEFAULT_OPTIONS, Load, Options, Section, SectionRequest
from service.schemas.state import BarState, bar_states
from service.schemas.verification import Verdict

WidthLimit = Annotated[float, Field(ge=0.01, le=2)]
Exposures = Annotated[
    Annotated[Exposure, Tag("one")] | Annotated[list[Exposure], Field(min_length=1, max_length=18), Tag("list")],
    Discriminator(lambda value: "list" if isinstance(value, list) else "one"),
]


def modulus_and_creep(modulus: Modulus, section: domain.Section) -> tuple[float, float]:
    """E_c before creep, and φ. Any modulus but the effective one is the caller's choice for all ages."""
    if isinstance(modulus, EffectiveModulus):
        return section.concrete.ecm, modulus.creep_coefficient
    return modulus.build(section), 0.0


def face_work(section: Section) -> int:
    """Of finding the faces, ribs and flanges of a section, once."""
    return 2000 if section.shape.type in ("rectangle", "circle") else 400 * section.shape.extent()[0]


class ServiceLoad(Load):
    """Forces in service. A force that is left out is 0; `null` is refused."""

    duration: Duration | None = None
    """Sets k_t and β. Long by default."""
    combination: Combination | None = None
    """Sets the stress limits, and whether the crack width is checked. Quasi-permanent by default."""

    @property
    def case(self) -> tuple[Combination, Duration]:
        return self.combination or "quasi_permanent", self.duration or "long"


class CrackControl(Part):
    """What cracks are held against. With neither an exposure class nor a limit, widths are given but not checked."""

    exposure: Exposures | None = None
    """One class or several. They give the least w_max of Table 7.1N, and decide whether 7.2(2) applies."""
    w_max_mm: WidthLimit | None = None
    """The limit itself. It goes before the class's. With no load of `combination`, the section does not pass."""
    combination: Combination = "quasi_permanent"
    """The loads whose crack width is checked. If it is stated with `exposure`, such a load must be there."""
    fct_eff_mpa: TensileStrength | None = None
    """The tensile strength when cracks first form. f_ctm by default."""
    sigma_s_mpa: Annotated[float, Field(ge=10, le=700)] | None = None
    """σ_s of (7.1), as from Table 7.2N for cracks by restraint. At most f_yk, which is the default."""
    wide_spacing: WideSpacing = "clause"
    """Past 5·(c + Ø/2): `clause` takes (7.14); `greater` takes (7.11) beside the bars where that is wider."""

    def build(self) -> crack_control.CrackControl:
        return crack_control.CrackControl(
            exposure=[self.exposure] if isinstance(self.exposure, str) else self.exposure or [],
            w_max=self.w_max_mm,
            combination=self.combination if "combination" in self.model_fields_set else None,
            fct_eff=self.fct_eff_mpa,
            sigma_s=self.sigma_s_mpa,
            wide_spacing=self.wide_spacing,
        )


class CrackedAnalysisRequest(SectionRequest):
    """A section in service."""

    modulus: Modulus = Field(default_factory=lambda: MEAN_MODULUS)
    """E_c. E_cm by default."""
    loads: Annotated[list[ServiceLoad], ANY] = []
    """Without them the answer holds the cracked section alone."""
    crack_control: CrackControl = Field(default_factory=CrackControl)
    """The limit on crack widths."""
    options: Options = Field(default_factory=lambda: DEFAULT_OPTIONS)
    """How to analyse, and how much to say."""

    example: ClassVar[Json] = {
        "section": BEAM,
        "modulus": {"type": "effective", "creep_coefficient": 2},
        "crack_control": {"exposure": "XC3"},
        "loads": [{"id": "permanent", "my_knm": 100}, {"id": "all", "my_knm": 130, "combination": "characteristic"}],
    }

    def size(self) -> Size:
        count, full = len(self.loads), self.options.detail == "full"
        listings = 1 + count * (full and self.options.bar_states)
        # A load that pulls may stretch every face, and each is then worked out.
        turns = count + 2 * sum(load.n_kn > 0 for load in self.loads)
        writing = face_work(self.section) + 350 * turns + count * (650 if full else 0)
        return self.sized(solves=25 * turns, writing=writing, loads=count, listings=listings)


class Uncracked(Described):
    """State I, on the transformed section."""

    cracks: bool
    """Whether this load passes the tensile strength; with the `effective` modulus, before or after creep."""
    cracking_moment_knm: float
    """At the load's N, in its moment's direction. 0 where N alone cracks the section. It is that before creep."""
    sigma_c_mpa: float
    """The least concrete stress, at most 0."""
    sigma_ct_mpa: float
    """The greatest concrete stress, at least 0."""
    sigma_s_mpa: float | None
    """The greatest bar stress."""
    curvature_per_m: float
    """Its size."""


class MeanCurvature(Described):
    """With tension stiffening, 7.4.3."""

    zeta: float
    """(7.19), with σ_sr/σ_s as the share of this load that first cracks the section."""
    curvature_per_m: float
    """Its size, (7.18)."""
    about_y_per_m: float
    """Signed like My."""
    about_z_per_m: float
    """Signed like Mz."""


class ServiceLoadResult(Described):
    """One load. A summary ends at `utilisation`. With no equilibrium, the values are `null`."""

    id: EchoedId
    """The load's."""
    passed: bool
    """Whether every check could be made, and passes."""
    utilisation: float | None
    """The greatest of its checks."""
    cracked: NotRequired[bool]
    """Whether the values are those of state II."""
    x_mm: NotRequired[float | None]
    """From the most compressed fibre to the neutral axis. Negative where the whole section is stretched."""
    neutral_axis_deg: NotRequired[float | None]
    """The direction in which compression grows, from +z toward +y."""
    sigma_c_mpa: NotRequired[float | None]
    """The least concrete stress, at most 0."""
    sigma_s_mpa: NotRequired[float | None]
    """The greatest bar stress."""
    eps_centroid_permille: NotRequired[float | None]
    """The strain at the gross centroid."""
    curvature_per_m: NotRequired[float | None]
    """Its size, with no tension stiffening."""
    uncracked: NotRequired[Uncracked]
    """State I beside it."""
    crack: NotRequired[Crack | None]
    """The crack width."""
    crack_control_steel: NotRequired[CrackSteel]
    """Where state I has a tension zone."""
    mean_curvature: NotRequired[MeanCurvature | None]
    """Between the two states."""
    checks: NotRequired[list[Check]]
    """Stresses; and with a limit on cracks, their width, the least steel and a deep web's skin steel."""
    bars: NotRequired[list[BarState]]
    """With `options.bar_states`."""
    warnings: NotRequired[list[Remark]]
    """On this load."""


class CrackingLoads(Described):
    cracking_indices: NotRequired[list[int]]
    """With `assume_cracked` off: loads that leave the same cracks as all. Each part of a split table needs them."""


class CrackedAnalysisResponse(Verdict, CrackingLoads, SectionAnswer):
    """The cracked section, and its checks under each load. It fails too if a demanded width check meets no load."""

    ec_mpa: float
    """E_c."""
    modular_ratio: float
    """E_s/E_c."""
    sagging: CrackedSection | None
    """With the top compressed. `null` with no bars."""
    hogging: CrackedSection | None
    """With the bottom compressed. `null` with no bars."""
    results: list[ServiceLoadResult]
    """In the order of `loads`."""


def cracking_json(indices: list[int] | None) -> CrackingLoads:
    return {} if indices is None else {"cracking_indices": indices}


def summary_json(load: ServiceLoad, result: ServiceResult) -> ServiceLoadResult:
    return {"id": load.id, "passed": result.passed, "utilisation": result.utilisation}


def result_json(
    load: ServiceLoad, result: ServiceResult, section: domain.Section, ec: float, with_bars: bool
) -> ServiceLoadResult:
    plane, first, ratio = result.plane, result.load.stresses.uncracked, section.steel.es / ec
    json = summary_json(load, result)
    json |= {
        "cracked": result.cracked,
        "x_mm": plane.x if plane else None,
        "neutral_axis_deg": math.degrees(math.atan2(*plane.direction[::-1])) if plane else None,
        "sigma_c_mpa": result.sigma_c,
        "sigma_s_mpa": result.sigma_s,
        "eps_centroid_permille": plane.centre / ec / PERMILLE if plane else None,
        "curvature_per_m": plane.slope / ec / PER_M if plane else None,
        "uncracked": {
            "cracks": result.cracks,
            "cracking_moment_knm": result.load.before_creep.cracking_moment / KNM,
            "sigma_c_mpa": min(first.least, 0.0),
            "sigma_ct_mpa": max(first.greatest, 0.0),
            "sigma_s_mpa": ratio * first.at_bar if section.bars else None,
            "curvature_per_m": first.slope / ec / PER_M,
        },
        "crack": crack_json(result.crack) if result.crack else None if result.wk is None else {"wk_mm": result.wk},
        "mean_curvature": None,
        "checks": [check_json(check) for check in result.checks],
        "warnings": remarks(result.notes),
    }
    if result.mean_curvature and result.zeta is not None:
        ky, kz = (value / PER_M for value in result.mean_curvature)
        json["mean_curvature"] = {
            "zeta": result.zeta,
            "curvature_per_m": math.hypot(ky, kz),
            "about_y_per_m": ky,
            "about_z_per_m": kz,
        }
    if result.crack_steel:
        json["crack_control_steel"] = crack_steel_json(result.crack_steel)
    if with_bars and plane:
        json["bars"] = bar_states(section, plane.at_bars(section) / ec, plane.at_bars(section) * ratio)
    return json
