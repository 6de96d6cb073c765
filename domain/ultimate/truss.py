"""The resistance of a web to shear, 6.2.2 and 6.2.3, under many loads at once."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from domain.code.parameters import Code
from domain.code.shear import c_rd_c, fck_in_shear, greatest_v_rd_max
from domain.errors import InputError, Note
from domain.kernel.records import Array
from domain.ultimate import shear_clauses as clause
from domain.ultimate.shear_clauses import cot

ANGLE_LIMITED = Note(
    "cot_theta_limited",
    "Under some load the annex allows less than the given cot θ, and its limit was taken.",
    "6.2.3(2)",
)


@np.errstate(divide="ignore", invalid="ignore")
def ratio(demand: Array, resistance: Array) -> Array:
    """A utilisation: 0 where nothing is asked, and infinite where something is and nothing resists."""
    used: Array = demand / resistance
    return np.where(demand > 0, used, 0.0)


def shear_strength(code: Code, fck: float) -> float:
    """f_cd with the α_cc of shear."""
    return code.alpha_cc_shear * fck_in_shear(code, fck) / code.gamma_c


def require_slab(code: Code, member: str | None) -> None:
    if code.transverse_redistribution and member != "slab":
        message = "Only a slab can spread its load sideways. Name the member a slab, or leave this out."
        raise InputError("conflicting_fields", message, "code", "transverse_redistribution")


def cot_theta_range(code: Code, given: float | None) -> tuple[float, float]:
    """6.2.3(2), or the one value that is given."""
    least, greatest = code.cot_theta_min, code.cot_theta_max
    if least > greatest:
        raise InputError("out_of_range", "It must not be above the greatest cot θ.", "code", "cot_theta_min")
    if given is None:
        return least, greatest
    if not least <= given <= greatest:
        raise InputError("out_of_range", f"Give a value from {least:g} to {greatest:g}.", "cot_theta")
    return given, given


class TrussSteel(NamedTuple):
    """What is known of the links before their amount is."""

    fywk: float
    alpha: float
    cot_range: tuple[float, float]


@dataclass(frozen=True, eq=False)
class Truss:
    """Each array holds a value for each load, since a load decides the stretched face and the lever arm."""

    code: Code
    fck: float
    """As shear takes it."""
    aggregate: float
    fywk: float
    alpha: float
    cot_range: tuple[Array, Array]
    alpha_cw: Array
    bw: Array
    d: Array
    z: Array
    plain_z: Array
    """As given, or else 0.9·d."""
    asl: Array
    sigma_cp: Array
    uncracked: Array | None = None
    """V_Rd,c by (6.4), where that was asked for. NaN under a load that cracks the section in bending."""

    @property
    def fcd(self) -> float:
        return shear_strength(self.code, self.fck)

    @property
    def fywd(self) -> float:
        return self.fywk / self.code.gamma_s

    @cached_property
    def v_rd_c(self) -> Array:
        factor = c_rd_c(self.code, self.aggregate)
        cracked = clause.v_rd_c(self.code, factor, self.fck, self.fcd, self.bw, self.d, self.asl, self.sigma_cp)
        return cracked if self.uncracked is None else np.where(np.isnan(self.uncracked), cracked, self.uncracked)

    @cached_property
    def concrete_alone(self) -> Array:
        """V_Rd,c, within (6.5)."""
        return np.minimum(self.v_rd_c, clause.v_max_without_links(self.code, self.fck, self.fcd, self.bw, self.d))

    @cached_property
    def _struts(self) -> tuple[Array, Array | float]:
        """What V_Rd,max takes from the web alone, and an annex's ceiling on it."""
        force = clause.strut_force(self.code, self.fck, self.alpha_cw * self.fcd, self.bw, self.z)
        return force, greatest_v_rd_max(self.code, self.bw)

    def v_rd_max(self, cot_theta: float | Array) -> Array:
        force, ceiling = self._struts
        return np.minimum(clause.v_rd_max(force, cot_theta, self.alpha), ceiling)

    def v_rd_s(self, asw_per_length: float | Array, cot_theta: float | Array, spacing: float = 0.0) -> Array:
        """A strut that is shorter than the spacing can miss every link, and then they carry nothing."""
        carried = clause.v_rd_s(asw_per_length, self.z, self.fywd, cot_theta, self.alpha)
        if not spacing:
            return carried
        return np.where(spacing <= self.z * (cot_theta + cot(self.alpha)) * (1 + 1e-9), carried, 0.0)

    def required(self, v: Array, cot_theta: float | Array) -> Array:
        """A_sw/s."""
        return ratio(v, self.v_rd_s(1.0, cot_theta))

    def within_range(self, cot_theta: Array, spacing: float = 0.0) -> Array:
        """As far as the range allows, also flat enough to cross a link."""
        if spacing:
            cot_theta = np.maximum(cot_theta, ratio(np.full(len(self.z), spacing), self.z) - cot(self.alpha))
        return np.minimum(np.maximum(cot_theta, self.cot_range[0]), self.cot_range[1])

    def flattest(self, v: Array) -> Array:
        """The greatest cot θ at which the struts carry V: a root of (6.14)."""
        cot_alpha = cot(self.alpha)
        reserve = 2 * self.v_rd_max(1.0) / (1 + cot_alpha) / np.maximum(v, 1e-9)
        return self.within_range((reserve + np.sqrt(np.maximum(reserve**2 + 4 * (reserve * cot_alpha - 1), 0.0))) / 2)

    def strut_use(self, v: Array) -> float:
        """The greatest V/V_Rd,max, at the flattest strut that holds."""
        return float(ratio(v, self.v_rd_max(self.flattest(v))).max(initial=0.0))

    def holds_back(self, given: float | None) -> bool:
        """Whether the limit on cot θ is under the given value for some load."""
        return given is not None and bool((self.cot_range[1] < given).any())

    def strongest(self, asw_per_length: float, spacing: float = 0.0) -> Array:
        """The cot θ at which links and struts are equally strong."""
        balance = 2 * ratio(self.v_rd_max(1.0), self.v_rd_s(asw_per_length, 1.0)) - 1
        return self.within_range(np.sqrt(np.maximum(balance, 0.0)), spacing)

    def steepest(self, v: Array, asw_per_length: float | Array, spacing: float = 0.0) -> Array:
        """The least cot θ at which the links carry V: (6.13) solved for it."""
        per_cot = asw_per_length * self.z * self.fywd * math.sin(self.alpha)
        return self.within_range(ratio(v, per_cot) - cot(self.alpha), spacing)
