"""Where the clauses of section 7 need a reading: its figure, the plain one beside it, and the verdict."""

import json
import math

import pytest
from pytest import approx

from tests.support import ROOT, bar, beam, codes, rectangle, row

FCTM = 0.3 * 30 ** (2 / 3)
CASES = {
    case["id"]: case["request"]
    for case in map(json.loads, (ROOT / "tests/cases/service-faults.jsonl").read_text(encoding="utf-8").splitlines())
}
XC3 = {"exposure": "XC3"}


def first(ask, request):
    return ask("cracked-analysis", request)["results"][0]


def check(result, name):
    return next((check for check in result["checks"] if check["name"] == name), None)


def polygon(outline, *holes):
    return {"type": "polygon", "outline_mm": outline, "holes_mm": list(holes)}


def box(y, z):
    return [[-y, -z], [y, -z], [y, z], [-y, z]]


@pytest.mark.parametrize(
    ("name", "taken", "plain", "why"),
    [
        ("ribs", 0.34, 0.24, "worst rib"),
        ("axis", 0.11, 0.004, "barely stretched"),
        ("cover", 0.33, 0.19, "differ in cover"),
        ("faces-worst", 0.50, 0.40, "all its faces"),
        ("skin", 0.26, 0.30, "several levels"),
        ("wide", 0.278, 0.212, "beside a bar"),
    ],
)
def test_the_answer_and_the_report_show_both_widths_and_say_why(ask, client, name, taken, plain, why):
    result = first(ask, CASES[name])
    crack = result["crack"]
    assert (crack["wk_mm"], crack["plain_wk_mm"]) == approx((taken, plain), abs=0.005)
    assert crack["wk_mm"] == approx(crack["sr_max_mm"] * crack["eps_sm_minus_eps_cm_permille"] / 1000)
    assert any(why in warning["message"] for warning in result["warnings"])
    page = client.post("/v1/cracked-analysis", json=CASES[name], headers={"Accept": "text/html"}).text
    assert all(text in page for text in (f"{crack['wk_mm']:.3f} mm", f"{crack['plain_wk_mm']:.3f} mm", why))


def test_a_tie_with_a_trace_of_moment_shows_both_areas(ask):
    result = first(ask, CASES["trace"])
    steel = result["crack_control_steel"]
    assert (steel["as_min_mm2"], steel["plain_as_min_mm2"]) == approx((862, 291), rel=0.01)
    assert "differs_from_clause" in codes(result)


def test_the_less_stretched_face_of_an_eccentric_tie_counts_in_full(ask):
    wall = {"shape": rectangle(1000, 300), "link_diameter_mm": 0}
    wall["reinforcement"] = [row("bottom", None, 25, spacing_mm=100), row("top", None, 10, spacing_mm=150)]
    result = first(ask, beam(wall, loads=[{"n_kn": 1100, "my_knm": 100}]))
    assert result["x_mm"] < 0
    assert result["crack"]["diameter_mm"] == approx(10)
    assert result["crack"]["wk_mm"] == approx(result["crack"]["plain_wk_mm"])


@pytest.mark.parametrize(
    ("rarer", "cracked"),
    [
        ({"my_knm": 60, "combination": "frequent"}, True),
        ({"mz_knm": 40, "combination": "characteristic"}, True),
        ({"my_knm": -60, "combination": "characteristic"}, False),
        # It cracks the top 56 % of the depth: no corner that the first load stretches, but the sides between them.
        ({"n_kn": 500, "my_knm": -30, "combination": "characteristic"}, True),
    ],
)
def test_a_load_opens_only_the_cracks_that_it_stretches(ask, rarer, cracked):
    answer = ask("cracked-analysis", beam(loads=[{"my_knm": 20}, rarer], options={"assume_cracked": False}))
    result = answer["results"][0]
    assert (result["cracked"], "cracked_by_other_load" in codes(result)) == (cracked, cracked)
    assert answer["cracking_indices"] == [1]


@pytest.mark.parametrize(
    ("control", "loads", "passed"),
    [
        (XC3, [{"my_knm": 80, "combination": "frequent"}], True),
        (XC3 | {"combination": None}, [{"my_knm": 80, "combination": "frequent"}], True),
        (XC3 | {"combination": "quasi_permanent"}, [{"my_knm": 80, "combination": "frequent"}], False),
        ({"w_max_mm": 0.3, "combination": "frequent"}, [{"my_knm": 80}], False),
        ({"w_max_mm": 0.3}, [], False),
    ],
)
def test_a_demanded_width_that_meets_no_load_fails(ask, client, control, loads, passed):
    request = beam(loads=loads, crack_control=control)
    answer = ask("cracked-analysis", request)
    assert (answer["passed"], "crack_width_not_checked" in codes(answer)) == (passed, True)
    page = client.post("/v1/cracked-analysis", json=request, headers={"Accept": "text/html"}).text
    assert ("FAILED" in page, "1.001" in page) == (not passed, False)


