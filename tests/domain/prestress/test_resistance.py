"""Tendons, parts and several steels under N and M, against closed forms and laws."""

import math
from dataclasses import replace
from random import Random

import numpy as np
import pytest
import shapely

from domain import (
    Bar,
    BeamLayout,
    Concrete,
    InputError,
    Layer,
    Part,
    Polygon,
    PrestressingSteel,
    Rectangle,
    Row,
    ScaledLayout,
    Section,
    Steel,
    SymmetricLayout,
    Tendon,
    bending_resistance,
    design,
    elastic_stresses,
    interaction_contour,
    interaction_curve,
    interaction_surface,
    moment_curvature,
    verify,
)
from domain.geometry.reinforcement import bar_area
from tools.random_sections import random_compound_section, random_loads, random_section
from tools.strips import plane_forces
from tools.sweep import sweep

STRAND, STEEL = PrestressingSteel.of("Y1860S7"), Steel.of("B500B", "horizontal_unlimited")
FPD, FCD = 1640 / 1.15, 40 / 1.5


def beam(area=600.0, stress=1100.0, z=-240.0, law="rectangular_block", bars=(), steel=STRAND, **options):
    """300 × 600 in C40/50."""
    items = [*bars, Tendon(0, z, area, stress)]
    concrete = Concrete.of("C40/50", law, reduce_narrowing_block=False)
    return Section(Rectangle(300, 600), concrete, STEEL, items, prestressing_steel=steel, **options)


def used(section, loads):
    return verify(section, loads, minimum_eccentricity=False, resistance=False).utilisation


def block_moment(force, d=540.0):
    return force * (d - force / (2 * 300 * FCD))


def test_a_yielding_tendon_gives_the_moment_of_the_block():
    assert bending_resistance(beam()).m_rd == pytest.approx(block_moment(600 * FPD))


def test_an_elastic_tendon_gives_the_root_of_the_quadratic():
    area, stress = 1800.0, 700.0
    a, b, c = 0.8 * 300 * FCD, area * (195e3 * 0.0035 - stress), -area * 195e3 * 0.0035 * 540
    x = (-b + math.sqrt(b * b - 4 * a * c)) / (2 * a)
    assert a * x / area < FPD
    assert bending_resistance(beam(area, stress)).m_rd == pytest.approx(block_moment(a * x))


def test_the_inclined_law_ends_at_its_strain_limit():
    section = beam(100.0, law="parabola_rectangle", steel=PrestressingSteel.of("Y1860S7", "inclined"))
    state = bending_resistance(section).state
    [strain], [stress] = state.at_bars(section)
    rise = (0.02 - FPD / 195e3) / (0.035 - FPD / 195e3)
    assert (strain, stress) == pytest.approx((0.02, FPD + rise * (1860 - 1640) / 1.15))
    assert state.governed_by == "steel"


def test_a_weak_slab_on_a_beam_takes_the_whole_block():
    slab = Part(
        [(-500, 300), (500, 300), (500, 450), (-500, 450)],
        Concrete.of("C20/25", "rectangular_block", reduce_narrowing_block=False),
    )
    force = 600 * FPD
    assert bending_resistance(beam(parts=[slab])).m_rd == pytest.approx(force * (690 - force / (2e3 * 20 / 1.5)))


def test_each_bar_yields_at_its_own_strength():
    bars = [Bar(-80, -200, 20), Bar(80, -200, 20, steel=Steel.of("PC52"))]
    section = Section(Rectangle(300, 600), Concrete.of("C40/50"), STEEL, bars, restrained=True)
    assert used(section, [(1e5, 1e5 * 200, 0)]) == pytest.approx(1e5 / (bar_area(20) * (500 + 345) / 1.15))


