"""States I and II with several moduli and prestrain, against transformed sections."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from tests.domain.kernel.support import EP, STRAND, band, bar, concrete, elastic, model_of, steel

SLAB, WEB = concrete(25, ecm=30e3, fctm=2.5), concrete(50, ecm=37.5e3, fctm=4.0)
PRESTRESS = 600 * 1000.0


def composite(deduct=False):
    """A slab on a pretensioned web. Moments are about the soffit."""
    bars = [bar(0, 100, 600, STRAND, 1000 / EP, part=1), bar(0, 50, 400, steel(), part=1)]
    return model_of([(band(800, 500, 600), SLAB), (band(300, 0, 500), WEB)], bars, about=(0, 0), deduct=deduct)


def uncracked(deduct):
    """EA, the level of its centroid, and EI."""
    lost = 37.5e3 if deduct else 0.0
    stiffness = np.array((30e3 * 80_000, 37.5e3 * 150_000, (EP - lost) * 600, (200e3 - lost) * 400))
    levels = np.array((550, 250, 100, 50))
    centroid = stiffness @ levels / stiffness.sum()
    own = stiffness[:2] @ (100**2, 500**2) / 12
    return stiffness.sum(), centroid, own + stiffness @ (levels - centroid) ** 2


@pytest.mark.parametrize("deduct", [False, True])
@pytest.mark.parametrize("moment", [0.0, 150e6])
def test_state_one(moment, deduct):
    ea, centroid, ei = uncracked(deduct)
    curvature = (moment - PRESTRESS * (centroid - 100)) / ei
    at_faces = -PRESTRESS / ea - curvature * (np.array((0, 600)) - centroid)
    found = elastic(composite(deduct), (0, moment, 0), SLAB).uncracked
    assert found.ky == approx(30e3 * curvature, rel=1e-9)
    assert (found.least, found.greatest) == approx(sorted(30e3 * at_faces), rel=1e-9)


def test_the_cracking_moment_takes_the_strength_and_modulus_of_the_part_that_cracks():
    ea, centroid, ei = uncracked(False)
    expected = (4.0 / 37.5e3 + PRESTRESS / ea) * ei / centroid + PRESTRESS * (centroid - 100)
    assert elastic(composite(), (0, 1e6, 0), SLAB).cracking_moment == approx(expected, rel=1e-9)


def test_state_two():
    x, curvature = 180.0, 3e-6
    slab = 30e3 * curvature * 800 * np.array((x * 100 - 100**2 / 2, x * 100**2 / 2 - 100**3 / 3))
    web = 37.5e3 * curvature * 300 * (x - 100) ** 2 / 2
    sigma_p, sigma_s = 1000 + EP * curvature * (500 - x), 200e3 * curvature * (550 - x)
    n = 600 * sigma_p + 400 * sigma_s - slab[0] - web
    my = slab[0] * 600 - slab[1] + web * (500 - (x - 100) / 3) - 600 * sigma_p * 100 - 400 * sigma_s * 50
    found = elastic(composite(), (n, my, 0), SLAB)
    assert -found.cracked.least / found.cracked.ky == approx(x, rel=1e-8)
    assert (found.sigma_c, found.sigma_s) == approx((-30e3 * curvature * x, sigma_p), rel=1e-8)


def test_state_two_of_a_prestressed_rectangle_in_pure_bending():
    ratio, moment = EP / 37.5e3, 330e6

    def concrete_force(x):
        return moment / (500 - x / 3)

    def tendon_force(x):
        return PRESTRESS + 600 * ratio * 2 * concrete_force(x) / (300 * x) * (500 - x) / x

    x = brentq(lambda x: concrete_force(x) - tendon_force(x), 10, 500)
    found = elastic(model_of([(band(300, 0, 600), WEB)], [bar(0, 100, 600, STRAND, 1000 / EP)]), (0, moment, 0), WEB)
    assert (found.sigma_c, found.sigma_s) == approx((-2 * concrete_force(x) / (300 * x), tendon_force(x) / 600))


def test_the_stiffer_concrete_has_the_greater_stress_under_uniform_strain():
    ea, centroid, _ = uncracked(False)
    n = -2e-4 * ea + PRESTRESS
    found = elastic(composite(), (n, 2e-4 * ea * centroid - PRESTRESS * 100, 0), SLAB)
    assert (found.sigma_c, found.sigma_s) == approx((-37.5e3 * 2e-4, 1000 - EP * 2e-4))
