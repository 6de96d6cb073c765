"""The section that each kind of body gives. The expected shapes are those that the bodies were built from."""

import math

import pytest
import shapely

from tests.service.importers.models.building import Building, X, Y, Z, rectangle

TEE = [(-150, 0), (150, 0), (150, 450), (500, 450), (500, 600), (-500, 600), (-500, 450), (-150, 450)]
ELL = [(0, 0), (500, 0), (500, 200), (300, 200), (300, 600), (0, 600)]
CENTRED_ELL = [[-250, -300], [250, -300], [250, -100], [50, -100], [50, 300], [-250, 300]]


def square(side, y=0, z=0):
    return [(y + a * side / 2, z + b * side / 2) for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1))]


def regular(sides, radius):
    return [(radius * math.cos(i * math.tau / sides), radius * math.sin(i * math.tau / sides)) for i in range(sides)]


@pytest.fixture
def b(tmp_path):
    return Building(tmp_path)


@pytest.mark.parametrize("unit", ["mm", "m", "ft"])
@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
def test_profiles_in_every_schema_and_unit(tmp_path, schema, unit):
    b = Building(tmp_path, schema, unit)
    b.column()
    b.column(b.extrusion(b.profile("Circle", 225)))
    b.column(b.extrusion(b.profile("CircleHollow", 400, 120)))
    b.beam(b.extrusion(b.outline(TEE)))
    b.beam(b.extrusion(b.profile("IShape", 400, 900, 120, 150)))
    flanges = {"top_flange_width_mm": 400, "top_flange_thickness_mm": 150}
    flanges |= {"bottom_flange_width_mm": 400, "bottom_flange_thickness_mm": 150}
    assert b.shapes() == [
        rectangle(300, 500),
        {"type": "circle", "diameter_mm": 450},
        {"type": "circle", "diameter_mm": 800, "inner_diameter_mm": 560},
        {"type": "tee", "height_mm": 600, "web_width_mm": 300, "flange_width_mm": 1000, "flange_thickness_mm": 150},
        {"type": "i_shape", "height_mm": 900, "web_width_mm": 120, **flanges},
    ]


def test_mapped_items_are_turned_scaled_and_mirrored(b):
    b.column(b.mapped(b.box()))
    b.column(b.mapped(b.box(), x=Y, y=(-1, 0, 0)))
    b.column(b.mapped(b.mapped(b.box(), scale=2.0)))
    b.column(b.mapped(b.extrusion(b.outline(ELL)), x=(-1, 0, 0)))
    *boxes, mirrored = b.shapes()
    assert boxes == [rectangle(300, 500), rectangle(500, 300), rectangle(600, 1000)]
    assert sorted(mirrored["outline_mm"]) == sorted([-y, z] for y, z in CENTRED_ELL)


def test_breps_and_triangles(b):
    for ring in (square(400), regular(24, 250), regular(8, 250)):
        b.column(b.brep(ring, ring))
    points = b.new("IfcCartesianPointList3D", [(*at, z) for z in (0.0, 3000.0) for at in square(350)])
    sides = [face for i in range(1, 5) for face in ((i, i % 4 + 1, i + 4), (i % 4 + 1, i % 4 + 5, i + 4))]
    caps = [(1, 3, 2), (1, 4, 3), (5, 6, 7), (5, 7, 8)]
    b.column(b.new("IfcTriangulatedFaceSet", Coordinates=points, CoordIndex=sides + caps))
    box, round_one, octagon, meshed = b.shapes()
    assert (box, meshed) == (rectangle(400, 400), rectangle(350, 350))
    assert round_one == {"type": "circle", "diameter_mm": 500}
    assert shapely.Polygon(octagon["outline_mm"]).area == pytest.approx(2 * math.sqrt(2) * 250**2, rel=1e-3)


def test_curved_sides_keep_their_area(b):
    b.column(b.extrusion(b.profile("Ellipse", 400, 250)))
    assert 0.995 < shapely.Polygon(b.shapes()[0]["outline_mm"]).area / (math.pi * 400 * 250) < 1


def test_holes(b):
    b.beam(b.extrusion(b.outline(square(600), square(200, z=100))))
    assert b.shapes()[0]["holes_mm"] == [[[-100, 0], [100, 0], [100, 200], [-100, 200]]]


def test_a_beam_has_its_z_up_however_it_is_modelled(b):
    b.beam()
    b.beam(place=b.place(z=X, x=Z))
    b.beam(place=b.place(z=(3, 4, 2), x=(-4, 3, 0)))
    b.beam(b.box(6000, 300, 500), place=b.place(x=(1, 2, 0)))
    b.beam(place=b.place(within=b.place(at=(5e8, 6e9, 0), z=Y, x=(-1, 0, 0))))
    assert b.shapes() == [rectangle(300, 500), rectangle(500, 300), *[rectangle(300, 500)] * 3]


def test_a_beam_is_seen_from_its_end_and_an_upturned_tee_is_no_tee(b):
    b.beam(b.extrusion(b.outline(ELL)))
    b.beam(b.extrusion(b.outline(TEE)), place=b.place(z=X, x=(0, -1, 0)))
    ell, upturned = b.shapes()
    assert ell["outline_mm"] == CENTRED_ELL
    assert upturned["outline_mm"][:2] == [[-500, -300], [500, -300]]


