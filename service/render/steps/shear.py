"""Shear, torsion and the chords of one load of a whole check, from its result."""

import math
from collections.abc import Iterator

import numpy as np

from domain import Links, Section, WebOverrides
from domain.code import shear as rules
from domain.geometry.core import core_of
from domain.geometry.reinforcement import bar_area
from domain.geometry.shapes import Circle
from domain.member.whole.webs import SectionWebs
from domain.ultimate.links import link_strength
from domain.ultimate.prestressed_web import UNCRACKED, mean_compression, strut_factor
from domain.ultimate.shear_clauses import cot
from domain.ultimate.torsion import f_ctd
from domain.ultimate.truss import shear_strength
from service.render.steps.step import Step, amount, national
from service.render.text import number, utilisation
from service.wire.base import Json


def _fck(section: Section) -> float:
    return rules.fck_in_shear(section.code, section.weakest_concrete.fck)


def _alpha_cw(section: Section, tension: float) -> float:
    return strut_factor(section, np.array([-tension])).item()


def angle_limit(section: Section) -> str:
    rule = rules.greatest_cot_theta
    return f", and at most {rule.text(section.code)}" if rule.is_replaced(section.code) else ""


def concrete_steps(section: Section, web: Json) -> Iterator[Step]:
    """V_Rd,c, from the fields that a shear result and the working of a whole check share."""
    if any(warning["code"] == UNCRACKED.code for warning in web.get("warnings", ())):
        formula = "I·b/S·√(f_ctd² + σ·f_ctd) at the worst level, with the compression σ there"
        numbers = f"f_ctd = {f_ctd(section.code, section.concrete):.3f}, σ_cp = {-web['sigma_cp_mpa']:.2f} MPa"
        yield Step("V_Rd,c", formula, numbers, amount(web["v_rd_c_kn"], "kN"), "(6.4)")
        return
    code, fck, bw, d, k = section.code, _fck(section), web["bw_mm"], web["d_mm"], web["k"]
    sigma_cp = min(-web["sigma_cp_mpa"], 0.2 * shear_strength(code, fck))
    least, c = rules.v_min(code, fck, np.array([k]), np.array([d])).item(), rules.c_rd_c(code, section.aggregate)
    yield Step("k", "1 + √(200/d) ≤ 2", f"1 + √(200/{d:.1f})", amount(k, digits=3), "6.2.2(1)")
    numbers = f"{web['asl_mm2']:.0f}/({bw:.1f}·{d:.1f})"
    yield Step("ρ_l", "A_sl/(b_w·d) ≤ 0.02", numbers, amount(web["rho_l"], digits=5), "6.2.2(1)")
    if sigma_cp:
        yield Step(
            "σ_cp",
            f"{'(P − N)' if section.is_prestressed else '−N'}/A_c ≤ 0.2·f_cd",
            "",
            amount(sigma_cp, "MPa", 2),
            "6.2.2(1)",
        )
    numbers = f"{code.v_min_factor:g}·{k:.3f}^1.5·√{fck:g}"
    step = Step("v_min", f"{code.v_min_factor:g}·k^1.5·√f_ck", numbers, amount(least, "MPa", 3), "(6.3N)")
    yield national(code, rules.v_min, step)
    numbers = f"[max({c:.4g}·{k:.3f}·∛(100·{web['rho_l']:.5f}·{fck:g}), {least:.3f})"
    k_1 = rules.axial_share(code, np.array([sigma_cp or 1.0])).item() / (sigma_cp or 1.0)
    numbers += f" + {k_1:g}·{number(sigma_cp, 2)}]·{bw:.1f}·{d:.1f}"
    formula = "[max(C_Rd,c·k·∛(100·ρ_l·f_ck), v_min) + k_1·σ_cp]·b_w·d"
    yield Step("V_Rd,c", formula, numbers, amount(web["v_rd_c_kn"], "kN"), "(6.2)")


