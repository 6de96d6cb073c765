"""Tendons, parts and several steels on each route: the clauses by hand, the refusals, and what is left out."""

import math

import pytest

from tests.support import bar, codes, example, rectangle, row

FCD, FCTM, ECM, EP = 40 / 1.5, 0.3 * 40 ** (2 / 3), 22e3 * 4.8**0.3, 195e3
SLAB = {"outline_mm": [[-500, 300], [500, 300], [500, 450], [-500, 450]], "concrete": {"grade": "C20/25"}}


def tendon(y=0, z=-200, area=600, stress=1100, **more):
    return {"type": "tendon", "y_mm": y, "z_mm": z, "area_mm2": area, "stress_mpa": stress, **more}


def section(*items, **more):
    """300 × 600 in C40/50."""
    materials = {"concrete": {"grade": "C40/50"}, "steel": {"grade": "B500B"}}
    given = {"prestressing_steel": {"grade": "Y1860S7"}, "reinforcement": list(items or [tendon()])}
    return {"shape": rectangle(300, 600), **materials, **given, **more}


def named(checks):
    return {check["name"]: check for check in checks}


def state_one(area=600, e=200):
    """Area, shift of the centroid, I and P of the transformed section."""
    whole = 180e3 + EP / ECM * area
    shift = EP / ECM * area * e / whole
    return whole, shift, 5.4e9 + 180e3 * shift**2 + EP / ECM * area * (e - shift) ** 2, area * 1100


def concrete_force():
    whole, shift, inertia, force = state_one()
    return force * (1 - 600 * EP / ECM * (1 / whole + (200 - shift) ** 2 / inertia))


@pytest.mark.parametrize("area", [400, 1400])
def test_the_cracking_moment_holds_even_where_prestress_cracks_the_top(ask, area):
    whole, shift, inertia, force = state_one(area)
    expected = (FCTM + force / whole) * inertia / (300 - shift) + force * (200 - shift)
    request = {"section": section(tendon(area=area)), "loads": [{"my_knm": 100}, {}]}
    loaded, unloaded = (result["uncracked"] for result in ask("cracked-analysis", request)["results"])
    assert (loaded["cracking_moment_knm"], unloaded["cracks"]) == (pytest.approx(expected / 1e6), area == 1400)


def test_each_material_is_held_to_its_own_stress(ask):
    items = tendon(stress=1400), bar(-100, -250), bar(100, -250) | {"steel": {"grade": "PC52"}}
    request = {"section": section(*items, parts=[SLAB]), "loads": [{"my_knm": 480, "combination": "characteristic"}]}
    [result] = ask("cracked-analysis", request)["results"]
    limits = {name: check["limit"] for name, check in named(result["checks"]).items()}
    assert limits == pytest.approx({"concrete_stress": 12, "steel_stress": 0.8 * 345, "tendon_stress": 0.75 * 1860})
    assert (result["sigma_p_mpa"] > 1400 > result["sigma_s_mpa"], result["passed"]) == (True, False)


@pytest.mark.parametrize(
    ("exposure", "expected"), [("XC1", [False] * 3), ("XC3", [True, False, False]), ("XD1", [True, True, False])]
)
def test_table_7_1n(ask, exposure, expected):
    loads = [{"my_knm": 290, "combination": kind} for kind in ("quasi_permanent", "frequent", "characteristic")]
    request = {"section": section(), "crack_control": {"exposure": exposure}, "loads": loads}
    checks = [named(result["checks"]) for result in ask("cracked-analysis", request)["results"]]
    assert ["decompression" in own and not own["decompression"]["passed"] for own in checks] == expected
    assert [own.get("crack_width", {}).get("limit") for own in checks] == [0.2, 0.2, None]


def test_decompression_is_measured_to_the_edge_of_the_duct(ask):
    request = {"section": section(tendon(diameter_mm=50)), "crack_control": {"exposure": "XS1"}}
    answer = ask("cracked-analysis", request | {"loads": [{"my_knm": 205}]})
    [result] = answer["results"]
    assert 525 < result["x_mm"] < 600
    assert named(result["checks"])["decompression"]["value"] == pytest.approx(result["x_mm"] - 525)
    assert "decompression_not_checked" in codes(answer)


def test_a_crack_width_takes_xi_1_and_the_gain_in_stress(ask):
    strands = [tendon(y, -250, 150, diameter_mm=15.7) for y in (-90, -30, 30, 90)]
    request = {"section": section(*strands), "loads": [{"my_knm": 330}], "options": {"bar_states": True}}
    [result] = ask("cracked-analysis", request)["results"]
    gain, size = result["bars"][0]["sigma_mpa"] - 1100, 1.75 * 15.7 / 3
    rho = math.sqrt(0.5) * 600 / (300 * min(125, (600 - result["x_mm"]) / 3))
    strain = max(gain - 0.4 * FCTM / rho * (1 + 200e3 / ECM * rho), 0.6 * gain) / EP
    assert result["crack"]["wk_mm"] == pytest.approx((3.4 * (50 - 7.85) + 0.17 * size / rho) * strain)


