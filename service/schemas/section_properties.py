"""POST /v1/section-properties."""

import math
from typing import ClassVar, NotRequired

from pydantic import Field

from domain.geometry import outline
from domain.geometry.reinforcement import PlacedBar
from service.schemas.answer import Described, SectionAnswer
from service.schemas.base import Json
from service.schemas.materials import MEAN_MODULUS, Modulus
from service.schemas.section import BEAM, SectionRequest


class SectionPropertiesRequest(SectionRequest):
    """A section, with or without bars."""

    modulus: Modulus = Field(default_factory=lambda: MEAN_MODULUS)
    """E_c of the transformed section. E_cm by default."""

    example: ClassVar[Json] = {"section": BEAM}


class Properties(Described):
    """About the area's own centroid."""

    area_mm2: float
    """A."""
    centroid_mm: list[float]
    """[y, z]."""
    iy_mm4: float
    """∫z² dA."""
    iz_mm4: float
    """∫y² dA."""
    iyz_mm4: float
    """∫y·z dA."""
    principal_mm4: list[float]
    """The greater and the lesser second moment."""
    principal_deg: float
    """The axis of the greater, anticlockwise from y."""
    w_top_mm3: float
    """I_y over the distance to the top."""
    w_bottom_mm3: float
    """I_y over the distance to the bottom."""


class ResolvedBar(Described):
    """A bar, or a layer's steel, where it was placed."""

    y_mm: float
    """Of its centre."""
    z_mm: float
    """Of its centre."""
    depth_mm: float
    """Below the top."""
    area_mm2: float
    """In a row given by its spacing, the bar's share of the row."""
    diameter_mm: NotRequired[float]
    """Where it is known."""
    source: int
    """Its index in `section.reinforcement`."""


class SectionPropertiesResponse(SectionAnswer):
    """The resolved section."""

    gross: Properties
    """Of the concrete alone."""
    transformed: Properties
    """Uncracked, with the steel counted as concrete."""
    modular_ratio: float
    """E_s/E_c."""
    as_total_mm2: float
    """Of all bars."""
    bars: list[ResolvedBar]
    """In the order that `state.bars` has."""
    outline_mm: list[list[float]]
    """Anticlockwise."""
    holes_mm: list[list[list[float]]]
    """Clockwise."""


def properties_json(values: outline.Properties, shape: outline.Outline) -> Properties:
    mean, radius = (values.iy + values.iz) / 2, math.hypot((values.iy - values.iz) / 2, values.iyz)
    return {
        "area_mm2": values.area,
        "centroid_mm": list(values.centroid),
        "iy_mm4": values.iy,
        "iz_mm4": values.iz,
        "iyz_mm4": values.iyz + 0.0,
        "principal_mm4": [mean + radius, mean - radius],
        "principal_deg": math.degrees(math.atan2(0.0 - 2 * values.iyz, values.iy - values.iz))
        / 2
        * (radius > 1e-9 * mean),
        "w_top_mm3": values.iy / (shape.top - values.centroid[1]),
        "w_bottom_mm3": values.iy / (values.centroid[1] - shape.bottom),
    }


def bar_json(bar: PlacedBar, top: float) -> ResolvedBar:
    result: ResolvedBar = {
        "y_mm": bar.y,
        "z_mm": bar.z,
        "depth_mm": top - bar.z,
        "area_mm2": bar.area,
        "source": bar.source,
    }
    if bar.diameter:
        result["diameter_mm"] = bar.diameter
    return result


def rings_json(shape: outline.Outline) -> list[list[list[float]]]:
    return [[list(point) for point in ring] for ring in shape.rings]
