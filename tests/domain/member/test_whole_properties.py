"""Laws that any whole check obeys, on seeded random members."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from domain import (
    Bar,
    Circle,
    Durability,
    Links,
    MemberData,
    MemberLoad,
    Perimeter,
    Polygon,
    Rectangle,
    Ring,
    Row,
    Side,
    Slenderness,
    Tee,
    check_member,
    verify,
)
from domain.verdict import severity
from tests.support import FCD, section

SEEDS = range(40)


def member(seed):
    """A section, its data, and loads that use it to about its resistance."""
    rng = np.random.default_rng(seed)
    b, h, size = 50 * int(rng.integers(6, 11)), 50 * int(rng.integers(8, 17)), int(rng.choice([16, 20, 25]))
    rows = [Row("bottom", size, 4), Row("top", 16, int(rng.integers(2, 5))), Side(2, 12)]
    shape, bars, kind = [
        (Rectangle(b, h), rows, "beam"),
        (Tee(height=h, web_width=b, flange_width=3 * b, flange_thickness=150), rows, "beam"),
        (Rectangle(b, h), [Perimeter(3, 4, size)], "column"),
        (Circle(h), [Ring(10, size)], "column"),
        (Rectangle(b, h), rows, "column"),
    ][seed % 5]
    built = section(shape, bars, cover=30, link_diameter=10)
    links = Links(10, 25 * int(rng.integers(4, 11)), int(rng.integers(2, 4)), legs_y=int(rng.integers(2, 4)))
    squash = built.gross.area * FCD
    scales = squash * np.array((0.7 if kind == "column" else 0.05, 0.11 * h, 0.05 * b, 0.05, 0.12, 0.014 * b))
    forces = (
        rng.uniform((-1, -1, -1, -1, -1, -1), (0.1, 1, 1, 1, 1, 1), (12, 6)) * scales * (rng.random((12, 6)) < 0.75)
    )
    return built, MemberData(kind=kind, links=links), [MemberLoad("ultimate", *row) for row in forces.tolist()]


def slender(data, length, **more):
    return replace(data, slenderness=Slenderness(effective_length_y=length, effective_length_z=length, **more))


def failing(found):
    return {check.name for check in found.checks if not check.passed}


def passing_loads(found):
    return found.utilisations <= 1 + 1e-7


def test_the_members_are_a_mix_of_passes_and_failures():
    passed = np.concatenate([passing_loads(check_member(*member(seed))) for seed in range(10)])
    assert 0.2 < passed.mean() < 0.8


@pytest.mark.parametrize("seed", SEEDS)
def test_no_failure_is_cured_by_more_shear_or_torsion(seed):
    built, data, loads = member(seed)
    for name in ("vy", "vz", "t"):
        before = passing_loads(check_member(built, data, loads))
        for factor in (1.05, 1.3, 2.5):
            grown = [load._replace(**{name: getattr(load, name) * factor}) for load in loads]
            after = passing_loads(check_member(built, data, grown))
            assert not (after & ~before).any(), (name, factor)
            before = after


@pytest.mark.parametrize("seed", SEEDS)
def test_no_failure_is_cured_by_a_longer_member(seed):
    built, data, loads = member(seed)
    more = {"c": 10.0} if seed % 2 else {"method": "nominal_stiffness"}
    passed = [
        passing_loads(check_member(built, slender(data, length, **more), loads))
        for length in (1500, 4000, 7000, 11_000)
    ]
    assert not (np.diff(np.array(passed, int), axis=0) > 0).any()


@pytest.mark.parametrize("seed", SEEDS)
def test_no_failure_is_cured_by_one_more_load(seed):
    built, data, loads = member(seed)
    data = slender(data, 6000) if seed % 2 else data
    found = [failing(check_member(built, data, loads[:count])) for count in (1, 2, 3, 12)]
    assert all(fewer <= more for fewer, more in pairwise(found))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_signs_of_shear_and_torsion_do_not_matter(seed):
    built, data, loads = member(seed)
    turned = [load._replace(vy=-load.vy, vz=abs(load.vz), t=-abs(load.t)) for load in loads]
    assert check_member(built, data, turned).checks == check_member(built, data, loads).checks


@pytest.mark.parametrize(("flip_y", "flip_z"), [(-1, 1), (1, -1)])
@pytest.mark.parametrize("seed", range(15))
def test_mirroring_section_and_loads_changes_nothing(seed, flip_y, flip_z):
    built, data, loads = member(seed)
    data = replace(slender(data, 7000), durability=Durability(exposure=["XC3"]))
    loads += [load._replace(combination="quasi_permanent") for load in loads[:2]]
    bars = [Bar(bar.y, bar.z, bar.diameter) for bar in built.bars if bar.y > 0 or bar.diameter != 12]

    def checked(y, z):
        outline = built.shape
        if not isinstance(outline, Circle):
            outline = Polygon([(y * a, z * b) for a, b in built.outline.rings[0]])
        mirrored = section(outline, [Bar(y * bar.y, z * bar.z, bar.diameter) for bar in bars])
        return check_member(mirrored, data, [load._replace(my=z * load.my, mz=y * load.mz) for load in loads])

    plain, mirrored = checked(1, 1), checked(flip_y, flip_z)
    assert mirrored.utilisations == approx(plain.utilisations, rel=1e-3)
    assert sorted(map(severity, mirrored.checks)) == approx(sorted(map(severity, plain.checks)), rel=1e-3)


@pytest.mark.parametrize("seed", [seed for seed in SEEDS if seed % 5 != 1])
def test_with_n_and_m_alone_a_short_member_is_a_verification(seed):
    built, data, loads = member(seed)
    bare = [MemberLoad("ultimate", load.n, load.my, load.mz) for load in loads]
    expected = verify(built, [load[1:4] for load in bare]).utilisation
    assert check_member(built, data, bare).utilisations == approx(expected, rel=1e-9)


@pytest.mark.parametrize("seed", range(15))
def test_the_chosen_strut_angle_is_as_good_as_any_given_one(seed):
    built, data, loads = member(seed)
    chosen = check_member(built, data, loads).utilisations
    given = [check_member(built, replace(data, cot_theta=cot), loads).utilisations for cot in np.linspace(1, 2.5, 7)]
    assert (chosen <= np.min(given, axis=0) * (1 + 1e-4)).all()


def test_an_accidental_load_leaves_the_factors_of_the_others_alone():
    built = section(Rectangle(300, 500), [Row("bottom", 20, 2)], cover=40, steel_law="horizontal_unlimited")
    loads = [MemberLoad(kind, my=100e6) for kind in ("accidental", "ultimate", "seismic")]

    def m_rd(gamma_c, gamma_s):
        force = 2 * math.pi * 100 * 500 / gamma_s
        return force * (450 - 99 / 238 * force / (17 / 21 * 300 * 30 / gamma_c))

    expected = [100e6 / m_rd(1.2, 1.0), 100e6 / m_rd(1.5, 1.15), 100e6 / m_rd(1.5, 1.15)]
    assert check_member(built, MemberData(kind="beam"), loads).utilisations == approx(expected, rel=1e-6)
