"""The rows of one member, and the loads of a schedule that they stand for."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from service.importers.envelopes import corners
from service.importers.names import field_name

Json = dict[str, Any]

_LONGEST_NAME = 80


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class MemberRows:
    """Those of one sheet. Each array or list has an item for each row."""

    member: str
    source: str
    """The file and the sheet."""
    quantities: list[str]
    forces: NDArray[np.float64]
    """A column for each of `quantities`. NaN stands for an empty cell."""
    numbers: NDArray[np.int64]
    stations: NDArray[np.float64]
    points: list[str]
    cases: list[str]
    kinds: list[str]
    partners: dict[int, int]
    """From the first row of each envelope to its second."""
    mixed: frozenset[str]
    """Cases whose rows come from several combinations."""
    of_program: bool
    mz_sign_open: bool
    fault: str | None
    """Why these rows can't be of one section."""

    def __len__(self) -> int:
        return len(self.cases)

    def _forces(self) -> Iterator[tuple[int, str, dict[str, float]]]:
        """Each row, or each corner of an envelope with its name."""
        rows = [
            {name: value for name, value in zip(self.quantities, row, strict=True) if not math.isnan(value)}
            for row in self.forces.tolist()
        ]
        seconds = set(self.partners.values())
        for i, forces in enumerate(rows):
            if i in self.partners:
                yield from ((i, *corner) for corner in corners(forces, rows[self.partners[i]], self.quantities))
            elif i not in seconds:
                yield i, "", forces

    def loads(self, *, symmetric: bool, piece: bool) -> Iterator[tuple[Json, int]]:
        """Each with its row. `piece` says that these rows are only a part of the member's length."""
        stations, numbers = self.stations.tolist(), self.numbers.tolist()
        fields = {quantity: field_name(quantity) for quantity in self.quantities}
        visits = Counter(zip(self.cases, self.kinds, self.points, strict=True))
        revisited = {case for (case, _, _), count in visits.items() if count > 1}
        both_signs = self.mz_sign_open and not symmetric
        bent = {case for case, mz in zip(self.cases, self._mz(), strict=True) if mz} if both_signs else set()
        for i, corner, forces in self._forces():
            case, point, placed = self.cases[i], self.points[i][:20], not math.isnan(stations[i])
            where = f"{stations[i] / 1e3:g} m" if placed else point
            where = f"{self.member[:30]} {where}".strip() if piece else where
            name = case[:_LONGEST_NAME] or f"row {numbers[i]}"
            load: Json = {"id": f"{name} @ {where}" if where else name, "combination": self.kinds[i]}
            if point and (case or self.of_program):
                load["case"] = case[:160]
                if piece or (not placed and (case in revisited or not self.of_program)):
                    # Its ends are not known, or may have the signs of end forces. So each moment counts as constant.
                    forces = {f"{m}_other_end": forces[m] for m in ("my", "mz") if m in forces} | forces
            if placed and not piece:
                load["station_mm"] = stations[i]
            if i in self.partners or case in self.mixed:
                load["envelope"] = True
            for sign, variant in ((1, ""), (-1, "Mz reversed"))[: 2 if case in bent else 1]:
                own: Json = load | {
                    fields.get(force) or field_name(force): 0.0 - value if sign < 0 and force[:2] == "mz" else value
                    for force, value in forces.items()
                }
                if corner or variant:
                    own["id"] = f"{own['id']} ({', '.join(filter(None, (corner, variant)))})"[:200]
                if variant and "case" in own:
                    own["case"] += f" ({variant})"
                yield own, numbers[i]

    def _mz(self) -> list[float]:
        values: list[float] = self.forces[:, self.quantities.index("mz")].tolist()
        return values


def loads_of(rows: Sequence[MemberRows], *, symmetric: bool) -> Iterator[tuple[Json, MemberRows, int]]:
    """The loads of a member, each with its place in the table. Rows under several names are pieces of its length.

    `symmetric` says that the section is its own mirror image from left to right, so Mz may have either sign.
    """
    piece = len({own.member for own in rows}) > 1
    for own in rows:
        for load, number in own.loads(symmetric=symmetric, piece=piece):
            yield load, own, number
