"""The request."""

from typing import Annotated, ClassVar

from pydantic import Field

from service.wire.base import Diameter, Json, Request
from service.wire.code import RECOMMENDED, Code
from service.wire.durability import Durability
from service.wire.materials import Concrete


class CoverRequest(Request):
    """A bar or a link in a concrete, and what that is exposed to."""

    concrete: Concrete
    """Its strength can earn a lower structural class."""
    durability: Durability
    """The exposure."""
    bar_diameter_mm: Diameter
    """Ø of the bar or the link."""
    aggregate_mm: Annotated[float, Field(gt=0, le=200)] = 16.0
    """d_g. Over 32 mm it adds 5 mm for bond."""
    tendon: bool = False
    """Whether it is a tendon, by Table 4.5N: a strand, or above 20 mm a duct."""
    code: Code = Field(default_factory=lambda: RECOMMENDED)
    """The national parameters."""

    example: ClassVar[Json] = {
        "concrete": {"grade": "C30/37"},
        "durability": {"exposure": ["XC3", "XF1"]},
        "bar_diameter_mm": 20,
    }
