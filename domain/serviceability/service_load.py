"""The checks of section 7 for one load: stresses, crack width, least steel and mean curvature."""

from collections.abc import Sequence
from dataclasses import dataclass

from domain.code.cracks import Combination, Duration
from domain.errors import NOT_CONVERGED, Note
from domain.geometry.flanges import Profile
from domain.serviceability.by_material import extremes
from domain.serviceability.crack_clauses import between, distribution_coefficient
from domain.serviceability.crack_control import CrackControl, limit_under, stress_checks
from domain.serviceability.crack_history import CrackHistory
from domain.serviceability.crack_steel import CrackSteel, crack_steel
from domain.serviceability.crack_width import Crack, Pull, crack_width
from domain.serviceability.elastic import LoadStresses, StressPlane
from domain.serviceability.face_crack import UnknownDiameterError, strain_ratio
from domain.serviceability.skin_steel import skin_steel
from domain.serviceability.stress_limits import own_stress_checks, past_design_strength
from domain.serviceability.stretched_face import BarLayout
from domain.serviceability.tendons import decompression
from domain.verdict import Check, Verdict, unmade, verdict, worst_of_each

NO_EQUILIBRIUM = Note("no_equilibrium", "With no steel and no concrete in tension, nothing balances this load.")
NO_BARS = Note(
    "no_reinforcement", "The section has no steel, so there are no bar stresses and no cracked section in bending."
)
LEVEL_PLANE = Note("uniform_strain", "The strain is uniform, so there is no neutral axis and no x.")
NO_DIAMETER = Note(
    "no_crack_width", "A layer in the tension zone has no diameter, so there is no crack width.", "7.3.4"
)
NO_CRACK = Note("no_crack", "No crack opens under this load, so the crack width is 0 and has no intermediate values.")
PAST_LINEAR = Note(
    "past_linear_range",
    "A stress is past f_yd or f_cd, where the linear analysis ends. The real strains may be greater.",
)
BEFORE_CREEP = Note(
    "stress_before_creep",
    "This load need not last, so it was solved with E_cm too. That gives a greater stress, which is the one checked.",
    "7.2",
)
PRESTRESS_BEFORE_CREEP = Note(
    "stress_before_creep",
    "The tendons' stress is that after losses, and the effective modulus lowers it once more. So the load was solved "
    "with E_cm too. That gives a greater stress, which is the one checked.",
    "7.2",
)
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
class SolvedLoad:
    forces: Sequence[float]
    combination: Combination
    duration: Duration
    stresses: LoadStresses
    """With the modulus of the analysis."""
    before_creep: LoadStresses
    """The same object, where there is no creep."""
    brittle: bool
    over_parts: float | None = None
    """`tension` of a section with parts, as `cracking_stress` weighs it."""

    @property
    def tension(self) -> float:
        """The greatest concrete stress of state I, before or after creep. It decides whether the load cracks."""
        if self.over_parts is not None:
            return self.over_parts
        return max(self.before_creep.uncracked.greatest, self.stresses.uncracked.greatest)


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


@dataclass(frozen=True, slots=True, kw_only=True)
class ServiceResult:
    load: SolvedLoad
    cracks: bool
    """State I passes the tensile strength."""
    cracked: bool
    """The result is that of state II."""
    plane: StressPlane | None
    sigma_c: float | None = None
    sigma_s: float | None = None
    sigma_p: float | None = None
    wk: float | None = None
    crack: Crack | None = None
    crack_steel: CrackSteel | None = None
    zeta: float | None = None
    mean_curvature: tuple[float, float] | None = None
    """About y and about z."""
    checks: Sequence[Check] = ()
    unmade: Sequence[Check] = ()
    """Those that apply, and could not be made."""
    notes: Sequence[Note] = ()

    @property
    def verdict(self) -> Verdict:
        return verdict([*self.unmade, *self.checks])


def _own_stresses(
    shared: ServiceSection, load: SolvedLoad, plane: StressPlane, early: StressPlane
) -> tuple[list[Check], list[Note]]:
    """`_stresses` with each material's own limits, and decompression. Prestress acts before creep too."""
    section, kind, exposure = shared.layout.section, load.combination, shared.control.exposure
    late = own_stress_checks(section, plane, shared.ec, kind, exposure)
    checks, states = late, [(plane, shared.ec)]
    if load.duration == "short" or kind != "quasi_permanent" or section.is_prestressed:
        states.append((early, shared.ec_before_creep))
        checks = worst_of_each(late + own_stress_checks(section, *states[1], kind, exposure))
    notes = [] if checks == late else [PRESTRESS_BEFORE_CREEP if section.is_prestressed else BEFORE_CREEP]
    if any(past_design_strength(section, *state) for state in states):
        notes.append(PAST_LINEAR)
    if shared.decompressed and limit_under(kind, {shared.decompressed: 1.0}):
        checks = checks + worst_of_each(decompression(section, state) for state in (plane, early))
    return checks, notes


