"""The chord, the lever arm, the stretched face and the links' detailing, against closed forms and symmetry."""

import csv
import io
import math
from random import Random

import pytest
from pytest import approx
from scipy.optimize import brentq

from tests.support import FCD, FYD, bar, beam, codes, rectangle, row

BOX = {
    "type": "polygon",
    "outline_mm": [[-600, -450], [600, -450], [600, 450], [-600, 450]],
    "holes_mm": [[[-400, -250], [400, -250], [400, 250], [-400, 250]]],
}
TEE = {"type": "tee", "height_mm": 650, "web_width_mm": 300, "flange_width_mm": 1000, "flange_thickness_mm": 150}
BLOCK = {"grade": "C30/37", "law": "rectangular_block"}
AREA = 400 * math.pi
"""Of 4 Ø20."""


def links(diameter=8, spacing=150, **more):
    return {"type": "given", "diameter_mm": diameter, "spacing_mm": spacing, **more}


def failing(answer):
    return {check["name"] for check in answer["detailing"] if not check["passed"]}


def refusal(client, request):
    response = client.post("/v1/shear", json=request)
    assert response.status_code == 422, response.text
    [error] = response.json()["errors"]
    return error["code"], error["pointer"]


@pytest.mark.parametrize(("face", "sign"), [("bottom", 1), ("top", -1)])
@pytest.mark.parametrize(("v", "peak"), [(200, 0), (280, 0), (280, 170), (120, 0)])
def test_the_chord_takes_the_moment_shifted_at_the_steepest_strut(ask, face, sign, v, peak):
    section = {"concrete": BLOCK, "reinforcement": [row(face, 4, 20)]}
    load = {"v_kn": v, "my_knm": sign * 150, "my_max_knm": sign * peak}
    answer = ask("shear", beam(section, links=links(), loads=[load]))
    z = 0.9 * 452
    cot_theta = max(1e3 * v / (32 * math.pi / 150 * z * FYD), 1)
    moment = min(150 + v * z * cot_theta / 2e3, peak or math.inf)
    m_rd = AREA * FYD * (452 - AREA * FYD / (2 * 300 * FCD)) / 1e6
    [result] = answer["results"]
    assert (result["chord_my_knm"], answer["chord_utilisation"]) == approx((sign * moment, moment / m_rd))
    assert (answer["passed"], answer["chord_passed"]) == (True, moment < m_rd)
    assert ("chord_tension" in codes(answer)) == (moment > m_rd)


@pytest.mark.parametrize(
    ("given", "member", "a_l"),
    [
        ({"type": "none"}, "beam", 452),
        (links(), "slab", 452),
        (links(), "beam", 0.45 * 452),
        (links(8, 900), "beam", 452),
    ],
)
def test_where_the_concrete_alone_carries_v_the_lesser_shift_counts(ask, given, member, a_l):
    answer = ask("shear", beam(links=given, member=member, loads=[{"v_kn": 60, "my_knm": 50}]))
    assert answer["results"][0]["a_l_mm"] == approx(a_l)


def test_at_a_pinned_end_the_peak_names_the_face(ask):
    unnamed, named = (
        ask("shear", beam(links=links(), loads=[{"v_kn": 200} | peak])) for peak in ({}, {"my_max_knm": 200})
    )
    assert (unnamed["chord_passed"], unnamed["results"][0]["chord_my_knm"] < 0) == (False, True)
    assert (named["chord_passed"], named["results"][0]["chord_my_knm"] > 0) == (True, True)


def test_proposed_links_let_the_chord_hold_where_some_can(ask):
    request = beam(loads=[{"v_kn": 250, "my_knm": 150}])
    answer = ask("shear", request)
    assert (answer["feasible"], answer["chord_passed"], "links_for_chord" in codes(answer)) == (True, False, True)
    assert answer["proposals"]
    for proposal in answer["proposals"]:
        checked = ask("shear", request | {"links": proposal})
        assert (checked["passed"], checked["chord_passed"], checked["detailing_passed"]) == (True, True, True)


