"""Verification under N, My and Mz, 6.1."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from domain.errors import NOT_CONVERGED, InputError, NotConvergedError, Note
from domain.guards import FINITE, require_within
from domain.kernel.prestress import measure_from_zero
from domain.kernel.records import Array, RecordArray, as_records, as_rows, width_of
from domain.kernel.verify import RESISTANCE, resist_load, verify_loads
from domain.prepared import Checkpoint, Prepared, carry_on
from domain.section import Section
from domain.ultimate.state import UltimateState
from domain.verdict import TOLERANCE

CAP_GOVERNS = Note(
    "minimum_eccentricity", "The minimum eccentricity governs: it limits the compression that is resisted.", "6.1(4)"
)
NO_MOMENT = Note(
    "no_moment_resistance", "At this N no moment in the load's direction is resisted, so there is no M_Rd."
)
LEAST_MOMENT = Note("least_moment", "At this N the section needs a least moment: it fails below that, as above M_Rd.")
ZERO_OUTSIDE = Note(
    "fails_unloaded",
    "With no load, the prestress alone would fail the section: it needs a least moment. The utilisation is at most 1 "
    "exactly where a load is resisted, but it does not grow in proportion to the load.",
    "6.1",
)

_WIDTH = width_of(RESISTANCE)
_NOT_WANTED = np.empty(0, RESISTANCE)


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


def _resistance(row: list[float]) -> Resistance | None:
    """From the fields of the kernel's resistance; `None` where a solver did not converge."""
    m_rd, least = row[0], row[1]
    if math.isnan(m_rd + least):
        return None
    # A named tuple's own constructor would take a tenth of the time of one M_Rd.
    state = tuple.__new__(UltimateState, row[2:])
    return tuple.__new__(Resistance, (m_rd if m_rd >= 0 else None, least if least > 0 else None, state))


def _notes_on(resistance: Resistance) -> list[Note]:
    notes = []
    if resistance.m_rd is None:
        notes.append(NO_MOMENT)
    elif resistance.m_least:
        notes.append(LEAST_MOMENT)
    return notes + resistance.state.notes if resistance.state else notes


_UNKNOWN = Resistance(None, None, None)


@dataclass(frozen=True, slots=True, eq=False)
class Verification:
    """Iterating over it gives a `LoadResult` for each load. Its arrays have an element for each load."""

    utilisation: Array
    """1/λ, where λ times the load lies on the surface, or |N|/cap if that is more. NaN where it was not found.

    Where prestress puts zero load outside the surface, it is at least the measure of `from_the_centre`.
    """
    compression_cap: float | None
    """The least N, a negative one, that the minimum eccentricity leaves; `None` where it was not applied."""
    uncapped: Array
    """1/λ alone."""
    resistances: RecordArray | None = None
    """As the kernel gives them; `None` where they were not asked for."""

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
        return bool((self.utilisation > self.uncapped * (1 + TOLERANCE)).any())

    @property
    def m_rd(self) -> Array:
        """NaN where there is none, or it was not found."""
        m_rd = self._found()["m_rd"]
        return np.where(m_rd >= 0, m_rd, math.nan)

    @property
    def states(self) -> np.recarray[Any, Any]:
        """The fields of `UltimateState` as arrays, such as `states.tension`; NaN for a load with no answer.

        Where `m_rd` is NaN, the state is that at the end of the load's ray.
        """
        return self._found()["state"].view(np.recarray)

    @property
    def rows(self) -> Array:
        """`uncapped`, and then the fields of `resistances`, as columns."""
        if self.resistances is None:
            return self.uncapped[:, None]
        return np.column_stack((self.uncapped, as_rows(self.resistances)))

    def _found(self) -> RecordArray:
        if self.resistances is None:
            raise ValueError("Only the utilisations were found. Verify with resistance=True.")
        return self.resistances

    def __iter__(self) -> Iterator[LoadResult]:
        rows = None if self.resistances is None else as_rows(self.resistances)
        for i, (utilisation, uncapped) in enumerate(
            zip(self.utilisation.tolist(), self.uncapped.tolist(), strict=True)
        ):
            if math.isnan(utilisation):
                yield LoadResult(False, None, _UNKNOWN, [NOT_CONVERGED])
                continue
            notes = [CAP_GOVERNS] if utilisation > uncapped * (1 + TOLERANCE) else []
            resistance = None
            if rows is not None:
                resistance = _resistance(rows[i].tolist())
                notes += _notes_on(resistance) if resistance else [NOT_CONVERGED]
            yield LoadResult(utilisation <= 1 + TOLERANCE, utilisation, resistance or _UNKNOWN, notes)


