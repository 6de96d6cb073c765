"""A cage that was tried, and how each other option differs from it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from domain.geometry.reinforcement import Face
from domain.kernel.records import Array
from domain.member.cage.knapsack import Condition
from domain.member.cage.space import Cage, Space
from domain.member.whole.over_loads import Mask

LIFTED = 1e3
"""The term of an option to which a lesson does not apply."""
_REARRANGED = 0.12
"""By this share, d and z of bars all round may grow with another pattern."""


@dataclass(frozen=True, eq=False)
class Tried:
    space: Space
    cage: Cage

    @cached_property
    def differs(self) -> Mask:
        return self.space.differs(self.cage.picks)

    @cached_property
    def further_out(self) -> Array:
        """In mm, by how much thinner links let the bars move toward the surface."""
        return np.maximum(-self.change(self.space.inset), 0.0)

    def change(self, values: Array) -> Array:
        return self.space.change(values, self.cage.picks)

    def picked(self, values: Array) -> Array:
        return self.space.picked(values, self.cage.picks)

    def sum(self, values: Array) -> float:
        return float(values[self.cage.picks].sum())

    def growth(self, values: Array) -> Array:
        """The logarithm of each value over that of this cage; 0 where either has none."""
        own = self.picked(values)
        known = (values > 0) & (own > 0)
        return np.log(np.where(known, values, 1.0) / np.where(known, own, 1.0))

    def chord_area(self, face: Face) -> Array:
        space = self.space
        return space.total(space.bar_area * space.in_half(face)) * ~space.of_role("side")

    def deeper(self, face: Face) -> Array:
        """The growth of d to that face's bars, as a logarithm."""
        space = self.space
        growth = self.growth(space.depth(face)) * space.of_role(face)
        growth += _REARRANGED * (self.differs & space.of_role("all_round"))
        growth += 0.02 * (self.differs & space.of_role(f"{face}_flange"))
        return growth - self.change(space.inset) / space.site.outline.height * np.where(self.further_out > 0, 1.5, 0.9)

    def one_of(self, name: str, *changes: Mask) -> Condition:
        """At least one of these options is taken."""
        return Condition(name, np.any(changes, axis=0).astype(np.float64), 1.0)

    def none_of(self, name: str, options: Mask) -> Condition:
        return Condition(name, -options.astype(np.float64))

    def estimate(
        self, name: str, work: Array, need: float, more: Array | float = 0.0, doubt: float = 0.04
    ) -> Condition:
        """The change in `work` makes up `need`. Every other option has the benefit of the doubt."""
        gain = self.change(work)
        hope = doubt * np.abs(gain) + doubt / 8 * np.abs(self.picked(work)) * self.differs
        return Condition(name, gain + hope + more, need, is_estimate=True)
