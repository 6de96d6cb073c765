"""Stresses, cracks, span over depth and cover, from an answer."""

from collections.abc import Iterator

from domain import Section
from domain.code import cracks, deflection, durability
from service.render.steps.step import Step, amount, national
from service.wire.base import Json

_OWN_LIMITS = {
    "concrete_stress": ("σ_c", "of the concrete that is worst off, at most {:.1f} MPa"),
    "steel_stress": ("σ_s", "of the bar that is worst off, at most {:.1f} MPa"),
    "tendon_stress": ("σ_p", "with its prestress, at most k_5·f_pk = {:.1f} MPa"),
    "decompression": ("Decompression", "the tendons' depth within compressed concrete, at least {:.0f} mm"),
}


def _own_stress_steps(result: Json) -> Iterator[Step]:
    for check in result["checks"]:
        if check["name"] in _OWN_LIMITS:
            symbol, formula = _OWN_LIMITS[check["name"]]
            yield Step(
                symbol, formula.format(check["limit"]), "", amount(check["value"], check["unit"]), check["clause"]
            )


def stress_steps(section: Section, result: Json, ec: float) -> Iterator[Step]:
    state = f"state {'II' if result['cracked'] else 'I'}, linear, with E_s/E_c = {section.steel.es / ec:.2f}"
    yield Step("x", state, "", amount(result["x_mm"], "mm"), "7.1(2)")
    if section.is_compound:
        yield from _own_stress_steps(result)
        return
    stresses = {"concrete_stress": ("σ_c", "f_ck", section.concrete.fck, -result["sigma_c_mpa"])}
    stresses["steel_stress"] = "σ_s", "f_yk", section.steel.fyk, result["sigma_s_mpa"]
    for check in result["checks"]:
        if check["name"] in stresses:
            symbol, name, strength, after_creep = stresses[check["name"]]
            formula = f"at most {check['limit'] / strength:g}·{name} = {check['limit']:.1f} MPa"
            early = f"with E_cm; after creep it is {after_creep:.1f} MPa" if check["value"] > after_creep + 0.05 else ""
            yield Step(symbol, formula, early, amount(check["value"], "MPa"), check["clause"])


def _spacing_steps(section: Section, crack: Json) -> Iterator[Step]:
    code, limit = section.code, f"against 5·(c + Ø/2) = {crack['spacing_limit_mm']:.0f} mm"
    yield Step("Spacing", limit, "", amount(crack["spacing_mm"], "mm", 0), "7.3.4(3)")
    if crack["sr_equation"] == "7.14":
        by_formula, numbers = 1.3 * (crack["h_mm"] - crack["x_mm"]), f"1.3·({crack['h_mm']:.1f} − {crack['x_mm']:.1f})"
        yield Step("s_r,max", "1.3·(h − x)", numbers, amount(by_formula, "mm"), "(7.14)")
    else:
        c, diameter, rho, k2 = crack["cover_mm"], crack["diameter_mm"], crack["rho_p_eff"], crack["k2"]
        by_formula = cracks.sr_max_close(code, c, diameter, rho, k2, crack["sigma_s_mpa"], crack["fct_eff_mpa"])
        if cracks.k_3.is_replaced(code):
            yield national(code, cracks.k_3, Step("k_3", "", "", amount(float(cracks.k_3(code, c)), digits=3)))
        numbers = (
            f"{cracks.k_3(code, c):.4g}·{c:.1f} + {crack['k1']:g}·{k2:.3f}·{code.k4_crack:g}·{diameter:.1f}/{rho:.5f}"
        )
        step = Step("s_r,max", "k_3·c + k_1·k_2·k_4·Ø/ρ_p,eff", numbers, amount(float(by_formula), "mm"), "(7.11)")
        yield national(code, cracks.sr_max_close, step, f"Ø = {diameter:.1f} mm")
    if abs(by_formula - crack["sr_max_mm"]) > 0.05:
        beside = crack["wk_mm"] == crack.get("beside_bars_wk_mm")
        why = "on the concrete beside the bars" if beside else "as taken, with the share of the other faces"
        yield Step("s_r,max", why, "", amount(crack["sr_max_mm"], "mm"))


