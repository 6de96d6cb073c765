"""National annexes on the routes: that their rules arrive, and what the answers say of the evidence."""

import math
from typing import get_args

import pytest
from pytest import approx

from domain.code.annexes import ANNEXES
from service.running.catalogue import OPERATIONS
from service.wire.code import Code
from tests.support import ROOT, bar, beam, codes, example, rectangle, row
from tools.annex_tables import page

LINKS = {"type": "given", "diameter_mm": 8, "spacing_mm": 150}


def under(annex, name="check-beam", code=None, **fields):
    return example(name) | {"code": {"annex": annex, **(code or {})}} | fields


def named(answer, name):
    return next(check for check in answer["checks"] if check["name"] == name)


def used(answer):
    return {(rule["name"], rule["standing"]) for rule in answer["basis"]["annex"]["rules"]}


@pytest.mark.parametrize("annex", ["DE", "IT"])
@pytest.mark.parametrize("name", [name for name, one in OPERATIONS.items() if "code" in one.request.model_fields])
def test_every_route_takes_an_annex_and_says_so(ask, name, annex):
    given = OPERATIONS[name].request.example
    plain, recommended, national = (ask(name, given | {"code": {"annex": one}}) for one in (None, "recommended", annex))
    assert (plain, "annex" in plain["basis"]) == (recommended, False)
    assert (national["basis"]["annex"]["country"], national["basis"]["parameters"]["alpha_cc"]) == (annex, 0.85)


def test_another_country_is_refused_with_the_way_out(client):
    [error] = client.post("/v1/check", json=under("BE")).json()["errors"]
    assert (error["pointer"], error["code"]) == ("/code/annex", "unknown_value")
    assert all(word in error["message"] for word in (*ANNEXES, "single parameters"))
    assert set(get_args(Code.model_fields["annex"].annotation)) == {*ANNEXES, "UK", "recommended"}


def test_annexes_in_one_batch_do_not_affect_each_other(ask):
    requests = [under(annex) for annex in ("DE", "recommended", "IT", "DK", "DE")]
    batch = ask("batch", {"jobs": [{"operation": "check", "request": request} for request in requests]})
    assert [job["result"] for job in batch["results"]] == [ask("check", request) for request in requests]


def test_an_answer_speaks_of_just_the_rules_that_it_used(ask):
    def shear(n):
        return ask("shear", beam(code={"annex": "GB"}, links=LINKS, loads=[{"v_kn": 150, "my_knm": 50, "n_kn": n}]))

    plain, pulled = shear(0), shear(50)
    assert used(pulled) - used(plain) == {("greatest_cot_theta", "where_stricter")}
    assert [answer["results"][0]["cot_theta"] for answer in (plain, pulled)] == [2.5, 1.25]
    assert not {"w_max", "lambda_lim", "c_min_dur", "column_min_diameter"} & {name for name, _ in used(plain)}
    assert {"annex_unconfirmed", "annex_unsettled"} <= codes(plain)
    materials = ask(
        "materials", {"concrete": {"grade": "C30/37"}, "steel": {"grade": "B500B"}, "code": {"annex": "DE"}}
    )
    assert (codes(materials), {name for name, _ in used(materials)}) == (
        set(),
        {"gamma_c", "gamma_s", "alpha_cc", "eps_ud"},
    )


def test_a_given_parameter_goes_before_a_number_and_before_a_formula(ask):
    answer = ask("check", under("DE", code={"alpha_cc": 1.0, "nu_1": 0.6}))
    origins = {rule["name"]: rule["origin"] for rule in answer["basis"]["annex"]["rules"]}
    assert [origins[name] for name in ("alpha_cc", "nu_1", "v_min", "gamma_c")] == [
        "request",
        "request",
        "annex",
        "recommended",
    ]
    shear = answer["results"][0]["shear"]
    assert shear["v_rd_max_kn"] == approx(300 * 470 * 0.6 * 20 / (shear["cot_theta"] + 1 / shear["cot_theta"]) / 1e3)
    assert ("annex_overridden" in codes(answer), "v_min_factor" in answer["basis"]["parameters"]) == (True, False)


def test_accidental_loads_take_the_annexs_factors(ask):
    load = {"my_knm": 50, "vz_kn": 30}
    answer = ask("check", under("DE", loads=[load, load | {"combination": "accidental"}]))
    persistent, accidental = (result["shear"]["v_rd_c_kn"] for result in answer["results"])
    assert (accidental / persistent, ("gamma_c_accidental", "applied") in used(answer)) == (approx(1.5 / 1.3), True)


