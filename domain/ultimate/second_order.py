"""An isolated compressed member about one axis: imperfections, 5.2, and second-order effects, 5.8.

Forces are magnitudes, and arrays hold a value for each load.
"""

import math
from dataclasses import dataclass
from functools import reduce
from typing import Literal, NamedTuple, get_args

import numpy as np

from domain.code.columns import lambda_lim
from domain.errors import InputError
from domain.geometry.shapes import GREATEST_LENGTH, require_millimetres
from domain.geometry.symmetry import Axis
from domain.guards import Range, require_count, require_flag, require_one_of, require_within
from domain.kernel.records import Array
from domain.section import Section

Method = Literal["nominal_curvature", "nominal_stiffness"]

GAMMA_CE = 1.2
"""5.8.6(3)."""
N_BAL = 0.4
"""5.8.8.3(3)."""

SLENDERNESS_RANGES: dict[str, Range] = {"effective_creep_ratio": (0, 10), "imperfection": (0, 10_000), "c": (8, 12)}
MEMBERS: Range = (1, 10_000)


@dataclass(frozen=True, slots=True, kw_only=True)
class Slenderness:
    """In mm. An axis with no effective length keeps its moment."""

    effective_length_y: float | None = None
    """l_0 for bending about y."""
    effective_length_z: float | None = None
    braced: bool = True
    effective_creep_ratio: float | None = None
    length: float | None = None
    """The real one, for α_h."""
    members: int = 1
    """m, for α_m."""
    imperfection: float | None = None
    """e_i itself."""
    method: Method = "nominal_curvature"
    c: float | None = None
    """Of (5.33). By default 10, and 8 under a constant moment."""

    def __post_init__(self) -> None:
        if self.effective_length_y is None and self.effective_length_z is None:
            message = "Give the effective length about y, about z, or both."
            raise InputError("missing_field", message, "slenderness", "effective_length_y")
        for name in ("effective_length_y", "effective_length_z", "length"):
            if (value := getattr(self, name)) is not None:
                require_millimetres(value, 100.0, "slenderness", name, greatest=GREATEST_LENGTH)
        for name, allowed in SLENDERNESS_RANGES.items():
            require_within(getattr(self, name), allowed, "slenderness", name, optional=True)
        require_count(self.members, MEMBERS, "slenderness", "members")
        require_flag(self.braced, "slenderness", "braced")
        require_one_of(self.method, get_args(Method), "slenderness", "method")
        if self.imperfection is not None and (self.length is not None or self.members != 1):
            message = "Give either the imperfection, or the length and the members that it follows from."
            raise InputError("conflicting_fields", message, "slenderness", "imperfection")
        if self.imperfection:
            require_millimetres(self.imperfection, 0.2, "slenderness", "imperfection")

    def effective_length(self, axis: Axis) -> float | None:
        return self.effective_length_y if axis == "y" else self.effective_length_z

    def e_i(self, theta_0: float, l_0: float) -> float:
        """(5.1) and (5.2)."""
        if self.imperfection is not None:
            return self.imperfection
        alpha_h = min(max(2 / math.sqrt(self.length / 1e3), 2 / 3), 1.0) if self.length else 1.0
        alpha_m = math.sqrt(0.5 * (1 + 1 / self.members))
        return theta_0 * alpha_h * alpha_m * l_0 / 2


class Strut(NamedTuple):
    """The section as it bends about one axis."""

    l_0: float
    h: float
    i_c: float
    """The second moment of the concrete, and `i_s` that of the bars, about the gross centroid."""
    i_s: float
    symmetric: bool
    slenderness: float
    """(5.14)."""
    e_i: float
    e_0: float


class EndMoments(NamedTuple):
    """First-order, with no imperfection."""

    m_b: Array
    """The greater in size."""
    m_a: Array
    """The other: negative in double curvature."""
    sense: Array
    """The sign of the greater."""

    @classmethod
    def of(cls, this_end: Array, other_end: Array) -> "EndMoments":
        own = np.abs(this_end) >= np.abs(other_end)
        greater, lesser = np.where(own, this_end, other_end), np.where(own, other_end, this_end)
        sense = np.where(greater < 0, -1.0, 1.0)
        return cls(sense * greater, sense * lesser, sense)

    def equivalent(self, *, braced: bool) -> Array:
        """M_0e of (5.32)."""
        return np.maximum(0.6 * self.m_b + 0.4 * self.m_a, 0.4 * self.m_b) if braced else self.m_b


@dataclass(frozen=True, slots=True, eq=False)
class NominalCurvature:
    """5.8.8."""

    d: float
    k_r: Array
    k_phi: Array
    c: Array
    e_2: Array

    @classmethod
    def of(cls, section: Section, strut: Strut, n: Array, omega: float, phi_ef: Array, c: Array) -> "NominalCurvature":
        d = strut.h / 2 + math.sqrt(strut.i_s / section.steel_area)  # (5.35)
        n_u = 1 + omega
        k_r = (
            np.minimum(np.maximum((n_u - n) / (n_u - N_BAL), 0.0), 1.0) if strut.symmetric else np.ones(len(n))
        )  # (5.36)
        beta = 0.35 + section.strongest_concrete.fck / 200 - strut.slenderness / 150
        k_phi = np.maximum(1 + beta * phi_ef, 1.0)  # (5.37)
        curvature = k_r * k_phi * section.greatest_eps_yd / (0.45 * d)  # (5.34)
        return cls(d, k_r, k_phi, c, curvature * strut.l_0**2 / c)

    def m_2(self, n_ed: Array, m_0ed: Array) -> Array:
        """(5.33)."""
        return n_ed * self.e_2


