"""Its properties, and where its bars lie."""

import math
from typing import NotRequired

from domain.geometry import outline
from domain.geometry.reinforcement import PlacedBar
from service.wire.answer import SectionAnswer
from service.wire.remarks import Described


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


class Prestress(Described):
    """What the tendons do to the section while the concrete beside them is unstrained, about the reference point."""

    area_mm2: float
    """A_p."""
    n_kn: float
    """−P."""
    my_knm: float
    """Negative for tendons below the reference point."""
    mz_knm: float
    """Negative for tendons to its left."""


class WithTendons(Described):
    prestress: NotRequired[Prestress]
    """Where there are tendons."""


class SectionPropertiesResponse(WithTendons, SectionAnswer):
    """The resolved section."""

    gross: Properties
    """Of the concrete alone: all parts together, whatever their moduli."""
    transformed: Properties
    """Uncracked, with the steel and any parts counted as the shape's concrete."""
    modular_ratio: float
    """E_s/E_c."""
    as_total_mm2: float
    """Of all bars, without tendons."""
    bars: list[ResolvedBar]
    """In the order that `state.bars` has."""
    outline_mm: list[list[float]]
    """Anticlockwise; of all parts together."""
    holes_mm: list[list[list[float]]]
    """Clockwise."""


def properties_json(values: outline.Properties, shape: outline.Outline) -> Properties:
    return {
        "area_mm2": values.area,
        "centroid_mm": list(values.centroid),
        "iy_mm4": values.iy,
        "iz_mm4": values.iz,
        "iyz_mm4": values.iyz + 0.0,
        "principal_mm4": list(values.principal),
        "principal_deg": math.degrees(values.principal_angle),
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
