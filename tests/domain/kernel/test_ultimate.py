"""Several concretes, several steels and prestrain at the ultimate state, against closed forms."""

import math

import numpy as np
import pytest
import shapely
from pytest import approx

from domain.kernel.curvature import BENT, trace_curvature
from tests.domain.kernel.support import EP, FPD, FYD, STRAND, band, bar, concrete, model_of, resistance, steel, verified

FILL, CENTRE = 17 / 21, 99 / 238
"""Of the parabola-rectangle up to C50: its mean stress over f_cd, and the depth of its force over x."""
BLOCK = "rectangular_block"
BEAM = band(300, 0, 600)


def test_a_weak_flange_on_a_strong_web():
    parts = [(band(800, 500, 600), concrete(24, BLOCK)), (band(300, 0, 500), concrete(45, BLOCK))]
    found = resistance(model_of(parts, [bar(0, 50, 4500, steel(), part=1)]))
    flange = 16 * 800 * 100
    web = 4500 * FYD - flange
    in_web = web / (30 * 300)
    assert found.m_rd == approx(flange * 500 + web * (450 - in_web / 2), rel=1e-9)
    assert -found.state.eps_c / found.state.curvature == approx((100 + in_web) / 0.8, rel=1e-9)


def test_two_parabolas_side_by_side():
    parts = [(shapely.box(0, 0, 100, 600), concrete(48)), (shapely.box(100, 0, 300, 600), concrete(21))]
    found = resistance(model_of(parts, [bar(150, 50, 1500, steel(), part=1)], restrained=True))
    x = 1500 * FYD / (FILL * (100 * 32 + 200 * 14))
    assert found.m_rd == approx(1500 * FYD * (550 - CENTRE * x), rel=1e-9)


def test_a_brittle_concrete_under_a_topping_crushes_first():
    topping, brittle = concrete(30, "bilinear"), concrete(90, "bilinear")
    model = model_of(
        [(band(300, 580, 600), topping), (band(300, 0, 580), brittle)], [bar(0, 50, 4000, steel(), part=1)]
    )
    found = resistance(model)
    # The topping is all on its plateau. Below it: a plateau, and a triangle over the share ε_c3/ε_cu3 of the depth.
    share, top = 2.3 / 2.6, 20 * 300 * 20
    depth = (4000 * FYD - top) / (60 * 300 * (1 - share / 2))
    plateau, triangle = 60 * 300 * depth * (1 - share), 60 * 300 * depth * share / 2
    arms = 540, 530 - depth * (1 - share) / 2, 530 - depth * (1 - 2 * share / 3)
    assert found.m_rd == approx(np.dot((top, plateau, triangle), arms), rel=1e-9)
    assert found.state.eps_c + 20 * found.state.curvature == approx(-2.6e-3)
    assert -3.5e-3 < found.state.eps_c < -2.6e-3


def test_two_steels_each_yield_at_their_own_strength():
    bars = [bar(0, 50, 900, steel("B500B")), bar(0, 110, 600, steel("PC52"))]
    strong, weak = 900 * FYD, 600 * 345 / 1.15
    x = (strong + weak) / (FILL * 300 * 20)
    expected = strong * (550 - CENTRE * x) + weak * (490 - CENTRE * x)
    assert resistance(model_of([(BEAM, concrete(30))], bars)).m_rd == approx(expected, rel=1e-9)


def test_an_inner_bar_of_low_ductility_is_pivot_a():
    bars = [bar(0, 50, 200, steel("B500C")), bar(0, 150, 200, steel("B500A"))]
    found = resistance(model_of([(BEAM, concrete(30, BLOCK))], bars))
    x = 400 * FYD / (0.8 * 300 * 20)
    assert found.state.curvature == approx(0.9 * 0.025 / (450 - x), rel=1e-9)
    assert found.m_rd == approx(400 * FYD * (500 - 0.4 * x), rel=1e-9)
    assert 1 < found.state.stage < 2


