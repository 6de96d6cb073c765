"""Cracks do not heal: concrete that a rarer load has cracked carries no tension under a more frequent one."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from domain.geometry.regions import levels
from domain.kernel.records import Array
from domain.prepared import Checkpoint
from domain.section import Section
from domain.serviceability.crack_control import Combination
from domain.serviceability.elastic import StressPlane

_RARER: dict[Combination, tuple[Combination, ...]] = {
    "quasi_permanent": ("frequent", "characteristic"),
    "frequent": ("characteristic",),
    "characteristic": (),
}


@dataclass(frozen=True, slots=True, eq=False)
class CrackedFibres:
    """What the loads of one combination crack."""

    points: Array
    """Rows of y and z at which the cracked stretches of the outline end. A plane is greatest at one of them."""
    loads: list[int]
    """The indices of some loads that crack all of it."""


def _cracked_fibres(
    section: Section, planes: dict[int, StressPlane], fct_eff: float, checkpoint: Checkpoint
) -> CrackedFibres:
    # Each edge is taken from either end, and keeps how far from that end any load cracks it.
    starts = np.vstack([section.outline.edges[:, :2], section.outline.edges[:, 2:]])
    ends = np.vstack([section.outline.edges[:, 2:], section.outline.edges[:, :2]])
    reach, owners = np.zeros(len(starts)), np.zeros(len(starts), dtype=int)
    order = sorted(planes, key=lambda i: -planes[i].greatest)
    for first in range(0, len(order), 200):
        checkpoint()
        chunk = np.array(order[first : first + 200])
        centre, ky, kz = np.array([(planes[i].centre, planes[i].ky, planes[i].kz) for i in chunk]).T[:, :, None]
        at_start = centre - ky * starts[:, 1] - kz * starts[:, 0] - fct_eff
        at_end = centre - ky * ends[:, 1] - kz * ends[:, 0] - fct_eff
        shares = np.divide(at_start, at_start - np.minimum(at_end, 0.0), np.zeros_like(at_start), where=at_start > 0)
        further = shares.max(axis=0) > reach
        owners[further], reach[further] = chunk[shares.argmax(axis=0)[further]], shares.max(axis=0)[further]
    cracked = reach > 0
    tips = starts + reach[:, None] * (ends - starts)
    return CrackedFibres(np.vstack([starts[cracked], tips[cracked]]), sorted(set(owners[cracked].tolist())))


@dataclass(frozen=True, slots=True)
class CrackHistory:
    fibres: dict[Combination, CrackedFibres]

    @classmethod
    def of(
        cls,
        section: Section,
        planes: Sequence[StressPlane],
        combinations: Sequence[Combination],
        fct_eff: float,
        checkpoint: Checkpoint,
    ) -> "CrackHistory":
        """From the state I plane and the combination of each load."""
        fibres = {}
        for kind in _RARER["quasi_permanent"]:
            cracking = {
                i: plane for i, plane in enumerate(planes) if combinations[i] == kind and plane.greatest > fct_eff
            }
            if cracking:
                fibres[kind] = _cracked_fibres(section, cracking, fct_eff, checkpoint)
        return cls(fibres)

    @property
    def deciding(self) -> list[int]:
        """The indices of loads that leave the same cracks as all of them do."""
        return sorted(i for fibres in self.fibres.values() for i in fibres.loads)

    def reopens(self, plane: StressPlane, combination: Combination) -> bool:
        """Whether this state I plane stretches a fibre that a rarer load cracks."""
        return any(
            plane.centre - levels(self.fibres[kind].points, plane.ky, plane.kz).min(initial=np.inf)
            > 1e-9 * abs(plane.least)
            for kind in _RARER[combination]
            if kind in self.fibres
        )
