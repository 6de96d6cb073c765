"""Bending strength against an independent library, below the N at which pivot C begins, which that one lacks."""

import math
from random import Random

import pytest
import shapely
from pytest import approx
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.concrete import ConcreteEC2_2004
from structuralcodes.materials.reinforcement import ReinforcementEC2_2004
from structuralcodes.sections import BeamSection

from domain import Concrete, Section, Steel, verify
from tests.support import FYD
from tools.random_sections import random_section


@pytest.mark.parametrize("kind", ["rectangle", "wall", "tee", "i_shape", "ell", "box", "channel", "triangle"])
def test_its_ultimate_states_verify_at_one(kind):
    random = Random(kind)
    drawn, fck = random_section(random, kind), random.choice((20, 35, 50))
    ours = Section(drawn.shape, Concrete.of(fck), Steel.of("B500C", "inclined"), drawn.reinforcement)
    y0, z0 = ours.gross.centroid
    outline, *holes = ([(y - y0, z - z0) for y, z in ring] for ring in ours.outline.rings)
    # Its branch reaches f_t at ε_ud, and ours at ε_uk, so it is given our line's height at ε_ud.
    ftk = 500 + 75 * (0.0675 - FYD / 200e3) / (0.075 - FYD / 200e3)
    steel = ReinforcementEC2_2004(fyk=500, Es=200e3, ftk=ftk, epsuk=0.075, gamma_s=1.15)
    geometry = SurfaceGeometry(shapely.Polygon(outline, holes), ConcreteEC2_2004(fck, alpha_cc=1.0, gamma_c=1.5))
    for bar in ours.bars:
        geometry = add_reinforcement(geometry, (bar.y - y0, bar.z - z0), bar.diameter, steel)
    theirs = BeamSection(geometry).section_calculator
    for share in (0.0, 0.15, 0.35):
        n = -share * ours.gross.area * ours.concrete.fcd
        found = theirs.calculate_bending_strength(theta=random.uniform(0, math.tau), n=n)
        # Its moments follow the right-hand rule, so its My stretches the top.
        load = (found.n, -found.m_y, found.m_z)
        assert verify(ours, [load], minimum_eccentricity=False).utilisation == approx([1], abs=1e-5)
