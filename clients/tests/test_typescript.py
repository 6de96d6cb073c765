"""openapi-typescript, with its default options, under `tsc --strict`."""

import json
import re

import pytest

from service.running.catalogue import OPERATIONS
from tests.support import ROOT


@pytest.fixture(scope="module")
def generated(follow):
    return follow("typescript")


def test_the_example_makes_a_whole_check(generated, expected):
    assert generated[1] == expected


def test_real_requests_have_their_types_and_wrong_ones_do_not(generated, shell):
    readme = json.loads(re.search(r"-d '(\{[^']*)'", (ROOT / "README.md").read_text(encoding="utf-8"))[1])
    requests = [(each.request.__name__, each.request.example) for each in OPERATIONS.values() if each.method == "POST"]
    requests.append(("CheckRequest" if "member" in readme else "VerificationRequest", readme))
    lines = ['import type { components } from "./rc-sections.js";', 'type Of = components["schemas"];']
    lines += [f'const r{i}: Of["{name}"] = {json.dumps(request)};' for i, (name, request) in enumerate(requests)]
    for wrong in ('{ my_knm: "180" }', "{ my: 180 }"):
        lines += ["// @ts-expect-error", f'const w{len(lines)}: Of["Load"] = {wrong};']
    (generated[0] / "requests.ts").write_text("\n".join(lines))
    assert shell("npx tsc --strict --noEmit --skipLibCheck --module nodenext requests.ts", generated[0]) == ""
