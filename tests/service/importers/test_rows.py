"""Sections, envelopes, hidden rows, formulas and damage."""

import io
import random
import tracemalloc
import zipfile
from contextlib import suppress

import pytest
from openpyxl.styles import PatternFill

from service.importers.cells import TableError
from tests.service.importers.tables import ETABS, RFEM, ROBOT, STAAD, as_bytes, forces, read, refusal, workbook

MEMBERS = "Member,Section,Case,N [kN]\nC1,300x500,A,-1\nC2,{},A,-2\n"
ENVELOPE = "L1,C1,7,ENV,Combination,Max,0,-100,40,0,0,0,90\nL1,C1,7,ENV,Combination,Min,0,-1200,-9,0,0,0,-320\n"
CORNERS = [(-100, 90), (-100, -320), (-1200, 90), (-1200, -320)]
FORMULAS = "Case,My [kNm]\nA,150\n=A2,=B2*2\n"


def edited(book, old, new):
    """With other XML in its sheet, as programs other than openpyxl write it."""
    with zipfile.ZipFile(io.BytesIO(as_bytes(book))) as source, zipfile.ZipFile(out := io.BytesIO(), "w") as target:
        for name in source.namelist():
            target.writestr(
                name, source.read(name).replace(b"<v />", b"<v></v>").replace(b"<v/>", b"<v></v>").replace(old, new)
            )
    return out.getvalue()


def test_rows_of_several_sections_are_refused():
    assert "several sections, 300x500, 200x200" in refusal(MEMBERS.format("200x200"))
    assert "several sections, 500, 600" in refusal("b [mm],h [mm],N [kN]\n300,500,1\n300,600,1\n")
    assert "several sections" in refusal(MEMBERS.format("200x200").replace("Section", "Dimensions"))
    in_rfem = (
        RFEM
        + "1;;0;;1;0;0;0;0;0;Beam | 1 - R 300/500 | 2 - C30 | L : 3 m\n"
        + "2;;0;;2;0;0;0;0;0;Beam | {} | 2 - C30 | L : 5 m\n"
    )
    assert "several sections" in refusal(in_rfem.format("4 - R 200/200"))
    assert read(in_rfem.format("1 - R 300/500")).account.section == "1 - R 300/500 | 2 - C30"


def test_members_may_share_a_section_and_are_listed():
    for table in (read(MEMBERS.format("300 × 500")), read(MEMBERS.format("S2"), ignored=["Section"])):
        assert (len(table.loads), table.account.members) == (2, ["C1", "C2"])
    assert forces("Section,My [kNm]\nsupport,-1\nmidspan,2\n") == [(-1,), (2,)]
    assert forces("Section [m],My [kNm]\n0,-1\n3,2\n") == [(-1,), (2,)]


def test_hidden_rows_count():
    book = workbook(Same=MEMBERS.format("300x500"), Other=MEMBERS.format("200x200"))
    for sheet in book:
        sheet.auto_filter.ref, sheet.row_dimensions[3].hidden = "A1:D3", True
    assert (forces(book, sheet="Same"), read(book, sheet="Same").account.hidden_rows) == ([(-1,), (-2,)], [3])
    assert "filtered out count too" in refusal(book, sheet="Other")


def test_an_envelope_is_checked_at_its_corners():
    table = read(ETABS + ENVELOPE + "L1,C1,7,ULS,Combination,,0,-5,0,0,0,0,6\n")
    assert [(load["n_kn"], load["my_knm"]) for load in table.loads] == [*CORNERS, (-5, 6)]
    assert (table.loads[1]["id"], "conservative" in table.account.remarks[1]) == ("ENV (N max, My min)", True)


def test_each_station_has_its_own_envelope():
    rows = [("Max", 0, 1), ("Max", 3, 20), ("Max", 3, 30), ("Min", 0, -1), ("Min", 3, -20), ("Min", 3, -30)]
    text = "".join(f"L1,C1,7,ENV,Combination,{step},{x},{value},0,0,0,0,{value}\n" for step, x, value in rows)
    assert {load[:2] for load in forces(ETABS + text)} == {
        (n, my) for size in (1, 20, 30) for n in (size, -size) for my in (size, -size)
    }


@pytest.mark.parametrize(
    "table",
    [
        "Case,Max/Min,N [kN],My [kNm]\nULS,Max,-100,90\n,Min,-1200,-320\n",
        "Case,Bound,N [kN],My [kNm]\nULS,max,-100,90\nULS,min,-1200,-320\n",
        "Case,N [kN],My [kNm]\nEnvelope (max),-100,90\nEnvelope (min),-1200,-320\n",
        "Story,Column,Load Case/Combo,Station,P,M3\n,,,m,kN,kN-m\nL1,C1,U Max,0,-100,90\nL1,C1,U Min,0,-1200,-320\n",
        *(
            f"Case,N [kN],My [kNm]\n{name.format('Max')},-100,90\n{name.format('Min')},-1200,-320\n"
            for name in ("{}", "{} ENV", "ULS Envelope {}", "ENV{}")
        ),
        *(
            f"Case,{title},N [kN],My [kNm]\nU,{upper},-100,90\nU,{lower},-1200,-320\n"
            for title, upper, lower in (("Tipo", "Máx.", "Mín."), ("Env", "+ve", "-ve"), ("Remark", "max", "min"))
        ),
        "Frame,OutputCase,P,M3\n,,kN,kN-m\n1,U MAX,-100,90\n1,U MIN,-1200,-320\n",
        ETABS + ENVELOPE.replace("ENV,Combination,Max", "ENV Max,,").replace("ENV,Combination,Min", "ENV Min,,"),
        ROBOT + "1/ 2/ 5 (C) ULS+;1200;0;0;0;90;0\n1/ 2/ 5 (C) ULS-;100;0;0;0;-320;0\n",
        ROBOT + "1/ 2/ ULS+;1200;0;0;0;90;0\n1/ 2/ ULS-;100;0;0;0;-320;0\n",
    ],
)
def test_other_ways_to_mark_an_envelope(table):
    assert [load[:2] for load in forces(table)] == CORNERS


