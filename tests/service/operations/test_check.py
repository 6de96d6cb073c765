"""The whole check over HTTP: what it refuses, what it admits to leaving out, and what it shares with other routes."""

import math

import pytest
from pytest import approx

from tests.support import codes, example, rectangle, row


def request(name="beam", section=None, **fields):
    """An example with these fields. `None` removes one."""
    given = example(f"check-{name}") | fields
    given["section"] = {key: value for key, value in (given["section"] | (section or {})).items() if value is not None}
    return {key: value for key, value in given.items() if value is not None}


def named(answer, name):
    return next(check for check in answer["checks"] if check["name"] == name)


def unchecked(answer):
    return {item["name"] for item in answer["not_checked"]}


LAYER = {"reinforcement": [{"type": "layer", "depth_mm": 540, "area_mm2": 1200}]}
CHANNEL = {
    "shape": {
        "type": "polygon",
        "outline_mm": [[0, 0], [900, 0], [900, 600], [700, 600], [700, 200], [200, 200], [200, 600], [0, 600]],
    },
    "reinforcement": [row("bottom", 6, 20)],
}


@pytest.mark.parametrize(
    ("given", "pointer", "code"),
    [
        (request(member=None), "/member", "missing_field"),
        (request(loads=[]), "/loads", "out_of_range"),
        (request(section={"link_diameter_mm": 8}), "/section/link_diameter_mm", "conflicting_fields"),
        (request(section={"link_diameter_mm": 0}), "/section/link_diameter_mm", "conflicting_fields"),
        (request(section={"reinforcement": []}), "/section/reinforcement", "no_reinforcement"),
        (request(member="column"), "/span", "conflicting_fields"),
        (request(column_zone="end"), "/column_zone", "conflicting_fields"),
        (request(horizontal_bars={"diameter_mm": 8, "spacing_mm": 200}), "/horizontal_bars", "conflicting_fields"),
        (request(durability={"exposure": ["XF2"]}), "/durability/exposure", "conflicting_fields"),
        (request(crack_control={"exposure": "XC3"}), "/crack_control/exposure", "unknown_field"),
        (request(creep={"coefficient": 2, "age_days": 90}), "/creep/coefficient", "conflicting_fields"),
        (request(creep={"relative_humidity_percent": 50}), "/creep/age_at_loading_days", "missing_field"),
        (request(span={"length_mm": 7, "system": "end_span"}), "/span/length_mm", "looks_like_metres"),
        (request(torsion={"wall_thickness_mm": 200}), "/torsion/wall_thickness_mm", "does_not_fit"),
        (request(cot_theta=3), "/cot_theta", "out_of_range"),
        (request(loads=[{"my_knm": 100, "my_max_knm": 50}]), "/loads/0/my_max_knm", "conflicting_fields"),
        (request(section=LAYER, loads=[{}, {"mz_knm": 5}]), "/loads/1/mz_knm", "restrained_bending"),
        (
            request(links={"type": "given", "diameter_mm": 10, "spacing_mm": 150, "legs": 40}),
            "/links/legs",
            "does_not_fit",
        ),
        (request("column", slenderness={}), "/slenderness/effective_length_y_mm", "missing_field"),
        (
            request("column", slenderness={"effective_length_y_mm": 6}),
            "/slenderness/effective_length_y_mm",
            "looks_like_metres",
        ),
        (request("tee", code={"situation": "accidental"}), "/code/situation", "conflicting_fields"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_contradictions_are_refused_at_their_field(client, given, pointer, code):
    response = client.post("/v1/check", json=given)
    [error] = response.json()["errors"]
    assert (response.status_code, error["pointer"], error["code"]) == (422, pointer, code)


@pytest.mark.parametrize(
    ("given", "names"),
    [
        (request(), set()),
        (request(span=None), {"span_depth"}),
        (request(durability=None), {"cover", "crack_width", "crack_control_steel"}),
        (request(loads=[{"my_knm": 50}]), {"concrete_stress", "steel_stress", "crack_width", "crack_control_steel"}),
        (request("column", slenderness=None), {"second_order"}),
        (request("column", slenderness={"effective_length_y_mm": 3000}), {"second_order"}),
    ],
)
def test_missing_input_is_listed_and_fails_nothing(ask, given, names):
    answer = ask("check", given)
    assert (unchecked(answer), answer["complete"], answer["passed"]) == (names, not names, True)
    assert names.isdisjoint(check["name"] for check in answer["checks"])


@pytest.mark.parametrize(
    ("given", "name", "reason"),
    [
        (request(section=CHANNEL, loads=[{"t_knm": 1}]), "torsion", "re-entrant"),
        (request(section=LAYER, loads=[{"vy_kn": 1}]), "shear", "Restrained"),
        (request(section=LAYER), "cover", "no diameter"),
        (request("slab", loads=[{"my_knm": -1, "vz_kn": 5}]), "shear", "no bars"),
        (request(crack_control={"w_max_mm": 0.2}, loads=[{"my_knm": 50}]), "crack_width", "no load"),
        (
            request("wall", slenderness={"effective_length_y_mm": 20_000, "method": "nominal_stiffness"}),
            "bending",
            "buckling",
        ),
    ],
)
def test_a_check_that_cannot_be_made_fails_with_its_reason(ask, given, name, reason):
    answer = ask("check", given)
    check = named(answer, name)
    assert (answer["passed"], check["passed"], check["utilisation"]) == (False, False, None)
    assert reason in check["reason"]


def test_detailing_counts_in_the_verdict_but_does_not_govern(ask):
    answer = ask("check", request(section={"cover_mm": 30}))
    assert (answer["passed"], answer["utilisation"] < 1, named(answer, "cover")["limit"]) == (False, True, 35)


@pytest.mark.parametrize(("zone", "limit"), [(None, 400), ("middle", 400), ("end", 240), ("lap", 240)])
def test_column_links_are_closer_at_ends_and_laps(ask, zone, limit):
    answer = ask("check", request("column", column_zone=zone))
    assert (named(answer, "link_spacing")["limit"], answer["passed"]) == (approx(limit), limit >= 250)
    assert ("closer_links_at_ends" in codes(answer)) == (zone is None)


def test_horizontal_bars_are_checked_and_lie_outside_the_vertical_ones(ask):
    with_bars, without = ask("check", request("wall")), ask("check", request("wall", horizontal_bars=None))
    steel = named(with_bars, "horizontal_steel")
    assert (steel["value"], steel["limit"]) == approx((2 * 16 * math.pi / 0.25, 0.25 * 10 * 36 * math.pi))
    assert unchecked(without) - unchecked(with_bars) == {"horizontal_steel"}
    assert with_bars["results"][0]["shear"]["d_mm"] == 200 - 35 - 8 - 6
    assert not ask("check", request("wall", horizontal_bars={"diameter_mm": 12, "spacing_mm": 450}))["passed"]


def test_shear_and_cracks_are_those_of_the_other_routes(ask):
    given = request(cot_theta=2, creep={"coefficient": 2})
    given["loads"][0]["t_knm"] = 0
    whole, section = ask("check", given)["results"], given["section"] | {"link_diameter_mm": 10}
    shear = {"section": section, "links": given["links"], "cot_theta": 2, "loads": [{"v_kn": 120, "my_knm": 180}]}
    [alone] = ask("shear", shear)["results"]
    names = ("v_rd_c_kn", "v_rd_s_kn", "v_rd_max_kn", "delta_ftd_kn")
    assert [whole[0]["shear"][name] for name in names] == approx([alone[name] for name in names])
    modulus = {"type": "effective", "creep_coefficient": 2}
    cracked = {
        "section": section,
        "modulus": modulus,
        "crack_control": {"exposure": "XC3"},
        "loads": given["loads"][1:],
    }
    assert [result["service"] for result in whole[1:]] == ask("cracked-analysis", cracked)["results"]


def test_a_summary_has_the_same_verdict_and_its_governing_cases_in_full(ask):
    full, brief = (ask("check", request("tee", options={"detail": detail})) for detail in ("full", "summary"))
    assert brief | {"results": 0} == full | {"results": 0}
    assert brief["results"] == [{key: one[key] for key in ("id", "passed", "utilisation")} for one in full["results"]]


def test_a_moment_that_may_change_its_sign_is_warned_of(ask):
    section = {"shape": rectangle(300, 600), "reinforcement": [row("bottom", 4, 20), row("top", 2, 8)]}
    near, far = (request(section=section, loads=[{"my_knm": moment, "vz_kn": 250}]) for moment in (5, 100))
    assert ["contraflexure" in codes(ask("check", given)) for given in (near, far)] == [True, False]
