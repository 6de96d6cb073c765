"""The checks of section 7 under many loads at once: stresses, crack width, decompression and least steel."""

from dataclasses import dataclass

import numpy as np

from domain.code.cracks import Combination, k_t
from domain.errors import NOT_CONVERGED, Note
from domain.geometry.flanges import Profile
from domain.kernel.records import Array
from domain.prepared import Checkpoint
from domain.serviceability.bar_layout import BarLayout
from domain.serviceability.by_material import cracking_stress
from domain.serviceability.crack_control import COMBINATIONS, CrackControl, limit_under
from domain.serviceability.crack_history import CrackHistory
from domain.serviceability.crack_notes import NO_DIAMETER
from domain.serviceability.crack_steel import LeastSteel, least_steel
from domain.serviceability.crack_width import CrackWidths, Pull, crack_widths
from domain.serviceability.face_crack import Cracking
from domain.serviceability.over_loads import Held, Mask, Remarks, Unmade
from domain.serviceability.planes import Planes, cracked_planes, uncracked_planes
from domain.serviceability.skin_steel import skin_steel
from domain.serviceability.solved_loads import SolvedLoads, brittle
from domain.serviceability.stress_limits import PAST_LINEAR, Stresses, stress_checks, with_before_creep
from domain.serviceability.tendons import DECOMPRESSED, decompressed_depth

NO_EQUILIBRIUM = Note("no_equilibrium", "With no steel and no concrete in tension, nothing balances this load.")
NO_BARS = Note(
    "no_reinforcement", "The section has no steel, so there are no bar stresses and no cracked section in bending."
)
LEVEL_PLANE = Note("uniform_strain", "The strain is uniform, so there is no neutral axis and no x.")
NO_CRACK = Note("no_crack", "No crack opens under this load, so the crack width is 0 and has no intermediate values.")
NO_LEAST_STEEL = Note(
    "uncracked_by_prestress",
    "This load leaves the prestressed section below its tensile strength, so it asks for no least steel.",
    "7.3.2(4)",
)
CRACKED_BEFORE = Note(
    "cracked_by_other_load",
    "By itself this load leaves the section uncracked, with w_k = 0. But it opens the cracks of another load, so it "
    "is taken in state II.",
    "7.1(2)",
)
BRITTLE = Note(
    "yields_at_cracking",
    "The bars can't carry the load that first cracks the section: they would yield at that crack.",
    "7.3.2(1)",
)


@dataclass(frozen=True, slots=True, kw_only=True)
class ServiceSection:
    """What all loads of one check share."""

    layout: BarLayout
    profile: Profile
    control: CrackControl
    ec: float
    ec_before_creep: float
    fct_eff: float
    limits: dict[Combination, float]
    least_steel_stresses: tuple[float, float]
    """f_ct,eff and σ_s of (7.1)."""
    history: CrackHistory | None
    """`None` where every load is taken as cracked."""
    decompressed: Combination | None = None
    """The rarest combination under which the tendons must stay in compressed concrete."""
    has_rarest: bool = False
    """Whether a characteristic load is among the loads."""


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Assessment:
    """Each array has a value for each load."""

    shared: ServiceSection
    loads: SolvedLoads
    tension: Array
    """The greatest concrete stress of state I, before or after creep. It decides whether the load cracks."""
    cracked: Mask
    """It is taken in state II."""
    solved: Mask
    opens: Mask
    widths: CrackWidths | None
    """Of the loads that open a crack."""
    wk: Array
    """NaN where there is none."""
    steel: LeastSteel
    needs_steel: Mask
    unmade: list[Unmade]
    checks: list[Held]
    remarks: Remarks


def _stresses(
    shared: ServiceSection, loads: SolvedLoads, late: Planes, early: Planes, solved: Mask
) -> tuple[list[Held], Remarks]:
    """7.2. A load that need not last is checked before creep as well as after it, as is any with prestress."""
    section, lasting = shared.layout.section, loads.rarity == 0
    stresses, remarks = Stresses.of(section, late, shared.ec), Remarks()
    if loads.creeps and (counts := loads.short | ~lasting | section.is_prestressed).any():
        stresses, remarks = with_before_creep(
            section, stresses, Stresses.of(section, early, shared.ec_before_creep), counts
        )
    checks = list(stress_checks(section, stresses, shared.control.exposure, lasting, solved))
    if shared.decompressed:
        depth = np.minimum(decompressed_depth(section, late), decompressed_depth(section, early))
        asked = solved & (loads.rarity <= COMBINATIONS.index(shared.decompressed))
        checks.append(Held("decompression", depth, np.full(len(depth), DECOMPRESSED), "min", "mm", "7.3.1(5)", asked))
    return checks, [*remarks, (PAST_LINEAR, stresses.past_linear)]


