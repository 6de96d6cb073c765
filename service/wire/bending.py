"""The result of one load of N, My and Mz in an answer."""

import math
from collections.abc import Sequence
from typing import NotRequired

import domain
from domain.member.bending import BendingCheck
from domain.ultimate.verification import LoadResult, Verification
from domain.verdict import TOLERANCE
from service.wire.base import KN, KNM
from service.wire.loads import Load
from service.wire.remarks import Described, EchoedId, Remark, remarks
from service.wire.state import State, state_json


class VerificationResult(Described):
    """One load. A summary ends at `utilisation`."""

    id: EchoedId
    """The load's."""
    passed: bool
    """Whether the utilisation is at most 1."""
    utilisation: float | None
    """1/λ, where λ times the load lies on the resistance surface; at least |N|/cap. `null` if it was not found.
    With the warning `fails_unloaded` it also rises toward the least moment."""
    m_rd_knm: NotRequired[float | None]
    """The greatest moment in the load's direction (sagging, if it has none) at its N."""
    m_least_knm: NotRequired[float]
    """Only where the section needs a least moment in that direction at this N."""
    state: NotRequired[State | None]
    """The plane at M_Rd, or at the end of the load's ray where there is no M_Rd."""
    warnings: NotRequired[list[Remark]]
    """On this load."""
    flange_strain_utilisation: NotRequired[float]
    """Only where the load passes without the limit of 6.1(5) and fails with it: the utilisation with it."""


class Cap(Described):
    compression_cap_kn: NotRequired[float]
    """The least N that the minimum eccentricity leaves, where it is applied. Curves are not cut at it."""


def cap_json(cap: float | None) -> Cap:
    return {"compression_cap_kn": cap / KN} if cap is not None and math.isfinite(cap) else {}


def with_flange_limit(results: list[VerificationResult], bending: BendingCheck) -> list[VerificationResult]:
    for index, utilisation in bending.with_flange_limit.items():
        results[index]["flange_strain_utilisation"] = utilisation
    return results


def summaries(loads: Sequence[Load], verified: Verification) -> list[VerificationResult]:
    return [
        {"id": load.id, "passed": used <= 1 + TOLERANCE, "utilisation": used if used == used else None}
        for load, used in zip(loads, verified.utilisation.tolist(), strict=True)
    ]


def result_json(load: Load, result: LoadResult, with_bars: domain.Section | None) -> VerificationResult:
    m_rd, least, state = result.resistance
    json: VerificationResult = {
        "id": load.id,
        "passed": result.passed,
        "utilisation": result.utilisation,
        "m_rd_knm": None if m_rd is None else m_rd / KNM,
        "state": state_json(state, with_bars) if state else None,
        "warnings": remarks(result.notes),
    }
    if least:
        json["m_least_knm"] = least / KNM
    return json
