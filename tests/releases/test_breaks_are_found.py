"""The record of 1.0.0 against itself with one thing changed: each break is found, and each addition is let through."""

import json

import pytest

from tools.pinning import contract, release, store

FOLDER = store.RELEASES / "1.0.0"
REQUESTS, RECORD = store.read_requests(FOLDER), store.read_record(FOLDER)
FEW = ("example/beam", "verification/column-centric", "refused/unknown-field")
SHORT_RECORD = RECORD | {"answers": {name: RECORD["answers"][name] for name in FEW}}

GONE = object()
BEAM = "answers>example/beam"
RESULT = f"{BEAM}>answer>results>0"
WIDTH = "schemas>Rectangle>properties>width_mm"
VERIFICATION = "operations>POST /v1/verification"
RUN = "flags>rc-sections run"
KEYWORD = "keyword-only"


def after(place, change):
    """The differences once that place holds another value, or what a function makes of its own."""
    today = json.loads(json.dumps(SHORT_RECORD))
    *steps, last = (int(step) if step.isdigit() and len(step) < 3 else step for step in place.split(">"))
    node = today
    for step in steps:
        node = node[step]
    if change is GONE:
        del node[last]
    else:
        node[last] = change(node[last]) if callable(change) else change
    return list(release.between([case for case in REQUESTS if case["id"] in FEW], SHORT_RECORD, today))


def adding(*items):
    return lambda old: [*items, *old]


def renaming(old, new):
    return lambda names: {new if name == old else name: value for name, value in names.items()}


def or_else(schema):
    return lambda old: {"anyOf": [old, schema]}


@pytest.mark.parametrize(
    ("place", "change", "path"),
    [
        (f"{RESULT}>m_rd_knm", GONE, "answer.results.0.m_rd_knm"),
        (f"{RESULT}>m_rd_knm", "225", "answer.results.0.m_rd_knm"),
        (f"{RESULT}>passed", 1, "answer.results.0.passed"),
        (f"{RESULT}>passed", None, "answer.results.0.passed"),
        (f"{RESULT}>state>field", 3.0, "answer.results.0.state.field"),
        (f"{BEAM}>status", 422, "status"),
        (f"{BEAM}>text/html>verdict", GONE, "text/html.verdict"),
        (f"{BEAM}>image/svg+xml>content_type", "image/png", "image/svg+xml.content_type"),
        (f"{BEAM}>text/csv>columns", lambda old: old[::-1], "text/csv.columns"),
        (f"{BEAM}>text/csv>columns>2", GONE, "text/csv.columns"),
        (VERIFICATION, GONE, "POST /v1/verification"),
        (f"{VERIFICATION}>operation_id", "verify", "POST /v1/verification.operation_id"),
        (f"{VERIFICATION}>responses>503", GONE, "POST /v1/verification.responses.503"),
        ("schemas", renaming("Tee", "TShape"), "Tee"),
        (WIDTH, GONE, "Rectangle.width_mm"),
        (f"{WIDTH}>maximum", 5000, "Rectangle.width_mm.maximum"),
        (f"{WIDTH}>minimum", 10, "Rectangle.width_mm.minimum"),
        (f"{WIDTH}>multipleOf", 5, "Rectangle.width_mm.multipleOf"),
        (f"{WIDTH}>type", "integer", "Rectangle.width_mm.type"),
        ("schemas>ShearRequest>properties>title", GONE, "ShearRequest.title"),
        ("schemas>Section>required", adding("cover_mm"), "Section.cover_mm.required"),
        ("schemas>Section>properties>shape>oneOf>1", GONE, "Section.shape.type"),
        ("schemas>Steel>properties>law>anyOf>0>enum>0", GONE, "Steel.law.enum"),
        ("schemas>Check>required", lambda old: set(old) - {"limit"}, "Check.limit.required"),
        ("schemas>Check>properties>limit", or_else({"type": "null"}), "Check.limit.type"),
        (f"{RUN}>--flip", GONE, "--flip"),
        (f"{RUN}>--loads>required", True, "--loads.required"),
        (f"{RUN}>--api-key>facts>variable", GONE, "--api-key.variable"),
        (f"{RUN}>--format>allowed>enum>0", GONE, "--format.enum"),
        ("runs>run/table-plain", {"exit_code": 2}, "output"),
        ("settings>RC_SECTIONS_MAX_LOADS", GONE, "RC_SECTIONS_MAX_LOADS"),
        ("metrics>rc_sections_requests_total>labels>route", GONE, "rc_sections_requests_total.labels.route"),
        ("chart-values>service>port", GONE, "service.port"),
        ("chart-schema>properties>workers>minimum", 2, "workers.minimum"),
        ("chart-schema>properties>resources>additionalProperties", False, "resources.additionalProperties"),
        ("signatures>Tee", GONE, "Tee"),
        ("signatures>verify", renaming("loads", "forces"), "verify.loads"),
        ("signatures>verify>loads>0", KEYWORD, "verify.loads"),
        ("signatures>verify>member", [KEYWORD, "(required)"], "verify.member"),
        ("signatures>verify>resistance>1", "(required)", "verify.resistance.default"),
        ("calls>library/verify>value>governing", GONE, "value.governing"),
        ("calls>library/verify", {"raises": "TypeError()"}, "value"),
    ],
)
def test_a_break(place, change, path):
    assert path in [difference.path for difference in after(place, change) if not difference.correctable]


