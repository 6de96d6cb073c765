"""A section in service: all its loads against section 7, and one verdict."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from numpy.typing import ArrayLike

from domain.code.cracks import Combination, Duration
from domain.errors import Note
from domain.geometry.flanges import profile_of
from domain.prepared import Checkpoint, carry_on
from domain.section import Section
from domain.serviceability.by_material import cracking_stress, first_to_crack, yields
from domain.serviceability.crack_control import CrackControl, limit_under
from domain.serviceability.crack_history import CrackHistory
from domain.serviceability.elastic import LoadStresses, elastic_stresses
from domain.serviceability.service_load import NO_BARS, ServiceResult, ServiceSection, SolvedLoad, assess
from domain.serviceability.stretched_face import BarLayout
from domain.serviceability.tendons import for_least_steel
from domain.verdict import Check, Verdict, severity, unmade, verdict

NO_LOADS = Note("no_loads", "There are no loads, so nothing was checked and none governs.")
CRACKS_UNCHECKED = Note(
    "crack_width_not_checked",
    "No crack width was held against a limit. That takes an exposure class or w_max in `crack_control`, and a load of "
    "its combination.",
    "7.3.1(5)",
)
PARTLY_CHECKED = Note(
    "crack_width_not_checked",
    "The annex limits the crack width under a combination of which there is no load. Give frequent and "
    "quasi-permanent ones.",
    "7.3.1(5)",
)
DEMAND_UNMET = Note(
    "crack_width_not_checked",
    "A limit on the crack width was asked for, but no load has its combination, so the section does not pass. Add "
    "such a load, or change the combination of the crack control.",
    "7.3.1(5)",
)
STILL_COMPRESSED = Note(
    "decompression_not_checked",
    "The exposure asks that the tendons stay in compressed concrete, but no load has the combination for that: "
    "frequent in XD and XS, and else quasi-permanent.",
    "7.3.1(5)",
)
NO_RAREST_LOAD = Note(
    "no_characteristic_load",
    "A load that does not crack the section is taken in state I, but no characteristic load shows that nothing "
    "cracks it before. Add that load, or assume the section cracked.",
    "7.1(2)",
)


@dataclass(frozen=True, slots=True, kw_only=True)
class ServiceCheck:
    ec: float
    results: list[ServiceResult]
    checks: list[Check]
    """The worst case of each, with its load. A demanded width that no load's combination meets has no load."""
    cracking_loads: list[int] | None
    """The indices of loads that leave the same cracks as all of them. `None` if every load is taken as cracked."""
    notes: list[Note]
    """On the whole and on any load, each once."""

    @property
    def verdict(self) -> Verdict:
        return verdict(self.checks)

    @property
    def verdict_on_loads(self) -> Verdict:
        """Without a check that lacks its load. Of equally utilised loads, the first governs."""
        return verdict(sorted((check for check in self.checks if check.load is not None), key=lambda c: c.load or 0))


def _worst_checks(results: Sequence[ServiceResult]) -> list[Check]:
    worst: dict[str, tuple[float, int, Check]] = {}
    for i, result in enumerate(results):
        for check in (*result.unmade, *result.checks):
            used = severity(check)
            if check.name not in worst or used > worst[check.name][0]:
                worst[check.name] = used, i, check
    return [replace(check, load=i) for _, i, check in worst.values()]


def _brittle(
    section: Section,
    forces: Sequence[Sequence[float]],
    solved: Sequence[LoadStresses],
    ec: float,
    fct_eff: float,
    checkpoint: Checkpoint,
) -> list[bool]:
    """Whether state II passes f_yk as each load first cracks the section: by its moment, or as a whole if it pulls."""
    at_cracking = []
    for (n, my, mz), stresses in zip(forces, solved, strict=True):
        tension, moment = stresses.uncracked.greatest, math.hypot(my, mz)
        if tension < 1e-9 or not section.bars:
            at_cracking.append((0.0, 0.0, 0.0))
        elif section.is_prestressed:
            share = stresses.cracking_moment / moment if moment > 1e-9 else 0.0
            at_cracking.append((n, my * share, mz * share))
        elif moment < 1e-9 or stresses.cracking_moment == 0 or (n > 0 and tension < fct_eff):
            at_cracking.append((n * fct_eff / tension, my * fct_eff / tension, mz * fct_eff / tension))
        else:
            at_cracking.append((n, my / moment * stresses.cracking_moment, mz / moment * stresses.cracking_moment))
    found = elastic_stresses(section, at_cracking, ec, checkpoint=checkpoint)
    if section.is_compound:
        return [yields(section, found[i].cracked, ec) for i in range(len(at_cracking))]
    return [stress > section.steel.fyk for stress in found.sigma_s.tolist()]


