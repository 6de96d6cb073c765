"""Against the clause functions of structuralcodes, with the geometry of each case worked out here."""

import math

import pytest
from pytest import approx
from structuralcodes.codes import ec2_2004 as ec2

from tests.support import bar, beam, codes, example, rectangle, row

ECM, FCTM = 22e3 * 3.8**0.3, 0.3 * 30 ** (2 / 3)
RATIO = {"type": "ratio", "modular_ratio": 15}


def area(diameter):
    return math.pi * diameter**2 / 4


def state_two(width, layers, moment):
    """x and the outermost stress of a rectangle whose layers (depth, area) are all stretched."""
    total, first = 15 * sum(a for _, a in layers), 15 * sum(a * d for d, a in layers)
    x = (math.sqrt(total**2 + 2 * width * first) - total) / width
    inertia = width * x**3 / 3 + 15 * sum(a * (d - x) ** 2 for d, a in layers)
    return x, 15 * moment * (max(d for d, _ in layers) - x) / inertia


def width_of(sigma, steel, concrete, spacing, kt=0.4):
    rho = ec2.rho_p_eff(steel, 0, 0, concrete)
    return ec2.wk(spacing(rho), ec2.eps_sm_eps_cm(sigma, 200e3 / ECM, rho, kt, FCTM, 200e3))


def analyse(ask, section, load, **fields):
    return ask("cracked-analysis", beam(section, loads=[load], **{"modulus": RATIO} | fields))["results"][0]


@pytest.mark.parametrize(("duration", "kt"), [("long", 0.4), ("short", 0.6)])
def test_beam(ask, duration, kt):
    x, sigma = state_two(300, [(452, 4 * area(20))], 120e6)
    expected = width_of(
        sigma, 4 * area(20), 300 * ec2.hc_eff(500, 452, x), lambda rho: ec2.sr_max_close(38, 20, rho, 0.8, 0.5), kt
    )
    crack = analyse(ask, {"reinforcement": [row("bottom", 4, 20)]}, {"my_knm": 120, "duration": duration})["crack"]
    assert (crack["wk_mm"], crack["cover_mm"], crack["spacing_mm"], crack["alpha_e"]) == approx(
        (expected, 38, 68, 200e3 / ECM)
    )


@pytest.mark.parametrize(
    "steel",
    [
        [row("bottom", None, 12, spacing_mm=250)],
        [bar(y, -69, 12) for y in (-375, -125, 125, 375)],
        [{"type": "layer", "depth_mm": 169, "area_mm2": 4 * area(12), "diameter_mm": 12}],
    ],
)
def test_slab_with_widely_spaced_bars(ask, steel):
    x, sigma = state_two(1000, [(169, 4 * area(12))], 20e6)
    assert ec2.w_spacing(25, 12) < 250
    expected = width_of(sigma, 4 * area(12), 1000 * ec2.hc_eff(200, 169, x), lambda rho: ec2.sr_max_far(200, x))
    slab = {"shape": rectangle(1000, 200), "cover_mm": 25, "link_diameter_mm": 0, "reinforcement": steel}
    crack = analyse(ask, slab, {"my_knm": 20})["crack"]
    assert (crack["wk_mm"], crack["sr_equation"]) == (approx(expected), "7.14")


WALL = {"reinforcement": [row("bottom", 3, 16), row("top", 3, 16)]}
HELD = {"bending": "restrained"}


def test_a_zone_that_an_annex_deepens_takes_no_bars_from_the_other_face(ask):
    """Norway's h − d + 1.5·Ø, with d to both meshes of a thin slab, would reach the top one."""
    meshes = [row("bottom", None, 10, spacing_mm=150), row("top", None, 16, spacing_mm=150)]
    slab = {"shape": rectangle(1000, 180), "cover_mm": 50, "link_diameter_mm": 0, "reinforcement": meshes}
    crack = analyse(ask, slab, {"my_knm": 21.2}, code={"annex": "NO"})["crack"]
    assert crack["as_mm2"] == approx(area(10) * 1000 / 150, rel=0.06)
    assert crack["hc_eff_mm"] <= 55 + 1.5 * 10


def test_tie(ask):
    expected = width_of(
        300e3 / (6 * area(16)), 3 * area(16), 300 * 2.5 * 46, lambda rho: ec2.sr_max_close(38, 16, rho, 0.8, 1.0)
    )
    assert analyse(ask, WALL, {"n_kn": 300}, options=HELD)["crack"]["wk_mm"] == approx(expected)
    assert analyse(ask, WALL, {"n_kn": 300})["crack"]["plain_wk_mm"] == approx(expected)


