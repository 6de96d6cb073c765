"""What the operations say beyond their main figure."""

import math

import pytest
from pytest import approx

from tests.support import FCD, FYD, bar, beam, codes, example, rectangle, row

MATERIALS = {"concrete": {"grade": "C30/37"}, "steel": {"grade": "B500B"}}
COLUMN = {"reinforcement": [bar(y, z) for y in (-100, 100) for z in (-200, 200)]}


def test_the_verdict_names_the_governing_load(ask):
    answer = ask("verification", beam(loads=[{"id": "a", "my_knm": 50}, {"my_knm": 300}, {"id": 7}]))
    assert [(result["id"], result["passed"]) for result in answer["results"]] == [("a", True), (None, False), (7, True)]
    assert (answer["passed"], answer["governing_load"], answer["governing_index"]) == (False, 1, 1)


def test_a_summary_gives_the_same_verdicts(ask):
    loads = [{"n_kn": -3100}, {"my_knm": 100, "mz_knm": 30}]
    full, brief = (ask("verification", beam(loads=loads, options={"detail": detail})) for detail in ("full", "summary"))
    assert brief["results"] == [
        {name: result[name] for name in ("id", "passed", "utilisation")} for result in full["results"]
    ]
    assert "minimum_eccentricity" in codes(brief) & codes(full["results"][0])


def test_bar_states_and_the_concrete_add_up_to_the_load(ask):
    request = example("corner-column") | {"options": {"bar_states": True}}
    answer = ask("verification", request)
    state = answer["results"][1]["state"]
    forces = [
        (one["area_mm2"] * one["sigma_mpa"] / 1e3, one["z_mm"] - answer["centroid_mm"][1]) for one in state["bars"]
    ]
    assert state["concrete_force_kn"] + sum(force for force, _ in forces) == approx(-1200)
    assert state["concrete_my_knm"] - sum(force * z / 1e3 for force, z in forces) == approx(state["my_knm"])
    assert state["mz_knm"] / state["my_knm"] == approx(160 / 220)


@pytest.mark.parametrize(
    ("n", "case"),
    [
        (300, "tension_large_eccentricity"),
        (-500, "compression_large_eccentricity"),
        (-2500, "compression_small_eccentricity"),
    ],
)
def test_eccentricity_cases(ask, n, case):
    assert (
        ask("verification", beam(COLUMN, loads=[{"n_kn": n, "my_knm": 20}]))["results"][0]["state"]["eccentricity_case"]
        == case
    )


def test_a_missing_value_comes_with_a_warning(ask):
    result = ask("verification", beam(COLUMN, loads=[{"n_kn": 900}]))["results"][0]
    assert (result["m_rd_knm"], result["state"]["x_mm"], result["state"]["lever_arm_mm"]) == (None, None, None)
    assert codes(result) == {"no_moment_resistance", "uniform_strain", "no_lever_arm"}
    assert result["state"]["eccentricity_case"] == "tension_small_eccentricity"


def test_the_basis_holds_what_was_really_used(ask):
    section = {
        "concrete": {"fck_mpa": 32, "eps_cu2_permille": 3.0},
        "steel": {"fyk_mpa": 550, "ductility": "A", "k": 1.06},
    }
    answer = ask("verification", beam(section, code={"situation": "accidental", "gamma_c": 1.3, "alpha_cc": 0.85}))
    concrete, steel = answer["basis"]["concrete"], answer["basis"]["steel"]
    assert (concrete["fcd_mpa"], steel["fyd_mpa"], steel["eps_ud_permille"], steel["k"]) == approx(
        (0.85 * 32 / 1.3, 550, 22.5, 1.06)
    )
    assert answer["results"][0]["state"]["eps_c_permille"] == -3


def test_null_for_an_optional_field_means_left_out(ask):
    request = beam(loads=[{"id": None, "my_knm": 183}]) | {"code": {"alpha_cc": None}, "options": None, "member": None}
    request["section"] |= {"deduct_bar_area": None, "aggregate_mm": None}
    assert ask("verification", request)["utilisation"] == ask("verification", beam())["utilisation"]


def test_key_points_by_hand(ask):
    request = beam(COLUMN | {"concrete": {"grade": "C30/37", "law": "rectangular_block"}})
    keys = {(key["name"], key["side"]): key for key in ask("interaction-curve", request)["key_points"]}
    face, x = 200 * math.pi, 450 * 3.5 / (3.5 + FYD / 200)
    balance = -0.8 * x * 300 * FCD / 1e3, (0.8 * x * 300 * FCD * (250 - 0.4 * x) + 400 * face * FYD) / 1e6
    assert (keys["balance", 1]["n_kn"], -keys["balance", -1]["my_knm"]) == approx(balance)
    assert keys["decompression", 1]["n_kn"] == approx(-(0.8 * 150_000 * FCD + face * (FYD + 70)) / 1e3)
    assert keys["greatest_tension", 0]["n_kn"] == approx(2 * face * FYD / 1e3)
    assert len(keys) == 12


def test_a_skew_curve_names_its_balance_point(ask):
    curve = ask("interaction-curve", beam(COLUMN, direction_deg=30))
    balance = next(key for key in curve["key_points"] if key["name"] == "balance")
    load = {name: balance[name] for name in ("n_kn", "my_knm", "mz_knm")}
    assert ask("verification", beam(COLUMN, loads=[load]))["results"][0]["state"]["eps_s_permille"] == approx(
        FYD / 200, rel=1e-5
    )


def test_a_contour_past_the_squash_load_is_an_answer(ask):
    answer = ask("interaction-contour", beam(COLUMN, n_kn=-9000, loads=None))
    assert (answer["feasible"], answer["points"], "no_contour" in codes(answer)) == (False, [], True)