@pytest.mark.parametrize("n", [-700, -1200, -2200])
@pytest.mark.parametrize("sign", [1, -1])
def test_the_lever_arm_under_compression_by_the_block(ask, n, sign):
    def forces(x):
        stresses = (max(min(700 * (depth - x) / x, FYD), -FYD) for depth in (48, 452))
        return [(-0.8 * x * 300 * FCD, 0.4 * x), *zip((AREA * stress for stress in stresses), (48, 452), strict=True)]

    x = brentq(lambda x: sum(force for force, _ in forces(x)) - 1e3 * n, 10, 500)
    pushing = [(force, depth) for force, depth in forces(x) if force < 0]
    depth = sum(force * depth for force, depth in pushing) / sum(force for force, _ in pushing)
    section = {"concrete": BLOCK, "reinforcement": [row("bottom", 4, 20), row("top", 4, 20)]}
    answer = ask("shear", beam(section, links=links(), loads=[{"v_kn": 200, "n_kn": n, "my_knm": sign * 50}]))
    [result] = answer["results"]
    assert result["z_mm"] == approx(452 - depth)
    assert (result["plain"]["z_mm"], "short_lever_arm" in codes(result)) == (approx(0.9 * 452), True)
    assert result["plain"]["v_rd_kn"] == approx(32 * math.pi / 150 * 0.9 * 452 * FYD * 2.5 / 1e3)


def test_past_the_squash_load_the_compression_lies_at_the_plastic_centroid(ask):
    section = {"reinforcement": [row("bottom", 4, 20), row("top", 4, 20)]}
    answer = ask("shear", beam(section, links=links(), loads=[{"v_kn": 50, "n_kn": -9000, "my_knm": 5}]))
    assert (answer["results"][0]["z_mm"], answer["chord_passed"]) == (approx(202), False)


def test_a_short_lever_arm_does_not_widen_the_web(ask):
    shape = TEE | {"flange_thickness_mm": 300}
    answer = ask("shear", beam({"shape": shape}, web={"lever_arm_mm": 150}, loads=[{"v_kn": 50, "my_knm": -5}]))
    assert answer["results"][0]["bw_mm"] == approx(300)


def test_the_answer_shows_what_links_far_apart_and_the_worse_face_cost(ask):
    [far] = ask("shear", beam(links=links(16, 1200, legs=4), loads=[{"v_kn": 200, "my_knm": 40}]))["results"]
    assert (far["passed"], far["plain"]["utilisation"] < 1, "links_far_apart" in codes(far)) == (False, True, True)
    [pinned] = ask("shear", beam(links={"type": "none"}, loads=[{"v_kn": 70}]))["results"]
    assert (pinned["tension_face"], pinned["plain"]["tension_face"]) == ("top", "bottom")
    assert (pinned["passed"], pinned["plain"]["utilisation"] < 1, "worse_face" in codes(pinned)) == (False, True, True)


def test_links_count_at_a_strut_that_is_flat_enough_to_cross_them(ask):
    [result] = ask("shear", beam(links=links(16, 600, legs=6), loads=[{"v_kn": 300, "my_knm": 5}]))["results"]
    assert result["cot_theta"] >= 600 / result["z_mm"] - 1e-9
    assert result["v_rd_s_kn"] > 0


@pytest.mark.parametrize("seed", range(12))
def test_turning_section_and_loads_upside_down_changes_nothing(ask, seed):
    random = Random(seed)
    rows = [("bottom", random.randint(2, 4), 20), ("bottom", 2, 16), ("top", random.randint(2, 4), 16)]
    loads = [
        (random.uniform(20, 400), random.choice((0, 300, -200, -1500)), random.choice((0, 1, -1)) * 80)
        for _ in range(8)
    ]
    offset, given = random.choice((0, 120)), random.choice((links(10, 175), {"type": "none"}, {"type": "design"}))

    def results(sign):
        faces = {"bottom": "bottom", "top": "top"} if sign > 0 else {"bottom": "top", "top": "bottom"}
        section = {
            "reinforcement": [row(faces[face], *bars) for face, *bars in rows],
            "reference_point_mm": [0, sign * offset],
        }
        forces = [{"v_kn": sign * v, "n_kn": n, "my_knm": sign * my} for v, n, my in loads]
        answer = ask("shear", beam(section, links=given, loads=forces))
        names = ("utilisation", "chord_utilisation", "asw_required_mm2_per_m")
        return [result[name] for result in answer["results"] for name in names]

    assert results(1) == approx(results(-1))


