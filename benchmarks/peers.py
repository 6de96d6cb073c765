"""A section as each peer takes it, and the comparison of the answers."""

from typing import Any

import genkai
import numpy as np
import shapely
from numpy.typing import ArrayLike
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.concrete import ConcreteEC2_2004
from structuralcodes.materials.reinforcement import ReinforcementEC2_2004
from structuralcodes.sections import BeamSection

from domain import Section


def agree(what: str, ours: ArrayLike, theirs: ArrayLike, tolerance: float = 2e-4) -> str:
    """Stops the benchmark if the answers differ: the speed of a different answer says nothing."""
    difference = float(np.abs(np.subtract(ours, theirs)).max() / np.abs(theirs).max())
    if not difference <= tolerance:
        raise SystemExit(f"{what}: the answers differ by {difference:.1e}")
    return f"; differs by {difference:.0e}"


def in_genkai(section: Section) -> Any:
    peer = genkai.ConcreteSection(
        [(y, z) for y, z, _, _ in section.outline.edges.tolist()],
        genkai.ConcreteMaterial.eurocode(section.concrete.fck),
    )
    for part in section.parts:
        peer.add_region(list(part.outline), genkai.ConcreteMaterial.eurocode(part.concrete.fck))
    if steel := section.prestressing_steel:
        for y, z, area, _ in section.table[section.makeup.is_tendon].tolist():
            peer.add_tendon(y, z, area, genkai.StrandMaterial.eurocode(steel.fp01k, steel.fpk))
    for y, z, area, _ in section.without_tendons().table.tolist():
        # Without `confined`, its bars carry no compression.
        peer.add_bar(y, z, area, genkai.SteelMaterial.eurocode(section.steel.fyk), confined=True)
    return peer


def genkai_prestress(section: Section) -> Any:
    state = genkai.PrestressState(len(section.tendons))
    for i, tendon in enumerate(section.tendons):
        state.set(i, tendon.stress, 1.0)
    return state


def in_structuralcodes(section: Section) -> Any:
    steel = ReinforcementEC2_2004(
        fyk=section.steel.fyk, Es=section.steel.es, ftk=section.steel.fyk, epsuk=section.steel.eps_uk, gamma_s=1.15
    )
    concrete = ConcreteEC2_2004(section.concrete.fck, alpha_cc=1.0, gamma_c=1.5)
    geometry = SurfaceGeometry(shapely.Polygon(section.outline.edges[:, :2]), concrete)
    for y, z, _, radius in section.table.tolist():
        geometry = add_reinforcement(geometry, (y, z), 2 * radius, steel)
    return BeamSection(geometry, integrator="fiber", mesh_size=0.001).section_calculator
