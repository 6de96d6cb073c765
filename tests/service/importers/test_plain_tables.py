"""Tables that people write themselves: their encodings, layouts and numbers."""

import openpyxl
import pytest

from service.importers.cells import TableError
from tests.service.importers.tables import read, refusal

EXPECTED = [{"id": "Stütze 1", "n_kn": -1250.5, "my_knm": 183.25}, {"id": "2", "n_kn": 40.0, "my_knm": -0.5}]
CLEAN = "Load case,N [kN],My [kNm]\nStütze 1,-1250.5,183.25\n2,40,-0.5\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(("delimiter", "mark"), [(",", "."), (";", ","), (";", "."), ("\t", ",")])
def test_ordinary_ways_to_save(encoding, newline, delimiter, mark):
    assert (
        read(CLEAN.replace(",", delimiter).replace(".", mark).replace("\n", newline).encode(encoding)).loads == EXPECTED
    )


@pytest.mark.parametrize(
    "text",
    [
        "Column C1, storey 3\n\n,,\n" + CLEAN.replace("\n2", "\n\n,,\n# wind\nLoad case,N [kN],My [kNm]\n2"),
        "sep=;\nID;N;M_Ed\n;kN;kNm\nStütze 1;−1 250,5;183,25\n2;+40;–0,5\n",
        "LOAD CASE\tN (MN)\tMY (Nmm)\nStütze 1\t-1.2505\t1.8325E+08\n2\t0.04\t-5e5\n",
        'id, n_kn, my_knm\n"Stütze 1", "-1,250.50", 183.25\n2, 40., -.5\n',
        "Name;N_Ed [N];My,Ed [kN·m];Vz [kN]\nStütze 1;-1.250.500;183,25;9\n2;40.000;-0,5;9\n",
        ",Combination,Nx / kN,M in kNcm,\n,Stütze 1,-1'250.5,18325,\n,2,40,-50,\n",
    ],
)
def test_ordinary_ways_to_write(text):
    assert read(text).loads == EXPECTED


def test_a_code_page_is_not_assumed_in_silence():
    assert ["Windows-1252" in "".join(read(CLEAN.encode(name)).account.remarks) for name in ("cp1252", "utf-8")] == [
        True,
        False,
    ]


def test_other_names_and_signs_by_flags():
    text = "OutputCase,P,V2,M2,M3\nText,KN,KN,KN-m,KN-m\nStütze 1,1250.5,3,7,183.25\n2,-40,3,7,-0.5\n"
    table = read(text, columns=["n=P", "my=m3"], flips=["n"], ignored=["M2"])
    assert (table.loads, table.rows, table.account.absent) == (EXPECTED, [3, 4], ["mz_knm"])
    assert [(column.header, column.reason) for column in table.account.left] == [
        ("V2", "no_bearing"),
        ("M2", "ignored"),
    ]


def test_flags_settle_what_the_table_leaves_open():
    loads = [
        read("N\tMy\n1,234\t5\n", units=["n=kN", "my=kNm"], decimal=mark).loads[0]["n_kn"]
        for mark in ("comma", "point")
    ]
    assert loads == [1.234, 1234]
    assert read("N [kN];My [kNm]\n1,234;0,5\n").loads == [{"n_kn": 1.234, "my_knm": 0.5}]


