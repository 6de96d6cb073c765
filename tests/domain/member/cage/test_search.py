"""The search for a cage, held against the whole check and against trying every cage."""

import math
from dataclasses import replace

import pytest

from domain import (
    CageChoices,
    Circle,
    Durability,
    HorizontalBars,
    InputError,
    Links,
    MemberData,
    MemberLoad,
    Perimeter,
    Polygon,
    Rectangle,
    Row,
    Slenderness,
    Span,
    check_member,
    design_cage,
    national_code,
)
from domain.code.annexes import ANNEXES
from tests.support import FCD, FYD, section
from tools.exhaustive_cages import TOLERANCE, code_of, compare
from tools.random_members import random_member

BEAM, SLAB, COLUMN, WALL = (MemberData(kind=kind) for kind in ("beam", "slab", "column", "wall"))
BENT = [MemberLoad(my=180e6, vz=140e3)]


def passes(proposal, data, loads):
    data = replace(data, links=proposal.links, horizontal_bars=proposal.horizontal_bars)
    return check_member(proposal.section, data, loads).verdict.passed


def design(shape, data, loads, **choices):
    return design_cage(section(shape, cover=30), [(data, loads)], CageChoices(**choices))


@pytest.mark.parametrize("seed", range(500, 520))
def test_every_proposal_passes_and_can_be_built(seed):
    _, plain, data, loads = random_member(seed)
    found = design_cage(plain, [(data, loads)])
    proposals = found.proposals or [found.enlarged]
    assert [proposal.mass for proposal in proposals] == sorted(proposal.mass for proposal in proposals)
    for proposal in proposals:
        bars, links = proposal.section.bars, proposal.links
        assert passes(proposal, data, loads)
        assert len({bar.diameter for bar in bars}) <= 3
        assert all(spacing % 25 == 0 for spacing in [links.spacing if links else 0, *(b.spacing or 0 for b in bars)])
        if data.kind in ("beam", "slab"):
            assert sorted(round(bar.y, 1) for bar in bars) == sorted(round(-bar.y, 1) for bar in bars)
    first, *others = proposals
    for other in others:
        wider = (other.links.spacing if other.links else math.inf) >= 1.2 * (
            first.links.spacing if first.links else 1e9
        )
        assert wider or (other.mass > first.mass and {"fewest_bars", "no_links"} & set(other.merits))


@pytest.mark.parametrize("seed", [1, 2, 3, 4, 5, 6, 10, 11, 12, 14, 15, 37])
def test_no_cage_of_the_same_choices_is_much_lighter(seed):
    assert compare(random_member(seed, code_of(seed))).ratio <= TOLERANCE


def test_the_comparison_sees_a_search_that_is_not_light(monkeypatch):
    def heavy(plain, cases, choices, **options):
        return design_cage(plain, cases, replace(choices, bar_diameters=(25,)), **options)

    monkeypatch.setattr("tools.exhaustive_cages.design_cage", heavy)
    assert compare(random_member(1)).ratio > TOLERANCE


def test_a_slab_gets_the_steel_of_the_closed_form():
    """With Ø12 at d = 214, and the block of the parabola-rectangle."""
    moment, d = 70e6, 214
    needed = 1000 * FCD / FYD * (d - math.sqrt(d * d - 4 * 0.5139 * moment / (1000 * FCD))) / (2 * 0.5139)
    widest = max(spacing for spacing in range(100, 301, 25) if 113.1 * 1000 / spacing >= needed)
    lightest = design(Rectangle(1000, 250), SLAB, [MemberLoad(my=moment)], bar_diameters=[12]).proposals[0]
    assert (lightest.section.reinforcement, lightest.links) == ((Row("bottom", 12, spacing=widest),), None)


def test_a_link_round_a_web_has_a_bar_in_each_corner():
    _, plain, data, loads = random_member(3)
    proposal = design_cage(plain, [(data, loads)]).proposals[0]
    placed, inset = proposal.section, proposal.section.cover + proposal.links.diameter
    corners = {
        (bar.y > 0, bar.z > 0)
        for bar in placed.bars
        if abs(bar.y) + bar.diameter / 2 + inset == pytest.approx(placed.shape.web_width / 2, abs=0.01)
        and abs(bar.z) + bar.diameter / 2 + inset == pytest.approx(placed.shape.height / 2, abs=0.01)
    }
    assert len(corners) == 4


@pytest.mark.parametrize("annex", ANNEXES)
@pytest.mark.parametrize("seed", [0, 1, 2, 5])
def test_under_each_annex(annex, seed):
    _, plain, data, loads = random_member(seed + 10 * list(ANNEXES).index(annex), national_code(annex))
    found = design_cage(plain, [(data, loads)], with_alternatives=False)
    assert passes(found.enlarged or found.proposals[0], data, loads)


def test_one_cage_serves_every_case():
    slender = replace(COLUMN, slenderness=Slenderness(effective_length_y=7000, effective_length_z=7000))
    cases = [(slender, [MemberLoad(n=-1800e3, my=60e6)]), (COLUMN, [MemberLoad(n=-600e3, my=90e6, vz=260e3)])]
    plain = section(Rectangle(400, 400), cover=30)
    shared = design_cage(plain, cases).proposals[0]
    assert all(passes(shared, *case) for case in cases)
    assert shared.utilisation == max(found.verdict.utilisation for found in shared.checks)
    for own, other in (cases, cases[::-1]):
        assert not passes(design_cage(plain, [own]).proposals[0], *other)


def test_the_harshest_exposure_sets_the_cover():
    """Table 4.4N gives 15 mm for XC1 and 45 mm for XD3 in S4, and 10 mm is added."""
    cases = [(replace(BEAM, durability=Durability(exposure=[name])), BENT) for name in ("XC1", "XD3")]
    assert design_cage(section(), cases).proposals[0].section.cover == 55


