"""A schedule says of each member what `/v1/check` says of it."""

import pytest

from service.running.catalogue import OPERATIONS
from service.running.tasks import Task
from service.settings import Limits
from service.wire.problem import ProblemError
from tests.support import codes, example, rectangle

BEAM, COLUMN = example("check-beam"), example("check-column")
SAME = ("passed", "complete", "utilisation", "governing", "not_checked", "checks", "mass_kg_per_m", "basis")
BARE = {"member": "beam", "durability": {"exposure": ["XC1"]}}
BARE["section"] = {"shape": rectangle(300, 600), "concrete": {"grade": "C30/37"}, "steel": {"grade": "B500B"}}


def same(result, check):
    return {name: result[name] for name in SAME} == {name: check[name] for name in SAME}


def faults(answer):
    found = [member.get("problem", {"errors": [None]})["errors"][0] for member in answer["members"]]
    return [fault and (fault["code"], fault["pointer"]) for fault in found]


def test_each_member_is_a_whole_check(ask):
    weak = BEAM | {"loads": [{"id": "big", "my_knm": 600}]}
    answer = ask("schedule", {"members": [BEAM | {"id": "B"}, weak | {"id": 7}, COLUMN | {"id": "C"}]})
    checks = [ask("check", request) for request in (BEAM, weak, COLUMN)]
    assert list(map(same, answer["members"], checks)) == [True] * 3
    assert (answer["passed"], answer["complete"], answer["governing_member"]) == (False, False, 7)
    assert answer["utilisation"] == checks[1]["utilisation"] > 1
    assert {(item["name"], *item["members"]) for item in answer["not_checked"]} == {
        (item["name"], 7) for item in checks[1]["not_checked"]
    }


def test_defaults_and_named_sections(ask):
    section = dict(BEAM["section"])
    defaults = {name: BEAM[name] for name in ("links", "durability", "creep")} | {
        "section": {"steel": section.pop("steel"), "cover_mm": 99},
        "span": BEAM["span"] | {"length_mm": 1},
        "slenderness": COLUMN["slenderness"],
        "code": {"alpha_cc": 0.85},
    }
    beam = {"id": 1, "member": "beam", "section": "S", "loads": BEAM["loads"], "code": {"gamma_s": 1.1}}
    beam["span"] = {"length_mm": BEAM["span"]["length_mm"]}
    column = {name: value for name, value in COLUMN.items() if name != "slenderness"} | {"id": 2}
    sections = {f"S{i}": {} for i in range(300)} | {"S": section}
    answer = ask("schedule", {"defaults": defaults, "sections": sections, "members": [beam, column]})
    assert same(answer["members"][0], ask("check", BEAM | {"code": {"alpha_cc": 0.85, "gamma_s": 1.1}}))
    assert same(answer["members"][1], ask("check", COLUMN | {"code": {"alpha_cc": 0.85}}))


def test_a_bad_member_loses_no_other(ask):
    ungraded = {name: value for name, value in BEAM["section"].items() if name != "concrete"}
    bad = {
        ("missing_field", "/section/concrete"): {"section": ungraded},
        ("unknown_value", "/section"): {"section": "nowhere"},
        ("unknown_field", "/section/covr_mm"): {"section": "misspelt"},
        ("unknown_field", "/lnks"): {"lnks": {}},
        ("no_loads", "/loads"): {"loads": []},
        ("wrong_type", "/loads/0/n_kn"): {"loads": [{"n_kn": "1"}]},
        ("conflicting_fields", "/loads/0/my_max_knm"): {"loads": [{"my_knm": 50, "my_max_knm": 10}]},
        ("no_reinforcement", "/section/reinforcement"): BARE,
    }
    members = [BEAM | change | {"id": i} for i, change in enumerate(bad.values())]
    members += [BEAM | {"id": "twin"}, BEAM | {"id": "twin"}, BEAM, 3, BEAM | {"id": "good"}]
    answer = ask("schedule", {"sections": {"misspelt": BEAM["section"] | {"covr_mm": 1}}, "members": members})
    assert faults(answer) == [*bad, *[("duplicate_id", "/id")] * 2, ("missing_field", "/id"), ("wrong_type", ""), None]
    assert [member["passed"] for member in answer["members"]] == [False] * 12 + [True]
    assert (answer["passed"], answer["complete"], answer["governing_member"]) == (False, False, "good")
    assert (answer["not_checked"][0]["name"], len(answer["not_checked"][0]["members"])) == ("member", 12)