def test_service_loads_take_their_combination():
    loads = read(
        "Case;M [kNm];Combination;Duration\nA;80;Quasi-permanent;long\nB;99;characteristic;\n", "cracked-analysis"
    ).loads
    assert [(load["combination"], load.get("duration")) for load in loads] == [
        ("quasi_permanent", "long"),
        ("characteristic", None),
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("ID;N [kN]\nA;1,234\n", ["Row 2, column 2", '"1,234" is ambiguous', "--decimal"]),
        ("ID;N [kN]\nA;1.234\n", ["Row 2, column 2", "ambiguous"]),
        ('ID,N [kN]\nA,0.5\nB,"1,234"\n', ["Row 3, column 2", "ambiguous"]),
        ("ID;N [kN]\nA;0,5\nB;1.234\n", ["Row 3, column 2", "ambiguous"]),
        ("Title\nID,N,My [kNm]\nA,1,2\n", ["Row 2, column 2", "no unit", "--unit n=kN"]),
        ("ID,N [kN],My [kNm]\nA,,2\n", ["Row 2, column 2", "empty"]),
        ("ID,N [kN],My [kNm]\nA,1\n", ["Row 2, column 3", "empty"]),
        ("ID,N [kN],My [kNm]\nA,1,5,2,5\n", ["Row 2, column 4", "no header"]),
        ("ID,N [kN],My [kNm],\nA,1,2,\nB,1,5,2\n", ["Row 3, column 4", "no header"]),
        ("ID,N [kN]\nA,nan\n", ["Row 2, column 2", "not a number"]),
        ("ID,N [kN]\nA,1e999\n", ["Row 2, column 2", "too large"]),
        ('ID,N [kN],Note\nA,1,"open\nB,9000,\n', ["Row 2", "quotation mark"]),
        ("N [kN]\n1\n#REF!\n", ["Row 3, column 1", "not a number"]),
        ("ID,My [kNm]\nA,900\nID,N [kN],My [kNm]\nB,1,2\n", ["Rows 1 and 3", "one header"]),
        ("", ["No row names a force"]),
        ("ID,My [kN]\nA,1\n", ["Row 1, column 2", "no known unit"]),
        ("ID,N [kN]\n,MN\nA,1\n", ["disagree"]),
        ("ID,M [kNm],My [kNm]\nA,1,2\n", ["Row 1, column 2", "column 3 holds the same", "--column my="]),
        ("ID,P,M3\nA,1,2\n", ['--column "n=P"', "--flip n if"]),
        ("ID,N [kN]\nA,n/a\n", ["Row 2, column 2", "not a number"]),
        ("ID,N [kN]\nA,1\nTotal,1\n", ["Row 3, column 1", "a total"]),
        ("ID,M [kNm/m]\nA,1\n", ["Row 1, column 2", "--unit my=kNm"]),
        ("ID,N [kN]\n", ["No loads"]),
        (b"\xd0\xcf\x11\xe0", ["xlsx"]),
        (b"PK\x03\x04 broken", ["xlsx"]),
    ],
)
def test_nothing_is_guessed(text, words):
    assert [word for word in words if word not in refusal(text)] == []


@pytest.mark.parametrize(
    "header",
    [
        "Load,Axial,Moment\ncase,N,My\n,[kN],[kNm]",
        "Load,Axial,Bending\ncase,force [kN],moment [kNm]",
        "Tower A,level 3\nCase,N [kN],My [kNm]",
        ",Forces [kN],Moments [kNm]\nCase,N,My",
        ",Internal forces [kN; kNm],\nCase,N,My",
        ",kN,kNm\nCase,N,My",
        "Case,N (ULS),My (ULS)\n-,kN,kN m",
        '"Load\ncase","N\n[kN]","My\n[kNm]"',
    ],
)
def test_headers_of_several_rows(header):
    assert read(f"{header}\nA,-900,140\n").loads == [{"id": "A", "n_kn": -900, "my_knm": 140}]


def test_a_lone_n_is_a_unit_under_a_symbol_and_a_symbol_under_a_word():
    assert read("Case,N\n,N\nA,-900\n").loads == [{"id": "A", "n_kn": -0.9}]
    assert "no unit" in refusal("Load,Axial\ncase,N\nA,-900\n")


def test_the_lower_row_says_which_moment_it_is():
    assert read("Case,Moment\n,z\n,kNm\nA,7\n").loads == [{"id": "A", "mz_knm": 7}]


def test_workbooks():
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    for name in ("ULS", "SLS"):
        sheet = book.create_sheet(name)
        for line in (
            ["Forces"],
            [],
            ["ID", "N", "My"],
            [None, "[kN]", "[kNm]"],
            ["Stütze 1", -1250.5, "183,25"],
            [2, 40, -0.5],
        ):
            sheet.append(line)
    with pytest.raises(TableError, match="Several sheets hold forces: ULS, SLS"):
        read(book)
    assert read(book, sheet="ULS").loads == EXPECTED
    book["ULS"]["B6"] = "=2*20"
    with pytest.raises(TableError, match=r"Row 6, column 2.*formula"):
        read(book, sheet="ULS")
