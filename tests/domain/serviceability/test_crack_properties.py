"""Laws that crack widths and the least steel must obey, on seeded random sections and loads."""

import math
import random
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx
from structuralcodes.codes import ec2_2004 as ec2

from domain import Bar, Circle, IShape, Perimeter, Polygon, Rectangle, Ring, Row, Tee
from domain.serviceability.crack_control import CrackControl
from domain.serviceability.service_check import check_service
from domain.verdict import severity
from tests.support import section

SEEDS = range(12)
LIMITED = CrackControl(w_max=0.3)
DOUBLE_TEE = [(-900, 300), (-900, 200), (-600, 200), (-600, -300), (-400, -300), (-400, 200)]
DOUBLE_TEE += [(-y, z) for y, z in reversed(DOUBLE_TEE)]


def box(y, z):
    return [(-y, -z), (y, -z), (y, z), (-y, z)]


def grid(ys, zs, diameter):
    return [Bar(y, z, diameter) for y in ys for z in zs]


def some_section(seed):
    """Six kinds of shape in turn, each with bars of one diameter."""
    rng = random.Random(seed)
    size, cover = rng.choice([16, 20, 25]), rng.uniform(25, 50)
    rows = [Row("bottom", size, rng.randint(2, 3)), Row("top", size, rng.randint(3, 8))]
    flanges = {"top_flange_thickness": 140, "bottom_flange_width": 500, "bottom_flange_thickness": 160}
    shape, bars = [
        (Rectangle(rng.uniform(300, 600), rng.uniform(350, 800)), [Perimeter(*rng.choices([2, 3, 4], k=2), size)]),
        (Circle(rng.uniform(400, 800)), [Ring(rng.randint(6, 12), size)]),
        (Tee(height=rng.uniform(500, 800), web_width=300, flange_width=1000, flange_thickness=150), rows),
        (IShape(height=rng.uniform(700, 900), web_width=200, top_flange_width=700, **flanges), rows),
        (Polygon(DOUBLE_TEE), grid((-550, -500, -450, 500), [-250], size) + grid(range(-800, 900, 200), [250], size)),
        (Polygon(box(500, 400), [box(350, 250)]), grid(range(-450, 451, 150), (-350, 350), size)),
    ][seed % 6]
    return section(shape, bars, cover=cover)


def some_loads(subject, seed, count=12):
    """Bending with either sign of N, skew and square, and ties with and without a moment."""
    rng, gross = random.Random(seed), subject.gross
    loads = []
    for i in range(count):
        turn = rng.uniform(0, 2 * math.pi) if i % 3 else rng.randrange(4) * math.pi / 2
        mean, bending = rng.uniform(-3, 1), rng.uniform(3, 8)
        if i % 2:
            mean, bending = rng.uniform(0.5, 3.5), rng.choice([0, 0.5, 2]) * rng.random()
        my = 2 * bending * round(math.cos(turn), 12) * gross.iy / subject.outline.height
        mz = 2 * bending * round(math.sin(turn), 12) * gross.iz / subject.outline.width
        loads.append((mean * gross.area, my, mz))
    return loads


def results(subject, loads, control=LIMITED, kinds=None, **options):
    cases = [(kind, "long") for kind in kinds or ["quasi_permanent"] * len(loads)]
    return check_service(subject, loads, cases, control=control, **options).results


def widths(subject, loads, **options):
    return [result.wk for result in results(subject, loads, **options)]


def least_steel(subject, loads):
    return [result.crack_steel.required if result.crack_steel else 0 for result in results(subject, loads)]


def utilisations(subject, loads):
    return [check.utilisation for result in results(subject, loads) for check in result.checks]


def mapped(subject, move, order=1):
    outline, *holes = ([move(y, z) for y, z in ring] for ring in subject.outline.rings)
    return section(Polygon(outline, holes), [Bar(*move(b.y, b.z), b.diameter) for b in subject.bars[::order]])


def greatest_jump(figures, start, end):
    """Follows the steepest of 40 steps down to 1e-8 of the way, where a slope has died out and a jump not."""
    start, end = np.array(start), np.array(end)
    for _ in range(5):
        path = np.linspace(start, end, 41)
        values = np.array(figures(path))
        steepest = int(np.abs(np.diff(values)).argmax())
        start, end = path[steepest], path[steepest + 1]
    return abs(values[steepest + 1] - values[steepest]) / values.max()


