"""Concrete and steel in a request."""

from functools import lru_cache
from typing import Annotated

from pydantic import Field

import domain
from domain.code.parameters import RECOMMENDED
from domain.materials.concrete import CONCRETE_RANGES, ConcreteLaw
from domain.materials.prestressing import PRESTRESSING_RANGES, PrestressingLaw
from domain.materials.steel import STEEL_RANGES, Ductility, SteelLaw
from service.wire.base import PERMILLE, Json, Part, within

Grade = Annotated[str, Field(max_length=20)]

ConcreteStrain = Annotated[float, Field(ge=1, le=20)]

TensileStrength = Annotated[float, within(CONCRETE_RANGES["fctm"])]

YieldStrength = Annotated[float, within(STEEL_RANGES["fyk"])]


def _one_of(grade: str | None, strength: float | None, name: str) -> str | float:
    if grade is not None and strength is None:
        return grade
    if strength is not None and grade is None:
        return strength
    raise domain.InputError("conflicting_fields", f"Give either grade or {name}, and not both.", "grade")


_BY_GRADE = {"grade", "law"}


@lru_cache(maxsize=256)
def _concrete_of_grade(grade: str, law: ConcreteLaw) -> domain.Concrete:
    """Under the recommended values, a grade is a constant."""
    return domain.Concrete.of(grade, law)


@lru_cache(maxsize=256)
def _steel_of_grade(grade: str, law: SteelLaw) -> domain.Steel:
    return domain.Steel.of(grade, law)


class Concrete(Part):
    """By grade or by strength. The values of Table 3.1 follow from its formulas unless they are given."""

    grade: Grade | None = None
    """C12/15 to C90/105. Case and spaces are free, and the cube strength may be left out."""
    fck_mpa: Annotated[float, within(CONCRETE_RANGES["fck"])] | None = None
    """f_ck, in place of a grade."""
    law: ConcreteLaw = "parabola_rectangle"
    """The design law, 3.1.7."""
    reduce_narrowing_block: bool = True
    """Whether the block drops by 10 % where the compression zone narrows toward its extreme fibre, 3.1.7(3)."""
    fcm_mpa: Annotated[float, within(CONCRETE_RANGES["fcm"])] | None = None
    """f_cm."""
    fctm_mpa: TensileStrength | None = None
    """f_ctm."""
    ecm_mpa: Annotated[float, within(CONCRETE_RANGES["ecm"])] | None = None
    """E_cm."""
    eps_c1_permille: ConcreteStrain | None = None
    """ε_c1, as a magnitude."""
    eps_cu1_permille: ConcreteStrain | None = None
    """ε_cu1, as a magnitude."""
    eps_c2_permille: ConcreteStrain | None = None
    """ε_c2, as a magnitude."""
    eps_cu2_permille: ConcreteStrain | None = None
    """ε_cu2, as a magnitude."""
    n: Annotated[float, within(CONCRETE_RANGES["n"])] | None = None
    """The parabola's exponent."""
    eps_c3_permille: ConcreteStrain | None = None
    """ε_c3, as a magnitude."""
    eps_cu3_permille: ConcreteStrain | None = None
    """ε_cu3, as a magnitude."""
    block_lambda: Annotated[float, within(CONCRETE_RANGES["block_lambda"])] | None = None
    """λ of the block."""
    block_eta: Annotated[float, within(CONCRETE_RANGES["block_eta"])] | None = None
    """η of the block."""

    def build(self, code: domain.Code) -> domain.Concrete:
        try:
            if code is RECOMMENDED and self.grade and self.model_fields_set <= _BY_GRADE:
                return _concrete_of_grade(self.grade, self.law)
            overrides = {
                name.removesuffix("_mpa").removesuffix("_permille"): getattr(self, name)
                * (PERMILLE if "eps" in name else 1)
                for name in self.model_fields_set - {"grade", "fck_mpa", "law", "reduce_narrowing_block"}
            }
            strength = _one_of(self.grade, self.fck_mpa, "fck_mpa")
            return domain.Concrete.of(
                strength, self.law, code, reduce_narrowing_block=self.reduce_narrowing_block, **overrides
            )
        except domain.InputError as error:
            raise error.within("concrete") from None


