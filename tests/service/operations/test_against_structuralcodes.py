"""Materials, limits, prestress and stresses in service against an independent library.

In its clause functions compression is positive. In its sections a positive My stretches the top.
"""

import math

import pytest
import shapely
from pytest import approx
from structuralcodes.codes import ec2_2004 as peer
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import ElasticMaterial, ElasticPlasticMaterial, GenericMaterial
from structuralcodes.materials.concrete import ConcreteEC2_2004
from structuralcodes.materials.constitutive_laws import UserDefined
from structuralcodes.sections import BeamSection

from tests.support import FYD, bar, beam, rectangle, row

FCK, ES, EP = 40, 200e3, 195e3
FCD, FCTM, ECM = peer.fcd(FCK, 1, 1.5), peer.fctm(FCK), peer.Ecm(peer.fcm(FCK))
WEB, SLAB = shapely.box(-150, -300, 150, 300), shapely.box(-500, 300, 500, 450)


def tendon(z, area, stress, y=0, **more):
    return {"type": "tendon", "y_mm": y, "z_mm": z, "area_mm2": area, "stress_mpa": stress, **more}


def section(*items, **more):
    """300 × 600 in C40/50."""
    materials = {"concrete": {"fck_mpa": FCK}, "steel": {"grade": "B500B"}, "prestressing_steel": {"grade": "Y1860S7"}}
    return {"shape": rectangle(300, 600), **materials, "reinforcement": list(items), **more}


def in_peer(concrete, items, of_bar, of_tendon, dz=0.0):
    for item in items:
        is_bar = item["type"] == "bar"
        diameter = item["diameter_mm"] if is_bar else math.sqrt(4 * item["area_mm2"] / math.pi)
        material = of_bar if is_bar else of_tendon(item["stress_mpa"] / EP)
        concrete = add_reinforcement(concrete, (item["y_mm"], item["z_mm"] + dz), diameter, material)
    return BeamSection(concrete).section_calculator


def in_service(items, n, my, mz=0):
    """The peer's strain at a point, in state II under kN and kNm."""
    no_tension = GenericMaterial(2400, UserDefined([-1, 0, 1], [-ECM, 0, 0]))
    theirs = in_peer(
        SurfaceGeometry(WEB, no_tension),
        items,
        ElasticMaterial(ES, 7850),
        lambda strain: ElasticMaterial(EP, 7850, initial_strain=strain),
    )
    plane = theirs.calculate_strain_profile(1e3 * n, -1e6 * my, 1e6 * mz, max_iter=50, tol=1e-12)
    return lambda y, z: plane.eps_a + plane.chi_y * z - plane.chi_z * y


def check(result, name):
    return next(one for one in result["checks"] if one["name"] == name)


@pytest.mark.parametrize("fck", [12, 30, 50, 55, 70, 80])
def test_concrete(ask, fck):
    found = ask("materials", {"concrete": {"fck_mpa": fck}, "steel": {"grade": "B500B"}})["concrete"]
    fcm = peer.fcm(fck)
    expected = {
        "fcd_mpa": peer.fcd(fck, 1, 1.5),
        "fctm_mpa": peer.fctm(fck),
        "ecm_mpa": peer.Ecm(fcm),
        "n": peer.n_parabolic_rectangular(fck),
        "eps_c1_permille": 1e3 * peer.eps_c1(fcm),
    }
    # At C50 it takes the formula for ε_cu1, 3.49 ‰, where Table 3.1 prints 3.5.
    strains = ["eps_c2", "eps_cu2", "eps_c3", "eps_cu3", *(["eps_cu1"] if fck != 50 else [])]
    expected |= {f"{name}_permille": 1e3 * getattr(peer, name)(fck) for name in strains}
    assert {name: found[name] for name in expected} == approx(expected)


@pytest.mark.parametrize("ductility", "ABC")
def test_steel(ask, ductility):
    found = ask("materials", {"concrete": {"fck_mpa": 30}, "steel": {"grade": f"B500{ductility}"}})["steel"]
    least = peer.reinforcement_duct_props(500, ductility)
    assert (found["fyd_mpa"], 500 * found["k"], found["eps_ud_permille"]) == approx(
        (peer.fyd(500, 1.15), least["ftk"], 1e3 * peer.epsud(least["epsuk"]))
    )