def test_a_misspelt_default_is_refused(client):
    response = client.post("/v1/schedule", json={"defaults": {"durabilty": {}}, "members": [BEAM | {"id": 1}]})
    assert (response.status_code, response.json()["errors"][0]["pointer"]) == (422, "/defaults/durabilty")


def test_stations_give_the_other_end_and_the_peak(ask):
    def placed(*rows):
        return [{"case": "U", "station_mm": x, **forces} for x, forces in rows]

    n = {"n_kn": -1500, "vz_kn": 20}
    ends = placed((0, n | {"my_knm": -40}), (3000, n | {"my_knm": 20}), (6000, n | {"my_knm": 80}))
    span = placed((0, {"my_knm": -50, "vz_kn": 120}), (3500, {"my_knm": 160}), (7000, {"my_knm": -50, "vz_kn": -120}))
    members = [COLUMN | {"id": "C", "loads": ends}, BEAM | {"id": "B", "loads": span}]
    column, beam = ask("schedule", {"members": members})["members"]

    def used(request, load):
        return ask("check", request | {"loads": [load]})["checks"]

    paired = used(COLUMN, n | {"my_knm": 80, "my_other_end_knm": -40})[0]["utilisation"]
    assert column["checks"][0]["utilisation"] == pytest.approx(paired)
    assert paired < 0.9 * used(COLUMN, n | {"my_knm": 80})[0]["utilisation"]
    assert {one["load_index"] for one in column["deciding_loads"]} <= {0, 2}
    capped, free = (used(BEAM, {"my_knm": -50, "vz_kn": 120} | peak) for peak in ({"my_max_knm": -50}, {}))
    chords = [
        next(one for one in checks if one["name"] == "chord_tension") for checks in (beam["checks"], capped, free)
    ]
    assert chords[0]["utilisation"] == pytest.approx(chords[1]["utilisation"])
    assert chords[1]["utilisation"] < chords[2]["utilisation"]


def test_a_group_gets_one_cage_that_passes_for_each(ask):
    loads = {"sags": {"my_knm": 220}, "hogs": {"my_knm": -150, "vz_kn": 160}, "hopeless": {"vz_kn": 3000}}
    members = [BARE | {"id": name, "group": "G", "loads": [load]} for name, load in loads.items()]
    members += [members[0] | {"id": "alone", "group": None}, members[0] | {"id": "bad", "cot_theta": 9}]
    members += [members[0] | {"id": "other", "section": BARE["section"] | {"shape": rectangle(300, 700)}}]
    sags, hogs, hopeless, alone, bad, other = ask("schedule", {"design": True, "members": members})["members"]
    cage = sags["cage"]
    assert cage["description"] == hogs["cage"]["description"] != alone["cage"]["description"]
    section = BARE["section"] | {name: cage[name] for name in ("reinforcement", "cover_mm")}
    for name, result in (("sags", sags), ("hogs", hogs)):
        check = ask("check", BARE | {"section": section, "links": cage["links"], "loads": [loads[name]]})
        assert check["passed"] and same(result, check)
    lightest = ask("reinforcement", BARE | {"loads": [loads["sags"]]})["proposals"][0]
    assert alone["mass_kg_per_m"] == lightest["mass_kg_per_m"] < sags["mass_kg_per_m"]
    assert (hopeless["passed"], hopeless["cage"], "no_cage" in codes(hopeless)) == (False, None, True)
    assert ("problem" in bad, other["passed"], "group_split" in codes(other)) == (True, True, True)


@pytest.mark.parametrize(
    ("limit", "code"), [("max_jobs", "too_many_jobs"), ("max_loads", "too_many_loads"), ("max_work", "too_much_work")]
)
def test_the_limits_hold_for_the_whole(limit, code):
    request = {"members": [BEAM | {"id": i} for i in range(5)]}
    with pytest.raises(ProblemError) as raised:
        Task.of(OPERATIONS["schedule"], request, Limits(**{limit: 4}))
    assert raised.value.problem["errors"][0]["code"] == code


def test_too_many_bars_spoil_one_member():
    many = BEAM["section"] | {"reinforcement": [{"type": "row", "face": "top", "count": 9999, "diameter_mm": 8}]}
    request = {"members": [BEAM | {"id": 1, "section": many}, BEAM | {"id": 2}]}
    answer = Task.of(OPERATIONS["schedule"], request, Limits()).answer()
    assert faults(answer) == [("too_many_bars", "/section/reinforcement"), None]
