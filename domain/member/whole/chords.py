"""The section under N and M with the tension that shear and torsion add, 6.2.3(7) and 6.3.2(3).

Arrays hold a value for each trial.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from domain.geometry.polygons import Point
from domain.kernel.records import Array
from domain.member.whole.over_loads import NOT_ASKED, utilisations
from domain.member.whole.slender import Slender
from domain.prepared import Checkpoint, Prepared
from domain.ultimate import shear_clauses
from domain.ultimate.chord_tension import moment_growth
from domain.ultimate.stretched import Indices
from domain.ultimate.truss import Truss


@dataclass(frozen=True, slots=True, eq=False)
class Chord:
    """The moment about one axis, and the shear that makes it grow."""

    m: Array
    v: Array
    sense: Array
    cap: Array
    truss: Truss | None
    as_slab: bool

    def growth(self, cot_theta: Array | None) -> Array:
        """In size. With no strut angle the concrete alone carries V."""
        if self.truss is None:
            return np.zeros(len(self.m))
        a_l = self.shift(self.truss, cot_theta)
        return moment_growth(self.m, self.v, a_l, self.cap)

    def shift(self, truss: Truss, cot_theta: Array | None) -> Array:
        if cot_theta is None or self.as_slab:
            return truss.d
        return shear_clauses.shift(truss.z, cot_theta, truss.alpha)

    def grown(self, cot_theta: Array | None) -> Array:
        return self.m + self.sense * self.growth(cot_theta)


class Pulled(NamedTuple):
    utilisation: Array
    rows: Array
    """N, My and Mz of the case that gives it."""

    def keep_worse(self, places: Indices, utilisation: Array, rows: Array) -> None:
        worse = utilisation > self.utilisation[places]
        self.utilisation[places[worse]], self.rows[places[worse]] = utilisation[worse], rows[worse]


@dataclass(frozen=True, slots=True, eq=False)
class Chords:
    prepared: Prepared
    n: Array
    y: Chord
    z: Chord
    centre: Point
    """Where torsion's tension acts."""
    slender: Slender | None
    load: Indices
    """Of each trial."""
    checkpoint: Checkpoint

    def _verify(self, rows: Array) -> Array:
        return utilisations(self.prepared, rows, self.checkpoint)

    def pulled(self, trials: Indices, cot_theta: Array | None = None, tension: Array | None = None) -> Pulled:
        """Of these trials. Torsion's tension may ease a compressed section, and is not relied on for that."""
        my, mz = self.y.grown(cot_theta)[trials], self.z.grown(cot_theta)[trials]
        rows = np.array((self.n[trials], my, mz)).T
        if tension is None or not (twisted := tension[trials] > 0).any():
            return Pulled(self._verify(rows), rows)
        added = tension[trials, None] * (1.0, -self.centre[1], -self.centre[0])
        # A load whose moments do not grow is verified as it is in `bending`.
        grows = (my != self.y.m[trials]) | (mz != self.z.m[trials])
        cases, asked = [rows + added, rows], [np.ones(len(trials), np.bool_), twisted & grows]
        if self.slender:
            compressed = self.slender.compressed[self.load[trials]]
            cases += list(self.slender.runs[:, compressed] + added)
            asked += [twisted & (compressed >= 0)] * len(self.slender.runs)
        table, wanted = np.array(cases), np.array(asked)
        used = np.full(wanted.shape, NOT_ASKED)
        used[wanted] = self._verify(table[wanted])
        worst = used.argmax(axis=0), np.arange(len(trials))
        return Pulled(used[worst], table[worst])