@dataclass(frozen=True, slots=True, eq=False)
class NominalStiffness:
    """5.8.7."""

    k_c: Array
    ei: Array
    n_b: Array

    @classmethod
    def of(cls, section: Section, strut: Strut, n: Array, phi_ef: Array) -> "NominalStiffness":
        k_1 = math.sqrt(section.weakest_concrete.fck / 20)  # (5.23)
        k_2 = np.minimum(n * strut.slenderness / 170, 0.2)  # (5.24)
        k_c = k_1 * k_2 / (1 + phi_ef)  # (5.22)
        es = float(section.makeup.moduli.min()) if section.is_compound else section.steel.es
        ei = k_c * section.weakest_concrete.ecm / GAMMA_CE * strut.i_c + es * strut.i_s  # (5.21)
        return cls(k_c, ei, math.pi**2 * ei / strut.l_0**2)

    def m_2(self, n_ed: Array, m_0ed: Array) -> Array:
        """(5.28) with c_0 = 8. Infinite from the buckling load on."""
        stable = n_ed < self.n_b
        return np.where(stable, m_0ed * (math.pi**2 / 8) / np.where(stable, self.n_b / n_ed - 1, 1.0), np.inf)


@dataclass(frozen=True, slots=True, eq=False)
class SecondOrder:
    strut: Strut
    n_ed: Array
    ends: EndMoments
    braced: bool
    n: Array
    omega: float
    phi_ef: Array
    r_m: Array
    limit: Array
    """λ_lim."""
    method: NominalCurvature | NominalStiffness

    @classmethod
    def of(
        cls, section: Section, given: Slenderness, strut: Strut, n_ed: Array, ends: EndMoments, phi_ef: Array
    ) -> "SecondOrder":
        squash, m_i = section.gross.area * section.concrete.fcd, n_ed * strut.e_i
        of_bars = section.steel_area * section.steel.fyd
        if section.is_compound:
            squash, of_bars = section.makeup.squash_load, float(section.table[:, 2] @ section.makeup.design_strengths)
        n, omega = n_ed / squash, of_bars / squash
        bent = given.braced & (ends.m_b > 0)
        r_m = np.where(bent, (ends.m_a + m_i) / np.where(bent, ends.m_b + m_i, 1.0), 1.0)
        method: NominalCurvature | NominalStiffness
        if given.method == "nominal_stiffness":
            method = NominalStiffness.of(section, strut, n, phi_ef)
        else:
            constant = given.braced & (ends.m_a >= ends.m_b * (1 - 1e-9)) & (ends.m_b > m_i)  # 5.8.8.2(4)
            c = np.full(len(n), given.c) if given.c else np.where(constant, 8.0, 10.0)
            method = NominalCurvature.of(section, strut, n, omega, phi_ef, c)
        limit = lambda_lim(section.code, phi_ef, omega, r_m, n)
        return cls(strut, n_ed, ends, given.braced, n, omega, phi_ef, r_m, limit, method)

    def m_0ed(self, e_i: float) -> Array:
        return self.ends.equivalent(braced=self.braced) + self.n_ed * e_i

    def m_2(self, e_i: float) -> Array:
        """0 up to λ_lim, 5.8.3.1(1)."""
        return np.where(self.strut.slenderness > self.limit, self.method.m_2(self.n_ed, self.m_0ed(e_i)), 0.0)

    def m_ed(self, e_i: float, e_0: float) -> Array:
        """The greatest along the member: near mid-height, at the greater end, or toward the other end."""
        m_i, m_2 = self.n_ed * e_i, self.m_2(e_i)
        places = self.m_0ed(e_i) + m_2, self.ends.m_b + m_i, np.abs(self.ends.m_a) + m_i + m_2 / 2, self.n_ed * e_0
        return reduce(np.maximum, places)

    def extremes(self, e_i: float, e_0: float) -> tuple[Array, Array]:
        """The signed moments between which the member's lie, as e_i and M_2 act in either sense."""
        ends, m_i, m_2, floor = self.ends, self.n_ed * e_i, self.m_2(e_i), self.n_ed * e_0
        equivalent = ends.equivalent(braced=self.braced)
        with_it = np.max((equivalent + m_i + m_2, ends.m_b + m_i, ends.m_a + m_i + m_2 / 2, floor), axis=0)
        against = np.minimum(equivalent - m_i - m_2, ends.m_a - m_i - m_2 / 2)
        against = np.where((against < 0) | (with_it <= floor), np.minimum(against, -floor), against)
        return ends.sense * with_it, ends.sense * against
