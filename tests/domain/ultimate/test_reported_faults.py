"""Faults that users of other section tools have met."""

import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from pytest import approx

from domain import (
    Bar,
    Circle,
    Concrete,
    Layer,
    Polygon,
    Rectangle,
    Ring,
    Section,
    Steel,
    Tee,
    bending_resistance,
    elastic_stresses,
    interaction_contour,
    interaction_curve,
    verify,
)
from domain.ultimate.verification import Verification
from tests.support import FCD, corner_bars, section
from tools.strips import state_forces

ELL = [(0, 0), (600, 0), (600, 250), (250, 250), (250, 700), (0, 700)]
ELL_BARS = [(50, 50), (550, 50), (550, 200), (50, 650), (200, 650)]


def ell(dy=0, dz=0, **options):
    return section(
        Polygon([(y + dy, z + dz) for y, z in ELL]), [Bar(y + dy, z + dz, 20) for y, z in ELL_BARS], **options
    )


def lopsided():
    return section(bars=[Bar(y, -200, 32) for y in (-100, 0, 100)] + [Bar(y, 200, 10) for y in (-100, 100)])


def only(subject, load, **options):
    return next(iter(verify(subject, [load], **options)))


def test_moments_are_not_taken_about_the_origin():
    load = (-1500e3, 200e6, -90e6)
    assert only(ell(54_000, -88_000), load).utilisation == approx(only(ell(), load).utilisation, rel=1e-9)


def test_the_neutral_axis_is_not_the_direction_of_the_moment():
    m_rd, _, state = bending_resistance(ell())
    assert abs(math.degrees(state.angle)) > 10
    assert state_forces(ell(), state) == approx((0, m_rd, 0), abs=1)


def test_restrained_bending_keeps_the_axis_horizontal_and_resists_more():
    held = bending_resistance(ell(restrained=True))
    assert held.state.angle == 0
    assert held.m_rd > 1.05 * bending_resistance(ell()).m_rd


def test_a_small_moment_can_fail_where_a_larger_one_passes():
    small, large = (only(lopsided(), (-3700e3, my, 0), minimum_eccentricity=False) for my in (-10e6, -170e6))
    assert (small.passed, large.passed) == (False, True)
    assert (small.resistance.m_least, small.resistance.m_rd) == approx((114.1e6, 271.7e6), rel=5e-4)
    assert "least_moment" in {note.code for note in small.notes}


def test_the_curve_has_both_signs_and_its_greatest_compression_is_not_uniform():
    curve = interaction_curve(lopsided())
    keys = {(key.name, key.side): key for key in curve.key_points}
    assert keys["pure_bending", 1].my > 0 > keys["pure_bending", -1].my
    uniform = -150_000 * FCD - 400 * lopsided().steel_area
    assert curve.points[:, 0].min() == keys["greatest_compression", 0].n < uniform - 20e3
    assert len(interaction_contour(lopsided(), uniform - 10e3)) == 49


def test_the_bending_resistance_keeps_pivot_c():
    state = bending_resistance(section(bars=corner_bars()), -3200e3).state
    assert (state.field, state.pivot, state.case) == (5, "C", "compression_small_eccentricity")
    assert state.eps_c + state.curvature * 500 * 3 / 7 == approx(-0.002)


def test_the_block_has_points_up_to_full_compression():
    column = section(bars=corner_bars(), law="rectangular_block")
    n = interaction_curve(column).points[:, 0]
    assert n.min() == approx(-150_000 * FCD - 350 * column.steel_area)
    assert np.abs(np.diff(n)).max() < 0.08 * np.ptp(n)


@pytest.mark.parametrize("n", [-3600e3, 600e3])
def test_no_moment_is_resisted_past_either_end(n):
    result = only(section(bars=corner_bars()), (n, 1e6, 0))
    assert (result.passed, result.resistance.m_rd) == (False, None)
    assert len(interaction_contour(section(bars=corner_bars()), n)) == 0


def test_a_load_that_was_not_solved_fails_and_governs():
    verified = Verification(np.array([0.5, math.nan]), None, np.array([0.5, math.nan]))
    unsolved = list(verified)[1]
    assert (verified.passed, verified.governing) == (False, 1)
    assert (unsolved.passed, unsolved.utilisation, unsolved.notes[0].code) == (False, None, "not_converged")


def test_cracked_depth_and_cracking_moment_follow_n():
    beam = section(bars=[Layer(450, 1200)])
    bent, pressed = (elastic_stresses(beam, [(n, 100e6, 0)])[0] for n in (0, -300e3))
    values = beam.transformed(200e3 / beam.concrete.ecm)
    modulus = values.iy / (values.centroid[1] + 250)
    assert pressed.cracked.x > 1.3 * bent.cracked.x
    assert bent.cracking_moment == approx(beam.concrete.fctm * modulus)
    assert pressed.cracking_moment - bent.cracking_moment == approx(
        300e3 * (modulus / values.area + values.centroid[1])
    )


@pytest.mark.parametrize("bars", [[Bar(0, 0, 25)], [Bar(-80, 0, 25), Bar(80, 0, 25)]])
def test_pure_tension_on_one_bar_or_one_row(bars):
    tie = section(bars=bars)
    assert elastic_stresses(tie, [(100e3, 0, 0)]).sigma_s == approx([100e3 / tie.steel_area])
    assert only(tie, (100e3, 0, 0)).utilisation == approx(100e3 / tie.steel_area / tie.steel.fyd)


def test_one_analysis_does_not_change_another():
    subjects = [ell(), lopsided(), ell(law="rectangular_block"), section(bars=corner_bars(), concrete="C80")]
    loads = np.random.default_rng(0).uniform(-1, 1, (300, 3)) * (2e6, 2e8, 1e8)
    alone = [verify(subject, loads).rows.tobytes() for subject in subjects]
    with ThreadPoolExecutor(4) as pool:
        assert (
            list(pool.map(lambda subject: verify(subject, loads).rows.tobytes(), subjects[::-1] * 3)) == alone[::-1] * 3
        )


@pytest.mark.parametrize(
    ("shape", "bars", "load", "factor"),
    [
        (Rectangle(300, 500), corner_bars(), (-1e6, 1e8, 0), 1.0),
        (Rectangle(300, 500), corner_bars(), (-1e6, 1e8, 3e7), 0.9),
        (Circle(500), [Ring(6, 20)], (-1e6, 1e8, 0), 0.9),
        (Tee(height=500, web_width=300, flange_width=900, flange_thickness=300), corner_bars(), (-3e6, -2e8, 0), 1.0),
    ],
)
def test_the_block_drops_only_where_the_zone_narrows_to_its_extreme_fibre(shape, bars, load, factor):
    reduced = only(section(shape, bars, law="rectangular_block", cover=30), load)
    weaker = Concrete.of("C30", "rectangular_block", reduce_narrowing_block=False, block_eta=factor)
    assert reduced.utilisation == approx(
        only(Section(shape, weaker, Steel.of("B500B"), bars, cover=30), load).utilisation
    )
    assert ("block_reduced" in {note.code for note in reduced.notes}) == (factor < 1)


def test_a_row_of_bars_under_a_full_block_does_not_bring_on_the_reduction():
    beam = section(bars=[Bar(y, -200, 25) for y in (-100, 0, 100)], law="rectangular_block")
    points = interaction_curve(beam).points
    for result in verify(beam, points[points[:, 3] > 4, :3], minimum_eccentricity=False):
        assert (result.utilisation, result.resistance.state.block_factor) == approx((1, 1))
