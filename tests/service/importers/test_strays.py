"""Loads that stand outside the table's rows and columns are not lost."""

import pytest

from tests.service.importers.tables import forces, refusal, workbook

NOTED = "ID,N [kN],My [kNm],Note\n"


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize(
    "rows",
    [
        'A,0,100,"\nB,0,900,"\nC,0,100,x\n',
        'A,0,100,"see\nB,0,900,12"\n',
        '"A,0,900\nB",0,100\n',
        'A,0,1\n#,,,"\nB,0,9,"',
    ],
)
def test_quotation_marks_swallow_no_rows(rows, delimiter):
    assert "closes only after further rows" in refusal((NOTED + rows).replace(",", delimiter))


def test_a_cell_may_have_several_lines():
    assert forces(NOTED + '"Wind\n2",0,100,"see\nsheets 3, 4"\nB,0,900,\n') == [(0, 100), (0, 900)]


@pytest.mark.parametrize(
    "table",
    [
        NOTED + "A,10,5,900\n",
        NOTED + "LC 1,2,0,900\nB,0,100\n",
        "ID,My [kNm],Remark\nA,1,200\n",
        "ID,N [kN],My [kNm],Bemerkung\nA,-1,200,900,\nB,0,100,ok\n",
        "ID;N [kN];My [kNm];Vz [kN]\nLC 1;2;0;900;\nB;0;100;\n",
    ],
)
def test_a_stray_delimiter_shifts_no_force(table):
    assert "may have pushed this number here" in refusal(table)


def test_numbers_that_belong_in_the_last_column():
    assert forces(NOTED + "A,10,5,3\n", ignored=["Note"]) == [(10, 5)]
    assert forces("ID;My [kNm];Note\nA;5;3\n") == [(5,)]
    assert forces("ID,My [kNm],Level\nA,5,3,\nB,6,,\n") == [(5,), (6,)]
    assert forces("ID,My [kNm]\nA,5,\nB,6\n") == [(5,), (6,)]


def test_a_merged_header_loses_no_column():
    book = workbook(Forces="ID,My [kNm]\nA,100,-900\n")
    book["Forces"].merge_cells("B1:C1")
    for table in (book, "ID,My [kNm],,Note\nA,100,-900,\n"):
        assert '--ignore "column 3"' in refusal(table)
        assert forces(table, ignored=["column 3"]) == [(100,)]
    assert forces("ID,My [kNm],,Vz [kN],,Note\nA,100,,5,6,\n") == [(100,)]


def test_a_second_table_beside_the_first():
    assert "Rows 1 and 3 each head" in refusal(workbook(Forces="ID,My [kNm]\nA,1\nB,2,,My [kNm]\nC,3,,900\n"))


def test_a_load_above_the_header():
    table = "ID,N [kN],My [kNm]\nZ,0,100\n"
    assert "Row 1: it looks like a load" in refusal("A,0,900\n" + table)
    assert [forces(title + table) for title in ("Size,300,500\n\n", "1,2,3\n", "Span,6\n")] == [[(0, 100)]] * 3
