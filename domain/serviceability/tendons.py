"""What bonded tendons do for crack control, 7.3.2(3) and (7.10), and their decompression, 7.3.1(5)."""

import math

import numpy as np

from domain.code.prestress import THICKEST_STRAND
from domain.geometry.reinforcement import PlacedBar, bar_area
from domain.kernel.records import Array
from domain.section import Section
from domain.serviceability.planes import Planes

REACH = 150.0
"""A tendon controls cracks this far from its centre, 7.3.2(3)."""
DECOMPRESSED = 25.0
"""A tendon must lie this far within compressed concrete."""


def bond_ratio(section: Section) -> float:
    """ξ as given, or else that of Table 6.2 for post-tensioned strands."""
    given = section.prestressing_steel.bond_ratio if section.prestressing_steel else None
    return given or float(np.interp(section.strongest_concrete.fck, (50, 70), (0.5, 0.25)))


def equivalent_diameter(tendon: PlacedBar) -> float:
    """Ø_p of 6.8.2(2). How much of its circle the steel fills tells a wire, a seven-wire strand and a bundle apart."""
    if tendon.diameter and tendon.diameter <= THICKEST_STRAND:
        filled = tendon.area / bar_area(tendon.diameter)
        if 0.7 <= filled < 0.9:
            return 1.75 * tendon.diameter / 3
        if 0.9 <= filled <= 1.02:
            return tendon.diameter
    return 1.6 * math.sqrt(tendon.area)


def as_bars(section: Section) -> tuple[Array, Array]:
    """The section's table with ξ_1·A_p for each tendon's area, and the diameter that each row has in (7.12).

    A tendon takes Ø_s, that of the thickest bar within `REACH` of its level. With no such bar it takes Ø_p and √ξ.
    """
    diameters = 2 * section.table[:, 3]
    if not section.has_tendons:
        return section.table, diameters
    table, tendons, xi = section.table.copy(), section.makeup.is_tendon, bond_ratio(section)
    for i in np.flatnonzero(tendons).tolist():
        own, beside = equivalent_diameter(section.bars[i]), ~tendons & (np.abs(table[:, 1] - table[i, 1]) <= REACH)
        diameters[i] = diameters[beside].max() if beside.any() else own
        table[i, 2] *= min(math.sqrt(xi * diameters[i] / own), 1.0)  # (7.5)
    return table, diameters


def for_least_steel(section: Section, sigma_s: float) -> Array:
    """The table with ξ_1·A_p·Δσ_p/σ_s for each tendon's area. Δσ_p is σ_s, as far as f_p0.1k leaves room for it."""
    if not section.has_tendons:
        return section.table
    (table, _), makeup = as_bars(section), section.makeup
    share = np.minimum((makeup.yield_strengths - makeup.prestress) / sigma_s, 1.0)
    table[:, 2] *= np.where(makeup.is_tendon, share, 1.0)
    return table


def decompressed_depth(section: Section, planes: Planes) -> Array:
    """From the neutral axis to the nearest edge of any tendon. With no tension it is the section's greater side."""
    tendons, slope = section.table[section.makeup.is_tendon], planes.slope()
    inside = -planes.at_points(tendons) / np.where(slope > 0, slope, np.inf) - tendons[:, 3:]
    whole = max(section.outline.height, section.outline.width)
    return np.where(planes.stretches(), np.maximum(inside.min(axis=0), 0.0), whole)
