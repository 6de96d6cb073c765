"""Corner bars, walls, bond cover, the fit of layers, and what an answer says it has guessed or assumed."""

import math

import pytest
from pytest import approx

from tests.support import bar, beam, codes, rectangle, row

ELL = [[0, 0], [600, 0], [600, 250], [250, 250], [250, 600], [0, 600]]
ELL_CORNERS = [(50, 50), (550, 50), (550, 200), (200, 550), (50, 550)]
I_SHAPE = {
    "type": "i_shape",
    "height_mm": 800,
    "web_width_mm": 200,
    **{
        f"{face}_flange_{size}_mm": mm
        for face in ("top", "bottom")
        for size, mm in (("width", 500), ("thickness", 200))
    },
}


def polygon(points, *holes):
    return {"type": "polygon", "outline_mm": points, "holes_mm": list(holes)}


def perimeter(count_y, count_z, diameter):
    return {"type": "perimeter", "count_y": count_y, "count_z": count_z, "diameter_mm": diameter}


def detailing(ask, section, member, **load):
    answer = ask("verification", beam(section, member=member, loads=[load or {"n_kn": -500}]))
    return {check["name"]: check for check in sorted(answer["detailing"], key=lambda check: -check["passed"])}


@pytest.mark.parametrize("turn", [0, 25, 90])
@pytest.mark.parametrize("missing", [None, *range(5)])
def test_each_convex_corner_needs_a_bar(ask, turn, missing):
    def turned(y, z):
        cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
        return [y * cos - z * sin + 9000, y * sin + z * cos]

    outline = [turned(*point) for point in [ELL[0], (20, 0), *ELL[1:]]]
    bars = [bar(*turned(*place)) for i, place in enumerate(ELL_CORNERS) if i != missing]
    check = detailing(ask, {"shape": polygon(outline), "reinforcement": bars}, "column")["corner_bars"]
    assert (check["passed"], check["limit"]) == (missing is None, approx(100))


@pytest.mark.parametrize(("count", "passed"), [(4, False), (8, True)])
def test_an_octagon_has_eight_corners(ask, count, passed):
    def ring(radius, count):
        return [
            [radius * math.cos(math.tau * i / count), radius * math.sin(math.tau * i / count)] for i in range(count)
        ]

    section = {"shape": polygon(ring(400, 8)), "reinforcement": [bar(*place) for place in ring(345, count)]}
    assert detailing(ask, section, "column")["corner_bars"]["passed"] == passed


@pytest.mark.parametrize("standing", [False, True])
@pytest.mark.parametrize(("count", "spacing"), [(5, 476), (6, 380.8)])
def test_a_wall_has_its_bars_spaced_along_its_long_faces(ask, standing, count, spacing):
    shape, counts = (rectangle(200, 2000), (2, count)) if standing else (rectangle(2000, 200), (count, 2))
    checks = detailing(ask, {"shape": shape, "reinforcement": [perimeter(*counts, 20)]}, None)
    assert (checks["wall_spacing"]["value"], checks["wall_spacing"]["limit"]) == approx((spacing, 400))
    assert (checks["least_face_steel"]["value"], checks["least_face_steel"]["limit"]) == approx(
        (count * 100 * math.pi, 400)
    )


def test_a_wall_needs_steel_at_each_face(ask):
    section = {"shape": rectangle(1000, 200), "reinforcement": [row("bottom", None, 16, spacing_mm=150)]}
    checks = detailing(ask, section, "wall")
    assert (checks["least_steel"]["passed"], checks["least_face_steel"]["passed"]) == (True, False)
    assert checks["least_face_steel"]["face"] == "top"


@pytest.mark.parametrize(("pitch", "passed"), [(300, True), (475, False)])
def test_each_limb_of_a_core_wall_is_a_wall(ask, pitch, passed):
    outline = [[0, 0], [2000, 0], [2000, 200], [200, 200], [200, 2000], [0, 2000]]
    along = [bar(y, z, 12) for y in range(250, 1951, 170) for z in (50, 150)]
    up = [bar(y, z, 12) for z in (*range(50, 1950, pitch), 1950) for y in (50, 150)]
    check = detailing(ask, {"shape": polygon(outline), "reinforcement": along + up}, "wall")["wall_spacing"]
    assert (check["value"], check["passed"]) == (approx(pitch), passed)


def test_a_wall_that_is_mainly_bent_is_sent_to_the_rules_for_slabs(ask):
    section = {"shape": rectangle(1000, 200), "reinforcement": [row(face, 5, 12) for face in ("bottom", "top")]}
    bent, pressed = (
        codes(ask("verification", beam(section, member="wall", loads=[{"n_kn": n, "my_knm": 20}]))) for n in (-20, -900)
    )
    assert ("wall_in_bending" in bent, "wall_in_bending" in pressed) == (True, False)


@pytest.mark.parametrize(("aggregate", "limit"), [(32, 25), (40, 30)])
@pytest.mark.parametrize(
    "item",
    [
        row("top", 2, 25),
        row("top", None, 25, spacing_mm=150),
        bar(-109.5, 0, 25),
        {"type": "layer", "depth_mm": 40.5, "area_mm2": 900, "diameter_mm": 25},
    ],
)
def test_cover_for_bond(ask, item, aggregate, limit):
    section = {"reinforcement": [item], "cover_mm": 20, "aggregate_mm": aggregate}
    check = detailing(ask, section, "beam")["bond_cover"]
    assert (check["value"], check["limit"], check["passed"]) == (28, limit, aggregate == 32)


