"""A building's tables: members, stations, combinations, and `--program`."""

import pytest

from service.importers.building import read_building
from service.importers.cells import TableError
from service.importers.limits import Meter
from service.importers.matching import match
from service.importers.member_rows import loads_of
from service.importers.options import TableOptions
from tests.service.importers.tables import ETABS, ETABS_BEAMS, RFEM, SAF, STAAD, as_bytes, forces, refusal, workbook

PLAIN = "Member,Case,My [kNm]\n"


def building(content, **options):
    return read_building([("", as_bytes(content))], TableOptions(**options), Meter())


def loads(content, symmetric=True, **options):
    members = building(content, **options).members
    return {name: [load for load, _, _ in loads_of(rows, symmetric=symmetric)] for name, rows in members.items()}


def stop(content, **options):
    with pytest.raises(TableError) as raised:
        building(content, **options)
    return str(raised.value)


def etabs(name, case, station, p=0, m2=0, m3=0, step="", kind="Combination"):
    return f"L1,C1,{name},{case},{kind},{step},{station},{p},0,0,0,{m2},{m3},1,0,\n"


def test_every_sheet_of_forces_is_read():
    book = workbook(
        Columns=ETABS + etabs(7, "U", 0, p=-50) + etabs(7, "U", 2.5, p=-40),
        Beams=ETABS_BEAMS + etabs(9, "U", 1, m3=30),
        Reactions="TABLE:  Joint Reactions\nLabel,FX [kN],MY [kNm]\n1,5,6",
    )
    found = loads(book)
    assert [(load["id"], load["case"], load["station_mm"], load["n_kn"]) for load in found["7"]] == [
        ("U @ 0 m", "U", 0, -50),
        ("U @ 2.5 m", "U", 2500, -40),
    ]
    assert (list(found), found["9"][0]["my_knm"], list(loads(book, sheet="Beams"))) == (["7", "9"], 30, ["9"])


def test_a_sheet_with_no_column_of_cases_names_its_case():
    row = RFEM.replace(";", ",") + "1,1,0,,0,0,0,0,{},0,\n"
    found = loads(workbook(CO1=row.format(5), CO2=row.format(3)), combinations=["CO1=ultimate", "CO2=frequent"])
    assert [(load["case"], load["combination"]) for load in found["1"]] == [("CO1", "ultimate"), ("CO2", "frequent")]


def test_patterns_map_cases():
    table = PLAIN + "".join(f"B,{case},1\n" for case in ("ULS [1]", "sls c", "SLS QP", "Dead"))
    flags = ["*QP=quasi-permanent", "SLS*=characteristic", "ULS [1]=accidental", "*=skip", "Wind=seismic"]
    kinds = [load["combination"] for load in loads(table, combinations=flags)["B"]]
    assert kinds == ["accidental", "characteristic", "quasi_permanent"]
    remarks = list(building(table, combinations=flags).combinations.remarks())
    assert remarks[-2:] == ["Skipped, and not checked: Dead.", "These patterns of --combination settle no case: Wind."]
    assert "No --combination matches Dead." in stop(table, combinations=flags[:3])
    assert "PATTERN=KIND" in stop(table, combinations=["SLS*=service"])


@pytest.mark.parametrize("case", ["SLS1", "12 sls", "ELS car", "GZG-3", "SLE_rara", "Service II", "QP", "1.0G char"])
def test_a_service_case_is_not_taken_for_an_ultimate_one(case):
    table = f"{PLAIN}B,ULS,1\nB,{case},1\n"
    assert f"loads in service: {case}." in stop(table)
    assert "although their names speak" in list(building(table, combinations=["*=ultimate"]).combinations.remarks())[-1]


def test_other_columns_may_speak_of_service_or_of_single_cases():
    assert "in service: 2." in stop("Member,Case,Limit state,My [kNm]\nB,1,ULS,1\nB,2,SLS,1\n")
    assert "in service: 2." in stop("Member,Case,Combination,My [kNm]\nB,1,ULS,1\nB,2,SLS,1\n")
    assert "single load cases, with no partial factors: Dead." in stop(ETABS + etabs(1, "Dead", 0, kind="LinStatic"))
    remarks = list(building(PLAIN + "B,COMB1,1\n").combinations.remarks())
    assert remarks == ["Taken as ultimate, since no --combination says otherwise: COMB1."]


