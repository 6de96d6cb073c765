"""The request."""

from typing import ClassVar

from pydantic import Field

from service.wire.base import Json, Request
from service.wire.code import RECOMMENDED, Code
from service.wire.creep import Creep
from service.wire.materials import Concrete


class CreepShrinkageRequest(Request):
    """A concrete and its climate."""

    concrete: Concrete
    """Its strength."""
    creep: Creep
    """The climate, with `notional_size_mm`."""
    code: Code = Field(default_factory=lambda: RECOMMENDED)
    """The national parameters."""

    example: ClassVar[Json] = {
        "concrete": {"grade": "C30/37"},
        "creep": {"relative_humidity_percent": 50, "age_at_loading_days": 28, "notional_size_mm": 200},
    }
