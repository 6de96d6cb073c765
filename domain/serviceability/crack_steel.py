"""The least steel for crack control, 7.3.2."""

from dataclasses import dataclass

import numpy as np

from domain.kernel.outline import part_moments, width
from domain.section import Section


@dataclass(frozen=True, slots=True)
class TensionPart:
    """The web, or the flanges' overhangs, of the zone that is stretched just before the first crack."""

    name: str
    act: float
    kc: float
    k: float


@dataclass(frozen=True, slots=True)
class CrackSteel:
    required: float
    provided: float
    """In the tension zone."""
    parts: list[TensionPart]


def k_self_stress(size: float) -> float:
    """k of (7.1), from a web's depth or a flange's width."""
    return min(max(1 - 0.35 * (size - 300) / 500, 0.65), 1.0)


def kc_web(sigma_c: float, h: float, fct_eff: float) -> float:
    """(7.2). `sigma_c` is the mean stress, positive in compression as the clause has it."""
    h_star = min(h, 1000.0)
    k1 = 1.5 if sigma_c > 0 else 2 * h_star / (3 * h)
    return min(max(0.4 * (1 - sigma_c / (k1 * h / h_star * fct_eff)), 0.0), 1.0)


def kc_flange(force: float, act: float, fct_eff: float) -> float:
    """(7.3)."""
    return max(0.9 * force / (act * fct_eff), 0.5)


def crack_steel(section: Section, n: float, direction: tuple[float, float] | None, fct_eff: float) -> CrackSteel:
    """(7.1) with σ_s = f_yk, on the gross section at N and a moment that just cracks it.

    `direction` is that in which compression grows, or `None` for pure tension. Whatever of the tension zone is wider
    than the web counts as flange.
    """
    edges, area = section.outline.edges, section.gross.area
    cos, sin = (-direction[0], -direction[1]) if direction else (1.0, 0.0)
    levels = edges[:, 1] * cos + edges[:, 0] * sin
    face, h = float(levels.max()), float(np.ptp(levels))
    mean = n / area
    if direction is None or mean >= fct_eff:
        size = min(h, section.outline.width)
        parts, provided = [TensionPart("whole", area, 1.0, k_self_stress(size))], section.steel_area
    else:
        slope = (fct_eff - mean) / face
        neutral = max(-mean / slope, face - h)
        act, sz, sy, *_ = part_moments(edges, cos, sin, neutral)
        breadth = min(width(edges, cos, sin, 0.0), width(edges, cos, sin, face - h / 2))
        web = min(breadth * (face - neutral), act)
        parts = [TensionPart("web", web, kc_web(-mean, h, fct_eff), k_self_stress(h))]
        if act - web > 1e-6 * act:
            force = mean * act + slope * (sz * cos + sy * sin) - web * (mean + slope * (face + neutral) / 2)
            k = k_self_stress(width(edges, cos, sin, face - 1e-3 * h))
            parts.append(TensionPart("flange", act - web, kc_flange(force, act - web, fct_eff), k))
        table = section.table
        # A zone thinner than the cover is still served by the outermost bars on its side.
        places = table[:, 1] * cos + table[:, 0] * sin
        reach = min(neutral, max(float(places.max(initial=0.0)) - 0.02 * h, 0.0))
        provided = float(table[places >= reach - 1e-6, 2].sum())
    return CrackSteel(sum(part.kc * part.k * part.act for part in parts) * fct_eff / section.steel.fyk, provided, parts)
