"""The expressions of 7.3.2, 7.3.4 and 7.4.3, on the values of many loads at once. (7.12) is in the kernel."""

from typing import TypeVar

import numpy as np

from domain.code.cracks import Duration, Values
from domain.kernel.records import Array

V = TypeVar("V", float, Array)

K_SKIN = 0.5
"""k of (7.1) for skin steel, 7.3.3(3)."""


def as_min(kc: Array, k: Values, fct_eff: float, act: Array, sigma_s: float) -> Array:
    """(7.1)."""
    return kc * k * fct_eff * act / sigma_s


def k_self_stress(size: Values) -> Array:
    """k of (7.1), from a web's depth or a flange's width."""
    return np.minimum(np.maximum(1 - 0.35 * (size - 300) / 500, 0.65), 1.0)


def kc_web(sigma_c: Array, h: Array, fct_eff: float) -> Array:
    """(7.2). `sigma_c` is the mean stress, positive in compression as the clause has it."""
    h_star = np.minimum(h, 1000.0)
    k1 = np.where(sigma_c > 0, 1.5, 2 * h_star / (3 * h))
    return np.minimum(np.maximum(0.4 * (1 - sigma_c / (k1 * h / h_star * fct_eff)), 0.0), 1.0)


def kc_flange(f_cr: Array, act: Array, fct_eff: float) -> Array:
    """(7.3)."""
    return np.maximum(0.9 * f_cr / (act * fct_eff), 0.5)


def third_of_tension_zone(h: Array, x: Array, r: Array) -> Array:
    """(h − x)/3 of Figure 7.1. r is the least strain over the greatest, and 0 with a compression zone.

    The term does not apply to a tie. Dividing it by 1 − r lets it go without a jump.
    """
    return np.divide(h - x, 3 * (1 - r), h.copy(), where=r < 1)


def strain_difference(sigma_s: Array, rho: Array, alpha_e: float, kt: Array, fct_eff: float, es: Array) -> Array:
    """ε_sm − ε_cm, (7.9)."""
    return np.maximum(sigma_s - kt * fct_eff / rho * (1 + alpha_e * rho), 0.6 * sigma_s) / es


def spacing_limit(c: float, diameter: float) -> float:
    """Up to this spacing of bars (7.11) holds, 7.3.4(3)."""
    return 5 * (c + diameter / 2)


def k_2(r: V) -> V:
    """(7.13) with r = ε_2/ε_1. With a compression zone r is 0, which gives the 0.5 of bending."""
    return (1 + r) / 2


def sr_max_wide(h: V, x: V | float) -> V:
    """(7.14)."""
    return 1.3 * (h - x)


def distribution_coefficient(cracking_ratio: float, duration: Duration) -> float:
    """ζ of (7.19), for one load. `cracking_ratio` is σ_sr/σ_s."""
    return max(1 - (0.5 if duration == "long" else 1.0) * min(cracking_ratio, 2.0) ** 2, 0.0)


def between(first: V | float, second: V | float, share: V) -> V:
    """`first` at a share of 0, and `second` at 1."""
    return (1 - share) * first + share * second
