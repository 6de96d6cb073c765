import math

import pytest
from pytest import approx

from tests.support import beam, codes, rectangle

ECM, FCTM = 22e3 * 3.8**0.3, 0.3 * 30 ** (2 / 3)


def limits(result):
    return {check["name"]: check["limit"] for check in result["checks"]}


@pytest.mark.parametrize(
    ("modulus", "ec"),
    [
        (None, ECM),
        ({"type": "effective", "creep_coefficient": 2}, ECM / 3),
        ({"type": "ratio", "modular_ratio": 10}, 20e3),
        ({"type": "design_secant"}, 20 / 1.75e-3),
    ],
)
def test_moduli(ask, modulus, ec):
    answer = ask("cracked-analysis", beam(modulus=modulus, loads=[{"my_knm": 80}]))
    assert answer["ec_mpa"] == approx(ec)
    assert answer["results"][0]["curvature_per_m"] == approx(80e9 / (ec * answer["sagging"]["inertia_mm4"]))


@pytest.mark.parametrize(
    ("combination", "exposure", "concrete", "crack"),
    [
        ("quasi_permanent", "XC1", 13.5, 0.4),
        ("quasi_permanent", "XS2", 13.5, 0.3),
        ("characteristic", "XD1", 18, None),
        ("characteristic", None, 18, None),
        ("characteristic", "XC3", 30, None),
    ],
)
def test_limits_by_combination_and_exposure(ask, combination, exposure, concrete, crack):
    answer = ask(
        "cracked-analysis",
        beam(loads=[{"my_knm": 80, "combination": combination}], crack_control={"exposure": exposure}),
    )
    found = limits(answer["results"][0])
    assert (found["concrete_stress"], found["steel_stress"], found.get("crack_width")) == (concrete, 400, crack)
    assert ("crack_width_not_checked" in codes(answer)) == (crack is None)


def test_a_wide_crack_fails_and_a_high_stress_warns(ask):
    answer = ask("cracked-analysis", beam(loads=[{"my_knm": 90}, {"my_knm": 260}], crack_control={"w_max_mm": 0.1}))
    wide, yielding = answer["results"]
    assert [check["name"] for check in wide["checks"] if not check["passed"]] == ["crack_width"]
    assert (answer["passed"], answer["governing_index"], codes(wide), codes(yielding)) == (
        False,
        1,
        set(),
        {"past_linear_range"},
    )


def test_state_one_is_used_only_where_it_holds(ask):
    first = ask("cracked-analysis", beam())["results"][0]["uncracked"]["cracking_moment_knm"]
    loads = [{"my_knm": 0.999 * first}, {"my_knm": 1.001 * first}]
    below, above = (
        ask("cracked-analysis", beam(loads=[load], options={"assume_cracked": False}))["results"][0] for load in loads
    )
    assert (below["cracked"], below["crack"], below["mean_curvature"]["zeta"], above["cracked"]) == (
        False,
        {"wk_mm": 0},
        0,
        True,
    )
    assert below["uncracked"]["sigma_ct_mpa"] == approx(0.999 * FCTM)
    assert above["sigma_s_mpa"] > 4 * below["sigma_s_mpa"]


@pytest.mark.parametrize(("duration", "beta"), [("long", 0.5), ("short", 1.0)])
def test_mean_curvature(ask, duration, beta):
    answer = ask("cracked-analysis", beam(loads=[{"my_knm": 90, "duration": duration}]))
    values = ask("section-properties", beam(loads=None))["transformed"]
    zeta = 1 - beta * (FCTM * values["w_bottom_mm3"] / 90e6) ** 2
    expected = 90e9 / ECM * (zeta / answer["sagging"]["inertia_mm4"] + (1 - zeta) / values["iy_mm4"])
    assert answer["results"][0]["mean_curvature"]["about_y_per_m"] == approx(expected)


def test_a_load_with_no_equilibrium_leaves_the_others_their_answers(ask):
    answer = ask("cracked-analysis", beam({"reinforcement": []}, loads=[{"n_kn": -300}, {"my_knm": 60}]))
    pressed, bent = answer["results"]
    assert (pressed["sigma_c_mpa"], pressed["passed"]) == (approx(-2), True)
    assert (bent["sigma_c_mpa"], bent["passed"], codes(bent), answer["passed"]) == (
        None,
        False,
        {"no_equilibrium"},
        False,
    )


def tie(ask, count=2, diameter=20, side=250, n=300, **fields):
    section = {
        "shape": rectangle(side, side),
        "reinforcement": [{"type": "perimeter", "count_y": count, "count_z": count, "diameter_mm": diameter}],
    }
    answer = ask(
        "tie-cracking", beam(section, loads=[{"n_kn": n}], **{"bond_stress_mpa": 5, "length_mm": 4000} | fields)
    )
    return answer, answer["results"][0]


def test_the_tie_by_hand(ask):
    steel, ratio = 400 * math.pi, 200e3 / ECM
    rho, (answer, result) = steel / 62_500, tie(ask)
    transfer, mean = 20 * FCTM / (20 * rho), 300e3 / steel - 1.5 * FCTM / (4 * rho)
    assert answer["n_cr_kn"] == approx(FCTM * (62_500 + ratio * steel) / 1e3)
    assert answer["crack_spacing"] == approx(
        {"least_mm": transfer, "mean_mm": 1.5 * transfer, "greatest_mm": 2 * transfer}
    )
    assert (result["mean_sigma_s_mpa"], result["crack_width_mm"]) == approx((mean, 1.5 * transfer * mean / 200e3))
    assert result["total_crack_width_mm"] == approx(4000 * mean / 200e3)
    assert result["crack"]["sr_max_mm"] == approx(3.4 * 38 + 0.34 * 20 / (steel / 2 / (250 * 120)))


def test_below_n_cr_the_tie_shares_its_load_and_above_yield_it_has_no_width(ask):
    _, low = tie(ask, n=100)
    assert (low["cracked"], low["crack_width_mm"], low["steel_force_kn"] + low["concrete_force_kn"]) == (
        False,
        0,
        approx(100),
    )
    assert low["sigma_s_mpa"] / low["sigma_c_mpa"] == approx(200e3 / ECM)
    answer, high = tie(ask, n=700)
    assert (answer["passed"], high["crack_width_mm"], codes(high)) == (False, None, {"tie_yields"})


@pytest.mark.parametrize("change", [{"count": 5, "diameter": 10}, {"bond_stress_mpa": 10}])
def test_thinner_bars_and_better_bond_halve_each_crack_and_keep_the_total(ask, change):
    (_, before), (_, after) = tie(ask), tie(ask, **change)
    assert (after["crack_width_mm"], after["total_crack_width_mm"]) == approx(
        (before["crack_width_mm"] / 2, before["total_crack_width_mm"])
    )


@pytest.mark.parametrize("change", [{"n": 250}, {"side": 200}, {"fct_mpa": 2}])
def test_less_stress_more_steel_and_weaker_concrete_narrow_each_crack(ask, change):
    assert tie(ask, **change)[1]["crack_width_mm"] < 0.9 * tie(ask)[1]["crack_width_mm"]
