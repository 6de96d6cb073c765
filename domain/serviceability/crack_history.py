"""Cracks do not heal: concrete that one load has cracked carries no tension under another."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from domain.geometry.regions import levels
from domain.kernel.records import Array
from domain.prepared import Checkpoint
from domain.section import Section
from domain.serviceability.elastic import StressPlane


@dataclass(frozen=True, slots=True, eq=False)
class CrackHistory:
    points: Array
    """Rows of y and z at which the cracked stretches of the outline end. A plane is greatest at one of them."""
    deciding: list[int]
    """The indices of loads that leave the same cracks as all of them do."""

    @classmethod
    def of(
        cls, section: Section, planes: Sequence[StressPlane], fct_eff: float, checkpoint: Checkpoint
    ) -> "CrackHistory":
        """From the state I plane of each load."""
        # Each edge is taken from either end, and keeps how far from that end any load cracks it.
        starts = np.vstack([section.outline.edges[:, :2], section.outline.edges[:, 2:]])
        ends = np.vstack([section.outline.edges[:, 2:], section.outline.edges[:, :2]])
        reach, owners = np.zeros(len(starts)), np.zeros(len(starts), dtype=int)
        cracking = [i for i, plane in enumerate(planes) if plane.greatest > fct_eff]
        order = sorted(cracking, key=lambda i: -planes[i].greatest)
        for first in range(0, len(order), 200):
            checkpoint()
            chunk = np.array(order[first : first + 200])
            centre, ky, kz = np.array([(planes[i].centre, planes[i].ky, planes[i].kz) for i in chunk]).T[:, :, None]
            at_start = centre - ky * starts[:, 1] - kz * starts[:, 0] - fct_eff
            at_end = centre - ky * ends[:, 1] - kz * ends[:, 0] - fct_eff
            fall = at_start - np.minimum(at_end, 0.0)
            shares = np.divide(at_start, fall, np.zeros_like(at_start), where=at_start > 0)
            further = shares.max(axis=0) > reach
            owners[further], reach[further] = chunk[shares.argmax(axis=0)[further]], shares.max(axis=0)[further]
        cracked = reach > 0
        tips = starts + reach[:, None] * (ends - starts)
        return cls(np.vstack([starts[cracked], tips[cracked]]), sorted(set(owners[cracked].tolist())))

    def reopens(self, plane: StressPlane) -> bool:
        """Whether this state I plane stretches a fibre that some load cracks."""
        stress = plane.centre - float(levels(self.points, plane.ky, plane.kz).min(initial=np.inf))
        return stress > 1e-9 * abs(plane.least)