def test_many_loads_are_all_carried():
    """The one that governs is extreme in no single force."""
    loads = [MemberLoad(n=-20e3 * i, my=20e6 + (i > 100) * 170e6) for i in range(120)] + [MemberLoad(n=-20e3, my=185e6)]
    assert all(passes(each, COLUMN, loads) for each in design(Rectangle(400, 500), COLUMN, loads).proposals)


def test_what_is_fixed_is_kept():
    links, bars = Links(10, 125), (Row("bottom", 25, 3), Row("top", 12, 2))
    assert {each.links for each in design(Rectangle(300, 500), BEAM, BENT, links=links).proposals} == {links}
    assert {each.section.reinforcement for each in design(None, BEAM, BENT, bars=bars).proposals} == {bars}
    stock = {"bar_diameters": [16], "link_diameters": [10], "link_spacings": [110], "max_rows": 1}
    [only] = design(Rectangle(400, 500), BEAM, BENT, **stock).proposals
    assert [(row.face, row.diameter) for row in only.section.reinforcement] == [("bottom", 16), ("top", 16)]
    assert (only.links.diameter, only.links.spacing) == (10, 110)


def test_a_wall_gets_horizontal_bars_where_they_are_asked_for():
    """9.6.3(1): 0.001·A_c, which is 400 mm² a metre here. Ø8/250 at both faces gives 402."""
    loads = [MemberLoad(n=-1000e3)]
    wall = design(Rectangle(1000, 400), WALL, loads, horizontal_bars=True).proposals[0]
    assert wall.horizontal_bars == HorizontalBars(8, 250)
    assert passes(wall, WALL, loads)


TRIANGLE = Polygon([(-350, 0), (350, 0), (0, 600)])
TROUGH = Polygon([(0, 0), (900, 0), (900, 600), (700, 600), (700, 200), (200, 200), (200, 600), (0, 600)])
UNUSUAL = {
    "triangle": (TRIANGLE, BEAM, [MemberLoad(my=60e6)]),
    "trough": (TROUGH, BEAM, BENT),
    "trough as a wall": (TROUGH, WALL, [MemberLoad(n=-2000e3, my=100e6)]),
    "tube": (Circle(900, 600), COLUMN, [MemberLoad(n=-2000e3, my=600e6, vz=100e3)]),
    "upright wall": (Rectangle(200, 2500), WALL, [MemberLoad(n=-1500e3, my=2200e6, vz=600e3)]),
    "twisted slab": (Rectangle(1000, 300), SLAB, [MemberLoad(my=60e6, vz=100e3, t=60e6)]),
    "tie": (Rectangle(300, 300), BEAM, [MemberLoad(n=700e3)]),
    "no force": (Rectangle(300, 500), BEAM, [MemberLoad()]),
}


@pytest.mark.parametrize("name", UNUSUAL)
def test_unusual_members(name):
    shape, data, loads = UNUSUAL[name]
    found = design(shape, data, loads)
    assert found.feasible
    assert all(passes(proposal, data, loads) for proposal in found.proposals)


BLOCKED = {
    "struts": (Rectangle(250, 400), BEAM, [MemberLoad(my=50e6, vz=600e3)], {}),
    "bending": (Rectangle(300, 300), COLUMN, [MemberLoad(n=-4500e3)], {}),
    "span_depth": (Rectangle(1000, 150), replace(SLAB, span=Span(7000, "simply_supported")), [MemberLoad(my=40e6)], {}),
    "shear": (Rectangle(1000, 200), SLAB, [MemberLoad(my=30e6, vz=220e3)], {"links": "none"}),
}


@pytest.mark.parametrize("name", BLOCKED)
def test_the_obstacle_and_the_least_size(name):
    shape, data, loads, choices = BLOCKED[name]
    found = design(shape, data, loads, **choices)
    assert (found.feasible, found.obstacle.check.name, found.obstacle.check.passed) == (False, name, False)
    assert passes(found.enlarged, data, loads)
    least = found.enlarged.section.shape
    smaller = Rectangle(least.width - 25 * (least.width > shape.width), least.height - 25)
    assert design(smaller, data, loads, **choices).feasible is False


def test_too_little_cover_is_named_and_no_size_cures_it():
    found = design(None, replace(BEAM, durability=Durability(exposure=["XD3"])), BENT)
    assert (found.obstacle.check.name, found.obstacle.check.limit, found.enlarged) == ("cover", 55, None)
    assert not found.cut_short


def test_given_bars_that_are_too_weak():
    found = design(Rectangle(300, 300), COLUMN, [MemberLoad(n=-2500e3)], bars=[Perimeter(2, 2, 16)])
    assert found.obstacle.check.name == "bending"
    assert found.enlarged.section.reinforcement == (Perimeter(2, 2, 16),)


def test_a_search_that_is_cut_short_does_not_say_that_there_is_no_cage():
    found = design_cage(section(cover=30), [(BEAM, BENT)], effort=2)
    assert (found.feasible, found.cut_short, found.obstacle) == (None, True, None)


def test_the_checkpoint_stops_it():
    allowed = [None] * 20
    with pytest.raises(IndexError, match="pop from empty"):
        design_cage(section(cover=30), [(BEAM, BENT)], checkpoint=allowed.pop)


@pytest.mark.parametrize(
    ("cover", "cases", "path"),
    [(30, [], ("cases",)), (30, [(BEAM, BENT), (SLAB, BENT)], ("cases",)), (None, [(BEAM, BENT)], ("cover",))],
)
def test_refusals(cover, cases, path):
    with pytest.raises(InputError) as raised:
        design_cage(section(cover=cover), cases)
    assert raised.value.path == path
