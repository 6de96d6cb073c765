"""What a design owes beside strength in its own plane: e_0 about z, x/d in the envelope, and the flange's strain."""

from random import Random

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from domain import Bar, BeamLayout, Layer, Polygon, Rectangle, SymmetricLayout, Tee, bending_resistance, design, verify
from domain.geometry.profile import flange_centres
from domain.member.bending import check_bending
from domain.member.design import design_bending
from tests.support import FCD, FYD, section


@pytest.mark.parametrize("seed", range(10))
def test_a_symmetric_column_carries_e_0_about_z_in_its_corners(seed):
    random = Random(seed)
    b, h = random.uniform(200, 350), random.uniform(500, 900)
    loads = [(-random.uniform(0.97, 1.2) * b * h * FCD, random.uniform(0, 20e6), 0), (-300e3, 30e6, 0)]
    result = design(section(Rectangle(b, h)), SymmetricLayout(50), loads)
    for steel, own in ((result[0], loads[:1]), (result.envelope.steel, loads)):
        diameter = (steel.total / np.pi) ** 0.5
        corners = [Bar(y * (b / 2 - 50), z * (h / 2 - 50), diameter) for y in (-1, 1) for z in (-1, 1)]
        assert verify(section(Rectangle(b, h), corners), own).utilisation.max() == approx(1, abs=1e-6)
    assert result.envelope.governing == [0]


def xi(bottom, top, n, sign):
    layers = [Layer(depth, area) for depth, area in ((450, bottom), (50, top)) if area >= 1]
    return bending_resistance(section(bars=layers), n, 0 if sign > 0 else np.pi).state.xi


@pytest.mark.parametrize("sign", [1, -1])
def test_the_envelope_gets_the_compression_steel_that_holds_x_over_d(sign):
    loads = [(0, sign * 290e6, 0), (-500e3, sign * 200e6, 0)]
    envelope = design(section(), BeamLayout(50, 50, max_xi=0.45), loads).envelope
    tension, compression = (envelope.steel.bottom, envelope.steel.top)[::sign]
    concrete = 17 / 21 * 0.45 * 450 * 300 * FCD
    assert compression >= tension + (500e3 - concrete) / FYD
    assert compression == approx(tension + (500e3 - concrete) / FYD, rel=1e-3)
    assert (envelope.governing, envelope.steel.notes) == ([0, 1], [])


def test_with_no_compression_steel_the_envelope_warns():
    layout = BeamLayout(50, 50, compression_steel=False, max_xi=0.45)
    result = design(section(), layout, [(0, 290e6, 0), (-500e3, 200e6, 0)])
    assert [steel.notes for steel in result] == [[], []]
    assert ([note.code for note in result.envelope.steel.notes], result.envelope.steel.top) == (["max_xi_exceeded"], 0)


@pytest.mark.parametrize("seed", range(25))
def test_every_load_that_holds_x_over_d_alone_holds_it_in_the_envelope_and_the_proposals(seed):
    random = Random(f"xi{seed}")
    limit = random.choice((0.25, 0.35, 0.45))
    loads = [(random.choice((0, -200e3, -450e3)), random.uniform(-200e6, 300e6), 0) for _ in range(4)]
    layout = BeamLayout(50, 50, random.random() < 0.8, limit)
    found = design_bending(section(cover=30, link_diameter=8), layout, loads, "beam", diameters=(16, 25))
    envelope, held = found.envelope, [not areas.notes for areas in found.results]
    for (n, my, _), alone in zip(loads, held, strict=True):
        if alone and "max_xi_exceeded" not in {note.code for note in envelope.notes}:
            assert xi(envelope.steel.bottom, envelope.steel.top, n, my) <= limit * (1 + 1e-5)
        for proposal in found.proposals if alone else ():
            assert bending_resistance(proposal.section, n, 0 if my > 0 else np.pi).state.xi <= limit * (1 + 1e-5)
    assert envelope.steel.total > 0


TEE = Tee(height=800, web_width=250, flange_width=1200, flange_thickness=120)


def tee_forces(x):
    """By strips, with 2 ‰ at the middle of the flange: N, and My about the centroid."""
    depth = (np.arange(80_000) + 0.5) / 100
    curvature, centroid = 0.002 / (x - 60), (144_000 * 60 + 170_000 * 460) / 314_000
    strain = np.clip(curvature * (x - depth) / 0.002, 0, 1)
    forces = np.append(
        -FCD * (2 * strain - strain**2) * np.where(depth < 120, 12, 2.5),
        np.clip(200e3 * curvature * (np.array((730, 50)) - x), -FYD, FYD) * (3000, 600),
    )
    return forces.sum(), forces @ (np.append(depth, (730, 50)) - centroid)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_load_that_passes_only_without_the_flange_limit_is_named(sign):
    x = brentq(lambda x: tee_forces(x)[1] / tee_forces(x)[0] - 1286 / -2940 * 1e3, 200, 790)
    outline = [(y, sign * z) for y, z in TEE.rings()[0]]
    layers = [Layer(400 + sign * (depth - 400), area) for depth, area in ((730, 3000), (50, 600))]
    loads = [(-2940e3, sign * 1286e6, 0), (-2000e3, sign * 900e6, 0)]
    checked = check_bending(section(Polygon(outline), layers), loads)
    assert checked.verdict.passed
    assert checked.with_flange_limit == {0: approx(-2940e3 / tee_forces(x)[0], rel=1e-5)}
    assert ["6.1(5)" in {note.clause for note in result.notes} for result in checked] == [True, False]


def test_a_design_that_leans_on_the_flange_says_so():
    heavy, light = (
        {note.code for note in design_bending(section(TEE), BeamLayout(70, 50), [load], "beam", count=0).notes}
        for load in ((-2940e3, 1286e6, 0), (0, 420e6, 0))
    )
    assert ("flange_strain" in heavy, "flange_strain" in light) == (True, False)


SQUARE = [(-500, -400), (500, -400), (500, 400), (-500, 400)]


@pytest.mark.parametrize(
    ("shape", "centres"),
    [
        (Polygon(SQUARE, [[(-400, -250), (400, -250), (400, 250), (-400, 250)]]), [0, 325, 0, -325, 450, 0, -450, 0]),
        (Polygon(SQUARE, [[(-20, 200), (20, 200), (20, 240), (-20, 240)]]), []),
        (Polygon([(-100, 0), (100, 0), (400, 500), (-400, 500)]), []),
    ],
)
def test_flanges_are_those_of_a_box_and_not_of_a_duct_or_a_taper(shape, centres):
    assert np.ravel(flange_centres(section(shape).outline)).tolist() == approx(centres, abs=1e-6)


def test_a_load_that_needs_no_steel_is_named_where_it_passes_x_over_d():
    loads = [(0, 250e6, 0), (-1200e3, 150e6, 0)]
    found = design_bending(section(), BeamLayout(50, 50, max_xi=0.45), loads, "beam", count=0)
    assert (found.results[1].steel.total, xi(found.envelope.steel.bottom, 0, -1200e3, 1) > 0.45) == (0, True)
    assert "max_xi_exceeded" in {note.code for note in found.notes}
