"""Reinforcement in a request, and in a proposal."""

from dataclasses import fields, replace
from typing import Annotated, Literal

from pydantic import Field

import domain
from domain.geometry import reinforcement as placed
from service.wire.base import WHOLE, Coordinate, Diameter, Gap, Json, Length, Part, within
from service.wire.materials import Steel, steel_json


class OfSteel(Part):
    steel: Steel | None = None
    """This item's own steel, in place of `section.steel`."""


class Bar(OfSteel):
    """One bar."""

    type: Literal["bar"]
    y_mm: Coordinate
    """Of its centre."""
    z_mm: Coordinate
    """Of its centre."""
    diameter_mm: Diameter
    """Ø."""

    def build(self) -> domain.Bar:
        return domain.Bar(self.y_mm, self.z_mm, self.diameter_mm)


class Layer(OfSteel):
    """Steel lumped at one depth. It makes bending restrained."""

    type: Literal["layer"]
    depth_mm: Length
    """From the top."""
    area_mm2: Annotated[float, Field(ge=0, le=1e9)]
    """A_s. It may be 0, as a design gives it."""
    diameter_mm: Diameter | None = None
    """Of its bars. Crack widths need it."""
    spacing_mm: Length | None = None
    """Of its bars. By default they are spread evenly over the width."""

    def build(self) -> domain.Layer:
        return domain.Layer(self.depth_mm, self.area_mm2, self.diameter_mm, self.spacing_mm)


class Row(OfSteel):
    """Bars along a face, inside cover and links. A further row on a face stacks inward."""

    type: Literal["row"]
    face: placed.Face
    """The face that it lies along."""
    diameter_mm: Diameter
    """Ø."""
    count: Annotated[int, Field(ge=1, le=100_000), WHOLE] | None = None
    """Bars spread evenly from link to link. Give this or `spacing_mm`."""
    spacing_mm: Length | None = None
    """For slabs: the row holds width/spacing bars, whole or not."""
    clear_distance_mm: Gap | None = None
    """From the row before it on this face. By default the least of 8.2(2)."""

    def build(self) -> domain.Row:
        return domain.Row(self.face, self.diameter_mm, self.count, self.spacing_mm, self.clear_distance_mm)


class Perimeter(OfSteel):
    """Bars round a rectangle, inside cover and links: 2·count_y + 2·count_z − 4 in all."""

    type: Literal["perimeter"]
    count_y: Annotated[int, Field(ge=2, le=100_000), WHOLE]
    """Along the top, and along the bottom, corners included."""
    count_z: Annotated[int, Field(ge=2, le=100_000), WHOLE]
    """Up each side, corners included."""
    diameter_mm: Diameter
    """Ø."""

    def build(self) -> domain.Perimeter:
        return domain.Perimeter(self.count_y, self.count_z, self.diameter_mm)


class Ring(OfSteel):
    """Bars round a circle, inside cover and links. The first is at the bottom."""

    type: Literal["ring"]
    count: Annotated[int, Field(ge=2, le=100_000), WHOLE]
    """Evenly spread."""
    diameter_mm: Diameter
    """Ø of the bars."""

    def build(self) -> domain.Ring:
        return domain.Ring(self.count, self.diameter_mm)


class Side(OfSteel):
    """Bars up each side face of the web, inside cover and links, evenly between the innermost top and bottom rows."""

    type: Literal["side"]
    count: Annotated[int, Field(ge=1, le=100_000), WHOLE]
    """On one side face."""
    diameter_mm: Diameter
    """Ø."""

    def build(self) -> domain.Side:
        return domain.Side(self.count, self.diameter_mm)


class Tendon(Part):
    """A bonded tendon of `section.prestressing_steel`. The loads hold neither its force nor its moment."""

    type: Literal["tendon"]
    y_mm: Coordinate
    """Of its centre."""
    z_mm: Coordinate
    """Of its centre."""
    area_mm2: Annotated[float, within(placed.TENDON_RANGES["area"])]
    """A_p."""
    stress_mpa: Annotated[float, within(placed.TENDON_RANGES["stress"])]
    """Its stress after losses, where the concrete beside it is unstrained. At most f_p0.1k."""
    diameter_mm: Annotated[float, within(placed.TENDON_RANGES["diameter"])] | None = None
    """Of the strand, or above 20 mm of the duct. Its cover and its spacing need it."""

    def build(self) -> domain.Tendon:
        return domain.Tendon(self.y_mm, self.z_mm, self.area_mm2, self.stress_mpa, self.diameter_mm)


Reinforcement = Annotated[Bar | Layer | Row | Perimeter | Ring | Side | Tendon, Field(discriminator="type")]


def with_its_steel(item: Reinforcement, index: int, code: domain.Code) -> placed.Reinforcement:
    if isinstance(item, Tendon) or item.steel is None:
        return item.build()
    try:
        return replace(item.build(), steel=item.steel.build(code))
    except domain.InputError as error:
        raise error.within("reinforcement", index) from None


def bar_count(item: Reinforcement, width: float, webs: int) -> int:
    """At most, in a section of that width with up to that many webs."""
    if isinstance(item, Side):
        return 2 * item.count * webs
    if isinstance(item, Row):
        return item.count or int(width / max(item.spacing_mm or width, item.diameter_mm, 3.0)) + 1
    if isinstance(item, Perimeter):
        return 2 * (item.count_y + item.count_z) - 4
    return item.count if isinstance(item, Ring) else 1


def reinforcement_json(item: placed.Reinforcement) -> Json:
    """As a request would give it."""
    units = {"area": "_mm2", "face": "", "count": "", "count_y": "", "count_z": "", "stress": "_mpa"}
    values = {own.name: getattr(item, own.name) for own in fields(item)}
    if steel := values.pop("steel", None):
        values["steel"], units["steel"] = steel_json(steel), ""
    given = {name + units.get(name, "_mm"): value for name, value in values.items() if value is not None}
    return {"type": type(item).__name__.lower(), **given}
