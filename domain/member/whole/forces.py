"""The loads of a whole check as arrays, with every moment about the centroid."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, get_args

import numpy as np
from numpy.typing import NDArray

from domain.errors import InputError
from domain.kernel.records import Array
from domain.member.whole.given import LoadCombination, MemberLoad
from domain.section import Section
from domain.ultimate.chord_tension import check_peaks
from domain.ultimate.stretched import Indices, about_centroid

_COMBINATIONS = {name: i for i, name in enumerate(get_args(LoadCombination))}


class Bending(NamedTuple):
    """About one axis, with the shear that goes with it."""

    m: Array
    v: Array
    """A magnitude."""
    peak: Array
    """0 where none is given."""
    other_end: Array

    @property
    def is_bent(self) -> bool:
        return bool(self.m.any() or self.other_end.any() or self.peak.any())

    def take(self, indices: Indices) -> "Bending":
        return Bending(self.m[indices], self.v[indices], self.peak[indices], self.other_end[indices])


def _table(columns: Sequence[tuple[float | None, ...]]) -> Array:
    """A row for each force. Those of the last four that are left out are NaN."""
    table = np.full((len(columns), len(columns[0])), np.nan)
    table[:6] = columns[:6]
    finite = np.isfinite(table[:6]).all(axis=0)
    for row, column in enumerate(columns[6:], 6):
        if column.count(None) < len(column):
            table[row] = column
            finite &= np.isfinite(table[row]) | [value is None for value in column]
    if not finite.all():
        raise InputError("out_of_range", "Every force must be a finite number.", "loads", int(finite.argmin()))
    return table


def _bending(m: Array, v: Array, peak: Array, other_end: Array, n: Array, offset: float, name: str) -> Bending:
    given = np.abs(peak) > 0
    other_end = np.where(np.isnan(other_end), m, other_end)
    if offset:
        m, peak, other_end = (about_centroid(moment, n, offset) for moment in (m, peak, other_end))
    bending = Bending(m, np.abs(v), np.where(given, peak, 0.0), other_end)
    check_peaks(bending.m, bending.peak, f"{name}_max")
    return bending


@dataclass(frozen=True, slots=True, eq=False)
class Forces:
    index: Indices
    """Of each load among all."""
    combination: NDArray[np.intp]
    n: Array
    y: Bending
    """My, and V along z."""
    z: Bending
    """Mz, and V along y."""
    t: Array
    """A magnitude."""

    @classmethod
    def of(cls, section: Section, loads: Sequence[MemberLoad]) -> "Forces":
        if not loads:
            raise InputError("out_of_range", "Give at least one load.", "loads")
        kinds, *columns = zip(*loads, strict=True)
        combination = np.array([_COMBINATIONS.get(kind, -1) for kind in kinds], np.intp)
        if combination.min() < 0:
            message = f"Give one of: {', '.join(_COMBINATIONS)}."
            raise InputError("unknown_value", message, "loads", int(combination.argmin()), "combination")
        n, my, mz, vy, vz, t, my_max, mz_max, my_other, mz_other = _table(columns)
        section.read_loads(np.array((n, my, np.abs(mz) + np.fmax(np.abs(mz_other), 0.0))).T)
        dy, dz = section.reference_offset
        about_y = _bending(my, vz, my_max, my_other, n, dz, "my")
        about_z = _bending(mz, vy, mz_max, mz_other, n, 0.0 if section.axis_held else dy, "mz")
        return cls(np.arange(len(n)), combination, n, about_y, about_z, np.abs(t))

    def __len__(self) -> int:
        return len(self.n)

    def take(self, indices: Indices) -> "Forces":
        y, z = self.y.take(indices), self.z.take(indices)
        return Forces(self.index[indices], self.combination[indices], self.n[indices], y, z, self.t[indices])

    def count(self, kind: LoadCombination) -> int:
        return int(np.count_nonzero(self.combination == _COMBINATIONS[kind]))

    def of_kinds(self, *kinds: LoadCombination) -> "Forces":
        [own] = np.array([kind in kinds for kind in _COMBINATIONS])[self.combination].nonzero()
        return self if len(own) == len(self) else self.take(own)

    @property
    def rows(self) -> Array:
        """Of N, My and Mz."""
        return np.array((self.n, self.y.m, self.z.m)).T.copy()

    @property
    def other_ends(self) -> tuple[Indices, Array]:
        """The places of the loads whose other end differs, and its rows of N, My and Mz."""
        places = np.flatnonzero((self.y.other_end != self.y.m) | (self.z.other_end != self.z.m))
        return places, np.array((self.n, self.y.other_end, self.z.other_end)).T[places]