@pytest.mark.parametrize(("count", "gap"), [(5, 31), (6, 20.8)])
def test_the_bars_of_a_layer_must_fit_its_width(ask, count, gap):
    layer = {"type": "layer", "depth_mm": 450, "area_mm2": 314.16 * count, "diameter_mm": 20}
    check = detailing(ask, {"reinforcement": [layer]}, "beam")["clear_distance"]
    assert (check["value"], check["passed"]) == (approx(gap), gap >= 21)


@pytest.mark.parametrize(("face", "sign"), [("bottom", 1), ("top", -1)])
def test_bars_on_the_sides_do_not_make_up_the_least_steel(ask, face, sign):
    section = {"reinforcement": [row(face, 2, 8), {"type": "side", "count": 5, "diameter_mm": 12}]}
    check = detailing(ask, section, "beam", my_knm=sign * 5)["least_steel"]
    assert (check["value"], check["face"], check["passed"]) == (approx(32 * math.pi), face, False)


def test_a_beam_under_mz_alone_needs_the_least_steel_too(ask):
    section = {"reinforcement": [row("bottom", 2, 6), row("top", 2, 6)]}
    assert not detailing(ask, section, "beam", mz_knm=2)["least_steel"]["passed"]


def test_side_bars_lie_evenly_between_the_rows_and_in_line_with_the_web(ask):
    rows = [row("bottom", 4, 20), row("bottom", 2, 20, clear_distance_mm=30), row("top", 2, 20)]
    section = beam({"shape": I_SHAPE, "reinforcement": [{"type": "side", "count": 5, "diameter_mm": 12}, *rows]})[
        "section"
    ]
    bars = [(bar["y_mm"], bar["z_mm"]) for bar in ask("section-properties", {"section": section})["bars"][:10]]
    assert bars == [approx((y, -302 + 109 * i)) for i in range(1, 6) for y in (-56, 56)]


@pytest.mark.parametrize("cover", [30, None])
@pytest.mark.parametrize(
    ("shape", "member", "load"),
    [
        (rectangle(200, 2400), "wall", {"n_kn": -1500, "my_knm": 2200}),
        (rectangle(2400, 120), "wall", {"n_kn": -1500, "my_knm": 20}),
        (I_SHAPE, "column", {"n_kn": -3000, "my_knm": 700}),
        (polygon(ELL), "column", {"n_kn": -1500, "my_knm": 200}),
    ],
)
def test_proposals_have_the_bars_that_walls_and_corners_need(ask, shape, member, load, cover):
    section = {"shape": shape, "reinforcement": None, "cover_mm": cover and 20 + 10 * (member == "column")}
    request = beam(section, layout={"type": "symmetric", "axis_mm": 42}, loads=[load])
    answer = ask("design", request)
    assert (answer["member"], len(answer["proposals"]) > 0) == (member, True)
    for proposal in answer["proposals"]:
        built = request["section"] | {"reinforcement": proposal["reinforcement"]}
        checked = ask("verification", {"section": built, "loads": [load], "member": member})
        assert (checked["passed"], checked["detailing_passed"]) == (True, True)


@pytest.mark.parametrize("operation", ["verification", "design"])
def test_a_guessed_member_is_said_to_be_one(ask, operation):
    more = {"layout": {"type": "scaled"}} if operation == "design" else {}
    guessed, named = (codes(ask(operation, beam(member=member, **more))) for member in (None, "beam"))
    assert guessed - named == {"member_guessed"}


def test_the_basis_names_the_defaults_that_are_not_on_the_safe_side(ask):
    def assumed(section):
        return {note["code"] for note in ask("verification", beam(section))["basis"]["assumptions"]}

    layer = {"type": "layer", "depth_mm": 750, "area_mm2": 900}
    bare = {"shape": I_SHAPE, "steel": {"fyk_mpa": 500}, "link_diameter_mm": None, "reinforcement": [layer]}
    assert assumed({"aggregate_mm": 16, "deduct_bar_area": False}) == {"forces_final"}
    assert assumed(bare) == {
        *("aggregate", "no_links", "class_b", "bars_not_deducted", "whole_flange", "forces_final", "bars_unknown")
    }


@pytest.mark.parametrize("operation", ["verification", "interaction-curve", "moment-curvature", "cracked-analysis"])
def test_a_layer_that_overrides_free_bending_says_so(ask, operation):
    def warned(shape, **options):
        request = beam({"shape": shape, "reinforcement": [{"type": "layer", "depth_mm": 450, "area_mm2": 900}]})
        request = {"section": request["section"], "options": options}
        return "restrained" in codes(ask(operation, request | ({"loads": [{}]} if operation == "verification" else {})))

    assert (warned(rectangle(300, 500), bending="free"), warned(rectangle(300, 500))) == (True, False)
    assert (warned(polygon(ELL)), warned(polygon(ELL), bending="restrained")) == (True, False)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_beam_on_its_side_has_the_least_steel_of_one_upright(ask, sign):
    bars = [bar(sign * y, z, diameter) for y, diameter in ((-200, 16), (200, 8)) for z in (-100, 100)]
    section = {"shape": rectangle(500, 300), "reinforcement": bars}
    check = detailing(ask, section, "beam", mz_knm=-15 * sign)["least_side_steel"]
    assert (check["value"], check["limit"]) == approx((32 * math.pi, 0.26 * 2.89647 / 500 * 300 * 450))
