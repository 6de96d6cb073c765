"""Each program's table of the same member arrives as the same forces."""

import pytest

from service.importers.forces import read_forces
from service.importers.options import TableOptions
from tests.service.importers.tables import (
    ETABS,
    ETABS_BEAMS,
    RFEM,
    ROBOT,
    SAF,
    SAP2000,
    STAAD,
    as_bytes,
    forces,
    read,
    refusal,
    workbook,
)

# 4 m of a member in compression, which hogs at its start and sags at its end.
MEMBER = [
    {"n": -700, "vy": 5, "vz": 30, "t": 2, "my": -80, "mz": 12},
    {"n": -690, "vy": 5, "vz": 30, "t": 2, "my": 40, "mz": -8},
]
IN_ETABS = "L1,C1,7,ULS,Combination,,0,-700,30,5,2,12,-80,7,0,\nL1,C1,7,ULS,Combination,,4,-690,30,5,2,-8,40,7,4,\n"
IN_SAF = """On beam,7,,Load combination,,ULS,,0,1,-700,5,30,2,-80,12
On beam,7,,Load combination,,ULS,,4,2,-690,5,30,2,40,-8
"""
TABLES = {
    "etabs": ETABS + IN_ETABS,
    "sap2000": SAP2000
    + "7,0,ULS,Combination,-7e5,3e4,5e3,2e6,12e6,-8e7,7-1,0\n"
    + "7,4000,ULS,Combination,-69e4,3e4,5e3,2e6,-8e6,4e7,7-1,4000\n",
    "robot": ROBOT + "7/ 1/ ULS;700,0;5,0;30,0;2,0;-80,0;12,0\n7/ 2/ ULS;690,0;5,0;30,0;2,0;40,0;-8,0\n",
    "staad": STAAD + "7,ULS,1,700,30,5,2,12,80\n,,2,-690,-30,-5,-2,8,40\n",
    "rfem": RFEM + "7;1;0.000;;-700;5;30;2;-80;12;\n;2;4.000;;-690;5;30;2;40.0;-8;\n",
    "saf": SAF + IN_SAF,
}
BENDING = [(-700, -80, 12), (-690, 40, -8)]


@pytest.mark.parametrize("program", TABLES)
def test_six_forces_with_member_station_and_case(program):
    table = read_forces(TABLES[program].encode(), TableOptions())
    stations = [None, None] if program in ("robot", "staad") else [0, 4000]
    assert (table.program.key, [row.forces for row in table.rows]) == (program, MEMBER)
    assert [(row.member, row.station_mm, row.case) for row in table.rows] == [
        ("7", station, None if program == "rfem" else "ULS") for station in stations
    ]


@pytest.mark.parametrize("program", TABLES)
def test_bending_needs_no_flag_and_the_account_names_the_program(program):
    account = read(TABLES[program]).account
    assert (forces(TABLES[program]), account.program) == (BENDING, program)
    assert program in account.remarks[0].lower()
    assert len([column for column in account.left if column.reason == "no_bearing"]) == 3


@pytest.mark.parametrize(
    ("program", "minor"), [("etabs", ["V3", "T"]), ("robot", ["FY", "MX"]), ("staad", ["Fz", "Mx"])]
)
def test_shear_takes_the_force_that_goes_with_the_major_moment(program, minor):
    assert f'("{minor[0]}' in refusal(TABLES[program], "shear")
    assert forces(TABLES[program], "shear", ignored=minor) == [(-700, -80, 30), (-690, 40, 30)]


def test_workbooks_with_other_sheets():
    reactions = "TABLE:  Joint Reactions\nStory,Label,Output Case,FZ,MX,MY\n,,,kN,kN-m,kN-m\nBase,1,ULS,700,1,2\n"
    etabs = workbook(Reactions=reactions, Columns=TABLES["etabs"])
    assert (forces(etabs), "not read: Reactions" in read(etabs).account.remarks[-1]) == (BENDING, True)
    assert forces(workbook(Supports="Name,My [kNm]\nS1,5\n", ResultInternalForce1D=TABLES["saf"])) == BENDING


def test_rfem_5_with_merged_headings():
    book = workbook(
        CO1="Member,Node,Location,Forces [kip],,,Moments [kNm]\nNo.,No.,x [m],N,Vy,Vz,MT,My,Mz\n"
        "3,4,0,-10,0,9,0,5,0\n,,2,-10,0,0,0,17,0\n"
    )
    for cells in ("D1:F1", "G1:I1"):
        book["CO1"].merge_cells(cells)
    rows = read_forces(as_bytes(book), TableOptions()).rows
    assert [(row.member, round(row.forces["n"], 2), row.forces["my"]) for row in rows] == [
        ("3", -44.48, 5),
        ("3", -44.48, 17),
    ]


