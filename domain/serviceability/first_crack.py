"""The stresses just before the first crack, 7.3.2(2). They are the gross section's, so no bar changes them."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from domain.geometry.regions import Region, levels
from domain.geometry.ribs import UP, Direction
from domain.section import Section


class FirstCrack(NamedTuple):
    """The stress is mean + slope·level, with levels from the centroid along `direction`."""

    direction: Direction
    mean: float
    slope: float
    neutral: float
    """The level at which the tension zone ends."""
    fct_eff: float
    pull: float
    """How far the load counts as pure tension, from 0 to 1."""

    def reach(self, region: Region) -> float:
        """The level down to which bars serve a part. A zone thinner than the cover needs those of its half."""
        return min(self.neutral, region.middle * self.direction[1], 0.0)


def _gradient(section: Section, load: Sequence[float]) -> tuple[float, float]:
    """How fast the stress grows along z and along y."""
    gross, (n, my, mz) = section.gross, load
    (y, z), (centroid_y, centroid_z) = section.reference_point or gross.centroid, gross.centroid
    my, mz = my - n * (z - centroid_z), mz - n * (y - centroid_y)
    if section.axis_held:
        return -my / gross.iy, 0.0
    determinant = gross.iy * gross.iz - gross.iyz**2
    return (mz * gross.iyz - my * gross.iz) / determinant, (my * gross.iyz - mz * gross.iy) / determinant


def first_crack(section: Section, load: Sequence[float], fct_eff: float) -> tuple[FirstCrack, FirstCrack] | None:
    """The state that is checked, and that of the plain clause. `None` where the load stretches nothing.

    The plain clause keeps N and lets the moment grow, so a tie with a trace of moment would count as a beam. Here a
    tensile N grows with the moment, and the load counts as pure tension by its least stress over its greatest.
    """
    along_z, along_y = _gradient(section, load)
    slope, mean = math.hypot(along_z, along_y), load[0] / section.gross.area
    direction = (along_z / slope, along_y / slope) if slope else UP
    heights = levels(section.outline.edges, *direction).tolist()
    face, back = max(heights), min(heights)
    greatest, least = mean + slope * face, mean + slope * back
    if greatest <= 0:
        return None

    def at(stress: float, pull: float) -> FirstCrack:
        if stress >= fct_eff or pull == 1:
            return FirstCrack(direction, fct_eff, 0.0, back - 1, fct_eff, 1.0)
        rise = (fct_eff - stress) / face
        return FirstCrack(direction, stress, rise, max(-stress / rise, back - 1), fct_eff, pull)

    plain = at(mean, 0.0 if slope else 1.0)
    if mean <= 0:
        return plain, plain
    # An N that cracks the section by itself is pure tension, whatever the moment. The last tenth leads up to that.
    pull = max(least / greatest, 10 * mean / fct_eff - 9, 0.0)
    return at(mean * max(fct_eff / greatest, 1.0), min(pull, 1.0)), plain
