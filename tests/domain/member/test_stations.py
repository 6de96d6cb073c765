"""End and peak moments from stations. The diagrams are those of statics."""

import pytest

from domain import MemberLoad
from domain.member.schedule import Standing, schedule_verdict
from domain.member.stations import ENDS_UNKNOWN, ENVELOPE, PART_ONLY, PEAK_MISSED, Place, along_member


def fixed_beam(*metres, sign=1):
    """40 kN/m on 6 m: −120 kNm at the ends, and 60 kNm at midspan."""
    loads = [MemberLoad(my=(20 * x * (6 - x) - 120) * 1e6, vz=sign * 40e3 * (3 - x)) for x in metres]
    return loads, [Place("ULS", 1000 * x) for x in metres]


def column(*moments, shears=None, **place):
    loads = [
        MemberLoad(n=-900e3 + 5e3 * i, my=m * 1e6, vz=(shears[i] if shears else 30) * 1e3)
        for i, m in enumerate(moments)
    ]
    return loads, [Place("ULS", 3000 * i / (len(moments) - 1), **place) for i in range(len(moments))]


def test_each_load_gets_the_peak_of_its_own_sign_and_case():
    loads, places = fixed_beam(2, 0, 3, 1, 6)
    along = along_member([*loads, MemberLoad(my=900e6)], [*places, Place("other", 0)], slender=False)
    assert {i: loads[peak].my / 1e6 for i, peak in along.my_peak.items()} == {0: 60, 1: -120, 2: 60, 3: -120, 4: -120}
    assert (along.mz_peak, along.other_end, along.covered, along.not_checked) == ({}, {}, set(), {})


def test_a_pinned_end_has_a_peak_only_where_the_member_bends_one_way():
    assert along_member(*column(0, 50, 0), slender=False).my_peak == {0: 1, 1: 1, 2: 1}
    assert along_member(*column(0, 50, -80), slender=False).my_peak == {1: 1, 2: 2}


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("metres", "missed"), [((0, 6), True), ((0, 2, 4, 6), True), ((0, 3, 6), False), ((0, 2.75, 3.25, 6), False)]
)
def test_a_peak_between_stations_is_not_checked(metres, missed, sign):
    assert (PEAK_MISSED in along_member(*fixed_beam(*metres, sign=sign), slender=False).not_checked) == missed


def test_end_forces_alone_miss_the_span_but_a_point_load_at_a_station_does_not():
    loads, _ = fixed_beam(0, 6)
    assert PEAK_MISSED in along_member(loads, [Place("ULS")] * 2, slender=False).not_checked
    loads = [MemberLoad(my=m * 1e6, vz=v * 1e3) for m, v in ((0, 50), (150, 50), (150, -50), (0, -50))]
    assert not along_member(loads, [Place("ULS", x) for x in (0, 3000, 3000, 6000)], slender=False).not_checked


def test_the_ends_of_a_column_stand_for_the_stations_between():
    along = along_member(*column(60, 15, -30), slender=True, length=3500)
    assert (along.other_end, along.covered, along.notes) == ({0: 2, 2: 0}, {1}, {})
    assert not along_member(*column(60, 15, -30), slender=False).covered


def test_a_station_with_a_greater_force_than_the_ends_stays():
    loads, places = column(60, 15, -30)
    loads[1] = loads[1]._replace(t=40e6)
    assert along_member(loads, places, slender=True).covered == set()


@pytest.mark.parametrize(
    "case",
    [
        column(60, 80, -30),
        column(60, -30, shears=(10, 50)),
        (column(60, -30, 50, 40)[0], [Place("ULS", x) for x in (0, 3000, 0, 3000)]),
        (column(60, 15, -30)[0], [Place("ULS")] * 3),
    ],
    ids=["bent between", "loaded between", "two steps of one case", "three points with no station"],
)
def test_ends_that_could_mislead_are_not_paired(case):
    along = along_member(*case, slender=True)
    assert (along.other_end, along.covered, list(along.notes)) == ({}, set(), [ENDS_UNKNOWN])


def test_an_envelope_gives_peaks_but_no_ends():
    along = along_member(*column(60, 15, -30, envelope=True), slender=True)
    assert (along.other_end, along.my_peak, list(along.notes)) == ({}, {0: 0, 1: 0, 2: 2}, [ENVELOPE])


def test_stations_on_a_part_of_the_length_give_nothing():
    along = along_member(*column(60, -30), slender=True, length=6000)
    assert (along.other_end, along.my_peak, list(along.not_checked)) == ({}, {}, [PART_ONLY])


def test_the_verdict_over_members():
    good, partly = Standing(True, True, True, 0.9), Standing(True, True, False, 0.95)
    badly_detailed, unmade = Standing(True, False, True, 0.2), Standing(True, False, True, None)
    assert schedule_verdict([good, partly]) == (True, False, 1)
    assert schedule_verdict([good, badly_detailed]) == (False, True, 0)
    assert schedule_verdict([good, unmade]) == (False, True, 1)
    assert schedule_verdict([Standing(), good]) == (False, False, 1)
    assert schedule_verdict([]) == (False, False, None)
    assert schedule_verdict([good], loads_left=True) == (False, False, 0)
    assert schedule_verdict([good], loads_left=True, allowed=True) == (True, False, 0)
