"""The figures that the sources print, from the request files in examples/printed. docs/validation.md names them."""

import pytest
from pytest import approx

from tests.support import codes, example, row

LAWS = ("rectangular_block", "bilinear", "parabola_rectangle")
# For each law: A_s in cm², ε_c and ε_s in ‰, x in m. Example 3 prints ε_c = 2.3 for the parabola, against equilibrium.
PLEVRIS = {
    "1": ((3.22, 3.5, 26.5, 0.052), (3.22, 3.5, 24.6, 0.056), (3.22, 3.5, 26.8, 0.052)),
    "2": ((4.90, 3.5, 53.1, 0.034), (4.91, 3.5, 49.6, 0.036), (4.90, 3.5, 53.8, 0.034)),
    "3": ((6.60, 2.1, 67.5, 0.020), (6.60, 2.4, 67.5, 0.023), (6.60, 2.43, 67.5, 0.023)),
    "3-unlimited": ((6.60, 2.7, 84.7, 0.020), (6.60, 2.7, 77.4, 0.022), (6.60, 2.7, 78.4, 0.021)),
    "4": ((26.14, 3.5, 2.14, 0.279), (33.78, 3.5, 1.69, 0.304), (26.67, 3.5, 2.13, 0.280)),
}


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("name", PLEVRIS)
def test_plevris(ask, name, law):
    request = example(f"design-plevris-{name}")
    request["section"]["concrete"]["law"] = law
    answer = ask("design", request)
    result, (area, eps_c, eps_s, x) = answer["results"][0], PLEVRIS[name][LAWS.index(law)]
    state = result["state"]
    assert result["as_bottom_mm2"] / 100 == approx(area, abs=0.005)
    assert (-state["eps_c_permille"], state["eps_s_permille"]) == approx((eps_c, eps_s), abs=0.05)
    assert state["x_mm"] / 1000 == approx(x, abs=0.0005)
    assert state["governed_by"] == ("steel" if name == "3" else "concrete")
    assert ("brittle" in codes(answer)) == (name == "4")


def test_padua_beam(ask):
    # The notes round f_cd from 14.17 to 14 MPa.
    result = ask("verification", example("verification-padua-beam"))["results"][0]
    assert (result["m_rd_knm"], result["state"]["xi"]) == approx((192, 0.325), rel=0.012)
    assert (result["passed"], result["state"]["field"], result["state"]["ductile"]) == (True, 3, True)
    proposals = {proposal["description"] for proposal in ask("design", example("design-padua-beam"))["proposals"]}
    assert {"bottom 6 Ø16", "bottom 4 Ø20", "bottom 3 Ø24"} <= proposals


@pytest.mark.parametrize(
    ("number", "printed", "governed_by"),
    [
        (1, (192, 2.08e9, 8.32e6, 10.8e6, 207, -19.2), "steel"),
        (2, (69, 0.466e9, 3.11e6, 6.75e6, 64.4, -9.54), "steel"),
        (3, (246, 7.27e9, 15.3e6, 29.6e6, 911, -30.8), "steel"),
        (4, (473, 47.3e9, 79.2e6, 100e6, 3333, -33.33), "concrete"),
    ],
)
def test_kovacs(ask, number, printed, governed_by):
    sagging = ask("cracked-analysis", example(f"cracked-analysis-kovacs-{number}"))["sagging"]
    limit = sagging["elastic_limit"]
    ours = (
        *(sagging[name] for name in ("x_mm", "inertia_mm4", "w_steel_mm3", "w_concrete_mm3")),
        limit["m_knm"],
        limit["sigma_c_mpa"],
    )
    assert ours == approx(printed, rel=0.011)
    assert limit["governed_by"] == governed_by


def test_with_real_rows_the_outermost_yields_first(ask):
    request = example("cracked-analysis-kovacs-3")
    request["section"] |= {
        "cover_mm": 20,
        "link_diameter_mm": 10,
        "aggregate_mm": 8,
        "reinforcement": [row("bottom", 3, 20)] * 3,
    }
    limit = ask("cracked-analysis", request)["sagging"]["elastic_limit"]
    stresses = [500 * (depth - 246.4) / (760 - 246.4) for depth in (680, 720, 760)]
    assert [level["sigma_mpa"] for level in limit["rows"]] == approx(stresses, rel=1e-3)
    assert limit["m_knm"] < 0.94 * 911
