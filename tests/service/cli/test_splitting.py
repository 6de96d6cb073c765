"""What one part of a split table must know of the others."""

import json

import pytest

from service.cli.splitting import Splitter
from service.running.catalogue import JSON, OPERATIONS
from service.running.tasks import Task
from service.settings import NO_LIMITS
from service.wire.problem import ProblemError
from tests.support import beam, codes


def answer(operation, request):
    return json.loads(Task.of(OPERATIONS[operation], request, NO_LIMITS).document(JSON)[0])


def limited(operation, request):
    if len(request["loads"]) > 12:
        raise ProblemError.of(422, "too_many_loads", "At most 12.")
    return answer(operation, request)


LASTING = [{"my_knm": 10.0 + i} for i in range(28)]
RARE = [{"my_knm": moment, "combination": "characteristic"} for moment in (-70.0, 60.0, 75.0, 20.0)]


@pytest.mark.parametrize(
    ("loads", "passed"),
    [(LASTING + RARE, False), (RARE + LASTING, False), (LASTING + RARE[3:], True), (RARE[3:] * 20, False)],
    ids=["cracked last", "cracked first", "never cracked", "no load to check"],
)
def test_a_split_table_keeps_its_cracks_and_its_verdict(loads, passed):
    request, counted = beam(loads=loads, crack_control={"w_max_mm": 0.04}, options={"assume_cracked": False}), []
    whole = answer("cracked-analysis", request)
    merged = Splitter(limited, counted.append).run("cracked-analysis", request)
    assert merged | {"warnings": codes(merged)} == whole | {"warnings": codes(whole)}
    assert (merged["passed"], sum(counted)) == (passed, len(loads))


def test_the_whole_of_a_shear_request_holds_the_loads_that_decide_its_chord():
    chords = {3: (0.9, True), 14: (None, False)}

    def service(operation, request):
        ids = [load["id"] for load in request["loads"]]
        results = [{"id": i, "passed": True, "chord_utilisation": 0.1, "chord_passed": True} for i in ids]
        for result in results:
            if result["id"] in chords:
                result["chord_utilisation"], result["chord_passed"] = chords[result["id"]]
        guessed = {"code": "member_guessed", "message": f"From {ids}."}
        return {
            "passed": True,
            "governing_index": 0,
            "ids": ids,
            "results": results,
            "warnings": [guessed],
            "basis": {},
        }

    merged = Splitter(service, lambda count: None).run(
        "shear", {"links": {"type": "none"}, "loads": [{"id": i} for i in range(20)]}
    )
    assert {3, 14} <= set(merged["ids"])
    assert [warning["message"] for warning in merged["warnings"]] == [f"From {merged['ids']}."]


def test_a_split_check_lists_the_national_rules_of_all_its_parts():
    loads = [{"my_knm": 50.0, "vz_kn": 90.0, "n_kn": 20.0 * (i == 19)} for i in range(20)]
    request = beam(member="beam", code={"annex": "GB"}, loads=loads)
    whole, merged = answer("check", request), Splitter(limited, lambda count: None).run("check", request)
    names = [sorted(rule["rule"] for rule in one["basis"]["annex"]["rules"]) for one in (whole, merged)]
    assert "1.25 under axial tension" in names[0] == names[1]
