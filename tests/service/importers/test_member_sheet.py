import pytest

from service.importers.cells import TableError
from service.importers.member_sheet import read_members
from tests.service.importers.tables import as_bytes, workbook
from tests.support import rectangle, row

SHEET = """Members of level 1
ID,Member,Section,Width [mm],Height [mm],Diameter [mm],Bottom,Top,Bars,Links,Labels,slenderness.braced,# Remark
B1,Beam,,,,,,,,,,,shares nothing
B2,beam,S1,,,,,,,none,7;8,,
B3,beam,S1,300,600,,4Ø20 + 2 d16,H12/150,,Ø10/150,,,
C1,column,,,,450,,,8Ø20,,,false,
C2,column,,400,500,,,,3x4Ø25,,,,
"""


@pytest.mark.parametrize("content", [SHEET, SHEET.replace(",", "\t"), workbook(Notes="a,b", Level=SHEET)])
def test_a_sheet_gives_members(content):
    (b1, b2, b3, c1, c2), faults = read_members(as_bytes(content))
    spaced = {"type": "row", "face": "top", "diameter_mm": 12, "spacing_mm": 150}
    section = {"shape": rectangle(300, 600), "reinforcement": [row("bottom", 4, 20), row("bottom", 2, 16), spaced]}
    assert (faults, b1) == ({}, {"id": "B1", "member": "beam"})
    assert b2 == {"id": "B2", "member": "beam", "section": section, "links": {"type": "none"}, "labels": ["7", "8"]}
    assert (b3["section"], b3["links"]) == (section, {"type": "given", "diameter_mm": 10, "spacing_mm": 150})
    assert (c1["section"]["shape"], c1["slenderness"]) == ({"type": "circle", "diameter_mm": 450}, {"braced": False})
    assert c1["section"]["reinforcement"] == [{"type": "ring", "count": 8, "diameter_mm": 20}]
    assert c2["section"]["reinforcement"] == [{"type": "perimeter", "count_y": 3, "count_z": 4, "diameter_mm": 25}]


def test_a_bad_cell_spoils_its_member_and_those_that_share_its_section():
    rows = ["A,S,300,4x20", "B,S,,", "C,T,300,4d20", "D,T,350,", "E,,#REF!,", "F,T,300,", "G,,3,00,4d20"]
    _, faults = read_members("\n".join(["id,section,width_mm,bottom", *rows]).encode())
    assert sorted(faults) == [0, 1, 3, 4, 6]
    assert ("column 4" in faults[0], "row 2" in faults[1], "other values" in faults[3]) == (True, True, True)


@pytest.mark.parametrize(
    ("text", "words"),
    [("id,widht_mm\nB,1", "Did you mean width_mm"), ("name\nB", "header `id`"), ('id,title\nA,6"\nB,"x\nC,y"', "quot")],
)
def test_a_sheet_that_could_lose_something_is_refused(text, words):
    with pytest.raises(TableError, match=words):
        read_members(text.encode())
