"""From checks to one verdict."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

TOLERANCE = 1e-7
"""A utilisation passes up to 1 + this, which covers the solvers' tolerance."""


@dataclass(frozen=True, slots=True)
class Check:
    """A value held against a limit. `bound` says whether the limit is the greatest or the least value allowed.

    A check that could not be made has NaN for its value, and does not pass.
    """

    name: str
    value: float
    limit: float
    bound: Literal["max", "min"]
    unit: str
    clause: str
    face: Literal["top", "bottom"] | None = None
    load: int | None = None
    """The index of its load, where it belongs to one."""
    reason: str | None = None
    """Why it could not be made, or what else its value does not say."""

    @property
    def utilisation(self) -> float | None:
        """`None` where something is asked and nothing is there, or where the check could not be made."""
        demand, supply = (self.value, self.limit) if self.bound == "max" else (self.limit, self.value)
        if not math.isfinite(demand) or math.isnan(supply):
            return None
        if demand <= 0:
            return 0.0
        return demand / supply if supply > 0 else None

    @property
    def passed(self) -> bool:
        utilisation = self.utilisation
        return utilisation is not None and utilisation <= 1 + TOLERANCE


def unmade(name: str, clause: str, reason: str, load: int | None = None) -> Check:
    """A check that the input asks for, and does not allow."""
    return Check(name, math.nan, math.nan, "max", "1", clause, load=load, reason=reason)


@dataclass(frozen=True, slots=True)
class Verdict:
    passed: bool
    governing: Check | None
    """The most utilised check; one that has no utilisation goes before all others. `None` with no checks."""

    def __bool__(self) -> bool:
        return self.passed

    @property
    def utilisation(self) -> float | None:
        return self.governing.utilisation if self.governing else None


def severity(check: Check) -> float:
    """Orders checks from the safest up."""
    utilisation = check.utilisation
    return math.inf if utilisation is None else utilisation


def verdict(checks: Iterable[Check]) -> Verdict:
    """Passes only if every check does. Of equally utilised checks, the first governs."""
    governing = max(checks, key=severity, default=None)
    return Verdict(governing is None or governing.passed, governing)


def worst_of_each(checks: Iterable[Check]) -> list[Check]:
    """By name and face, in the order in which those first come."""
    worst: dict[tuple[str, str | None], Check] = {}
    for check in checks:
        key = check.name, check.face
        if key not in worst or severity(check) > severity(worst[key]):
            worst[key] = check
    return list(worst.values())


def passes(utilisations: NDArray[np.float64]) -> NDArray[np.bool_]:
    """For each load. NaN, which stands for no result, does not pass."""
    return utilisations <= 1 + TOLERANCE


def worst_load(name: str, utilisations: NDArray[np.float64], clause: str) -> Check:
    """The check of the first load that has no result, or else of the most utilised one."""
    load = int(np.fmin(utilisations, np.inf).argmax())  # fmin turns NaN into infinity.
    return Check(name, float(utilisations[load]), 1.0, "max", "1", clause, load=load)