@pytest.mark.parametrize("route", ["shear", "check"])
def test_a_given_strut_angle_stays_within_the_limit_of_the_load(ask, route):
    request = beam(code={"annex": "DE"}, member="beam", links=LINKS, cot_theta=3, loads=[{"vz_kn": 300, "my_knm": 9}])
    answer = ask(route, request)
    result = answer["results"][0].get("shear", answer["results"][0])
    v_rd_cc = 0.24 * math.cbrt(30) * 300 * (452 - 38 - 30) / 1e3
    assert (result["cot_theta"], "cot_theta_limited" in codes(answer)) == (approx(1.2 / (1 - v_rd_cc / 300)), True)


@pytest.mark.parametrize("annex", ["GB", "ES"])
def test_a_cover_from_another_document_is_the_callers_or_not_checked(client, ask, annex):
    answer = ask("check", under(annex))
    assert ([item["name"] for item in answer["not_checked"]], "cover" in answer) == (["cover"], False)
    own = ask("check", under(annex, durability={"exposure": ["XC3"], "c_min_dur_mm": 30}))
    assert (named(own, "cover")["limit"], own["passed"], own["complete"]) == (40, False, True)
    refused = client.post("/v1/cover", json=OPERATIONS["cover"].request.example | {"code": {"annex": annex}})
    assert refused.json()["errors"][0]["pointer"] == "/durability/c_min_dur_mm"


@pytest.mark.parametrize(
    ("annex", "exposure", "limits", "missing"),
    [
        ("IT", "XC4", [0.2, 0.3], True),
        ("IT", "XD3", [0.2, 0.2], True),
        ("NL", "XC3", [0.3, 0.3], True),
        ("FR", "XD1", [0.2], False),
    ],
)
def test_each_combination_has_its_own_limit_on_cracks(ask, annex, exposure, limits, missing):
    loads, durability = (
        [{"my_knm": 90, "combination": kind} for kind in ("quasi_permanent", "frequent")],
        {"exposure": [exposure]},
    )
    both, lasting = (ask("check", under(annex, durability=durability, loads=loads[:count])) for count in (2, 1))
    assert [
        check["limit"] for one in both["results"] for check in one["checks"] if check["name"] == "crack_width"
    ] == limits
    assert ("crack_width" in [item["name"] for item in lasting["not_checked"]]) == missing


def test_denmark_sums_the_actions(ask):
    answer = ask("check", under("DK", loads=[{"my_knm": 180, "vz_kn": 150, "t_knm": 25}]))
    per_cot, leg = 490.5 * 500 / 1.2, 25 * math.pi / 150
    # The links limit V at cot θ = 2.5, and links and bars together limit T.
    of_shear = 150e3 / (2 * leg * per_cot * 2.5)
    of_torsion = named(answer, "combined_actions")["value"] - named(answer, "bending")["value"] - of_shear
    assert 25e6 / (2 * 93_100 * leg * 500 / 1.2 * 2.5) <= of_torsion < 25e6 / (2 * 93_100 * leg * 500 / 1.2)
    assert (answer["passed"], answer["governing"]["check"]) == (False, "combined_actions")


def test_italy_holds_the_steel_to_its_own_strength_and_says_what_it_is_not(ask):
    answer = ask("check", under("IT"))
    cautions = " ".join(warning["message"] for warning in answer["warnings"] if warning["code"] == "annex_caution")
    assert (answer["basis"]["steel"]["fyk_mpa"], "NTC 2018" in cautions, "450 MPa" in cautions) == (450, True, True)


def test_france_raises_v_min_only_for_a_slab_that_asks(client, ask):
    request = under("FR", "check-slab", {"transverse_redistribution": True})
    assert ask("check", request)["results"][1]["shear"]["v_rd_c_kn"] == approx(0.34 / 1.5 * math.sqrt(30) * 189)
    refused = client.post("/v1/check", json=request | {"member": "beam"}).json()["errors"][0]
    assert refused["pointer"] == "/code/transverse_redistribution"


@pytest.mark.parametrize(
    ("given", "pointer"),
    [
        (
            under("NL", "check-column", slenderness={"effective_length_y_mm": 5000, "braced": False}),
            "/slenderness/method",
        ),
        (beam({"concrete": {"grade": "C12/15"}}, code={"annex": "IT"}, member="beam"), "/section/concrete/fck_mpa"),
        (
            beam(
                {
                    "shape": {"type": "rectangle", "width_mm": 1000, "height_mm": 45},
                    "reinforcement": [row("bottom", 5, 5)],
                    "cover_mm": 10,
                },
                code={"annex": "IT"},
                member="slab",
            ),
            "/code/gamma_c",
        ),
    ],
)
def test_what_an_annex_does_not_admit_is_refused(client, given, pointer):
    assert [error["pointer"] for error in client.post("/v1/check", json=given).json()["errors"]] == [pointer]


