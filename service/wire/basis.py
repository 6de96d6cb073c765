"""What an answer rests on: the version, the parameters and the design values."""

from functools import lru_cache
from typing import Literal, NotRequired

import domain
from domain.code.parameters import Situation
from domain.materials.concrete import ConcreteLaw
from domain.materials.limits import rho_bal, xi_lim
from domain.materials.prestressing import PrestressingLaw
from domain.materials.steel import Ductility, SteelLaw
from domain.serviceability.tendons import bond_ratio
from service import VERSION
from service.wire.annex import AnnexUsed
from service.wire.base import PERMILLE
from service.wire.code import MATERIALS, Code
from service.wire.remarks import Described, Remark


class ConcreteValues(Described):
    """Table 3.1 and 3.1.7, as used. Strains are magnitudes."""

    law: ConcreteLaw
    """The design law."""
    fck_mpa: float
    """f_ck."""
    fcd_mpa: float
    """α_cc·f_ck/γ_c."""
    fcm_mpa: float
    """f_cm."""
    fctm_mpa: float
    """f_ctm."""
    ecm_mpa: float
    """E_cm."""
    eps_c1_permille: float
    """ε_c1."""
    eps_cu1_permille: float
    """ε_cu1."""
    eps_c2_permille: float
    """ε_c2."""
    eps_cu2_permille: float
    """ε_cu2."""
    n: float
    """The parabola's exponent."""
    eps_c3_permille: float
    """ε_c3."""
    eps_cu3_permille: float
    """ε_cu3."""
    block_lambda: float
    """λ."""
    block_eta: float
    """η."""


class SteelValues(Described):
    """3.2.7 and Annex C, as used."""

    law: SteelLaw
    """The design law."""
    ductility: Ductility
    """The class."""
    fyk_mpa: float
    """f_yk."""
    fyd_mpa: float
    """f_yk/γ_s."""
    es_mpa: float
    """E_s."""
    k: float
    """(f_t/f_y)_k."""
    eps_yd_permille: float
    """f_yd/E_s."""
    eps_uk_permille: float
    """ε_uk."""
    eps_ud_permille: NotRequired[float]
    """ε_ud. The law with no limit has none."""


class PrestressingValues(Described):
    """3.3.6, as used."""

    law: PrestressingLaw
    """The design law."""
    fpk_mpa: float
    """f_pk."""
    fp01k_mpa: float
    """f_p0.1k."""
    fpd_mpa: float
    """f_p0.1k/γ_s."""
    ep_mpa: float
    """E_p."""
    eps_uk_permille: float
    """ε_uk."""
    eps_ud_permille: NotRequired[float]
    """ε_ud. The law with no limit has none."""
    bond_ratio: float
    """ξ of Table 6.2."""


class OwnSteel(SteelValues):
    """That of one item."""

    source: int
    """The item's index in `section.reinforcement`."""


class Basis(Described):
    """What an answer rests on."""

    service_version: str
    """Of rc-sections."""
    edition: Literal["2004"]
    """Of EN 1992-1-1."""
    situation: Situation
    """The design situation."""
    parameters: dict[str, float]
    """The national parameters that the operation uses, by their names in `code`."""
    annex: NotRequired[AnnexUsed]
    """With `code.annex`: each national rule that was used, and where it came from."""
    concrete: NotRequired[ConcreteValues]
    """Where the request has materials."""
    steel: NotRequired[SteelValues]
    """Where the request has materials."""
    prestressing_steel: NotRequired[PrestressingValues]
    """Where the section has tendons."""
    parts: NotRequired[list[ConcreteValues]]
    """The concrete of each of `section.parts`."""
    own_steels: NotRequired[list[OwnSteel]]
    """Where items of reinforcement have their own."""
    xi_lim: NotRequired[float]
    """x/d at which the steel yields as the concrete crushes."""
    rho_bal: NotRequired[float]
    """A_s/(b·d) of a singly reinforced rectangle that fails at ξ_lim in pure bending."""
    assumptions: NotRequired[list[Remark]]
    """Where the request has a section: what was taken for granted, and is not on the safe side."""


