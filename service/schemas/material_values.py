"""POST /v1/materials and GET /v1/grades."""

from collections.abc import Iterable
from typing import ClassVar

from pydantic import Field

import domain
from domain.materials.steel import Ductility
from service.schemas.answer import Answer, ConcreteValues, Described, SteelValues, permille
from service.schemas.base import Json, Request
from service.schemas.code import RECOMMENDED, Code
from service.schemas.materials import Concrete, Steel


class MaterialsRequest(Request):
    """A concrete and a steel."""

    concrete: Concrete
    """Its strength and law."""
    steel: Steel
    """Its strength and law."""
    code: Code = Field(default_factory=lambda: RECOMMENDED)
    """The design situation and the national parameters."""

    example: ClassVar[Json] = {"concrete": {"grade": "C30/37"}, "steel": {"grade": "B500B"}}

    def build(self) -> tuple[domain.Concrete, domain.Steel]:
        return self.concrete.build(self.code.built), self.steel.build(self.code.built)


class LawPoint(Described):
    """A point of a stress-strain law. Tension is positive."""

    eps_permille: float
    """The strain."""
    sigma_mpa: float
    """The stress."""


class MaterialsResponse(Answer):
    """Design values and laws."""

    concrete: ConcreteValues
    """As in `basis`."""
    steel: SteelValues
    """As in `basis`."""
    xi_lim: float
    """x/d at the end of field 3."""
    xi_rupture: float
    """x/d at the end of field 2."""
    rho_bal: float
    """A_s/(b·d) of the balanced rectangle."""
    concrete_law: list[LawPoint]
    """From 0 to −ε_cu. The block is drawn as it stands at pivot B."""
    steel_law: list[LawPoint]
    """From 0 to ε_ud, or to ε_uk with no limit. Compression mirrors it."""


class GradesRequest(Request):
    """It takes nothing."""


class ConcreteGrade(Described):
    """A strength class of Table 3.1."""

    grade: str
    """Its name."""
    fck_mpa: float
    """f_ck."""


class SteelGrade(Described):
    """A usual steel."""

    grade: str
    """Its name."""
    fyk_mpa: float
    """f_yk."""
    ductility: Ductility
    """Its class."""
    es_mpa: float
    """E_s."""


class GradesResponse(Answer):
    """The known grades."""

    concrete: list[ConcreteGrade]
    """All of Table 3.1."""
    steel: list[SteelGrade]
    """Any other strength from B400 to B600 is accepted too."""


def law_json(strains: Iterable[float], stresses: Iterable[float]) -> list[LawPoint]:
    return [
        {"eps_permille": permille(float(eps)), "sigma_mpa": float(sigma)}
        for eps, sigma in zip(strains, stresses, strict=True)
    ]
