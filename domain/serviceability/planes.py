"""The stress planes of many loads at once."""

from typing import NamedTuple

import numpy as np

from domain.kernel.records import Array
from domain.serviceability.elastic import ElasticStresses, StressPlane
from domain.serviceability.over_loads import Mask, Places


class Planes(NamedTuple):
    """The fields of `StressPlane`, each with a value for each load. They are NaN where a load has no plane."""

    centre: Array
    ky: Array
    kz: Array
    least: Array
    greatest: Array
    at_bar: Array

    @classmethod
    def of(cls, rows: Array) -> "Planes":
        return cls(*rows.T.copy())

    @classmethod
    def level(cls, stress: Array) -> "Planes":
        flat = np.zeros(len(stress))
        return cls(stress, flat, flat, stress, stress, stress)

    def at(self, place: int) -> StressPlane:
        return StressPlane._make([field.item(place) for field in self])

    def among(self, places: Places) -> "Planes":
        return Planes._make([field[places] for field in self])

    def unless(self, takes_other: Mask, other: "Planes") -> "Planes":
        return Planes(*np.where(takes_other, other, self)) if takes_other.any() else self

    def at_points(self, points: Array) -> Array:
        """A row for each point of y and z, and a column for each load."""
        values: Array = self.centre - self.ky * points[:, 1:2] - self.kz * points[:, :1]
        return values

    def slope(self) -> Array:
        """Zero where the plane is level but for rounding."""
        level = self.greatest - self.least <= 1e-9 * np.maximum(self.greatest, -self.least)
        return np.where(level, 0.0, np.sqrt(self.ky * self.ky + self.kz * self.kz))

    def stretches(self) -> Mask:
        """Whether any concrete is in tension."""
        return self.greatest > 1e-9 * np.abs(self.least)

    def strain_ratio(self) -> Array:
        """r, the least strain over the greatest: 0 where there is a compression zone."""
        r = np.divide(self.least, self.greatest, np.zeros(len(self.least)), where=self.least > 0)
        r[r >= 1 - 1e-9] = 1.0
        return r


def cracked_planes(stresses: ElasticStresses) -> Planes:
    return Planes.of(stresses.rows[:, : len(Planes._fields)])


def uncracked_planes(stresses: ElasticStresses) -> Planes:
    return Planes.of(stresses.rows[:, len(Planes._fields) : 2 * len(Planes._fields)])
