"""Bending and axial force on their own, 6.1: each load, the verdict, and what it leaves out."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from numpy.typing import ArrayLike

from domain.errors import NOT_CONVERGED, Note
from domain.guards import require_flag, require_loads
from domain.prepared import Checkpoint, carry_on
from domain.section import Section
from domain.ultimate.flange_strain import PASSES_WITHOUT, failing_by_flange
from domain.ultimate.restraint import restraint_notes
from domain.ultimate.verification import CAP_GOVERNS, LoadResult, Verification, prestress_notes, verify_prepared
from domain.verdict import Verdict, verdict, worst_load


@dataclass(frozen=True, slots=True, eq=False)
class BendingCheck:
    verified: Verification
    verdict: Verdict
    with_flange_limit: dict[int, float]
    """For each load that passes only without 6.1(5), by its index: the utilisation with it."""
    notes: list[Note]
    """On the section, and on what the utilisations alone show."""

    def __iter__(self) -> Iterator[LoadResult]:
        for index, result in enumerate(self.verified):
            yield result._replace(notes=[*result.notes, PASSES_WITHOUT]) if index in self.with_flange_limit else result


def check_bending(
    section: Section,
    loads: ArrayLike,
    *,
    minimum_eccentricity: bool = True,
    resistance: bool = True,
    checkpoint: Checkpoint = carry_on,
) -> BendingCheck:
    """For one or more rows of N, My and Mz."""
    section.require_bars()
    section.require_materials_of_its_code()
    table = section.read_loads(loads)
    require_loads(table)
    require_flag(minimum_eccentricity, "minimum_eccentricity")
    verified = verify_prepared(
        section.prepared, table, minimum_eccentricity=minimum_eccentricity, resistance=resistance, checkpoint=checkpoint
    )
    utilisation = verified.utilisation
    by_flange = failing_by_flange(
        section.prepared, table, utilisation, minimum_eccentricity=minimum_eccentricity, checkpoint=checkpoint
    )
    notes = restraint_notes(section, table) + prestress_notes(section.prepared)
    if verified.cap_governs:
        notes.append(CAP_GOVERNS)
    if math.isnan(utilisation[verified.governing]):
        notes.append(NOT_CONVERGED)
    if by_flange:
        notes.append(PASSES_WITHOUT)
    return BendingCheck(verified, verdict([worst_load("bending", utilisation, "6.1")]), by_flange, notes)
