"""Imperfections and second-order effects about one axis, from the result of a load."""

from collections.abc import Iterator

from domain import Section, Slenderness
from domain.code.columns import lambda_lim
from domain.geometry.symmetry import Axis
from domain.ultimate.second_order import GAMMA_CE, N_BAL
from service.render.steps.step import Step, amount, national
from service.render.text import number
from service.wire.base import Json


def _curvature(section: Section, about: Json, l_0: float, n_ed: float) -> Iterator[Step]:
    own, n_u, fck = about["curvature"], 1 + about["omega"], section.strongest_concrete.fck
    numbers = f"({n_u:.3f} − {about['n']:.3f})/({n_u:.3f} − {N_BAL})"
    formula = "(n_u − n)/(n_u − n_bal) ≤ 1; 1 in an unsymmetrical section"
    yield Step("K_r", formula, numbers, amount(own["k_r"], digits=3), "(5.36)")
    numbers = f"1 + (0.35 + {fck:g}/200 − {about['slenderness']:.1f}/150)·{about['effective_creep_ratio']:.2f}"
    yield Step("K_φ", "1 + (0.35 + f_ck/200 − λ/150)·φ_ef ≥ 1", numbers, amount(own["k_phi"], digits=3), "(5.37)")
    numbers = f"{own['k_r']:.3f}·{own['k_phi']:.3f}·{section.greatest_eps_yd:.6f}/(0.45·{own['d_mm']:.1f})"
    numbers += f"·{l_0:.0f}²/{own['c']:g}"
    yield Step("e_2", "K_r·K_φ·ε_yd/(0.45·d)·l_0²/c", numbers, amount(about["e_2_mm"], "mm"), "(5.34)")
    yield Step("M_2", "N·e_2", f"{n_ed:.1f}·{about['e_2_mm']:.1f}", amount(about["m_2_knm"], "kNm"), "(5.33)")


def _stiffness(section: Section, about: Json, l_0: float, n_ed: float) -> Iterator[Step]:
    own, concrete = about["stiffness"], section.weakest_concrete
    numbers = f"√({concrete.fck:g}/20)·min({about['n']:.3f}·{about['slenderness']:.1f}/170, 0.2)"
    numbers += f"/(1 + {about['effective_creep_ratio']:.2f})"
    yield Step("K_c", "k_1·k_2/(1 + φ_ef)", numbers, amount(own["k_c"], digits=4), "(5.22)")
    numbers = f"E_cd = {concrete.ecm:.0f}/{GAMMA_CE} MPa"
    yield Step("EI", "K_c·E_cd·I_c + E_s·I_s", numbers, amount(own["ei_knm2"], "kNm²", 0), "(5.21)")
    yield Step("N_B", "π²·EI/l_0²", f"π²·{own['ei_knm2']:.0f}/{l_0 / 1e3:g}²", amount(own["n_b_kn"], "kN"), "5.8.7.3")
    numbers = f"{about['m_0ed_knm']:.1f}·1.234/({own['n_b_kn']:.1f}/{n_ed:.1f} − 1)"
    m_2 = "buckles" if about["m_2_knm"] is None else amount(about["m_2_knm"], "kNm")
    yield Step("M_2", "M_0Ed·(π²/8)/(N_B/N − 1)", numbers, m_2, "(5.28)")


def second_order_steps(section: Section, given: Slenderness, axis: Axis, about: Json, n_ed: float) -> Iterator[Step]:
    """`n_ed` is the compression in kN."""
    l_0, e_i, phi_ef = given.effective_length(axis) or 0.0, about["e_i_mm"], about["effective_creep_ratio"]
    m_02, m_01, m_i = about["m_02_knm"], about["m_01_knm"], n_ed * e_i / 1e3
    numbers = f"{l_0:.0f}/{l_0 / about['slenderness']:.1f}"
    yield Step("λ", "l_0/i", numbers, amount(about["slenderness"]), "(5.14)")
    if given.imperfection is None:
        numbers = f"{section.code.theta_0:g}·{2 * e_i / l_0 / section.code.theta_0:.3f}·{l_0:.0f}/2"
        yield Step("e_i", "θ_0·(α_h·α_m)·l_0/2", numbers, amount(e_i, "mm"), "(5.2)")
    else:
        yield Step("e_i", "as given", "", amount(e_i, "mm"), "5.2(7)")
    formula = "φ·M_0Eqp/M_0Ed ≤ φ" if given.effective_creep_ratio is None else "as given"
    yield Step("φ_ef", formula, "", amount(phi_ef, digits=2), "(5.19)")
    numbers = f"20·{1 / (1 + 0.2 * phi_ef):.3f}·√(1 + 2·{about['omega']:.3f})"
    numbers += f"·{1.7 - about['r_m']:.3f}/√{about['n']:.3f}"
    limit = Step("λ_lim", "20·A·B·C/√n", numbers, amount(about["slenderness_limit"]), "(5.13N)")
    yield national(section.code, lambda_lim, limit)
    formula, numbers = "M_02 + N·e_i", f"{m_02:.1f} + {m_i:.1f}"
    if given.braced and m_01 != m_02:
        formula = "max(0.6·M_02 + 0.4·M_01, 0.4·M_02) + N·e_i"
        numbers = f"max(0.6·{m_02:.1f} + 0.4·({number(m_01)}), 0.4·{m_02:.1f}) + {m_i:.1f}"
    yield Step("M_0Ed", formula, numbers, amount(about["m_0ed_knm"], "kNm"), "(5.32)")
    if about["slenderness"] <= about["slenderness_limit"]:
        yield Step("M_2", "λ ≤ λ_lim", "", "0 kNm", "5.8.3.1(1)")
    else:
        yield from (_curvature if "curvature" in about else _stiffness)(section, about, l_0, n_ed)
    if (m_2 := about["m_2_knm"]) is not None:
        places = about["m_0ed_knm"] + m_2, m_02 + m_i, abs(m_01) + m_i + m_2 / 2, n_ed * about["e_0_mm"] / 1e3
        formula = "max(M_0Ed + M_2, M_02 + N·e_i, |M_01| + N·e_i + M_2/2, N·e_0)"
        numbers = f"max({', '.join(number(moment) for moment in places)})"
        yield Step("M_Ed", formula, numbers, amount(about["m_ed_knm"], "kNm"), "(5.31)")