def crack_steps(section: Section, crack: Json) -> Iterator[Step]:
    if "sr_max_mm" not in crack:
        yield Step("w_k", "no crack opens", "", "0 mm", "7.3.4")
        return
    strain, sr_max, wk = crack["eps_sm_minus_eps_cm_permille"], crack["sr_max_mm"], crack["wk_mm"]
    if "rho_p_eff" in crack and "ends_at_bar" not in crack:
        rho, sigma_s = crack["rho_p_eff"], crack["sigma_s_mpa"]
        numbers = f"h = {crack['h_mm']:.1f}, d = {crack['d_mm']:.1f}, x = {crack['x_mm']:.1f} mm"
        formula = cracks.hc_eff.text(section.code)
        yield Step("h_c,ef", formula, numbers, amount(crack["hc_eff_mm"], "mm"), "7.3.2(3)")
        numbers = f"{crack['as_mm2']:.0f}/{crack['ac_eff_mm2']:.0f}"
        yield Step(
            "ρ_p,eff",
            "(A_s + ξ_1·A_p)/A_c,eff" if section.has_tendons else "A_s/A_c,eff",
            numbers,
            amount(rho, digits=5),
            "(7.10)",
        )
        formula = "max[σ_s − k_t·f_ct,eff/ρ_p,eff·(1 + α_e·ρ_p,eff), 0.6·σ_s]/E_s"
        es = "E_s" if section.is_compound else f"{section.steel.es:.0f}"
        formula += "; of a tendon, σ_s is Δσ_p and E_s is E_p" if section.has_tendons else ""
        numbers = f"max[{sigma_s:.1f} − {crack['kt']:g}·{crack['fct_eff_mpa']:.2f}/{rho:.5f}"
        numbers += f"·(1 + {crack['alpha_e']:.2f}·{rho:.5f}), 0.6·{sigma_s:.1f}]/{es}"
        yield Step("ε_sm − ε_cm", formula, numbers, amount(strain, "‰", 4), "(7.9)")
        yield from _spacing_steps(section, crack)
    else:
        yield Step("ε", "by which the crack opens, with no bar across it", "", amount(strain, "‰", 4))
        yield Step("s_r,max", "1.3 times the crack's depth", f"1.3·{sr_max / 1.3:.1f}", amount(sr_max, "mm"), "(7.14)")
    yield Step("w_k", "s_r,max·(ε_sm − ε_cm)", f"{sr_max:.1f}·{strain:.4f} ‰", amount(wk, "mm", 3), "(7.8)")
    if round(crack["plain_wk_mm"], 3) != round(wk, 3):
        why = "by the clause as it is worked by hand; not checked"
        yield Step("plain w_k", why, "", amount(crack["plain_wk_mm"], "mm", 3), "7.3.4")
    if crack.get("beside_bars_wk_mm", wk) != wk:
        why = "by (7.11) on the concrete beside the bars; not checked"
        yield Step("w_k at a bar", why, "", amount(crack["beside_bars_wk_mm"], "mm", 3), "Fig. 7.2")


def crack_steel_steps(steel: Json) -> Iterator[Step]:
    for part in steel["parts"]:
        factors = part["kc"] * part["k"] * part["act_mm2"]
        fct_eff = f"{part['as_min_mm2'] * steel['sigma_s_mpa'] / factors:.2f}" if factors else "f_ct,eff"
        numbers = f"{part['kc']:.3f}·{part['k']:.3f}·{fct_eff}·{part['act_mm2']:.0f}/{steel['sigma_s_mpa']:.4g}"
        formula = f"k_c·k·f_ct,eff·A_ct/σ_s of the {part['name']}, which has {part['as_provided_mm2']:.0f} mm²"
        yield Step(
            "A_s,min",
            formula.replace("the whole", "the whole section"),
            numbers,
            amount(part["as_min_mm2"], "mm²", 0),
            "(7.1)",
        )
    if round(steel["plain_as_min_mm2"]) != round(steel["as_min_mm2"]):
        why = "of all parts, at the load's own N; not checked"
        yield Step("plain A_s,min", why, "", amount(steel["plain_as_min_mm2"], "mm²", 0), "(7.2)")