def strut_steps(section: Section, web: Json, alpha: float) -> Iterator[Step]:
    code, fck, cot_theta = section.code, _fck(section), web["cot_theta"]
    nu_1, fcd = rules.nu_1(code, fck), shear_strength(code, fck)
    if rules.greatest_lever_arm.is_replaced(code):
        yield national(code, rules.greatest_lever_arm, Step("z", "", "", amount(web["z_mm"], "mm")))
    if rules.nu_1.is_replaced(code):
        yield national(code, rules.nu_1, Step("ν_1", "", "", amount(nu_1, digits=3)))
    numbers = f"{_alpha_cw(section, web['sigma_cp_mpa']):.3g}·{web['bw_mm']:.1f}·{web['z_mm']:.1f}·{nu_1:.3f}·{fcd:.2f}"
    numbers += f"·{cot_theta + cot(alpha):.3f}/(1 + {cot_theta:.3f}²)"
    formula = "α_cw·b_w·z·ν_1·f_cd·(cot θ + cot α)/(1 + cot² θ)"
    step = Step("V_Rd,max", formula, numbers, amount(web["v_rd_max_kn"], "kN"), "(6.14)")
    capped = np.isclose(rules.greatest_v_rd_max(code, np.array([web["bw_mm"]])), 1e3 * web["v_rd_max_kn"]).all()
    yield step._replace(formula=rules.greatest_v_rd_max.text(code), numbers="", clause="annex") if capped else step


def _fywd(section: Section, links: Links) -> float:
    return link_strength(section, links) / section.code.gamma_s


def _web_steps(section: Section, web: Json, links: Links | None, name: str) -> Iterator[Step]:
    """`links` only where the truss carries the load."""
    sizes = f"b_w = {web['bw_mm']:.1f}, d = {web['d_mm']:.1f}, z = {web['z_mm']:.1f} mm"
    if isinstance(section.outline.shape, Circle):
        yield Step("V_Ed", "the resultant, on the equivalent web of the circle", sizes, amount(web["v_kn"], "kN"))
    else:
        yield Step(name, f"with the {web['tension_face']} face stretched", sizes, amount(web["v_kn"], "kN"))
    yield from concrete_steps(section, web)
    if links is None:
        return
    straight = links.area_per_length * web["z_mm"] * _fywd(section, links) * math.sin(links.angle)
    hoop = "π/4·" if 0 < 1e3 * web["v_rd_s_kn"] < 0.99 * straight * (web["cot_theta"] + cot(links.angle)) else ""
    numbers = f"{hoop}{links.area_per_length:.3f}·{web['z_mm']:.1f}·{_fywd(section, links):.1f}"
    numbers += f"·{web['cot_theta'] + cot(links.angle):.3f}·{math.sin(links.angle):.3f}"
    formula = f"{hoop}A_sw/s·z·f_ywd·(cot θ + cot α)·sin α"
    yield Step("V_Rd,s", formula, numbers, amount(web["v_rd_s_kn"], "kN"), "(6.13)")
    yield from strut_steps(section, web, links.angle)


