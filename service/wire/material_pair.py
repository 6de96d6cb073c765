"""A request of two materials and no section."""

from typing import ClassVar

from pydantic import Field

import domain
from service.wire.base import Json, Request
from service.wire.code import RECOMMENDED, Code
from service.wire.materials import Concrete, Steel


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