def span_depth_steps(section: Section, ratio: Json, span: float) -> Iterator[Step]:
    rho, rho_0, other, root = ratio["rho"], ratio["rho_0"], ratio["rho_compression"], f"√{section.concrete.fck:g}"
    numbers = f"{ratio['as_required_mm2']:.0f}/({ratio['bw_mm']:.1f}·{ratio['d_mm']:.1f})"
    yield Step("ρ", "A_s,req/(b_w·d)", numbers, amount(rho, digits=5), "7.4.2(2)")
    if rho <= rho_0:
        formula, clause = "K·[11 + 1.5·√f_ck·ρ_0/ρ + 3.2·√f_ck·(ρ_0/ρ − 1)^1.5]", "(7.16a)"
        numbers = f"1.5·{root}·{rho_0:.5f}/{rho:.5f} + 3.2·{root}·({rho_0:.5f}/{rho:.5f} − 1)^1.5"
    else:
        formula, clause = "K·[11 + 1.5·√f_ck·ρ_0/(ρ − ρ′) + √f_ck·√(ρ′/ρ_0)/12]", "(7.16b)"
        numbers = f"1.5·{root}·{rho_0:.5f}/{rho - other:.5f} + {root}·√({other:.5f}/{rho_0:.5f})/12"
    yield Step("Basic", formula, f"{ratio['k']:g}·[11 + {numbers}]", amount(ratio["basic"]), clause)
    numbers = f"500·{ratio['as_provided_mm2']:.0f}/({section.steel.fyk:g}·{ratio['as_required_mm2']:.0f})"
    formula = "500·A_s,prov/(f_yk·A_s,req) ≤ 1.5"
    yield Step("310/σ_s", formula, numbers, amount(ratio["stress_factor"], digits=3), "(7.17)")
    yield national(section.code, deflection.greatest_span_depth, Step("Ceiling", "40·K", "", amount(ratio["ceiling"])))
    numbers = f"{amount(ratio['basic'])}·{ratio['stress_factor']:.3f}·{ratio['flange_factor']:g}"
    numbers += f"·{ratio['partition_factor']:.3f}"
    formula = "basic times the factors for stress, flange and partitions, up to the ceiling"
    yield Step("Limit", formula, numbers, amount(ratio["limit"]), "7.4.2(2)")
    yield Step("l/d", "", f"{span:.0f}/{ratio['d_mm']:.1f}", amount(ratio["actual"]), "7.4.2(2)")


def cover_steps(section: Section, cover: Json, *, given: bool) -> Iterator[Step]:
    rank = f"in the structural class {cover['structural_class']}" if "structural_class" in cover else ""
    step = Step(
        "c_min,dur", f"for {cover['exposure']} {rank}", "", amount(cover["c_min_dur_mm"], "mm", 0), "Table 4.4N"
    )
    if cover.get("tendon"):
        yield step._replace(formula=f"of a tendon, and no less than of a bar; {step.formula}", clause="Table 4.5N")
    elif given:
        yield step._replace(formula="as given", clause="")
    else:
        yield national(section.code, durability.c_min_dur, step)
    numbers = f"max({cover['c_min_b_mm']:g}, {cover['c_min_dur_mm']:g}, 10) + {cover['deviation_mm']:g}"
    yield Step("c_nom", "max(c_min,b, c_min,dur, 10 mm) + Δc_dev", numbers, amount(cover["c_nom_mm"], "mm", 0), "(4.1)")


def cracking_steps(section: Section, result: Json) -> list[Step]:
    """All of one result of a cracked analysis."""
    first, mean = result["uncracked"], result["mean_curvature"]
    cracks = f"state I at this N; the load {'cracks' if first['cracks'] else 'does not crack'} the section"
    steps = [Step("M_cr", cracks, "", amount(first["cracking_moment_knm"], "kNm"), "7.1(2)")]
    if result["crack"]:
        steps += crack_steps(section, result["crack"])
    if "crack_control_steel" in result:
        steps += crack_steel_steps(result["crack_control_steel"])
    states = f"ζ = {mean['zeta']:.3f} between state I, {first['curvature_per_m']:.6f} /m"
    states += f", and {result['curvature_per_m']:.6f} /m"
    return [*steps, Step("mean κ", states, "", amount(mean["curvature_per_m"], "/m", 6), "(7.18)")]