@pytest.mark.parametrize("exposure", ["X0", "XC1", "XC2", "XC3", "XC4", "XD1", "XD2", "XS1", "XS2", "XS3"])
def test_limit_on_cracks(ask, exposure):
    def limit(item, combination):
        loads = [{"my_knm": 300, "combination": combination}]
        request = {"section": section(item), "crack_control": {"exposure": exposure}, "loads": loads}
        return check(ask("cracked-analysis", request)["results"][0], "crack_width")["limit"]

    assert limit(bar(0, -250, 32), "quasi_permanent") == peer.w_max(exposure, "qp")
    if exposure.startswith(("X0", "XC")):
        assert limit(tendon(-200, 600, 1100), "frequent") == peer.w_max(exposure, "f")


@pytest.mark.parametrize(("n", "my", "mz"), [(0, 150, 0), (-900, 160, 50), (200, 60, -25)])
def test_stresses_in_service(ask, n, my, mz):
    bars = [bar(-100, -250, 25), bar(0, -250, 20), bar(100, -250, 25), bar(-100, 250, 16), bar(100, 250, 16)]
    loads = [{"n_kn": n, "my_knm": my, "mz_knm": mz}]
    [result] = ask("cracked-analysis", {"section": section(*bars), "loads": loads})["results"]
    strain = in_service(bars, n, my, mz)
    assert check(result, "concrete_stress")["value"] == approx(-ECM * min(strain(*at) for at in WEB.exterior.coords))
    assert check(result, "steel_stress")["value"] == approx(ES * max(strain(one["y_mm"], one["z_mm"]) for one in bars))


def test_a_cracked_prestressed_beam(ask):
    strands = [tendon(-250, 150, 1100, y, diameter_mm=15.7) for y in (-90, -30, 30, 90)]
    [result] = ask("cracked-analysis", {"section": section(*strands), "loads": [{"my_knm": 330}]})["results"]
    strain = in_service(strands, 0, 330)
    gain, x = EP * strain(0, -250), 600 * strain(0, 300) / (strain(0, 300) - strain(0, -300))
    assert check(result, "tendon_stress")["value"] == approx(1100 + gain)

    # It squares ξ_1 in (7.10), as the standard did before its corrigenda, so it is given the root.
    size = 1.75 * 15.7 / 3
    rho = peer.rho_p_eff(0, math.sqrt(peer.xi1(0.5, size, 0)), 600, 300 * peer.hc_eff(600, 550, x))
    spacing = peer.sr_max_close(50 - 15.7 / 2, size, rho, 0.8, 0.5)
    mean = peer.eps_sm_eps_cm(gain, peer.alpha_e(ES, ECM), rho, peer.kt("long"), FCTM, EP)
    assert result["crack"]["wk_mm"] == approx(peer.wk(spacing, mean))


def test_decompression(ask):
    duct = tendon(-200, 600, 1100, diameter_mm=50)
    request = {"section": section(duct), "crack_control": {"exposure": "XS1"}, "loads": [{"my_knm": 205}]}
    [result] = ask("cracked-analysis", request)["results"]
    strain = in_service([duct], 0, 205)
    x = 600 * strain(0, 300) / (strain(0, 300) - strain(0, -300))
    assert check(result, "decompression")["value"] == approx(x - 525)


