"""Crack width by 7.3.4, with all its geometry taken from the section.

Depths are normal to the neutral axis, so a skew axis and any outline follow the same steps as a beam.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from domain.geometry.fit import covers
from domain.geometry.outline import stretches
from domain.kernel.model import Array
from domain.kernel.outline import part_moments
from domain.section import Section
from domain.serviceability.elastic import StressPlane

Duration = Literal["long", "short"]

K1_HIGH_BOND = 0.8


@dataclass(frozen=True, slots=True, kw_only=True)
class EffectiveTie:
    """The bars that control cracking at one face, and the concrete round them, 7.3.2(3)."""

    d: float
    hc_eff: float
    ac_eff: float
    area: float
    diameter: float
    """Ø_eq of (7.12)."""
    cover: float
    spacing: float
    spacing_limit: float
    sigma_s: float

    @property
    def rho(self) -> float:
        return self.area / self.ac_eff


@dataclass(frozen=True, slots=True, kw_only=True)
class Crack:
    h: float
    x: float
    """The depth of the compression zone: 0 where there is none."""
    tie: EffectiveTie | None
    """`None` where no bar lies in the tension zone."""
    alpha_e: float
    fct_eff: float
    kt: float
    k2: float
    strain: float
    """ε_sm − ε_cm"""
    sr_max: float
    equation: Literal["7.11", "7.14"]

    @property
    def wk(self) -> float:
        return self.sr_max * self.strain


class UnknownDiameterError(LookupError):
    """A layer that controls cracking has no diameter."""


def hc_eff(h: float, d: float, x: float) -> float:
    """Figure 7.1. The term (h − x)/3 belongs to members with a compression zone."""
    return min(2.5 * (h - d), (h - x) / 3 if x > 0 else h, h / 2)


def strain_difference(sigma_s: float, rho: float, alpha_e: float, kt: float, fct_eff: float, es: float) -> float:
    """ε_sm − ε_cm, (7.9)."""
    return max(sigma_s - kt * fct_eff / rho * (1 + alpha_e * rho), 0.6 * sigma_s) / es


def _greatest_spacing(section: Section, outer: list[int], cos: float, sin: float, limit: float) -> float:
    """Between neighbours along the face.

    Twice the distance from the last bar to an edge counts too: for a lone bar, and where it is above the `limit`.
    """
    turn = np.array([[cos, sin], [-sin, cos]])
    edges = (section.outline.edges.reshape(-1, 2) @ turn).reshape(-1, 4)
    centres = section.table[:, :2] @ turn
    placed = sorted(zip(centres[outer].tolist(), outer, strict=True))
    cuts = {level: stretches(edges, level) for level in {round(u, 6) for (_, u), _ in placed}}
    greatest = 0.0
    for rank, ((v, u), index) in enumerate(placed):
        bar, cut = section.bars[index], cuts[round(u, 6)]
        if bar.smeared:
            assert bar.diameter
            count = bar.area / (np.pi * bar.diameter**2 / 4)
            greatest = max(greatest, bar.spacing or sum(end - start for start, end in cut) / count)
            continue
        start, end = next(((a, b) for a, b in cut if a <= v <= b), (v, v))
        for side, edge in ((-1, start), (1, end)):
            if 0 <= rank + side < len(placed) and start <= placed[rank + side][0][0] <= end:
                gap = abs(placed[rank + side][0][0] - v)
            else:
                # Round a curved face the next bar may lie just outside the effective area.
                beyond = centres[side * (centres[:, 0] - v) > section.table[index, 3]] - (v, u)
                gap = float(np.hypot(*beyond.T).min(initial=2 * abs(edge - v)))
                gap *= len(placed) == 1 or gap > limit
            greatest = max(greatest, gap)
    return greatest


def _effective_tie(section: Section, cos: float, sin: float, x: float, stresses: Array) -> EffectiveTie | None:
    """At the face that looks in the direction (cos, sin)."""
    edges, table = section.outline.edges, section.table
    levels = edges[:, 1] * cos + edges[:, 0] * sin
    face, h = float(levels.max()), float(np.ptp(levels))
    inward = face - table[:, 1] * cos - table[:, 0] * sin
    # In a section wholly in tension each face has its own half of the bars, and shares those on the middle line.
    weights = stresses > 0 if x > 0 else (1 + np.sign((h / 2 - inward).round(6))) / 2
    areas = table[:, 2] * weights
    if not areas.any():
        return None
    d = h - float(areas @ inward / areas.sum())
    depth = hc_eff(h, d, x)
    # The outermost bars count even where a thin zone does not reach their centres.
    outermost = int(np.where(areas > 0, inward, np.inf).argmin())
    inside = np.flatnonzero((areas > 0) & (inward <= max(depth + 1e-6, inward[outermost] + table[outermost, 3])))
    if any(section.bars[i].diameter is None for i in inside.tolist()):
        raise UnknownDiameterError
    diameters = 2 * table[inside, 3]
    clear = covers(section.outline, table[inside], cos, sin)
    smeared = np.array([section.bars[i].smeared for i in inside.tolist()])
    clear = np.where(smeared | ~np.isfinite(clear), inward[inside] - diameters / 2, np.abs(clear))
    cover = float(clear.min())
    outer = inside[clear <= cover + diameters.max()].tolist()
    diameter = float(areas[inside].sum() / (areas[inside] / diameters).sum())
    limit = 5 * (cover + diameter / 2)
    return EffectiveTie(
        d=d,
        hc_eff=depth,
        ac_eff=part_moments(edges, cos, sin, face - depth)[0],
        area=float(areas[inside].sum()),
        diameter=diameter,
        cover=cover,
        spacing=_greatest_spacing(section, outer, cos, sin, limit),
        spacing_limit=limit,
        sigma_s=float(stresses[inside].max()),
    )


def crack_width(section: Section, plane: StressPlane, ratio: float, duration: Duration, fct_eff: float) -> Crack:
    """For a state II plane that stretches some concrete. In a section wholly in tension, at the worse face."""
    cos, sin = plane.direction
    es, code, stresses = section.steel.es, section.code, ratio * plane.at_bars(section)
    h = float(np.ptp(section.outline.edges[:, 1] * cos + section.outline.edges[:, 0] * sin))
    x = max(plane.x or 0.0, 0.0)
    alpha_e, kt = es / section.concrete.ecm, 0.4 if duration == "long" else 0.6
    k2 = 0.5 if x > 0 else (plane.greatest + plane.least) / (2 * plane.greatest)
    cracks = []
    for side, at_face in ((-1.0, plane.greatest), (1.0, plane.least))[: 1 if x > 0 else 2]:
        tie = _effective_tie(section, side * cos, side * sin, x, stresses)
        close = tie is not None and tie.spacing <= tie.spacing_limit * (1 + 1e-9)
        strain, sr_max = ratio * at_face / es, 1.3 * (h - x)
        if tie:
            strain = strain_difference(tie.sigma_s, tie.rho, alpha_e, kt, fct_eff, es)
            if close:
                sr_max = code.k3_crack * tie.cover + K1_HIGH_BOND * k2 * code.k4_crack * tie.diameter / tie.rho
        cracks.append(
            Crack(
                h=h,
                x=x,
                tie=tie,
                alpha_e=alpha_e,
                fct_eff=fct_eff,
                kt=kt,
                k2=k2,
                strain=strain,
                sr_max=sr_max,
                equation="7.11" if close else "7.14",
            )
        )
    return max(cracks, key=lambda crack: crack.wk)
