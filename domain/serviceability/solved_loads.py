"""Loads in service with their states I and II, before creep and after it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from domain.code.cracks import Combination, Duration
from domain.kernel.records import Array
from domain.prepared import Checkpoint
from domain.section import Section
from domain.serviceability.by_material import yields
from domain.serviceability.crack_control import COMBINATIONS
from domain.serviceability.elastic import ElasticStresses, LoadStresses, elastic_stresses
from domain.serviceability.over_loads import Mask, Places
from domain.serviceability.planes import Planes, cracked_planes, uncracked_planes

_RARITY = {combination: i for i, combination in enumerate(COMBINATIONS)}


class SolvedLoad(NamedTuple):
    forces: Sequence[float]
    combination: Combination
    duration: Duration
    stresses: LoadStresses
    """With the modulus of the analysis."""
    before_creep: LoadStresses


class SolvedLoads(NamedTuple):
    forces: Array
    rarity: Places
    """The index of each load's combination in `COMBINATIONS`."""
    short: Mask
    stresses: ElasticStresses
    before_creep: ElasticStresses
    """The same object, where there is no creep."""

    @classmethod
    def of(
        cls,
        section: Section,
        forces: Array,
        cases: Sequence[tuple[Combination, Duration]],
        ec: float,
        ec_before_creep: float,
        fct_eff: float,
        checkpoint: Checkpoint,
    ) -> "SolvedLoads":
        early = late = elastic_stresses(
            section, forces, ec_before_creep, tensile_strength=fct_eff, checkpoint=checkpoint
        )
        if ec != ec_before_creep:
            late = elastic_stresses(section, forces, ec, tensile_strength=fct_eff, checkpoint=checkpoint)
        rarity = np.array([_RARITY[combination] for combination, _ in cases], np.intp)
        return cls(forces, rarity, np.array([duration == "short" for _, duration in cases], np.bool_), late, early)

    def in_parts(self, size: int, checkpoint: Checkpoint) -> Iterator["SolvedLoads"]:
        for start in range(0, len(self.forces), size):
            checkpoint()
            own = slice(start, start + size)
            early = late = ElasticStresses(self.stresses.modular_ratio, self.stresses.solved[own])
            if self.creeps:
                early = ElasticStresses(self.before_creep.modular_ratio, self.before_creep.solved[own])
            yield SolvedLoads(self.forces[own], self.rarity[own], self.short[own], late, early)

    @property
    def creeps(self) -> bool:
        return self.before_creep is not self.stresses

    def at(self, place: int) -> SolvedLoad:
        combination, late = COMBINATIONS[int(self.rarity[place])], self.stresses[place]
        duration: Duration = "short" if self.short[place] else "long"
        early = self.before_creep[place] if self.creeps else late
        return SolvedLoad(self.forces[place].tolist(), combination, duration, late, early)

    def most_stretched(self) -> Planes:
        """Each load's state I before creep or after it, whichever has the greater tension."""
        early, late = uncracked_planes(self.before_creep), uncracked_planes(self.stresses)
        return early.unless(late.greatest > early.greatest, late)


def brittle(section: Section, loads: SolvedLoads, ec: float, fct_eff: float, checkpoint: Checkpoint) -> Mask:
    """Whether state II passes f_yk as each load first cracks the section: by its moment, or as a whole if it pulls."""
    (n, my, mz), solved = loads.forces.T, loads.before_creep.solved
    tension, at_cracking, moment = (
        solved["uncracked"]["greatest"],
        solved["cracking_moment"],
        np.sqrt(my * my + mz * mz),
    )
    cracks, bent = (tension >= 1e-9) & bool(section.bars), moment >= 1e-9
    on_moment, on_n = np.divide(at_cracking, moment, np.zeros(len(n)), where=bent & cracks), np.where(cracks, 1.0, 0.0)
    if not section.is_prestressed:
        whole = cracks & (~bent | (at_cracking == 0) | ((n > 0) & (tension < fct_eff)))
        on_moment[whole] = on_n[whole] = fct_eff / tension[whole]
    rows = np.column_stack((n * on_n, my * on_moment, mz * on_moment))
    return yields(section, cracked_planes(elastic_stresses(section, rows, ec, checkpoint=checkpoint)), ec)
