"""Exposure and the cover that it asks for."""

from typing import Annotated, NotRequired

from pydantic import Field

import domain
from domain.detailing import cover
from domain.serviceability.crack_control import Exposure
from service.wire.base import Part, within
from service.wire.remarks import Described


class Durability(Part):
    """What the cover and the limit on cracks follow from."""

    exposure: Annotated[list[Exposure], Field(min_length=1, max_length=18)]
    """Classes of Table 4.1. XF and XA add no cover, and need a class for corrosion beside them."""
    design_life_years: Annotated[float, within(cover.DURABILITY_RANGES["design_life"])] = 50.0
    """Over 50 counts as 100."""
    slab_geometry: bool | None = None
    """Whether the work on site leaves the bars in place, Table 4.3N. By default true of a `slab` alone."""
    quality_control: bool = False
    """Whether the concrete's production has special quality control, Table 4.3N."""
    deviation_mm: Annotated[float, within(cover.DURABILITY_RANGES["deviation"])] | None = None
    """Δc_dev, 4.4.1.3. By default the code's."""
    c_min_dur_mm: Annotated[float, within(cover.DURABILITY_RANGES["c_min_dur"])] | None = None
    """c_min,dur itself. GB and ES take it from other documents, and need it."""

    def build(self) -> domain.Durability:
        return domain.Durability(
            exposure=self.exposure,
            design_life=self.design_life_years,
            slab_geometry=self.slab_geometry,
            quality_control=self.quality_control,
            deviation=self.deviation_mm,
            c_min_dur=self.c_min_dur_mm,
        )


class RequiredCover(Described):
    """4.4.1, for one diameter."""

    exposure: str
    """The class that governs."""
    structural_class: NotRequired[str]
    """S1 to S6, by Table 4.3N. Only where the cover goes by one."""
    c_min_dur_mm: float
    """Table 4.4N, or for a tendon Table 4.5N."""
    c_min_b_mm: float
    """For bond, Table 4.2."""
    c_min_mm: float
    """The greater of those and 10 mm, (4.2)."""
    deviation_mm: float
    """Δc_dev."""
    c_nom_mm: float
    """(4.1)."""
    tendon: NotRequired[bool]
    """True where it is a tendon's."""


def cover_json(needed: cover.Cover) -> RequiredCover:
    result: RequiredCover = {
        "exposure": needed.exposure,
        "c_min_dur_mm": needed.c_min_dur,
        "c_min_b_mm": needed.c_min_b,
        "c_min_mm": needed.c_min,
        "deviation_mm": needed.deviation,
        "c_nom_mm": needed.c_nom,
    }
    if needed.tendon:
        result["tendon"] = True
    if needed.structural_class:
        result["structural_class"] = f"S{needed.structural_class}"
    return result
