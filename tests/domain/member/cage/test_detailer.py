"""Cages that a detailer would find by hand, or would send back."""

from dataclasses import replace

import pytest

from domain import CageChoices, HorizontalBars, Links, MemberLoad, Rectangle, Row, check_member, design_cage
from tests.domain.member.cage.test_search import BEAM, BENT, SLAB, WALL, design, passes
from tests.support import section

BY_HAND = {
    "two rows in a raft": (
        Rectangle(1000, 1200),
        SLAB,
        MemberLoad(my=3800e6, vz=300e3),
        [Row("bottom", 25, spacing=100)] * 2,
        None,
    ),
    "close thin links": (
        Rectangle(125, 175),
        BEAM,
        MemberLoad(my=3e6, vz=5e3),
        [Row("bottom", 12, 2), Row("top", 12, 2)],
        Links(8, 75),
    ),
}


@pytest.mark.parametrize("name", BY_HAND)
def test_a_habit_yields_where_no_cage_keeps_it(name):
    shape, data, load, bars, links = BY_HAND[name]
    by_hand = check_member(section(shape, cover=30).with_bars(bars), replace(data, links=links), [load])
    lightest = design(shape, data, [load]).proposals[0]
    assert by_hand.verdict.passed and passes(lightest, data, [load])
    assert lightest.mass <= by_hand.mass + 1e-9


def test_the_least_size_counts_such_cages_too():
    assert design(Rectangle(100, 150), BEAM, [BY_HAND["close thin links"][2]]).enlarged.section.shape == Rectangle(
        125, 175
    )


def test_a_slab_keeps_to_the_most_rows():
    shape, data, load, *_ = BY_HAND["two rows in a raft"]
    assert design(shape, data, [load], max_rows=1).feasible is False


def test_many_given_legs_get_a_bar_each():
    lightest = design(Rectangle(300, 600), BEAM, [MemberLoad(my=100e6)], links=Links(8, 150, 6)).proposals[0]
    assert lightest.section.reinforcement == (Row("bottom", 12, 6), Row("top", 12, 6))


@pytest.mark.parametrize(
    ("width", "links"), [(800, "any"), (1200, "any"), (480, Links(8, 150, 3)), (600, Links(8, 150, 4))]
)
def test_each_leg_of_a_beam_meets_a_bar_at_both_ends(width, links):
    loads = [MemberLoad(my=width * 0.25e6, vz=width * 400.0, t=width * 30e3)]
    proposals = design(Rectangle(width, 350), BEAM, loads, links=links).proposals
    assert proposals
    for proposal in proposals:
        bars, legs = proposal.section.bars, proposal.links.legs
        assert legs > 2
        for level in (min(bar.z for bar in bars), max(bar.z for bar in bars)):
            row = [bar.y for bar in bars if bar.z == level]
            places = (min(row) + (max(row) - min(row)) * i / (legs - 1) for i in range(legs))
            assert all(min(abs(y - place) for y in row) < 0.01 for place in places)


@pytest.mark.parametrize("moment", [200e6, 280e6, 360e6])
def test_the_rows_of_a_slab_with_links_lie_over_one_another(moment):
    for proposal in design(Rectangle(1000, 600), SLAB, [MemberLoad(my=moment, vz=500e3)]).proposals:
        close, wide = sorted(row.spacing for row in proposal.section.reinforcement)
        assert proposal.links.legs > 2 and wide % close == 0


@pytest.mark.parametrize("given", [None, HorizontalBars(12, 150)])
@pytest.mark.parametrize(
    ("shape", "load"),
    [
        (Rectangle(200, 3000), MemberLoad(n=-1500e3, my=3000e6, vz=900e3)),
        (Rectangle(3000, 200), MemberLoad(n=-1500e3, mz=3000e6, vy=900e3)),
    ],
)
def test_a_shear_wall_has_one_set_of_horizontal_bars(shape, load, given):
    data = replace(WALL, horizontal_bars=given)
    lightest = design(shape, data, [load], horizontal_bars=True).proposals[0]
    links, bars = lightest.links, lightest.horizontal_bars
    assert passes(lightest, data, [load]) and given in (None, bars)
    assert (links.diameter, links.spacing) == (bars.diameter, bars.spacing)
    round_the_wall = 2 * (3000 + 200) - 8 * (30 + links.diameter / 2)
    area = lightest.section.steel_area + 0.7854 * links.diameter**2 * round_the_wall / links.spacing
    assert lightest.mass == pytest.approx(area * 7850e-6, rel=1e-4)


def test_a_thin_wall_is_not_blamed_on_the_thickest_horizontal_bars():
    """The struts take at most 0.5·ν·f_cd·b·0.9·h, which is 1426 kN."""
    thin, cases = section(Rectangle(150, 2000), cover=30), [(WALL, [MemberLoad(n=-1000e3, my=500e6, vz=2000e3)])]
    found = design_cage(thin, cases, CageChoices(horizontal_bars=True), with_enlarged=False)
    assert found.obstacle.check.name == "struts"


def test_with_no_cover_the_obstacle_asks_for_the_least():
    """4.4.1.2(2) never goes below 10 mm."""
    assert design_cage(section(cover=0), [(BEAM, BENT)], with_enlarged=False).obstacle.check.limit == 10
