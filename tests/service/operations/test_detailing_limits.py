"""Limits of docs/detailing.md, each on a member that just breaks it and on one that just keeps it."""

import pytest
from pytest import approx

from tests.support import bar, example, rectangle, row


def member(name, section=None, **fields):
    request = example(f"check-{name}") | fields
    return request | {"section": request["section"] | (section or {})}


def links(diameter, spacing, **more):
    return {"type": "given", "diameter_mm": diameter, "spacing_mm": spacing, **more}


def strands(gap):
    tendon = {"type": "tendon", "z_mm": -150, "area_mm2": 150, "stress_mpa": 1000, "diameter_mm": 15.7}
    items = [row("bottom", 4, 20), row("top", 2, 16), tendon | {"y_mm": 0}, tendon | {"y_mm": 15.7 + gap}]
    return member("beam", {"reinforcement": items, "prestressing_steel": {"grade": "Y1860S7"}})


def twisted(height):
    return member("beam", {"shape": rectangle(300, height), "reinforcement": [row("bottom", 3, 20), row("top", 3, 20)]})


def column(count):
    corners = [bar(y, z) for y in (-120, 120) for z in (-120, 120)]
    return member("column", {"shape": rectangle(350, 350), "reinforcement": corners[:count]})


def wide_beam(width):
    section = {"shape": rectangle(width, 600), "reinforcement": [row("bottom", 4, 20), row("top", 4, 20)]}
    return member("beam", section, loads=[{"my_knm": 100, "vz_kn": 100}])


def italian(diameter):
    return member("beam", {"steel": {"grade": "B450C"}}, links=links(diameter, 100), code={"annex": "IT"})


def dutch(width):
    section = {"shape": rectangle(width, 400), "cover_mm": 15, "reinforcement": [row("bottom", 2, 8), row("top", 2, 8)]}
    return member("beam", section, links=links(6, 100), code={"annex": "NL"}, loads=[{"my_knm": 5}])


def wall(spacing):
    return member("wall", horizontal_bars={"diameter_mm": 12, "spacing_mm": spacing})


def slab(height):
    return member("slab", {"shape": rectangle(1000, height)}, links=links(8, 100, legs=6))


@pytest.mark.parametrize(
    ("name", "build", "breaks", "keeps", "limit"),
    [
        ("tendon_spacing", strands, 31, 32, 2 * 15.7),
        ("torsion_bar_spacing", twisted, 461, 460, 350),
        ("least_bar_count", column, 3, 4, 4),
        ("leg_spacing", wide_beam, 490, 488, 0.75 * 545),
        ("link_clear_distance", lambda spacing: member("beam", links=links(10, spacing)), 30, 31, 16 + 5),
        ("least_bar_size", italian, 5, 6, 6),
        ("least_width", dutch, 99, 100, 100),
        ("horizontal_spacing", wall, 401, 400, 400),
        ("slab_depth", slab, 199, 200, 200),
    ],
)
def test_either_side_of_the_limit(ask, name, build, breaks, keeps, limit):
    broken, kept = ask("check", build(breaks)), ask("check", build(keeps))
    checks = [next(check for check in answer["checks"] if check["name"] == name) for answer in (broken, kept)]
    assert [(check["passed"], check["limit"]) for check in checks] == [(False, approx(limit)), (True, approx(limit))]
    assert not broken["passed"]