@pytest.mark.parametrize("seed", SEEDS)
def test_the_width_is_continuous_in_the_load(seed):
    subject = some_section(seed)
    for start, end in pairwise(some_loads(subject, seed, 4)):
        assert greatest_jump(lambda path: widths(subject, path), start, end) < 1e-3


@pytest.mark.parametrize("seed", [0, 1, 6, 7, 12, 18])
def test_the_least_steel_is_continuous_in_the_load(seed):
    """On shapes with no overhang, and under loads that keep a tension zone."""
    subject = some_section(seed)
    loads = [(abs(n), my, mz) for n, my, mz in some_loads(subject, seed, 6)]
    for start, end in [*pairwise(loads), (loads[0], (-loads[0][0] / 2, *loads[0][1:]))]:
        assert greatest_jump(lambda path: least_steel(subject, path), start, end) < 1e-3


@pytest.mark.parametrize("seed", SEEDS)
def test_a_trace_of_moment_changes_nothing(seed):
    subject = some_section(seed)
    pull, moment = subject.gross.area, 12 * subject.gross.iy / subject.outline.height
    for n, my in ((pull, 0), (0, moment), (0, -moment)):
        loads = [(n, my, 0), (n, my + 10, 0), (n, my, 10), (n, my - 10, -10)]
        for figures in (widths(subject, loads), least_steel(subject, loads)):
            assert figures == approx([figures[0]] * 4, rel=1e-3)


@pytest.mark.parametrize("seed", SEEDS)
def test_mirroring_shifting_and_reordering_change_nothing(seed):
    subject = mapped(some_section(seed), lambda y, z: (y, z))
    loads = some_loads(subject, seed)
    expected = approx(utilisations(subject, loads), rel=1e-5)
    assert utilisations(mapped(subject, lambda y, z: (-y, z)), [(n, my, -mz) for n, my, mz in loads]) == expected
    assert utilisations(mapped(subject, lambda y, z: (y, -z)), [(n, -my, mz) for n, my, mz in loads]) == expected
    assert utilisations(mapped(subject, lambda y, z: (y + 54321.7, z - 987.3), order=-1), loads) == expected
    kinds = ["quasi_permanent", "frequent", "characteristic"] * 4
    light = np.array(loads) / 2
    forward = widths(subject, light, kinds=kinds, assume_cracked=False)
    assert widths(subject, light[::-1], kinds=kinds[::-1], assume_cracked=False) == forward[::-1]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_quarter_turn_keeps_the_width(seed):
    subject = some_section(seed)
    loads = some_loads(subject, seed)
    turned = widths(mapped(subject, lambda y, z: (-z, y)), [(n, mz, -my) for n, my, mz in loads])
    assert turned == approx(widths(subject, loads), rel=1e-5)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_greater_load_never_narrows_a_crack(seed):
    subject = some_section(seed)
    for load in some_loads(subject, seed, 6):
        growing = widths(subject, np.outer([0.2, 0.5, 0.9, 1, 1.1, 2], load))
        assert growing == sorted(growing)


@pytest.mark.parametrize("seed", range(30))
def test_one_more_bar_in_the_row_or_thin_side_bars_never_widen_a_crack(seed):
    rng = random.Random(seed)
    width, height, count = rng.uniform(300, 500), rng.uniform(500, 1400), rng.randint(3, 5)
    diameter, thin, load = rng.choice([20, 25]), rng.choice([8, 10, 12]), [(0, 600 * height**2, 0)]

    def crack(bars):
        return widths(section(Rectangle(width, height), bars, cover=35), load)[0]

    row, pitch = Row("bottom", diameter, count), rng.uniform(60, 200)
    levels = [z for z in (50 + pitch * i - height / 2 for i in range(1, 6)) if z < 0]
    alone = crack([row])
    assert crack([Row("bottom", diameter, count + 1)]) < alone
    assert crack([row, *grid((41 - width / 2, width / 2 - 41), levels, thin)]) <= alone


