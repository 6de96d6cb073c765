import math

import pytest
from pytest import approx

from domain import Bar, Circle, IShape, Perimeter, Polygon, Rectangle, Ring, Row, Tee
from domain.geometry.core import core_of
from domain.geometry.outline import Outline
from tests.support import corner_bars, section

TEE = Tee(height=800, web_width=160, flange_width=400, flange_thickness=160)


def test_gross_properties_of_a_tee():
    gross = section(TEE).gross
    z = (64_000 * 320 - 102_400 * 80) / 166_400
    assert (gross.area, *gross.centroid) == approx((166_400, 0, z))
    assert gross.iy == approx(400 * 160**3 / 12 + 64_000 * (320 - z) ** 2 + 160 * 640**3 / 12 + 102_400 * (80 + z) ** 2)


def test_a_tube_has_the_properties_of_true_circles():
    gross = section(Circle(600, 300)).gross
    assert gross.area == approx(math.pi * (300**2 - 150**2), rel=1e-12)
    assert gross.iy == approx(math.pi * (300**4 - 150**4) / 4, rel=1e-6)


def test_a_right_triangle_has_a_mixed_moment():
    assert section(Polygon([(0, 0), (300, 0), (0, 600)])).gross.iyz == approx(-(300**2) * 600**2 / 72)


@pytest.mark.parametrize(("deduct", "factor"), [(False, 15), (True, 14)])
def test_transformed_section(deduct, factor):
    values = section(bars=corner_bars(), deduct_bar_area=deduct).transformed(15)
    assert values.area == approx(150_000 + factor * 400 * math.pi)
    assert values.iy == approx(300 * 500**3 / 12 + factor * 400 * math.pi * 200**2)


def test_rows_of_a_tee_lie_as_kovacs_places_them():
    rows = [Row("bottom", 20, 3)] * 3 + [Row("top", 10, 4)]
    bars = section(TEE, rows, cover=20, link_diameter=10, aggregate=8).bars
    assert [400 - bar.z for bar in bars[:9:3]] == approx([760, 720, 680])
    assert [bar.y for bar in bars[:3]] == approx([-40, 0, 40])
    assert (bars[9].y, bars[9].z, bars[-1].y) == approx((-165, 365, 165))


def test_a_row_that_leaves_the_flange_moves_into_the_web():
    shape = IShape(
        height=1200,
        web_width=200,
        top_flange_width=600,
        top_flange_thickness=200,
        bottom_flange_width=400,
        bottom_flange_thickness=120,
    )
    bars = section(shape, [Row("bottom", 20, 2), Row("bottom", 20, 2, clear_distance=40)], cover=30).bars
    assert [(bar.y, bar.z) for bar in bars] == [(-160, -560), (160, -560), (-60, -500), (60, -500)]


def test_a_row_spreads_over_both_legs_of_a_channel():
    shape = Polygon([(0, 0), (200, 0), (200, 400), (600, 400), (600, 0), (800, 0), (800, 600), (0, 600)])
    assert [bar.y for bar in section(shape, [Row("bottom", 20, 4)], cover=30).bars] == approx([40, 160, 640, 760])


def test_a_spaced_row_holds_its_true_area():
    slab = section(Rectangle(1000, 250), [Row("bottom", 12, spacing=150)], cover=25)
    assert slab.steel_area == approx(754, abs=0.05)
    assert {125 - bar.z for bar in slab.bars} == {219}


def test_perimeter_and_ring():
    column = section(Rectangle(400, 600), [Perimeter(3, 4, 20)], cover=30, link_diameter=10)
    assert len(column.bars) == 10
    assert all(abs(bar.y) == 150 or abs(bar.z) == 250 for bar in column.bars)
    pile = section(Circle(500), [Ring(8, 20)], cover=40)
    assert [math.hypot(bar.y, bar.z) for bar in pile.bars] == approx([200] * 8)


@pytest.mark.parametrize(
    "outline",
    [
        [(0, 0), (0, 500), (300, 500), (300, 0)],
        [(0, 0), (300, 0), (300, 500), (0, 500), (0, 0)],
        [(0, 0), (0, 0), (150, 0), (300, 0), (300, 0), (300, 250), (300, 500), (0, 500), (1e-9, 0)],
    ],
)
def test_outlines_as_cad_exports_them(outline):
    far = [(y + 4.5e8, z - 5.1e9) for y, z in outline]
    gross = section(Polygon(far)).gross
    assert (gross.area, gross.iy) == approx((150_000, 300 * 500**3 / 12))


def test_bundled_bars_may_touch():
    assert len(section(bars=[Bar(-10, -200, 20), Bar(10, -200, 20)]).bars) == 2


def test_a_sliver_through_the_depth_is_no_web():
    waisted = Polygon(
        [
            (0, 0),
            (300, 0),
            (300, 100),
            (151, 100),
            (151, 400),
            (300, 400),
            (300, 500),
            (0, 500),
            (0, 400),
            (150, 400),
            (150, 100),
            (0, 100),
        ]
    )
    assert core_of(Outline.of(waisted)) is None
