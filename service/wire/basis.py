"""What an answer rests on: the version, the parameters and the design values."""

from typing import Literal, NotRequired

import domain
from domain.code.parameters import Situation
from domain.materials.concrete import ConcreteLaw
from domain.materials.limits import rho_bal, xi_lim
from domain.materials.steel import Ductility, SteelLaw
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


def basis(code: Code, concrete: domain.Concrete, steel: domain.Steel, parameters: tuple[str, ...] = ()) -> Basis:
    result = bare_basis(code, parameters)
    result["concrete"] = {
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
    result["steel"] = {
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
        result["steel"]["eps_ud_permille"] = permille(steel.eps_ud)
    result["xi_lim"], result["rho_bal"] = xi_lim(concrete, steel), rho_bal(concrete, steel)
    return result
