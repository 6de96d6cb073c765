"""Ducts in shear and torsion, groups of strands, and the moment that (6.4) rests on."""

import math

import pytest

from tests.service.operations.test_prestress import named, section, tendon
from tests.support import row

LINKS = {"type": "given", "diameter_mm": 10, "spacing_mm": 150}


def beam(*tendons):
    return section(*tendons, row("bottom", 2, 16), row("top", 2, 16), cover_mm=30)


def whole(given, **forces):
    return {"member": "beam", "section": given, "links": LINKS, "loads": [{"my_knm": 100, **forces}]}


def refusal(client, operation, request):
    response = client.post(f"/v1/{operation}", json=request)
    [error] = response.json()["errors"]
    return response.status_code, error["code"], error["pointer"]


@pytest.mark.parametrize("operation", ["shear", "check"])
def test_a_thin_duct_needs_the_nominal_width_too(client, operation):
    request = whole(beam(tendon(diameter_mm=35)), vz_kn=100)
    assert refusal(client, operation, request) == (422, "not_covered", "/web/width_mm")


@pytest.mark.parametrize(("operation", "checks"), [("shear", "detailing"), ("check", "checks")])
def test_the_least_links_keep_the_real_width(ask, operation, checks):
    request = whole(beam(tendon(diameter_mm=60)), vz_kn=100) | {"web": {"width_mm": 228}}
    least = named(ask(operation, request)[checks])["least_links"]["limit"]
    assert least == pytest.approx(0.08 * math.sqrt(40) / 500 * 300e3)


@pytest.mark.parametrize(("second_y", "lost"), [(0, 120), (50, 120), (70, 60)])
def test_ducts_narrow_the_web_along_y(ask, second_y, lost):
    ducts = tendon(area=300, diameter_mm=60), tendon(second_y, -50, 300, diameter_mm=60)
    request = whole(beam(*ducts), vy_kn=50) | {"web": {"width_mm": 228}}
    result = ask("check", request)["governing_cases"][0]["result"]
    assert result["shear_y"]["bw_mm"] == pytest.approx(600 - 1.2 * lost)


@pytest.mark.parametrize("torsion", [0, 10])
def test_a_duct_is_named_in_torsion(ask, torsion):
    request = whole(beam(tendon(diameter_mm=60)), vz_kn=50, t_knm=torsion) | {"web": {"width_mm": 228}}
    assert ("ducts" in named(ask("check", request)["not_checked"])) == bool(torsion)


@pytest.mark.parametrize(("area", "is_group"), [(140, False), (280, True)])
def test_a_group_of_strands_is_named(ask, area, is_group):
    given = beam(tendon(area=area, diameter_mm=15.2))
    assumed = ask("cracked-analysis", {"section": given, "loads": [{"my_knm": 50}]})["basis"]["assumptions"]
    assert ("tendon_group" in [note["code"] for note in assumed]) == is_group
    assert ("tendon_group" in named(ask("check", whole(given))["not_checked"])) == is_group


def test_the_uncracked_rule_needs_each_moment(client):
    loads = [{"v_kn": 250, "my_knm": 0}, {"v_kn": 250}]
    request = {"section": section(tendon(z=-60)), "links": {"type": "none"}, "uncracked": True, "loads": loads}
    assert refusal(client, "shear", request) == (422, "missing_field", "/loads/1/my_knm")
