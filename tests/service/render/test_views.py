import csv
import io
import re
from xml.etree import ElementTree

import pytest
from pytest import approx

from service.running.catalogue import OPERATIONS
from tests.support import beam, example

HOSTILE = '</text><script>alert(1)</script> $\\frac$ & "q" \x07'
VIEWS = [(name, media_type) for name, operation in OPERATIONS.items() for media_type in operation.views]


def view(client, operation, request, media_type):
    response = client.post(f"/v1/{operation}", json=request, headers={"accept": media_type})
    assert (response.status_code, response.headers["content-type"].split(";")[0]) == (200, media_type), response.text
    return response.text


def table(text):
    return list(csv.DictReader(io.StringIO(text.removeprefix("\ufeff"))))


@pytest.mark.parametrize(("name", "media_type"), VIEWS)
@pytest.mark.parametrize("detail", ["full", "summary"])
def test_users_text_stays_text(client, name, media_type, detail):
    model = OPERATIONS[name].request
    request = (
        model.example
        | {"title": HOSTILE}
        | ({"options": {"detail": detail}} if "options" in model.model_fields else {})
    )
    if "loads" in request:
        request["loads"] = [load | {"id": HOSTILE} for load in request["loads"]]
    if "members" in request:
        request["members"] = [request["members"][0] | dict.fromkeys(("id", "title", "group"), HOSTILE)]
    text = view(client, name, request, media_type)
    if media_type == "text/csv":
        assert table(text)[0].get("id", HOSTILE) == HOSTILE
        return
    assert "<script" not in text
    assert "\x07" not in text
    assert not re.search(r'(src|href)="(?!#|data:)', text)
    if media_type == "image/svg+xml":
        assert "<script>alert(1)</script> $\\frac$" in "".join(ElementTree.fromstring(text).itertext())


@pytest.mark.parametrize("name", ["=1+1", "+1", "-2+3", "@SUM(A1)", "\t=1", " =1"])
def test_csv_holds_no_formula(client, name):
    [line] = table(view(client, "verification", beam(loads=[{"id": name, "my_knm": -20}]), "text/csv"))
    assert (line["id"], float(line["my_knm"]), line["passed"], line["state.field"]) == ("'" + name, -20, "true", "3")


@pytest.mark.parametrize(
    ("accept", "chosen"),
    [
        ("*/*", "application/json"),
        ("", "application/json"),
        ("application/json, text/plain, */*", "application/json"),
        ("text/csv, */*", "text/csv"),
        ("text/html,application/xhtml+xml,*/*;q=0.8", "text/html"),
        ("text/html;q=0.2, image/*", "image/svg+xml"),
    ],
)
def test_negotiation(client, accept, chosen):
    response = client.post("/v1/verification", json=beam(loads=[{"my_knm": 400}]), headers={"accept": accept})
    assert (response.headers["content-type"].split(";")[0], response.headers["x-verdict"]) == (chosen, "failed")


def sums(report):
    rows = re.findall(r'<td colspan="6">Sum</td>(.*?)</tr>', report)
    return [[float(cell.replace("−", "-")) for cell in re.findall(r"<td>(.*?)</td>", line)] for line in rows]


@pytest.mark.parametrize("name", ["beam", "tee", "round-column", "corner-column"])
@pytest.mark.parametrize("extra", [{}, {"deduct_bar_area": True, "reference_point_mm": [30, 60]}])
def test_the_forces_in_a_report_add_up(client, ask, name, extra):
    request = example(name)
    request["section"] |= extra
    request["loads"] = request["loads"][-1:]
    load, state = request["loads"][0], ask("verification", request)["results"][0]["state"]
    n, my, mz = (load.get(field, 0) for field in ("n_kn", "my_knm", "mz_knm"))
    assert sums(view(client, "verification", request, "text/html")) == [
        approx([n, state["my_knm"], state["mz_knm"]], abs=0.06)
    ]
    assert sums(view(client, "cracked-analysis", request, "text/html")) == [approx([n, my, mz], abs=0.06)]


@pytest.mark.parametrize(
    ("name", "request_", "words"),
    [
        ("verification", beam(loads=[{"n_kn": -9000}]), "FAILED"),
        ("verification", beam(loads=[{"my_knm": i / 2} for i in range(300)]), "The 200 worst of 300 loads"),
        ("design", beam(layout={"type": "symmetric", "axis_mm": 50}, loads=[{"my_knm": 1e6}]), "NOT FEASIBLE"),
        ("design", beam(layout={"type": "scaled"}, loads=[{}]), "Required: 0 mm²"),
        ("cracked-analysis", example("cracked-analysis-kovacs-3"), "Elastic limit in sagging"),
        ("cracked-analysis", beam({"reinforcement": []}), "nothing balances this load"),
        ("cracked-analysis", beam(), "Crack widths were not checked"),
        ("shear", beam(loads=[{"v_kn": 900}]), "NOT FEASIBLE"),
    ],
)
def test_reports_of_unusual_answers(client, name, request_, words):
    assert words in view(client, name, request_, "text/html")


def test_a_figure_is_the_same_each_time(client):
    assert len({view(client, "interaction-curve", beam(), "image/svg+xml") for _ in range(2)}) == 1
