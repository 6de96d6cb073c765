"""The loads of one design situation at the ultimate state."""

from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from domain.code.parameters import Code
from domain.code.prestress import gamma_s_of_tendons
from domain.code.shear import sums_actions
from domain.kernel.records import Array
from domain.materials.concrete import Concrete
from domain.materials.steel import Steel
from domain.member.whole.chords import Pulled
from domain.member.whole.forces import Forces
from domain.member.whole.over_loads import OverLoads, buckled, utilisations
from domain.member.whole.setting import Setting
from domain.member.whole.shear_torsion import BUCKLES, ShearTorsion
from domain.member.whole.slender import LongTerm, Slender
from domain.member.whole.summed import summed_actions
from domain.section import Section


def under_code(section: Section, code: Code) -> Section:
    """With the design strengths of other partial factors."""
    if code == section.code:
        return section

    def concrete(own: Concrete) -> Concrete:
        return replace(own, fcd=own.fcd * section.code.gamma_c / code.gamma_c)

    def steel(own: Steel) -> Steel:
        return replace(own, fyd=own.fyd * section.code.gamma_s / code.gamma_s)

    tendons = section.prestressing_steel
    if tendons:
        tendons = replace(tendons, fpd=tendons.fpd * gamma_s_of_tendons(section.code) / gamma_s_of_tendons(code))
    return section.with_bars(
        [item if item.steel is None else replace(item, steel=steel(item.steel)) for item in section.reinforcement],
        concrete=concrete(section.concrete),
        steel=steel(section.steel),
        parts=tuple(replace(part, concrete=concrete(part.concrete)) for part in section.parts),
        prestressing_steel=tendons,
        code=code,
    )


def _bending(setting: Setting, forces: Forces, slender: Slender | None) -> tuple[Array, Array]:
    """Each load's utilisation, and the N, My and Mz of its worst run."""
    rows, capped = forces.rows, setting.data.minimum_eccentricity
    if slender is None:
        return utilisations(setting.prepared, rows, setting.checkpoint, capped=capped), rows
    (runs, count, _), compressed = slender.runs.shape, slender.compressed >= 0
    all_rows = np.vstack((slender.runs.reshape(-1, 3), rows[~compressed]))
    found = utilisations(setting.prepared, all_rows, setting.checkpoint, capped=capped)
    by_run, used = found[: runs * count].reshape(runs, count), np.empty(len(rows))
    used[compressed], used[~compressed] = by_run.max(axis=0), found[runs * count :]
    rows[compressed] = slender.runs[by_run.argmax(axis=0), np.arange(count)]
    return used, rows


def _with_other_ends(setting: Setting, forces: Forces, worst: Pulled) -> None:
    """The same section carries the moments of the member's other end."""
    places, rows = forces.other_ends
    capped = setting.data.minimum_eccentricity
    if len(places):
        worst.keep_worse(places, utilisations(setting.prepared, rows, setting.checkpoint, capped=capped), rows)


@dataclass(frozen=True, slots=True, eq=False)
class UltimateLoads:
    setting: Setting
    forces: Forces
    slender: Slender | None
    design_rows: Array
    """The N, My and Mz that `bending` stands for, about the centroid."""
    shear_torsion: ShearTorsion
    checks: list[OverLoads]
    """`bending` first, and `chord_tension` last."""

    @classmethod
    def of(cls, setting: Setting, forces: Forces, long_term: LongTerm) -> "UltimateLoads":
        slender = Slender.of(setting.section, setting.data, forces, long_term)
        used, rows = _bending(setting, forces, slender)
        _with_other_ends(setting, forces, Pulled(used, rows))
        bending = OverLoads("bending", "6.1", forces.index, used, {BUCKLES: buckled(rows)})
        shear_torsion = ShearTorsion.of(setting, forces, slender)
        checks = [bending, *shear_torsion.checks(setting, forces)]
        if shear_torsion.truss.twisted(shear_torsion.in_truss).any() and sums_actions(setting.section.code):
            checks.insert(-1, summed_actions(setting, forces, rows, shear_torsion))
        return cls(setting, forces, slender, rows, shear_torsion, checks)

    @property
    def utilisation(self) -> Array:
        """The greatest of each load."""
        return reduce(np.maximum, [check.utilisation for check in self.checks])
