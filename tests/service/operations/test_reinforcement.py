"""POST /v1/reinforcement: what it proposes goes into /v1/check as it is."""

import json
from functools import partial

import pytest

import domain
from service.cli.splitting import Splitter
from service.running.catalogue import OPERATIONS
from service.running.tasks import Task
from service.settings import NO_LIMITS, Limits
from service.wire.problem import ProblemError
from tests.support import codes, example, rectangle


def without_cage(name, **fields):
    request = {key: value for key, value in example(name).items() if key != "links"}
    section = {key: value for key, value in request["section"].items() if key != "reinforcement"}
    return request | fields | {"section": section | fields.get("section", {})}


def beam(**fields):
    return without_cage("reinforcement-beam", **fields)


def put_in(request, proposal, **section):
    section |= {"reinforcement": proposal["reinforcement"], "cover_mm": proposal["cover_mm"]}
    cage = {name: proposal[name] for name in ("links", "horizontal_bars") if name in proposal}
    return request | cage | {"section": request["section"] | section}


def checked(ask, request, proposal, **section):
    whole = put_in(request, proposal, **section)
    return ask("check", {name: value for name, value in whole.items() if name != "choices"})


@pytest.mark.parametrize("name", ["reinforcement-beam", *(f"check-{k}" for k in ("column", "tee", "slab", "wall"))])
def test_every_proposal_passes_the_check(ask, name):
    request = without_cage(name)
    answer = ask("reinforcement", request)
    assert answer["feasible"] and answer == ask("reinforcement", request)
    for proposal in answer["proposals"]:
        whole = checked(ask, request, proposal)
        assert whole["passed"]
        assert [whole[key] for key in ("mass_kg_per_m", "utilisation", "governing")] == [
            proposal[key] for key in ("mass_kg_per_m", "utilisation", "governing")
        ]
    assert answer["not_checked"] == checked(ask, request, answer["proposals"][0])["not_checked"]


def test_given_links_and_bars_are_kept(ask):
    links = {"type": "given", "diameter_mm": 12, "spacing_mm": 130, "legs": 2, "legs_y": 2, "fywk_mpa": 400}
    assert all(each["links"] == links for each in ask("reinforcement", beam(links=links))["proposals"])
    bars = example("check-beam")["section"]["reinforcement"]
    request = beam(section={"reinforcement": bars}, loads=example("check-beam")["loads"])
    proposal = ask("reinforcement", request)["proposals"][0]
    assert proposal["reinforcement"] == bars and checked(ask, request, proposal)["passed"]
    request = beam(section={"link_diameter_mm": 12})
    assert checked(ask, request, ask("reinforcement", request)["proposals"][0])["passed"]


def test_a_beam_that_is_given_no_links_gets_them(ask):
    answer = ask("reinforcement", beam(links={"type": "none"}))
    assert answer["proposals"][0]["links"]["type"] == "given" and "links_added" in codes(answer)


def test_no_cage(ask, client):
    request = beam(section={"shape": rectangle(250, 300)})
    answer = ask("reinforcement", request)
    assert (answer["feasible"], answer["proposals"], answer["obstacle"]["passed"]) == (False, [], False)
    least = answer["least_size"]
    assert checked(ask, request, least["proposal"], shape=least["shape"])["passed"]
    shallower = rectangle(250, least["shape"]["height_mm"] - 25)
    assert ask("reinforcement", beam(section={"shape": shallower}))["feasible"] is False
    assert client.post("/v1/reinforcement", json=request).headers["x-verdict"] == "failed"


def test_a_search_that_is_cut_short_says_so(monkeypatch):
    monkeypatch.setattr(domain, "design_cage", partial(domain.design_cage, effort=2))
    task = Task.of(OPERATIONS["reinforcement"], beam(), NO_LIMITS)
    answer = task.answer()
    assert (answer["feasible"], "obstacle" in answer, "search_cut_short" in codes(answer)) == (None, False, True)
    for view in ("text/html", "image/svg+xml"):
        document, passed = task.document(view)
        assert b"CUT SHORT" in document and b"NOT FEASIBLE" not in document and not passed


@pytest.mark.parametrize(
    ("fields", "pointer", "code"),
    [
        ({"durability": None}, "/section/cover_mm", "cover_missing"),
        ({"choices": {"bar_diameters_mm": [16, 0.02]}}, "/choices/bar_diameters_mm/1", "looks_like_metres"),
        ({"choices": {"link_spacings_mm": []}}, "/choices/link_spacings_mm", "out_of_range"),
        ({"section": {"link_diameter_mm": 0}}, "/section/link_diameter_mm", "conflicting_fields"),
        (
            {"section": {"reinforcement": [{"type": "row", "face": "top", "count": 40, "diameter_mm": 20}]}},
            "/section/reinforcement/0/count",
            "does_not_fit",
        ),
    ],
)
def test_refusals(client, fields, pointer, code):
    [error] = client.post("/v1/reinforcement", json=beam(**fields)).json()["errors"]
    assert (error["pointer"], error["code"]) == (pointer, code)


def test_it_counts_as_more_work_than_a_check():
    limits = Limits(max_work=int(3 * Task.of(OPERATIONS["check"], example("check-beam"), NO_LIMITS).work))
    with pytest.raises(ProblemError) as raised:
        Task.of(OPERATIONS["reinforcement"], beam(), limits)
    assert raised.value.problem["errors"][0]["code"] == "too_much_work"


def test_in_a_batch(ask):
    [job] = ask("batch", {"jobs": [{"operation": "reinforcement", "request": beam()}]})["results"]
    assert job["result"]["proposals"] == ask("reinforcement", beam())["proposals"]


def test_from_a_table_of_loads(command, tmp_path, ask):
    request = {name: value for name, value in beam().items() if name != "loads"}
    (tmp_path / "beam.json").write_text(json.dumps(request))
    (tmp_path / "loads.csv").write_text("id,My [kNm],Vz [kN],T [kNm]\nA,200,150,10\n")
    result = command("run", "reinforcement", tmp_path / "beam.json", "--loads", tmp_path / "loads.csv")
    expected = ask("reinforcement", beam(loads=[{"my_knm": 200, "vz_kn": 150, "t_knm": 10}]))["proposals"][0]
    assert result.exit_code == 0 and "FEASIBLE, not complete" in result.stdout
    assert f"{expected['mass_kg_per_m']:.4g}" in result.stdout


def test_more_loads_than_a_service_takes(ask):
    """The load that governs is extreme in no single force."""
    loads = [{"n_kn": -60 * i, "my_knm": 20 + 170 * (i > 25)} for i in range(40)] + [{"n_kn": -20, "my_knm": 185}]
    request = {"member": "column", "section": beam()["section"] | {"cover_mm": 30}, "loads": loads}
    splitter = Splitter(lambda name, part: Task.of(OPERATIONS[name], part, Limits(max_loads=25)).answer(), print)
    [ours, *_], [whole, *_] = (
        each["proposals"] for each in (splitter.run("reinforcement", request), ask("reinforcement", request))
    )
    assert (ours["description"], ours["governing"]) == (whole["description"], whole["governing"])
