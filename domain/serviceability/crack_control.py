"""The limits on the crack width, 7.3.1."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, get_args

from domain.code import cracks, prestress
from domain.code.cracks import NO_LIMIT, Combination
from domain.code.parameters import Code
from domain.errors import InputError, Note
from domain.geometry.reinforcement import Tendon
from domain.guards import Range, list_of, require_one_of, require_within
from domain.materials.concrete import CONCRETE_RANGES
from domain.section import Section
from domain.serviceability.face_crack import WideSpacing

COMBINATIONS: tuple[Combination, ...] = ("quasi_permanent", "frequent", "characteristic")
"""From the commonest to the rarest."""
_THICKEST_BAR = 40.0
"""In place of a diameter that is not given."""

Exposure = Literal[
    "X0",
    "XC1", "XC2", "XC3", "XC4",
    "XD1", "XD2", "XD3",
    "XS1", "XS2", "XS3",
    "XF1", "XF2", "XF3", "XF4",
    "XA1", "XA2", "XA3",
]  # fmt: skip

CRACK_RANGES: dict[str, Range] = {"w_max": (0.01, 2), "fct_eff": CONCRETE_RANGES["fctm"], "sigma_s": (10, 700)}

NOT_IN_TABLE = Note(
    "exposure_not_in_table",
    "Table 7.1N has no row for XF or XA, so they take 0.3 mm, as its severest classes do. Give w_max for another.",
    "7.3.1(5)",
)
TENDONS_NOT_IN_TABLE = Note(
    "exposure_not_in_table",
    "Table 7.1N has no row for XF or XA, so with tendons they count as XC4. With de-icing salt, name XD too.",
    "7.3.1(5)",
)
ABOVE_MEAN_STRENGTH = Note(
    "fct_above_mean",
    "The tensile strength that was given is above f_ctm, which narrows the cracks. The standard takes f_ctm for them.",
    "7.1(2)",
)
MAY_BE_PLAIN_BARS = Note(
    "high_bond_assumed",
    "Crack widths are for ribbed bars, k_1 = 0.8. Steel this weak often has a plain surface, and then wider cracks.",
    "7.3.4(3)",
)


@dataclass(frozen=True, slots=True, kw_only=True)
class CrackControl:
    """What cracks are held against. With neither an exposure class nor a limit, widths are given but not checked."""

    exposure: Sequence[Exposure] = ()
    w_max: float | None = None
    combination: Combination | None = None
    """Of the loads whose width is checked; by default the code's."""
    fct_eff: float | None = None
    sigma_s: float | None = None
    """Of (7.1); f_yk by default."""
    wide_spacing: WideSpacing = "clause"

    def __post_init__(self) -> None:
        object.__setattr__(self, "exposure", list_of(self.exposure, "crack_control", "exposure"))
        for exposure in self.exposure:
            require_one_of(exposure, get_args(Exposure), "crack_control", "exposure")
        for name, allowed in CRACK_RANGES.items():
            require_within(getattr(self, name), allowed, "crack_control", name, optional=True)
        require_one_of(self.combination, COMBINATIONS, "crack_control", "combination", optional=True)
        require_one_of(self.wide_spacing, get_args(WideSpacing), "crack_control", "wide_spacing")

    def _by_exposure(self, code: Code, tendons: bool) -> dict[Combination, float]:
        """The least of the classes' limits. With no class, XC3 shows which combinations the code limits."""
        names: Sequence[str] = self.exposure or ["XC3"]
        found = {kind: min(cracks.w_max(code, name, kind) for name in names) for kind in COMBINATIONS}
        if tendons:
            # An annex is no laxer on a prestressed member than on a reinforced one, so its limit holds too.
            for kind in COMBINATIONS:
                found[kind] = min(found[kind], *(prestress.w_max_prestressed(code, name, kind) for name in names))
            if found["quasi_permanent"] >= found["frequent"]:
                del found["quasi_permanent"]
        return {kind: limit for kind, limit in found.items() if limit < NO_LIMIT}

    def _with_own_limit(self, code: Code, w_max: float, tendons: bool) -> dict[Combination, float]:
        """It stands first, and replaces one limit. An annex's limit for another combination stays."""
        cracks.w_max.set_aside(code)
        found = self._by_exposure(code, tendons)
        own = self.combination or next(iter(found))
        others = {kind: limit for kind, limit in found.items() if len(found) > 1 or kind in _from(own)}
        return {own: w_max} | {kind: limit for kind, limit in others.items() if kind != own and self.exposure}

    def limits(self, code: Code, *, tendons: bool = False) -> dict[Combination, float]:
        """w_max for each combination that must be checked. One is left out where a rarer one is held as tightly."""
        if self.w_max:
            return self._with_own_limit(code, self.w_max, tendons)
        if not self.exposure:
            return {}
        found = self._by_exposure(code, tendons)
        if self.combination:
            found.setdefault(self.combination, min(found.values()))
        return {
            kind: limit
            for kind, limit in found.items()
            if kind == self.combination or all(found.get(rarer, NO_LIMIT) > limit for rarer in _from(kind)[1:])
        }

    def decompressed(self, section: Section) -> Combination | None:
        """The rarest combination under which the tendons must stay in compressed concrete."""
        if not section.has_tendons:
            return None
        asked = (
            kind
            for kind in reversed(COMBINATIONS)
            if any(prestress.needs_decompression(section.code, name, kind) for name in self.exposure)
        )
        return next(asked, None)

    def demanded(self, code: Code, *, tendons: bool = False) -> Combination | None:
        """That of which a load must be there. An exposure class alone demands none, since it also serves 7.2."""
        if self.w_max:
            return next(iter(self.limits(code, tendons=tendons)))
        return self.combination if self.exposure else None

    def least_steel_stresses(self, section: Section) -> tuple[float, float]:
        """f_ct,eff and σ_s of (7.1)."""
        code, fyk = section.code, section.weakest_steel.fyk
        if self.sigma_s and self.sigma_s > fyk:
            message = f"σ_s of (7.1) can't be above f_yk. Give at most {fyk:g} MPa, or leave it out."
            raise InputError("out_of_range", message, "crack_control", "sigma_s")
        for own, rule in ((self.fct_eff, cracks.fct_of_least_steel), (self.sigma_s, cracks.sigma_s_of_least_steel)):
            if own:
                rule.set_aside(code)
        fctm = section.strongest_concrete.fctm
        fct_eff = (
            self.fct_eff * (fctm / section.concrete.fctm) if self.fct_eff else cracks.fct_of_least_steel(code, fctm)
        )
        width = min(self.limits(code, tendons=section.has_tendons).values(), default=NO_LIMIT)
        bars = [bar for bar in section.bars if not isinstance(section.reinforcement[bar.source], Tendon)]
        thickest = max((bar.diameter or _THICKEST_BAR for bar in bars), default=_THICKEST_BAR)
        return fct_eff, self.sigma_s or cracks.sigma_s_of_least_steel(code, fyk, width, thickest, fct_eff)

    def notes(self, section: Section) -> list[Note]:
        notes = width_notes(section, self.fct_eff)
        tabled = self.w_max or cracks.w_max.is_replaced(section.code)
        if (section.has_tendons or not tabled) and any(name.startswith(("XF", "XA")) for name in self.exposure):
            notes.append(TENDONS_NOT_IN_TABLE if section.has_tendons else NOT_IN_TABLE)
        return notes


def _from(kind: Combination) -> tuple[Combination, ...]:
    return COMBINATIONS[COMBINATIONS.index(kind) :]


def limit_under(kind: Combination, limits: dict[Combination, float]) -> float | None:
    """A limit that holds under rare loads holds under commoner ones."""
    return min((limits[rarer] for rarer in _from(kind) if rarer in limits), default=None)


def width_notes(section: Section, fct_eff: float | None) -> list[Note]:
    """On materials for which 7.3.4 gives too narrow a crack. Table 3.1 rounds f_ctm up by as much as 2 %."""
    notes = []
    if fct_eff and fct_eff > 1.02 * section.concrete.fctm:
        notes.append(ABOVE_MEAN_STRENGTH)
    if section.bars and section.weakest_steel.fyk < 330:
        notes.append(MAY_BE_PLAIN_BARS)
    return notes
