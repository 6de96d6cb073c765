"""POST /v1/verification."""

import math
from collections.abc import Mapping, Sequence
from typing import Annotated, Any, ClassVar, NotRequired, Protocol

from pydantic import Field

import domain
from domain import verdict as domain_verdict
from domain.detailing.members import Member
from domain.errors import TOLERANCE
from domain.member.bending import BendingCheck
from domain.ultimate.verification import LoadResult, Verification
from service.schemas.answer import Check, Described, EchoedId, Remark, SectionAnswer, remarks
from service.schemas.base import KN, KNM, Json, Size
from service.schemas.section import BEAM, DEFAULT_OPTIONS, SOME, Load, Options, SectionRequest
from service.schemas.state import State, state_json


class VerificationRequest(SectionRequest):
    """A section and the loads that it should carry."""

    loads: Annotated[list[Load], SOME]
    """Design forces, second-order effects included."""
    member: Member | None = None
    """Whose detailing rules apply. By default it is judged from the shape, the bars and the loads."""
    options: Options = Field(default_factory=lambda: DEFAULT_OPTIONS)
    """How to check, and how much to say."""

    example: ClassVar[Json] = {"section": BEAM, "loads": [{"id": "midspan", "n_kn": 0, "my_knm": 183}]}

    def size(self) -> Size:
        count, full = len(self.loads), self.options.detail == "full"
        listings = count * (full and self.options.bar_states)
        return self.sized(
            solves=count * (4 if full else 1), writing=count * (150 if full else 5), loads=count, listings=listings
        )


class VerificationResult(Described):
    """One load. A summary ends at `utilisation`."""

    id: EchoedId
    """The load's."""
    passed: bool
    """Whether the utilisation is at most 1."""
    utilisation: float | None
    """1/λ, where λ times the load lies on the resistance surface; at least |N|/cap. `null` if it was not found."""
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


class Verdict(Described):
    passed: bool
    """Whether every load passes."""
    utilisation: float | None
    """The greatest of any load. `null` if that load has none."""
    governing_load: EchoedId
    """The id of that load, or its index if it has no id."""
    governing_index: int | None
    """Its index in `loads`."""


class Cap(Described):
    compression_cap_kn: NotRequired[float]
    """The least N that the minimum eccentricity leaves, where it is applied. Curves are not cut at it."""


class VerificationResponse(Verdict, Cap, SectionAnswer):
    """`passed` is about strength. Detailing stands apart."""

    results: list[VerificationResult]
    """In the order of `loads`."""
    member: Member
    """Whose detailing rules were applied."""
    detailing_passed: bool
    """Whether every check of `detailing` passes."""
    detailing: list[Check]
    """The least and greatest steel, and the spacing of bars."""


class HasId(Protocol):
    @property
    def id(self) -> EchoedId: ...


def cap_json(cap: float | None) -> Cap:
    return {"compression_cap_kn": cap / KN} if cap is not None and math.isfinite(cap) else {}


def name_of(load_id: EchoedId, index: int) -> EchoedId:
    return index if load_id is None else load_id


def severity(result: Mapping[str, Any]) -> tuple[bool, float]:
    """Orders results and checks from the safest up. One that has no utilisation comes last."""
    return not result["passed"], math.inf if result["utilisation"] is None else result["utilisation"]


def verdict(results: Sequence[Mapping[str, Any]], index: int | None = None) -> Verdict:
    """Over results that each have an id, `passed` and a utilisation. `index` is the governing one, if it is known."""
    if not results:
        return {"passed": True, "utilisation": None, "governing_load": None, "governing_index": None}
    if index is None:
        index = max(range(len(results)), key=lambda i: severity(results[i]))
    worst = results[index]
    return {
        "passed": worst["passed"],
        "utilisation": worst["utilisation"],
        "governing_load": name_of(worst["id"], index),
        "governing_index": index,
    }


def verdict_json(outcome: domain_verdict.Verdict, loads: Sequence[HasId]) -> Verdict:
    index = outcome.governing.load if outcome.governing else None
    return {
        "passed": outcome.passed,
        "utilisation": outcome.utilisation,
        "governing_load": None if index is None else name_of(loads[index].id, index),
        "governing_index": index,
    }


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
