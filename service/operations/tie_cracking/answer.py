"""The tie before and after cracking."""

from domain.serviceability.tie import Tie, TieState
from service.operations.tie_cracking.request import TieLoad
from service.wire.answer import SectionAnswer
from service.wire.base import KN
from service.wire.crack import NO_CRACK, Crack, crack_json
from service.wire.remarks import Described, EchoedId, Remark, remarks


class TieResult(Described):
    """One load."""

    id: EchoedId
    """The load's."""
    passed: bool
    """Whether the bars stay below f_yk, also where N is off their centre. No limit on the width is checked here."""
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
    crack = crack_json(state.code_crack) if state.code_crack else NO_CRACK
    return {
        "id": load.id,
        "passed": state.passed,
        "cracked": state.cracked,
        "concrete_force_kn": state.concrete_force / KN,
        "steel_force_kn": state.steel_force / KN,
        "sigma_c_mpa": state.sigma_c,
        "sigma_s_mpa": state.sigma_s,
        "mean_sigma_s_mpa": state.mean_sigma_s,
        "crack_count": state.count,
        "crack_width_mm": state.width,
        "total_crack_width_mm": state.total_width,
        "crack": crack if state.passed else None,
        "warnings": remarks(state.notes),
    }