@pytest.mark.parametrize(
    ("place", "change", "path"),
    [
        (f"{RESULT}>m_rd_knm", lambda old: old * 1.00001, "answer.results.0.m_rd_knm"),
        (f"{RESULT}>m_rd_knm", None, "answer.results.0.m_rd_knm"),
        (f"{RESULT}>passed", False, "answer.results.0.passed"),
        (f"{BEAM}>verdict", "failed", "verdict"),
        (f"{BEAM}>answer>results", [], "answer.results.length"),
        ("answers>verification/column-centric>answer>warnings>0", GONE, "answer.warnings.minimum_eccentricity"),
        ("answers>refused/unknown-field>answer>errors>0>pointer", "", "answer.errors./lods:unknown_field"),
        ("runs>run/fails>exit_code", 0, "exit_code"),
        (f"{RUN}>--retries>facts>default", 3, "--retries.default"),
        ("settings>RC_SECTIONS_MAX_WORK>default", 60_000_001, "RC_SECTIONS_MAX_WORK.default"),
        ("signatures>Code>alpha_cc>1", "0.85", "Code.alpha_cc.default"),
        ("calls>library/resistance>value>state>curvature", lambda old: old * 1.001, "value.state.curvature"),
    ],
)
def test_another_value(place, change, path):
    assert [(difference.path, difference.correctable) for difference in after(place, change)] == [(path, True)]


@pytest.mark.parametrize(
    ("place", "change"),
    [
        (f"{RESULT}>m_rd_knm", lambda old: old * (1 + 1e-8)),
        (f"{RESULT}>state>neutral_axis_deg", lambda old: old - 360),
        (f"{RESULT}>new_field", 1),
        (f"{BEAM}>answer>warnings", adding({"code": "new", "message": "…", "clause": "6.1"})),
        (f"{BEAM}>answer>detailing", lambda old: [old[0] | {"name": "new"}, *reversed(old)]),
        (f"{BEAM}>text/csv>columns", adding("new")),
        (f"{WIDTH}>maximum", 1e6),
        (WIDTH, or_else({"type": "array"})),
        ("schemas>Steel>properties>law>anyOf>0>enum", adding("new")),
        ("schemas>Section>properties>new", {"type": "number"}),
        ("schemas>Check>required", adding("new")),
        (f"{RUN}>--new", {"required": False}),
        ("signatures>verify>member", [KEYWORD, "None"]),
    ],
)
def test_no_break(place, change):
    assert after(place, change) == []


def test_a_difference_names_the_request_the_path_and_both_values():
    assert [str(difference) for difference in after(f"{RESULT}>passed", False)] == [
        "example/beam  answer.results.0.passed: true -> false"
    ]


def test_what_no_request_uses_is_named():
    cases = [case for case in release.answered(REQUESTS, RECORD) if not case["id"].endswith(("XS3", "shear/web"))]
    unused = contract.unused(RECORD, cases)
    assert {"CrackControl.exposure = XS3", "Web.lever_arm_mm as number"} <= set(unused)
