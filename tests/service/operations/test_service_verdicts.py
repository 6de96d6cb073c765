"""Sections in service that look sound by one figure, and must not pass."""

import math

import pytest
from pytest import approx

from tests.support import bar, beam, codes, rectangle, row

FCTM, ALPHA_E = 0.3 * 30 ** (2 / 3), 200e3 / (22e3 * 3.8**0.3)
COMBINATIONS = ["quasi_permanent", "frequent", "characteristic"]
XC3 = {"exposure": "XC3"}


def check(result, name):
    return next((check for check in result["checks"] if check["name"] == name), None)


@pytest.mark.parametrize("limited", range(3))
@pytest.mark.parametrize("other", range(3))
def test_a_limit_on_the_width_holds_for_commoner_loads_too(ask, limited, other):
    loads = [{"my_knm": 50, "combination": COMBINATIONS[limited]}, {"my_knm": -30, "combination": COMBINATIONS[other]}]
    steel = {"reinforcement": [row("bottom", 4, 20), row("top", 2, 12)]}
    control = {"w_max_mm": 0.2, "combination": COMBINATIONS[limited]}
    answer = ask("cracked-analysis", beam(steel, loads=loads, crack_control=control))
    assert answer["results"][1]["crack"]["wk_mm"] > 0.3
    assert answer["passed"] == (other > limited)


@pytest.mark.parametrize("cracking", COMBINATIONS)
def test_a_load_of_any_combination_leaves_its_cracks(ask, cracking):
    light = {"my_knm": 30, "combination": "frequent"}
    loads = [light, {"my_knm": 60, "combination": cracking}]
    answer = ask("cracked-analysis", beam(loads=loads, options={"assume_cracked": False}))
    assumed = ask("cracked-analysis", beam(loads=[light]))["results"][0]
    assert not assumed["uncracked"]["cracks"]
    assert answer["results"][0]["crack"] == assumed["crack"]
    assert answer["cracking_indices"] == [1]


def wall(*depths):
    mesh = {"type": "layer", "area_mm2": 1340 / len(depths), "diameter_mm": 16, "spacing_mm": 150}
    return {"shape": rectangle(1000, 200), "reinforcement": [mesh | {"depth_mm": depth} for depth in depths]}


@pytest.mark.parametrize("moment", [0, 0.001, -0.001, 1, -2])
def test_a_small_moment_does_not_make_a_beam_of_a_wall_with_a_central_mesh(ask, moment):
    rho, sigma_s = 1340 / 200_000, 260e3 / 1340
    as_tie = (3.4 * 92 + 0.8 * 0.425 * 16 / rho) * 0.6 * sigma_s / 200e3
    mean, bending = 260e3 / (200_000 + ALPHA_E * 1340), abs(moment) * 1e6 / (1000 * 200**2 / 6)
    answer = ask("cracked-analysis", beam(wall(100), loads=[{"n_kn": 260, "my_knm": moment}], crack_control=XC3))
    assert answer["results"][0]["crack"]["wk_mm"] == approx(as_tie * (mean - bending) / (mean + bending))
    assert (answer["passed"], "differs_from_clause" in codes(answer)) == (False, moment != 0)


@pytest.mark.parametrize("depths", [(103,), (92, 108)])
def test_nor_of_one_whose_bars_are_near_its_middle(ask, client, depths):
    request = beam(wall(*depths), loads=[{"n_kn": 240, "my_knm": 1}], crack_control=XC3)
    result = ask("cracked-analysis", request)["results"][0]
    assert result["crack"]["wk_mm"] > 0.4
    assert not result["passed"]
    page = client.post("/v1/cracked-analysis", json=request, headers={"Accept": "text/html"}).text
    assert "at least that of pure tension" in page


MAIN = [(y, -550, 25) for y in (-150, -75, 0, 75, 150)]
LEVELS = (-350, -150, 50)


def sides(left, right, levels=LEVELS):
    return [(y, z, diameter) for y, diameter in ((-155, left), (155, right)) if diameter for z in levels]


