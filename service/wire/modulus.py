"""E_c in a request."""

from typing import Annotated, Literal

from pydantic import Field

import domain
from domain.materials.creep import CREEP_COEFFICIENT
from service.wire.base import Part, within


class MeanModulus(Part):
    """E_c = E_cm."""

    type: Literal["mean"]

    def build(self, section: domain.Section) -> float:
        return section.concrete.ecm


class EffectiveModulus(Part):
    """E_c = E_cm/(1 + φ), (7.20)."""

    type: Literal["effective"]
    creep_coefficient: Annotated[float, within(CREEP_COEFFICIENT)]
    """φ."""

    def build(self, section: domain.Section) -> float:
        return section.concrete.ecm / (1 + self.creep_coefficient)


class RatioModulus(Part):
    """E_c = E_s/α."""

    type: Literal["ratio"]
    modular_ratio: Annotated[float, Field(ge=2, le=100)]
    """α."""

    def build(self, section: domain.Section) -> float:
        return section.steel.es / self.modular_ratio


class DesignSecantModulus(Part):
    """E_c = f_cd/ε_c3."""

    type: Literal["design_secant"]

    def build(self, section: domain.Section) -> float:
        return section.concrete.fcd / section.concrete.eps_c3


Modulus = Annotated[MeanModulus | EffectiveModulus | RatioModulus | DesignSecantModulus, Field(discriminator="type")]

MEAN_MODULUS = MeanModulus(type="mean")


def modulus_and_creep(modulus: Modulus, section: domain.Section) -> tuple[float, float]:
    """E_c before creep, and φ. Any modulus but the effective one is the caller's choice for all ages."""
    if isinstance(modulus, EffectiveModulus):
        return section.concrete.ecm, modulus.creep_coefficient
    return modulus.build(section), 0.0
