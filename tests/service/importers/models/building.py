"""Small IFC models for the tests."""

import ifcopenshell
import ifcopenshell.guid

from service.importers.models import members_of

X, Y, Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
ORIGIN = (0.0, 0.0, 0.0)


def rectangle(width, height):
    return {"type": "rectangle", "width_mm": width, "height_mm": height}


class Building:
    """Lengths are given in mm, whatever the model's unit."""

    def __init__(self, folder, schema="IFC4", unit="mm"):
        self.path, self.file = folder / "model.ifc", ifcopenshell.file(schema=schema)
        self.new, self.mm = self.file.create_entity, {"mm": 1, "m": 1e-3, "ft": 1 / 304.8}[unit]
        length = self.new("IfcSIUnit", None, "LENGTHUNIT", "MILLI" if unit == "mm" else None, "METRE")
        if unit == "ft":
            factor = self.new("IfcMeasureWithUnit", self.new("IfcLengthMeasure", 0.3048), length)
            exponents = self.new("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
            length = self.new("IfcConversionBasedUnit", exponents, "LENGTHUNIT", "FOOT", factor)
        self.context = self.new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5 * self.mm, self.axes())
        units = self.new("IfcUnitAssignment", [length])
        self.rooted("IfcProject", Name="Test", RepresentationContexts=[self.context], UnitsInContext=units)

    def rooted(self, kind, **values):
        return self.new(kind, GlobalId=ifcopenshell.guid.new(), **values)

    def point(self, at):
        return self.new("IfcCartesianPoint", [float(value * self.mm) for value in at])

    def direction(self, ratios):
        return self.new("IfcDirection", [float(ratio) for ratio in ratios])

    def axes(self, at=ORIGIN, z=Z, x=X):
        return self.new("IfcAxis2Placement3D", self.point(at), self.direction(z), self.direction(x))

    def place(self, at=ORIGIN, z=Z, x=X, within=None):
        return self.new("IfcLocalPlacement", within, self.axes(at, z, x))

    def profile(self, kind, *lengths, x=(1, 0)):
        position = self.new("IfcAxis2Placement2D", self.point((0, 0)), self.direction(x))
        return self.new(f"Ifc{kind}ProfileDef", "AREA", None, position, *(float(v * self.mm) for v in lengths))

    def outline(self, *rings):
        curves = [self.new("IfcPolyline", [self.point(at) for at in [*ring, ring[0]]]) for ring in rings]
        if len(curves) == 1:
            return self.new("IfcArbitraryClosedProfileDef", "AREA", None, curves[0])
        return self.new("IfcArbitraryProfileDefWithVoids", "AREA", None, curves[0], curves[1:])

    def extrusion(self, profile, length=3000, **axes):
        return self.new("IfcExtrudedAreaSolid", profile, self.axes(**axes), self.direction(Z), float(length * self.mm))

    def box(self, width=300, height=500, length=3000, **axes):
        return self.extrusion(self.profile("Rectangle", width, height), length, **axes)

    def brep(self, bottom, top, length=3000, missing=0):
        """Between two rings of as many points."""
        low, high = [self.point((*at, 0)) for at in bottom], [self.point((*at, length)) for at in top]
        loops = [[low[i - 1], low[i], high[i], high[i - 1]] for i in range(missing, len(low))] + [low[::-1], high]
        bounds = [self.new("IfcFaceOuterBound", self.new("IfcPolyLoop", loop), True) for loop in loops]
        return self.new("IfcFacetedBrep", self.new("IfcClosedShell", [self.new("IfcFace", [one]) for one in bounds]))

    def body(self, items):
        return self.new("IfcShapeRepresentation", self.context, "Body", "SolidModel", items)

    def mapped(self, item, x=X, y=Y, scale=1.0):
        source = self.new("IfcRepresentationMap", self.axes(), self.body([item]))
        target = (self.direction(x), self.direction(y), self.point(ORIGIN), scale, self.direction(Z))
        return self.new("IfcMappedItem", source, self.new("IfcCartesianTransformationOperator3D", *target))

    def add(self, kind, *items, material="C30/37", place=None, **values):
        shape = self.new("IfcProductDefinitionShape", None, None, [self.body(items)]) if items else None
        element = self.rooted(f"Ifc{kind}", ObjectPlacement=place or self.place(), Representation=shape, **values)
        if material:
            self.make_of(element, self.new("IfcMaterial", material))
        return element

    def column(self, *items, **values):
        return self.add("Column", *(items or [self.box()]), **values)

    def beam(self, *items, **values):
        """Its local z runs along the global x, and its local y is up."""
        return self.add("Beam", *(items or [self.box()]), **{"place": self.place(z=X, x=Y)} | values)

    def make_of(self, element, material):
        self.rooted("IfcRelAssociatesMaterial", RelatedObjects=[element], RelatingMaterial=material)

    def void(self, element, solid):
        opening = self.add("OpeningElement", solid, material=None, place=self.place(within=element.ObjectPlacement))
        self.rooted("IfcRelVoidsElement", RelatingBuildingElement=element, RelatedOpeningElement=opening)

    def read(self, **options):
        self.file.write(str(self.path))
        return members_of(self.path, **options)

    def shapes(self):
        request, _ = self.read()
        return [request["sections"][member["section"]]["shape"] for member in request["members"]]

    def skipped(self):
        return [line.split(": ", 1)[1] for line in self.read()[1] if line.startswith("Skipped")]
