"""Writes examples/building/model.ifc, an invented frame: python -m tools.example_model"""

import uuid
from itertools import product
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.guid

TARGET = Path(__file__).parents[1] / "examples/building/model.ifc"
XS, YS, STOREY = (0.0, 6000.0, 12000.0), (0.0, 5000.0), 3500.0


class _Writer:
    def __init__(self) -> None:
        self.file = ifcopenshell.file(schema="IFC4")
        self.shared: dict[str, Any] = {}
        self.context = self.new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.axes())

    def new(self, kind: str, *values: object) -> Any:
        """Equal entities are written once."""
        key = repr((kind, values))
        if key not in self.shared:
            self.shared[key] = self.file.create_entity(kind, *values)
        return self.shared[key]

    def rooted(self, kind: str, key: str, **values: object) -> Any:
        """Its GlobalId follows from its key, and so is the same each time."""
        guid = ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, f"rc-sections {kind} {key}").hex)
        return self.file.create_entity(kind, GlobalId=guid, **values)

    def axes(self, at: tuple[float, ...] = (0.0, 0.0, 0.0), *z_and_x: tuple[float, ...]) -> Any:
        directions = [self.new("IfcDirection", direction) for direction in z_and_x]
        return self.new("IfcAxis2Placement3D", self.new("IfcCartesianPoint", at), *directions)

    def member(self, kind: str, name: str, placement: Any, profile: Any, length: float) -> Any:
        """Extruded along its placement's z."""
        solid = self.new(
            "IfcExtrudedAreaSolid", profile, self.axes(), self.new("IfcDirection", (0.0, 0.0, 1.0)), length
        )
        body = self.file.createIfcShapeRepresentation(self.context, "Body", "SweptSolid", [solid])
        shape = self.file.createIfcProductDefinitionShape(Representations=[body])
        return self.rooted(kind, name, Name=name, ObjectPlacement=placement, Representation=shape)

    def rectangle(self, width: float, height: float) -> Any:
        return self.new("IfcRectangleProfileDef", "AREA", None, None, width, height)


def _members(writer: _Writer, level: int, floor: Any) -> list[Any]:
    members = []
    for number, (y, x) in enumerate(product(YS, XS), start=1 + 6 * level):
        side = 350.0 if level else 400.0
        is_round = number in (2, 5)
        profile = writer.new("IfcCircleProfileDef", "AREA", None, None, 225.0) if is_round else None
        place = writer.new("IfcLocalPlacement", floor, writer.axes((x, y, 0.0)))
        members.append(writer.member("IfcColumn", f"C{number}", place, profile or writer.rectangle(side, side), STOREY))
    along_x = [(x, y, (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), 6000.0, 600.0) for y, x in product(YS, XS[:-1])]
    along_y = [(x, 0.0, (0.0, 1.0, 0.0), (-1.0, 0.0, 0.0), 5000.0, 500.0) for x in XS]
    for number, (x, y, along, across, length, depth) in enumerate(along_x + along_y, start=1 + 7 * level):
        place = writer.new("IfcLocalPlacement", floor, writer.axes((x, y, STOREY - depth / 2), along, across))
        members.append(writer.member("IfcBeam", f"B{number}", place, writer.rectangle(300.0, depth), length))
    return members


def model_text() -> str:
    writer = _Writer()
    units = writer.new("IfcUnitAssignment", [writer.new("IfcSIUnit", None, "LENGTHUNIT", "MILLI", "METRE")])
    project = writer.rooted(
        "IfcProject", "", Name="Two-storey frame", RepresentationContexts=[writer.context], UnitsInContext=units
    )
    ground = writer.new("IfcLocalPlacement", None, writer.axes())
    building = writer.rooted("IfcBuilding", "", Name="Frame", ObjectPlacement=ground)
    storeys, members = [], []
    for level in range(2):
        name = f"Storey {level + 1}"
        floor = writer.new("IfcLocalPlacement", ground, writer.axes((0.0, 0.0, level * STOREY)))
        storey = writer.rooted("IfcBuildingStorey", name, Name=name, ObjectPlacement=floor, Elevation=level * STOREY)
        own = _members(writer, level, floor)
        writer.rooted("IfcRelContainedInSpatialStructure", name, RelatedElements=own, RelatingStructure=storey)
        storeys.append(storey)
        members += own
    writer.rooted("IfcRelAggregates", "project", RelatingObject=project, RelatedObjects=[building])
    writer.rooted("IfcRelAggregates", "building", RelatingObject=building, RelatedObjects=storeys)
    concrete = writer.new("IfcMaterial", "C30/37", None, "concrete")
    writer.rooted("IfcRelAssociatesMaterial", "", RelatedObjects=members, RelatingMaterial=concrete)
    header = writer.file.header.file_name
    header.name, header.time_stamp = TARGET.name, "2026-01-01T00:00:00"
    header.preprocessor_version, header.originating_system = "IfcOpenShell", "rc-sections"
    return str(writer.file.to_string())


if __name__ == "__main__":
    TARGET.write_text(model_text(), encoding="ascii", newline="\n")