class Steel(Part):
    """By grade, or by strength and class."""

    grade: Grade | None = None
    """B400 to B600 with class A, B or C, such as B500B; or S400, S500, PC52, PC60."""
    fyk_mpa: YieldStrength | None = None
    """f_yk, in place of a grade."""
    ductility: Ductility | None = None
    """The class of Annex C, where the grade names none. B by default."""
    law: SteelLaw = "horizontal"
    """The top branch, 3.2.7: level up to ε_ud, level with no limit, or rising toward k·f_yd and cut at ε_ud."""
    es_mpa: Annotated[float, within(STEEL_RANGES["es"])] | None = None
    """E_s. By default 200,000, and 210,000 for PC52 and PC60."""
    k: Annotated[float, within(STEEL_RANGES["k"])] | None = None
    """(f_t/f_y)_k. By default the least of the class."""
    eps_uk_permille: Annotated[float, Field(ge=5, le=250)] | None = None
    """ε_uk. By default the least of the class."""

    def build(self, code: domain.Code) -> domain.Steel:
        eps_uk = None if self.eps_uk_permille is None else self.eps_uk_permille * PERMILLE
        try:
            if code is RECOMMENDED and self.grade and self.model_fields_set <= _BY_GRADE:
                return _steel_of_grade(self.grade, self.law)
            strength = _one_of(self.grade, self.fyk_mpa, "fyk_mpa")
            return domain.Steel.of(
                strength, self.law, code, ductility=self.ductility, es=self.es_mpa, k=self.k, eps_uk=eps_uk
            )
        except domain.InputError as error:
            raise error.within("steel") from None


def steel_json(steel: domain.Steel) -> Json:
    """As a request would give it."""
    values = {"fyk_mpa": steel.fyk, "ductility": steel.ductility, "law": steel.law, "es_mpa": steel.es, "k": steel.k}
    return {**values, "eps_uk_permille": round(steel.eps_uk / PERMILLE, 9)}


class PrestressingSteel(Part):
    """By grade, or by both strengths."""

    grade: Grade | None = None
    """Y1770S7, Y1860S7, Y1960S7 or Y2060S7."""
    fpk_mpa: Annotated[float, within(PRESTRESSING_RANGES["fpk"])] | None = None
    """f_pk, in place of a grade."""
    fp01k_mpa: Annotated[float, within(PRESTRESSING_RANGES["fp01k"])] | None = None
    """f_p0.1k. A grade has 0.88·f_pk."""
    ep_mpa: Annotated[float, within(PRESTRESSING_RANGES["ep"])] = 195_000.0
    """E_p."""
    law: PrestressingLaw = "horizontal_unlimited"
    """The top branch, 3.3.6(7): level with no limit, or rising toward f_pk/γ_s at ε_uk and cut at ε_ud."""
    eps_uk_permille: Annotated[float, Field(ge=20, le=250)] | None = None
    """ε_uk, which gives ε_ud = 0.9·ε_uk. Left out, ε_uk is 35 ‰ and ε_ud is 20 ‰."""
    bond_ratio: Annotated[float, within(PRESTRESSING_RANGES["bond_ratio"])] | None = None
    """ξ of Table 6.2, for cracks: 0.6 for pretensioned strands. By default that of strands in a grouted duct."""

    def build(self, code: domain.Code) -> domain.PrestressingSteel:
        eps_uk = None if self.eps_uk_permille is None else self.eps_uk_permille / 1e3
        try:
            strength = _one_of(self.grade, self.fpk_mpa, "fpk_mpa")
            return domain.PrestressingSteel.of(
                strength,
                self.law,
                code,
                fp01k=self.fp01k_mpa,
                ep=self.ep_mpa,
                eps_uk=eps_uk,
                bond_ratio=self.bond_ratio,
            )
        except domain.InputError as error:
            raise error.within("prestressing_steel") from None
