"""Prestressing steel, 3.3.6."""

import math
from dataclasses import dataclass
from typing import Literal, get_args

from domain.code import materials, prestress
from domain.code.parameters import RECOMMENDED, Code
from domain.errors import InputError
from domain.guards import POSITIVE, Range, require_kind, require_one_of, require_within

PrestressingLaw = Literal["horizontal_unlimited", "inclined"]

PRESTRESSING_GRADES = {
    "Y1770S7": (1770.0, 1560.0),
    "Y1860S7": (1860.0, 1640.0),
    "Y1960S7": (1960.0, 1720.0),
    "Y2060S7": (2060.0, 1810.0),
}
"""f_pk and f_p0.1k of seven-wire strands. The second is 0.88 of the first, to the nearest 10 MPa."""
PRESTRESSING_RANGES: dict[str, Range] = {
    "fpk": (200, 2500),
    "fp01k": (200, 2500),
    "ep": (150_000, 250_000),
    "eps_uk": (0.02, 0.25),
    "bond_ratio": (0.1, 1),
}
_EPS_UK = 0.035


def _strengths(strength: str | float, fp01k: float | None) -> tuple[float, float]:
    if isinstance(strength, str):
        if (known := PRESTRESSING_GRADES.get("".join(strength.split()).upper())) is None:
            message = f"Unknown prestressing steel. Use one of {', '.join(PRESTRESSING_GRADES)}, or give its strengths."
            raise InputError("unknown_grade", message, "grade")
        return known[0], known[1] if fp01k is None else fp01k
    if fp01k is None:
        raise InputError("missing_field", "Give the proof stress f_p0.1k beside f_pk.", "fp01k")
    return strength, fp01k


@dataclass(frozen=True, slots=True, kw_only=True)
class PrestressingSteel:
    """Strengths and moduli in MPa; strains as positive ratios. Build it with `PrestressingSteel.of`."""

    law: PrestressingLaw
    fpk: float
    fp01k: float
    fpd: float
    ep: float
    eps_uk: float
    eps_ud: float
    """Infinite for the law with no limit."""
    bond_ratio: float | None = None
    """ξ of Table 6.2. By default that of strands in a grouted duct."""

    def __post_init__(self) -> None:
        require_one_of(self.law, get_args(PrestressingLaw), "law")
        for name, allowed in PRESTRESSING_RANGES.items():
            require_within(getattr(self, name), allowed, name, optional=name == "bond_ratio")
        require_within(self.fpd, POSITIVE, "fpd")
        require_within(self.eps_ud, (1.05 * self.fp01k / self.ep, math.inf), "eps_ud")
        if self.fp01k > self.fpk:
            raise InputError("out_of_range", f"f_p0.1k can't be above f_pk, {self.fpk:g} MPa.", "fp01k")

    @classmethod
    def of(
        cls,
        strength: str | float,
        law: PrestressingLaw = "horizontal_unlimited",
        code: Code = RECOMMENDED,
        *,
        fp01k: float | None = None,
        ep: float = 195_000.0,
        eps_uk: float | None = None,
        bond_ratio: float | None = None,
    ) -> "PrestressingSteel":
        """From a grade, or from f_pk with `fp01k`."""
        require_kind(code, (Code,), "code")
        fpk, fp01k = _strengths(strength, fp01k)
        require_within(fp01k, PRESTRESSING_RANGES["fp01k"], "fp01k")
        require_within(eps_uk, PRESTRESSING_RANGES["eps_uk"], "eps_uk", optional=True)
        if law == "inclined" and not materials.top_branch_may_rise(code):
            law = "horizontal_unlimited"
        return cls(
            law=law,
            fpk=fpk,
            fp01k=fp01k,
            fpd=fp01k / prestress.gamma_s_of_tendons(code),
            ep=ep,
            eps_uk=eps_uk or _EPS_UK,
            eps_ud=prestress.eps_ud_of_tendons(code, eps_uk) if law == "inclined" else math.inf,
            bond_ratio=bond_ratio,
        )

    @property
    def fyk(self) -> float:
        """This and the next two are the names under which a bar's steel has the same values."""
        return self.fp01k

    @property
    def fyd(self) -> float:
        return self.fpd

    @property
    def es(self) -> float:
        return self.ep

    def hardening(self, fy: float) -> float:
        """The slope of the top branch that starts at `fy`, Figure 3.10."""
        return (self.fpk / self.fp01k - 1) * fy / (self.eps_uk - fy / self.ep) if self.law == "inclined" else 0.0
