"""Each number and formula of each annex, against a value worked by hand."""

import math
import pickle

import numpy as np
import pytest
from pytest import approx

from domain import national_code
from domain.code.annexes import ANNEXES
from domain.code.annexes.sources import SOURCES
from domain.code.cracks import TensionZone
from domain.code.detailing import StretchedSide
from domain.code.durability import Exposed
from domain.code.rule import RULES
from domain.code.shear import LoadedWeb
from domain.code.usage import recording

INF, QP, FREQUENT = math.inf, "quasi_permanent", "frequent"
SIDE = StretchedSide(fctm=2.9, fyk=500, bt=300, d=450, h=500, w=12.5e6)


def one(*values):
    return [np.array([float(value)]) for value in values]


def web(sigma_cp=0.0, v=250e3, tau_t=0.0):
    """With f_ck = 27, V_Rd,cc is 108 kN under no axial force."""
    return [LoadedWeb(27, 15, 2.7, *one(300, 500, sigma_cp, v, tau_t))]


def exposed(exposure, fck=25, years=50, slab=False):
    return [Exposed(exposure, fck, years, slab, False)]


def zone(h, d, third, slab=False):
    return [TensionZone(h, d, third, 20, 40, slab)]


NUMBERS = {
    "GB": {"alpha_cc": 0.85, "alpha_cc_shear": 1, "column_min_diameter": 12},
    "DE": {"gamma_c_accidental": 1.3, "alpha_cc": 0.85, "alpha_ct": 0.85, "k1_shear": 0.12, "cot_theta_max": 3}
    | {"column_min_factor": 0.15, "column_min_diameter": 12},
    "FR": {},
    "NL": {},
    "IT": {"gamma_c_accidental": 1, "alpha_cc": 0.85, "leg_spacing_max": 300}
    | {"column_min_diameter": 12, "column_min_ratio": 0.003},
    "ES": {"gamma_c_accidental": 1.3, "cot_theta_max": 2, "column_min_diameter": 12},
    "DK": {"gamma_c": 1.45, "gamma_s": 1.2, "rho_w_min_factor": 0.063},
    "NO": {"alpha_cc": 0.85, "alpha_ct": 0.85, "eps_ud_factor": 0.4},
}