def _stresses(
    shared: ServiceSection, load: SolvedLoad, plane: StressPlane, early: StressPlane
) -> tuple[list[Check], list[Note]]:
    """7.2. A load that need not last is checked before creep as well as after it."""
    section, notes = shared.layout.section, []
    if section.is_compound:
        return _own_stresses(shared, load, plane, early)
    sigma_c, sigma_s = min(plane.least, 0.0), max(section.steel.es / shared.ec * plane.at_bar, 0.0)
    if load.duration == "short" or load.combination != "quasi_permanent":
        early_sigma_s = section.steel.es / shared.ec_before_creep * early.at_bar
        if early.least < sigma_c * (1 + 1e-6) or early_sigma_s > sigma_s * (1 + 1e-6):
            notes.append(BEFORE_CREEP)
            sigma_c, sigma_s = min(sigma_c, early.least), max(sigma_s, early_sigma_s)
    if -sigma_c > section.concrete.fcd or sigma_s > section.steel.fyd:
        notes.append(PAST_LINEAR)
    return stress_checks(section, sigma_c, sigma_s, load.combination, shared.control.exposure), notes


def _width(shared: ServiceSection, load: SolvedLoad, plane: StressPlane | None) -> tuple[Crack | None, list[Note]]:
    """`plane` is `None` in state I."""
    if plane is None or plane.greatest <= 1e-9 * abs(plane.least):
        return None, [NO_CRACK]
    section, n = shared.layout.section, load.forces[0]
    pull = Pull(
        max(n - section.prestress[0], 0.0) if section.is_prestressed else n, strain_ratio(load.stresses.uncracked)
    )
    fct_eff = shared.fct_eff * (section.weakest_concrete.fctm / section.concrete.fctm)
    try:
        crack = crack_width(shared.layout, plane, shared.ec, load.duration, fct_eff, shared.control.wide_spacing, pull)
    except UnknownDiameterError:
        return None, [NO_DIAMETER]
    return crack, crack.notes


def _least_steel(shared: ServiceSection, load: SolvedLoad) -> tuple[CrackSteel | None, list[Check], list[Note]]:
    """7.3.2 and 7.3.3(3). They are checked where cracks are controlled."""
    section, forces = shared.layout.section, load.forces
    if section.is_prestressed:
        forces = (forces - section.concrete_prestress).tolist()
    steel = crack_steel(section, shared.profile, forces, *shared.least_steel_stresses)
    if steel is None:
        return None, [], []
    if section.is_prestressed and shared.has_rarest and load.tension <= shared.fct_eff:
        return None, [], [NO_LEAST_STEEL] if shared.limits else []
    if not shared.limits:
        return steel, [], steel.notes
    skin, notes = skin_steel(shared.layout, steel, load.stresses.cracked or load.stresses.uncracked)
    return steel, [steel.check, skin] if skin else [steel.check], steel.notes + notes


def assess(shared: ServiceSection, load: SolvedLoad) -> ServiceResult:
    section, first = shared.layout.section, load.stresses.uncracked
    cracks = load.tension > shared.fct_eff
    reopens = (
        shared.history is not None
        and not cracks
        and any(shared.history.reopens(state) for state in {first, load.before_creep.uncracked})
    )
    cracked = cracks or reopens or shared.history is None
    plane = load.stresses.cracked if cracked else first
    early = load.before_creep.cracked if cracked else load.before_creep.uncracked
    if plane is None or early is None:
        reason = NOT_CONVERGED if section.bars else NO_EQUILIBRIUM
        no_stress = unmade("steel_stress", "7.2(5)", reason.message)
        return ServiceResult(load=load, cracks=cracks, cracked=True, plane=None, unmade=[no_stress], notes=[reason])
    checks, stress_notes = _stresses(shared, load, plane, early)
    crack, width_notes = _width(shared, load, plane if cracked else None)
    steel, steel_checks, steel_notes = _least_steel(shared, load)
    wk = None if NO_DIAMETER in width_notes else crack.wk if crack else 0.0
    limit = limit_under(load.combination, shared.limits)
    if limit and wk is not None:
        checks.append(Check("crack_width", wk, limit, "max", "mm", "7.3.1(5)"))
    states = {LEVEL_PLANE: not plane.slope, NO_BARS: not section.bars, CRACKED_BEFORE: reopens, BRITTLE: load.brittle}
    # Both states are linear in the load, so σ_sr/σ_s is the share of this load that first cracks the section.
    zeta = (
        distribution_coefficient(shared.fct_eff / load.tension, load.duration) if cracked and load.tension > 0 else 0.0
    )
    sigma_c, _, sigma_s, sigma_p = extremes(section, plane, shared.ec)
    return ServiceResult(
        load=load,
        cracks=cracks,
        cracked=cracked,
        plane=plane,
        sigma_c=sigma_c,
        sigma_s=sigma_s,
        sigma_p=sigma_p,
        wk=wk,
        crack=crack,
        crack_steel=steel,
        zeta=zeta,
        mean_curvature=(between(first.ky, plane.ky, zeta) / shared.ec, between(first.kz, plane.kz, zeta) / shared.ec),
        checks=checks + steel_checks,
        unmade=[unmade("crack_width", "7.3.1(5)", NO_DIAMETER.message)] if limit and wk is None else [],
        notes=[note for note, applies in states.items() if applies] + stress_notes + width_notes + steel_notes,
    )
