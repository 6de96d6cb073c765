"""One check under many loads. Only the cases that are asked for become objects."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from domain.kernel.records import Array
from domain.prepared import Checkpoint, Prepared
from domain.ultimate.stretched import Indices
from domain.ultimate.verification import verify_prepared
from domain.verdict import Check, unmade

NOT_FOUND = "The solver did not converge for this load."
NOT_ASKED = -1.0
"""In place of a utilisation, where a load does not call for the check."""

Mask = NDArray[np.bool_]


@dataclass(frozen=True, slots=True, eq=False)
class OverLoads:
    name: str
    clause: str
    index: Indices
    """Of each load among all."""
    utilisation: Array
    """Infinite where there is none."""
    reasons: dict[str, Mask]
    """Why there is none. The first that applies counts."""

    def at(self, place: int) -> Check | None:
        utilisation, load = float(self.utilisation[place]), int(self.index[place])
        if utilisation == NOT_ASKED:
            return None
        if utilisation == math.inf:
            reason = next((reason for reason, applies in self.reasons.items() if applies[place]), NOT_FOUND)
            return unmade(self.name, self.clause, reason, load)
        return Check(self.name, utilisation, 1.0, "max", "1", self.clause, load=load)

    def worst(self) -> Check | None:
        return self.at(int(self.utilisation.argmax()))


def utilisations(prepared: Prepared, rows: Array, checkpoint: Checkpoint, *, capped: bool = False) -> Array:
    """Of rows of N, My and Mz. It is infinite for a moment that is, and where the solver did not converge."""
    if not np.isfinite(rows).all():
        finite, found = np.isfinite(rows).all(axis=1), np.full(len(rows), np.inf)
        found[finite] = utilisations(prepared, rows[finite], checkpoint, capped=capped)
        return found
    found = verify_prepared(
        prepared, np.ascontiguousarray(rows), minimum_eccentricity=capped, resistance=False, checkpoint=checkpoint
    ).utilisation
    found[np.isnan(found)] = np.inf
    return found


def buckled(rows: Array) -> Mask:
    """Of rows of N, My and Mz."""
    return np.asarray(np.isinf(rows).any(axis=1))
