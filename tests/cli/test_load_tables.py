import json

import openpyxl
import pytest

from service.cli.cells import TableError
from service.cli.load_table import TableOptions, read_loads
from service.schemas.cracked_analysis import ServiceLoad
from service.schemas.section import Load
from tests.support import ROOT

EXPECTED = [{"id": "Stütze 1", "n_kn": -1250.5, "my_knm": 183.25}, {"id": "2", "n_kn": 40.0, "my_knm": -0.5}]
CLEAN = "Load case,N [kN],My [kNm]\nStütze 1,-1250.5,183.25\n2,40,-0.5\n"


@pytest.fixture
def read(tmp_path):
    def reader(content, columns=(), units=(), flips=(), model=Load, **options):
        path = tmp_path / "table"
        if isinstance(content, openpyxl.Workbook):
            content.save(path)
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_loads(path, model.model_fields, TableOptions(list(columns), list(units), list(flips), **options))

    return reader


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(("delimiter", "mark"), [(",", "."), (";", ","), (";", "."), ("\t", ",")])
def test_ordinary_ways_to_save(read, encoding, newline, delimiter, mark):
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
def test_ordinary_ways_to_write(read, text):
    assert read(text).loads == EXPECTED


def test_a_code_page_is_not_assumed_in_silence(read):
    assert ["Windows-1252" in "".join(read(CLEAN.encode(name)).account) for name in ("cp1252", "utf-8")] == [
        True,
        False,
    ]


def test_other_names_and_signs_by_flags(read):
    text = "OutputCase,P,V2,M2,M3\nText,KN,KN,KN-m,KN-m\nStütze 1,1250.5,3,7,183.25\n2,-40,3,7,-0.5\n"
    table = read(text, ["n=P", "my=m3"], flips=["n"])
    assert (table.loads, table.rows) == (EXPECTED, [3, 4])
    account = "\n".join(table.account)
    for words in ('"P" as n_kn (from KN, sign reversed)', "Left: V2, M2.", "No column for mz_knm", "Warning: M2"):
        assert words in account


def test_flags_settle_what_the_table_leaves_open(read):
    loads = [
        read("N\tMy\n1,234\t5\n", units=["n=kN", "my=kNm"], decimal=mark).loads[0]["n_kn"]
        for mark in ("comma", "point")
    ]
    assert loads == [1.234, 1234]
    assert read("N [kN];My [kNm]\n1,234;0,5\n").loads == [{"n_kn": 1.234, "my_knm": 0.5}]


def test_service_loads_take_their_combination(read):
    loads = read(
        "Case;M [kNm];Combination;Duration\nA;80;Quasi-permanent;long\nB;99;characteristic;\n", model=ServiceLoad
    ).loads
    assert [ServiceLoad(**load).case for load in loads] == [("quasi_permanent", "long"), ("characteristic", "long")]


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
        ("ID,N [kip]\nA,1\n", ["Row 1, column 2", "kip"]),
        ("ID,My [kN]\nA,1\n", ["Row 1, column 2", "no known unit"]),
        ("ID,N [kN]\n,MN\nA,1\n", ["disagree"]),
        ("ID,M [kNm],My [kNm]\nA,1,2\n", ["Row 1, column 3", "--column my="]),
        ("ID,P,M3\nA,1,2\n", ["--column n=P"]),
        ("ID,N [kN]\nA,n/a\n", ["Row 2, column 2", "not a number"]),
        ("ID,N [kN]\nA,1\nTotal,1\n", ["Row 3, column 1", "a total"]),
        ("ID,M [kNm/m]\nA,1\n", ["Row 1, column 2", "--unit my=kNm"]),
        ("ID,N [kN]\n", ["No loads"]),
        (b"\xd0\xcf\x11\xe0", ["xlsx"]),
        (b"PK\x03\x04 broken", ["xlsx"]),
    ],
)
def test_nothing_is_guessed(read, text, words):
    with pytest.raises(TableError) as raised:
        read(text)
    assert [word for word in words if word not in str(raised.value)] == []


def test_workbooks(read):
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


def test_the_command_reads_a_table_and_points_errors_at_its_rows(command, tmp_path):
    request = ROOT / "examples/requests/beam.json"
    result = command("run", "verification", request, "--loads", ROOT / "examples/loads.csv", "--format", "json")
    assert (len(json.loads(result.stdout)["results"]), result.exit_code, "Read 3 loads" in result.stderr) == (
        3,
        0,
        True,
    )
    (tmp_path / "huge.csv").write_text("N [kN]\n\n1\n1e12\n")
    assert "(row 4 of the table)" in command("run", "verification", request, "--loads", tmp_path / "huge.csv").stderr