@pytest.mark.parametrize("way", ["sagging", "hogging", "lying"])
@pytest.mark.parametrize(
    ("extra", "counted", "uneven"),
    [
        (sides(10, 10), 6 * 25 * math.pi, False),
        (sides(6, 16), 6 * 9 * math.pi, True),
        (sides(16, 0), 0, True),
        ([(0, z, 16) for z in LEVELS], 0, True),
        (sides(20, 20, [-420]), 0, True),
        (sides(20, 20, [150]), 0, True),
    ],
    ids=["even", "unequal", "one-face", "middle", "second-row", "at-the-axis"],
)
def test_skin_steel_is_spread_over_both_side_faces(ask, way, extra, counted, uneven):
    shape, load, place = {
        "sagging": (rectangle(400, 1200), {"my_knm": 400}, lambda y, z: (y, z)),
        "hogging": (rectangle(400, 1200), {"my_knm": -400}, lambda y, z: (y, -z)),
        "lying": (rectangle(1200, 400), {"mz_knm": 400}, lambda y, z: (z, y)),
    }[way]
    section = {"shape": shape, "reinforcement": [bar(*place(y, z), diameter) for y, z, diameter in MAIN + extra]}
    result = ask("cracked-analysis", beam(section, loads=[load], crack_control=XC3))["results"][0]
    skin = check(result, "skin_steel")
    assert (skin["value"], skin["limit"]) == approx((counted, 0.4 * 0.5 * FCTM * 240_000 / 500))
    assert (skin["passed"], "skin_steel_uneven" in codes(result)) == (not uneven, uneven)


def test_a_skew_axis_leaves_even_skin_steel_even(ask):
    section = {"shape": rectangle(400, 1200), "reinforcement": [bar(*one) for one in MAIN + sides(10, 10)]}
    loads = [{"my_knm": 400, "mz_knm": mz} for mz in (-30, 30)]
    for result in ask("cracked-analysis", beam(section, loads=loads, crack_control=XC3))["results"]:
        assert check(result, "skin_steel")["value"] == approx(6 * 25 * math.pi)


def tee(web):
    return {"type": "tee", "height_mm": 1200, "flange_width_mm": 2000, "flange_thickness_mm": 200, "web_width_mm": web}


def test_the_bars_of_a_flange_are_no_skin_steel(ask):
    steel = [row("top", 10, 20), *(bar(y, 440, 16) for y in (-400, -100, 100, 400))]
    request = beam({"shape": tee(300), "reinforcement": steel}, loads=[{"my_knm": -500}], crack_control=XC3)
    assert check(ask("cracked-analysis", request)["results"][0], "skin_steel")["value"] == 0


@pytest.mark.parametrize(
    ("shape", "links", "is_beam"),
    [
        (tee(650), 0, True),
        (rectangle(600, 1100), 8, True),
        (rectangle(600, 1100), 0, False),
        (rectangle(1000, 1100), 8, False),
    ],
)
def test_a_wide_web_with_a_flange_or_links_is_no_strip_of_a_slab(ask, shape, links, is_beam):
    section = {"shape": shape, "link_diameter_mm": links, "reinforcement": [row("bottom", 7, 25)]}
    answer = ask("cracked-analysis", beam(section, loads=[{"my_knm": 500}], crack_control=XC3))
    assert (answer["passed"], "skin_steel_not_checked" in codes(answer)) == (not is_beam, not is_beam)


@pytest.mark.parametrize(
    ("top", "point", "top_share"),
    [(16, [0, 0], 0.5), (25, [0, 40], 0.75), (25, [0, 0], 0.5)],
    ids=["bars", "n", "none"],
)
def test_a_tie_fails_when_its_most_stressed_bar_yields(ask, top, point, top_share):
    """With two rows, the lever rule gives the force in each."""
    steel = [bar(y, z, diameter) for y in (-80, 80) for z, diameter in ((-80, 25), (80, top))]
    section = {"shape": rectangle(250, 250), "reinforcement": steel, "reference_point_mm": point}
    yields_kn = 500 * math.pi * top**2 / 2 / top_share / 1e3
    answer = ask("tie-cracking", beam(section, loads=[{"n_kn": yields_kn * factor} for factor in (0.98, 1.02)]))
    assert [result["passed"] for result in answer["results"]] == [True, False]
    assert "tie_yields" in codes(answer["results"][1])
    assert ("eccentric_steel" in codes(answer)) == (top != 25 or point != [0, 0])
