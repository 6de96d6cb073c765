"""A table is not read against what it says of its own signs."""

import pytest

from tests.service.importers.tables import ETABS, ROBOT, STAAD, forces, read, refusal

TABLE = "ID;N [kN];My [kNm];Note\nA;300;200;{}\n"
FLIPPED = {"n": [(-300, 200)], "my": [(300, -200)]}


def saying(words):
    return [f"{words}\n{TABLE.format('')}", f"{TABLE.format('')}# {words}\n", TABLE.format(words)]


@pytest.mark.parametrize(
    ("force", "words"),
    [
        ("n", "Compression positive"),
        ("n", "N is positive in compression"),
        ("n", "Compressive forces are taken as positive."),
        ("n", "Signs: tension -ve, compression +ve"),
        ("n", "compression (+) tension (-)"),
        ("n", "N > 0 = compression"),
        ("n", "Druck positiv"),
        ("my", "Hogging moments are positive"),
        ("my", "sagging negative"),
        ("my", "My positive for tension at the top"),
    ],
)
def test_the_opposite_convention_needs_its_flag(force, words):
    for table in saying(words):
        assert f"Give --flip {force}" in refusal(table)
        assert forces(table, flips=[force]) == FLIPPED[force]


@pytest.mark.parametrize("words", ["Tension positive compression negative", "positive: tension, negative: compression"])
def test_our_convention_takes_no_flag(words):
    for table in saying(words):
        assert forces(table) == [(300, 200)]
        assert "Leave out --flip n" in refusal(table, flips=["n"])


@pytest.mark.parametrize(
    "words", ["Tie T1 - tension", "Bending + compression", "My positive = compression at the top", "Compression > 0.5"]
)
def test_words_that_state_no_sign_of_n(words):
    assert [forces(table) for table in saying(words)] == [[(300, 200)]] * 3


def test_a_heading_gives_the_sense_of_magnitudes():
    assert "Give --flip my" in refusal(",Hogging\nID,My [kNm]\nA,200\n")
    assert forces(",Hogging\nID,My [kNm]\nA,-200\n") == [(-200,)]
    table, mapped = "ID,Compression [kN]\nA,300\n", ["n=Compression"]
    assert "Give --flip n" in refusal(table, columns=mapped)
    assert forces(table, columns=mapped, flips=["n"]) == [(-300,)]


def test_a_word_in_the_row_gives_the_sense_of_a_magnitude():
    assert 'row 3 says "Hogging"' in refusal("My [kNm],Sense\n90,Sagging\n200,Hogging\n")
    assert forces("My [kNm],Sense\n90,Sagging\n-200,Hogging\n") == [(90,), (-200,)]
    table = "N [kN],T/C\n900,C\n300,T\n"
    assert ('row 2 says "C"' in refusal(table), 'row 3 says "T"' in refusal(table, flips=["n"])) == (True, True)
    assert forces("N [kN],Grid\n900,C\n") == [(900,)]


def test_a_programs_table_that_was_changed_by_hand():
    assert "rename the column" in refusal(ETABS + "L1,C1,7,U,Combination,,0,9,0,0,0,0,6\n# compression positive\n")
    assert forces("Compression positive\n" + ROBOT + "1/ 2/ 3;300;0;0;0;9;0\n") == [(-300, 9, 0)]
    renamed = read(ROBOT.replace("FX", "N") + "1/ 2/ 3;-300;0;0;0;9;0\n")
    assert (renamed.loads[0]["n_kn"], "does not hold for N (kN)" in renamed.account.remarks[1]) == (-300, True)


def test_staads_ends_are_held_against_statics():
    # 30 kN over 3 m raise the moment from -150 to -60 kNm.
    start, end = "7,A,1,0,30,0,0,0,150\n", "7,A,2,0,-30,0,0,0,-60\n"
    for flips in ([], ["v"]):
        assert forces(STAAD + start + end, flips=flips) == [(0, -150, 0), (0, -60, 0)]
        assert "this is the member's end" in refusal(STAAD + end + start, flips=flips)
    # Under a load along the span, either order is in equilibrium.
    loaded = start + end.replace("-30", "20")
    tables = (start + end, loaded, loaded.replace("7,A,2", ",,2"))
    assert ["sorted" in "".join(read(STAAD + rows).account.remarks) for rows in tables] == [False, True, False]
