"""Further concretes of a section in a request."""

from typing import Annotated

from pydantic import Field

import domain
from service.wire.base import Part
from service.wire.materials import Concrete
from service.wire.shapes import Polygon, Ring

MOST_PARTS = 20


class ConcretePart(Part):
    """Concrete that is cast against the shape or another part. It acts with them from the start, with no slip."""

    outline_mm: Ring
    """Points [y, z] in the coordinates of `shape`. It must share an edge with the rest, and overlap none of it."""
    holes_mm: Annotated[list[Ring], Field(fail_fast=True)] = []
    """Rings like the outline. The shape or another part may fill one."""
    concrete: Concrete
    """Its strength and law."""

    @property
    def polygon(self) -> Polygon:
        return Polygon.model_construct(type="polygon", outline_mm=self.outline_mm, holes_mm=self.holes_mm)

    def build(self, index: int, code: domain.Code) -> domain.Part:
        polygon = self.polygon.build()
        try:
            return domain.Part(polygon.outline, self.concrete.build(code), polygon.holes)
        except domain.InputError as error:
            raise error.within("parts", index) from None