def test_least_steel_is_asked_only_of_a_load_that_cracks(ask):
    loads = [{"my_knm": moment, "combination": "characteristic"} for moment in (230, 330)]
    request = {"section": section(tendon(z=-220)), "crack_control": {"exposure": "XC1"}, "loads": loads}
    sound, cracked = ask("cracked-analysis", request)["results"]
    assert ("crack_control_steel" in named(sound["checks"]), "uncracked_by_prestress" in codes(sound)) == (False, True)
    assert named(cracked["checks"])["crack_control_steel"]["value"] == pytest.approx(600 * math.sqrt(0.5))


def test_prestress_in_shear(ask):
    links = {"type": "given", "diameter_mm": 10, "spacing_mm": 100}
    request = {"section": section(), "links": links, "cot_theta": 1, "loads": [{"v_kn": 100, "my_knm": 50}]}
    [result], sigma_cp = ask("shear", request)["results"], concrete_force() / 180e3
    v_rd_c = (0.12 * (1 + math.sqrt(0.4)) * (100 * 600 / 150e3 * 40) ** (1 / 3) + 0.15 * sigma_cp) * 150
    struts = 300 * result["z_mm"] * 0.504 * FCD / 2e3
    assert (result["v_rd_c_kn"], result["v_rd_max_kn"]) == pytest.approx((v_rd_c, (1 + sigma_cp / FCD) * struts))
    for code in ({"alpha_cw": 1}, {"annex": "NL"}):
        assert ask("shear", request | {"code": code})["results"][0]["v_rd_max_kn"] <= struts * (1 + 1e-9)


def test_the_uncracked_region(ask):
    force, fctd = concrete_force(), 0.7 * FCTM / 1.5
    loads = [{"v_kn": 100, "my_knm": force * 200 / 1e6}, {"v_kn": 100, "my_knm": 300}]
    request = {"section": section(), "links": {"type": "none"}, "loads": loads}
    even, cracked = ask("shear", request | {"uncracked": True})["results"]
    assert even["v_rd_c_kn"] == pytest.approx(2 / 3 * 180 * math.sqrt(fctd**2 + force / 180e3 * fctd))
    assert cracked["v_rd_c_kn"] == ask("shear", request)["results"][1]["v_rd_c_kn"]
    assert (codes(even) >= {"uncracked_in_bending"}, codes(cracked) >= {"cracked_in_bending"}) == (True, True)


def test_shear_takes_the_weakest_concrete(ask):
    request = {"section": section(bar(0, -250, 25), parts=[SLAB]), "loads": [{"v_kn": 50, "my_knm": 20}]}
    answer = ask("shear", request)
    assert (answer["fcd_mpa"], "several_materials" in codes(answer)) == (pytest.approx(20 / 1.5), True)


@pytest.mark.parametrize(("exposure", "diameter", "c_min"), [("XC3", 12.5, 35), ("X0", 15.2, 22.8), ("XD3", 90, 80)])
def test_the_cover_of_a_tendon(ask, exposure, diameter, c_min):
    request = {"concrete": {"grade": "C25/30"}, "durability": {"exposure": [exposure]}, "bar_diameter_mm": diameter}
    assert ask("cover", request | {"tendon": True})["c_min_mm"] == pytest.approx(c_min)


def test_properties(ask):
    answer, (whole, shift, inertia, _) = ask("section-properties", {"section": section()}), state_one()
    found = answer["transformed"]
    assert (found["area_mm2"], found["centroid_mm"][1], found["iy_mm4"]) == pytest.approx((whole, -shift, inertia))
    assert answer["prestress"] == pytest.approx({"area_mm2": 600, "n_kn": -660, "my_knm": -132, "mz_knm": 0})
    jacketed = ask("section-properties", {"section": section(bar(0, 0), parts=[SLAB])})
    expected = 180e3 + 150e3 * (2.8 / 4.8) ** 0.3 + 200e3 / ECM * 100 * math.pi
    assert (jacketed["gross"]["area_mm2"], jacketed["transformed"]["area_mm2"]) == pytest.approx((330e3, expected))


