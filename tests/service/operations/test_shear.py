"""Against the clause functions of structuralcodes, in which compression is positive."""

import math

import pytest
from pytest import approx
from structuralcodes.codes import ec2_2004 as ec2

from tests.support import FYD, beam, codes, example, row

D, Z = 452, 0.9 * 452


def shear(ask, load, section=None, **fields):
    answer = ask("shear", beam(section, loads=[{"my_knm": 1} | load], **fields))
    return answer, answer["results"][0]


def links(diameter, spacing, **more):
    return {"type": "given", "diameter_mm": diameter, "spacing_mm": spacing, **more}


def degrees(cot_theta):
    return math.degrees(math.atan(1 / cot_theta)) + 1e-9


@pytest.mark.parametrize("n", [0, -300, -2000, 150])
@pytest.mark.parametrize(("count", "diameter"), [(2, 6), (4, 20), (4, 32)])
def test_concrete_alone(ask, n, count, diameter):
    _, result = shear(
        ask, {"v_kn": 30, "n_kn": n}, {"reinforcement": [row("bottom", count, diameter)]}, links={"type": "none"}
    )
    area = count * math.pi * diameter**2 / 4
    assert 1e3 * result["v_rd_c_kn"] == approx(ec2.VRdc(30, 462 - diameter / 2, area, 300, -1e3 * n, 150_000, 20))


def test_large_tension_leaves_no_resistance_and_never_a_negative_one(ask):
    answer, result = shear(ask, {"v_kn": 10, "n_kn": 3000}, links={"type": "none"})
    assert (result["v_rd_c_kn"], result["utilisation"], answer["passed"]) == (0, None, False)
    assert "no_shear_resistance" in codes(result)


@pytest.mark.parametrize("angle", [90, 60, 45])
@pytest.mark.parametrize(("diameter", "spacing"), [(8, 200), (12, 120), (16, 50)])
def test_given_links_at_the_best_angle(ask, diameter, spacing, angle):
    _, result = shear(ask, {"v_kn": -250}, links=links(diameter, spacing, angle_deg=angle))
    z = 0.9 * (460 - diameter)

    def both(cot_theta):
        theta = min(degrees(cot_theta), 45)
        return ec2.VRds(math.pi * diameter**2 / 2, spacing, z, theta, 500, angle), ec2.VRdmax(
            300, z, 30, theta, 0, 150_000, 20, angle
        )

    assert (1e3 * result["v_rd_s_kn"], 1e3 * result["v_rd_max_kn"]) == approx(both(result["cot_theta"]))
    assert 1e3 * result["v_rd_kn"] >= max(min(both(1 + i / 100)) for i in range(151)) * (1 - 1e-9)
    assert result["delta_ftd_kn"] == approx(125 * (result["cot_theta"] - 1 / math.tan(math.radians(angle))), abs=1e-9)


@pytest.mark.parametrize("v", [60, 200, 500, 630])
def test_designed_links_are_the_least_and_every_proposal_passes(ask, v):
    answer, result = shear(ask, {"v_kn": v})
    if v > result["v_rd_c_kn"]:
        assert result["asw_required_mm2_per_m"] == approx(
            1e3 * ec2.Asw_s_required(1e3 * v, Z, degrees(result["cot_theta"]), FYD)
        )
        assert result["cot_theta"] == 2.5 or result["v_rd_max_kn"] == approx(v)
    else:
        assert result["asw_required_mm2_per_m"] == 0
    assert answer["limits"] == approx(
        {"asw_min_mm2_per_m": 48 * math.sqrt(30), "spacing_max_mm": 0.75 * D, "leg_spacing_max_mm": 0.75 * D}
    )
    assert ("passed" in answer, answer["feasible"], len(answer["proposals"]) > 0) == (False, True, True)
    for proposal in answer["proposals"]:
        checked, _ = shear(ask, {"v_kn": v}, links=proposal)
        assert (checked["passed"], checked["detailing_passed"]) == (True, True)


def test_crushed_struts_are_not_feasible(ask):
    answer, result = shear(ask, {"v_kn": 700})
    assert (answer["feasible"], result["asw_required_mm2_per_m"], codes(result)) == (
        False,
        None,
        {"struts_crush", "chord_tension"},
    )


def test_shear_follows_alpha_cc_unless_it_has_its_own(ask):
    plain, bending, own, apart = (
        shear(ask, {"v_kn": 200}, code=code)[1]["v_rd_max_kn"]
        for code in ({}, {"alpha_cc": 0.85}, {"alpha_cc_shear": 0.85}, {"alpha_cc": 0.85, "alpha_cc_shear": 1})
    )
    assert (bending, own, apart) == approx((0.85 * plain, 0.85 * plain, plain))


def test_the_web_and_the_stretched_bars_come_from_the_section(ask):
    loads = [{"v_kn": 100, "my_knm": 1}, {"v_kn": 100, "my_knm": -1}]
    span, support = ask("shear", example("tee") | {"loads": loads})["results"]
    assert (span["bw_mm"], span["d_mm"], span["asl_mm2"]) == approx((300, 649.5 - 50 / 3, 6 * math.pi * 156.25))
    assert (support["bw_mm"], support["d_mm"], support["asl_mm2"]) == approx((300, 654, 512 * math.pi))


def test_a_face_with_no_steel_fails_that_load_alone(ask):
    answer = ask(
        "shear",
        beam(
            {"reinforcement": [row("bottom", 4, 20)]},
            links=links(8, 150),
            loads=[{"v_kn": 50}, {"v_kn": 50, "my_knm": -1}],
        ),
    )
    assert [result["passed"] for result in answer["results"]] == [True, False]
    assert (answer["passed"], answer["governing_index"]) == (False, 1)


@pytest.mark.parametrize(
    ("given", "member", "failing"),
    [
        ({"type": "none"}, "beam", ["least_links"]),
        ({"type": "none"}, "slab", []),
        (links(12, 400), "beam", ["link_spacing"]),
    ],
)
def test_detailing_of_links(ask, given, member, failing):
    answer, _ = shear(ask, {"v_kn": 40}, links=given, member=member)
    assert answer["passed"]
    assert [check["name"] for check in answer["detailing"] if not check["passed"]] == failing
