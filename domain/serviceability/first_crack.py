"""The stresses just before the first crack, 7.3.2(2). They are the gross section's, so no bar changes them."""

from typing import NamedTuple

import numpy as np

from domain.geometry.regions import Region
from domain.kernel.records import Array
from domain.section import Section
from domain.serviceability.over_loads import Mask, Places


class FirstCrack(NamedTuple):
    """For each load. The stress is mean + slope·level, with levels z·cos + y·sin from the centroid."""

    cos: Array
    sin: Array
    mean: Array
    slope: Array
    neutral: Array
    """The level at which the tension zone ends."""
    pull: Array
    """How far the load counts as pure tension, from 0 to 1."""

    def among(self, places: Places) -> "FirstCrack":
        return FirstCrack._make([field[places] for field in self])

    def levels(self, points: Array) -> Array:
        return _levels(points, self.cos, self.sin)

    def reach(self, region: Region) -> Array:
        """The level down to which bars serve a part. A zone thinner than the cover needs those of its half."""
        return np.minimum(np.minimum(self.neutral, region.middle * self.sin), 0.0)


def _levels(points: Array, cos: Array, sin: Array) -> Array:
    """A row for each point of y and z, and a column for each load."""
    return points[:, 1:2] * cos + points[:, :1] * sin


def _gradient(section: Section, loads: Array) -> tuple[Array, Array]:
    """How fast the stress grows along z and along y."""
    gross, (n, my, mz) = section.gross, loads.T
    if section.reference_point:
        (y, z), (centroid_y, centroid_z) = section.reference_point, gross.centroid
        my, mz = my - n * (z - centroid_z), mz - n * (y - centroid_y)
    if section.axis_held:
        return -my / gross.iy, np.zeros(len(loads))
    determinant = gross.iy * gross.iz - gross.iyz**2
    return (mz * gross.iyz - my * gross.iz) / determinant, (my * gross.iyz - mz * gross.iy) / determinant


def first_crack(section: Section, loads: Array, fct_eff: float) -> tuple[Mask, FirstCrack, FirstCrack]:
    """The loads that stretch anything; the state that is checked; and that of the plain clause.

    The plain clause keeps N and lets the moment grow, so a tie with a trace of moment would count as a beam. Here a
    tensile N grows with the moment, and the load counts as pure tension by its least stress over its greatest.
    """
    along_z, along_y = _gradient(section, loads)
    slope, mean = np.sqrt(along_z * along_z + along_y * along_y), loads[:, 0] / section.gross.area
    bent, pulls = slope > 0, mean > 0
    cos, sin = np.divide(along_z, slope, np.ones(len(loads)), where=bent), along_y / np.where(bent, slope, 1.0)
    heights = _levels(section.outline.edges, cos, sin)
    face, back = heights.max(axis=0), heights.min(axis=0)
    greatest, least = mean + slope * face, mean + slope * back

    def at(stress: Array, pull: Array) -> FirstCrack:
        whole = (stress >= fct_eff) | (pull == 1)
        stress = np.where(whole, fct_eff, stress)
        rise = (fct_eff - stress) / face
        neutral = np.maximum(np.divide(-stress, rise, back - 1, where=~whole), back - 1)
        return FirstCrack(cos, sin, stress, rise, neutral, np.where(whole, 1.0, pull))

    plain = at(mean, np.where(bent, 0.0, 1.0))
    if not pulls.any():
        return greatest > 0, plain, plain
    peak = np.where(pulls, greatest, np.inf)
    # An N that cracks the section by itself is pure tension, whatever the moment. The last tenth leads up to that.
    pull = np.minimum(np.maximum(np.maximum(least / peak, 10 * mean / fct_eff - 9), 0.0), 1.0)
    return greatest > 0, at(mean * np.maximum(fct_eff / peak, 1.0), pull), plain