class TestZeroLoadOutside:
    section = beam(1500.0, 1200.0)

    def least_moment(self):
        """The block at the bottom face, with the tendon compressed from its prestrain."""
        a, b, c = 0.8 * 300 * FCD, 1500 * (195e3 * 0.0035 - 1200), -1500 * 195e3 * 0.0035 * 60
        x = (-b + math.sqrt(b * b - 4 * a * c)) / (2 * a)
        return a * x * (0.4 * x - 60)

    def test_it_needs_a_least_moment(self):
        least, found = self.least_moment(), bending_resistance(self.section)
        assert least > 0
        assert found.m_least == pytest.approx(least)
        moments = [0.0, -1e6, 0.99 * least, 1.01 * least, 0.99 * found.m_rd, 1.01 * found.m_rd]
        passed = [result.passed for result in verify(self.section, [(0, m, 0) for m in moments])]
        assert passed == [False, False, False, True, True, False]

    def test_the_utilisation_is_no_less_than_the_share_of_m_rd(self):
        m_rd = bending_resistance(self.section).m_rd
        assert used(self.section, [(0, 0.9 * m_rd, 0)]) == pytest.approx(0.9)

    def test_its_curve_has_no_moment_of_the_other_sign_at_no_n(self):
        keys = {(key.name, key.side): key for key in interaction_curve(self.section).key_points}
        assert keys["pure_bending", -1].my == pytest.approx(self.least_moment())

    def test_its_moment_curvature_starts_from_no_curvature(self):
        curve = moment_curvature(beam(1500.0, 1200.0, law="bilinear"))
        assert (curve.points[0, 0], "fails_unloaded" in [note.code for note in curve.notes]) == (0, True)


def test_the_utilisation_grows_with_the_load_where_zero_is_resisted():
    section = beam(bars=[Bar(-100, 250, 16), Bar(100, 250, 16)], law="parabola_rectangle")
    loads = random_loads(Random(1), section, 60)
    assert used(section, 0.37 * loads) == pytest.approx(0.37 * used(section, loads), rel=1e-6)


@pytest.mark.parametrize("seed", range(6))
def test_a_slack_tendon_with_a_bars_law_is_that_bar(seed):
    plain = random_section(random := Random(seed), law="parabola_rectangle")
    plain = replace(plain, steel=STEEL)
    tendons = [Tendon(bar.y, bar.z, bar.area, 0.0, bar.diameter) for bar in plain.bars]
    slack = plain.with_bars(tendons, prestressing_steel=PrestressingSteel.of(500.0, fp01k=500.0, ep=200e3))
    loads = random_loads(random, plain, 40)
    assert used(slack, loads) == pytest.approx(used(plain, loads), rel=1e-7)
    assert elastic_stresses(slack, loads).sigma_s == pytest.approx(elastic_stresses(plain, loads).sigma_s)


@pytest.mark.parametrize("law", ["parabola_rectangle", "bilinear", "rectangular_block"])
def test_a_part_of_the_same_concrete_is_the_merged_outline(law):
    concrete, rows = Concrete.of("C60/75", law), [Row("bottom", 25, 3), Row("top", 12, 6)]
    web, flange = [(0, 0), (300, 0), (300, 500), (0, 500)], [(-200, 500), (700, 500), (700, 650), (-200, 650)]
    outline = shapely.union(shapely.Polygon(web), shapely.Polygon(flange)).exterior.coords
    whole = Section(Polygon(outline), concrete, Steel.of("B500A"), rows, cover=30, deduct_bar_area=True)
    pieces = replace(whole, shape=Polygon(web), parts=[Part(flange, concrete)])
    loads = random_loads(Random(2), whole, 60)
    assert used(pieces, loads) == pytest.approx(used(whole, loads), rel=1e-6)
    assert elastic_stresses(pieces, loads).sigma_c == pytest.approx(elastic_stresses(whole, loads).sigma_c, abs=1e-6)