def test_the_tables_own_word_stands():
    table = "Member,Combination,Case,My [kNm]\nB,Quasi-permanent,1,1\nB,,2,1\n"
    found = loads(table, combinations=["*=ultimate"])["B"]
    assert [(load["id"], load["combination"]) for load in found] == [("1", "quasi_permanent"), ("2", "ultimate")]


def test_an_envelope_becomes_its_corners():
    table = ETABS + etabs(1, "ENV", 0, p=-100, m3=90, step="Max") + etabs(1, "ENV", 0, p=-900, m3=-30, step="Min")
    found = loads(table)["1"]
    assert {(load["n_kn"], load["my_knm"]) for load in found} == {(-100, 90), (-100, -30), (-900, 90), (-900, -30)}
    assert {(load["case"], load["envelope"]) for load in found} == {("ENV", True)}


def test_rows_of_several_combinations_under_one_name_are_an_envelope():
    row = "On beam,B1,,Load combination,,CO1,{},{},1,0,0,0,0,5,0\n"
    for second, mixed in (("1.35*G", False), ("G+Q", True)):
        found = loads(SAF + row.format("1.35*G", 0) + row.format(second, 3))["B1"]
        assert [load.get("envelope", False) for load in found] == [mixed] * 2


def test_an_open_sign_of_mz_is_a_case_of_its_own_at_every_station():
    found = loads(ETABS + etabs(1, "U", 0, m2=8) + etabs(1, "U", 3), symmetric=False)["1"]
    assert sorted((load["case"], load["station_mm"], load["mz_knm"]) for load in found) == [
        ("U", 0, 8),
        ("U", 3000, 0),
        ("U (Mz reversed)", 0, -8),
        ("U (Mz reversed)", 3000, 0),
    ]


def test_staads_two_ends_are_one_case():
    start, end = loads(STAAD + "2,11,3,640,24,0,0,0,44\n,,4,-628,-24,0,0,0,28\n")["2"]
    assert [(load["case"], load["n_kn"], load["my_knm"]) for load in (start, end)] == [
        ("11", -640, -44),
        ("11", -628, 28),
    ]


def test_nodes_of_no_known_program_are_not_read_as_double_curvature():
    found = loads("Member,Case,Node,My [kNm]\nC,U,1,40\nC,U,2,-40\n")["C"]
    assert [(load["my_knm"], load["my_other_end_knm"]) for load in found] == [(40, 40), (-40, -40)]


def test_matching_and_pieces():
    table = building(ETABS + "".join(etabs(name, "U", x, m3=x - 1) for name in ("a", "b", "c", "z") for x in (0, 2)))
    rows, faults, extra = match([["1", "a", "b", "same"], ["2", "c", "same"], ["c"], ["4"]], table)
    assert (list(faults), extra, rows[3]) == ([1, 2], {"z": 2}, [])
    pieces = [load for load, _, _ in loads_of(rows[0], symmetric=True)]
    assert [(load["my_knm"], load["my_other_end_knm"], "station_mm" in load) for load in pieces] == [
        (-1, -1, False),
        (1, 1, False),
    ] * 2


def test_the_member_is_never_guessed():
    table = "Mark,My [kNm]\nB1,5\n"
    assert "--column member=HEADER" in stop(table)
    assert list(loads(table, columns=["member=Mark"])) == ["B1"]
    assert list(loads(ETABS + etabs(7, "U", 0), columns=["member=Column"])) == ["C1"]


def test_a_program_settles_a_cut_down_table_but_overrules_no_header():
    assert forces("P [kN],M3 [kNm]\n-5,7\n", program="etabs") == [(-5, 7)]
    assert forces("FX (kN),MY (kNm)\n5,7\n", program="Robot") == [(-5, 7)]
    assert forces(ETABS + etabs(1, "U", 0, p=-5), program="sap2000") == [(-5, 0, 0)]
    assert "those of ETABS, not of Robot" in refusal(ETABS + etabs(1, "U", 0), program="robot")
    assert "signs of this STAAD table are not known" in refusal("Fx (kN),Mz (kNm)\n5,7\n", program="staad")
    assert "No column has a name that ETABS" in refusal("N [kN]\n5\n", program="etabs")
    assert "--program takes one of" in refusal("N [kN]\n5\n", program="midas")