def _torsion_steps(section: Section, tube: Json, links: Links | None, n: float) -> Iterator[Step]:
    code, fck, t, cot_theta = section.code, _fck(section), tube["t_knm"], tube["cot_theta"]
    a_k, t_ef, u_k, fctd = tube["a_k_mm2"], tube["t_ef_mm"], tube["u_k_mm"], f_ctd(code, section.weakest_concrete)
    sizes = f"t_ef = {t_ef:.1f} mm, A_k = {a_k:.0f} mm², u_k = {u_k:.0f} mm"
    yield Step("T_Ed", "on the tube inside the closed link", sizes, amount(t, "kNm"), "6.3.2(1)")
    cracking = amount(tube["t_rd_c_knm"], "kNm")
    if math.isclose(2e-6 * a_k * t_ef * fctd, tube["t_rd_c_knm"]):
        yield Step("T_Rd,c", "2·A_k·t_ef·f_ctd", f"2·{a_k:.0f}·{t_ef:.1f}·{fctd:.3f}", cracking, "(6.26)")
    else:
        formula = "2·A_k·t_ef·f_ctd of the part that cracks first, over its share of the stiffness"
        yield Step("T_Rd,c", formula, f"f_ctd = {fctd:.3f} MPa", cracking, "6.3.1(4)")
    if links is None:
        return
    alpha_cw, fcd = _alpha_cw(section, -mean_compression(section, np.array([n])).item()), shear_strength(code, fck)
    nu = tube["nu"]
    if rules.nu_torsion.is_replaced(code):
        yield national(code, rules.nu_torsion, Step("ν", "", "", amount(nu, digits=3)))
    numbers = f"2·{nu:.3f}·{alpha_cw:.3g}·{fcd:.2f}·{a_k:.0f}·{t_ef:.1f}·{cot_theta / (1 + cot_theta**2):.4f}"
    formula = "2·ν·α_cw·f_cd·A_k·t_ef·sin θ·cos θ"
    yield Step("T_Rd,max", formula, numbers, amount(tube["t_rd_max_knm"], "kNm"), "(6.30)")
    numbers = f"{t:.2f}·10⁶/(2·{a_k:.0f}·{_fywd(section, links):.1f}·{cot_theta:.3f})"
    per_leg = amount(tube["asw_required_mm2_per_m"], "mm²/m", 0)
    yield Step("a_T", "T_Ed/(2·A_k·f_ywd·cot θ), in each leg", numbers, per_leg, "6.3.2(2)")
    numbers = f"{t:.2f}·10⁶·{u_k:.0f}·{cot_theta:.3f}/(2·{a_k:.0f}·{section.weakest_steel.fyd:.1f})"
    formula = "T_Ed·u_k·cot θ/(2·A_k·f_yd)"
    yield Step("ΣA_sl", formula, numbers, amount(tube["asl_required_mm2"], "mm²", 0), "(6.28)")


def _on_concrete(webs: list[Json], tube: Json | None) -> dict[str, tuple[str, str]]:
    shares = [f"{web['v_kn']:.1f}/{web['v_rd_c_kn']:.1f}" for web in webs]
    formula, numbers = "V_Ed/V_Rd,c", "".join(shares)
    if len(webs) == 2:
        formula, numbers = "√Σ(V_Ed/V_Rd,c)²", f"√[({shares[0]})² + ({shares[1]})²]"
    found = {"shear": (f"{formula}, within (6.5)", numbers)}
    if tube:
        twist = f"{tube['t_knm']:.1f}/{tube['t_rd_c_knm']:.1f}"
        found["torsion"] = f"T_Ed/T_Rd,c + {formula}, (6.31)", f"{twist} + {numbers or 0}"
    return found


def _in_truss(webs: list[tuple[Json, Links]], tube: Json | None, links: Links) -> dict[str, tuple[str, str]]:
    def greatest(terms: list[str]) -> str:
        return f"max({', '.join(terms)})" if len(terms) > 1 else "".join(terms)

    shears = [f"{web['v_kn']:.1f}/{min(web['v_rd_s_kn'], web['v_rd_max_kn']):.1f}" for web, _ in webs]
    struts = [f"{web['v_kn']:.1f}/{web['v_rd_max_kn']:.1f}" for web, _ in webs]
    found = {
        "shear": ("V_Ed/min(V_Rd,s, V_Rd,max)", greatest(shears)),
        "struts": ("ΣV_Ed/V_Rd,max", " + ".join(struts)),
    }
    if tube:
        a_t = tube["asw_required_mm2_per_m"]
        legs = [f"{a_t:.0f}/{1e3 * bar_area(links.diameter) / links.spacing:.0f}"]
        for web, own in webs:
            legs.append(f"({number(web['asw_required_mm2_per_m'], 0)} + 2·{a_t:.0f})/{1e3 * own.area_per_length:.0f}")
        found["torsion"] = "a_T over one leg, or a_V + 2·a_T over all legs", greatest(legs)
        struts.insert(0, f"{tube['t_knm']:.1f}/{tube['t_rd_max_knm']:.1f}")
        found["struts"] = "T_Ed/T_Rd,max + ΣV_Ed/V_Rd,max, (6.29)", " + ".join(struts)
    return found


