"""Factors are those of NIST SP 811: 1 lbf = 4.448222 N, 1 kgf = 9.80665 N, 1 lbf·ft = 1.355818 N·m."""

import pytest
from pytest import approx

from tests.service.importers.tables import forces, refusal, workbook


@pytest.mark.parametrize(
    ("header", "factor"),
    [
        *((header, 4.448222) for header in ("N [kip]", "N (Kips)", "N_kip", "N [k]", "N in kips")),
        *((header, 4.448222e-3) for header in ("N [lbf]", "N [lb]", "N (lbs)")),
        *((header, 9.80665) for header in ("N [tonf]", "N [tf]", "N (Mton)", "My (tonf-m)", "My [tf·m]", "My Tonf.m")),
        *((header, 9.80665e-3) for header in ("N [kgf]", "N [kg]", "My [kgf*m]")),
        ("My [kgf-cm]", 9.80665e-5),
        *((header, 1.355818) for header in ("My [kip-ft]", "My (ft-kips)", "My [k-ft]", "my_kip_ft", "My [kip ft]")),
        *((header, 0.1129848) for header in ("My [kip-in]", "My (in·kip)")),
        *((header, 1.355818e-3) for header in ("My [lbf·ft]", "My [lb-ft]", "My [ft-lb]")),
        ("My [lb-in]", 1.129848e-4),
        ("My [m.kN]", 1),
        ("My [кН·м]", 1),
    ],
)
def test_units_are_converted(header, factor):
    assert forces(f"Case;{header}\nA;100\n") == [(approx(100 * factor, rel=1e-6),)]


@pytest.mark.parametrize(
    ("table", "unit", "words"),
    [
        ("N [kip]\n1", "n=kN", "disagree"),
        ("My (tonf-m)\n1", "my=kNm", "disagree"),
        ("N\nkip\n1", "n=kN", "disagree"),
        ("N [t]\n1", "n=kN", "disagree"),
        ("N [Mp]\n1", "n=kN", "no known unit"),
        ("N [10^3 kN]\n1", "n=kN", "no known unit"),
        ("Forces [Mp],\nN,Case\n1,A", "n=kN", "no known unit"),
        ("My [MN]\n1", "my=kNm", "no known unit"),
        ("My [kip-ft/ft]\n1", "my=kip-ft", "not per metre"),
        ("My [tf·m/m]\n1", "my=kNm", "disagree"),
        ("All units are KIP FEET\nMy\n1", "my=kNm", "speaks of KIP"),
        ("Units: t, m\nMy\n1", "my=kNm", "speaks of t"),
        ("Case,My\nA,1\n# all in tf.m", "my=kNm", "speaks of tf.m"),
        ("All values are in MN\nN\n1", "n=kN", "speaks of MN"),
        ("N,Unit\n1,kN\n2,MN", "n=kN", "speaks of MN"),
        ("N\n1", "n=ton", "tf for metric tons"),
    ],
)
def test_a_flag_never_relabels(table, unit, words):
    assert words in refusal(table, units=[unit])


@pytest.mark.parametrize("header", ["N [t]", "N (ton)", "My [t·m]", "My [ton-ft]", "My [tonf-ft]"])
def test_a_ton_is_not_guessed(header):
    message = refusal(f"{header}\n1\n")
    assert ("short or long ton" in message, "--unit" in message) == (True, False)


def test_a_title_that_scales_the_forces():
    for title in ("All forces x 1000", "Values ×10³", "Moments in thousands"):
        assert title in refusal(f"{title}\nMy [kNm]\n1\n")
    assert forces("Forces on the strip 200 x 1000\nMy [kNm]\n1\n") == [(1,)]


@pytest.mark.parametrize("shown", ['0.0 "MNm"', r"0.0\ \M\N\m;\-0.0"])
def test_a_unit_in_a_cells_format(shown):
    book = workbook(Forces="Case,My\nA,0.9\n")
    book["Forces"]["B2"].number_format = shown
    assert "formatted as MNm" in refusal(book, units=["my=kNm"])
    assert forces(book, units=["my=MNm"]) == [(900,)]


def test_a_flag_fills_a_gap():
    assert forces("50 kN case by Dan\nN,My (ULS)\n1,2\n", units=["n=MN", "my=kNm"]) == [(1000, 2)]
    assert forces("N [t]\n1\n", units=["n=tf"]) == [(9.80665,)]
    assert forces("N [kN/m],My [kNm/m]\n1,95\n", units=["n=kN", "my=kNm"]) == [(1, 95)]


@pytest.mark.parametrize("table", ["My [kNm/mm]\n1", "N [Mp]\n1", "Station,Q1\nm,kN-m\n3,1"])
def test_no_message_advises_a_unit_that_would_relabel(table):
    assert "--unit" not in refusal(table)
