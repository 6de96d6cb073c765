import json

import pytest

from tests.support import bar, beam, rectangle, row

SQUARE = [[0, 0], [400, 0], [400, 400], [0, 400]]
TEE = {"type": "tee", "height_mm": 500, "web_width_mm": 300, "flange_width_mm": 900, "flange_thickness_mm": 500}
LAYER = {"type": "layer", "depth_mm": 450, "area_mm2": 900}
CIRCLE = {
    "shape": {"type": "circle", "diameter_mm": 500},
    "reinforcement": [{"type": "ring", "count": 6, "diameter_mm": 16}],
}


def polygon(outline, holes=(), bars=None):
    return beam(
        {
            "shape": {"type": "polygon", "outline_mm": outline, "holes_mm": list(holes)},
            "reinforcement": bars or [bar(50, 50)],
        }
    )


def hole(y, z, side=100):
    return [[y, z], [y + side, z], [y + side, z + side], [y, z + side]]


def bars(*items):
    return beam({"reinforcement": list(items)})


def fault(response, status=422):
    assert (response.status_code, response.headers["content-type"]) == (status, "application/problem+json"), (
        response.text
    )
    problem = response.json()
    assert (problem["status"], problem["request_id"]) == (status, response.headers["x-request-id"])
    return problem["errors"][0]


CASES = [
    (beam({"concrete": {"grade": "C33/40"}}), "/section/concrete/grade", "unknown_grade", "C30/37"),
    (beam({"steel": {"grade": "B500"}}), "/section/steel/grade", "unknown_grade", "B500B"),
    (beam({"concrete": {"grade": "C30", "fck_mpa": 35}}), "/section/concrete/grade", "conflicting_fields", "not both"),
    (
        beam({"concrete": {"grade": "C30", "law": "parabola"}}),
        "/section/concrete/law",
        "unknown_value",
        "parabola_rectangle",
    ),
    (
        beam({"concrete": {"grade": "C30", "eps_c2_permille": 4}}),
        "/section/concrete/eps_c2_permille",
        "out_of_range",
        "lower it",
    ),
    (beam(loads=[{"mz_kNm": 50}]), "/loads/0/mz_kNm", "unknown_field", "Did you mean mz_knm"),
    (beam(loads=[{"mz_kn": None}]), "/loads/0/mz_kn", "unknown_field", "Did you mean mz_knm"),
    (beam(loads=[{}, {"n_kn": None}]), "/loads/1/n_kn", "wrong_type", "leave the field out"),
    (beam(loads=[{"n_kn": True}]), "/loads/0/n_kn", "wrong_type", "not a boolean"),
    (beam(loads=[{"n_kn": "100"}]), "/loads/0/n_kn", "wrong_type", "a number"),
    (beam(loads=[{"n_kn": float("nan")}]), "/loads/0/n_kn", "not_finite", "finite"),
    (beam(loads=[{"n_kn": 10**400}]), "/loads/0/n_kn", "wrong_type", "a number"),
    (beam(loads=[{"id": ["x"]}]), "/loads/0/id", "wrong_type", "text"),
    (beam(loads=[{"id": "\ud800"}]), "/loads/0/id", "wrong_type", "text"),
    (beam(loads=[]), "/loads", "out_of_range", "at least 1"),
    (beam(loads=None), "/loads", "missing_field", "required"),
    (beam(**{"a/b~": 1}), "/a~1b~0", "unknown_field", "known ones"),
    (
        beam({"shape": {"type": "rectangle", "width": 300, "height_mm": 500}}),
        "/section/shape/width",
        "unknown_field",
        "Did you mean width_mm",
    ),
    (beam({"shape": {"type": "square"}}), "/section/shape/type", "unknown_value", "rectangle, tee"),
    (beam({"shape": {"width_mm": 300}}), "/section/shape/type", "missing_field", "rectangle, tee"),
    (beam({"shape": rectangle(0.3, 0.5)}), "/section/shape/width_mm", "looks_like_metres", "1000"),
    (beam({"shape": rectangle(-300, 500)}), "/section/shape/width_mm", "out_of_range", "greater than 0"),
    (beam({"cover_mm": 0.03}), "/section/cover_mm", "looks_like_metres", "1000"),
    (beam({"cover_mm": None}), "/section/cover_mm", "cover_missing", "Give the cover"),
    (beam({"shape": TEE}), "/section/shape/flange_thickness_mm", "impossible_shape", "thinner"),
    (bars(), "/section/reinforcement", "no_reinforcement", "at least one bar"),
    (bars(bar(0, 0), bar(145, 0)), "/section/reinforcement/1", "bar_outside", "y = -150 to 150"),
    (bars(bar(0, 0), bar(0, 100), bar(15, 0)), "/section/reinforcement/2", "bars_overlap", "reinforcement 0 by 5.0 mm"),
    (bars(row("bottom", 12, 20)), "/section/reinforcement/0/count", "does_not_fit", "5 do"),
    (bars(row("bottom", 2.5, 20)), "/section/reinforcement/0/count", "wrong_type", "whole number"),
    (bars(row("bottom", 2, 20, spacing_mm=100)), "/section/reinforcement/0/count", "conflicting_fields", "either"),
    (bars(*[row("bottom", 2, 32)] * 9), "/section/reinforcement/7/diameter_mm", "does_not_fit", "fewer rows"),
    (bars(*CIRCLE["reinforcement"]), "/section/reinforcement/0/type", "wrong_shape", "needs a circle"),
    (bars(LAYER | {"depth_mm": 520}), "/section/reinforcement/0/depth_mm", "bar_outside", "495"),
    (bars(LAYER | {"area_mm2": 0.0009}), "/section/reinforcement/0/area_mm2", "looks_like_metres", "1e6"),
    (bars(LAYER | {"depth_mm": 0.45}), "/section/reinforcement/0/depth_mm", "looks_like_metres", "1000"),
    (bars(LAYER) | {"loads": [{}, {"mz_knm": 5}]}, "/loads/1/mz_knm", "restrained_bending", "free bending"),
    (
        polygon([[0, 0], [400, 400], [400, 0], [0, 400]]),
        "/section/shape/outline_mm",
        "self_intersection",
        "y = 200, z = 200",
    ),
    (polygon([[0, 0], [200, 200], [400, 400]]), "/section/shape/outline_mm", "degenerate_outline", "three points"),
    (polygon([[0, 0], [0.4, 0], [0.4, 0.4]]), "/section/shape/outline_mm", "looks_like_metres", "1000"),
    (polygon([[0, 0], [400], [400, 400]]), "/section/shape/outline_mm/1", "out_of_range", "2 items"),
    (polygon(SQUARE, [hole(100, 100), hole(500, 0)]), "/section/shape/holes_mm/1", "hole_outside", "y = 550, z = 50"),
    (polygon(SQUARE, [hole(100, 100), hole(150, 150)]), "/section/shape/holes_mm/1", "holes_overlap", "hole 0"),
    (polygon(SQUARE, [hole(100, 100)], [bar(150, 150)]), "/section/reinforcement/0", "bar_in_hole", "hole 0"),
    ([], "", "wrong_type", "an object"),
]
OTHERS = [
    (
        "design",
        beam(layout={"type": "beam", "bottom_axis_mm": 450, "top_axis_mm": 50}),
        "/layout/bottom_axis_mm",
        "does_not_fit",
    ),
    ("design", beam(layout={"type": "symmetric", "axis_mm": 0.05}), "/layout/axis_mm", "looks_like_metres"),
    (
        "design",
        beam(layout={"type": "scaled"}, proposals={"diameters_mm": [12, 0.016]}),
        "/proposals/diameters_mm/1",
        "looks_like_metres",
    ),
    ("interaction-curve", bars(LAYER) | {"direction_deg": 30}, "/direction_deg", "restrained_bending"),
    ("interaction-contour", bars(LAYER), "/section/reinforcement", "restrained_bending"),
    (
        "moment-curvature",
        beam({"concrete": {"grade": "C30", "law": "rectangular_block"}}, loads=None),
        "/section/concrete/law",
        "law_not_allowed",
    ),
    ("tie-cracking", bars(LAYER) | {"loads": []}, "/section/reinforcement/0/diameter_mm", "diameter_missing"),
    ("tie-cracking", beam(loads=[], alpha=2), "/alpha", "out_of_range"),
    ("shear", beam(CIRCLE), "/web/width_mm", "no_clear_web"),
    ("shear", beam(cot_theta=3), "/cot_theta", "out_of_range"),
    ("materials", {"concrete": {"grade": "X"}, "steel": {"grade": "B500B"}}, "/concrete/grade", "unknown_grade"),
]