@pytest.mark.parametrize(
    ("name", "left_out"),
    [
        ("check-pretensioned-beam", {"prestress_losses", "transmission_length", "construction_stages", "span_depth"}),
        ("check-jacketed-column", {"construction_stages", "joint_shear"}),
    ],
)
def test_the_examples_pass_and_say_what_is_left_out(ask, client, name, left_out):
    answer = ask("check", example(name))
    assert (answer["passed"], {item["name"] for item in answer["not_checked"]}) == (True, left_out)
    page = client.post("/v1/check", json=example(name), headers={"Accept": "text/html"}).text
    assert "PASSED, not complete" in page


def test_an_accidental_load_takes_its_factors_in_every_material(ask):
    given = section(tendon(), bar(0, -260) | {"steel": {"grade": "PC52"}}, parts=[SLAB])
    whole = ask("check", {"member": "beam", "section": given, "loads": [{"my_knm": 500, "combination": "accidental"}]})
    alone = ask("verification", {"section": given, "code": {"situation": "accidental"}, "loads": [{"my_knm": 500}]})
    assert named(whole["checks"])["bending"]["utilisation"] == pytest.approx(alone["utilisation"])


@pytest.mark.parametrize("annex", ["DE", "DK", "ES", "FR", "GB", "IT", "NL", "NO"])
def test_no_annex_is_applied_to_tendons_in_silence(ask, annex):
    answer = ask("check", example("check-pretensioned-beam") | {"code": {"annex": annex}})
    unsettled = {rule["name"] for rule in answer["basis"]["annex"]["rules"] if rule["standing"] == "unsettled"}
    assert unsettled >= {"w_max_prestressed", "needs_decompression", "k5_stress", "alpha_cw_prestressed"}
    assert "annex_not_prestressed" in codes(answer)


def test_proposals_keep_the_tendons(ask):
    request = {"section": section(cover_mm=30), "loads": [{"my_knm": 480}, {}]}
    answer = ask("design", request | {"layout": {"type": "beam", "bottom_axis_mm": 40, "top_axis_mm": 40}})
    for proposal in answer["proposals"]:
        assert proposal["reinforcement"][-1] == tendon()
        request["section"]["reinforcement"] = proposal["reinforcement"]
        assert ask("verification", request)["utilisation"] == pytest.approx(proposal["utilisation"])
    assert answer["proposals"]


LOADS = {"loads": [{"my_knm": 250}]}
MIXED = section(tendon(), row("top", 2, 12) | {"steel": {"grade": "PC52"}}, parts=[SLAB], cover_mm=30)


@pytest.mark.parametrize(
    ("operation", "more", "media"),
    [
        ("verification", LOADS, "text/html"),
        ("cracked-analysis", LOADS, "text/html"),
        ("cracked-analysis", {}, "image/svg+xml"),
        ("shear", {"loads": [{"v_kn": 200, "my_knm": 250}]}, "text/html"),
        ("design", {"loads": [{"my_knm": 600}], "layout": {"type": "symmetric", "axis_mm": 45}}, "text/html"),
        ("interaction-curve", LOADS, "image/svg+xml"),
        ("moment-curvature", {}, "image/svg+xml"),
        ("section-properties", {}, "image/svg+xml"),
    ],
)
def test_views(client, operation, more, media):
    response = client.post(f"/v1/{operation}", json={"section": MIXED, **more}, headers={"Accept": media})
    assert response.status_code == 200, response.text
    assert media != "text/html" or ("Part 1 C20/25" in response.text and "Tendons Y1860S7" in response.text)


def moved(part, dz):
    return part | {"outline_mm": [[y, z + dz] for y, z in part["outline_mm"]]}


BEAM = {"type": "beam", "bottom_axis_mm": 40, "top_axis_mm": 40}
SLENDER = {"member": "beam", "slenderness": {"effective_length_y_mm": 5000}}
SHEAR = {"loads": [{"v_kn": 100}]}


