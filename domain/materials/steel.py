"""Reinforcing steel: 3.2.7 and Annex C."""

import math
import re
from dataclasses import dataclass
from typing import Literal, cast, get_args

from domain.code import materials
from domain.code.parameters import RECOMMENDED, Code
from domain.errors import InputError
from domain.guards import POSITIVE, Range, require_kind, require_one_of, require_within

SteelLaw = Literal["horizontal", "horizontal_unlimited", "inclined"]
Ductility = Literal["A", "B", "C"]

_CLASS_MINIMA = {"A": (1.05, 0.025), "B": (1.08, 0.05), "C": (1.15, 0.075)}
"""k and ε_uk, Table C.1."""
_NAMED = {"S400": (400.0, 200e3), "S500": (500.0, 200e3), "PC52": (345.0, 210e3), "PC60": (405.0, 210e3)}
"""f_yk and E_s. These names give no ductility class; B is taken."""

STEEL_GRADES = (*(f"B{fyk}{kind}" for fyk in range(400, 601, 50) for kind in "ABC"), *_NAMED)
STEEL_RANGES: dict[str, Range] = {"fyk": (200, 700), "es": (150_000, 250_000), "k": (1, 1.5), "eps_uk": (0.005, 0.25)}


def _read_grade(grade: str) -> tuple[float, float, Ductility | None]:
    name = "".join(grade.split()).upper()
    if name in _NAMED:
        return *_NAMED[name], None
    match = re.fullmatch(r"B([0-9]{3})([ABC])", name)
    if match and 400 <= int(match[1]) <= 600:
        return float(match[1]), 200e3, cast(Ductility, match[2])
    raise InputError(
        "unknown_grade",
        f"Unknown steel grade. Use B400 to B600 with class A, B or C, such as B500B, or one of {', '.join(_NAMED)}.",
        "grade",
    )


@dataclass(frozen=True, slots=True, kw_only=True)
class Steel:
    """Strengths and moduli in MPa; strains as positive ratios. Build it with `Steel.of`."""

    law: SteelLaw
    ductility: Ductility
    fyk: float
    fyd: float
    es: float
    k: float
    eps_uk: float
    eps_ud: float
    """Infinite for the law with no limit."""

    def __post_init__(self) -> None:
        require_one_of(self.law, get_args(SteelLaw), "law")
        require_one_of(self.ductility, _CLASS_MINIMA, "ductility")

    def require_in_range(self) -> None:
        for name, allowed in STEEL_RANGES.items():
            require_within(getattr(self, name), allowed, name)

    @classmethod
    def of(
        cls,
        strength: str | float,
        law: SteelLaw = "horizontal",
        code: Code = RECOMMENDED,
        *,
        ductility: Ductility | None = None,
        es: float | None = None,
        k: float | None = None,
        eps_uk: float | None = None,
    ) -> "Steel":
        """From a grade, or from f_yk and a ductility class."""
        fyk, modulus, named = _read_grade(strength) if isinstance(strength, str) else (strength, 200e3, None)
        require_within(fyk, POSITIVE, "fyk")
        require_kind(code, (Code,), "code")
        require_one_of(ductility, _CLASS_MINIMA, "ductility", optional=True)
        for name, value in (("es", es), ("k", k), ("eps_uk", eps_uk)):
            require_within(value or None, POSITIVE, name, optional=True)
        if named and ductility and named != ductility:
            raise InputError("conflicting_fields", f"The grade is of class {named}: leave ductility out.", "ductility")
        ductility = ductility or named or "B"
        least_k, least_strain = _CLASS_MINIMA[ductility]
        fyk = materials.yield_strength(code, float(fyk))
        if law == "inclined" and not materials.top_branch_may_rise(code):
            law = "horizontal"
        if law == "horizontal_unlimited":
            materials.eps_ud.set_aside(code)
        es, eps_uk, fyd = es or modulus, eps_uk or least_strain, fyk / code.gamma_s
        eps_ud = math.inf if law == "horizontal_unlimited" else materials.eps_ud(code, eps_uk)
        if min(eps_ud, eps_uk) < 1.05 * fyk / es:
            message = f"The strain limit must lie well above the yield strain, {1e3 * fyk / es:.2f} ‰: raise it."
            raise InputError("out_of_range", message, "eps_uk")
        return cls(law=law, ductility=ductility, fyk=fyk, fyd=fyd, es=es, k=k or least_k, eps_uk=eps_uk, eps_ud=eps_ud)

    @property
    def eps_yd(self) -> float:
        return self.fyd / self.es

    def hardening(self, fy: float) -> float:
        """The slope of the top branch that starts at `fy`, Figure 3.8."""
        return (self.k - 1) * fy / (self.eps_uk - fy / self.es) if self.law == "inclined" else 0.0