@pytest.mark.parametrize("seed", range(12))
def test_curves_and_surfaces_lie_where_loads_stop_passing(seed):
    section = random_compound_section(random := Random(f"curves {seed}"), law="parabola_rectangle")
    section = replace(section, reference_point=(section.gross.centroid[0] + 40, section.gross.centroid[1] - 90))
    curves = [interaction_curve(section, direction, 30) for direction in (0.0, random.uniform(0, math.tau))]
    keys = [(key.n, key.my, key.mz) for curve in curves for key in curve.key_points]
    contour = interaction_contour(section, -0.2 * section.makeup.squash_load, 12)
    points = [*(curve.points for curve in curves), contour, interaction_surface(section, 3, 6).vertices]
    assert used(section, np.vstack([keys, *(rows[:, :3] for rows in points)])) == pytest.approx(1, abs=2e-5)


def test_moment_curvature_runs_from_the_camber_to_m_rd_in_equilibrium():
    section = beam(bars=[Bar(-100, 250, 16), Bar(100, 250, 16)], law="parabola_rectangle")
    curve = moment_curvature(section, points=12)
    assert curve.points[0, 0] < 0
    assert curve.points[[0, -1], 1] == pytest.approx((0, bending_resistance(section).m_rd), abs=100)
    for curvature, moment, _, _, eps_c, _ in curve.points.tolist():
        forces = plane_forces(section, 0.0 if curvature > 0 else math.pi, eps_c, abs(curvature))
        assert forces / (1e3, 1e6, 1e6) == pytest.approx((0, moment / 1e6, 0), abs=1e-3)


def test_a_design_adds_the_bars_that_the_tendon_lacks():
    force = 600 * FPD + 800 * 500 / 1.15
    loads = [(0, block_moment(force), 0), (0, block_moment(500 * FPD), 0)]
    more, none = design(beam(), BeamLayout(60, 50), loads)
    assert (more.bottom, more.top, none.total) == pytest.approx((800, 0, 0), abs=1e-3)


@pytest.mark.parametrize(
    "layout", [BeamLayout(45, 45), BeamLayout(45, 45, compression_steel=False), SymmetricLayout(45), ScaledLayout()]
)
def test_a_design_just_carries_loads_that_the_prestress_alone_would_fail(layout):
    section = beam(1500.0, 1200.0, -200.0, "parabola_rectangle", [Layer(45, 100), Layer(555, 100)])
    loads = [(0, 0, 0), (0, -60e6, 0), (-300e3, 500e6, 0)]
    found = design(section, layout, loads, minimum_eccentricity=False)
    steel = found.envelope.steel
    assert steel.total > 0
    assert used(found.holding(steel), loads).max() == pytest.approx(1, abs=1e-6)
    assert used(found.holding(steel._replace(bottom=0.98 * steel.bottom, top=0.98 * steel.top)), loads).max() > 1


def test_tension_past_that_of_uniform_strain_has_its_m_rd():
    """The tauter tendon ends uniform strain before the slack one has hardened as far."""
    steel = PrestressingSteel.of("Y1860S7", "inclined")
    section = beam(300.0, 1500.0, 200.0, "bilinear", [Tendon(0, -200, 300, 0.0)], steel, restrained=True)
    slope = (1860 - 1640) / 1.15 / (0.035 - FPD / 195e3)
    both_at_the_limit = 600 * (FPD + slope * (0.02 - FPD / 195e3))
    found = bending_resistance(section, 0.999 * both_at_the_limit)
    assert found.state.n == pytest.approx(0.999 * both_at_the_limit)
    assert found.m_rd > 0


def test_a_small_sweep():
    tally = sweep(sections=0, compound=40, loads=30, seed=7)
    assert (tally.loads, dict(tally.faults)) == (1200, {})


def test_the_block_is_not_reduced_under_prestress():
    with pytest.raises(InputError, match="reduce_narrowing_block") as refused:
        replace(beam(), concrete=Concrete.of("C40/50", "rectangular_block"))
    assert (refused.value.code, refused.value.path) == ("not_covered", ("concrete", "law"))
