"""One load's crack, with every step of its calculation."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from domain.errors import Note
from domain.serviceability.crack_clauses import spacing_limit
from domain.serviceability.elastic import StressPlane


class Spacing(NamedTuple):
    greatest: float
    limit: float
    wide_share: float
    """0 where (7.11) holds, 1 where the bars are widely spaced, and between them where only a skew face is."""
    served: float
    """The share of a widely spaced face that is within half the limit of a bar."""
    doubtful: bool


class EffectiveTie(NamedTuple):
    d: float
    hc_eff: float
    ac_eff: float
    area: float
    diameter: float
    """Ø_eq of (7.12)."""
    cover: float
    spacing: Spacing

    @property
    def rho(self) -> float:
        return self.area / self.ac_eff


class FaceCrack(NamedTuple):
    h: float
    tie: EffectiveTie | None
    """`None` where no bar controls the crack."""
    sigma_s: float
    strain: float
    """ε_sm − ε_cm"""
    sr_max: float

    @classmethod
    def of(cls, width: Any) -> "FaceCrack":
        """From the fields of a `Width`."""
        (found, d, hc_eff, ac_eff, area, diameter, cover, gaps, *_), h, sigma_s, strain, sr_max, *_ = width
        greatest, limit, wide_share, served, doubtful = gaps
        spacing = Spacing(greatest, limit or spacing_limit(cover, diameter), wide_share, served, bool(doubtful))
        tie = EffectiveTie(d, hc_eff, ac_eff, area, diameter, cover, spacing) if found else None
        return cls(h, tie, sigma_s, strain, sr_max)

    @property
    def wk(self) -> float:
        return self.sr_max * self.strain


class CrackLoad(NamedTuple):
    """What one load in state II gives to the crack at any face."""

    plane: StressPlane
    x: float
    r: float
    alpha_e: float
    kt: float
    fct_eff: float


@dataclass(frozen=True, slots=True, kw_only=True)
class Crack:
    wk: float
    beside_bars_wk: float | None
    """Where widely spaced bars give a wider crack by (7.11) than by (7.14)."""
    load: CrackLoad
    face: FaceCrack
    """The face that gives most of the width."""
    plain: FaceCrack
    """By the clause as it is worked by hand."""
    notes: list[Note]

    @property
    def plain_wk(self) -> float:
        return self.plain.wk

    @property
    def sr_max(self) -> float:
        """That of the face, unless the width lies between those of two faces."""
        return self.wk / self.face.strain if self.face.strain > 0 else self.face.sr_max

    @property
    def equation(self) -> Literal["7.11", "7.14"]:
        """The one that gives most of s_r,max."""
        tie = self.face.tie
        return "7.11" if tie and (tie.spacing.wide_share < 0.5 or self.wk == self.beside_bars_wk) else "7.14"
