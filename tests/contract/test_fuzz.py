"""schemathesis on every operation, seeded. FUZZ_EXAMPLES sets the length of the run."""

import os
import re
from collections import Counter

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.specs.openapi.checks import negative_data_rejection, positive_data_acceptance

from service.http.contract import contract
from service.running.catalogue import OPERATIONS
from tests.contract.buildable import mended
from tests.support import ROOT

EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "30"))
ROUTES = [(path, method.upper()) for path, item in contract()["paths"].items() for method in item]

_LISTED = (
    (ROOT / "docs/errors.md").read_text(encoding="utf-8").split("## Requests that fit the schema")[1].split("\n## ")[0]
)
ALLOWED_CODES = set(re.findall(r"^\| `(\w+)`", _LISTED, re.MULTILINE))


def fuzzed(test):
    limits = settings(
        max_examples=EXAMPLES,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
        phases=[Phase.generate],
    )
    return seed(2004)(limits(test))


@pytest.fixture(scope="module")
def schema(server):
    return schemathesis.openapi.from_url(f"{server.url}/openapi.json")


@pytest.mark.parametrize(("path", "method"), ROUTES)
def test_valid_requests(schema, path, method):
    name, statuses = path.removeprefix("/v1/"), Counter()
    views = ["application/json", *(OPERATIONS[name].views if name in OPERATIONS else ())]

    @fuzzed
    @given(schema[path][method].as_strategy(), st.data())
    def run(case, data):
        if method == "POST":
            buildable = data.draw(mended(name, case.body))
            case.body = buildable if statuses.total() % 4 else case.body
        if name == "load-table" and statuses.total() % 4:
            case.media_type, case.query = "application/json", {}
        accept = views[statuses.total() // 5 % len(views)] if statuses.total() % 5 == 2 else views[0]
        response = case.call(headers={"Accept": accept} if path.startswith("/v1") else {}, timeout=70)
        # What the schema can't say is refused with one of the documented codes, which stands in for that check.
        case.validate_response(response, excluded_checks=[positive_data_acceptance])
        statuses[response.status_code] += 1
        if response.status_code != 200:
            assert response.status_code == 422, response.text
            assert {error["code"] for error in response.json()["errors"]} <= ALLOWED_CODES, response.text
            assert response.json()["errors"][0]["code"] != "not_converged", case.body
        elif name == "batch":
            assert all(job.get("problem", {"status": 0})["status"] != 500 for job in response.json()["results"])
        elif name == "schedule" and accept == views[0]:
            assert all(one.get("problem", {"status": 0})["status"] != 500 for one in response.json()["members"])

    run()
    assert statuses[200] >= statuses.total() / 3, statuses


@pytest.mark.parametrize("path", [path for path, method in ROUTES if method == "POST"])
def test_invalid_requests(schema, path):
    @fuzzed
    @given(schema[path]["POST"].as_strategy(generation_mode=GenerationMode.NEGATIVE))
    def run(case):
        # A batch answers 200 where only a job is wrong, and a schedule where only a member is.
        case.call_and_validate(
            excluded_checks=[negative_data_rejection] if path in ("/v1/batch", "/v1/schedule") else []
        )

    run()