@pytest.mark.parametrize(
    ("program", "flags"),
    [
        ("etabs", {"columns": ["n=P", "my=M3", "mz=M2"]}),
        ("etabs", {"columns": ["n=P"], "units": ["my=kNm"]}),
        ("robot", {"columns": ["n=FX"], "flips": ["n"]}),
        ("robot", {"columns": ["n=FX"]}),
        ("staad", {"columns": ["n=Fx", "my=Mz", "mz=My"]}),
        ("staad", {"columns": ["n=Fx", "my=Mz", "mz=My"], "flips": ["n", "my"]}),
    ],
)
def test_flags_that_agree_with_the_program_change_nothing(program, flags):
    assert forces(TABLES[program], **flags) == BENDING


@pytest.mark.parametrize(
    ("table", "flags", "words"),
    [
        (TABLES["etabs"], {"flips": ["n"]}, "--flip n would misread"),
        (TABLES["rfem"], {"flips": ["n"]}, "--flip n would misread"),
        (ETABS_BEAMS + IN_ETABS, {"flips": ["my"]}, "--flip my would misread"),
        (TABLES["etabs"], {"columns": ["mz=M3"]}, "in ETABS this is our My"),
        (TABLES["etabs"], {"columns": ["v=V3"]}, "in ETABS this is our Vy"),
        (TABLES["staad"], {"columns": ["my=My", "mz=Mz"]}, "in STAAD this is our Mz"),
        (TABLES["robot"], {"columns": ["n=FZ"]}, "in Robot this is our Vz"),
        (TABLES["etabs"], {"columns": ["my=Station"], "units": ["my=kNm"]}, '("M3")'),
    ],
)
def test_flags_that_would_misread_stop(table, flags, words):
    assert words in refusal(table, **flags)


def test_flags_can_turn_the_section():
    assert forces(TABLES["etabs"], columns=["my=M2"]) == [(-700, 12, -80), (-690, -8, 40)]
    assert forces(TABLES["rfem"], flips=["my"]) == [(-700, 80, 12), (-690, -40, -8)]
    assert "upside down" in read(TABLES["rfem"], flips=["my"]).account.remarks[1]


def test_an_open_sign_of_mz_is_checked_both_ways_unless_a_flag_settles_it():
    both = read(TABLES["etabs"], symmetric=False)
    assert [(load["id"], load["mz_knm"]) for load in both.loads[:2]] == [("ULS", 12), ("ULS (Mz reversed)", -12)]
    assert (both.rows, "both signs" in both.account.remarks[1]) == ([4, 4, 5, 5], True)
    flipped = read(TABLES["etabs"], symmetric=False, flips=["mz"])
    assert ([load["mz_knm"] for load in flipped.loads], "as the flags" in flipped.account.remarks[1]) == (
        [-12, 8],
        True,
    )
    assert forces("N [kN],Mz [kNm]\n1,2\n", symmetric=False) == [(1, 2)]


def test_staad_in_other_layouts():
    assert forces(TABLES["staad"].replace(",,2", "7,ULS,2")) == BENDING
    in_words = "Beam,L/C,Node,Axial Force kN,Shear-Y kN,Shear-Z kN,Torsion kNm,Moment-Y kNm,Moment-Z kNm\n"
    assert forces(TABLES["staad"].replace(STAAD, in_words)) == BENDING
    by_node = "Beam,Node,L/C,Fx kN,Mz kN-m\n7,1,A,700,80\n,,B,10,1\n,2,A,-690,40\n,,B,-10,2\n"
    assert forces(by_node) == [(-700, -80), (-10, -1), (-690, 40), (-10, 2)]


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (STAAD + "7,A,2,-690,0,0,0,8,40\n", "start or its end"),
        (STAAD + "7,A,1,1,0,0,0,0,1\n7,A,2,1,0,0,0,0,1\n7,B,2,1,0,0,0,0,1\n7,B,1,1,0,0,0,0,1\n", "Row 4"),
        ("," + STAAD + "Max Fx,7,A,1,1,0,0,0,0,1\nMin Fx,7,A,2,1,0,0,0,0,1\n", "summary"),
        (STAAD.replace("Node", "Dist m") + "7,A,0,1,0,0,0,0,1\n", "not known"),
        (STAAD.replace("L/C,", "") + "7,1,1,0,0,0,0,1\n", "start or its end"),
        (ROBOT + "MAX;700;5;30;2;-80;12\n", "no member, node and case"),
    ],
)
def test_rows_whose_signs_are_not_known_stop(table, words):
    assert words in refusal(table)


def test_rfem_extremes_are_checked_and_its_totals_left():
    rows = "7;1;0;;-700;0;0;0;10;0;\n7;2;4;;-100;0;0;0;90;0;\nExtremes;;3;M_y;-200;0;0;0;95;0;\n"
    totals = "Total;;;;-100;0;0;0;95;0;\n7;;;;-700;0;0;0;10;0;\n"
    table = read(RFEM + rows + totals + "8;3;0;;5;0;0;0;1;0;\n")
    assert ([load["my_knm"] for load in table.loads], table.account.members) == ([10, 90, 95, 1], ["7", "8"])
    assert "were left: 6, 7" in table.account.remarks[1]
    assert "beyond every row" in refusal(RFEM + rows + totals.replace("95", "120"))
