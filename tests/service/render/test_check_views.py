"""A whole check as a report, a figure and a table."""

import csv
import html
import io
import math
import re
from xml.etree import ElementTree

import pytest

from tests.support import example

NAMES = ["beam", "tee", "column", "slab", "wall"]
MARKUP = '<script>alert("x")</script>'


def view(client, request, media_type):
    response = client.post("/v1/check", json=request, headers={"Accept": media_type})
    assert response.status_code == 200, response.text
    return response.text


@pytest.mark.parametrize("media_type", ["text/html", "image/svg+xml", "text/csv"])
def test_what_was_not_checked_stands_beside_the_verdict(client, media_type):
    text = view(client, example("check-wall"), media_type)
    if media_type == "text/csv":
        first = next(csv.DictReader(io.StringIO(text)))
        assert (first["row"], first["passed"], first["complete"]) == ("verdict", "true", "false")
        assert "crack_width" in first["not_checked"].split()
    else:
        assert "PASSED, not complete" in text
        assert re.search(r"Not checked:.{0,60}crack width", text)


@pytest.mark.parametrize("media_type", ["text/html", "image/svg+xml"])
def test_users_text_stays_text(client, media_type):
    request = example("check-beam") | {"title": MARKUP}
    request["loads"] = [load | {"id": MARKUP} for load in request["loads"]]
    text = view(client, request, media_type)
    assert ("<script" in text, "&lt;script" in text) == (False, True)


def test_the_figure_labels_bars_and_links(client):
    texts = set(ElementTree.fromstring(view(client, example("check-beam"), "image/svg+xml")).itertext())
    assert {"4Ø20", "2Ø16", "2Ø12", "Ø10/150", "300", "600"} <= texts


def evaluated(numbers):
    text = html.unescape(re.sub(r"<sup>(.*?)</sup>", r"**\1", numbers)).translate(
        str.maketrans("×−[]", "*-()", "\u2009")
    )
    text = re.sub(r"√([\d.]+)", r"√(\1)", text).replace("10⁶", "1e6").replace("²", "**2").replace(" ‰", "e-3")
    text = text.replace("√", "sqrt").replace("∛", "cbrt").replace("π", "pi")
    return eval(text, {"sqrt": math.sqrt, "cbrt": math.cbrt, "pi": math.pi})


@pytest.mark.parametrize("name", NAMES)
def test_the_printed_numbers_give_the_printed_results(client, name):
    page = view(client, example(f"check-{name}"), "text/html")
    steps = re.findall(r' = <span class="numbers">(.*?)</span></td>\s*<td>([\d.]+) ?(\S*)</td>', page)
    assert len(steps) >= 8
    for numbers, result, unit in steps:
        scales = {"kN": (1, 1e-3), "kNm": (1, 1e-3, 1e-6), "mm²/m": (1e3,), "‰": (1e3,)}.get(unit, (1,))
        close = [
            math.isclose(evaluated(numbers) * scale, float(result), rel_tol=6e-3, abs_tol=1e-3) for scale in scales
        ]
        assert any(close), (numbers, result)


def test_the_report_stays_short_under_a_thousand_loads(client):
    request = example("check-beam")
    loads = [{"my_knm": 0.2 * i, "vz_kn": 150 - 0.1 * i, "t_knm": i % 13} for i in range(1000)]
    few, many = (view(client, request | {"loads": request["loads"] + more}, "text/html") for more in ([], loads))
    assert many.count("<tr") < few.count("<tr") + 120
    assert "the worst of 1003 loads" in many