@pytest.mark.parametrize("topped", [False, True])
@pytest.mark.parametrize(("area", "stress"), [(600, 1100), (1800, 800)])
def test_bending_with_a_tendon_and_two_concretes(ask, area, stress, topped):
    items = [tendon(-200, area, stress), bar(-100, -250), bar(100, -250)]
    slab = {"outline_mm": list(SLAB.exterior.coords), "concrete": {"fck_mpa": 20}}
    given = section(*items, parts=[slab] if topped else [], steel={"grade": "B500B", "law": "horizontal_unlimited"})
    [result] = ask("verification", {"section": given, "loads": [{"my_knm": 300}]})["results"]

    concrete = SurfaceGeometry(WEB, ConcreteEC2_2004(FCK, alpha_cc=1.0))
    if topped:
        concrete += SurfaceGeometry(SLAB, ConcreteEC2_2004(20, alpha_cc=1.0))
    theirs = in_peer(
        concrete,
        items,
        ElasticPlasticMaterial(ES, FYD, 7850, eps_su=1),
        lambda strain: ElasticPlasticMaterial(EP, 1640 / 1.15, 7850, eps_su=1, initial_strain=strain),
    )
    assert result["m_rd_knm"] == approx(-theirs.calculate_bending_strength().m_y / 1e6, rel=1e-5)


@pytest.mark.parametrize("area", [600, 1500, 2800], ids=["rising", "level", "falling"])
def test_shear_of_a_prestressed_web(ask, area):
    """Each branch of α_cw. The concrete carries the force that is left after its elastic shortening."""
    items = [tendon(0, area, 1100), bar(0, -250, 25), bar(0, 250, 25)]
    given, force = section(*items), -ECM * WEB.area * in_service(items, 0, 0)(0, 0)
    web = {"effective_depth_mm": 550, "lever_arm_mm": 400}
    request = {"section": given, "web": web, "loads": [{"v_kn": 100, "my_knm": 0}]}
    links = {"type": "given", "diameter_mm": 10, "spacing_mm": 100}
    [result] = ask("shear", request | {"links": links, "cot_theta": 1})["results"]
    assert 1e3 * result["v_rd_max_kn"] == approx(peer.VRdmax(300, 400, FCK, 45, force, WEB.area, FCD))
    assert 1e3 * result["v_rd_c_kn"] == approx(peer.VRdc(FCK, 550, result["asl_mm2"], 300, force, WEB.area, FCD))

    [result] = ask("shear", request | {"links": {"type": "none"}, "uncracked": True})["results"]
    fctd = peer.fctd(peer.fctk_5(FCTM), 1, 1.5)
    assert 1e3 * result["v_rd_c_kn"] == approx(peer.VRdc_prin_stress(5.4e9, 300, 13.5e6, fctd, force, WEB.area))


def test_the_greatest_shear_without_links(ask):
    """(6.5) governs only where a national C_Rd,c is far above the recommended one."""
    web, code = {"effective_depth_mm": 200, "tension_area_mm2": 3000}, {"c_rd_c": 0.3, "alpha_cc": 0.8}
    request = beam({"concrete": {"fck_mpa": 12}}, code=code, web=web, loads=[{"v_kn": 50, "n_kn": -300}])
    [result] = ask("shear", request | {"links": {"type": "none"}})["results"]
    assert result["v_rd_kn"] < result["v_rd_c_kn"]
    assert 1e3 * result["v_rd_kn"] == approx(peer.VEdmax_unreinf(300, 200, 12, peer.fcd(12, 0.8, 1.5)))


def test_least_steel_of_a_stretched_flange(ask):
    tee = {"type": "tee", "height_mm": 700, "web_width_mm": 300, "flange_width_mm": 700, "flange_thickness_mm": 150}
    request = {"section": section(row("top", 6, 16), shape=tee, cover_mm=30), "loads": [{"my_knm": -150}]}
    web, flange = ask("cracked-analysis", request)["results"][0]["crack_control_steel"]["parts"]
    top = (300 * 700 * 350 + 400 * 150 * 75) / (300 * 700 + 400 * 150)
    kc = peer.kc_flanges_area(400 * 150 * FCTM * (top - 75) / top / 1e3, 400 * 150, FCTM)
    assert flange["as_min_mm2"] == approx(peer.As_min(400 * 150, 500, FCTM, float(peer.k(700)), kc))
    kc = peer.kc_rect_area(700, 300, FCTM, 0)
    assert web["as_min_mm2"] == approx(peer.As_min(300 * top, 500, FCTM, float(peer.k(700)), kc))