# fmt: off
VALUES = [
    ("GB", "c_min_dur", exposed("XC3"), math.nan),
    ("GB", "fck_in_shear", [70], 50), ("GB", "fck_in_shear", [45], 45),
    ("GB", "greatest_cot_theta", web(-0.1), 1.25), ("GB", "greatest_cot_theta", web(), 2.5),
    ("GB", "greatest_v_rd_max", one(50), 500e3),
    ("GB", "w_max", ["X0", QP], 0.3),

    ("DE", "eps_ud", [0.075], 0.025),
    ("DE", "has_structural_classes", [], False),
    ("DE", "c_min_dur", exposed("XC3"), 20), ("DE", "c_min_dur", exposed("XD1", 45, slab=True), 40),
    ("DE", "c_min_dur", exposed("XS1"), 40), ("DE", "c_min_dur", exposed("XS3"), 45),
    ("DE", "c_min_dur", exposed("XC3", years=100), 35),
    ("DE", "delta_c_dev", ["XC2"], 15), ("DE", "delta_c_dev", ["XC1"], 10),
    ("DE", "lambda_lim", [*one(2), 0.3, *one(1, 0.5)], 25), ("DE", "lambda_lim", [*one(2), 0.3, *one(1, 0.16)], 40),
    ("DE", "c_rd_c", [16], 0.1),
    ("DE", "v_min", [25, *one(1.44, 500)], 0.035 * 1.728 * 5),
    ("DE", "v_min", [25, *one(1.44, 900)], 0.025 * 1.728 * 5),
    ("DE", "greatest_lever_arm", [200, 25], 150), ("DE", "greatest_lever_arm", [500, 45], 425),
    ("DE", "greatest_lever_arm", [900, 40], 810),
    ("DE", "greatest_cot_theta", web(v=216e3), 2.4), ("DE", "greatest_cot_theta", web(v=100e3), 3),
    ("DE", "greatest_cot_theta", web(2.5, 432e3), (1.2 + 1.4 / 6) / 0.8), ("DE", "greatest_cot_theta", web(-9, 2e6), 1),
    ("DE", "greatest_cot_theta", web(v=66e3, tau_t=1), 2.4),
    ("DE", "nu_1", [30], 0.75), ("DE", "nu_1", [70], 0.72),
    ("DE", "nu_torsion", [70, {"lined_box": False}], 0.504), ("DE", "nu_torsion", [30, {"lined_box": True}], 0.75),
    ("DE", "concrete_may_carry_torsion", one(45e3, 2.9e6, 300, 90e3), True),
    ("DE", "concrete_may_carry_torsion", one(45e3, 3.1e6, 300, 120e3), False),
    ("DE", "concrete_may_carry_torsion", one(60e3, 2.9e6, 300, 90e3), False),
    ("DE", "fct_of_least_steel", [2.6], 3), ("DE", "fct_of_least_steel", [3.5], 3.5),
    ("DE", "sigma_s_of_least_steel", [500, 0.3, 10, 2.9], 323.11),
    ("DE", "sigma_s_of_least_steel", [500, 0.4, 5, 2.9], 500),
    ("DE", "hc_eff", zone(1000, 950, 250), 200), ("DE", "hc_eff", zone(1000, 950, 150), 150),
    ("DE", "hc_eff", zone(160, 120, 45), 80),
    ("DE", "k_t", ["short"], 0.4),
    ("DE", "sr_max_close", [40, 18, 0.02, 0.5, 300, 3], 250), ("DE", "sr_max_close", [40, 18, 0.005, 0.5, 300, 3], 500),
    ("DE", "greatest_span_depth", [1.3, 8000, {"brittle_partitions": False}], 45.5),
    ("DE", "greatest_span_depth", [1, 7500, {"brittle_partitions": True}], 20),
    ("DE", "beam_as_min", [SIDE], 179.01),
    ("DE", "rho_w_min", [30, 2.9, 500], 0.000928),
    ("DE", "s_l_max", [350, 0, 400, 30, 0.3], 280), ("DE", "s_l_max", [350, 0, 400, 30, 0.6], 200),
    ("DE", "s_l_max", [950, 0, 1000, 30, 0.61], 200), ("DE", "s_l_max", [950, 0, 1000, 55, 0.1], 200),
    ("DE", "s_cl_tmax", [16, 400], 192), ("DE", "s_cl_tmax", [32, 400], 300),

    ("FR", "structural_class", exposed("XC3", slab=True), 4), ("FR", "structural_class", exposed("XC1", 50), 3),
    ("FR", "v_min", [25, *one(1.44, 500)], 0.053 / 1.5 * 1.728 * 5),
    ("FR", "alpha_cw", [*one(-1), 4], 0.75), ("FR", "alpha_cw", [*one(-5), 4], 0), ("FR", "alpha_cw", [*one(5), 4], 1),
    ("FR", "greatest_cot_theta", web(-0.972), 2),
    ("FR", "w_max", ["XD2", QP], 0.2), ("FR", "w_max", ["XS1", QP], 0.2), ("FR", "w_max", ["XC1", QP], 0.4),
    ("FR", "k_3", [200], 0.85), ("FR", "k_3", [20], 3.4),

    ("NL", "c_min_dur", exposed("XS3"), 40), ("NL", "c_min_dur", exposed("XC4"), 30),
    ("NL", "delta_c_dev", ["XC3"], 5),
    ("NL", "curvature_admitted", [{"braced": False}], False), ("NL", "curvature_admitted", [{"braced": True}], True),
    ("NL", "w_max", ["XC1", FREQUENT], 0.4), ("NL", "w_max", ["XD3", FREQUENT], 0.2), ("NL", "w_max", ["XC3", QP], INF),
    ("NL", "w_max", ["XS1", FREQUENT], 0.2),
    ("NL", "beam_as_min", [SIDE], 203.58), ("NL", "beam_as_min", [SIDE._replace(w=25e6)], 390.06),
    ("NL", "least_beam_size", ["width"], 100),
    ("NL", "s_l_max", [800, 0, 850, 30, 0.5], 300), ("NL", "s_l_max", [200, 0, 250, 30, 0.5], 150),
    ("NL", "s_t_max", [800], 500),

    ("IT", "concrete_admitted", [12], False), ("IT", "concrete_admitted", [80], True),
    ("IT", "thickness_admitted", [45], False),
    ("IT", "bar_sizes", ["A"], (5, 10)), ("IT", "bar_sizes", ["C"], (6, 40)),
    ("IT", "yield_strength", [500], 450),
    ("IT", "nu", [70], 0.5), ("IT", "nu", [80], 0.408),
    ("IT", "w_max", ["XC3", FREQUENT], 0.4), ("IT", "w_max", ["XC3", QP], 0.3), ("IT", "w_max", ["XC4", FREQUENT], 0.3),
    ("IT", "w_max", ["XF2", QP], 0.2), ("IT", "w_max", ["XD2", FREQUENT], 0.2),
    ("IT", "s_cl_tmax", [16, 400], 192), ("IT", "s_cl_tmax", [25, 400], 250),

    ("ES", "yield_strength", [600], 500), ("ES", "yield_strength", [345], 345),
    ("ES", "c_min_dur", exposed("XC3"), math.nan),
    ("ES", "w_max", ["XC1", QP], 0.4), ("ES", "w_max", ["XF3", QP], 0.3), ("ES", "w_max", ["XF2", QP], 0.2),
    ("ES", "w_max", ["XS3", QP], 0.1),
    ("ES", "beam_as_min", [SIDE], 229.28),
    ("ES", "column_as_min", [4e6, 435, 160e3], 1000), ("ES", "column_face_as_min", [4e6, 435], 500),
    ("ES", "s_cl_tmax", [16, 400], 240), ("ES", "s_cl_tmax", [25, 400], 300),

    ("DK", "gamma_c_in_tension", [], 1.7),
    ("DK", "top_branch_may_rise", [], False),
    ("DK", "has_structural_classes", [], False),
    ("DK", "c_min_dur", exposed("XC4"), 20), ("DK", "c_min_dur", exposed("XS3"), 45),
    ("DK", "c_min_dur", exposed("XS3", 45, slab=True), 40), ("DK", "c_min_dur", exposed("XC4", years=100), 40),
    ("DK", "delta_c_dev", ["XC3"], 5),
    ("DK", "v_min", [25, *one(1.44, 500)], 0.051 / 1.45 * 1.728 * 5),
    ("DK", "nu", [30], 0.55), ("DK", "nu", [60], 0.45), ("DK", "nu_torsion", [60, {"lined_box": True}], 0.28),
    ("DK", "sums_actions", [], True),
    ("DK", "w_max", ["XC3", QP], 0.4), ("DK", "w_max", ["XD2", QP], 0.2), ("DK", "w_max", ["X0", QP], 0.4),
    ("DK", "hc_eff", zone(400, 350, 90), 125), ("DK", "hc_eff", zone(400, 350, 90, slab=True), 90),
    ("DK", "k_3", [200], 0.85), ("DK", "k_3", [25 / 8], 13.6),

    ("NO", "c_min_dur", exposed("XD1"), 40), ("NO", "c_min_dur", exposed("XC4"), 30),
    ("NO", "fck_in_shear", [80], 60),
    ("NO", "c_rd_c", [11], 0.1), ("NO", "c_rd_c", [16], 0.12),
    ("NO", "axial_share", one(-1), -0.3), ("NO", "axial_share", one(1), 0.15),
    ("NO", "greatest_cot_theta", web(-1.9), 1.25), ("NO", "greatest_cot_theta", web(-1.8), 2.5),
    ("NO", "w_max", ["XC1", QP], 0.3), ("NO", "w_max", ["XS3", FREQUENT], 0.3), ("NO", "w_max", ["X0", QP], 0.4),
    ("NO", "hc_eff", zone(200, 150, 50), 80),
    ("NO", "wall_as_hmin", [800, 200e3, 2.9, 500], 696),
]
# fmt: on


