"""Where the resistance surface has fins and notches, and a ray meets it more than once."""

import math

import numpy as np
import pytest

from domain import Bar, Concrete, Polygon, PrestressingSteel, Rectangle, Section, Steel, Tendon, verify
from tools.strips import Planes, forces_of

CONCRETE, STRAND = Concrete.of("C40/50"), PrestressingSteel.of("Y1860S7", "inclined")


def tie(steel, **options):
    """Strands low down that harden, and bars at the top."""
    items = [Tendon(-80, -250, 400, 1400), Tendon(80, -100, 900, 1000), *(Bar(y, 250, 32) for y in (-90, 0, 90))]
    return Section(Rectangle(300, 600), CONCRETE, steel, items, prestressing_steel=STRAND, **options)


def loads_at(section, usage, angles, depths):
    """By strips: the forces of planes with these depths x, whose strains are `usage` times the greatest allowed."""
    angle, x = (grid.ravel() for grid in np.meshgrid(angles, depths))
    direction = np.array((np.sin(angle), np.cos(angle)))
    below = (section.outline.edges[:, :2] @ direction).max(axis=0) - section.table[:, :2] @ direction - x
    room = np.array([steel.eps_ud for steel in section.makeup.steels]) - section.makeup.prestrains
    curvature = usage / np.maximum((below / room[:, None]).max(axis=0), x / CONCRETE.eps_cu)
    loads = forces_of(section, Planes(angle, -curvature * x, curvature, np.ones(len(x))))
    loads[:, 2] *= not section.axis_held
    return loads


def assert_answered_in_one_voice(results, loads):
    for result, (_, my, mz) in zip(results, loads, strict=True):
        m_rd, least, state = result.resistance
        assert state is not None
        assert result.passed == (m_rd is not None and (least or 0) <= math.hypot(my, mz) <= m_rd)


@pytest.mark.parametrize("restrained", [True, False])
def test_no_load_passes_that_strains_the_steel_past_its_limit(restrained):
    """All steel hardens, so no other plane carries such a load."""
    section = tie(Steel.of("B500B", "inclined"), restrained=restrained)
    angles = (0, math.pi) if restrained else np.arange(12) * math.tau / 12
    loads = loads_at(section, 1.05, angles, (-2000, -600, -200, -50, 20))
    results = verify(section, loads)
    assert not any(result.passed for result in results)
    assert_answered_in_one_voice(results, loads)


def test_a_line_through_the_tip_of_a_fin_has_its_answer():
    """Under some curvature this section carries more tension than under uniform strain."""
    section = tie(Steel.of("B500A"), restrained=True)
    rim = loads_at(section, 1.0, [math.pi], -np.geomspace(200, 2e4, 30))
    loads = np.vstack([rim * (1 - 1e-4, share, 0) for share in (0.5, 0.99, 1.0, 1.01, 2.0)])
    assert_answered_in_one_voice(verify(section, loads), loads)


def test_no_load_passes_that_crushes_the_concrete_of_a_channel():
    outline = Polygon([(0, 0), (780, 0), (780, 540), (650, 540), (650, 130), (130, 130), (130, 540), (0, 540)])
    bars = [Bar(523.3997, 74.1181, 40), Bar(701.0327, 388.5871, 40)]
    section = Section(outline, Concrete.of("C20/25"), Steel.of("B600C", "inclined"), bars)
    loads = np.array([[-2790.792e3, 21.973e6, 614.641e6]])
    results = verify(section, loads)
    assert not any(result.passed for result in results)
    assert_answered_in_one_voice(results, loads)
