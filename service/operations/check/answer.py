"""The answer."""

from collections.abc import Sequence
from typing import Literal, NotRequired

import domain
from domain.geometry.reinforcement import Face
from domain.member.whole.working import UltimateWorking, finite
from domain.serviceability import span_depth
from service.operations.check.working import (
    DesignForces,
    SecondOrder,
    ShearWorking,
    TorsionWorking,
    axis_json,
    forces_json,
    shear_json,
    torsion_json,
)
from service.wire.answer import SectionAnswer
from service.wire.durability import RequiredCover
from service.wire.remarks import Described, EchoedId
from service.wire.service_result import ServiceLoadResult
from service.wire.verdict import HasId, name_of


class MemberCheck(Described):
    """A value held against a limit. A check of resistance has its utilisation for its value, and 1 for its limit."""

    name: str
    """What is checked."""
    face: NotRequired[Face]
    """Where the check is of one face."""
    value: float | None
    """In `unit`. `null`, as is the limit, where the check could not be made."""
    limit: float | None
    """In `unit`."""
    bound: Literal["max", "min"]
    """Whether the limit is the greatest or the least value allowed."""
    unit: str
    """`mm`, `mm2`, `mm2/m`, `MPa` or `1`."""
    utilisation: float | None
    """value/limit, or limit/value for a least value. `null` where that value is 0, or there is none."""
    passed: bool
    """Whether the check could be made, and holds."""
    clause: str
    """Of EN 1992-1-1."""
    load: EchoedId
    """The id of its load, or the index of one that has none. `null` for a check of the cage alone."""
    load_index: NotRequired[int]
    """That load's index in `loads`."""
    reason: NotRequired[str]
    """Why it could not be made."""


class Governing(Described):
    """The most utilised check of resistance or service."""

    check: str
    """Its name."""
    load: EchoedId
    """The id of its load, or the index of one that has none."""
    load_index: int | None
    """That load's index in `loads`."""


class NotChecked(Described):
    """A check that the request gave no input for."""

    name: str
    """Of the check."""
    reason: str
    """What is missing."""


class MemberResult(Described):
    """One load. A summary ends at `utilisation`."""

    id: EchoedId
    """The load's."""
    passed: bool
    """Whether its own checks hold. Those of the cage stand apart."""
    utilisation: float | None
    """The greatest of them; `null` where one could not be made."""
    checks: NotRequired[list[MemberCheck]]
    """Its own."""
    bending: NotRequired[DesignForces]
    """Of an ultimate load: its forces; in a slender member, those of its worst run."""
    carried_by: NotRequired[Literal["concrete", "truss"]]
    """With shear or torsion: what they are laid on."""
    shear: NotRequired[ShearWorking]
    """Along z, where the stretched face has bars."""
    shear_y: NotRequired[ShearWorking]
    """With `vy_kn`, on a section that is not round."""
    torsion: NotRequired[TorsionWorking]
    """With `t_knm`."""
    chord: NotRequired[DesignForces]
    """With shear or torsion: the forces with the tension that those add."""
    second_order: NotRequired[SecondOrder]
    """Of a compressed load, with `slenderness`."""
    service: NotRequired[ServiceLoadResult]
    """Of a load in service: its stresses and cracks, as a cracked analysis gives them."""


class GoverningCase(Described):
    """A load that governs a check."""

    load_index: int
    """Its index in `loads`."""
    result: MemberResult
    """In full detail."""


class SpanDepth(Described):
    """7.4.2."""

    limit: float
    """`basic` times the three factors, and at most `ceiling`."""
    actual: float
    """l/d."""
    basic: float | None
    """K times (7.16). `null` where strength requires no steel."""
    k: float
    """K of Table 7.4N."""
    d_mm: float
    """d."""
    bw_mm: float
    """b_w."""
    as_required_mm2: float
    """In tension, by strength alone."""
    as_provided_mm2: float
    """In the chord."""
    rho: float
    """The required tension steel over b_w·d."""
    rho_compression: float
    """The required compression steel over b_w·d."""
    rho_0: float
    """√f_ck/1000."""
    stress_factor: float
    """(7.17), at most 1.5."""
    flange_factor: float
    """0.8 where the flange is over three webs wide."""
    partition_factor: float
    """For a long span under brittle partitions."""
    ceiling: float
    """On the limit."""


class CheckResponse(SectionAnswer):
    """One verdict, every check, and what was not checked."""

    passed: bool
    """Whether every check that the request gives the input for was made and holds, detailing included."""
    complete: bool
    """Whether `not_checked` is empty."""
    utilisation: float | None
    """The greatest of the checks of resistance and service. `null` where that one could not be made."""
    governing: Governing
    """That check."""
    not_checked: list[NotChecked]
    """They fail nothing. Read them beside the verdict."""
    mass_kg_per_m: float
    """Of bars and links in a metre of the member, with no hooks or laps."""
    checks: list[MemberCheck]
    """The worst case of each: resistance and service first, then the cage."""
    creep_coefficient: NotRequired[float]
    """With `creep`."""
    ec_mpa: NotRequired[float]
    """With loads in service: E_c."""
    span_depth: NotRequired[SpanDepth]
    """Where it was checked."""
    cover: NotRequired[RequiredCover]
    """Where it was checked: for the bar or link that governs."""
    governing_cases: list[GoverningCase]
    """Each load that `checks` names, in full even in a summary."""
    results: list[MemberResult]
    """In the order of `loads`."""


def member_check_json(check: domain.Check, loads: Sequence[HasId]) -> MemberCheck:
    result: MemberCheck = {
        "name": check.name,
        "value": finite(check.value),
        "limit": finite(check.limit),
        "bound": check.bound,
        "unit": check.unit,
        "utilisation": check.utilisation,
        "passed": check.passed,
        "clause": check.clause,
        "load": None if check.load is None else name_of(loads[check.load].id, check.load),
    }
    if check.load is not None:
        result["load_index"] = check.load
    if check.face:
        result["face"] = check.face
    if check.reason:
        result["reason"] = check.reason
    return result


def add_working(result: MemberResult, working: UltimateWorking) -> None:
    result["bending"] = forces_json(working.bending)
    if working.chord:
        result["carried_by"] = "truss" if working.in_truss else "concrete"
    if working.shear:
        result["shear"] = shear_json(working.shear, along_y=False)
    if working.shear_y:
        result["shear_y"] = shear_json(working.shear_y, along_y=True)
    if working.torsion:
        result["torsion"] = torsion_json(working.torsion)
    if working.chord:
        result["chord"] = forces_json(working.chord)
    if working.second_order:
        result["second_order"] = {}
        for axis, effects in working.second_order.items():
            result["second_order"][axis] = axis_json(effects)


def span_depth_json(ratio: span_depth.SpanDepth) -> SpanDepth:
    return {
        "limit": ratio.limit,
        "actual": ratio.actual,
        "basic": finite(ratio.basic),
        "k": ratio.k,
        "d_mm": ratio.d,
        "bw_mm": ratio.bw,
        "as_required_mm2": ratio.required,
        "as_provided_mm2": ratio.provided,
        "rho": ratio.rho,
        "rho_compression": ratio.rho_compression,
        "rho_0": ratio.rho_0,
        "stress_factor": ratio.stress_factor,
        "flange_factor": ratio.flange_factor,
        "partition_factor": ratio.partition_factor,
        "ceiling": ratio.ceiling,
    }
