"""National rules as numbers and formulas, with an annex that is made up here."""

import math
import pickle
import re
from dataclasses import fields, replace

import pytest
from pytest import approx

from domain import Code, Concrete, Rectangle, Row, Section, Steel
from domain.code import shear
from domain.code.annex import Annex
from domain.code.parameters import CLAUSES
from domain.member.shear import check_shear

ANNEX = Annex("XX", "made up")
ANNEX.sets("A", "", alpha_cc=0.8, gamma_c=1.4, gamma_c_accidental=1.1)


@ANNEX.replaces(shear.v_min, "A", "")
def v_min(code, fck, k, d):
    return 0.1 / code.gamma_c * k * math.sqrt(fck)


def v_rd_c(code):
    beam = Section(
        Rectangle(300, 500),
        Concrete.of("C25/30", code=code),
        Steel.of("B500B", code=code),
        [Row("bottom", 6, 2)],
        code=code,
        cover=47,
    )
    return check_shear(beam, [(10e3, 0, 1e6)]).results[0].web.v_rd_c


@pytest.mark.parametrize(
    ("code", "stress"),
    [
        (ANNEX.code(), 0.1 / 1.4 * 5 / 3 * 5),
        (ANNEX.code("accidental"), 0.1 / 1.1 * 5 / 3 * 5),
        (ANNEX.code(gamma_c=1.25), 0.1 / 1.25 * 5 / 3 * 5),
        (ANNEX.code(v_min_factor=0.04), 0.04 * (5 / 3) ** 1.5 * 5),
        (Code(), 0.035 * (5 / 3) ** 1.5 * 5),
    ],
)
def test_an_annex_replaces_numbers_and_formulas_and_a_given_parameter_goes_before_both(code, stress):
    assert v_rd_c(code) == approx(stress * 300 * 450)


def test_a_code_is_a_value():
    assert len({ANNEX.code(), ANNEX.code(), replace(ANNEX.code(), formulas=Code().formulas)}) == 2
    assert pickle.loads(pickle.dumps(Code(alpha_cc=0.85))) == Code(alpha_cc=0.85)


def test_alpha_cc_in_shear_follows_that_in_bending_unless_it_is_given():
    followed, own = replace(Code(), alpha_cc=0.85), replace(Code(alpha_cc_shear=1.0), alpha_cc=0.85)
    assert (followed.alpha_cc_shear, own.alpha_cc_shear, ANNEX.code().alpha_cc_shear) == (0.85, 1.0, 0.8)


def test_every_number_carries_its_clause():
    assert CLAUSES.keys() == {item.name for item in fields(Code)} - {
        "transverse_redistribution",
        "annex",
        "situation",
        "given",
        "formulas",
    }
    assert [name for name, clause in CLAUSES.items() if not re.fullmatch(r"[\d.]+\(\d+\)", clause)] == []