def test_a_tendon_that_yields_only_through_its_prestrain():
    found = resistance(model_of([(BEAM, concrete(45))], [bar(0, 200, 1000, STRAND, 1000 / EP)]))
    x = 1000 * FPD / (FILL * 300 * 30)
    assert found.state.eps_s < FPD / EP
    assert found.m_rd == approx(1000 * FPD * (400 - CENTRE * x), rel=1e-9)
    assert found.state.tension == approx(1000 * FPD)
    assert 2 < found.state.stage < 3


def test_a_tendon_that_stays_elastic():
    area, prestrain, per_x = 1800, 700 / EP, FILL * 300 * 30
    found = resistance(model_of([(BEAM, concrete(45))], [bar(0, 200, area, STRAND, prestrain)]))
    # per_x·x = A_p·E_p·(ε_p + ε_cu·(d − x)/x)
    x = np.roots((per_x, -area * EP * (prestrain - 3.5e-3), -area * EP * 3.5e-3 * 400)).max()
    assert found.m_rd == approx(per_x * x * (400 - CENTRE * x), rel=1e-9)
    assert 3 < found.state.stage < 4


def test_the_strain_limit_of_a_tendon_counts_its_prestrain():
    inclined = STRAND._replace(hardening=5000.0, eps_ud=0.02)
    found = resistance(model_of([(BEAM, concrete(45, BLOCK))], [bar(0, 100, 200, inclined, 0.005)]))
    force = 200 * (FPD + 5000 * (0.02 - FPD / EP))
    assert found.state.eps_s == approx(0.015)
    assert found.m_rd == approx(force * (500 - force / (2 * 300 * 30)), rel=1e-9)


def jacketed(deduct):
    core = band(300, -150, 150)
    parts = [(band(500, -250, 250).difference(core), concrete(70)), (core, concrete(18))]
    old = [bar(y, z, 200, steel("PC52", "inclined"), part=1) for y in (-100, 100) for z in (-100, 100)]
    new = [bar(y, z, 300, steel("B500A")) for y in (-200, 200) for z in (-200, 200)]
    return model_of(parts, [*old, *new, bar(0, 0, 500, STRAND, 0.005, part=1)], deduct=deduct)


@pytest.mark.parametrize("deduct", [False, True])
def test_pure_compression_ends_at_the_least_peak_strain(deduct):
    jacket = concrete(70)
    sigma_jacket = 70 / 1.5 * (1 - (1 - 0.002 / jacket.eps_c) ** jacket.n)
    old = 300 + steel("PC52", "inclined").hardening * (0.002 - 300 / 210e3)
    expected = 160_000 * sigma_jacket + 90_000 * 12 + 800 * old + 1200 * 400 - 500 * EP * 0.003
    if deduct:
        expected -= 1200 * sigma_jacket + 1300 * 12
    assert verified(jacketed(deduct), [(-expected, 0, 0)])[0] == approx([1], rel=1e-9)


def test_pure_tension_ends_at_the_least_strain_limit():
    old = 300 * (1 + 0.08 * (0.0225 - 300 / 210e3) / (0.05 - 300 / 210e3))
    assert verified(jacketed(False), [(800 * old + 1200 * FYD + 500 * FPD, 0, 0)])[0] == approx([1], rel=1e-9)


def test_with_no_strain_limit_pure_tension_yields_every_steel():
    bars = [bar(0, 300, 500, STRAND, 0.001), bar(0, 300, 700, steel(law="horizontal_unlimited"))]
    assert verified(model_of([(BEAM, concrete(30))], bars), [(500 * FPD + 700 * FYD, 0, 0)])[0] == approx([1])


def test_first_yield_on_the_moment_curvature_counts_the_prestrain():
    model = model_of([(BEAM, concrete(45))], [bar(0, 100, 500, STRAND, 0.005), bar(0, 50, 300, steel("B600B"))])
    found, points = resistance(model), np.empty(20, BENT)
    ultimate = found.state.curvature, found.m_rd, found.state.eps_centroid, 0.0
    knee = points[trace_curvature(model, 0.0, 1.0, 0.0, 0.0, ultimate, points)]
    assert knee["eps_centroid"] + 200 * knee["curvature"] == approx(FPD / EP - 0.005)
    assert not math.isnan(points["moment"].sum())