@pytest.mark.parametrize("seed", range(24))
def test_every_proposal_of_links_passes_as_it_is(ask, seed):
    random = Random(f"links{seed}")
    shape, member = random.choice(
        (
            (rectangle(250, 400), "beam"),
            (rectangle(700, 500), "beam"),
            (TEE, "beam"),
            (BOX, "beam"),
            (rectangle(1000, 260), "slab"),
        )
    )
    section = {"shape": shape, "link_diameter_mm": random.choice((None, 8))}
    loads = [
        {"v_kn": random.uniform(100, 260), "n_kn": random.choice((0, 100, -500)), "my_knm": random.uniform(1, 60)}
        for _ in range(3)
    ]
    request = beam(section, member=member, loads=loads, links={"type": "design", "angle_deg": random.choice((90, 60))})
    answer = ask("shear", request)
    assert answer["proposals"] or not answer["feasible"] or answer["asw_required_mm2_per_m"] == 0
    for proposal in answer["proposals"]:
        checked = ask("shear", request | {"links": proposal})
        assert (checked["passed"], checked["detailing_passed"]) == (True, True)
        assert checked["chord_passed"] or not answer["chord_passed"]
        assert shape is not BOX or proposal["legs"] % 2 == 0


def test_each_web_is_detailed_on_its_own(ask):
    box = {"shape": BOX, "reinforcement": [row("bottom", 10, 25)]}
    odd, crowded = (ask("shear", beam(box, links=links(10, 150, legs=n), loads=[{"v_kn": 300}])) for n in (5, 12))
    assert (failing(odd), failing(crowded)) == ({"legs_per_web"}, {"leg_clear_distance"})
    uneven = box | {"shape": BOX | {"holes_mm": [[[-450, -250], [300, -250], [300, 250], [-450, 250]]]}}
    answer = ask("shear", beam(uneven, links=links(10, 150, legs=4), loads=[{"v_kn": 300}]))
    assert answer["limits"]["asw_min_mm2_per_m"] == approx(0.08 * math.sqrt(30) / 500 * 2 * 300 * 1e3)
    assert "unequal_webs" in codes(answer)


def test_links_need_room_outside_bars_that_are_given_by_coordinates(ask):
    section = {"reinforcement": [bar(y, -202) for y in (-102, 0, 102)]}
    request = beam(section, loads=[{"v_kn": 150, "my_knm": 5}])
    assert failing(ask("shear", request | {"links": links(12)})) == {"cover"}
    assert [proposal["diameter_mm"] for proposal in ask("shear", request)["proposals"]] == [8]


def test_side_items_are_no_part_of_the_chord(ask):
    section = {
        "reinforcement": [row("bottom", 2, 12), row("top", 2, 12), {"type": "side", "count": 4, "diameter_mm": 16}]
    }
    [result] = ask("shear", beam(section, loads=[{"v_kn": 50, "my_knm": 5}]))["results"]
    assert (result["d_mm"], result["asl_mm2"]) == approx((456, 72 * math.pi))


@pytest.mark.parametrize(
    ("fields", "fault"),
    [
        ({"links": links(16, 12)}, ("does_not_fit", "/links/spacing_mm")),
        ({"links": links(12, legs=21)}, ("does_not_fit", "/links/legs")),
        ({"loads": [{"v_kn": 5}, {"my_knm": 90, "my_max_knm": 60}]}, ("conflicting_fields", "/loads/1/my_max_knm")),
        ({"loads": [{"v_kn": 5, "vz_kn": 6}]}, ("conflicting_fields", "/loads/0/vz_kn")),
    ],
)
def test_impossible_input_is_refused(client, fields, fault):
    assert refusal(client, beam(**{"loads": [{"v_kn": 100}]} | fields)) == fault