def compression_cap(section: Section) -> float:
    """The least N, a negative one, that is resisted at ±e_0 from the plastic centroid. NaN where it was not found."""
    section.require_bars()
    return -verify_loads(section.prepared.model, np.empty((0, 3)), True, np.empty(0), _NOT_WANTED)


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
    return verify_prepared(
        section.prepared,
        section.read_loads(loads),
        minimum_eccentricity=minimum_eccentricity,
        resistance=resistance,
        checkpoint=checkpoint,
    )


def verify_prepared(
    prepared: Prepared,
    loads: Array,
    *,
    minimum_eccentricity: bool = True,
    resistance: bool = True,
    checkpoint: Checkpoint = carry_on,
) -> Verification:
    """`verify` with no check of its input: there are bars, and the loads come from `Section.read_loads`."""
    uncapped, resistances, cap = np.empty(len(loads)), None, math.inf
    if resistance:
        resistances = as_records(np.full(len(loads) * _WIDTH, math.nan), RESISTANCE)
    for part in prepared.chunks(len(loads), checkpoint):
        capped = minimum_eccentricity and part.start == 0
        wanted = _NOT_WANTED if resistances is None else resistances[part]
        found = verify_loads(prepared.model, loads[part], capped, uncapped[part], wanted)
        if capped:
            cap = found
        if prepared.centre is not None:
            measure_from_zero(prepared.model, loads[part], uncapped[part])
    n = loads[:, 0]
    if math.isnan(cap):
        return Verification(np.where(n < 0, math.nan, uncapped), None, uncapped, resistances)
    # Under tension the quotient is negative, and leaves the utilisation as it is.
    return Verification(np.maximum(n / -cap, uncapped) + 0.0, -cap if cap < math.inf else None, uncapped, resistances)


def from_the_centre(prepared: Prepared, loads: Array) -> Array:
    """Each load's distance from the centre of the rays, over that of the surface in its direction."""
    found = np.empty(len(loads))
    verify_loads(prepared.model, np.ascontiguousarray(loads), False, found, _NOT_WANTED)
    return found


def prestress_notes(prepared: Prepared) -> list[Note]:
    if prepared.centre is None or from_the_centre(prepared, np.zeros((1, 3)))[0] < 1 / (1 + 1e-6):
        return []
    return [ZERO_OUTSIDE]


def moment_direction(section: Section, direction: float) -> tuple[float, float]:
    """My and Mz of a unit moment at an angle from +My toward +Mz."""
    if type(direction) is float and direction == 0:
        return 1.0, 0.0
    require_within(direction, FINITE, "direction")
    cos, sin = math.cos(direction), math.sin(direction)
    if abs(sin) < 1e-12:
        return math.copysign(1.0, cos), 0.0
    if section.axis_held:
        message = "Restrained bending takes no Mz. Use 0° or 180°, or real bars and free bending."
        raise InputError("restrained_bending", message, "direction")
    return (0.0, math.copysign(1.0, sin)) if abs(cos) < 1e-12 else (cos, sin)


def resistance_of(prepared: Prepared, n: float, cos: float, sin: float) -> Resistance:
    """`bending_resistance` for a moment in the direction (cos, sin)."""
    # A moment of usual size names the direction, and decides whether a block is reduced.
    size = 0.1 * prepared.concrete.fcd * prepared.outline.gross.area * prepared.outline.height
    found = np.empty(_WIDTH)
    resist_load(prepared.model, float(n), size * cos, size * sin, found)
    resistance = _resistance(found.tolist())
    if resistance is None:
        raise NotConvergedError("The search for M_Rd did not converge.")
    return resistance


def bending_resistance(section: Section, n: float = 0.0, direction: float = 0.0) -> Resistance:
    """M_Rd at an axial force, for a moment at `direction` radians from +My toward +Mz. The cap plays no part."""
    section.require_bars()
    require_within(n, FINITE, "n")
    cos, sin = moment_direction(section, direction)
    return resistance_of(section.prepared, n, cos, sin)
