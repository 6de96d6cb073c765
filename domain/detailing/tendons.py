"""The room between tendons, 8.10.1, and their cover for bond, Table 4.2."""

import numpy as np

from domain.code.parameters import Code
from domain.code.prestress import THICKEST_STRAND, c_min_b_of_tendons
from domain.section import Section
from domain.verdict import Check

_DUCTS_APART = 50.0


def tendon_c_min_b(code: Code, diameter: float, aggregate: float) -> float:
    return c_min_b_of_tendons(code, diameter) + (5 if aggregate > 32 else 0)


def check_tendon_spacing(section: Section) -> list[Check]:
    """Figures 8.14 and 8.15, between tendons of known size. What they ask side by side is asked in any direction."""
    sized = section.makeup.is_tendon & np.array([bar.diameter is not None for bar in section.bars])
    y, z, _, radius = section.table[sized].T
    tightest: tuple[float, float] | None = None
    for i in range(1, len(y)):
        gaps = np.maximum(np.hypot(y[:i] - y[i], z[:i] - z[i]) - radius[:i] - radius[i], 0.0)
        diameters = 2 * np.maximum(radius[:i], radius[i])
        own = np.where(diameters > THICKEST_STRAND, np.maximum(diameters, _DUCTS_APART), 2 * diameters)
        needs = np.maximum(own, max(section.aggregate + 5, 20.0))
        j = int((gaps / needs).argmin())
        if tightest is None or gaps[j] / needs[j] < tightest[0] / tightest[1]:
            tightest = float(gaps[j]), float(needs[j])
    return [Check("tendon_spacing", round(tightest[0], 6), tightest[1], "min", "mm", "8.10.1")] if tightest else []