@pytest.mark.parametrize(
    ("operation", "given", "more", "code", "pointer"),
    [
        ("verification", section(parts=[moved(SLAB, -5)]), LOADS, "parts_overlap", "/section/parts/0/outline_mm"),
        ("verification", section(parts=[SLAB, SLAB]), LOADS, "parts_overlap", "/section/parts/1/outline_mm"),
        ("verification", section(parts=[moved(SLAB, 5)]), LOADS, "part_apart", "/section/parts/0/outline_mm"),
        (
            "verification",
            section(parts=[SLAB | {"concrete": {"grade": "C1"}}]),
            LOADS,
            "unknown_grade",
            "/section/parts/0/concrete/grade",
        ),
        ("verification", section(tendon(z=-295)), LOADS, "bar_outside", "/section/reinforcement/0"),
        ("verification", section(tendon(stress=1641)), LOADS, "out_of_range", "/section/reinforcement/0/stress_mpa"),
        ("verification", section(tendon(z=0, area=9000)), LOADS, "does_not_fit", "/section/reinforcement"),
        ("verification", section(prestressing_steel=None), LOADS, "missing_field", "/section/prestressing_steel"),
        (
            "verification",
            section(prestressing_steel={"fpk_mpa": 1860}),
            LOADS,
            "missing_field",
            "/section/prestressing_steel/fp01k_mpa",
        ),
        (
            "verification",
            section(bar(0, 0) | {"steel": {"grade": "X"}}),
            LOADS,
            "unknown_grade",
            "/section/reinforcement/0/steel/grade",
        ),
        ("tie-cracking", section(), {}, "not_covered", "/section/reinforcement/0/type"),
        ("tie-cracking", section(bar(0, 0), parts=[SLAB]), {}, "not_covered", "/section/parts"),
        ("design", section(), LOADS | {"layout": BEAM | {"max_xi": 0.4}}, "not_covered", "/layout/max_xi"),
        ("check", section(), LOADS | SLENDER, "not_covered", "/slenderness"),
        ("check", section(), LOADS | {"member": "column"}, "no_reinforcement", "/section/reinforcement"),
        ("shear", section(tendon(diameter_mm=60)), SHEAR, "not_covered", "/web/width_mm"),
        ("shear", section(), SHEAR | {"uncracked": True}, "conflicting_fields", "/uncracked"),
    ],
)
def test_refusals(client, operation, given, more, code, pointer):
    response = client.post(f"/v1/{operation}", json={"section": given, **more})
    [error] = response.json()["errors"]
    assert (response.status_code, error["code"], error["pointer"]) == (422, code, pointer)


@pytest.mark.parametrize("code", ["too_many_vertices", "too_many_bars"])
def test_parts_and_tendons_count_in_the_limits(client, code):
    edge = [[500 - i / 3, 450 + i % 2] for i in range(1995)]
    slab = SLAB | {"outline_mm": SLAB["outline_mm"][:2] + edge}
    given = section(parts=[slab]) if code == "too_many_vertices" else section(*[tendon()] * 2001)
    assert client.post("/v1/verification", json={"section": given, **LOADS}).json()["errors"][0]["code"] == code


@pytest.mark.parametrize("name", ["check-pretensioned-beam", "check-jacketed-column"])
def test_a_cage_is_found_beside_tendons_and_in_parts(ask, name):
    request = {field: value for field, value in example(name).items() if field != "links"}
    tendons = [item for item in request["section"]["reinforcement"] if item["type"] == "tendon"]
    request["section"]["reinforcement"] = tendons
    request["loads"][0] |= {"my_knm": 780, "my_max_knm": 780} if tendons else {}
    found = ask("reinforcement", request)
    assert (found["feasible"], "construction_stages" in [item["name"] for item in found["not_checked"]]) == (True, True)
    for cage in found["proposals"]:
        assert [item for item in cage["reinforcement"] if item["type"] == "tendon"] == tendons
        placed = request["section"] | {"reinforcement": cage["reinforcement"], "cover_mm": cage["cover_mm"]}
        whole = ask("check", request | {"section": placed, "links": cage["links"]})
        assert (whole["passed"], whole["utilisation"]) == (True, pytest.approx(cage["utilisation"]))


def test_given_bars_keep_their_own_steel_in_a_cage(ask):
    request = {field: value for field, value in example("check-jacketed-column").items() if field != "links"}
    [cage, *_] = ask("reinforcement", request)["proposals"]
    assert cage["reinforcement"][0]["steel"]["fyk_mpa"] == 345
    assert ask("check", request | {"links": cage["links"]})["utilisation"] == pytest.approx(cage["utilisation"])


def test_a_search_points_to_the_item_of_the_request(client):
    given = section(row("top", 2, 12), tendon(stress=1700), cover_mm=30)
    response = client.post("/v1/reinforcement", json={"member": "beam", "section": given, **LOADS})
    assert response.json()["errors"][0]["pointer"] == "/section/reinforcement/1/stress_mpa"


def test_a_schedule_checks_and_designs_prestressed_members(ask, client):
    beam, column = example("check-pretensioned-beam"), example("check-jacketed-column")
    bare = beam | {"section": beam["section"] | {"reinforcement": beam["section"]["reinforcement"][2:]}}
    request = {"design": True, "members": [one | {"id": i} for i, one in enumerate((beam, column, bare))]}
    given, jacketed, found = ask("schedule", request)["members"]
    assert [given["utilisation"], jacketed["utilisation"]] == [
        ask("check", one)["utilisation"] for one in (beam, column)
    ]
    assert found["passed"]
    assert found["cage"]["reinforcement"][-8:] == bare["section"]["reinforcement"]
    page = client.post("/v1/schedule", json=request, headers={"Accept": "text/html"}).text
    assert [word for word in ("Y1860S7", "C35/45", "PC52") if word not in page] == []
