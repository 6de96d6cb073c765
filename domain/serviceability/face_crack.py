"""The crack at one face, 7.3.4."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from domain.code.cracks import sr_max_close
from domain.section import Section
from domain.serviceability import crack_clauses as clauses
from domain.serviceability.effective_tie import EffectiveTie
from domain.serviceability.elastic import StressPlane
from domain.serviceability.stretched_face import StretchedFace

WideSpacing = Literal["clause", "greater"]


class UnknownDiameterError(LookupError):
    """A layer that controls cracking has no diameter."""


def compression_depth(plane: StressPlane) -> float:
    """x: 0 where there is no compression zone."""
    return max(plane.x or 0.0, 0.0)


def strain_ratio(plane: StressPlane) -> float:
    """r, the least strain over the greatest: 0 where there is a compression zone."""
    if plane.least <= 0:
        return 0.0
    return plane.least / plane.greatest if plane.slope else 1.0


@dataclass(frozen=True, slots=True, kw_only=True)
class Stretch:
    """What one load in state II gives to the crack at any face."""

    section: Section
    plane: StressPlane
    ec: float
    x: float
    r: float
    alpha_e: float
    kt: float
    fct_eff: float

    @property
    def curvature(self) -> float:
        return self.plane.slope / self.ec

    def modulus(self, index: int) -> float:
        return self.section.makeup.steels[index].es if self.section.is_compound else self.section.steel.es

    def bar_stress(self, index: int) -> float:
        """Of a tendon, Δσ_p: what it gains once the concrete beside it is unstrained."""
        section, plane = self.section, self.plane
        y, z = section.table.item(index, 0), section.table.item(index, 1)
        return self.modulus(index) / self.ec * (plane.centre - plane.ky * z - plane.kz * y)


class FaceCrack(NamedTuple):
    h: float
    tie: EffectiveTie | None
    """`None` where no bar controls the crack."""
    sigma_s: float
    strain: float
    """ε_sm − ε_cm"""
    sr_max: float
    sr_beside_bars: float
    """s_r,max, if widely spaced bars take the greater of (7.14) and of (7.11) on the concrete near them."""

    @property
    def wk(self) -> float:
        return self.sr_max * self.strain


def bare_crack(face: StretchedFace, depth: float, strain: float) -> FaceCrack:
    """(7.14) for a crack of that depth which no bar crosses, with the strain by which it opens."""
    sr_max = clauses.sr_max_wide(depth, 0.0)
    return FaceCrack(face.h, None, 0.0, strain, sr_max, sr_max)


def cover_crack(face: StretchedFace, load: Stretch) -> FaceCrack:
    """The crack that ends at the first bar, or at the neutral axis. A deeper one is no narrower."""
    depth = max(min(face.h - load.x, face.bars[0].depth if face.bars else face.h), 0.0)
    return bare_crack(face, depth, depth * load.curvature)


def tied_crack(face: StretchedFace, tie: EffectiveTie, load: Stretch) -> FaceCrack:
    """(7.9), with (7.11) or (7.14)."""
    section, spacing = load.section, tie.spacing
    if any(section.bars[i].diameter is None and section.bars[i].smeared for i in tie.shares):
        raise UnknownDiameterError
    stresses = ((load.bar_stress(i) * share, load.modulus(i)) for i, share in tie.nearby.items())
    sigma_s, es = max(stresses, key=lambda pair: pair[0] / pair[1]) if section.is_compound else max(stresses)
    strain = clauses.strain_difference(sigma_s, tie.rho, load.alpha_e, load.kt, load.fct_eff, es)
    factors = clauses.k_2(load.r), sigma_s, load.fct_eff
    sr_max = greater = close = sr_max_close(section.code, tie.cover, tie.diameter, tie.rho, *factors)
    if spacing.wide_share > 0:
        wide = clauses.sr_max_wide(face.h, load.x)
        beside = sr_max_close(section.code, tie.cover, tie.diameter, tie.rho / max(spacing.served, 1e-9), *factors)
        sr_max = clauses.between(close, wide, spacing.wide_share)
        greater = clauses.between(close, max(wide, beside), spacing.wide_share)
    return FaceCrack(face.h, tie, sigma_s, strain, sr_max, greater)
