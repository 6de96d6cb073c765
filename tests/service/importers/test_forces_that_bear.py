"""A force that bears on a check is used, or stops it."""

from typing import get_args

import pytest

from service.importers.loads import read_loads
from service.importers.names import FORCES, MEMBER_MOMENTS
from service.importers.options import TableOptions
from service.importers.uses import USES, Use
from service.running.catalogue import OPERATIONS
from tests.service.importers.tables import forces, read, refusal


def test_every_operation_with_loads_takes_its_own_fields():
    fields = {name: operation.request.model_fields.get("loads") for name, operation in OPERATIONS.items()}
    assert {name for name, field in fields.items() if field} == set(USES)
    for name, use in USES.items():
        assert {*use.labels, *map(use.field_of, use.takes)} <= set(get_args(fields[name].annotation)[0].model_fields)


@pytest.mark.parametrize(
    ("operation", "known", "other"),
    [
        *(("verification", "My [kNm]", other) for other in ("P [kN]", "P", "Fx", "Fz [kN]", "T [kN]", "Load [kip]")),
        *(("design", "N [kN]", other) for other in ("M2", "M33", "Mx [kNm]", "Biegung [kNm]", "Moment major", "Mu")),
        *(("verification", "My [kNm]", other) for other in ("Normaalkracht", "Axil", "Load", "Pf", "\u039d", "\u041d")),
        *(("design", "N [kN]", other) for other in ("Mf", "Mspan", "\u041c\u0443", "Required resistance [kNm]")),
        ("interaction-curve", "My [kNm]", "My_max [kNm]"),
        ("interaction-contour", "My [kNm]", "N max [kN]"),
        ("cracked-analysis", "My [kNm]", "Mxy [kNm/m]"),
        *(("shear", "Vz [kN]", other) for other in ("T [kNm]", "Torsion", "Vy [kN]", "V3", "Mx [kNm]", "P [kN]")),
        ("shear", "Vz [kN]", "My_max [kNm]"),
        ("tie-cracking", "N [kN]", "My [kNm]"),
    ],
)
def test_a_force_that_bears_stops_unless_it_is_zero_or_ignored(operation, known, other):
    table = f"Case,{known},{other}\nA,50,0\nB,60,{{}}\n"
    message = refusal(table.format(7), operation)
    assert (f'column 3 ("{other}")' in message, f'--ignore "{other}"' in message) == (True, True)
    assert [load[0] for load in forces(table.format("-0.00"), operation)] == [50, 60]
    assert forces(table.format(7), operation, ignored=[other]) == [(50,), (60,)]


@pytest.mark.parametrize(
    "other",
    [
        "Vz [kN]",
        "V2",
        "Qy [kN]",
        "Fz [kN]",
        "T [kNm]",
        "T [s]",
        "t [mm]",
        "M_Rd [kNm]",
        "q [kN/m]",
        "Shear ratio",
        "fyk",
        "mu",
        "No",
    ],
)
def test_other_columns_do_not_stop_bending(other):
    assert forces(f"N [kN],My [kNm],{other}\n1,2,3\n4,5,n/a\n6,7,\n") == [(1, 2), (4, 5), (6, 7)]


def test_a_force_counts_however_it_is_written_but_words_do_not():
    assert ['("P")' in refusal(f"My [kNm],P\n1,{cell}\n") for cell in ("2000 kN", "(200)", "#REF!")] == [True] * 3
    assert forces("My [kNm],Moment hinge\n1,none\n") == [(1,)]


def test_a_column_called_load_may_name_the_case():
    assert forces("Load,My [kNm]\n1,5\n") == forces("ID,Load,My [kNm]\n1,1.35 G,5\n") == [(5,)]


def test_a_shear_along_y_goes_with_the_moment_about_z():
    table = "Vy [kN],Mz [kNm]\n150,-90\n"
    assert '--column "my=Mz [kNm]"' in refusal(table, "shear", columns=["v=Vy"])
    assert forces(table, "shear", columns=["v=Vy", "my=Mz"]) == [(-90, 150)]
    assert forces("Vy [kN],My [kNm],Mz [kNm]\n150,-90,0\n", "shear", columns=["v=Vy"]) == [(-90, 150)]


def test_mx_is_torsion_only_beside_both_other_moments():
    assert forces("Mx [kNm],My [kNm],Mz [kNm]\n1,2,3\n") == [(2, 3)]
    assert '("Mx [kNm]")' in refusal("Vx [kN],Mx [kNm],My [kNm],Mz [kNm]\n1,1,2,3\n")
    assert forces("Mx [kNm],My [kNm]\n1,2\n", columns=["my=Mx", "mz=My"]) == [(1, 2)]
    assert '("My [kNm]")' in refusal("Mx [kNm],My [kNm]\n1,2\n", columns=["my=Mx"])


def test_a_table_with_nothing_to_check_is_refused():
    assert "No column holds Vz" in refusal("N [kN],My [kNm]\n1,2\n", "shear")
    assert "No column holds N or My or Mz" in refusal("Case,Vz [kN]\nA,2\n")
    assert "No column holds N," in refusal("Case,N [kN]\nA,2\n", "tie-cracking", ignored=["N"])


def test_shear_columns_by_other_names():
    assert read("Qz [kN],My [kNm],Mz [kNm]\n505,40,3\n", "shear").loads == [{"v_kn": 505, "my_knm": 40}]
    table = "Output Case,P (kN),V2 (kN),M3 (kN-m)\nA,0,-540,60\n"
    assert '("V2 (kN)")' in refusal(table, "shear", columns=["n=P", "my=M3"])
    assert forces(table, "shear", columns=["n=P", "my=M3", "v=V2"]) == [(0, 60, -540)]


@pytest.mark.parametrize("peak", ["my_max_knm", "My,max [kNm]", "M_Ed,max (kNm)"])
def test_shear_takes_the_peak_moment_with_the_sign_of_my(peak):
    assert read(f"V [kN];My [kNm];{peak}\n100;40;90\n80;30;\n", "shear", flips=["my"]).loads == [
        {"v_kn": 100, "my_knm": -40, "my_max_knm": -90},
        {"v_kn": 80, "my_knm": -30},
    ]


def test_a_use_can_take_every_force():
    use = Use(takes=FORCES, about=FORCES, optional=tuple(MEMBER_MOMENTS), labels=("id", "combination"))
    names = "n_kn,vy_kn,vz_kn,t_knm,my_knm,mz_knm,my_max_knm,mz_max_knm,my_other_end_knm,mz_other_end_knm"
    table = read_loads(f"id,combination,{names}\nA,Seismic,0,1,2,3,4,5,6,7,8,9\n".encode(), use, TableOptions())
    assert table.loads == [{"id": "A", "combination": "seismic"} | dict(zip(names.split(","), range(10), strict=True))]


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ({"ignored": ["Q"]}, 'no column "Q"'),
        ({"ignored": ["N"], "columns": ["n=N"]}, "two flags"),
        ({"flips": ["mz"]}, "no one column holds it"),
        ({"columns": ["duration=Case"]}, "have no duration"),
        ({"columns": ["p=N"]}, "NAME is one of"),
    ],
)
def test_flags_that_do_not_fit(flags, words):
    assert words in refusal("Case,N [kN]\nA,1\n", **flags)
