"""Cracks do not heal: concrete that one load has cracked carries no tension under another."""

from dataclasses import dataclass

import numpy as np

from domain.kernel.records import Array
from domain.prepared import Checkpoint
from domain.section import Section
from domain.serviceability.over_loads import Mask
from domain.serviceability.planes import Planes


@dataclass(frozen=True, slots=True, eq=False)
class CrackHistory:
    points: Array
    """Rows of y and z at which the cracked stretches of the outline end. A plane is greatest at one of them."""
    deciding: list[int]
    """The indices of loads that leave the same cracks as all of them do."""

    @classmethod
    def of(cls, section: Section, planes: Planes, fct_eff: float, checkpoint: Checkpoint) -> "CrackHistory":
        """From the state I plane of each load."""
        # Each edge is taken from either end, and keeps how far from that end any load cracks it.
        starts = np.vstack([section.outline.edges[:, :2], section.outline.edges[:, 2:]])
        ends = np.vstack([section.outline.edges[:, 2:], section.outline.edges[:, :2]])
        reach, owners = np.zeros(len(starts)), np.zeros(len(starts), dtype=int)
        cracking = np.flatnonzero(planes.greatest > fct_eff)
        order = cracking[np.argsort(-planes.greatest[cracking], kind="stable")]
        for first in range(0, len(order), 200):
            checkpoint()
            chunk = order[first : first + 200]
            own = planes.among(chunk)
            at_start, at_end = own.at_points(starts).T - fct_eff, own.at_points(ends).T - fct_eff
            fall = at_start - np.minimum(at_end, 0.0)
            shares = np.divide(at_start, fall, np.zeros_like(at_start), where=at_start > 0)
            further = shares.max(axis=0) > reach
            owners[further], reach[further] = chunk[shares.argmax(axis=0)[further]], shares.max(axis=0)[further]
        cracked = reach > 0
        tips = starts + reach[:, None] * (ends - starts)
        return cls(np.vstack([starts[cracked], tips[cracked]]), sorted(set(owners[cracked].tolist())))

    def reopens(self, planes: Planes) -> Mask:
        """Whether each state I plane stretches a fibre that some load cracks."""
        return np.asarray(planes.at_points(self.points).max(axis=0, initial=-np.inf) > 1e-9 * np.abs(planes.least))