@pytest.mark.parametrize("sign", [1, -1])
def test_eccentric_tension(ask, sign):
    mean, bending = 250e3 / (6 * area(16)), 20e6 / (6 * area(16) * 204)
    k2 = ec2.k2((mean - bending * 250 / 204) / (mean + bending * 250 / 204))
    expected = width_of(
        mean + bending, 3 * area(16), 300 * 2.5 * 46, lambda rho: ec2.sr_max_close(38, 16, rho, 0.8, k2)
    )
    assert analyse(ask, WALL, {"n_kn": 250, "my_knm": sign * 20}, options=HELD)["crack"]["wk_mm"] == approx(expected)


def test_mixed_diameters(ask):
    steel = 2 * area(25) + 2 * area(16)
    x, sigma = state_two(300, [(450, steel)], 130e6)
    diameter = ec2.phi_eq(2, 2, 25, 16)
    expected = width_of(
        sigma, steel, 300 * ec2.hc_eff(500, 450, x), lambda rho: ec2.sr_max_close(37.5, diameter, rho, 0.8, 0.5)
    )
    bars = [bar(-105, -200, 25), bar(-35, -200, 16), bar(35, -200, 16), bar(105, -200, 25)]
    assert analyse(ask, {"reinforcement": bars}, {"my_knm": 130})["crack"]["wk_mm"] == approx(expected)


@pytest.mark.parametrize(("gap", "counted"), [(21, 6), (120, 4)])
def test_two_rows_count_where_they_lie_in_the_effective_area(ask, gap, counted):
    inner = 452 - 20 - gap
    x, sigma = state_two(300, [(452, 4 * area(20)), (inner, 2 * area(20))], 170e6)
    depth = ec2.hc_eff(500, (4 * 452 + 2 * inner) / 6, x)
    expected = width_of(sigma, counted * area(20), 300 * depth, lambda rho: ec2.sr_max_close(38, 20, rho, 0.8, 0.5))
    rows = [row("bottom", 4, 20), row("bottom", 2, 20, clear_distance_mm=gap)]
    assert analyse(ask, {"reinforcement": rows}, {"my_knm": 170})["crack"]["wk_mm"] == approx(expected)


def test_a_beam_on_its_side_cracks_alike(ask):
    upright = analyse(ask, {"reinforcement": [bar(y, -200) for y in (-100, 0, 100)]}, {"my_knm": 90})
    lying = analyse(
        ask, {"shape": rectangle(500, 300), "reinforcement": [bar(200, z) for z in (-100, 0, 100)]}, {"mz_knm": -90}
    )
    assert lying["crack"] == approx(upright["crack"])


def test_the_bars_of_a_ring_are_closely_spaced_in_any_direction(ask):
    loads = [{"n_kn": -800, "my_knm": 170 * math.cos(i / 10), "mz_knm": 170 * math.sin(i / 10)} for i in range(7)]
    results = ask("cracked-analysis", example("round-column") | {"loads": loads})["results"]
    assert max(result["crack"]["spacing_mm"] for result in results) <= 2 * 202 * math.sin(math.pi / 10) + 1e-6


def test_a_layer_with_no_diameter_has_no_width_and_cannot_pass_a_limit(ask):
    section = {"reinforcement": [{"type": "layer", "depth_mm": 450, "area_mm2": 1500}]}
    free, limited = (
        analyse(ask, section, {"my_knm": 60}, crack_control=control) for control in ({}, {"w_max_mm": 0.3})
    )
    assert (free["crack"], free["passed"], limited["passed"]) == (None, True, False)
    assert "no_crack_width" in codes(free)


@pytest.mark.parametrize("n", [0, -200e3, 150e3])
def test_least_steel_of_a_rectangle(ask, n):
    mean = n / 150_000
    zone = 300 * 250 * FCTM / (FCTM - mean)
    expected = ec2.As_min(zone, 500, FCTM, 0.86, ec2.kc_rect_area(500, 300, FCTM, -n / 1e3))
    assert analyse(ask, None, {"n_kn": n / 1e3, "my_knm": 80})["crack_control_steel"]["as_min_mm2"] == approx(expected)


def test_least_steel_of_a_tie_and_of_a_stretched_flange(ask):
    assert analyse(ask, WALL, {"n_kn": 300})["crack_control_steel"]["as_min_mm2"] == approx(150_000 * FCTM / 500)
    top = 350 - (300 * 550 * -75 + 1200 * 150 * 275) / 345_000
    web, flange = analyse(ask, example("tee")["section"], {"my_knm": -150})["crack_control_steel"]["parts"]
    assert (web["act_mm2"], web["kc"], flange["act_mm2"]) == approx((300 * top, 0.4, 900 * 150))
    assert flange["kc"] == approx(0.9 * (top - 75) / top)
