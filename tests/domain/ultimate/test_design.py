from random import Random

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from domain import BeamLayout, Layer, Rectangle, ScaledLayout, SymmetricLayout, design, verify
from tests.support import FCD, FYD, corner_bars, section
from tools.random_sections import random_section

BEAM = BeamLayout(50, 50)


def only(load, layout=BEAM, subject=None, **options):
    return design(subject or section(), layout, [load], **options)[0]


def usage(result, steel, loads, share=1.0):
    held = result.holding(steel)
    return verify(held.with_areas([share * area for area in held.areas]), loads, resistance=False).utilisation.max()


def random_case(seed, layout_name, count):
    random = Random(f"{layout_name}{seed}")
    subject = random_section(random)
    if layout_name == "symmetric":
        subject = subject.with_bars((), restrained=True)
    layout = {
        "beam": BeamLayout(random.uniform(30, 60), 45),
        "symmetric": SymmetricLayout(45),
        "scaled": ScaledLayout(),
    }[layout_name]
    force, outline = subject.gross.area * subject.concrete.fcd, subject.outline
    span = np.array((1, 0.15 * outline.height, 0.1 * (outline.right - outline.left) * (layout_name == "scaled")))
    loads = np.array(
        [
            (random.choice((0, random.uniform(-1.3, 0.3))), random.uniform(-1, 1), random.uniform(-1, 1))
            for _ in range(count)
        ]
    )
    loads[:, 1:] *= np.array([random.choice((1, 1, 0.1, 0.01)) for _ in range(count)])[:, None]
    return subject, layout, loads * span * force


@pytest.mark.parametrize("sign", [1, -1])
def test_doubly_reinforced_beam_by_hand(sign):
    x = 450 * 3.5 / (3.5 + FYD / 200)
    concrete = 0.8 * x * 300 * FCD
    compression = (550e6 - concrete * (450 - 0.4 * x)) / (400 * FYD)
    steel = only((0, sign * 550e6, 0), subject=section(law="rectangular_block"))
    assert (steel.bottom, steel.top)[::sign] == approx((concrete / FYD + compression, compression))
    assert (steel.state.field, steel.state.xi) == approx((3, x / 450))


def test_max_xi_brings_compression_steel_earlier():
    free, held = (only((0, 400e6, 0), BeamLayout(50, 50, max_xi=limit)) for limit in (None, 0.45))
    assert free.top == 0 < held.top
    assert held.state.xi == approx(0.45)


def test_without_compression_steel_the_design_turns_brittle_and_then_has_no_solution():
    singly = BeamLayout(50, 50, compression_steel=False)
    brittle, impossible = only((0, 500e6, 0), singly), only((0, 700e6, 0), singly)
    assert (brittle.top, brittle.state.field, brittle.notes[0].code) == (0, 4, "brittle")
    assert (impossible.total, impossible.notes[0].code) == (None, "no_solution")


def test_tension_between_the_layers_follows_the_lever_rule():
    steel = only((600e3, 40e6, 0))
    assert (steel.bottom, steel.top) == approx((400e3 / FYD, 200e3 / FYD))


def test_pure_compression_with_and_without_the_minimum_eccentricity():
    held = section(restrained=True)
    bare, capped = (only((-3800e3, 0, 0), SymmetricLayout(50), held, minimum_eccentricity=on) for on in (False, True))
    assert bare.total == approx(800e3 / 400)
    assert capped.total == approx(
        only((-3800e3, 3800e3 * 20, 0), SymmetricLayout(50), minimum_eccentricity=False).total
    )
    assert capped.notes[0].code == "minimum_eccentricity"


@pytest.mark.parametrize("layout", [BEAM, SymmetricLayout(50), ScaledLayout()])
@pytest.mark.parametrize("load", [(0, 0, 0), (-1000e3, 50e6, 0)])
def test_concrete_alone_may_do(layout, load):
    assert only(load, layout, section(bars=corner_bars())).total == 0


@pytest.mark.parametrize("layout_name", ["beam", "symmetric", "scaled"])
@pytest.mark.parametrize("seed", [*range(30), 277, 330])
def test_designed_steel_verifies_at_one_and_less_fails(seed, layout_name):
    subject, layout, loads = random_case(seed, layout_name, 8)
    result = design(subject, layout, loads)
    assert "not_converged" not in {note.code for steel in (*result, result.envelope.steel) for note in steel.notes}
    for steel, own in [*zip(result, loads[:, None], strict=True), (result.envelope.steel, loads)]:
        if steel.total:
            held_down = own is loads and (result.sized["floor_bottom"] + result.sized["floor_top"]).any()
            assert usage(result, steel, own) <= 1 + 1e-7
            assert held_down or usage(result, steel, own) == approx(1, abs=1e-6)
            assert held_down or usage(result, steel, own, 0.99) > 1


def brute_force(subject, loads, greatest):
    """The least total over a grid of splits, each by bisection on a verification alone."""

    def excess(total, share):
        layers = [Layer(depth, area) for depth, area in ((450, total * (1 - share)), (50, total * share)) if area >= 1]
        return verify(subject.with_bars(layers), loads, resistance=False).utilisation.max() - 1

    return min(
        brentq(excess, 3, greatest, (share,), 1e-3) for share in np.linspace(0, 1, 101) if excess(greatest, share) < 0
    )


@pytest.mark.parametrize(
    "loads",
    [
        [(0, 200, 0)],
        [(0, 560, 0)],
        [(300, 150, 0)],
        [(500, 20, 0)],
        [(-900, 380, 0)],
        [(-2000, 300, 0)],
        [(-3000, 120, 0)],
        [(-3600, -40, 0)],
        [(-4200, 0, 0)],
        [(0, 250, 0), (0, -180, 0)],
        [(-3400, 60, 0), (0, 220, 0), (200, -90, 0)],
    ],
)
def test_no_other_split_needs_less(loads):
    table = np.array(loads) * (1e3, 1e6, 1e6)
    total, searched = design(section(), BEAM, table).envelope.steel.total, brute_force(section(), table, 12_000)
    assert searched * 0.98 < total <= searched * (1 + 1e-5)


def test_the_envelope_is_verified_and_not_taken_face_by_face():
    loads = np.array([(0, 420e6, 0), (-3300e3, 75e6, 0)])
    subject = section(Rectangle(300, 500))
    result = design(subject, BEAM, loads)
    by_face = result.envelope.steel._replace(
        bottom=max(steel.bottom for steel in result), top=max(steel.top for steel in result)
    )
    assert usage(result, result.envelope.steel, loads) == approx(1)
    assert usage(result, by_face, loads) != approx(1, abs=1e-3)
    assert result.envelope.governing == [0, 1]
