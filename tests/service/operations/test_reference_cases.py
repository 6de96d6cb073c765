import json
from functools import reduce

import pytest

from tests.support import ROOT

CASES = [
    pytest.param(case, id=f"{file.stem}-{case['id']}")
    for file in sorted((ROOT / "tests/cases").glob("*.jsonl"))
    for case in map(json.loads, file.read_text(encoding="utf-8").splitlines())
]


def look_up(answer, path):
    return reduce(lambda node, key: node[int(key)] if key.isdigit() else node.get(key), path.split("."), answer)


def agrees(value, expected):
    """An exact value, one within a tolerance or bounds, or a list of which some item `holds` the given fields."""
    if not isinstance(expected, dict):
        return value == expected
    if "holds" in expected:
        wanted = expected["holds"].items()
        return any(all(agrees(look_up(item, path), each) for path, each in wanted) for item in value)
    if value is None:
        return False
    if "value" in expected:
        return abs(value - expected["value"]) <= expected["tolerance"]
    assert expected.keys() & {"at_least", "at_most"}
    return expected.get("at_least", value) <= value <= expected.get("at_most", value)


@pytest.mark.parametrize("case", CASES)
def test_reference_case(ask, case):
    answer = ask(case["path"].removeprefix("/v1/"), case["request"])
    for path, expected in case["expect"].items():
        assert agrees(look_up(answer, path), expected), (path, look_up(answer, path), expected)