def test_each_part_of_a_box_has_its_own_steel(ask):
    """Both webs hold bars, and the slab between them none."""
    girder = {"shape": polygon(box(1000, 450), box(750, 300))}
    girder["reinforcement"] = [bar(y, -400, 32) for y in (-930, -820, 820, 930)]
    result = first(ask, beam(girder, loads=[{"my_knm": 300}], crack_control=XC3))
    webs, slab = result["crack_control_steel"]["parts"]
    assert webs["as_min_mm2"] == approx(0.4 * 0.65 * 2 * 250 * 450 * FCTM / 500)
    assert slab["as_min_mm2"] == approx(0.9 * 375 / 450 * 0.65 * 1500 * 150 * FCTM / 500)
    assert (slab["as_provided_mm2"], check(result, "crack_control_steel")["passed"]) == (0, False)


TEE = {"type": "tee", "height_mm": 700, "flange_width_mm": 1500, "flange_thickness_mm": 150, "web_width_mm": 300}


def test_one_overhang_does_not_serve_the_other_and_a_layer_serves_both(ask):
    def hogged(steel):
        section = {"shape": TEE, "reinforcement": steel}
        return first(ask, beam(section, loads=[{"my_knm": -90}], crack_control=XC3, options={"bending": "restrained"}))

    one_side = hogged([bar(y, 300) for y in (0, 300, 450, 600)])
    layer = hogged([{"type": "layer", "depth_mm": 50, "area_mm2": 1500, "diameter_mm": 12}])
    assert not check(one_side, "crack_control_steel")["passed"]
    assert [part["as_provided_mm2"] for part in layer["crack_control_steel"]["parts"]] == approx([300, 1200])
    assert "layer_spread" in codes(layer)


def test_a_short_overhang_and_a_groove_make_no_part_and_no_rib(ask):
    grooved = [[-150, -250], [-135, -250], [-135, -235], [-120, -235], [-120, -250], *box(150, 250)[1:]]
    for shape, z, moment in ((polygon(grooved), -200, 60), (TEE | {"flange_width_mm": 500}, 300, -60)):
        steel = [bar(y, z) for y in (-90, 0, 90)]
        result = first(ask, beam({"shape": shape, "reinforcement": steel}, loads=[{"my_knm": moment}]))
        assert [part["name"] for part in result["crack_control_steel"]["parts"]] == ["web"]
        assert "differs_from_clause" not in codes(result)


@pytest.mark.parametrize("sign", [1, -1])
def test_skin_steel_counts_between_the_main_bars_and_the_axis(ask, sign):
    steel = [bar(y, -650 * sign, 25) for y in (-150, -50, 50, 150)]
    steel += [bar(y, z * sign, 8) for y in (-156, 156) for z in (-300, 100, 600)]
    section = {"shape": rectangle(400, 1400), "reinforcement": steel}
    skin = check(first(ask, beam(section, loads=[{"my_knm": 500 * sign}], crack_control=XC3)), "skin_steel")
    assert (skin["value"], skin["limit"]) == approx((64 * math.pi, 0.4 * 0.5 * FCTM * 280_000 / 500))
    assert not skin["passed"]


@pytest.mark.parametrize(
    ("code", "request_"),
    [
        ("skin_steel_not_checked", CASES["deep-raft-control"]),
        ("exposure_not_in_table", CASES["classes-xa"]),
        ("stress_before_creep", CASES["modulus"]),
        ("fct_above_mean", beam(crack_control={"fct_eff_mpa": 3.5})),
        ("high_bond_assumed", beam({"steel": {"fyk_mpa": 220}})),
        ("no_characteristic_load", beam(options={"assume_cracked": False})),
        ("yields_at_cracking", beam({"reinforcement": [row("bottom", 4, 20)]}, loads=[{"my_knm": -5}])),
        (
            "layer_spread",
            beam({"reinforcement": [{"type": "layer", "depth_mm": 465, "area_mm2": 628, "diameter_mm": 20}]}),
        ),
    ],
)
def test_an_assumption_that_may_be_unsafe_is_named(ask, code, request_):
    assert code in codes(ask("cracked-analysis", request_))
    assert code not in codes(ask("cracked-analysis", beam()))


@pytest.mark.parametrize(
    ("control", "pointer"),
    [
        ({"sigma_s_mpa": 550}, "sigma_s_mpa"),
        ({"exposure": "XA4"}, "exposure"),
        ({"exposure": []}, "exposure"),
        ({"exposure": ["XC1", "XA4"]}, "exposure/1"),
    ],
)
def test_a_bad_crack_control_is_refused_at_its_field(client, control, pointer):
    response = client.post("/v1/cracked-analysis", json=beam(crack_control=control))
    assert [fault["pointer"] for fault in response.json()["errors"]] == [f"/crack_control/{pointer}"]


def test_creep_does_not_put_off_the_cracking_of_a_tie(ask):
    request = beam(loads=[{"n_kn": 480}], modulus={"type": "effective", "creep_coefficient": 2})
    answer = ask("tie-cracking", request)
    assert answer["n_cr_kn"] == approx(FCTM * (150_000 + 200e3 / (22e3 * 3.8**0.3) * 472 * math.pi) / 1e3)
    assert answer["results"][0]["cracked"]
