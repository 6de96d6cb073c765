"""Materials, grades, names, and damaged files."""

import zipfile

import pytest

from service.importers.models import ModelError, members_of
from tests.service.importers.models.building import Building
from tests.support import ROOT
from tools.example_model import model_text

EXAMPLE = ROOT / "examples/building/model.ifc"
C30 = {"grade": "C30/37"}


@pytest.fixture
def b(tmp_path):
    return Building(tmp_path)


def grades(request):
    return [request["sections"][member["section"]].get("concrete") for member in request["members"]]


@pytest.mark.parametrize(
    ("material", "concrete"),
    [
        ("CONCRETE/C30/37", C30),
        ("Stahlbeton C 30/37 XC3", C30),
        ("Steel fibre concrete C30_37", C30),
        ("Reinforced concrete C30/37, rebar B500B", C30),
        ("Concrete C32/40", {"fck_mpa": 32}),
        ("Béton armé", None),
        ("Железобетон", None),
        ("Concrete C30", None),
        ("Concrete C30/35", None),
        ("Concrete, 35 MPa", None),
        ("<Unnamed>", None),
    ],
)
def test_a_grade_is_never_invented(b, material, concrete):
    b.column(material=material)
    request, lines = b.read()
    assert grades(request) == [concrete]
    assert any("no grade" in line for line in lines) == (concrete is None)


@pytest.mark.parametrize(
    ("material", "reason"),
    [
        ("S355JR", "is not concrete"),
        ("Timber C30", "is not concrete"),
        ("Concrete-filled steel", "is not concrete"),
        ("Concrete masonry units", "is not concrete"),
        ("Betonstahl B500B", "is not concrete"),
        ("C30", "--concrete"),
        ("LC30/33", "lightweight"),
        ("Concrete C30/37 or C35/45", "C30/37 and C35/45"),
    ],
)
def test_other_materials_are_skipped(b, material, reason):
    b.column(material=material)
    assert b.shapes() == []
    assert reason in b.skipped()[0]


def test_the_user_names_a_concrete_but_never_steel(b):
    for material in ("HA-30", "Mix [7]", "Larch", "HA steel"):
        b.column(material=material, Name=material)
    request, _ = b.read(concrete=["ha*", "Mix [7]"])
    assert [member["labels"] for member in request["members"]] == [["HA-30"], ["Mix [7]"]]
    assert list(request["sections"]) == ["column 300x500", "column 300x500 (2)"]


def test_with_no_material_the_title_says_so(b):
    for name in ("C1", "Glulam post", "HEB 300"):
        b.column(material=None, Name=name)
    (member,) = b.read()[0]["members"]
    assert member["title"] == "C1 (the model names no material: taken as concrete)"


def test_materials_of_types_lists_categories_and_properties(b):
    kind = b.rooted("IfcColumnType", Name="Type")
    b.make_of(kind, b.new("IfcMaterial", "C40/50"))
    b.rooted("IfcRelDefinesByType", RelatedObjects=[b.column(material=None)], RelatingType=kind)
    b.make_of(b.column(material=None), b.new("IfcMaterial", "Mix 7", None, "Concrete"))
    for other in ("B500B", "S355"):
        b.make_of(
            b.column(material=None), b.new("IfcMaterialList", [b.new("IfcMaterial", n) for n in ("C30/37", other)])
        )
    strength = b.new("IfcPropertySingleValue", "StrengthClass", None, b.new("IfcLabel", "C25/30"))
    general = b.rooted("IfcPropertySet", Name="Pset_ConcreteElementGeneral", HasProperties=[strength])
    columns = [b.column(material="Concrete"), b.column(material="C30/37")]
    b.rooted("IfcRelDefinesByProperties", RelatedObjects=columns, RelatingPropertyDefinition=general)
    assert grades(b.read()[0]) == [{"grade": "C40/50"}, None, C30, {"grade": "C25/30"}]
    assert b.skipped() == ['its material, "S355", is not concrete.', "the model gives it the grades C25/30 and C30/37."]


def test_a_label_belongs_to_one_member(b):
    b.column(Name="Column", Tag="1")
    b.column(Name="column ", Tag="2")
    b.column(Name="A", Tag="A")
    b.column(Name="2", Tag="S")
    b.beam(Name="S", material="S235")
    b.beam(Name="W", Tag="B1")
    b.add("Wall", Name="W")
    request, lines = b.read()
    assert [member["labels"] for member in request["members"]] == [["1"], [], ["A"], [], ["B1"]]
    assert [member["group"] for member in request["members"]] == ["column 300x500 C30/37"] * 4 + ["beam 300x500 C30/37"]
    assert any("1 IfcWall" in line for line in lines)


def test_a_repeated_global_id_gives_two_ids(b):
    b.column().GlobalId = b.column().GlobalId
    assert len({member["id"] for member in b.read()[0]["members"]}) == 2


def test_names_stay_on_their_line(b):
    b.column(Name="C1\n\x1b[2JSkipped" + "x" * 500, material="Oak\r\u202e")
    (line,) = b.read()[1]
    assert line.isprintable()
    assert len(line) < 300


def test_the_example_is_what_its_tool_writes():
    assert EXAMPLE.read_text(encoding="ascii") == model_text()
    request, lines = members_of(EXAMPLE)
    columns = ["400x400", "D450", "400x400"] * 2 + ["350x350"] * 6
    beams = (["300x600"] * 4 + ["300x500"] * 3) * 2
    assert [(member["labels"], member["section"]) for member in request["members"]] == [
        *(([f"C{i}"], f"column {size} C30/37") for i, size in enumerate(columns, 1)),
        *(([f"B{i}"], f"beam {size} C30/37") for i, size in enumerate(beams, 1)),
    ]
    assert lines == []


def edited(tmp_path, old, new, encoding="utf-8"):
    text = EXAMPLE.read_text(encoding="ascii")
    assert old in text
    (path := tmp_path / "model.ifc").write_bytes(text.replace(old, new, 1).encode(encoding))
    return path


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_raw_letters(tmp_path, encoding):
    request, _ = members_of(edited(tmp_path, "'C1'", "'Stütze'", encoding))
    assert request["members"][0]["labels"] == ["Stütze"]


def test_a_zipped_model(tmp_path):
    with zipfile.ZipFile(tmp_path / "model.ifcZIP", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(EXAMPLE, "model.ifc")
    assert members_of(tmp_path / "model.ifcZIP") == members_of(EXAMPLE)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("ISO-10303-21;", "<?xml", "does not begin"),
        ("END-ISO-10303-21;", "", "cut short"),
        ("'IFC4'", "'IFC2X2'", "IFC2X2"),
        ("IFCBEAM(", "IFCBEEM(", "IFCBEEM"),
        ("'C1',", "'C1,", "damaged"),
        ("#20=", "#21=", "damaged"),
        (".MILLI.", ".MULLI.", "MULLI"),
        (".LENGTHUNIT.", ".AREAUNIT.", "unit of length"),
    ],
)
def test_a_damaged_file_is_refused(tmp_path, old, new, cause):
    with pytest.raises(ModelError, match=cause):
        members_of(edited(tmp_path, old, new))


def test_a_broken_reference_loses_only_its_members(tmp_path):
    request, lines = members_of(edited(tmp_path, "$,$,225.", "$,#9999,225."))
    assert len(request["members"]) == 24
    assert [line.split('"')[1] for line in lines if "is damaged where" in line] == ["C2", "C5"]