@pytest.mark.parametrize(
    ("annex", "words"),
    [
        ("DE", ["0.75·ν", "d − c", "Ø/(3.6·ρ"]),
        ("GB", ["BS 8500", "0.3 mm in every class"]),
        ("IT", ["0.5 up to C70/85", "B450C"]),
    ],
)
def test_a_report_shows_the_rules_that_make_its_results_differ(client, annex, words):
    text = client.post("/v1/check", json=under(annex), headers={"Accept": "text/html"}).text
    assert [word for word in [f"National annex: {annex}", *words] if word not in text] == []


def test_the_list_and_the_manual_hold_the_same_rules(client):
    listed = client.get("/v1/annexes").json()
    assert [annex["country"] for annex in listed["annexes"]] == list(ANNEXES)
    assert all(any(rule["standing"] == "unsettled" for rule in annex["rules"]) for annex in listed["annexes"])
    assert (ROOT / "docs/annex-rules.md").read_text(encoding="utf-8") == page(listed), "Run `make annexes`"


def placed(shape, bars, annex, member, loads, **fields):
    section = {"shape": shape, "reinforcement": bars, "cover_mm": 30, "link_diameter_mm": None}
    return beam(section, code={"annex": annex, **fields.pop("code", {})}, member=member, loads=loads, **fields)


@pytest.mark.parametrize(("inner", "nu"), [(0, 0.525), (12, 0.75)])
def test_a_german_box_earns_its_greater_nu_with_two_layers(ask, inner, nu):
    tube = {"type": "circle", "diameter_mm": 900, "inner_diameter_mm": 600}
    lining = [bar(345 * math.sin(math.tau * i / 12), 345 * math.cos(math.tau * i / 12), 12) for i in range(inner)]
    bars = [{"type": "ring", "count": 24, "diameter_mm": 25}, *lining]
    assert (
        ask("check", placed(tube, bars, "DE", "beam", [{"t_knm": 200}], links=LINKS))["results"][0]["torsion"]["nu"]
        == nu
    )


def test_a_given_width_replaces_one_of_italys_two_limits(ask):
    loads = [{"my_knm": 90, "combination": kind} for kind in ("quasi_permanent", "frequent")]
    answer = ask("check", under("IT", durability={"exposure": ["XD3"]}, loads=loads, crack_control={"w_max_mm": 0.15}))
    assert [named(result, "crack_width")["limit"] for result in answer["results"]] == [0.15, 0.2]


@pytest.mark.parametrize("annex", ["DE", "NO", "DK"])
def test_a_deeper_effective_height_never_narrows_a_crack(ask, annex):
    slab = {"shape": rectangle(900, 220), "reinforcement": [row("bottom", 3, 16)], "cover_mm": 35}
    plain, national = (
        ask("cracked-analysis", beam(slab, loads=[{"my_knm": 48}], code={"annex": one})) for one in (None, annex)
    )
    assert national["results"][0]["crack"]["wk_mm"] >= plain["results"][0]["crack"]["wk_mm"] * (1 - 1e-9)


def test_a_spanish_column_has_its_least_steel_at_each_face_in_any_situation(ask):
    bars = [bar(y, z, 20 if y > 0 else 12) for y in (-145, 145) for z in (-145, 145)]
    loads = [{"n_kn": -2600, "combination": "accidental"}, {"n_kn": -2400}]
    answer = ask("check", placed(rectangle(400, 400), bars, "ES", "column", loads, code={"column_min_factor": 0.1}))
    face = named(answer, "least_face_steel")
    assert (face["value"], face["limit"]) == approx((72 * math.pi, 0.05 * 2600e3 / 400))


def test_italys_thin_steel_comes_in_thin_bars(ask):
    steel = {"steel": {"grade": "B450A"}}
    assert not named(ask("check", under("IT", section=example("check-beam")["section"] | steel)), "greatest_bar_size")[
        "passed"
    ]
    layout = {"type": "beam", "bottom_axis_mm": 50, "top_axis_mm": 50}
    proposals = ask("design", beam(steel, code={"annex": "IT"}, layout=layout, loads=[{"my_knm": 60}]))["proposals"]
    assert {item["diameter_mm"] for one in proposals for item in one["reinforcement"]} <= {6, 8, 10}


def test_a_parameter_leaves_what_only_tightens_and_the_warning_names_what_went(ask):
    deep = {"shape": rectangle(300, 900)}
    request = beam(
        deep, code={"annex": "NL", "link_spacing_factor": 0.6}, links=LINKS, loads=[{"v_kn": 9, "my_knm": 9}]
    )
    assert ask("shear", request)["limits"]["spacing_max_mm"] == 300
    answer = ask(
        "check", under("DE", code={"beam_min_ratio": 0.0015}, durability={"exposure": ["XC3"], "deviation_mm": 5})
    )
    [message] = [warning["message"] for warning in answer["warnings"] if warning["code"] == "annex_overridden"]
    assert ("cracking moment" in message, "15 mm" in message) == (True, True)
