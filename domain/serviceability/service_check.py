"""The checks of section 7 for each load: stresses, crack width, least steel and mean curvature."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from numpy.typing import ArrayLike

from domain.errors import NOT_CONVERGED, Check, Note
from domain.section import Checkpoint, Section, carry_on
from domain.serviceability.crack_steel import CrackSteel, crack_steel
from domain.serviceability.crack_width import Crack, Duration, UnknownDiameterError, crack_width
from domain.serviceability.elastic import LoadStresses, StressPlane, elastic_stresses

Combination = Literal["quasi_permanent", "frequent", "characteristic"]
Exposure = Literal[
    "X0", "XC1", "XC2", "XC3", "XC4", "XD1", "XD2", "XD3", "XS1", "XS2", "XS3", "XF1", "XF2", "XF3", "XF4"
]

NO_EQUILIBRIUM = Note("no_equilibrium", "With no steel and no concrete in tension, nothing balances this load.")
NO_BARS = Note(
    "no_reinforcement", "The section has no steel, so there are no bar stresses and no cracked section in bending."
)
LEVEL_PLANE = Note("uniform_strain", "The strain is uniform, so there is no neutral axis and no x.")
NO_DIAMETER = Note(
    "no_crack_width", "A layer in the tension zone has no diameter, so there is no crack width.", "7.3.4"
)
NO_CRACK = Note("no_crack", "No crack opens under this load, so the crack width is 0 and has no intermediate values.")
UNBONDED = Note(
    "no_steel_in_tension_zone",
    "No bar controls the crack: its width is 1.3·(h − x) times the strain at the face.",
    "7.3.4(3)",
)
PAST_LINEAR = Note(
    "past_linear_range",
    "A stress is past f_yd or f_cd, where the linear analysis ends. The real strains may be greater.",
)


@dataclass(frozen=True, slots=True, kw_only=True)
class CrackControl:
    """What cracks are held against. With neither an exposure class nor a limit, widths are given but not checked."""

    exposure: Exposure | None = None
    w_max: float | None = None
    combination: Combination = "quasi_permanent"
    fct_eff: float | None = None

    @property
    def limit(self) -> float | None:
        """Table 7.1N. The table leaves out XD3 and XF; they take the value of the other severe classes."""
        if self.w_max or not self.exposure:
            return self.w_max
        return 0.4 if self.exposure in ("X0", "XC1") else 0.3


@dataclass(frozen=True, slots=True, kw_only=True)
class ServiceResult:
    stresses: LoadStresses
    cracks: bool
    """State I passes the tensile strength."""
    cracked: bool
    """The result is that of state II."""
    plane: StressPlane | None
    sigma_c: float | None = None
    sigma_s: float | None = None
    wk: float | None = None
    crack: Crack | None = None
    crack_steel: CrackSteel | None = None
    zeta: float | None = None
    mean_curvature: tuple[float, float] | None = None
    """About y and about z."""
    checks: Sequence[Check] = ()
    passed: bool = False
    notes: Sequence[Note] = ()

    @property
    def utilisation(self) -> float | None:
        """The greatest of the checks; `None` where one has none, or could not be made."""
        values = [value for check in self.checks if (value := check.utilisation) is not None]
        complete = (
            values and len(values) == len(self.checks) and self.passed == all(check.passed for check in self.checks)
        )
        return max(values) if complete else None


def stress_checks(
    section: Section, sigma_c: float, sigma_s: float, kind: Combination, exposure: Exposure | None
) -> list[Check]:
    """7.2. What holds for the characteristic combination is asked of the lighter ones too."""
    code, fck = section.code, section.concrete.fck
    if kind == "quasi_permanent":
        limit, clause = code.k2_stress * fck, "7.2(3)"
    elif exposure is None or exposure[:2] in ("XD", "XF", "XS"):
        limit, clause = code.k1_stress * fck, "7.2(2)"
    else:
        limit, clause = fck, "3.1.2"
    return [
        Check("concrete_stress", abs(sigma_c), limit, "max", "MPa", clause),
        Check("steel_stress", max(sigma_s, 0.0), code.k3_stress * section.steel.fyk, "max", "MPa", "7.2(5)"),
    ]


def distribution_coefficient(cracking_ratio: float, duration: Duration) -> float:
    """ζ of (7.19). `cracking_ratio` is σ_sr/σ_s."""
    return max(1 - (0.5 if duration == "long" else 1.0) * min(cracking_ratio, 2.0) ** 2, 0.0)


def _assess(
    section: Section,
    solved: LoadStresses,
    load: Sequence[float],
    case: tuple[Combination, Duration],
    ratio: float,
    control: CrackControl,
    assume_cracked: bool,
) -> ServiceResult:
    (combination, duration), first = case, solved.uncracked
    fct = control.fct_eff or section.concrete.fctm
    cracks = first.greatest > fct
    cracked = cracks or assume_cracked
    plane = solved.cracked if cracked else first
    if plane is None:
        reason = NOT_CONVERGED if section.bars else NO_EQUILIBRIUM
        return ServiceResult(stresses=solved, cracks=cracks, cracked=True, plane=None, notes=[reason])
    sigma_c, sigma_s = min(plane.least, 0.0), ratio * plane.at_bar if section.bars else None
    notes = ([] if plane.slope else [LEVEL_PLANE]) + ([] if section.bars else [NO_BARS])
    if -sigma_c > section.concrete.fcd or (sigma_s or 0.0) > section.steel.fyd:
        notes.append(PAST_LINEAR)
    checks = stress_checks(section, sigma_c, sigma_s or 0.0, combination, control.exposure)
    crack, steel = None, None
    wk: float | None = 0.0
    opens = cracked and plane.greatest > 1e-9 * abs(plane.least)
    try:
        crack = crack_width(section, plane, ratio, duration, fct) if opens else None
        wk = crack.wk if crack else 0.0
        notes += [NO_CRACK] if crack is None else [] if crack.tie else [UNBONDED]
    except UnknownDiameterError:
        wk = None
        notes.append(NO_DIAMETER)
    if first.greatest > 0:
        steel = crack_steel(section, load[0], first.direction if first.slope and any(load[1:]) else None, fct)
    limit = control.limit if combination == control.combination else None
    if limit and wk is not None:
        checks.append(Check("crack_width", wk, limit, "max", "mm", "7.3.1(5)"))
    if control.limit and steel:
        checks.append(Check("crack_control_steel", steel.provided, steel.required, "min", "mm2", "7.3.2(2)"))
    # Both states are linear in the load, so σ_sr/σ_s is the share of this load that first cracks the section.
    zeta = distribution_coefficient(fct / first.greatest, duration) if cracked and first.greatest > 0 else 0.0
    per_stress = ratio / section.steel.es
    return ServiceResult(
        stresses=solved,
        cracks=cracks,
        cracked=cracked,
        plane=plane,
        sigma_c=sigma_c,
        sigma_s=sigma_s,
        wk=wk,
        crack=crack,
        crack_steel=steel,
        zeta=zeta,
        mean_curvature=(
            per_stress * (zeta * plane.ky + (1 - zeta) * first.ky),
            per_stress * (zeta * plane.kz + (1 - zeta) * first.kz),
        ),
        checks=checks,
        passed=all(check.passed for check in checks) and not (limit and wk is None),
        notes=notes,
    )


def check_service(
    section: Section,
    loads: ArrayLike,
    cases: Sequence[tuple[Combination, Duration]],
    modulus: float | None = None,
    *,
    control: CrackControl | None = None,
    assume_cracked: bool = True,
    checkpoint: Checkpoint = carry_on,
) -> Iterator[ServiceResult]:
    """Checks rows of N, My and Mz, each with its combination and duration. A check that can't be made does not pass."""
    control, table = control or CrackControl(), section.read_loads(loads)
    solved = elastic_stresses(section, table, modulus, tensile_strength=control.fct_eff, checkpoint=checkpoint)
    for i, (load, case) in enumerate(zip(table.tolist(), cases, strict=True)):
        checkpoint()
        yield _assess(section, solved[i], load, case, solved.modular_ratio, control, assume_cracked)