def test_half_an_envelope_is_refused_and_names_make_none():
    assert '"Step Type" marks it' in refusal(ETABS + ENVELOPE.splitlines()[0])
    assert len(forces(ETABS + ENVELOPE, ignored=["Step Type"])) == 2
    assert forces("Case,N [kN],My [kNm]\nWind max,-4,1\nWind min,-9,-6\n") == [(-4, 1), (-9, -6)]


@pytest.mark.parametrize(
    "table",
    [
        "Case,N [kN],My [kNm],Remark\nA,-4,1,max\nB,-9,-6,min\n",
        "Case,N [kN],My [kNm],Envelope\nA,-4,1,-\nB,-9,-6,-\n",
        ETABS + "L1,C1,7,Wind max,Combination,,0,-4,0,0,0,0,1\nL1,C1,7,Wind min,Combination,,0,-9,0,0,0,0,-6\n",
    ],
)
def test_single_combinations_make_no_envelope(table):
    assert [load[:2] for load in forces(table)] == [(-4, 1), (-9, -6)]


def test_a_response_spectrum_has_no_sign():
    assert "have no sign" in refusal(ETABS + "L1,C1,7,EX,LinRespSpec,,0,10,0,0,0,0,150\n")


def test_formulas_need_their_values():
    book = workbook(Forces=FORMULAS)
    assert 'Row 3, column 2 ("My [kNm]"): its formula has no stored value' in refusal(book)
    assert forces(edited(book, b"<v></v>", b"<v>300</v>")) == [(150,), (300,)]
    assert "no stored value" in refusal(edited(book, b"<v></v>", b"<v>0</v>"))
    assert '"#DIV/0!" is not a number' in refusal(workbook(Forces="Case,My [kNm]\nA,#DIV/0!\n"))
    assert '("P")' in refusal(workbook(Forces="My [kNm],P\n1,=A2\n"))


def test_formulas_beside_the_table_and_empty_results_lose_nothing():
    assert forces(workbook(Forces="Case,My [kNm],Twice\nA,150,=B2*2\n,,=B3*2\n")) == [(150,)]
    assert forces(edited(workbook(Forces=FORMULAS), b'3"><f>', b'3" t="str"><f>')) == [(150,)]


def test_numbers_with_no_header_are_named():
    assert read(workbook(Forces="My [kNm]\n1,900\n")).account.remarks == [
        "Columns of numbers with no header were left: 2."
    ]


def test_a_fill_in_the_last_column_takes_no_memory():
    book = workbook(Forces="My [kNm]\n" + "1\n" * 300)
    for row in range(1, 302):
        book["Forces"][f"XFD{row}"].fill = PatternFill("solid", "FFFF00")
    data = as_bytes(book)
    read(data)
    tracemalloc.start()
    count, (_, peak) = len(read(data).loads), tracemalloc.get_traced_memory()
    tracemalloc.stop()
    # Rows that were padded to that column would take 39 MB.
    assert (count, peak < 4e6) == (300, True)


def test_a_damaged_workbook_is_refused_or_read_rightly():
    data, chance, refused = as_bytes(workbook(Forces="Case,My [kNm]\nA,150\n")), random.Random(1), 0
    assert "damaged" in refusal(data[: len(data) // 2])
    for _ in range(60):
        start = chance.randrange(4, len(data) - 20)
        try:
            assert forces(data[:start] + chance.randbytes(20) + data[start + 20 :]) == [(150,)]
        except TableError:
            refused += 1
    assert refused > 20


@pytest.mark.parametrize("operation", ["verification", "shear", "cracked-analysis"])
def test_a_garbled_table_raises_nothing_but_a_refusal(operation):
    chance, taken = random.Random(2), 0
    sources = [
        ETABS + ENVELOPE,
        STAAD + "7,A,1,1,2,0,0,0,1\n,,2,1,2,0,0,0,1\n",
        RFEM + "7;1;0;;1;0;2;0;3;0;\nTotal;;;;1\n",
    ]
    for _ in range(200):
        text = chance.choice(sources)
        start = chance.randrange(len(text))
        garbled = (
            text[:start] + chance.choice([",", ";", "\n", '"', "#", "N", "", "/"]) + text[start + chance.randrange(9) :]
        )
        with suppress(TableError):
            taken += bool(read(garbled, operation).loads)
    assert 20 < taken < 200
