from random import Random

import pytest
from pytest import approx

from tests.support import bar, beam, codes, example, rectangle, row

LAYOUT = {"type": "beam", "bottom_axis_mm": 50, "top_axis_mm": 50}
KINDS = (
    "beam",
    "tee",
    "i_shape",
    "slab",
    "wall",
    "column",
    "pile",
    "ell",
    "edge beam",
    "no cover",
    "slab with no cover",
)


def random_request(kind, seed):
    random = Random(f"{kind}{seed}")
    b, h = random.randrange(250, 500, 10), random.randrange(400, 900, 10)
    section, more = {"shape": rectangle(b, h), "reinforcement": None}, {"layout": LAYOUT}
    n, mz = random.choice((0, 0, 0.05, -0.15)), 0
    if kind in ("tee", "i_shape"):
        flanges = ("flange",) if kind == "tee" else ("top_flange", "bottom_flange")
        sizes = {
            f"{name}_{size}_mm": value for name in flanges for size, value in (("width", 2 * b), ("thickness", 150))
        }
        section["shape"] = {"type": kind, "height_mm": h, "web_width_mm": b, **sizes}
    elif kind.startswith("slab"):
        b, h = 1000, random.randrange(180, 300, 10)
        section |= {"shape": rectangle(b, h), "link_diameter_mm": 0}
        more = {"layout": LAYOUT | {"bottom_axis_mm": 36, "top_axis_mm": 36}, "member": "slab"}
    elif kind == "wall":
        n, more = random.uniform(-1.1, 0), {"layout": {"type": "symmetric", "axis_mm": 50}}
    elif kind in ("column", "pile", "ell"):
        n, mz, more = random.uniform(-0.9, 0), 0.04, {"layout": {"type": "scaled"}}
        section["reinforcement"] = [{"type": "perimeter", "count_y": 3, "count_z": 4, "diameter_mm": 16}]
        if kind == "pile":
            b = 0.7 * h
            section = {
                "shape": {"type": "circle", "diameter_mm": h},
                "reinforcement": [{"type": "ring", "count": 8, "diameter_mm": 16}],
            }
        elif kind == "ell":
            b, h, section = 350, 600, example("corner-column")["section"]
    elif kind == "edge beam":
        section["shape"] = {
            "type": "polygon",
            "outline_mm": [[0, 0], [b, 0], [b, h - 150], [2 * b, h - 150], [2 * b, h], [0, h]],
        }
    if "no cover" in kind:
        section["cover_mm"] = None
    force = b * h * 20 / 1e3
    loads = [
        {
            "n_kn": n * force * random.random(),
            "my_knm": random.uniform(-0.08, 0.14) * force * h / 1e3,
            "mz_knm": mz * force * b / 1e3,
        }
        for _ in range(random.randint(1, 5))
    ]
    return beam(section, loads=loads, **more)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("kind", KINDS)
def test_every_proposal_passes_as_it_is(ask, kind, seed):
    request = random_request(kind, seed)
    answer = ask("design", request)
    assert answer["feasible"]
    assert answer["proposals"]
    for proposal in answer["proposals"]:
        section = request["section"] | {"reinforcement": proposal["reinforcement"]}
        checked = ask("verification", {"section": section, "loads": request["loads"], "member": request.get("member")})
        assert (checked["passed"], checked["detailing_passed"]) == (True, True)
        assert checked["utilisation"] == approx(proposal["utilisation"])


def design(loads, section=None, **fields):
    return beam({"reinforcement": None} | (section or {}), loads=loads, **{"layout": LAYOUT} | fields)


def test_bars_go_into_several_rows_and_are_verified_at_their_real_depth(ask):
    answer = ask("design", design([{"my_knm": 330}], proposals={"diameters_mm": [16]}))
    [proposal] = answer["proposals"]
    assert [item["count"] for item in proposal["reinforcement"]] == [6, 5]
    assert proposal["as_total_mm2"] > 1.05 * answer["envelope"]["as_total_mm2"]


def test_proposals_hold_the_x_over_d_that_was_asked_for(ask):
    request = design([{"my_knm": 380}], layout=LAYOUT | {"max_xi": 0.35})
    proposals = ask("design", request)["proposals"]
    assert proposals
    for proposal in proposals:
        checked = ask("verification", beam({"reinforcement": proposal["reinforcement"]}, loads=request["loads"]))
        assert checked["results"][0]["state"]["xi"] <= 0.35


def test_a_slab_gets_a_spacing_and_the_least_steel_stands_beside_the_required(ask):
    answer = ask("design", design([{"my_knm": 5}], {"shape": rectangle(1000, 200)}))
    limits = {limit["name"]: limit["value"] for limit in answer["limits"]}
    assert (
        answer["envelope"]["as_bottom_mm2"]
        < limits["least_steel"]
        == approx(0.26 * 2.8965 / 500 * 1000 * 150, rel=1e-4)
    )
    assert all(
        proposal["reinforcement"][0]["spacing_mm"] <= limits["slab_spacing"] == 250 for proposal in answer["proposals"]
    )
    assert answer["proposals"][0]["as_total_mm2"] >= limits["least_steel"]


def test_loads_that_cannot_work_leave_the_others_their_answers(ask):
    answer = ask(
        "design",
        design([{"id": "fine", "my_knm": 100}, {"id": "heavy", "my_knm": 1300}, {"id": "absurd", "my_knm": 1e6}]),
    )
    fine, heavy, absurd = answer["results"]
    assert (fine["feasible"], heavy["feasible"], absurd["feasible"], answer["feasible"]) == (True, False, False, False)
    assert (heavy["as_bottom_mm2"] > 6000, codes(heavy)) == (True, {"too_much_steel"})
    assert (absurd["as_total_mm2"], codes(absurd)) == (None, {"no_solution"})
    assert (answer["envelope"]["governing_loads"], answer["proposals"]) == (["absurd"], [])


def test_where_no_bars_fit_the_answer_says_so(ask):
    answer = ask("design", design([{"my_knm": 400}], proposals={"diameters_mm": [8]}))
    assert (answer["feasible"], answer["proposals"], "no_arrangement" in codes(answer)) == (True, [], True)


@pytest.mark.parametrize(
    "pattern", [[row("bottom", 3, 16), row("top", 2, 16)], [bar(y, z) for y in (-90, 90) for z in (-190, 190)]]
)
def test_a_pattern_of_rows_or_bars_keeps_its_form(ask, pattern):
    [proposal, *_] = ask("design", design([{"my_knm": 150}], {"reinforcement": pattern}, layout={"type": "scaled"}))[
        "proposals"
    ]
    assert [item["type"] for item in proposal["reinforcement"]] == [item["type"] for item in pattern]


def test_required_areas_can_be_posted_as_layers(ask):
    envelope = ask("design", design([{"my_knm": 183}]))["envelope"]
    areas = ((450, envelope["as_bottom_mm2"]), (50, envelope["as_top_mm2"]))
    layers = [{"type": "layer", "depth_mm": depth, "area_mm2": area} for depth, area in areas]
    checked = ask("verification", beam({"reinforcement": layers}))
    assert (envelope["as_top_mm2"], checked["passed"], checked["utilisation"]) == (0, True, approx(1))
