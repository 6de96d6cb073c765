"""POST /v1/tie-cracking."""

from typing import Annotated, ClassVar

from pydantic import Field

from domain.serviceability.crack_clauses import Duration
from domain.serviceability.tie import Tie, TieState
from service.schemas.answer import Described, EchoedId, Remark, SectionAnswer, remarks
from service.schemas.base import KN, Id, Json, Size, Strict
from service.schemas.crack import NO_CRACK, Crack, crack_json
from service.schemas.cracked_analysis import face_work
from service.schemas.materials import MEAN_MODULUS, Modulus, TensileStrength
from service.schemas.section import ANY, BEAM, SectionRequest


class TieLoad(Strict):
    """A tensile force in service."""

    id: Id | None = None
    """Echoed in the result."""
    n_kn: Annotated[float, Field(ge=0, le=1e9)] = 0.0
    """The tension."""
    duration: Duration | None = None
    """Sets k_t of the width by 7.3.4. Long by default."""


class TieCrackingRequest(SectionRequest):
    """A member in pure tension, with a constant bond stress."""

    loads: Annotated[list[TieLoad], ANY] = []
    """Without them the answer holds N_cr and the crack spacing alone."""
    bond_stress_mpa: Annotated[float, Field(ge=0.1, le=30)] | None = None
    """τ. By default 1.8·f_ct."""
    alpha: Annotated[float, Field(ge=1, lt=2)] = 1.5
    """The mean crack spacing, in transfer lengths."""
    fct_mpa: TensileStrength | None = None
    """The concrete's tensile strength. f_ctm by default."""
    length_mm: Annotated[float, Field(ge=100, le=1e7)] = 1000.0
    """Of the tie, for the count of cracks and their total width."""
    modulus: Modulus = Field(default_factory=lambda: MEAN_MODULUS)
    """E_c. E_cm by default."""

    example: ClassVar[Json] = {
        "section": BEAM
        | {
            "shape": {"type": "rectangle", "width_mm": 250, "height_mm": 250},
            "reinforcement": [{"type": "perimeter", "count_y": 2, "count_z": 2, "diameter_mm": 20}],
        },
        "length_mm": 4000,
        "loads": [{"id": "uncracked", "n_kn": 120}, {"id": "cracked", "n_kn": 300}],
    }

    def size(self) -> Size:
        count = len(self.loads)
        return self.sized(solves=40 * count, writing=face_work(self.section) + 600 * count, loads=count)


class TieResult(Described):
    """One load."""

    id: EchoedId
    """The load's."""
    passed: bool
    """Whether the bars stay below f_yk. No limit on the width is checked here."""
    cracked: bool
    """Whether N reaches N_cr."""
    concrete_force_kn: float
    """The concrete's share: everywhere before cracking, and half way between cracks after it."""
    steel_force_kn: float
    """The steel's share at the same place."""
    sigma_c_mpa: float
    """The concrete's stress there."""
    sigma_s_mpa: float
    """The steel's stress: at a crack, where there is one."""
    mean_sigma_s_mpa: float | None
    """Along the tie: σ_s − α·f_ct/(4·ρ) once cracked."""
    crack_count: float
    """The length over the mean spacing."""
    crack_width_mm: float | None
    """The mean width of one crack."""
    total_crack_width_mm: float | None
    """Of all cracks in the length."""
    crack: Crack | None
    """The characteristic width by 7.3.4 at the worst face, to compare."""
    warnings: list[Remark]
    """On this load."""


class CrackSpacing(Described):
    """Once all cracks have formed."""

    least_mm: float
    """One transfer length."""
    mean_mm: float
    """α transfer lengths."""
    greatest_mm: float
    """Two transfer lengths."""


class TieValues(Described):
    modular_ratio: float
    """E_s/E_c."""
    rho: float
    """A_s/A_c."""
    diameter_mm: float
    """Of equal bars with the same area and perimeter."""
    fct_mpa: float
    """As used."""
    bond_stress_mpa: float
    """As used."""
    ideal_area_mm2: float
    """A_c + m·A_s."""
    n_cr_kn: float
    """f_ct times the ideal area; with the `effective` modulus, that before creep."""
    transfer_length_mm: float
    """Ø·f_ct/(4·τ·ρ)."""
    crack_spacing: CrackSpacing
    """Its bounds and mean."""


class TieCrackingResponse(TieValues, SectionAnswer):
    """The tie before and after cracking."""

    passed: bool
    """Whether the bars stay below f_yk under every load."""
    results: list[TieResult]
    """In the order of `loads`."""


def forces(request: TieCrackingRequest) -> list[float]:
    return [load.n_kn * KN for load in request.loads]


def tie_json(tie: Tie) -> TieValues:
    return {
        "modular_ratio": tie.modular_ratio,
        "rho": tie.rho,
        "diameter_mm": tie.diameter,
        "fct_mpa": tie.fct,
        "bond_stress_mpa": tie.bond_stress,
        "ideal_area_mm2": tie.ideal_area,
        "n_cr_kn": tie.cracking_force / KN,
        "transfer_length_mm": tie.transfer_length,
        "crack_spacing": {
            "least_mm": tie.transfer_length,
            "mean_mm": tie.mean_spacing,
            "greatest_mm": 2 * tie.transfer_length,
        },
    }


def result_json(load: TieLoad, state: TieState) -> TieResult:
    return {
        "id": load.id,
        "passed": state.width is not None,
        "cracked": state.cracked,
        "concrete_force_kn": state.concrete_force / KN,
        "steel_force_kn": state.steel_force / KN,
        "sigma_c_mpa": state.sigma_c,
        "sigma_s_mpa": state.sigma_s,
        "mean_sigma_s_mpa": state.mean_sigma_s,
        "crack_count": state.count,
        "crack_width_mm": state.width,
        "total_crack_width_mm": state.total_width,
        "crack": crack_json(state.code_crack) if state.code_crack else None if state.width is None else NO_CRACK,
        "warnings": remarks(state.notes),
    }
