"""Shear along both axes and torsion, carried by the concrete alone or by one truss: 6.2 and 6.3.2.

Arrays hold a value for each trial.
"""

from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from domain.code.shear import concrete_may_carry_torsion
from domain.kernel.records import Array
from domain.member.whole.over_loads import Mask
from domain.section import Section
from domain.ultimate import torsion
from domain.ultimate.links import UPRIGHT, Links
from domain.ultimate.truss import Truss, ratio
from domain.ultimate.tube import Tube
from domain.verdict import passes

_NEGLIGIBLE_TORSION = 0.05
"""As a share of T_Rd,c."""


@dataclass(frozen=True, slots=True, eq=False)
class Plane:
    """Shear in one direction."""

    v: Array
    truss: Truss
    links: Links | None
    efficiency: float = 1.0

    def v_rd_s(self, cot_theta: Array) -> Array:
        if self.links is None:
            return np.zeros(len(self.v))
        return self.truss.v_rd_s(self.efficiency * self.links.area_per_length, cot_theta, self.links.spacing)

    def required(self, cot_theta: Array) -> Array:
        """A_sw/s over all legs."""
        return self.truss.required(self.v, cot_theta) / self.efficiency

    def steepest(self) -> Array:
        """The least cot θ at which a strut crosses a link."""
        least = self.truss.cot_range[0]
        return np.where(self.v > 0, self.truss.within_range(least, self.links.spacing if self.links else 0.0), least)


@dataclass(frozen=True, eq=False)
class SpaceTruss:
    section: Section
    planes: list[Plane]
    t: Array
    """0 where there is no tube to carry it."""
    tube: Tube | None
    links: Links | None
    fywd: float
    cot_range: tuple[Array, Array]
    """That which all planes allow."""
    alpha_cw: Array
    axial_stress: Array
    """N/A_c."""
    shared_legs: bool
    """The same legs carry the shear of both directions."""

    def _none(self) -> Array:
        return np.zeros(len(self.t))

    def shear_on_concrete(self) -> Array:
        squares = sum((ratio(plane.v, plane.truss.concrete_alone) ** 2 for plane in self.planes), self._none())
        return np.sqrt(squares)

    def torsion_on_concrete(self, shear: Array) -> Array:
        """(6.31), which holds for solid sections."""
        if self.tube is None:
            return shear
        if self.tube.hollow:
            return np.where(self.t > 0, np.inf, shear)
        code, concrete = self.section.code, self.section.weakest_concrete
        twist = self.t / torsion.t_rd_c(code, concrete, self.tube)
        left = torsion.left_by_tension(code, concrete, self.axial_stress)
        allowed = (left == 1) | passes(shear + ratio(twist, left)) | ~passes(shear + twist)
        for plane in self.planes[:1]:
            allowed &= concrete_may_carry_torsion(code, plane.v, self.t, plane.truss.bw, plane.truss.v_rd_c)
        return np.where(allowed | (self.t == 0), shear + twist, np.inf)

    def _of_both(self, shares: list[Array]) -> Array:
        """Of the links, from each direction's own."""
        return reduce(np.add if self.shared_legs else np.maximum, shares, self._none())

    def shear(self, cot_theta: Array) -> Array:
        links = self._of_both([ratio(plane.v, plane.v_rd_s(cot_theta)) for plane in self.planes])
        return reduce(np.maximum, [ratio(plane.v, plane.truss.v_rd_max(cot_theta)) for plane in self.planes], links)

    def required_leg(self, cot_theta: Array) -> Array:
        return torsion.required_leg(self.t, self.tube, self.fywd, cot_theta) if self.tube else self._none()

    def link_steel(self, cot_theta: Array) -> Array:
        """Each leg of the closed link carries T, and in each direction all legs carry V beside it."""
        assert self.links
        a_t = self.required_leg(cot_theta)
        used = a_t / (self.links.area_per_length / self.links.legs)
        legs = [plane.links.area_per_length for plane in self.planes if plane.links]
        shares = [plane.required(cot_theta) / area for plane, area in zip(self.planes, legs, strict=True)]
        for share, area in zip(shares, legs, strict=True):
            used = np.maximum(used, (self._of_both(shares) if self.shared_legs else share) + 2 * a_t / area)
        return used

    def struts(self, cot_theta: Array) -> Array:
        """(6.29), with the shear of both directions."""
        used = sum((ratio(plane.v, plane.truss.v_rd_max(cot_theta)) for plane in self.planes), self._none())
        if self.tube:
            used += ratio(self.t, self.t_rd_max(cot_theta))
        return used

    @cached_property
    def _strut_torque(self) -> Array:
        assert self.tube
        return torsion.strut_torque(self.section.code, self.section.weakest_concrete.fck, self.tube, self.alpha_cw)

    def t_rd_max(self, cot_theta: Array) -> Array:
        return torsion.t_rd_max(self._strut_torque, cot_theta)

    def twisted(self, in_truss: Mask) -> Mask:
        """Where the links carry a torsion that is more than stray."""
        cracking = torsion.t_rd_c(self.section.code, self.section.weakest_concrete, self.tube) if self.tube else 0.0
        return in_truss & (self.t > _NEGLIGIBLE_TORSION * cracking)

    def tension(self, cot_theta: Array) -> Array:
        """What torsion adds to N."""
        return torsion.longitudinal_force(self.t, self.tube, cot_theta) if self.tube else self._none()

    def web(self, cot_theta: Array) -> Array:
        """The greater of the links' and the struts' utilisation."""
        return np.maximum(self.link_steel(cot_theta), self.struts(cot_theta))

    @cached_property
    def steepest(self) -> Array:
        least = reduce(np.maximum, [plane.steepest() for plane in self.planes], self.cot_range[0])
        return np.minimum(least, self.cot_range[1])

    def balanced(self) -> Array:
        """The cot θ at which links and struts are used alike, as far as its limits allow.

        Their ratio falls as 1/(1 + cot² θ); nearly so, where links that lean carry shear in both directions.
        """
        cot_theta = np.ones(len(self.t))
        for _ in range(8 if self.links and self.links.angle != UPRIGHT else 1):
            balance = ratio(self.link_steel(cot_theta), self.struts(cot_theta))
            balance = np.where(np.isnan(balance), 1.0, np.minimum(balance, 1e9))
            cot_theta = np.sqrt(np.maximum(balance * (1 + cot_theta**2) - 1, 0.0))
            cot_theta = np.minimum(np.maximum(cot_theta, self.steepest), self.cot_range[1])
        return cot_theta
