"""Laws that hold for any mix of materials, on seeded random sections."""

import math
from dataclasses import replace
from random import Random

import numpy as np
import pytest
import shapely
from pytest import approx

from domain import Concrete, Polygon, Section, elastic_stresses, verify
from domain.assembly import concrete_law, steel_law
from tests.domain.kernel.support import EP, STRAND, bar, elastic, model_of, steel, verified
from tools.random_sections import STEEL_LAWS, random_loads, random_section
from tools.strips import Planes, concrete_forces

seeds = pytest.mark.parametrize("seed", range(20))


def cut_in_two(random, section):
    """Along a skew line near the centroid; a hollow or hooked outline may fall into more pieces."""
    outline, *holes = section.outline.rings
    whole, (y, z) = shapely.Polygon(outline, holes), section.gross.centroid
    slope, z = random.uniform(-0.3, 0.3), z + random.uniform(-0.15, 0.15) * section.outline.height
    below = shapely.Polygon([(y - 9e3, z - 9e3 * slope), (y + 9e3, z + 9e3 * slope), (y, z - 9e4)])
    return [*shapely.get_parts(whole.intersection(below)), *shapely.get_parts(whole.difference(below))]


def host(pieces, placed):
    return int(np.argmin(shapely.distance(pieces, shapely.Point(placed.y, placed.z))))


def case(seed, law=None):
    random = Random(f"materials{seed}")
    section = random_section(random, random.choice(("rectangle", "tee", "ell", "box", "triangle")), law)
    section = replace(section, concrete=replace(section.concrete, reduce_narrowing_block=False))
    return random, section, cut_in_two(random, section), random_loads(random, section, 25)


@seeds
def test_parts_of_one_concrete_and_bars_of_one_steel_equal_the_whole(seed):
    _, section, pieces, loads = case(seed)
    law, own_steel = concrete_law(section.concrete), steel_law(section.steel)
    bars = [bar(b.y, b.z, b.area, own_steel, part=host(pieces, b)) for b in section.bars]
    model = model_of([(piece, law) for piece in pieces], bars, deduct=section.deduct_bar_area)
    utilisations, resistances = verified(model, loads)
    whole = verify(section, loads, minimum_eccentricity=False)
    assert utilisations == approx(whole.utilisation, rel=2e-5)
    assert resistances.m_rd[whole.utilisation < 1] == approx(whole.m_rd[whole.utilisation < 1], rel=1e-4)
    assert elastic(model, loads[0], law).sigma_s == approx(elastic_stresses(section, loads[0]).sigma_s[0], rel=1e-5)


def usages(state, centroid, parts, bars):
    """Of every strain limit, from the reported plane alone."""

    def strains(points):
        levels = (np.array(points) - centroid) @ (math.sin(state.angle), math.cos(state.angle))
        return state.eps_centroid - state.curvature * levels

    far_face = max(strains(polygon.exterior.coords).max() for polygon, _ in parts)
    for polygon, law in parts:
        top = strains(polygon.exterior.coords).min()
        yield -top / law.eps_cu
        yield -(top + (far_face - top) * (1 - law.eps_c / law.eps_cu)) / law.eps_c
    for y, z, _, law, prestrain, _ in bars:
        yield (strains((y, z)) + prestrain) / law.eps_ud


def part_forces(section, piece, concrete, states):
    shape, centroid = Polygon(piece.exterior.coords, [hole.coords for hole in piece.interiors]), section.gross.centroid
    levels = (np.array(shape.outline) - centroid) @ (np.sin(states.angle), np.cos(states.angle))
    planes = Planes(states.angle, states.eps_centroid - states.curvature * levels.max(axis=0), states.curvature, 1.0)
    return concrete_forces(Section(shape, concrete, section.steel, reference_point=centroid), planes)


def bar_forces(section, placed, states):
    y, z, area, law, prestrain, _ = placed
    y, z = np.subtract((y, z), section.gross.centroid)
    strains = prestrain + states.eps_centroid - states.curvature * (y * np.sin(states.angle) + z * np.cos(states.angle))
    stresses = law.hardening * strains + (law.es - law.hardening) * np.clip(strains, -law.eps_y, law.eps_y)
    return np.outer(area * stresses, (1, -z, -y))


def mixed_case(seed, tendon_share=5e-4):
    random, section, pieces, loads = case(seed, "parabola_rectangle")
    concretes = [Concrete.of(random.uniform(20, 90), random.choice(("parabola_rectangle", "bilinear"))) for _ in pieces]
    steels = [steel(random.choice(("B400A", "B600C")), random.choice(STEEL_LAWS)) for _ in section.bars]
    bars = [bar(placed.y, placed.z, placed.area, law) for placed, law in zip(section.bars, steels, strict=True)]
    y, z = shapely.union_all(pieces).representative_point().coords[0]
    strand = random.choice((STRAND, STRAND._replace(hardening=5000.0, eps_ud=0.02)))
    bars.append(bar(y, z, tendon_share * section.gross.area, strand, random.uniform(0, 1450) / EP))
    return section, list(zip(pieces, concretes, strict=True)), bars, loads


@seeds
def test_any_mix_is_in_equilibrium_at_its_first_strain_limit(seed):
    section, concretes, bars, loads = mixed_case(seed)
    parts = [(piece, concrete_law(concrete)) for piece, concrete in concretes]
    utilisations, resistances = verified(model_of(parts, bars), loads)
    assert not np.isnan(utilisations + resistances.m_rd).any()
    states, gross = resistances.state, section.gross
    unlimited = all(math.isinf(law.eps_ud) for _, _, _, law, _, _ in bars)
    for state in states[states.stage > 2] if unlimited else states:
        assert max(usages(state, gross.centroid, parts, bars)) == approx(1, rel=1e-6)
    total = sum(part_forces(section, piece, concrete, states) for piece, concrete in concretes)
    total += sum(bar_forces(section, placed, states) for placed in bars)
    direction = np.arctan2(loads[:, 2] + 0.0, loads[:, 1] + 0.0)
    at_m_rd = np.column_stack((loads[:, 0], resistances.m_rd * np.cos(direction), resistances.m_rd * np.sin(direction)))
    expected = np.where(resistances.m_rd[:, None] >= 0, at_m_rd, loads / np.maximum(utilisations, 1e-9)[:, None])
    scale = 20 * np.sqrt(gross.area * np.array((gross.area, gross.iy, gross.iz)))
    assert (total - expected) / scale == approx(0, abs=1e-5)