def permille(strain: float) -> float:
    return round(strain / PERMILLE * 1e10) / 1e10


def bare_basis(code: Code, parameters: tuple[str, ...] = ()) -> Basis:
    values = code.values(MATERIALS + parameters)
    return {"service_version": VERSION, "edition": code.edition, "situation": code.situation, "parameters": values}


@lru_cache(maxsize=256)
def _concrete_values(concrete: domain.Concrete) -> ConcreteValues:
    """Answers share it, so it must not be changed. The same holds for the steel's."""
    return {
        "law": concrete.law,
        "fck_mpa": concrete.fck,
        "fcd_mpa": concrete.fcd,
        "fcm_mpa": concrete.fcm,
        "fctm_mpa": concrete.fctm,
        "ecm_mpa": concrete.ecm,
        "eps_c1_permille": permille(concrete.eps_c1),
        "eps_cu1_permille": permille(concrete.eps_cu1),
        "eps_c2_permille": permille(concrete.eps_c2),
        "eps_cu2_permille": permille(concrete.eps_cu2),
        "n": concrete.n,
        "eps_c3_permille": permille(concrete.eps_c3),
        "eps_cu3_permille": permille(concrete.eps_cu3),
        "block_lambda": concrete.block_lambda,
        "block_eta": concrete.block_eta,
    }


@lru_cache(maxsize=256)
def _steel_values(steel: domain.Steel) -> SteelValues:
    values: SteelValues = {
        "law": steel.law,
        "ductility": steel.ductility,
        "fyk_mpa": steel.fyk,
        "fyd_mpa": steel.fyd,
        "es_mpa": steel.es,
        "k": steel.k,
        "eps_yd_permille": permille(steel.eps_yd),
        "eps_uk_permille": permille(steel.eps_uk),
    }
    if steel.law != "horizontal_unlimited":
        values["eps_ud_permille"] = permille(steel.eps_ud)
    return values


def _prestressing_values(steel: domain.PrestressingSteel, xi: float) -> PrestressingValues:
    values: PrestressingValues = {
        "law": steel.law,
        "fpk_mpa": steel.fpk,
        "fp01k_mpa": steel.fp01k,
        "fpd_mpa": steel.fpd,
        "ep_mpa": steel.ep,
        "eps_uk_permille": permille(steel.eps_uk),
        "bond_ratio": xi,
    }
    if steel.law == "inclined":
        values["eps_ud_permille"] = permille(steel.eps_ud)
    return values


def basis(code: Code, concrete: domain.Concrete, steel: domain.Steel, parameters: tuple[str, ...] = ()) -> Basis:
    result = bare_basis(code, parameters)
    result["concrete"], result["steel"] = _concrete_values(concrete), _steel_values(steel)
    result["xi_lim"], result["rho_bal"] = xi_lim(concrete, steel), rho_bal(concrete, steel)
    return result


def section_basis(code: Code, section: domain.Section, parameters: tuple[str, ...]) -> Basis:
    if section.has_tendons and "k3_stress" in parameters:
        parameters += ("k5_stress",)
    if section.is_prestressed and code.annex == "recommended" and "alpha_cw" not in code.model_fields_set:
        parameters = tuple(name for name in parameters if name != "alpha_cw")
    result = basis(code, section.concrete, section.steel, parameters)
    if section.has_tendons and section.prestressing_steel:
        result["prestressing_steel"] = _prestressing_values(section.prestressing_steel, bond_ratio(section))
    if section.parts:
        result["parts"] = [_concrete_values(part.concrete) for part in section.parts]
    if own := [(i, item.steel) for i, item in enumerate(section.reinforcement) if item.steel]:
        result["own_steels"] = [{"source": i, **_steel_values(steel)} for i, steel in own]
    return result
