import pytest
from pytest import approx

from domain import Code, Concrete, InputError, Steel
from domain.assembly import stresses
from domain.code.parameters import RECOMMENDED
from domain.materials.agreement import require_agreement
from domain.materials.limits import rho_bal, xi_lim, xi_rupture

# EN 1992-1-1 Table 3.1 as printed: f_ctm, E_cm in GPa, ε_c1, ε_cu1, ε_c2, ε_cu2, n, ε_c3.
TABLE_3_1 = {
    "C12/15": (1.6, 27, 1.8, 3.5, 2.0, 3.5, 2.0, 1.75),
    "C16/20": (1.9, 29, 1.9, 3.5, 2.0, 3.5, 2.0, 1.75),
    "C20/25": (2.2, 30, 2.0, 3.5, 2.0, 3.5, 2.0, 1.75),
    "C25/30": (2.6, 31, 2.1, 3.5, 2.0, 3.5, 2.0, 1.75),
    "C30/37": (2.9, 33, 2.2, 3.5, 2.0, 3.5, 2.0, 1.75),
    "C35/45": (3.2, 34, 2.25, 3.5, 2.0, 3.5, 2.0, 1.75),
    "C40/50": (3.5, 35, 2.3, 3.5, 2.0, 3.5, 2.0, 1.75),
    "C45/55": (3.8, 36, 2.4, 3.5, 2.0, 3.5, 2.0, 1.75),
    "C50/60": (4.1, 37, 2.45, 3.5, 2.0, 3.5, 2.0, 1.75),
    "C55/67": (4.2, 38, 2.5, 3.2, 2.2, 3.1, 1.75, 1.8),
    "C60/75": (4.4, 39, 2.6, 3.0, 2.3, 2.9, 1.6, 1.9),
    "C70/85": (4.6, 41, 2.7, 2.8, 2.4, 2.7, 1.45, 2.0),
    "C80/95": (4.8, 42, 2.8, 2.8, 2.5, 2.6, 1.4, 2.2),
    "C90/105": (5.0, 44, 2.8, 2.8, 2.6, 2.6, 1.4, 2.3),
}


@pytest.mark.parametrize("grade", TABLE_3_1)
def test_formulas_round_to_table_3_1(grade):
    c, (fctm, ecm, *rest) = Concrete.of(grade), TABLE_3_1[grade]
    strains = [1e3 * strain for strain in (c.eps_c1, c.eps_cu1, c.eps_c2, c.eps_cu2)]
    assert c.ecm / 1e3 == approx(ecm, abs=0.5)
    assert [c.fctm, *strains, c.n, 1e3 * c.eps_c3] == approx([fctm, *rest], abs=0.05)


@pytest.mark.parametrize(
    ("grade", "persistent", "accidental"),
    [("S400", 0.668, 0.636), ("S500", 0.617, 0.583), ("PC52", 0.710, 0.681), ("PC60", 0.676, 0.645)],
)
def test_printed_table_of_xi_lim(grade, persistent, accidental):
    for situation, printed in (("persistent", persistent), ("seismic", persistent), ("accidental", accidental)):
        steel = Steel.of(grade, code=Code.for_situation(situation))
        assert xi_lim(Concrete.of("C30"), steel) == approx(printed, abs=5e-4)


def test_printed_limits_of_the_padua_notes():
    concrete, steel = Concrete.of("C25/30", "rectangular_block", Code(alpha_cc=0.85)), Steel.of("B450C")
    assert xi_rupture(concrete, steel) == approx(0.049, abs=5e-4)
    # The notes round f_cd down to 14 MPa.
    assert rho_bal(concrete, steel) * 14 / concrete.fcd == approx(0.0184, abs=1e-4)


@pytest.mark.parametrize("spelling", ["C30/37", "c30/37", "C30", "C 30/37", " C30 / 37 "])
def test_spellings_of_a_grade(spelling):
    assert Concrete.of(spelling).fck == 30


@pytest.mark.parametrize("spelling", ["C30/35", "C33", "30", "", "C３０"])
def test_unknown_grades(spelling):
    with pytest.raises(InputError, match="C30/37"):
        Concrete.of(spelling)


def test_laws_at_known_strains():
    concrete, steel = Concrete.of("C30"), Steel.of("B500C", "inclined")
    in_concrete, in_steel = stresses(concrete, steel, [-0.001, -0.003, 0.001, 0.075, -0.075])
    assert in_concrete == approx([-15, -20, 0, 0, -20])
    assert in_steel[[0, 2, 3, 4]] == approx([-200, 200, 500, -500])
    assert stresses(concrete, steel, [-concrete.eps_c1], mean=True)[0] == approx([-38])


def test_materials_that_agreed_vouch_for_no_others():
    concrete, steel, other = Concrete.of("C30/37"), Steel.of("B500B"), Code(gamma_c=1.4, gamma_s=1.1)
    strong_concrete, strong_steel = Concrete.of("C30/37", code=other), Steel.of("B500B", code=other)
    for refused in (
        (strong_concrete, steel, RECOMMENDED),
        (concrete, strong_steel, RECOMMENDED),
        (concrete, steel, other),
    ):
        require_agreement(concrete, steel, RECOMMENDED)
        for _ in range(2):
            with pytest.raises(InputError, match="the section's code gives"):
                require_agreement(*refused)
