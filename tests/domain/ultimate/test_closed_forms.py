"""The engine against formulas for single shapes, and against a second integrator."""

import math
from random import Random

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

from domain import Circle, Layer, Ring, Tee, bending_resistance, verify
from tests.support import FCD, FYD, corner_bars, section
from tools.random_sections import SHAPES, random_loads, random_section
from tools.strips import concrete_stress, state_forces, steel_stress
from tools.sweep import sweep


@pytest.mark.parametrize(
    ("law", "fullness", "depth"),
    [("parabola_rectangle", 17 / 21, 99 / 238), ("bilinear", 0.75, 7 / 18), ("rectangular_block", 0.8, 0.4)],
)
def test_singly_reinforced_rectangle(law, fullness, depth):
    x = 1000 * FYD / (fullness * 300 * FCD)
    m_rd, _, state = bending_resistance(section(bars=[Layer(450, 1000)], law=law))
    assert (m_rd, state.x, state.lever_arm) == approx((1000 * FYD * (450 - depth * x), x, 450 - depth * x), rel=1e-10)
    assert (state.field, state.pivot, state.ductile, state.case) == (3, "B", True, "bending")


@pytest.mark.parametrize("grade", ["C55", "C70", "C80"])
def test_parabola_with_a_fractional_exponent(grade):
    beam = section(bars=[Layer(450, 1500)], concrete=grade)
    c = beam.concrete
    r, n = c.eps_c2 / c.eps_cu2, c.n
    fullness = 1 - r / (n + 1)
    depth = 1 - (0.5 - r * r / ((n + 1) * (n + 2))) / fullness
    x = 1500 * FYD / (fullness * 300 * c.fcd)
    assert bending_resistance(beam).m_rd == approx(1500 * FYD * (450 - depth * x), rel=1e-10)


def test_tee_with_its_block_in_the_web():
    tee = section(
        Tee(height=700, web_width=250, flange_width=800, flange_thickness=100),
        [Layer(630, 4000)],
        law="rectangular_block",
    )
    flange = 550 * 100 * FCD
    block = (4000 * FYD - flange) / (250 * FCD)
    assert bending_resistance(tee).m_rd == approx(flange * 580 + (4000 * FYD - flange) * (630 - block / 2), rel=1e-10)


@pytest.mark.parametrize(
    ("law", "stress"), [("parabola_rectangle", 400), ("bilinear", 350), ("rectangular_block", 350)]
)
@pytest.mark.parametrize("deduct", [False, True])
def test_both_ends(law, stress, deduct):
    area = 400 * math.pi
    loads = [(-(150_000 - deduct * area) * FCD - area * stress, 0, 0), (area * FYD, 0, 0)]
    column = section(bars=corner_bars(), law=law, deduct_bar_area=deduct)
    assert verify(column, loads, minimum_eccentricity=False).utilisation == approx([1, 1], rel=1e-10)


@pytest.mark.parametrize("n", [400e3, 0, -1500e3, -4000e3])
@pytest.mark.parametrize("direction", [0, 0.0245, 0.4])
def test_a_circle_is_within_2e_4_of_the_true_one(n, direction):
    pile = section(Circle(500), [Ring(8, 16)], cover=40)
    m_rd, _, state = bending_resistance(pile, n, direction)
    levels = np.array([bar.z * math.cos(state.angle) + bar.y * math.sin(state.angle) for bar in pile.bars])
    across = np.array([bar.y * math.cos(state.angle) - bar.z * math.sin(state.angle) for bar in pile.bars])

    def forces(x):
        curvature = 0.0035 / x if x <= 500 else 0.002 / (x - 1500 / 7)

        def strip(u, power):
            return concrete_stress(pile.concrete, curvature * (250 - x - u)) * 2 * math.sqrt(250**2 - u * u) * u**power

        bars = steel_stress(pile.steel, curvature * (250 - x - levels)) * 64 * math.pi
        force, moment = (quad(strip, max(250 - x, -250), 250, (p,), epsrel=1e-7)[0] + bars @ levels**p for p in (0, 1))
        return force, math.hypot(moment, bars @ across)

    true_x = brentq(lambda x: forces(x)[0] - n, 20, 3000)
    assert m_rd == approx(forces(true_x)[1], rel=2e-4)


@pytest.mark.parametrize("kind", SHAPES)
def test_reported_planes_give_the_reported_forces(kind):
    random = Random(kind)
    subject = random_section(random, kind)
    scale = subject.gross.area * subject.concrete.fcd * np.array((1, 500, 500))
    for result in verify(subject, random_loads(random, subject, 20)):
        state = result.resistance.state
        assert state_forces(subject, state) / scale == approx((state.n, state.my, state.mz) / scale, abs=1e-5)


def test_a_small_sweep_leaves_no_load_unanswered_or_out_of_equilibrium():
    tally = sweep(sections=100, loads=60, seed=7)
    assert (tally.loads, tally.examples) == (6000, [])
