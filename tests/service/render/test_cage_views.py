"""Proposed cages in figures, reports and tables."""

import csv
import io
from xml.etree import ElementTree

import pytest

from domain import Links, Perimeter, Rectangle
from service.render.link_lines import link_lines
from tests.support import example, rectangle, section

BEAM = example("reinforcement-beam")
SVG, HTML = "image/svg+xml", "text/html"


@pytest.fixture
def view(client):
    def get(operation, request, media_type):
        response = client.post(f"/v1/{operation}", json=request, headers={"Accept": media_type})
        assert response.status_code == 200, response.text
        return response.text

    return get


def texts(svg):
    return [node.text for node in ElementTree.fromstring(svg).iter() if node.tag.endswith("text")]


def test_each_proposal_is_drawn_with_its_labels_and_dimensions(ask, view):
    proposals, shown = ask("reinforcement", BEAM)["proposals"], texts(view("reinforcement", BEAM, SVG))
    report = view("reinforcement", BEAM, HTML)
    assert len(proposals) > 1 and shown.count("300") == shown.count("600") == len(proposals)
    for proposal in proposals:
        row, links = proposal["reinforcement"][0], proposal["links"]
        for label in (f"{row['count']}Ø{row['diameter_mm']:g}", f"Ø{links['diameter_mm']:g}/{links['spacing_mm']:g}"):
            assert label in shown and f">{label}<" in report
    assert "Governing cases" in report


def test_the_table_has_a_row_for_each(ask, view):
    rows = list(csv.DictReader(io.StringIO(view("reinforcement", BEAM, "text/csv").lstrip("\ufeff"))))
    described = [proposal["description"] for proposal in ask("reinforcement", BEAM)["proposals"]]
    assert [row["description"] for row in rows] == ["", *described]


@pytest.mark.parametrize("media_type", [SVG, HTML])
def test_with_no_cage_the_larger_section_is_drawn_and_a_title_stays_text(ask, view, media_type):
    request = BEAM | {"title": "<script>$x$", "section": BEAM["section"] | {"shape": rectangle(250, 300)}}
    document, least = view("reinforcement", request, media_type), ask("reinforcement", request)["least_size"]
    assert "NOT FEASIBLE" in document and f">{least['shape']['height_mm']:g}<" in document
    assert "<script>" not in document and "&lt;script&gt;$x$" in document


def test_the_proposals_of_a_design_are_drawn_the_same_way(ask, view):
    request = example("design")
    shown, report = texts(view("design", request, SVG)), view("design", request, HTML)
    for proposal in ask("design", request)["proposals"]:
        row = proposal["reinforcement"][0]
        label = f"{row['count']}Ø{row['diameter_mm']:g}"
        assert label in shown and f">{label}<" in report


@pytest.mark.parametrize("links", [{"type": "design"}, {"type": "given", "diameter_mm": 10, "spacing_mm": 125}])
def test_the_shear_report_draws_its_links(ask, view, links):
    request = example("shear") | {"links": links}
    drawn = (ask("shear", request).get("proposals") or [links])[0]
    assert f">Ø{drawn['diameter_mm']:g}/{drawn['spacing_mm']:g}" in view("shear", request, HTML)


def test_inner_legs_stand_in_mirrored_pairs_beside_bars():
    column = section(Rectangle(600, 400), [Perimeter(6, 2, 20)], cover=30, link_diameter=10)
    _, *legs = link_lines(column, Links(10, 200, 4))
    assert sorted(leg[0, 0] for leg in legs) == pytest.approx([-65, 65])
