"""The stress-strain laws, 3.1.5, 3.1.7 and 3.2.7. Tension is positive."""

import math

from domain.kernel.compiler import entry, hot, inner
from domain.kernel.model import BLOCK, POWER, ConcreteLaw, SteelLaw
from domain.kernel.records import Array, Records, dtype_of

CONCRETE_LAW, STEEL_LAW = dtype_of(ConcreteLaw), dtype_of(SteelLaw)
_NODE = 0.5 * math.sqrt(0.6)
"""Of Gauss's three-point rule, from the middle of a unit interval."""


@inner
def steel_stress(steel: SteelLaw, strain: float) -> float:
    """Figure 3.8."""
    if steel.tension_only and strain < 0.0:
        return 0.0
    if abs(steel.es * strain) <= steel.fy:
        return steel.es * strain
    return math.copysign(steel.fy + steel.hardening * (abs(strain) - steel.eps_y), strain)


@inner
def concrete_stress(concrete: ConcreteLaw, strain: float) -> float:
    """For the block: the stress inside it."""
    if strain >= 0.0:
        return 0.0
    if concrete.kind == BLOCK:
        return -concrete.fc
    if concrete.kind == POWER:
        rest = 1.0 + strain / concrete.eps_c
        if rest <= 0.0:
            return -concrete.fc
        return concrete.fc * ((rest * rest if concrete.n == 2.0 else math.pow(rest, concrete.n)) - 1.0)
    eta = min(-strain, concrete.eps_cu) / concrete.eps_c
    return -concrete.fc * (concrete.k * eta - eta * eta) / (1.0 + (concrete.k - 2.0) * eta)


@inner
def _by_gauss(concrete: ConcreteLaw, start: float, end: float) -> tuple[float, float, float]:
    """`stress_moments` by Gauss's rule."""
    panels = 1 if concrete.kind == POWER else 12
    s0 = s1 = s2 = 0.0
    for panel in range(panels):
        for node in range(3):
            xi = (panel + 0.5 + (node - 1) * _NODE) / panels
            weight = 8.0 if node == 1 else 5.0
            stress = concrete_stress(concrete, start + xi * (end - start)) * weight / (18.0 * panels)
            s0 += stress
            s1 += stress * xi
            s2 += stress * xi * xi
    return s0, s1, s2


@hot
def stress_moments(concrete: ConcreteLaw, start: float, end: float) -> tuple[float, float, float]:
    """∫σ dξ, ∫σ·ξ dξ and ∫σ·ξ² dξ over 0 ≤ ξ ≤ 1, as the strain runs from `start` to `end` on the curved branch."""
    if concrete.kind == POWER:
        # σ = fc·(u^n − 1), and u runs from a to b.
        n, fc = concrete.n, concrete.fc
        a, b = max(1.0 + start / concrete.eps_c, 0.0), max(1.0 + end / concrete.eps_c, 0.0)
        d = b - a
        if n == 2.0:
            p, q, r = a * a - 1.0, 2.0 * a * d, d * d
            third = 1.0 / 3.0
            return (
                fc * (p + 0.5 * q + third * r),
                fc * (0.5 * p + third * q + 0.25 * r),
                fc * (third * p + 0.25 * q + 0.2 * r),
            )
        if n == 1.0:
            return fc * (a - 1.0 + d / 2.0), fc * ((a - 1.0) / 2.0 + d / 3.0), fc * ((a - 1.0) / 3.0 + d / 4.0)
        # The closed form cancels on a short piece, and there Gauss's rule is exact to rounding.
        if d > 0.02 * b:
            top = b ** (n + 1.0)
            p = (top - a ** (n + 1.0)) / ((n + 1.0) * d)
            q = (top / d - a * p / d) / (n + 2.0)
            r = (top / d - 2.0 * a * q / d) / (n + 3.0)
            return fc * (p - 1.0), fc * (q - 0.5), fc * (r - 1.0 / 3.0)
    return _by_gauss(concrete, start, end)


@entry
def sample_laws(
    concrete: Records[ConcreteLaw], steel: Records[SteelLaw], strains: Array, in_concrete: Array, in_steel: Array
) -> None:
    """Fills the stresses of one concrete and one steel at each strain."""
    for i in range(len(strains)):
        in_concrete[i] = concrete_stress(concrete[0], strains[i])
        in_steel[i] = steel_stress(steel[0], strains[i])
