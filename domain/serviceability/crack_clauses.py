"""The expressions of 7.3.2, 7.3.4 and 7.4.3, each on plain numbers."""

from collections.abc import Iterable

from domain.code.cracks import Duration

K_SKIN = 0.5
"""k of (7.1) for skin steel, 7.3.3(3)."""


def as_min(kc: float, k: float, fct_eff: float, act: float, sigma_s: float) -> float:
    """(7.1)."""
    return kc * k * fct_eff * act / sigma_s


def k_self_stress(size: float) -> float:
    """k of (7.1), from a web's depth or a flange's width."""
    return min(max(1 - 0.35 * (size - 300) / 500, 0.65), 1.0)


def kc_web(sigma_c: float, h: float, fct_eff: float) -> float:
    """(7.2). `sigma_c` is the mean stress, positive in compression as the clause has it."""
    h_star = min(h, 1000.0)
    k1 = 1.5 if sigma_c > 0 else 2 * h_star / (3 * h)
    return min(max(0.4 * (1 - sigma_c / (k1 * h / h_star * fct_eff)), 0.0), 1.0)


def kc_flange(f_cr: float, act: float, fct_eff: float) -> float:
    """(7.3)."""
    return max(0.9 * f_cr / (act * fct_eff), 0.5)


def third_of_tension_zone(h: float, x: float, r: float) -> float:
    """(h − x)/3 of Figure 7.1. r is the least strain over the greatest, and 0 with a compression zone.

    The term does not apply to a tie. Dividing it by 1 − r lets it go without a jump.
    """
    return (h - x) / (3 * (1 - r)) if r < 1 else h


def strain_difference(sigma_s: float, rho: float, alpha_e: float, kt: float, fct_eff: float, es: float) -> float:
    """ε_sm − ε_cm, (7.9)."""
    return max(sigma_s - kt * fct_eff / rho * (1 + alpha_e * rho), 0.6 * sigma_s) / es


def spacing_limit(c: float, diameter: float) -> float:
    """Up to this spacing of bars (7.11) holds, 7.3.4(3)."""
    return 5 * (c + diameter / 2)


def equivalent_diameter(bars: Iterable[tuple[float, float]]) -> float:
    """(7.12), from each bar's diameter and area."""
    total = per_diameter = 0.0
    for diameter, area in bars:
        total += area
        per_diameter += area / diameter
    return total / per_diameter


def k_2(r: float) -> float:
    """(7.13) with r = ε_2/ε_1. With a compression zone r is 0, which gives the 0.5 of bending."""
    return (1 + r) / 2


def sr_max_wide(h: float, x: float) -> float:
    """(7.14)."""
    return 1.3 * (h - x)


def distribution_coefficient(cracking_ratio: float, duration: Duration) -> float:
    """ζ of (7.19). `cracking_ratio` is σ_sr/σ_s."""
    return max(1 - (0.5 if duration == "long" else 1.0) * min(cracking_ratio, 2.0) ** 2, 0.0)


def mean_cover(bars: Iterable[tuple[float, float]]) -> float:
    """c of (7.11), from each bar's cover and area: the mean over the third of the steel that has the least."""
    ordered = sorted(bars)
    third = sum(area for _, area in ordered) / 3
    left, total = third, 0.0
    for cover, area in ordered:
        total += cover * min(area, left)
        left -= area
        if left <= 0:
            break
    return total / third


def between(first: float, second: float, share: float) -> float:
    """`first` at a share of 0, and `second` at 1."""
    return (1 - share) * first + share * second