@pytest.mark.parametrize(
    ("request_", "pointer", "code", "cure"), CASES, ids=[f"{case[2]} at {case[1]}" for case in CASES]
)
def test_the_error_names_the_field_and_the_cure(client, request_, pointer, code, cure):
    found = fault(client.post("/v1/verification", content=json.dumps(request_)))
    assert (found["pointer"], found["code"]) == (pointer, code)
    assert cure in found["message"]


@pytest.mark.parametrize(("operation", "request_", "pointer", "code"), OTHERS)
def test_errors_of_the_other_operations(client, operation, request_, pointer, code):
    found = fault(client.post(f"/v1/{operation}", json=request_))
    assert (found["pointer"], found["code"]) == (pointer, code)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_json_as_powershell_saves_it(client, encoding):
    body = json.dumps(beam(loads=[{"id": 'Träger "[{" \\'}]), ensure_ascii=False).encode(encoding)
    assert client.post("/v1/verification", content=body).json()["governing_load"] == 'Träger "[{" \\'


@pytest.mark.parametrize(
    ("body", "headers", "status", "code", "cause"),
    [
        ('{"title": "Träger"}'.encode("cp1252"), {}, 400, "undecodable_body", "UTF-8"),
        (b'{"section": }', {}, 400, "invalid_json", "column 13"),
        (b"", {}, 400, "invalid_json", "empty"),
        (b"1" * 5000, {}, 400, "invalid_json", "digits"),
        (b'{"loads": [], "loads": []}', {}, 400, "duplicate_field", "loads"),
        (
            b"{}",
            {"content-type": "application/x-www-form-urlencoded"},
            415,
            "unsupported_media_type",
            "application/json",
        ),
        (b"{}", {"content-encoding": "gzip"}, 415, "unsupported_media_type", "compressed"),
        (b"{}", {"accept": "application/pdf"}, 406, "not_acceptable", "text/html"),
    ],
)
def test_bodies_that_cannot_be_read(client, body, headers, status, code, cause):
    found = fault(client.post("/v1/verification", content=body, headers=headers), status)
    assert (found["code"], cause in found["message"]) == (code, True)


def test_unknown_routes_and_methods(client):
    assert fault(client.get("/v1/nothing"), 404)["code"] == "not_found"
    response = client.get("/v1/design")
    assert (fault(response, 405)["code"], response.headers["allow"]) == ("method_not_allowed", "POST")


@pytest.mark.parametrize(
    "request_", [beam(**{"x" * 10**6: 1}), beam(member="x" * 10**6), beam({"shape": {"type": "x" * 10**6}})]
)
def test_errors_never_echo_a_large_input(client, request_):
    response = client.post("/v1/verification", json=request_)
    assert (response.status_code, len(response.content) < 2000) == (422, True)
