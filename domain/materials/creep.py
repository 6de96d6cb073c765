"""Creep and shrinkage at 20 °C: 3.1.4 and Annex B. In mm, MPa and days; strains are magnitudes."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from domain.errors import InputError
from domain.guards import Range, require_one_of, require_within
from domain.materials.concrete import Concrete

CementClass = Literal["S", "N", "R"]

_CEMENT = {"S": (-1, 3.0, 0.13), "N": (0, 4.0, 0.12), "R": (1, 6.0, 0.11)}
"""α of (B.9), and α_ds1 and α_ds2 of (B.11)."""

CREEP_COEFFICIENT: Range = (0, 10)
DAYS: Range = (0.5, 1e6)
_NOTIONAL_SIZE: Range = (1, 1e6)


@dataclass(frozen=True, slots=True, kw_only=True)
class Climate:
    """What creep and shrinkage follow from."""

    relative_humidity: float
    """In per cent."""
    age_at_loading: float
    cement_class: CementClass = "N"
    age: float = math.inf
    drying_from: float = 7.0
    notional_size: float | None = None
    """h_0. A check of a member takes it from the section."""

    def __post_init__(self) -> None:
        require_within(self.relative_humidity, (20, 100), "creep", "relative_humidity")
        require_within(self.age_at_loading, DAYS, "creep", "age_at_loading")
        require_one_of(self.cement_class, _CEMENT, "creep", "cement_class")
        require_within(self.drying_from, (0, DAYS[1]), "creep", "drying_from")
        require_within(self.notional_size, (10, 1e5), "creep", "notional_size", optional=True)
        if self.age != math.inf:
            require_within(self.age, DAYS, "creep", "age")
        if self.age < self.age_at_loading:
            message = f"The concrete can't be younger than at loading, {self.age_at_loading:g} days. Raise it."
            raise InputError("conflicting_fields", message, "creep", "age")


@dataclass(frozen=True, slots=True)
class TimeEffects:
    notional_size: float
    creep_coefficient: float
    drying_shrinkage: float
    autogenous_shrinkage: float

    @property
    def shrinkage(self) -> float:
        """(3.8)."""
        return self.drying_shrinkage + self.autogenous_shrinkage


def creep_coefficient(fcm: float, climate: Climate, h0: float) -> float:
    """φ(t, t_0) of (B.1)."""
    rh, t0 = climate.relative_humidity, climate.age_at_loading
    alpha_1, alpha_2, alpha_3 = (min(35 / fcm, 1.0) ** power for power in (0.7, 0.2, 0.5))  # (B.8c)
    phi_rh = (1 + (1 - rh / 100) / (0.1 * math.cbrt(h0)) * alpha_1) * alpha_2  # (B.3)
    beta_fcm = 16.8 / math.sqrt(fcm)  # (B.4)
    alpha, _, _ = _CEMENT[climate.cement_class]
    t0_cement = max(t0 * (9 / (2 + t0**1.2) + 1) ** alpha, 0.5)  # (B.9)
    beta_t0 = 1 / (0.1 + t0_cement**0.2)  # (B.5)
    beta_h = min(1.5 * (1 + (0.012 * rh) ** 18) * h0 + 250 * alpha_3, 1500 * alpha_3)  # (B.8)
    loaded = climate.age - t0
    beta_c = (loaded / (beta_h + loaded)) ** 0.3 if loaded < math.inf else 1.0  # (B.7)
    return float(phi_rh * beta_fcm * beta_t0 * beta_c)


def drying_shrinkage(fcm: float, climate: Climate, h0: float) -> float:
    """ε_cd(t) of (3.9)."""
    _, alpha_ds1, alpha_ds2 = _CEMENT[climate.cement_class]
    beta_rh = 1.55 * (1 - (climate.relative_humidity / 100) ** 3)  # (B.12)
    eps_cd0 = 0.85 * (220 + 110 * alpha_ds1) * math.exp(-alpha_ds2 * fcm / 10) * 1e-6 * beta_rh  # (B.11)
    k_h = float(np.interp(h0, (100, 200, 300, 500), (1.0, 0.85, 0.75, 0.70)))  # Table 3.3
    dried = max(climate.age - climate.drying_from, 0.0)
    beta_ds = dried / (dried + 0.04 * math.sqrt(h0**3)) if dried < math.inf else 1.0  # (3.10)
    return beta_ds * k_h * eps_cd0


def autogenous_shrinkage(fck: float, age: float) -> float:
    """ε_ca(t) of (3.11) to (3.13)."""
    return (1 - math.exp(-0.2 * math.sqrt(age))) * 2.5 * (fck - 10) * 1e-6


def creep_and_shrinkage(concrete: Concrete, climate: Climate, notional_size: float | None = None) -> TimeEffects:
    """`notional_size` stands in where the climate gives none."""
    require_within(notional_size, _NOTIONAL_SIZE, "notional_size", optional=True)
    h0 = climate.notional_size or notional_size
    if h0 is None:
        raise InputError("missing_field", "Give h_0 = 2·A_c/u, or a slab's thickness.", "creep", "notional_size")
    return TimeEffects(
        h0,
        creep_coefficient(concrete.fcm, climate, h0),
        drying_shrinkage(concrete.fcm, climate, h0),
        autogenous_shrinkage(concrete.fck, climate.age),
    )
