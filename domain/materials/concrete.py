"""Concrete: Table 3.1, from its formulas, and the design laws of 3.1.7."""

import math
import re
from dataclasses import dataclass
from typing import Literal, get_args

from domain.code.materials import concrete_admitted
from domain.code.parameters import RECOMMENDED, Code
from domain.errors import InputError
from domain.guards import POSITIVE, Range, require_flag, require_kind, require_one_of, require_within

ConcreteLaw = Literal["parabola_rectangle", "bilinear", "rectangular_block"]

_CUBE = {
    12: 15,
    16: 20,
    20: 25,
    25: 30,
    30: 37,
    35: 45,
    40: 50,
    45: 55,
    50: 60,
    55: 67,
    60: 75,
    70: 85,
    80: 95,
    90: 105,
}
CONCRETE_GRADES = {f"C{fck}/{cube}": float(fck) for fck, cube in _CUBE.items()}

GREATEST_AGGREGATE = 200
STRAIN: Range = (0.001, 0.02)
CONCRETE_RANGES: dict[str, Range] = {
    "fck": (12, 90),
    "fcm": (12, 110),
    "fctm": (0.1, 10),
    "ecm": (5000, 70_000),
    **dict.fromkeys(("eps_c1", "eps_cu1", "eps_c2", "eps_cu2", "eps_c3", "eps_cu3"), STRAIN),
    "n": (1, 3),
    "block_lambda": (0.5, 0.95),
    "block_eta": (0.5, 1),
}
_OVERRIDES = ("fcd", *(name for name in CONCRETE_RANGES if name != "fck"))


def concrete_strength(grade: str) -> float:
    """f_ck of a grade. Case and spaces are free, and the cube strength may be left out."""
    match = re.fullmatch(r"C([0-9]{2})(?:/([0-9]{2,3}))?", "".join(grade.split()).upper())
    if match and int(match[1]) in _CUBE and match[2] in (None, str(_CUBE[int(match[1])])):
        return float(match[1])
    raise InputError("unknown_grade", f"Unknown concrete grade. Use one of {', '.join(CONCRETE_GRADES)}.", "grade")


@dataclass(frozen=True, slots=True, kw_only=True)
class Concrete:
    """Strengths and moduli in MPa; strains as positive ratios. Build it with `Concrete.of`."""

    law: ConcreteLaw
    reduce_narrowing_block: bool
    fck: float
    fcd: float
    fcm: float
    fctm: float
    ecm: float
    eps_c1: float
    eps_cu1: float
    eps_c2: float
    eps_cu2: float
    n: float
    eps_c3: float
    eps_cu3: float
    block_lambda: float
    block_eta: float

    def __post_init__(self) -> None:
        require_one_of(self.law, get_args(ConcreteLaw), "law")
        require_flag(self.reduce_narrowing_block, "reduce_narrowing_block")

    def require_in_range(self) -> None:
        for name, allowed in CONCRETE_RANGES.items():
            require_within(getattr(self, name), allowed, name)

    @classmethod
    def of(
        cls,
        strength: str | float,
        law: ConcreteLaw = "parabola_rectangle",
        code: Code = RECOMMENDED,
        *,
        reduce_narrowing_block: bool = True,
        **overrides: float,
    ) -> "Concrete":
        """From a grade or f_ck. `overrides` replace single values of Table 3.1."""
        fck = concrete_strength(strength) if isinstance(strength, str) else strength
        require_within(fck, CONCRETE_RANGES["fck"], "fck")
        require_kind(code, (Code,), "code")
        for name, value in overrides.items():
            require_one_of(name, _OVERRIDES, "overrides")
            require_within(value, POSITIVE, name)
        fck = float(fck)
        if not concrete_admitted(code, fck):
            raise InputError("out_of_range", f"{concrete_admitted.text(code)} Raise the grade.", "fck")
        fcm = overrides.get("fcm", fck + 8)
        above, high = max(fck - 50, 0.0), fck > 50
        tail = ((90 - fck) / 100) ** 4
        eps_cu = (2.6 + 35 * tail if high else 3.5) / 1e3
        values = {
            "fcd": code.alpha_cc * fck / code.gamma_c,
            "fcm": fcm,
            "fctm": 2.12 * math.log(1 + fcm / 10) if high else 0.30 * fck ** (2 / 3),
            "ecm": 22e3 * (fcm / 10) ** 0.3,
            "eps_c1": min(0.7 * fcm**0.31, 2.8) / 1e3,
            "eps_cu1": (min(2.8 + 27 * ((98 - fcm) / 100) ** 4, 3.5) if high else 3.5) / 1e3,
            # At C90 the formula passes ε_cu2 by 0.0005 ‰; the table prints both as 2.6 ‰.
            "eps_c2": min((2.0 + 0.085 * above**0.53) / 1e3, eps_cu),
            "eps_cu2": eps_cu,
            "n": 1.4 + 23.4 * tail if high else 2.0,
            "eps_c3": (1.75 + 0.55 * above / 40) / 1e3,
            "eps_cu3": eps_cu,
            "block_lambda": 0.8 - above / 400,
            "block_eta": 1.0 - above / 200,
        } | overrides
        for peak, limit in (("eps_c1", "eps_cu1"), ("eps_c2", "eps_cu2"), ("eps_c3", "eps_cu3")):
            if values[peak] > values[limit]:
                at_fault = peak if peak in overrides else limit
                raise InputError("out_of_range", f"{peak} must not exceed {limit}: lower it, or raise that.", at_fault)
        return cls(law=law, reduce_narrowing_block=reduce_narrowing_block, fck=fck, **values)

    @property
    def eps_c(self) -> float:
        """The strain held at pivot C."""
        return self.eps_c2 if self.law == "parabola_rectangle" else self.eps_c3

    @property
    def eps_cu(self) -> float:
        """The strain held at pivot B."""
        return self.eps_cu2 if self.law == "parabola_rectangle" else self.eps_cu3

    @property
    def block_may_narrow(self) -> bool:
        return self.law == "rectangular_block" and self.reduce_narrowing_block

    @property
    def k_nonlinear(self) -> float:
        """k of (3.14)."""
        return 1.05 * self.ecm * self.eps_c1 / self.fcm
