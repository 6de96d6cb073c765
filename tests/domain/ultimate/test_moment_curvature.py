import math
from random import Random

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from domain import InputError, Layer, bending_resistance, moment_curvature
from tests.support import FYD, corner_bars, section
from tools.random_sections import random_section
from tools.strips import plane_forces


def test_first_yield_under_the_bilinear_law_is_that_of_the_elastic_section():
    curve = moment_curvature(section(bars=[Layer(450, 900)], law="bilinear"))
    rho = 17.5 * 900 / (300 * 450)
    x = 450 * (math.sqrt(rho * rho + 2 * rho) - rho)
    at_yield = FYD / 200e3 / (450 - x)
    assert curve.first_yield[:2] == approx((at_yield, 900 * FYD * (450 - x / 3)))
    assert curve.ductility == approx(0.0035 / (900 * FYD / (0.75 * 300 * 20)) / at_yield)


@pytest.mark.parametrize("seed", range(20))
def test_every_point_is_in_equilibrium_and_the_last_is_m_rd(seed):
    random = Random(seed)
    subject = random_section(random, law=random.choice(("parabola_rectangle", "bilinear")))
    n, direction = random.choice((0, -0.4 * subject.gross.area * subject.concrete.fcd)), random.uniform(0, math.tau)
    curve = moment_curvature(subject, n, direction, 15)
    assert len(curve.points) == 15
    assert curve.points[0, 0] == 0
    assert (np.diff(curve.points[:, :2], axis=0) > -1e-3).all()
    assert curve.points[-1, 1] == approx(bending_resistance(subject, n, direction).m_rd)
    scale = subject.gross.area * subject.concrete.fcd * np.array((1, 500, 500))
    for along, moment, _, across, eps_c, _ in curve.points:
        forces = plane_forces(subject, direction + math.atan2(across, along), eps_c, math.hypot(along, across))
        assert forces / scale == approx(
            (n, moment * math.cos(direction), moment * math.sin(direction)) / scale, abs=1e-5
        )


@pytest.mark.parametrize("grade", ["C12", "C30", "C90"])
@pytest.mark.parametrize("n", [0, -800e3])
def test_the_nonlinear_law_by_quadrature(grade, n):
    beam = section(bars=[Layer(450, 1500)], concrete=grade)
    c = beam.concrete
    k = 1.05 * c.ecm * c.eps_c1 / c.fcm
    curve = moment_curvature(beam, n, points=8, mean=True)
    assert (len(curve.points), curve.points[-1, 4]) == (8, approx(-c.eps_cu1))
    for curvature, moment, _, _, eps_c, eps_s in curve.points[1:]:

        def stress(depth, power, eps_c=eps_c, curvature=curvature):
            eta = -(eps_c + curvature * depth) / c.eps_c1
            return 300 * c.fcm * (k * eta - eta**2) / (1 + (k - 2) * eta) * (250 - depth) ** power

        force, about = (quad(stress, 0, min(-eps_c / curvature, 500), (power,))[0] for power in (0, 1))
        steel = 1500 * min(200e3 * eps_s, 500)
        assert (steel - force, about + 200 * steel) == approx((n, moment), rel=1e-6, abs=1)


def test_the_block_is_refused_and_an_excessive_n_has_no_curve():
    with pytest.raises(InputError, match="no stress-strain law"):
        moment_curvature(section(bars=corner_bars(), law="rectangular_block"))
    curve = moment_curvature(section(bars=corner_bars()), -4e6)
    assert (len(curve.points), curve.notes[0].code) == (0, "no_equilibrium")
