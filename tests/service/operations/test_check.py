"""The whole check over HTTP: what it refuses, what it admits to leaving out, and what it shares with other routes."""

import math

import pytest
from pytest import approx

from tests.support import bar, codes, example, rectangle, row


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


SQUARE = {
    "shape": rectangle(400, 400),
    "reinforcement": [{"type": "perimeter", "count_y": 3, "count_z": 3, "diameter_mm": 20}],
}


def column(*loads, section=SQUARE, **fields):
    return request("column", section, **{"loads": list(loads), "slenderness": None} | fields)


@pytest.mark.parametrize("lengths", [None, {"effective_length_y_mm": 3000}])
@pytest.mark.parametrize("n", [50, 0, -1000])
def test_the_other_end_is_verified_too(ask, n, lengths):
    answer = ask("check", column({"n_kn": n, "my_knm": 20, "my_other_end_knm": 400}, slenderness=lengths))
    alone = ask("check", column({"n_kn": n, "my_knm": 400}))
    assert answer["utilisation"] >= alone["utilisation"] > 1


def test_the_other_end_counts_in_service(ask):
    ends = [{"combination": "quasi_permanent", "my_knm": own, "my_other_end_knm": 150 - own} for own in (10, 140)]
    [near], [far] = (ask("check", column(load))["results"] for load in ends)
    assert (near["utilisation"], near["passed"]) == (far["utilisation"], False)


def test_a_peak_above_both_ends_is_a_slender_members_moment(ask):
    loads = {"n_kn": -1000, "my_knm": 50, "my_max_knm": 200}, {"n_kn": -1000, "my_knm": 200}
    peaked, constant = ask("check", column(*loads, slenderness={"effective_length_y_mm": 8000}))["results"]
    assert (peaked["utilisation"], peaked["passed"]) == (constant["utilisation"], False)


def test_a_wall_needs_its_length_in_its_plane_once_it_is_bent_there(ask):
    pier = {"reinforcement": [{"type": "perimeter", "count_y": 5, "count_z": 2, "diameter_mm": 16}]}
    plain, bent = (request("wall", pier, loads=[{"n_kn": -900, "mz_knm": moment}]) for moment in (0, 100))
    assert ["second_order" in unchecked(ask("check", given)) for given in (plain, bent)] == [False, True]


def test_shear_pulls_on_a_pinned_base_in_uplift(ask):
    links = {"type": "given", "diameter_mm": 10, "spacing_mm": 100, "legs": 3, "legs_y": 3}
    answer = ask("check", column({"n_kn": 900, "vz_kn": 300}, links=links))
    assert (named(answer, "bending")["passed"], named(answer, "chord_tension")["passed"]) == (True, False)
    assert "constant_moment" in codes(ask("check", column({"n_kn": -900, "my_knm": 50, "vz_kn": 30})))


def test_an_octagon_is_no_stronger_in_shear_along_its_diagonal(ask):
    corners = [(math.sin(math.tau * (i + 0.5) / 8), math.cos(math.tau * (i + 0.5) / 8)) for i in range(8)]
    octagon = {
        "shape": {"type": "polygon", "outline_mm": [[325 * y, 325 * z] for y, z in corners]},
        "reinforcement": [bar(255 * y, 255 * z, 25) for y, z in corners],
    }
    loads = {"my_knm": 50, "vz_kn": 283}, {"my_knm": 35, "mz_knm": 35, "vz_kn": 200, "vy_kn": 200}
    square, diagonal = (named(ask("check", column(load, section=octagon)), "shear")["value"] for load in loads)
    assert diagonal >= square > 1


@pytest.mark.parametrize(("n", "carried_by"), [(0, "concrete"), (60, "concrete"), (150, "truss"), (400, "truss")])
def test_tension_takes_from_the_cracking_torque(ask, n, carried_by):
    """T is 0.72·T_Rd,c, so the principal stress reaches f_ctd at N = 0.48·1.352 MPa·A_c = 117 kN."""
    assert ask("check", request(loads=[{"n_kn": n, "t_knm": 20}]))["results"][0]["carried_by"] == carried_by


def test_a_leaning_web_counts_by_its_thickness(ask):
    lean = 600 * math.tan(math.radians(30))
    shape = {"type": "polygon", "outline_mm": [[0, 0], [300, 0], [300 + lean, 600], [lean, 600]]}
    given = request(
        section={"shape": shape, "reinforcement": [bar(130, 60), bar(230, 60)]}, loads=[{"my_knm": 9, "vz_kn": 9}]
    )
    assert ask("check", given)["results"][0]["shear"]["bw_mm"] == approx(300 * math.cos(math.radians(30)))


def layer(depth, area=1256.6):
    return {"type": "layer", "depth_mm": depth, "area_mm2": area, "diameter_mm": 20}