def _widths(shared: ServiceSection, loads: SolvedLoads, planes: Planes, first: Planes, opens: Mask) -> CrackWidths:
    section, places = shared.layout.section, np.flatnonzero(opens)
    n, short, kt = loads.forces[places, 0], loads.short[places], np.empty(len(places))
    if short.any():
        kt[short] = k_t(section.code, "short")
    if not short.all():
        kt[~short] = k_t(section.code, "long")
    pull = Pull(
        np.maximum(n - section.prestress[0], 0.0) if section.is_prestressed else n, first.strain_ratio()[places]
    )
    cracking = Cracking(
        shared.layout, shared.ec, shared.fct_eff * (section.weakest_concrete.fctm / section.concrete.fctm)
    )
    return crack_widths(cracking, planes.among(places), kt, shared.control.wide_spacing, pull)


def _among_all(remarks: Remarks, some: Mask) -> Remarks:
    """From remarks on some of the loads."""
    table = np.zeros((len(remarks), len(some)), np.bool_)
    table[:, some] = [applies for _, applies in remarks]
    return [(note, applies) for (note, _), applies in zip(remarks, table, strict=True)]


def _least_steel(
    shared: ServiceSection, loads: SolvedLoads, planes: Planes, cracks: Mask, solved: Mask
) -> tuple[LeastSteel, Mask, list[Held], Remarks]:
    """7.3.2 and 7.3.3(3). They are checked where cracks are controlled."""
    section = shared.layout.section
    forces = loads.forces - section.concrete_prestress if section.is_prestressed else loads.forces
    steel = least_steel(section, shared.profile, forces, *shared.least_steel_stresses)
    spared = steel.applies & ~cracks & (section.is_prestressed and shared.has_rarest)
    needed = steel.applies & solved & ~spared
    remarks = [(note, applies & needed) for note, applies in steel.remarks]
    if not shared.limits:
        return steel, needed, [], remarks
    skin, on_skin = skin_steel(shared.layout, steel, planes, shared.least_steel_stresses[0], needed)
    return steel, needed, [steel.held(needed), *skin], [(NO_LEAST_STEEL, spared), *remarks, *on_skin]


def assess(shared: ServiceSection, loads: SolvedLoads, checkpoint: Checkpoint) -> Assessment:
    section, count = shared.layout.section, len(loads.forces)
    first, second = uncracked_planes(loads.stresses), cracked_planes(loads.stresses)
    early_first = uncracked_planes(loads.before_creep) if loads.creeps else first
    early_second = cracked_planes(loads.before_creep) if loads.creeps else second
    tension = np.maximum(cracking_stress(section, early_first), cracking_stress(section, first))
    cracks, reopens, cracked = tension > shared.fct_eff, np.zeros(count, np.bool_), np.ones(count, np.bool_)
    if shared.history:
        reopens = ~cracks & (shared.history.reopens(first) | shared.history.reopens(early_first))
        cracked = cracks | reopens
    planes, early = second.unless(~cracked, first), early_second.unless(~cracked, early_first)
    solved = ~np.isnan(planes.centre + early.centre)
    checks, on_stresses = _stresses(shared, loads, planes, early, solved)

    opens, wk, widths, on_widths = solved & cracked & planes.stretches(), np.where(solved, 0.0, np.nan), None, Remarks()
    if opens.any():
        widths = _widths(shared, loads, planes, first, opens)
        wk[opens], on_widths = widths.wk, _among_all(widths.remarks, opens)
    limit = np.array([limit_under(kind, shared.limits) or 0.0 for kind in COMBINATIONS])[loads.rarity]
    limited, unknown = solved & (limit > 0), np.isnan(wk)
    checks.append(Held("crack_width", wk, limit, "max", "mm", "7.3.1(5)", limited & ~unknown))
    steel, needs_steel, of_steel, on_steel = _least_steel(
        shared, loads, second.unless(np.isnan(second.centre), first), cracks, solved
    )

    remarks = [
        (LEVEL_PLANE, planes.slope() == 0),
        (NO_BARS, np.full(count, not section.bars)),
        (CRACKED_BEFORE, reopens),
        (BRITTLE, brittle(section, loads, shared.ec_before_creep, shared.fct_eff, checkpoint)),
        *on_stresses,
        (NO_CRACK, ~opens),
        *on_widths,
        *on_steel,
    ]
    unmade = []
    if not solved.all():
        reason = NOT_CONVERGED if section.bars else NO_EQUILIBRIUM
        remarks = [(reason, ~solved), *((note, applies & solved) for note, applies in remarks)]
        unmade.append(Unmade("steel_stress", "7.2(5)", reason.message, ~solved))
    if (limited & unknown).any():
        unmade.append(Unmade("crack_width", "7.3.1(5)", NO_DIAMETER.message, limited & unknown))
    return Assessment(
        shared=shared,
        loads=loads,
        tension=tension,
        cracked=cracked,
        solved=solved,
        opens=opens,
        widths=widths,
        wk=wk,
        steel=steel,
        needs_steel=needs_steel,
        unmade=unmade,
        checks=checks + of_steel,
        remarks=remarks,
    )
