"""The library refuses what the schema of a request would, and keeps what release 1.0.0 rightly took."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import domain as rc
from domain.code.parameters import CLAUSES
from domain.code.usage import recording
from tests.support import section

NAN = math.nan
BEAM = section(rc.Rectangle(300, 600), [rc.Row("bottom", 20, 3), rc.Row("top", 12, 2)], cover=35)
COLUMN = section(rc.Rectangle(300, 300), [rc.Perimeter(2, 2, 20)], cover=35)
LINKS, LOAD, CASE = rc.Links(8, 200), [(0, 100e6, 0)], [("quasi_permanent", "long")]
ACCIDENTAL = rc.Code.for_situation("accidental")


def service(**changes):
    return rc.check_service(**({"section": BEAM, "loads": LOAD, "cases": CASE} | changes))


def checked(**changes):
    """Values out of range may be built, as in release 1.0.0, but no check takes them."""
    return rc.check_bending(replace(BEAM, **changes), LOAD)


def slender(**more):
    return rc.Slenderness(effective_length_y=5000, **more)


def climate(**more):
    return rc.Climate(**({"relative_humidity": 50, "age_at_loading": 28} | more))


UNKNOWN_WORDS = [
    ("face", lambda: rc.Row("Top", 20, 3)),
    ("law", lambda: rc.Concrete.of(30, "parabola")),
    ("law", lambda: replace(BEAM.concrete, law="Bilinear")),
    ("overrides", lambda: rc.Concrete.of(30, e_cm=30e3)),
    ("law", lambda: rc.Steel.of(500, "Inclined")),
    ("ductility", lambda: rc.Steel.of(500, ductility="b")),
    ("situation", lambda: rc.Code.for_situation("Accidental")),
    ("situation", lambda: rc.national_code("DE", "fire")),
    ("parameter", lambda: rc.national_code("DE", alfa_cc=0.85)),
    ("parameter", lambda: rc.national_code("recommended", alfa_cc=0.85)),
    ("kind", lambda: rc.MemberData(kind="Beam")),
    ("column_zone", lambda: rc.MemberData(kind="column", column_zone="End")),
    ("method", lambda: slender(method="stiffness")),
    ("system", lambda: rc.Span(6000, "simple")),
    ("cement_class", lambda: climate(cement_class="n")),
    ("exposure", lambda: rc.Durability(exposure=["xc1"])),
    ("exposure", lambda: rc.CrackControl(exposure=["xd1"])),
    ("combination", lambda: rc.CrackControl(combination="rare")),
    ("wide_spacing", lambda: rc.CrackControl(wide_spacing="Greater")),
    ("combination", lambda: service(cases=[("ultimate", "long")])),
    ("duration", lambda: service(cases=[("frequent", "Long")])),
    ("member", lambda: rc.check_shear(BEAM, [(1e3, 0, 1e6)], member="column")),
    ("member", lambda: rc.check_detailing(BEAM, LOAD, "Beam")),
]
WRONG_TYPES = [
    ("exposure", lambda: rc.CrackControl(exposure="XD1")),
    ("exposure", lambda: rc.Durability(exposure="XC1")),
    ("diameters", lambda: rc.LinkDesign(diameters=8)),
    ("legs", lambda: rc.Links(8, 200, 2.5)),
    ("count", lambda: rc.Row("top", 12, 2.5)),
    ("count_z", lambda: rc.Perimeter(2, True, 20)),
    ("members", lambda: slender(members=1.5)),
    ("points", lambda: rc.interaction_contour(COLUMN, 0, 8.5)),
    ("braced", lambda: slender(braced="false")),
    ("quality_control", lambda: rc.Durability(exposure=["XC1"], quality_control="no")),
    ("restrained", lambda: replace(COLUMN, restrained="no")),
    ("gamma_c", lambda: checked(code=rc.Code(gamma_c="1.5"))),
    ("gamma_c", lambda: checked(code=rc.Code(gamma_c=None))),
    ("code", lambda: replace(BEAM, code="DE")),
    ("code", lambda: rc.Concrete.of(30, code="DE")),
    ("code", lambda: rc.rules_used("DE").__enter__()),
    ("links", lambda: rc.MemberData(kind="beam", links=rc.LinkDesign())),
    ("links", lambda: rc.check_shear(BEAM, [(1e3, 0, 1e6)], "design")),
    ("loads", lambda: rc.check_bending(BEAM, [(0, 1e6, 0), (0, 1e6)])),
]
NUMBERS = [
    ("gamma_c", 0.1, lambda x: checked(code=rc.Code(gamma_c=x))),
    ("alpha_cc", 85, lambda x: rc.national_code("GB", alpha_cc=x)),
    ("k3_stress", 8, lambda x: checked(code=replace(rc.national_code("FR"), k3_stress=x))),
    ("nu", 6, lambda x: checked(code=rc.Code.for_situation("accidental", nu=x))),
    ("fck", 300, rc.Concrete.of),
    ("fcm", -38, lambda x: rc.Concrete.of(30, fcm=x)),
    ("eps_cu2", 3.5, lambda x: checked(concrete=rc.Concrete.of(30, eps_cu2=x))),
    ("fyk", 5000.0, lambda x: checked(steel=rc.Steel.of(x))),
    ("eps_uk", 50, lambda x: checked(steel=rc.Steel.of(500, eps_uk=x))),
    ("es", 2e6, lambda x: checked(steel=rc.Steel.of(500, es=x))),
    ("width", 1e6, lambda x: section(rc.Rectangle(x, 500))),
    ("y", math.inf, lambda x: rc.Bar(x, 0, 20)),
    ("area", -500, lambda x: rc.Layer(450, x)),
    ("clear_distance", -5, lambda x: rc.Row("top", 12, 2, clear_distance=x)),
    ("fywk", 5000, lambda x: rc.Links(8, 200, fywk=x)),
    ("fywk", 5000, lambda x: rc.LinkDesign(fywk=x)),
    ("diameters", 0.008, lambda x: rc.LinkDesign(diameters=(x,))),
    ("spacing", -200, lambda x: rc.HorizontalBars(10, x)),
    ("c", 100, lambda x: slender(c=x)),
    ("effective_creep_ratio", -1, lambda x: slender(effective_creep_ratio=x)),
    ("length", 1e7, lambda x: rc.Span(x, "end_span")),
    ("deviation", -10, lambda x: rc.Durability(exposure=["XC1"], deviation=x)),
    ("design_life", 0, lambda x: rc.Durability(exposure=["XC1"], design_life=x)),
    ("age", 1e7, lambda x: climate(age=x)),
    ("notional_size", 0.2, lambda x: climate(notional_size=x)),
    ("notional_size", -200, lambda x: rc.creep_and_shrinkage(BEAM.concrete, climate(), x)),
    ("creep", -1, lambda x: rc.MemberData(kind="beam", creep=x)),
    ("tension_area", -1, lambda x: rc.MemberData(kind="beam", web=rc.WebOverrides(tension_area=x))),
    ("tension_area", -1, lambda x: rc.check_shear(BEAM, [(1e3, 0, 1e6)], web=rc.WebOverrides(tension_area=x))),
    ("w_max", 0, lambda x: rc.CrackControl(w_max=x)),
    ("modulus", 33, lambda x: service(modulus=x)),
    ("creep_coefficient", -0.5, lambda x: service(creep_coefficient=x)),
    ("max_xi", 45, lambda x: rc.BeamLayout(50, 50, max_xi=x)),
    ("n", math.inf, lambda x: rc.bending_resistance(BEAM, x)),
    ("direction", math.inf, lambda x: rc.interaction_curve(BEAM, x)),
]
COUNTS = [
    ("count", lambda: rc.Row("top", 12, -3)),
    ("count_y", lambda: rc.Perimeter(1, 2, 20)),
    ("count", lambda: rc.Ring(0, 20)),
    ("count", lambda: rc.Side(0, 12)),
    ("members", lambda: slender(members=0)),
    ("diameters", lambda: rc.LinkDesign(diameters=())),
]
OTHERS = [
    ("cases", lambda: service(cases=[])),
    ("cases", lambda: service(loads=LOAD * 2, cases=CASE[0])),
    ("annex", lambda: rc.Code(annex="DE")),
]
CHECKS = {
    "bending": lambda subject, loads: rc.check_bending(subject, loads),
    "detailing": lambda subject, loads: rc.check_detailing(subject, loads),
    "shear": lambda subject, loads: rc.check_shear(subject, loads, LINKS),
    "service": lambda subject, loads: rc.check_service(subject, loads, CASE * len(loads)),
    "member": lambda subject, loads: rc.check_member(
        subject, rc.MemberData(kind="beam"), [rc.MemberLoad("ultimate", *load) for load in loads]
    ),
}


def refusal(call, *arguments, **options):
    with pytest.raises(rc.InputError) as caught:
        call(*arguments, **options)
    return caught.value


@pytest.mark.parametrize(
    ("code", "name", "call"),
    [
        *(("unknown_value", *case) for case in UNKNOWN_WORDS),
        *(("wrong_type", *case) for case in WRONG_TYPES),
        *(("out_of_range", *case) for case in COUNTS),
        *(("conflicting_fields", *case) for case in OTHERS),
    ],
)
def test_a_refusal_names_its_argument(code, name, call):
    error = refusal(call)
    assert error.code == code
    assert name in error.path
    assert name in str(error)


@pytest.mark.parametrize(("name", "outside", "call"), NUMBERS)
def test_nan_and_numbers_out_of_range(name, outside, call):
    for value in (outside, NAN):
        error = refusal(call, value)
        assert name in error.path
        assert str(error).startswith(f"{name} can't be {value}. Give ")


def test_the_cure_lists_the_words_or_the_range():
    assert str(refusal(rc.Row, "Top", 20, 3)) == "face can't be 'Top'. Give one of: bottom, top."
    assert str(refusal(checked, steel=rc.Steel.of(5000))) == "fyk can't be 5000.0. Give a number from 200 to 700."


def test_nan_in_a_point():
    assert refusal(section, rc.Polygon([(0, 0), (300, 0), (NAN, 9), (300, 500), (0, 500)])).path == ("shape", "outline")
    assert refusal(replace, BEAM, reference_point=(0, NAN)).path == ("reference_point",)


@pytest.mark.parametrize("name", CLAUSES)
def test_every_number_of_a_code_is_bounded(name):
    for value in (-1, 1e4, NAN):
        assert refusal(rc.national_code, "DE", **{name: value}).path == ("code", name)


@pytest.mark.parametrize("check", CHECKS.values(), ids=CHECKS)
@pytest.mark.parametrize("loads", [[], np.empty((0, 3))], ids=["list", "array"])
def test_no_loads(check, loads):
    assert refusal(check, BEAM, loads).path == ("loads",)


def test_a_design_needs_a_load():
    assert refusal(rc.design, BEAM, rc.BeamLayout(50, 50), []).path == ("loads",)


@pytest.mark.parametrize("check", CHECKS.values(), ids=CHECKS)
@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"steel": rc.Steel.of("B500B", code=ACCIDENTAL)}, ("steel", "fyd")),
        ({"steel": replace(BEAM.steel, fyk=400)}, ("steel", "fyd")),
        ({"concrete": replace(BEAM.concrete, fck=20)}, ("concrete", "fcd")),
        ({"concrete": rc.Concrete.of(30, code=rc.Code(alpha_cc=0.85))}, ("concrete", "fcd")),
        ({"code": ACCIDENTAL}, ("concrete", "fcd")),
    ],
)
def test_a_check_refuses_materials_of_another_code(check, changes, path):
    assert refusal(check, replace(BEAM, **changes), LOAD).path == path


@pytest.mark.parametrize(
    ("code", "steel", "path"),
    [
        (rc.national_code("IT"), BEAM.steel, ("steel", "fyk")),
        (rc.national_code("DE"), BEAM.steel, ("steel", "eps_ud")),
        (rc.national_code("DK"), rc.Steel.of("B500B", "inclined", rc.Code(gamma_s=1.2)), ("steel", "law")),
    ],
)
def test_a_section_refuses_steel_that_its_code_does_not_allow(code, steel, path):
    concrete = rc.Concrete.of(30, code=code)
    assert refusal(replace, BEAM, code=code, concrete=concrete, steel=steel).path == path
    own = replace(BEAM, code=code, concrete=concrete, steel=rc.Steel.of("B500B", steel.law, code))
    assert rc.check_bending(own, LOAD).verdict.passed


def test_a_section_refuses_concrete_that_its_code_does_not_allow():
    assert refusal(replace, COLUMN, code=rc.national_code("GB")).path == ("concrete", "fcd")
    assert refusal(section, concrete="C12/15", code=rc.national_code("IT")).path == ("concrete", "fck")


@pytest.mark.parametrize("options", [{}, {"code": rc.Code(alpha_cc=0.85)}])
@pytest.mark.parametrize(
    ("concrete", "steel", "fcd", "fyd"),
    [
        (rc.Concrete.of(30, code=ACCIDENTAL), rc.Steel.of(500, code=ACCIDENTAL), 25, 500),
        (rc.Concrete.of(30, fcd=38), replace(BEAM.steel, fyd=550), 38, 550),
        (rc.Concrete.of(30), rc.Steel.of(805), 20, 700),
    ],
)
def test_the_released_functions_take_the_materials_as_they_are(concrete, steel, fcd, fyd, options):
    beam = rc.Section(rc.Rectangle(300, 600), concrete, steel, [rc.Layer(550, 1500)], **options)
    x = 1500 * fyd / (17 / 21 * 300 * fcd)
    assert rc.bending_resistance(beam).m_rd == approx(1500 * fyd * (550 - 99 / 238 * x))


def test_numpy_numbers_and_an_empty_row_are_taken():
    rows = [rc.Row("bottom", np.float32(20), np.int64(3)), rc.Row("top", 12, 0)]
    assert section(bars=rows, concrete=np.int64(30), cover=35).steel_area == approx(300 * math.pi)


def test_the_guards_mark_no_national_rule_as_used():
    code = rc.national_code("IT")
    beam = replace(BEAM, code=code, concrete=rc.Concrete.of(30, code=code), steel=rc.Steel.of(450, code=code))
    with recording() as used:
        beam.with_bars(()).require_materials_of_its_code()
        rc.national_code("IT")
    assert used == {"thickness_admitted", "k1_spacing", "k2_spacing"}


def test_a_parameter_of_none_leaves_the_annex_its_formula():
    assert rc.national_code("IT", nu=None) == rc.national_code("IT")


def test_a_verdict_is_true_only_if_it_passed():
    assert rc.check_bending(BEAM, LOAD).verdict
    assert not rc.check_bending(BEAM, [(0, 900e6, 0)]).verdict


@pytest.mark.parametrize(
    ("v", "moment", "links", "failing"),
    [
        (100, 50, LINKS, None),
        (330, 20, LINKS, "shear"),
        (200, 200, LINKS, "chord_tension"),
        (10, 20, None, "least_links"),
    ],
)
def test_the_verdict_on_shear_covers_web_chord_and_detailing(v, moment, links, failing):
    verdict = rc.check_shear(BEAM, [(v * 1e3, 0, moment * 1e6)], links).verdict
    assert (None if verdict else verdict.governing.name) == failing