def test_the_table_for_bending_under_the_block(ask):
    request = MATERIALS | {"concrete": {"grade": "C30", "law": "rectangular_block"}, "mus": [0.1, 0.3, 0.45]}
    *singly, doubly = ask("design-chart", request)["table"]
    for line in singly:
        omega = 1 - math.sqrt(1 - 2 * line["mu"])
        assert (line["omega"], line["xi"], line["zeta"]) == approx((omega, omega / 0.8, 1 - omega / 2))
    held = 0.8 * 3.5 / (3.5 + FYD / 200)
    assert doubly["omega_compression"] == approx((0.45 - held * (1 - held / 2)) / (1 - 1 / 9))


def test_the_chart_holds_for_a_real_column_and_for_plain_concrete(ask):
    plain, reinforced = ask("design-chart", MATERIALS | {"omegas": [0, 0.5]})["curves"]
    assert max(point["mu"] for point in plain["points"]) == approx((17 / 21) / (8 * 99 / 238) / 2, rel=2e-3)
    layers = [{"type": "layer", "depth_mm": depth, "area_mm2": 0.25 * 150_000 * FCD / FYD} for depth in (50, 450)]
    loads = [{"n_kn": 3000 * point["nu"], "my_knm": 1500 * point["mu"]} for point in reinforced["points"]]
    answer = ask("verification", beam({"reinforcement": layers}, loads=loads, options={"minimum_eccentricity": False}))
    assert [result["utilisation"] for result in answer["results"]] == approx([1] * len(loads))
    assert (reinforced["points"][0]["nu"], reinforced["points"][-1]["nu"]) == approx((0.5, -1 - 0.5 * 400 / FYD))


def test_materials_grades_and_properties(ask, client):
    laws = ask("materials", MATERIALS)
    assert laws["concrete_law"][10] == approx({"eps_permille": -1, "sigma_mpa": -15})
    assert laws["steel_law"][-1] == approx({"eps_permille": 45, "sigma_mpa": FYD})
    grades = client.get("/v1/grades").json()
    assert (len(grades["concrete"]), grades["steel"][-1]["fyk_mpa"]) == (14, 405)
    properties = ask("section-properties", beam(loads=None))
    assert (properties["gross"]["w_top_mm3"], properties["bars"][0]["depth_mm"]) == approx((300 * 500**2 / 6, 452))


def test_moment_curvature_names_its_points_in_order(ask):
    answer = ask("moment-curvature", beam(loads=None))
    moments = [answer[name]["m_knm"] for name in ("cracking", "first_yield", "ultimate")]
    assert moments == sorted(moments)
    assert moments[0] == approx(ask("cracked-analysis", beam())["results"][0]["uncracked"]["cracking_moment_knm"])
    assert moments[2] == approx(ask("verification", beam())["results"][0]["m_rd_knm"])
    assert answer["first_yield"] in answer["points"]


def detailing(answer):
    return {(check["name"], check.get("face")): check for check in answer["detailing"]}


def test_detailing_of_a_beam_by_hand(ask):
    checks = detailing(ask("verification", beam()))
    assert checks["least_steel", "bottom"]["limit"] == approx(0.26 * 0.3 * 30 ** (2 / 3) / 500 * 300 * 452)
    assert checks["greatest_steel", "bottom"]["limit"] == approx(6000)
    assert (checks["clear_distance", None]["value"], checks["clear_distance", None]["limit"]) == approx((48, 21))


@pytest.mark.parametrize(
    ("section", "load", "member", "failing"),
    [
        ({"reinforcement": [row("bottom", 2, 8)]}, {"my_knm": 5}, "beam", "least_steel"),
        ({"reinforcement": [row("bottom", 8, 20)]}, {"my_knm": 5}, "beam", "clear_distance"),
        ({"reinforcement": [bar(0, -215)]}, {"my_knm": 5}, "beam", "cover"),
        (
            {"shape": rectangle(1000, 200), "reinforcement": [row("bottom", None, 16, spacing_mm=300)]},
            {"my_knm": 5},
            "slab",
            "slab_spacing",
        ),
        (
            {"reinforcement": [{"type": "perimeter", "count_y": 4, "count_z": 5, "diameter_mm": 6}]},
            {"n_kn": -5},
            "column",
            "least_diameter",
        ),
        (
            {"reinforcement": [{"type": "perimeter", "count_y": 3, "count_z": 4, "diameter_mm": 32}]},
            {"n_kn": -5},
            "column",
            "greatest_steel",
        ),
        ({"reinforcement": [row("bottom", 2, 10), row("top", 2, 10)]}, {"n_kn": -2000}, "column", "least_steel"),
    ],
)
def test_detailing_fails_apart_from_strength(ask, section, load, member, failing):
    answer = ask("verification", beam(section, loads=[load]))
    assert (answer["passed"], answer["detailing_passed"], answer["member"]) == (True, False, member)
    assert [check["name"] for check in answer["detailing"] if not check["passed"]] == [failing]


def test_a_grade_takes_nothing_from_the_request_before(ask):
    plain = ask("verification", beam())
    own = {"concrete": {"grade": "C30/37", "ecm_mpa": 25000}, "steel": {"grade": "B500B", "es_mpa": 190000}}
    changed = ask("verification", beam(own))["basis"]
    factored = ask("verification", beam(code={"gamma_c": 2, "gamma_s": 1.25}))["basis"]
    assert (changed["concrete"]["ecm_mpa"], changed["steel"]["es_mpa"]) == (25000, 190000)
    assert (factored["concrete"]["fcd_mpa"], factored["steel"]["fyd_mpa"]) == (15, 400)
    assert (factored["parameters"]["gamma_c"], ask("verification", beam())) == (2, plain)
