"""Shear, creep and shrinkage against an independent library's functions for the same clauses."""

import math

import numpy as np
import pytest
from pytest import approx
from structuralcodes.codes import ec2_2004 as peer

from domain import Climate, Concrete, Links, MemberData, MemberLoad, Rectangle, Row, check_member, creep_and_shrinkage
from tests.support import section


@pytest.mark.parametrize("seed", range(30))
def test_shear(seed):
    rng = np.random.default_rng(seed)
    b, h, fck = rng.uniform(250, 600), rng.uniform(300, 1200), rng.uniform(20, 90)
    n, cot_theta, spacing = rng.uniform(-0.06, 0.005) * b * h * fck, rng.uniform(1, 2.5), rng.uniform(75, 200)
    built = section(Rectangle(b, h), [Row("bottom", 25, 3)], concrete=fck, cover=30)
    data = MemberData(kind="beam", links=Links(10, spacing), cot_theta=cot_theta)
    [case] = check_member(built, data, [MemberLoad("ultimate", n, 300e6, vz=2e6)]).cases([0])
    web, d, fcd, theta = case.ultimate.shear, h - 52.5, fck / 1.5, math.degrees(math.atan(1 / cot_theta))
    assert web.v_rd_c == approx(peer.VRdc(fck, d, 3 * math.pi * 12.5**2, b, -n, b * h, fcd))
    assert web.v_rd_s == approx(peer.VRds(2 * math.pi * 25, spacing, 0.9 * d, theta, 500))
    # It takes α_cw of a prestressed member under any compression, so it is given none.
    assert web.v_rd_max == approx(peer.VRdmax(b, 0.9 * d, fck, theta, 0, b * h, fcd))


@pytest.mark.parametrize("seed", range(60))
def test_creep_and_shrinkage(seed):
    rng = np.random.default_rng(seed)
    fck, rh, h0, t0 = rng.uniform(12, 90), rng.uniform(40, 99), rng.uniform(100, 900), rng.uniform(1, 200)
    t, ts, cement, fcm = t0 + rng.uniform(10, 30_000), rng.uniform(1, 10), "SNR"[seed % 3], fck + 8
    climate = Climate(relative_humidity=rh, age_at_loading=t0, cement_class=cement, age=t, drying_from=ts)
    found = creep_and_shrinkage(Concrete.of(fck), climate, h0)

    phi_rh = peer.phi_RH(h0, fcm, rh, peer.alpha_1(fcm), peer.alpha_2(fcm))
    phi_0 = peer.phi_0(phi_rh, peer.beta_fcm(fcm), peer.beta_t0(peer.t0_adj(t0, peer.alpha_cement(cement))))
    beta_c = peer.beta_c(t0, t, peer.beta_H(h0, fcm, rh, peer.alpha_3(fcm)))
    assert found.creep_coefficient == approx(float(peer.phi(phi_0, beta_c)))
    eps_cd0 = peer.eps_cd_0(peer.alpha_ds1(cement), peer.alpha_ds2(cement), fcm, peer.beta_RH(rh))
    assert found.drying_shrinkage == approx(float(peer.eps_cd(peer.beta_ds(t, ts, h0), peer.k_h(h0), eps_cd0)))
    assert found.autogenous_shrinkage == approx(float(peer.eps_ca(peer.beta_as(t), peer.eps_ca_inf(fck))))
