"""The kernel's side of a design: the least steel in given places, for each load or for several at once."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from domain.kernel import sizing
from domain.kernel.least_steel import PORTION
from domain.kernel.model import BAR, Packed
from domain.kernel.records import Array, RecordArray, as_records, as_rows, width_of
from domain.kernel.sizing import SIZED, size_steel
from domain.prepared import Checkpoint, Prepared
from domain.ultimate.state import UltimateState
from domain.ultimate.verification import Verification, verify_prepared

_ANY_SPLIT = 0.0, 1.0


class Sized(NamedTuple):
    """One element of the sizer's record arrays. Areas are in mm²: infinite where none would do, NaN if not found."""

    bottom: float
    """For a pattern: its total."""
    top: float
    floor_bottom: float
    """Compression steel that holds x/d down."""
    floor_top: float
    capped: bool
    """The minimum eccentricity governs."""
    state: UltimateState

    @classmethod
    def at(cls, results: RecordArray, index: int) -> "Sized":
        bottom, top, floor_bottom, floor_top, capped, *state = np.frombuffer(results[index]).tolist()
        return cls(bottom, top, floor_bottom, floor_top, bool(capped), UltimateState._make(state))


def _blank(count: int) -> RecordArray:
    return as_records(np.zeros(count * width_of(SIZED)), SIZED)


@dataclass(frozen=True, slots=True, eq=False)
class Sizer:
    """The bars of `prepared` are the places. A beam has two: first the bottom, then the top. Tendons stay as given."""

    prepared: Prepared
    loads: Array
    capped: bool
    """Whether the minimum eccentricity applies."""
    checkpoint: Checkpoint

    @property
    def tendon_areas(self) -> Array:
        """0 for each bar."""
        areas, makeup = self.prepared.table[:, 2], self.prepared.makeup
        return areas * makeup.is_tendon if makeup else np.zeros(len(areas))

    @property
    def shares(self) -> Array:
        """Each bar's share of the pattern's area."""
        areas = self.prepared.table[:, 2] - self.tendon_areas
        shares: Array = areas / areas.sum()
        return shares

    def pattern_for_each(self) -> RecordArray:
        return self._for_each(sizing.PATTERN, 0.0, effort=10)

    def beam_for_each(self, compression_steel: bool, max_xi: float | None) -> RecordArray:
        if self.prepared.makeup:
            return self._searched_for_each(compression_steel)
        return self._for_each(sizing.BEAM if compression_steel else sizing.BEAM_SINGLY, max_xi or 0.0, effort=200)

    def _searched_for_each(self, compression_steel: bool) -> RecordArray:
        """The calculation by hand knows one concrete and no tendon. With no compression steel, either face is tried."""
        splits = [_ANY_SPLIT] if compression_steel else [(0.0, 0.0), (1.0, 1.0)]
        best, *others = (self._for_each(sizing.ENVELOPE, 0.0, 200, split) for split in splits)
        for other in others:
            lighter = other["bottom"] + other["top"] < np.nan_to_num(
                best["bottom"] + best["top"], nan=np.inf, posinf=np.inf
            )
            best[lighter] = other[lighter]
        return best

    def pattern_for_all(self, indices: list[int]) -> Sized:
        """For the loads with these indices at once."""
        return self._for_all(indices, sizing.PATTERN, self._portions(), _ANY_SPLIT)

    def beam_for_all(self, indices: list[int], floors: Array, top_shares: tuple[float, float]) -> Sized:
        """Above the floors at the bottom and the top, the top's share of the steel lies between `top_shares`."""
        portions = self._portions()
        portions["floor"][:2] = floors
        return self._for_all(indices, sizing.ENVELOPE, portions, top_shares)

    def verified(self, areas: Array) -> Verification:
        """All loads, with these areas in the bars."""
        whole = self.tendon_areas
        whole[: len(areas)] += areas
        trial = self.prepared.with_areas(whole)
        return verify_prepared(
            trial, self.loads, minimum_eccentricity=self.capped, resistance=False, checkpoint=self.checkpoint
        )

    def _scratch(self) -> Packed:
        """A model whose bars the kernel may write to."""
        (constants, parts, edges, bars), halt = self.prepared.model
        return (constants, parts, edges, as_records(as_rows(bars).copy(), BAR)), halt

    def _portions(self) -> RecordArray:
        portions = np.zeros(len(self.prepared.table), PORTION)
        portions["floor"], portions["share"] = self.tendon_areas, self.shares
        return portions

    def _for_each(
        self, what: int, max_xi: float, effort: int, top_shares: tuple[float, float] = _ANY_SPLIT
    ) -> RecordArray:
        model, portions, results = self._scratch(), self._portions(), _blank(len(self.loads))
        for part in self.prepared.chunks(len(results), self.checkpoint, effort):
            size_steel(model, portions, self.loads[part], what, float(max_xi), top_shares, self.capped, results[part])
        return results

    def _for_all(self, indices: list[int], what: int, portions: RecordArray, top_shares: tuple[float, float]) -> Sized:
        results = _blank(1)
        size_steel(self._scratch(), portions, self.loads[indices], what, 0.0, top_shares, self.capped, results)
        return Sized.at(results, 0)