def _solve(
    section: Section, forces: Sequence[Sequence[float]], ec: float, fct_eff: float, checkpoint: Checkpoint
) -> list[LoadStresses]:
    solved = elastic_stresses(section, forces, ec, tensile_strength=fct_eff, checkpoint=checkpoint)
    return [solved[i] for i in range(len(forces))]


def _over_parts(section: Section, *solved: LoadStresses) -> float | None:
    return max(cracking_stress(section, one.uncracked) for one in solved) if section.parts else None


def _notes(section: Section, control: CrackControl, kinds: set[Combination], assume_cracked: bool) -> list[Note]:
    notes = [] if section.bars else [NO_BARS]
    if not kinds:
        notes.append(NO_LOADS)
    code, tendons = section.code, section.has_tendons
    limits, demanded = control.limits(code, tendons=tendons), control.demanded(code, tendons=tendons)
    if demanded and demanded not in kinds:
        notes.append(DEMAND_UNMET)
    elif kinds and not any(limit_under(kind, limits) for kind in kinds):
        notes.append(CRACKS_UNCHECKED)
    elif kinds and not kinds.issuperset(limits):
        notes.append(PARTLY_CHECKED)
    if kinds and control.decompressed(section) not in (None, *kinds):
        notes.append(STILL_COMPRESSED)
    if kinds and not assume_cracked and "characteristic" not in kinds:
        notes.append(NO_RAREST_LOAD)
    return notes + control.notes(section)


def check_service(
    section: Section,
    loads: ArrayLike,
    cases: Sequence[tuple[Combination, Duration]],
    modulus: float | None = None,
    *,
    creep_coefficient: float = 0.0,
    control: CrackControl | None = None,
    assume_cracked: bool = True,
    checkpoint: Checkpoint = carry_on,
) -> ServiceCheck:
    """Checks rows of N, My and Mz, each with its combination and duration. A check that can't be made does not pass.

    E_c is `modulus` (E_cm by default) over 1 + `creep_coefficient`, (7.20). Cracking, and the stresses of loads that
    need not last, are judged before creep too.
    """
    control, forces = control or CrackControl(), section.read_loads(loads).tolist()
    least_steel_stresses, fct_eff = control.least_steel_stresses(section), control.fct_eff or section.concrete.fctm
    early_ec = modulus or section.concrete.ecm
    ec = early_ec / (1 + creep_coefficient)
    combinations = [combination for combination, _ in cases]
    early = _solve(section, forces, early_ec, fct_eff, checkpoint)
    late = _solve(section, forces, ec, fct_eff, checkpoint) if creep_coefficient else early
    history = None
    if not assume_cracked:
        planes = [
            max(a.uncracked, b.uncracked, key=lambda plane: plane.greatest) for a, b in zip(early, late, strict=True)
        ]
        history = CrackHistory.of(section, planes, first_to_crack(section, fct_eff), checkpoint)
    results = []
    notes = dict.fromkeys(_notes(section, control, set(combinations), assume_cracked))
    if forces:
        smeared = [i for i, bar in enumerate(section.bars) if bar.smeared]
        shared = ServiceSection(
            layout=BarLayout(section),
            profile=profile_of(section.outline, for_least_steel(section, least_steel_stresses[1]), smeared),
            control=control,
            ec=ec,
            ec_before_creep=early_ec,
            fct_eff=fct_eff,
            limits=control.limits(section.code, tendons=section.has_tendons),
            decompressed=control.decompressed(section),
            has_rarest="characteristic" in combinations,
            least_steel_stresses=least_steel_stresses,
            history=history,
        )
        brittle = _brittle(section, forces, early, early_ec, fct_eff, checkpoint)
        for i, (row, (combination, duration)) in enumerate(zip(forces, cases, strict=True)):
            checkpoint()
            load = SolvedLoad(
                forces=row,
                combination=combination,
                duration=duration,
                stresses=late[i],
                before_creep=early[i],
                brittle=brittle[i],
                over_parts=_over_parts(section, early[i], late[i]),
            )
            results.append(assess(shared, load))
            notes |= dict.fromkeys(results[-1].notes)
    checks = _worst_checks(results)
    if DEMAND_UNMET in notes:
        checks.append(unmade("crack_width", "7.3.1(5)", DEMAND_UNMET.message))
    return ServiceCheck(
        ec=ec,
        results=results,
        checks=checks,
        cracking_loads=history.deciding if history else None,
        notes=list(notes),
    )
