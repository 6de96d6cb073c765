"""A section in service: all its loads against section 7, and one verdict."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from domain.code.cracks import Combination, Duration
from domain.errors import Note
from domain.geometry.flanges import profile_of
from domain.kernel.records import Array
from domain.prepared import Checkpoint, carry_on
from domain.section import Section
from domain.serviceability.assessment import NO_BARS, Assessment, ServiceSection, assess
from domain.serviceability.bar_layout import BarLayout
from domain.serviceability.by_material import first_to_crack
from domain.serviceability.crack_control import CrackControl, limit_under
from domain.serviceability.crack_history import CrackHistory
from domain.serviceability.over_loads import Held, Unmade, in_order_of_loads
from domain.serviceability.service_load import ServiceResults
from domain.serviceability.solved_loads import SolvedLoads
from domain.serviceability.tendons import for_least_steel
from domain.verdict import Check, Verdict, unmade, verdict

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


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class ServiceCheck:
    ec: float
    results: ServiceResults
    utilisations: Array
    """The greatest of each load; infinite where one of its checks has none."""
    crack_widths: Array
    """w_k of each load; NaN where there is none."""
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


def _worst_cases(parts: Sequence[Assessment]) -> tuple[list[Check], Array]:
    """The worst case of each check, in the order in which they first come; and each load's greatest utilisation.

    Of equally utilised cases, that of the first load counts.
    """
    worst: dict[str, tuple[float, int, Check]] = {}
    utilisations, start = [np.empty(0)], 0
    for part in parts:
        checks: list[Unmade | Held] = [*part.unmade, *part.checks]
        used = np.array([check.severity() for check in checks])
        places = used.argmax(axis=1).tolist()
        for i in in_order_of_loads([check.asked for check in checks]):
            name, severity, load = checks[i].name, used.item(i, places[i]), start + places[i]
            if name not in worst or (severity, -load) > worst[name][:2]:
                worst[name] = severity, -load, checks[i].at(places[i], load)
        utilisations.append(used.max(axis=0))
        start += len(part.wk)
    return [check for _, _, check in worst.values()], np.concatenate(utilisations)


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
    control, forces = control or CrackControl(), section.read_loads(loads)
    least_steel_stresses, fct_eff = control.least_steel_stresses(section), control.fct_eff or section.concrete.fctm
    early_ec = modulus or section.concrete.ecm
    ec = early_ec / (1 + creep_coefficient)
    kinds = {combination for combination, _ in cases}
    notes = _notes(section, control, kinds, assume_cracked)
    solved, history = SolvedLoads.of(section, forces, cases, ec, early_ec, fct_eff, checkpoint), None
    if not assume_cracked:
        history = CrackHistory.of(section, solved.most_stretched(), first_to_crack(section, fct_eff), checkpoint)
    parts: list[Assessment] = []
    if len(forces):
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
            has_rarest="characteristic" in kinds,
            least_steel_stresses=least_steel_stresses,
            history=history,
        )
        parts = [assess(shared, part, checkpoint) for part in solved.in_parts(shared.layout.loads_at_once, checkpoint)]
    checks, utilisations = _worst_cases(parts)
    for part in parts:
        notes += [part.remarks[i][0] for i in in_order_of_loads([applies for _, applies in part.remarks])]
    if DEMAND_UNMET in notes:
        checks.append(unmade("crack_width", "7.3.1(5)", DEMAND_UNMET.message))
    return ServiceCheck(
        ec=ec,
        results=ServiceResults(parts),
        utilisations=utilisations,
        crack_widths=np.concatenate([np.empty(0), *(part.wk for part in parts)]),
        checks=checks,
        cracking_loads=history.deciding if history else None,
        notes=list(dict.fromkeys(notes)),
    )