@pytest.mark.parametrize("seed", SEEDS)
def test_more_steel_never_fails_the_least_steel(seed):
    subject = some_section(seed)
    bars = [Bar(bar.y, bar.z, 8) for bar in subject.bars]
    loads, kept = some_loads(subject, seed), random.Random(seed).sample(bars, len(bars) // 2 + 1)
    fewer, more = (results(section(subject.shape, steel), loads) for steel in (kept, bars))
    pairs = [(a, b) for a, b in zip(fewer, more, strict=True) if a.crack_steel]
    assert len(pairs) > 6
    for before, after in pairs:
        assert after.crack_steel.required == approx(before.crack_steel.required)
        was, now = (next(c for c in one.checks if c.name == "crack_control_steel") for one in (before, after))
        assert now.passed or not was.passed


@pytest.mark.parametrize("seed", SEEDS)
def test_one_more_load_or_class_never_cures_a_check(seed):
    subject, rng = some_section(seed), random.Random(seed)
    loads = np.array(some_loads(subject, seed)) * rng.uniform(0.3, 1.5)
    kinds = rng.choices(["quasi_permanent", "frequent", "characteristic"], k=len(loads))
    classes = rng.sample(["X0", "XC1", "XC4", "XD1", "XS3", "XF2", "XA1"], 2)

    def failed(count, exposure):
        found = results(subject, loads[:count], CrackControl(exposure=exposure), kinds[:count], assume_cracked=False)
        return {(i, check.name) for i, result in enumerate(found) for check in result.checks if not check.passed}

    assert failed(8, classes[:1]) <= failed(12, classes[:1]) <= failed(12, classes)


@pytest.mark.parametrize("seed", range(30))
def test_a_beam_with_one_close_row_and_a_slab_with_one_wide_row_keep_the_figure_by_hand(seed):
    rng, slab = random.Random(seed), seed % 2
    cover, diameter, face = rng.uniform(20, 35), rng.choice([12, 16, 20]), rng.choice(["bottom", "top"])
    b, h = (1000, rng.uniform(180, 400)) if slab else (rng.uniform(250, 350), rng.uniform(400, 900))
    row = Row(face, diameter, spacing=rng.uniform(230, 300)) if slab else Row(face, diameter, rng.randint(4, 5))
    subject = section(Rectangle(b, h), [row], cover=cover)
    steel, d, sigma_s = subject.steel_area, h - cover - diameter / 2, rng.uniform(150, 350)
    alpha = 200e3 / subject.concrete.ecm
    x = (math.sqrt((alpha * steel) ** 2 + 2 * b * alpha * steel * d) - alpha * steel) / b
    rho = steel / (b * ec2.hc_eff(h, d, x))
    spacing = ec2.sr_max_far(h, x) if slab else ec2.sr_max_close(cover, diameter, rho, 0.8, 0.5)
    expected = spacing * ec2.eps_sm_eps_cm(sigma_s, alpha, rho, 0.4, subject.concrete.fctm, 200e3)
    moment = sigma_s * steel * (d - x / 3) * (1 if face == "bottom" else -1)
    [result] = results(subject, [(0, moment, 0)])
    assert (result.wk, result.crack.plain_wk) == approx((expected, expected))
    assert "differs_from_clause" not in {note.code for note in result.notes}


@pytest.mark.parametrize("seed", range(6))
def test_a_load_among_thousands_has_the_result_that_it_has_alone(seed):
    subject = some_section(seed)
    loads, kinds = some_loads(subject, seed, 6000), ["quasi_permanent", "frequent", "characteristic"]
    cases = [(kinds[i % 3], "short" if i % 5 else "long") for i in range(len(loads))]
    together = check_service(subject, loads, cases, control=LIMITED, creep_coefficient=2)
    assert len(together.results.parts) > 1
    for i in [*range(0, 6000, 401), 5999, *(check.load for check in together.checks)]:
        [alone] = check_service(subject, [loads[i]], [cases[i]], control=LIMITED, creep_coefficient=2).results
        found = together.results[i]
        assert (found.notes, [check.name for check in found.checks]) == (alone.notes, [c.name for c in alone.checks])
        assert [check.value for check in found.checks] == approx([check.value for check in alone.checks])
        assert (together.crack_widths[i], together.utilisations[i]) == approx(
            (alone.wk, severity(alone.verdict.governing))
        )
    assert severity(together.verdict.governing) == together.utilisations.max()
