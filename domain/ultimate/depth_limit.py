"""Whether x/d stays within a limit at M_Rd, 5.5 and 5.6.3, once the steel is no longer that of one load alone."""

import math
from typing import NamedTuple

import numpy as np

from domain.geometry.chords import outer_chord
from domain.geometry.reinforcement import FACES, Face
from domain.kernel.records import Array, RecordArray
from domain.prepared import Prepared
from domain.section import Section
from domain.ultimate.sizer import Sized
from domain.ultimate.verification import resistance_of


class HeldDepth(NamedTuple):
    """What the design of one load promises."""

    load: int
    n: float
    compressed: Face
    max_xi: float | None
    """`None` asks only that the tension steel yields."""

    @property
    def place(self) -> int:
        """Of the compressed face among the areas of a beam."""
        return FACES.index(self.compressed)

    def holds(self, prepared: Prepared, inset: float = 0.0) -> bool:
        """`inset` is how far the centroid of the tension steel lies inside its outermost bar."""
        state = resistance_of(prepared, self.n, 1.0 if self.compressed == "top" else -1.0, 0.0).state
        if state is None:
            return False
        if self.max_xi is None:
            return state.ductile
        return state.field < 5 and (state.x or 0.0) <= self.max_xi * (state.d - inset) * (1 + 1e-6)


def promised_xi(rows: RecordArray, loads: Array, max_xi: float) -> list[HeldDepth]:
    """x grows with compression, so in each sense the least N of the loads that hold x/d alone speaks for them all."""
    state, totals = rows["state"], rows["bottom"] + rows["top"]
    bent = (totals > 0) & np.isfinite(totals) & (state["curvature"] > 0) & (state["stage"] < 4)
    held = bent & (-state["eps_c"] <= max_xi * state["d"] * state["curvature"] * (1 + 1e-6))
    sagging, promises = np.cos(state["angle"]) > 0, []
    senses: dict[Face, Array] = {"top": held & sagging, "bottom": held & ~sagging}
    for compressed, own in senses.items():
        if own.any():
            load = int(np.where(own, loads[:, 0], math.inf).argmin())
            promises.append(HeldDepth(load, float(loads[load, 0]), compressed, max_xi))
    return promises


def promised_yield(rows: RecordArray, loads: Array, governing: list[int]) -> list[HeldDepth]:
    """For those of these loads whose tension steel yields as the concrete is compressed."""
    promises = []
    for load in governing:
        sized = Sized.at(rows, load)
        if 0 < sized.bottom + sized.top < math.inf and sized.state.field in (2, 3):
            compressed: Face = "top" if math.cos(sized.state.angle) > 0 else "bottom"
            promises.append(HeldDepth(load, float(loads[load, 0]), compressed, None))
    return promises


def holding_areas(places: Prepared, areas: Array, promises: list[HeldDepth]) -> Array:
    """The least area at the bottom and at the top that keeps each promise while the other face stays as it is.

    It is infinite where no steel up to the area of the concrete would do.
    """
    needed = areas.copy()
    for held in promises:
        trial = areas.copy()
        low, high = areas[held.place], math.inf
        if held.holds(places.with_areas(trial)):
            continue
        while low < places.outline.gross.area and high - low > 1e-6 * max(low, 1.0):
            trial[held.place] = (low + high) / 2 if high < math.inf else 2 * low + areas.sum() / 4
            if held.holds(places.with_areas(trial)):
                high = trial[held.place]
            else:
                low = trial[held.place]
        # A hair more, so that the promise outlasts the last digits of the next design.
        needed[held.place] = high * (1 + 1e-4)
    return needed


def _inset(section: Section, stretched: Face) -> float:
    outline = section.outline
    chord = outer_chord(outline, section.bars, stretched)
    if chord is None:
        return 0.0
    return outline.height - min(abs(outline.level(stretched) - bar.z) for bar in chord.bars) - chord.d


def too_deep(section: Section, promises: list[HeldDepth]) -> list[Face]:
    """The compressed faces at which real bars need more steel."""
    stretched: dict[Face, Face] = {"top": "bottom", "bottom": "top"}
    broken = [
        held for held in promises if not held.holds(section.prepared, _inset(section, stretched[held.compressed]))
    ]
    return list(dict.fromkeys(held.compressed for held in broken))