def call(country, name, arguments):
    named = arguments[-1] if arguments and isinstance(arguments[-1], dict) else {}
    return RULES[name](national_code(country), *arguments[: len(arguments) - bool(named)], **named)


@pytest.mark.parametrize(("country", "name", "arguments", "expected"), VALUES, ids=lambda one: str(one)[:28])
def test_a_formula(country, name, arguments, expected):
    assert np.ravel(call(country, name, arguments)) * 1.0 == approx(np.ravel(expected) * 1.0, rel=1e-4, nan_ok=True)


@pytest.mark.parametrize("country", ANNEXES)
def test_the_numbers_and_that_no_formula_goes_untested(country):
    annex, code = ANNEXES[country], national_code(country)
    assert {name: getattr(code, name) for name in annex.numbers} == NUMBERS[country]
    with recording() as used:
        for own, name, arguments, _ in VALUES:
            if own == country:
                call(country, name, arguments)
    assert {one.trigger for one in annex.provisions if one.trigger.startswith("annex ")} <= used


@pytest.mark.parametrize("country", ANNEXES)
def test_each_grade_has_its_sources(country):
    for provision in ANNEXES[country].provisions:
        assert set(provision.sources) <= SOURCES.keys()
        assert len(provision.sources) >= {"A": 1, "B": 2, "C": 1, None: 0}[provision.grade]


def test_a_national_code_is_a_value():
    assert pickle.loads(pickle.dumps(national_code("DE"))) == national_code("DE") != national_code("DE", nu_1=0.75)
