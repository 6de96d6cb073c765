"""Verification under N, My and Mz, 6.1."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from domain.errors import NOT_CONVERGED, TOLERANCE, InputError, NotConvergedError, Note
from domain.kernel import states
from domain.kernel.model import Array, Model
from domain.kernel.verify import FULL, M_LEAST, M_RD, RAY, STATE, UTILISATION, verify_loads
from domain.section import Checkpoint, Section, carry_on
from domain.ultimate.state import UltimateState

CAP_GOVERNS = Note(
    "minimum_eccentricity", "The minimum eccentricity governs: it limits the compression that is resisted.", "6.1(4)"
)
NO_MOMENT = Note(
    "no_moment_resistance", "At this N no moment in the load's direction is resisted, so there is no M_Rd."
)
LEAST_MOMENT = Note("least_moment", "At this N the section needs a least moment: it fails below that, as above M_Rd.")

_WIDTH = STATE + states.COLUMNS


class Resistance(NamedTuple):
    """The moments resisted at one N in one direction, and the plane that goes with the greatest."""

    m_rd: float | None
    m_least: float | None
    """Only where the section fails under N alone."""
    state: UltimateState | None
    """Where there is no M_Rd, the plane at the end of the load's ray."""


class LoadResult(NamedTuple):
    """`utilisation` is `None`, and `passed` false, where a solver did not converge."""

    passed: bool
    utilisation: float | None
    resistance: Resistance
    notes: list[Note]


def _resistance(row: list[float]) -> Resistance:
    m_rd, least = row[M_RD], row[M_LEAST]
    return Resistance(m_rd if m_rd >= 0 else None, least if least > 0 else None, UltimateState(*row[STATE:]))


@dataclass(frozen=True, slots=True, eq=False)
class Verification:
    """Iterating over it gives a `LoadResult` for each load."""

    utilisation: Array
    """1/λ, where λ times the load lies on the surface, or |N|/cap if that is more. NaN where it was not found."""
    compression_cap: float | None
    """The least N, a negative one, that the minimum eccentricity leaves; `None` where it was not applied."""
    rows: Array

    @property
    def passed(self) -> bool:
        return bool((self.utilisation <= 1 + TOLERANCE).all())

    @property
    def governing(self) -> int:
        """The index of the first load with no answer, or else of the most utilised one."""
        return int(self.utilisation.argmax())

    @property
    def cap_governs(self) -> bool:
        """For any load."""
        return bool((self.utilisation > self.rows[:, UTILISATION] * (1 + TOLERANCE)).any())

    def __iter__(self) -> Iterator[LoadResult]:
        for utilisation, values in zip(self.utilisation.tolist(), self.rows, strict=True):
            row, resistance = values.tolist(), Resistance(None, None, None)
            if math.isnan(utilisation):
                yield LoadResult(False, None, resistance, [NOT_CONVERGED])
                continue
            notes = [CAP_GOVERNS] if utilisation > row[UTILISATION] * (1 + TOLERANCE) else []
            if len(row) > STATE and math.isnan(row[M_RD] + row[M_LEAST]):
                notes.append(NOT_CONVERGED)
            elif len(row) > STATE:
                resistance = _resistance(row)
                notes += [NO_MOMENT] if resistance.m_rd is None else [LEAST_MOMENT] if resistance.m_least else []
                notes += resistance.state.notes if resistance.state else []
            yield LoadResult(utilisation <= 1 + TOLERANCE, utilisation, resistance, notes)


def compression_cap(section: Section) -> float:
    """The least N, a negative one, that is resisted at ±e_0 from the plastic centroid. NaN where it was not found."""
    section.require_bars()
    return -verify_loads(section.model, np.empty((0, 3)), RAY, True, np.empty((0, 1)))


def verify(
    section: Section,
    loads: ArrayLike,
    *,
    minimum_eccentricity: bool = True,
    resistance: bool = True,
    checkpoint: Checkpoint = carry_on,
) -> Verification:
    """Checks rows of N, My and Mz. With `resistance` off it finds the utilisations alone, which is quicker."""
    section.require_bars()
    table = section.read_loads(loads)
    rows = np.empty((len(table), _WIDTH if resistance else 1))
    cap = math.inf
    for part in section.chunks(len(table), checkpoint):
        capped = minimum_eccentricity and part.start == 0
        found = verify_loads(section.model, table[part], FULL if resistance else RAY, capped, rows[part])
        cap = found if capped else cap
    if math.isnan(cap):
        return Verification(np.where(table[:, 0] < 0, cap, rows[:, UTILISATION]), None, rows)
    # Under tension the quotient is negative, and leaves the utilisation as it is.
    return Verification(
        np.maximum(table[:, 0] / -cap, rows[:, UTILISATION]) + 0.0, -cap if cap < math.inf else None, rows
    )


def moment_direction(section: Section, direction: float) -> tuple[float, float]:
    """My and Mz of a unit moment at an angle from +My toward +Mz."""
    cos, sin = math.cos(direction), math.sin(direction)
    if abs(sin) < 1e-12:
        return math.copysign(1.0, cos), 0.0
    if section.axis_held:
        message = "Restrained bending takes no Mz. Use 0° or 180°, or real bars and free bending."
        raise InputError("restrained_bending", message, "direction")
    return (0.0, math.copysign(1.0, sin)) if abs(cos) < 1e-12 else (cos, sin)


def resistance_of(section: Section, model: Model, n: float, cos: float, sin: float) -> Resistance:
    """`bending_resistance` under the laws of a given model."""
    # A moment of usual size names the direction, and decides whether a block is reduced.
    size = 0.1 * section.concrete.fcd * section.gross.area * section.outline.height
    rows = np.empty((1, _WIDTH))
    verify_loads(model, np.array([(n, size * cos, size * sin)]), FULL, False, rows)
    row = rows[0].tolist()
    if math.isnan(row[UTILISATION]) or math.isnan(row[M_RD] + row[M_LEAST]):
        raise NotConvergedError("The search for M_Rd did not converge.")
    return _resistance(row)


def bending_resistance(section: Section, n: float = 0.0, direction: float = 0.0) -> Resistance:
    """M_Rd at an axial force, for a moment at `direction` radians from +My toward +Mz. The cap plays no part."""
    section.require_bars()
    return resistance_of(section, section.model, n, *moment_direction(section, direction))