def test_a_column_follows_its_placement_or_else_its_sides(b):
    b.column(place=b.place(x=(1, 3, 0)))
    b.column(b.extrusion(b.profile("Rectangle", 300, 500, x=(0, 1))))
    b.column(b.box(length=200))
    b.column(place=b.place(z=(0.5, 0, 1)))
    b.column(b.box(x=(math.sqrt(3), 1, 0)))
    assert b.shapes() == [rectangle(300, 500), rectangle(500, 300), *[rectangle(300, 500)] * 3]
    assert sum("turned by 30.0°" in line for line in b.read()[1]) == 1


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4X3"])
def test_a_column_on_a_grid(tmp_path, schema):
    b = Building(tmp_path, schema)
    lines = [b.new("IfcPolyline", [b.point((0, 0)), b.point(end)]) for end in ((9000, 0), (0, 9000))]
    u, v = (b.new("IfcGridAxis", None, line, True) for line in lines)
    b.rooted("IfcGrid", ObjectPlacement=b.place(), UAxes=[u], VAxes=[v])
    crossing = b.new("IfcVirtualGridIntersection", [u, v], [0.0, 0.0])
    b.column(place=b.new("IfcGridPlacement", PlacementLocation=crossing))
    assert b.shapes() == [rectangle(300, 500)]


def test_solids_are_joined_and_a_corbel_is_left_out(b):
    b.column(b.box(), b.box(600, 500, 300, at=(150, 0, 2000)))
    b.beam(b.box(300, 450), b.box(1000, 150, at=(0, 300, 0)))
    assert [shape["type"] for shape in b.shapes()] == ["rectangle", "tee"]
    assert [member.get("title") for member in b.read()[0]["members"]] == [None, None]


def test_openings_and_notches_are_named_in_the_title(b):
    b.void(b.beam(b.mapped(b.box(500, 300), x=Y, y=(-1, 0, 0))), b.box(400, 200, 250, at=(0, 0, 1000)))
    b.beam(b.new("IfcBooleanResult", "DIFFERENCE", b.box(), b.box(400, 250, 150, at=(0, -125, 0))))
    assert b.shapes() == [rectangle(300, 500)] * 2
    holed, notched = (member["title"] for member in b.read()[0]["members"])
    assert "40% of the section over 250 mm" in holed
    assert "50% of the section over 150 mm" in notched


def test_a_sloping_drain_is_kept_as_a_hole(b):
    b.column(b.new("IfcBooleanResult", "DIFFERENCE", b.box(400, 400), b.brep(square(100), square(100, y=80))))
    assert b.shapes()[0]["holes_mm"] == [[[-10, -50], [90, -50], [90, 50], [-10, 50]]]
    assert "drifts" in b.read()[0]["members"][0]["title"]


def test_a_long_column_is_a_wall_and_a_short_beam_is_named(b):
    b.column(b.box(800, 200))
    b.column(b.box(801, 200))
    b.beam(b.box(length=1400))
    members = b.read()[0]["members"]
    assert [member["member"] for member in members] == ["column", "wall", "beam"]
    assert "deep beam" in members[2]["title"]


def made_of_itself(b):
    item = b.mapped(b.box())
    item.MappingSource.MappedRepresentation.Items = [item]
    b.column(item)


def curved(b):
    axis = b.new("IfcAxis1Placement", b.point((5000, 0, 0)), b.direction(Y))
    return b.beam(b.new("IfcRevolvedAreaSolid", b.profile("Rectangle", 300, 500), b.axes(), axis, 1.0))


@pytest.mark.parametrize(
    ("make", "reason"),
    [
        (lambda b: b.column(b.brep(square(400), square(380))), "not prismatic"),
        (lambda b: b.column(b.box(length=1500), b.box(300, 300, 1500, at=(0, 0, 1500))), "not prismatic"),
        (made_of_itself, "refers to itself"),
        (curved, "not prismatic"),
        (lambda b: b.column(b.box(), b.box(at=(400, 0, 0))), "2 separate parts"),
        (lambda b: b.column(b.brep(square(400), square(400), missing=1)), "not closed"),
        (lambda b: b.column(b.extrusion(b.profile("IShape", 300, 300, 11, 19))), "nowhere 50 mm thick"),
        (lambda b: b.column(b.box(3e5, 5e5, 3e6)), "too large"),
        (lambda b: b.beam(place=b.place()), "upright"),
        (lambda b: b.column(place=b.place(z=X, x=Y)), "lies"),
        (lambda b: b.column(b.box(0, 500)), "body"),
        (lambda b: b.column(b.box(), b.box(0, 500)), "body"),
        (lambda b: b.add("Column"), "no body"),
    ],
)
def test_what_has_no_one_section_is_skipped_and_loses_no_other(b, make, reason):
    make(b)
    b.column()
    assert b.shapes() == [rectangle(300, 500)]
    (line,) = b.skipped()
    assert reason in line
