"""A check, and the notes, of many loads in service. Only the cases that are asked for become objects."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from domain.errors import Note
from domain.kernel.records import Array, RecordArray, as_records, as_rows
from domain.verdict import Check, unmade

Mask = NDArray[np.bool_]
Places = NDArray[np.intp]
Remarks = list[tuple[Note, Mask]]
"""Each note with the loads that it is on."""

NOT_ASKED = -1.0
"""In place of a utilisation, where a load does not call for the check."""


class Held(NamedTuple):
    """The values of all loads against their limits."""

    name: str
    value: Array
    limit: Array
    bound: Literal["max", "min"]
    unit: str
    clause: str
    asked: Mask

    def severity(self) -> Array:
        """As `verdict.severity` gives it for each load's `Check`."""
        demand, supply = (self.value, self.limit) if self.bound == "max" else (self.limit, self.value)
        used = np.divide(np.maximum(demand, 0.0), supply, np.where(demand <= 0, 0.0, np.inf), where=supply > 0)
        return np.where(self.asked, np.where(np.isnan(used + supply), np.inf, used), NOT_ASKED)

    def at(self, place: int, load: int | None = None) -> Check:
        return Check(
            self.name, self.value.item(place), self.limit.item(place), self.bound, self.unit, self.clause, None, load
        )


class Unmade(NamedTuple):
    """A check that some loads ask for, and do not allow."""

    name: str
    clause: str
    reason: str
    asked: Mask

    def severity(self) -> Array:
        return np.where(self.asked, np.inf, NOT_ASKED)

    def at(self, place: int, load: int | None = None) -> Check:
        return unmade(self.name, self.clause, self.reason, load)


def notes_at(remarks: Remarks, place: int) -> list[Note]:
    return [note for note, applies in remarks if applies[place]]


def in_order_of_loads(masks: Sequence[Mask]) -> list[int]:
    """The indices of the masks that hold for any load, by the first such load."""
    table = np.array(masks)
    firsts, some = table.argmax(axis=1).tolist(), np.flatnonzero(table.any(axis=1)).tolist()
    return sorted(some, key=firsts.__getitem__)


def chosen(takes_second: Mask, first: RecordArray, second: RecordArray) -> RecordArray:
    """For each load, the whole of one record or of the other."""
    return as_records(np.where(takes_second[:, None], as_rows(second), as_rows(first)), first.dtype)
