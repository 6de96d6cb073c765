import math
from random import Random

import numpy as np
import pytest
import shapely
from pytest import approx

from domain import Layer, elastic_stresses
from tests.support import corner_bars, section
from tools.random_sections import random_loads, random_section

EC = 200e3 / 15


def test_bending_by_the_quadratic():
    rho = 15 * 1200 / (300 * 450)
    x = 450 * (math.sqrt(rho * rho + 2 * rho) - rho)
    solved = elastic_stresses(section(bars=[Layer(450, 1200)]), [(0, 100e6, 0)], EC)
    force = 100e6 / (450 - x / 3)
    assert (solved[0].cracked.x, solved.sigma_s[0], solved.sigma_c[0]) == approx(
        (x, force / 1200, -2 * force / (300 * x))
    )


def test_wholly_compressed_and_wholly_stretched():
    area = 400 * math.pi
    solved = elastic_stresses(section(bars=corner_bars()), [(-1e6, 20e6, 0), (200e3, 10e6, 0)], EC)
    pressed = -1e6 / (150_000 + 15 * area) - 20e6 * 250 / (300 * 500**3 / 12 + 15 * area * 200**2)
    assert solved.sigma_c == approx([pressed, 0])
    assert solved.sigma_s[1] == approx(200e3 / area + 10e6 / (area * 200))


def test_plain_concrete_carries_a_thrust_within_it_and_nothing_else():
    solved = elastic_stresses(section(), [(-300e3, 300e3 * 150, 0), (-300e3, 300e3 * 260, 0), (1e3, 0, 0), (0, 1e6, 0)])
    assert solved.sigma_c[0] == approx(-2 * 300e3 / (300 * 300))
    assert [solved[i].cracked for i in (1, 2, 3)] == [None] * 3


@pytest.mark.parametrize("seed", range(15))
def test_stresses_summed_over_triangles_balance_the_load(seed):
    random = Random(seed)
    subject = random_section(random)
    outer, *holes = (np.array(ring) - subject.gross.centroid for ring in subject.outline.rings)
    body, bars = shapely.Polygon(outer, holes), np.array([(1, -z, -y) for y, z, _, _ in subject.table])
    loads = random_loads(random, subject, 10)
    solved = elastic_stresses(subject, loads, EC)
    for i, load in enumerate(loads):
        plane, zone = np.array(solved[i].cracked[:3]), body if solved[i].cracked.least < 0 else shapely.Polygon()
        if solved[i].cracked.least < 0 < solved[i].cracked.greatest:
            up = plane[:0:-1] / np.hypot(*plane[1:])
            foot, along = up * plane[0] / np.hypot(*plane[1:]), np.array((up[1], -up[0]))
            zone = body.intersection(
                shapely.Polygon([foot + 1e4 * (a * along + b * up) for a, b in ((-1, 0), (1, 0), (1, 1), (-1, 1))])
            )
        total = bars.T @ (
            (subject.steel.es / EC * (bars @ plane) - subject.deduct_bar_area * np.minimum(bars @ plane, 0))
            * subject.table[:, 2]
        )
        for triangle in shapely.get_parts(shapely.constrained_delaunay_triangles(zone)):
            # The middles of its sides integrate a quadratic exactly.
            corners = np.array(triangle.exterior.coords)
            points = np.column_stack((np.ones(3), -(corners[1:] + corners[:-1])[:, ::-1] / 2))
            total += points.T @ (points @ plane) * triangle.area / 3
        assert total / (1, 500, 500) == approx(
            load / (1, 500, 500), abs=1e-6 * np.abs(load / (1, 500, 500)).max() + 1e-9
        )