def _chord_steps(result: Json, webs: list[Json], truss: bool) -> Iterator[Step]:
    for web in webs:
        formula = "d" if math.isclose(web["a_l_mm"], web["d_mm"]) or not truss else "z·(cot θ − cot α)/2"
        yield Step("a_l", formula, "", amount(web["a_l_mm"], "mm"), "9.2.1.3(2)")
        numbers = f"{web['v_kn']:.1f}·{web['a_l_mm']:.1f}/{web['z_mm']:.1f}"
        formula = "V_Ed·a_l/z"
        if (web["delta_ftd_kn"] or 0.0) * web["z_mm"] < 0.999 * web["v_kn"] * web["a_l_mm"]:
            formula, numbers = "V_Ed·a_l/z, cut back to what the member's peak moment allows", ""
        yield Step("ΔF_td", formula, numbers, amount(web["delta_ftd_kn"], "kN"), "6.2.3(7)")
    chord = result["chord"]
    forces = f"N = {amount(chord['n_kn'], 'kN')}, M_y = {amount(chord['my_knm'], 'kNm')}"
    forces += f", M_z = {amount(chord['mz_knm'], 'kNm')}"
    formula = "each moment grown by ΔF_td·z" + (", and N by ΣA_sl·f_yd" if "torsion" in result and truss else "")
    yield Step("Chord forces", formula, forces, "")


def _outcome(check: Json, formula: str, numbers: str) -> Step:
    name = check["name"].replace("_", " ").capitalize()
    used = utilisation(check["utilisation"], check["passed"])
    if "reason" in check:
        return Step(name, check["reason"], "", "not made", check["clause"])
    return Step(name, formula, numbers, used, check["clause"])


def shear_torsion_steps(section: Section, links: Links | None, result: Json, *, angle_given: bool) -> Iterator[Step]:
    """For a result that has `chord`. The section has the partial factors of the load."""
    links = links if result["carried_by"] == "truss" else None
    tube, webs = (
        result.get("torsion"),
        {key: result[key] for key in ("shear", "shear_y") if result.get(key, {}).get("v_kn")},
    )
    own_links = {"shear": links, "shear_y": links and links.turned()}
    if links and (first := next(iter(webs.values()), tube)):
        formula = "as given" if angle_given else "the one that uses the worst of links, struts and chords least"
        formula += angle_limit(section)
        yield Step("cot θ", formula, "", amount(first["cot_theta"], digits=3), "6.2.3(2)")
    for key, web in webs.items():
        yield from _web_steps(section, web, own_links[key], "V_z" if key == "shear" else "V_y")
    if tube:
        yield from _torsion_steps(section, tube, links, 1e3 * result["bending"]["n_kn"])
    if links:
        formulas = _in_truss([(web, own_links[key] or links) for key, web in webs.items()], tube, links)
    else:
        formulas = _on_concrete(list(webs.values()), tube)
    if (
        links
        and len(webs) == 2
        and SectionWebs.of(section, core_of(section.outline), WebOverrides(), with_y=False).skew
    ):
        summed = "; the same legs carry both directions, so their shares add up"
        formulas |= {name: (formulas[name][0] + summed, "") for name in ("shear", "torsion") if name in formulas}
    for check in result["checks"]:
        if check["name"] == "chord_tension":
            yield from _chord_steps(result, list(webs.values()), links is not None)
            yield _outcome(check, "of the section under those forces, as in bending", "")
        elif check["name"] == "combined_actions":
            yield _outcome(check, rules.sums_actions.text(section.code), "")
        elif check["name"] != "bending":
            yield _outcome(check, *formulas.get(check["name"], ("", "")))
