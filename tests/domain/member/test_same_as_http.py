"""A library user gets the verdict that an HTTP client gets."""

import pytest
from pytest import approx

import domain
from tests.support import beam, section

BEAM = section(bars=[domain.Row("bottom", 20, 4), domain.Row("top", 12, 2)], cover=30, link_diameter=8)
LINKS = {"type": "given", "diameter_mm": 8, "spacing_mm": 200}


@pytest.mark.parametrize(("moment", "member", "expected"), [(183, "beam", True), (-183, "wall", False)])
def test_bending_and_detailing(ask, moment, member, expected):
    answer, loads = ask("verification", beam(loads=[{"my_knm": moment}], member=member)), [(0, moment * 1e6, 0)]
    strength, detailing = domain.check_bending(BEAM, loads).verdict, domain.check_detailing(BEAM, loads, member).verdict
    assert (strength.passed, strength.utilisation) == (answer["passed"], approx(answer["utilisation"]))
    assert detailing.passed == answer["detailing_passed"]
    assert strength.passed == expected


@pytest.mark.parametrize(
    ("v", "moment", "expected"), [(100, 50, (True, True)), (200, 200, (True, False)), (300, 20, (False, True))]
)
def test_shear(ask, v, moment, expected):
    answer = ask("shear", beam(loads=[{"v_kn": v, "my_knm": moment}], links=LINKS))
    found = domain.check_shear(BEAM, [(v * 1e3, 0, moment * 1e6)], domain.Links(8, 200))
    assert (found.web.passed, found.chord.passed) == (answer["passed"], answer["chord_passed"]) == expected
    assert found.web.utilisation == approx(answer["utilisation"])


@pytest.mark.parametrize(
    ("kind", "w_max", "passed"),
    [("quasi_permanent", 0.3, True), ("quasi_permanent", 0.1, False), ("characteristic", 0.3, False)],
)
def test_cracks(ask, kind, w_max, passed):
    request = beam(loads=[{"my_knm": 90, "combination": kind}], crack_control={"w_max_mm": w_max})
    found = domain.check_service(BEAM, [(0, 90e6, 0)], [(kind, "long")], control=domain.CrackControl(w_max=w_max))
    assert found.verdict.passed == ask("cracked-analysis", request)["passed"] == passed


@pytest.mark.parametrize(("torsion", "passed"), [(0, True), (40, False)])
def test_the_whole_check(ask, torsion, passed):
    answer = ask("check", beam(member="beam", links=LINKS, loads=[{"my_knm": 90, "vz_kn": 100, "t_knm": torsion}]))
    data = domain.MemberData(kind="beam", links=domain.Links(8, 200))
    found = domain.check_member(BEAM, data, [domain.MemberLoad(my=90e6, vz=100e3, t=torsion * 1e6)])
    assert found.verdict.passed == answer["passed"] == passed
    assert [check.name for check in found.checks] == [check["name"] for check in answer["checks"]]