def test_vz_is_another_name_for_v(ask, client):
    request = beam(links=links(), loads=[{"v_kn": 220, "my_knm": 40}, {"vz_kn": 220, "my_knm": 40}])
    first, second = ask("shear", request)["results"]
    assert first == second
    table = client.post("/v1/shear", json=request, headers={"Accept": "text/csv"}).text
    assert [float(line["v_kn"]) for line in csv.DictReader(io.StringIO(table))] == [220, 220]


def test_with_no_bars_the_chord_is_not_reported_as_passed(ask):
    answer = ask("shear", beam({"reinforcement": None}, web={"effective_depth_mm": 450}, loads=[{"v_kn": 100}]))
    assert (answer["feasible"], answer["chord_passed"], "chord_tension" in codes(answer)) == (True, False, True)


def test_the_report_shows_the_chord_beside_the_verdict_and_both_figures(client):
    request = beam(links=links(), loads=[{"v_kn": 200, "n_kn": -1500, "my_knm": 240}], options={"detail": "summary"})
    page = client.post("/v1/shear", json=request, headers={"Accept": "text/html"}).text
    verdict = page[page.index('<div class="verdict') : page.index('<div class="signatures')]
    assert 'Tension in the bars: <b class="failed">FAILED</b>' in verdict
    assert "by the bare formulas, with z = 406.8 mm" in page


def assumed(answer):
    return {note["code"] for note in answer["basis"]["assumptions"]}


@pytest.mark.parametrize(("my", "named"), [(20, True), (150, False)])
def test_a_moment_that_may_change_its_sign_within_the_shift_is_named(ask, my, named):
    answer = ask("shear", beam(links=links(10, 200), loads=[{"v_kn": 250, "my_knm": my}]))
    assert ("contraflexure" in assumed(answer)) == named


def test_links_in_the_plane_of_a_wall_are_spaced_as_its_horizontal_bars(ask):
    section = {"shape": rectangle(200, 3000), "reinforcement": [row("bottom", 2, 20), row("top", 2, 20)]}
    request = beam(section, member="wall", loads=[{"v_kn": 600, "n_kn": -800, "my_knm": 300}])
    assert max(proposal["spacing_mm"] for proposal in ask("shear", request)["proposals"]) == 400
    assert failing(ask("shear", request | {"links": links(12, 450)})) == {"link_spacing"}


def test_with_no_cover_given_links_need_room_outside_the_bars(ask):
    bars = [bar(y, z, 12) for y in (-125, 125) for z in (-225, 225)]
    request = beam(
        {"reinforcement": bars, "cover_mm": None, "link_diameter_mm": None}, loads=[{"v_kn": 60, "my_knm": 5}]
    )
    assert [proposal["diameter_mm"] for proposal in ask("shear", request)["proposals"]] == [8]
    assert failing(ask("shear", request | {"links": links(10, 300)})) == {"link_bond_cover"}


def test_bars_that_are_tight_already_get_no_thicker_links(ask):
    section = {"shape": rectangle(200, 500), "reinforcement": [row("bottom", 3, 25), row("top", 2, 12)]}
    answer = ask("shear", beam(section, loads=[{"v_kn": 150, "my_knm": 50}]))
    assert [proposal["diameter_mm"] for proposal in answer["proposals"]] == [8]


@pytest.mark.parametrize(
    ("web", "warned"),
    [
        ({"width_mm": 900}, True),
        ({"width_mm": 250}, False),
        ({"effective_depth_mm": 640}, True),
        ({"tension_area_mm2": 3000}, True),
    ],
)
def test_a_web_value_above_the_sections_own_is_named(ask, web, warned):
    answer = ask("shear", beam({"shape": TEE}, web=web, loads=[{"v_kn": 100, "my_knm": 50}]))
    assert ("web_overstated" in codes(answer)) == warned
