"""The stress-strain laws, 3.1.5, 3.1.7 and 3.2.7. Tension is positive."""

import math

from domain.kernel.compiler import entry, inner
from domain.kernel.model import BLOCK, EPS_C, EPS_CU, ES, FC, FY, HARDENING, LAW, POWER, SHAPE, Array

_NODE = 0.5 * math.sqrt(0.6)


@inner
def steel_stress(k: Array, strain: float) -> float:
    stress = min(max(k[ES] * strain, -k[FY]), k[FY])
    if k[HARDENING] > 0.0:
        stress += k[HARDENING] * (strain - stress / k[ES])
    return float(stress)


@inner
def concrete_stress(k: Array, strain: float) -> float:
    """For the block: the stress inside it."""
    if strain >= 0.0:
        return 0.0
    if k[LAW] == BLOCK:
        return -float(k[FC])
    if k[LAW] == POWER:
        rest = 1.0 + strain / k[EPS_C]
        if rest <= 0.0:
            return -float(k[FC])
        return float(k[FC] * ((rest * rest if k[SHAPE] == 2.0 else rest ** k[SHAPE]) - 1.0))
    eta = min(-strain, k[EPS_CU]) / k[EPS_C]
    return float(-k[FC] * (k[SHAPE] * eta - eta * eta) / (1.0 + (k[SHAPE] - 2.0) * eta))


@inner
def stress_moments(k: Array, start: float, end: float) -> tuple[float, float, float]:
    """∫σ dξ, ∫σ·ξ dξ and ∫σ·ξ² dξ over 0 ≤ ξ ≤ 1, as the strain runs from `start` to `end` on the curved branch."""
    panels = 1
    if k[LAW] == POWER:
        n, fc = k[SHAPE], k[FC]
        a, b = max(1.0 + start / k[EPS_C], 0.0), max(1.0 + end / k[EPS_C], 0.0)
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
    else:
        panels = 12
    s0 = s1 = s2 = 0.0
    for panel in range(panels):
        for node in range(3):
            xi = (panel + 0.5 + (node - 1) * _NODE) / panels
            stress = concrete_stress(k, start + xi * (end - start)) * (8.0 if node == 1 else 5.0) / (18.0 * panels)
            s0 += stress
            s1 += stress * xi
            s2 += stress * xi * xi
    return s0, s1, s2


@entry
def sample_laws(k: Array, strains: Array, concrete: Array, steel: Array) -> None:
    """Both laws at each strain."""
    for i in range(len(strains)):
        concrete[i] = concrete_stress(k, strains[i])
        steel[i] = steel_stress(k, strains[i])
