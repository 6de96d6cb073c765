import json
from functools import reduce

import pytest
from pytest import approx

from tests.support import ROOT

CASES = [
    json.loads(line)
    for file in sorted((ROOT / "tests/cases").glob("*.jsonl"))
    for line in file.read_text().splitlines()
]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_reference_case(ask, case):
    answer = ask(case["path"].removeprefix("/v1/"), case["request"])
    for path, expected in case["expect"].items():
        value = reduce(lambda node, key: node[int(key) if key.isdigit() else key], path.split("."), answer)
        assert value == (
            approx(expected["value"], abs=expected["tolerance"]) if isinstance(expected, dict) else expected
        ), path
