"""Cracking of a tie with a constant bond stress."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from domain.code.cracks import Duration, k_t
from domain.errors import InputError, NotConvergedError, Note
from domain.section import Section
from domain.serviceability.bar_layout import BarLayout
from domain.serviceability.crack import Crack
from domain.serviceability.crack_control import width_notes
from domain.serviceability.crack_width import crack_widths
from domain.serviceability.elastic import elastic_stresses
from domain.serviceability.face_crack import Cracking
from domain.serviceability.planes import Planes

BOND_PER_STRENGTH = 1.8
"""The default bond stress, as a multiple of the tensile strength."""

UNCRACKED = Note("uncracked", "N is below N_cr, so the tie has no cracks, unless a greater load has left some.")
YIELDS = Note("tie_yields", "The bars yield at a crack, where the model ends: there is no crack width.")
YIELDS_AT_CRACKING = Note("yields_at_cracking", "The bars can't carry N_cr: the first crack is the only one.", "7.3.2")
ECCENTRIC = Note(
    "eccentric_steel",
    "The bars or N are off centre. The stresses and widths ignore the bending that this causes; a cracked analysis "
    "gives them.",
)
YIELDS_IN_BENDING = Note(
    "tie_yields",
    "N acts off the centre of the bars, and with that bending one yields at a crack: there is no crack width.",
)


def _bent_yield_force(section: Section, ec: float, creep_coefficient: float, fct: float) -> float:
    """Both states are linear in N, so a unit force gives it. The section cracks before creep."""
    early, late = (elastic_stresses(section, [(1.0, 0.0, 0.0)], e) for e in (ec, ec / (1 + creep_coefficient)))
    if late[0].cracked is None:
        raise NotConvergedError("The stresses of the cracked tie were not found.")
    return max(fct / early[0].uncracked.greatest, section.steel.fyk / float(late.sigma_s[0]))


@dataclass(frozen=True, slots=True, kw_only=True)
class TieState:
    """Forces and stresses away from any crack, or in a cracked tie half way between two."""

    cracked: bool
    concrete_force: float
    steel_force: float
    sigma_c: float
    sigma_s: float
    """At a crack, where there is one."""
    mean_sigma_s: float | None
    count: float
    width: float | None
    total_width: float | None
    code_crack: Crack | None
    notes: list[Note]

    @property
    def passed(self) -> bool:
        """The bars stay below f_yk, so the model has a crack width."""
        return self.width is not None


@dataclass(frozen=True, slots=True, kw_only=True)
class Tie:
    """Build it with `Tie.of`. Cracks lie between one and two transfer lengths apart, on average `alpha` of them."""

    section: Section
    layout: BarLayout
    modular_ratio: float
    creep_coefficient: float
    fct: float
    bond_stress: float
    alpha: float
    concrete_area: float
    steel_area: float
    diameter: float
    """That of equal bars with the same area and perimeter."""
    bent_yield_force: float
    """The N at the reference point that cracks the section, and brings its most stressed bar to f_yk in state II."""

    @classmethod
    def of(
        cls,
        section: Section,
        modulus: float | None = None,
        *,
        creep_coefficient: float = 0.0,
        bond_stress: float | None = None,
        alpha: float = 1.5,
        fct: float | None = None,
    ) -> "Tie":
        """E_c is `modulus` (E_cm by default) over 1 + `creep_coefficient`."""
        section.require_plain("The model of a tie")
        section.require_bars()
        if not 1 <= alpha < 2:
            raise InputError("out_of_range", "α must be at least 1 and below 2.", "alpha")
        per_diameter = 0.0
        for bar in section.bars:
            if bar.diameter is None:
                message = "Bond depends on the size of the bars: give the layer a diameter."
                raise InputError("diameter_missing", message, "reinforcement", bar.source, "diameter")
            per_diameter += bar.area / bar.diameter
        fct, steel = fct or section.concrete.fctm, section.steel_area
        ec = modulus or section.concrete.ecm
        return cls(
            section=section,
            layout=BarLayout(section),
            modular_ratio=section.steel.es / ec * (1 + creep_coefficient),
            creep_coefficient=creep_coefficient,
            fct=fct,
            bond_stress=bond_stress or BOND_PER_STRENGTH * fct,
            alpha=alpha,
            concrete_area=max(section.gross.area - steel, 1.0) if section.deduct_bar_area else section.gross.area,
            steel_area=steel,
            diameter=steel / per_diameter,
            bent_yield_force=_bent_yield_force(section, ec, creep_coefficient, fct),
        )

    @property
    def rho(self) -> float:
        return self.steel_area / self.concrete_area

    @property
    def ideal_area(self) -> float:
        return self.concrete_area + self.modular_ratio * self.steel_area

    @property
    def cracking_force(self) -> float:
        """Before creep, when the concrete's share is greatest."""
        return self.fct * (self.concrete_area + self.modular_ratio / (1 + self.creep_coefficient) * self.steel_area)

    @property
    def transfer_length(self) -> float:
        return self.diameter * self.fct / (4 * self.bond_stress * self.rho)

    @property
    def mean_spacing(self) -> float:
        return self.alpha * self.transfer_length

    @property
    def notes(self) -> list[Note]:
        table, outline = self.section.table, self.section.outline
        centroid = self.section.gross.centroid
        of_bars = math.hypot(*(table[:, 2] @ table[:, :2])) / self.steel_area
        offset = max(of_bars, math.dist(self.section.reference_point or centroid, centroid))
        notes = [ECCENTRIC] if offset > 0.01 * min(outline.height, outline.width) else []
        if self.cracking_force > self.steel_area * self.section.steel.fyk:
            notes.append(YIELDS_AT_CRACKING)
        return notes + width_notes(self.section, self.fct)

    def under(self, loads: Sequence[tuple[float, Duration]], length: float) -> Iterator[TieState]:
        """The state under each tensile force, of a tie of that length."""
        size = max(self.layout.loads_at_once // 6, 1)
        cracking = Cracking(self.layout, self.section.steel.es / self.modular_ratio, self.fct)
        for start in range(0, len(loads), size):
            states = [self._by_bond(n, length) for n, _ in loads[start : start + size]]
            if opened := [i for i, state in enumerate(states) if state.cracked and state.passed]:
                planes = Planes.level(np.array([states[i].sigma_s / self.modular_ratio for i in opened]))
                widths = crack_widths(
                    cracking, planes, np.array([k_t(self.section.code, loads[start + i][1]) for i in opened])
                )
                for place, i in enumerate(opened):
                    crack = widths.at(place)
                    states[i] = replace(states[i], code_crack=crack, notes=crack.notes)
            yield from states

    def _by_bond(self, n: float, length: float) -> TieState:
        ratio, steel = self.modular_ratio, self.section.steel
        cracked = n >= self.cracking_force
        if cracked:
            concrete_force, sigma_s = self.alpha * self.fct * self.concrete_area / 2, n / self.steel_area
        else:
            concrete_force, sigma_s = n * self.concrete_area / self.ideal_area, ratio * n / self.ideal_area
        count = length / self.mean_spacing if cracked else 0.0
        mean: float | None = sigma_s
        width: float | None = 0.0
        notes = [UNCRACKED]
        if n > self.steel_area * steel.fyk and cracked:
            mean, width, notes = None, None, [YIELDS]
        elif n > self.bent_yield_force * (1 + 1e-9):
            mean, width, notes = None, None, [YIELDS_IN_BENDING]
        elif cracked:
            mean = sigma_s - self.alpha * self.fct / (4 * self.rho)
            width = self.mean_spacing * mean / steel.es
        return TieState(
            cracked=cracked,
            concrete_force=concrete_force,
            steel_force=n - concrete_force,
            sigma_c=concrete_force / self.concrete_area,
            sigma_s=sigma_s,
            mean_sigma_s=mean,
            count=count,
            width=width,
            total_width=None if width is None else count * width,
            code_crack=None,
            notes=notes,
        )