@pytest.mark.parametrize(
    ("section", "name", "value"),
    [
        ({"reinforcement": [row("bottom", None, 20, spacing_mm=42)]}, "clear_distance", (210 - 20 * 300 / 42) / 7),
        ({"reinforcement": [layer(545), layer(540)]}, "clear_distance", 50 / 7),
        ({"reinforcement": [layer(545), row("bottom", 4, 20)]}, "clear_distance", 50 / 7),
        ({"reinforcement": [layer(545, 1885)], "cover_mm": None}, "clear_distance", 18),
        ({"reinforcement": [layer(560)]}, "cover", 30),
    ],
)
def test_lumped_steel_must_fit_inside_the_links(ask, section, name, value):
    check = named(ask("check", request(section=section, durability=None)), name)
    assert (check["value"], check["passed"]) == (approx(value, abs=0.11), False)


def test_layers_at_one_level_share_its_width_in_a_verification_too(ask):
    section = request(section={"reinforcement": [layer(545), layer(545)]})["section"]
    assert not ask("verification", {"section": section, "loads": [{"my_knm": 9}]})["detailing_passed"]


@pytest.mark.parametrize(
    ("loads", "outcome"),
    [
        ([{"my_knm": 5}, {"my_knm": 10, "combination": "characteristic"}], "not checked"),
        ([{"my_knm": 5}, {"my_knm": 75, "combination": "characteristic"}], False),
        ([{"my_knm": 1}, {"my_knm": -40}], "not checked"),
        ([{"my_knm": 25}, {"my_knm": -40}], True),
    ],
)
def test_span_over_depth_needs_the_moment_of_the_span(ask, loads, outcome):
    answer = ask("check", request("slab", loads=loads, span={"length_mm": 6400, "system": "end_span"}))
    assert ("not checked" if "span_depth" in unchecked(answer) else named(answer, "span_depth")["passed"]) == outcome


def test_a_pinned_end_has_its_least_steel(ask):
    answer = ask(
        "check", request("slab", {"reinforcement": [row("bottom", None, 6, spacing_mm=600)]}, loads=[{"vz_kn": 10}])
    )
    assert [named(answer, name)["passed"] for name in ("least_steel", "slab_spacing")] == [False, False]


def test_a_hoop_holds_only_the_bars_that_line_it(ask):
    bars = [{"type": "ring", "count": 12, "diameter_mm": 25}, bar(0, 250, 25)]
    pile = {"shape": {"type": "circle", "diameter_mm": 1200}, "reinforcement": bars}
    assert named(ask("check", column({"n_kn": -900}, section=pile)), "bar_restraint")["value"] == approx(544.5 - 250)


def test_a_stocky_wall_needs_the_links_of_a_column(ask):
    answer = ask("check", column({"n_kn": -900}, member="wall", links=None))
    assert not named(answer, "link_diameter")["passed"]


def test_what_a_cage_leaves_to_the_detailer_is_named(ask):
    bare = request(
        section={"reinforcement": [row("bottom", 4, 20)]}, loads=[{"my_knm": 90, "vz_kn": 9, "my_max_knm": -99}]
    )
    assert {"link_hangers", "peak_of_other_sign"} <= codes(ask("check", bare))
    assert {"link_hangers", "peak_of_other_sign"}.isdisjoint(codes(ask("check", request())))


@pytest.mark.parametrize(
    ("length", "system", "deep"),
    [
        (1800, "simply_supported", False),
        (1790, "end_span", True),
        (900, "cantilever", False),
        (890, "cantilever", True),
    ],
)
def test_a_beam_under_three_depths_long_is_not_complete(ask, length, system, deep):
    sense = -1 if system == "cantilever" else 1
    loads = [load | {"my_knm": sense * load["my_knm"]} for load in request()["loads"]]
    answer = ask("check", request(span={"length_mm": length, "system": system}, loads=loads))
    assert ("deep_beam" in unchecked(answer), answer["complete"]) == (deep, not deep)


@pytest.mark.parametrize(("fyk", "warned"), [(390, True), (400, False), (600, False), (610, True)])
def test_a_steel_outside_the_range_of_the_rules_is_named(ask, fyk, warned):
    assert ("steel_outside_rules" in codes(ask("check", request(section={"steel": {"fyk_mpa": fyk}})))) == warned


def test_cracks_at_bars_of_two_moduli_take_the_stiffer_one(ask):
    def crack(*moduli):
        bars = [
            bar(y, -250, 20) | {"steel": {"fyk_mpa": 500, "es_mpa": es}}
            for y, es in zip((-100, 100, 0), moduli, strict=True)
        ]
        given = request(section={"reinforcement": bars}, loads=[{"combination": "quasi_permanent", "my_knm": 80}])
        found = ask("check", given)["results"][0]["service"]
        return found["crack"]["sigma_s_mpa"], found["sigma_s_mpa"]

    in_width, greatest = crack(190_000, 190_000, 210_000)
    assert in_width == approx(greatest)
