"""Laws that hold for any section, on seeded random ones."""

import math
from collections import Counter
from random import Random

import numpy as np
import pytest
from pytest import approx

from domain import (
    Bar,
    Polygon,
    Section,
    elastic_stresses,
    interaction_contour,
    interaction_curve,
    interaction_surface,
    verify,
)
from tools.random_sections import random_loads, random_section

seeds = pytest.mark.parametrize("seed", range(25))


def used(section, loads):
    return verify(section, loads, minimum_eccentricity=False, resistance=False).utilisation


def case(seed, law=None):
    random = Random(seed)
    section = random_section(random, law=law)
    return random, section, random_loads(random, section, 30)


@seeds
def test_moving_turning_and_mirroring_change_nothing(seed):
    random, section, loads = case(seed)
    angle, mirror = random.uniform(0, math.tau), random.choice((1, -1))
    matrix = np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]]) * (mirror, 1)

    def move(y, z):
        return tuple(matrix @ (y, z) + (7e4, -3e4))

    outline, *holes = ([move(*point) for point in ring] for ring in section.outline.rings)
    bars = [Bar(*move(bar.y, bar.z), bar.diameter) for bar in section.bars]
    moved = Section(
        Polygon(outline, holes), section.concrete, section.steel, bars, deduct_bar_area=section.deduct_bar_area
    )
    # With no moment there is no direction to turn, and the block's reduction would go by sagging.
    loads = loads[loads[:, 1:].any(axis=1)]
    turned = np.column_stack((loads[:, 0], (loads[:, :0:-1] @ matrix.T)[:, ::-1]))
    assert used(moved, turned) == approx(used(section, loads), rel=1e-6)
    assert elastic_stresses(moved, turned).sigma_s == approx(elastic_stresses(section, loads).sigma_s, rel=1e-6)


@seeds
def test_a_reference_point_only_shifts_the_moments(seed):
    _, section, loads = case(seed, "parabola_rectangle")
    y, z = section.gross.centroid
    shifted = section.with_bars(section.reinforcement, reference_point=(y + 120, z - 80))
    moved = loads + loads[:, :1] * (0, -80, 120)
    assert verify(shifted, moved).utilisation == approx(verify(section, loads).utilisation, rel=1e-6)


@seeds
def test_utilisation_scales_with_the_load(seed):
    _, section, loads = case(seed)
    for factor in (1e-6, 0.37, 40):
        assert verify(section, factor * loads).utilisation == approx(
            factor * verify(section, loads).utilisation, rel=1e-6
        )


@seeds
def test_each_point_of_a_curve_verifies_at_one(seed):
    random, section, _ = case(seed)
    direction = random.choice((0, math.pi / 2, random.uniform(0, math.tau)))
    curve = interaction_curve(section, direction, 60)
    points = np.vstack((curve.points[:, :3], [(key.n, key.my, key.mz) for key in curve.key_points]))
    assert used(section, points) == approx(1, abs=1e-6)
    assert points[:, 1] * math.sin(direction) == approx(points[:, 2] * math.cos(direction), abs=1)
    assert (curve.points[0] == curve.points[-1]).all()


@seeds
def test_each_point_of_a_contour_verifies_at_one(seed):
    random, section, _ = case(seed)
    n = random.uniform(-0.85 * section.gross.area * section.concrete.fcd, 0.9 * section.steel_area * section.steel.fyd)
    n *= section.concrete.block_eta
    points = interaction_contour(section, n, 24)[:, :3]
    assert points[:, 0] == approx([n] * 25)
    assert used(section, points) == approx(1, abs=1e-6)


@seeds
def test_the_surface_is_a_closed_mesh_that_faces_outward(seed):
    _, section, _ = case(seed)
    surface = interaction_surface(section, 6, 12)
    assert used(section, surface.vertices[:, :3]) == approx(1, abs=1e-6)
    edges = Counter((int(t[i]), int(t[i - 1])) for t in surface.triangles for i in range(3))
    assert all(count == 1 and edges[b, a] == 1 for (a, b), count in edges.items())
    assert len(surface.vertices) - len(edges) / 2 + len(surface.triangles) == 2
    assert np.linalg.det(surface.vertices[surface.triangles][:, :, :3]).sum() > 0


@pytest.mark.parametrize("seed", range(10))
def test_a_curve_follows_its_corners_and_bends(seed):
    _, section, _ = case(seed, "parabola_rectangle")
    points = interaction_curve(section.with_bars(section.reinforcement, restrained=True)).points[:, :3]
    exact = (points[:-1] + points[1:]) / 2
    exact_scaled = exact / used(section.with_bars(section.reinforcement, restrained=True), exact)[:, None]
    assert len(points) == 100
    assert (np.abs(exact_scaled - exact)[:, :2] / np.ptp(points[:, :2], axis=0)).min(axis=1).max() < 1.5e-3
