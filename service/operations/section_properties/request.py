"""A section, with or without bars."""

from typing import ClassVar

from pydantic import Field

from service.wire.base import Json
from service.wire.examples import BEAM
from service.wire.modulus import MEAN_MODULUS, Modulus
from service.wire.section import SectionRequest


class SectionPropertiesRequest(SectionRequest):
    """A section, with or without bars."""

    modulus: Modulus = Field(default_factory=lambda: MEAN_MODULUS)
    """E_c of the transformed section. E_cm by default."""

    example: ClassVar[Json] = {"section": BEAM}
