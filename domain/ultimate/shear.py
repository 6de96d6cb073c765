"""Shear along z, 6.2: the web and its chord under each load, with links that are given, to be found, or absent."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from domain.errors import InputError
from domain.guards import table_of
from domain.kernel.records import Array
from domain.prepared import Checkpoint, carry_on
from domain.section import Section
from domain.ultimate import shear_clauses as clause
from domain.ultimate.chord_tension import cap_of, check_peaks, chord_sense, moment_growth
from domain.ultimate.ducts import require_no_ducts
from domain.ultimate.links import UPRIGHT, LinkDesign, Links, link_strength
from domain.ultimate.prestressed_web import uncracked_resistance
from domain.ultimate.stretched import Indices, WebForces, about_centroid, faces_to_try, truss_of, worst_trials
from domain.ultimate.truss import Truss, TrussSteel, cot_theta_range, ratio
from domain.ultimate.verification import verify
from domain.ultimate.web import WebOverrides, Webs, webs_of
from domain.verdict import TOLERANCE, passes

ShearMember = Literal["beam", "slab", "wall"]


@dataclass(frozen=True, slots=True, eq=False)
class WebResistance:
    """A value for each trial. `v_rd` is that of the links given, or else of the links required."""

    v_rd_c: Array
    concrete_alone: Array
    cot_theta: Array
    v_rd_s: Array
    v_rd_max: Array
    v_rd: Array
    utilisation: Array
    required: Array
    """A_sw/s by strength alone; infinite where the struts crush."""
    added_tension: Array


def resist(truss: Truss, v: Array, links: Links | LinkDesign | None, *, gaps_count: bool = True) -> WebResistance:
    """A design takes the cot θ that needs the least links, and a check the strongest."""
    alone, cot_theta = truss.concrete_alone, truss.flattest(v)
    crushed = v > truss.v_rd_max(cot_theta) * (1 + TOLERANCE)
    required = np.where(v <= alone, 0.0, np.where(crushed, np.inf, truss.required(v, cot_theta)))
    v_rd_s = added_tension = np.zeros(len(v))
    if isinstance(links, Links):
        spacing = links.spacing if gaps_count else 0.0
        cot_theta = truss.strongest(links.area_per_length, spacing)
        v_rd_s = truss.v_rd_s(links.area_per_length, cot_theta, spacing)
    elif links:
        v_rd_s = np.where(v > alone, v, 0.0)
    if links:
        added_tension = np.where(v > alone, clause.added_tension(v, cot_theta, truss.alpha), 0.0)
    v_rd_max = truss.v_rd_max(cot_theta)
    v_rd = np.maximum(alone, np.minimum(v_rd_s, v_rd_max))
    return WebResistance(
        truss.v_rd_c, alone, cot_theta, v_rd_s, v_rd_max, v_rd, ratio(v, v_rd), required, added_tension
    )


@dataclass(frozen=True, slots=True, eq=False)
class ShearLoads:
    """Moments are about the centroid."""

    v: Array
    n: Array
    my: Array
    my_max: Array
    """0 where none is given."""

    @classmethod
    def of(cls, section: Section, loads: ArrayLike) -> "ShearLoads":
        """From rows of V, N and My, with or without the member's peak moment."""
        table = np.atleast_2d(table_of(loads))
        if table.ndim != 2 or table.shape[1] not in (3, 4) or not len(table):
            raise InputError("out_of_range", "Give each load as V, N and My, and perhaps the peak of My.", "loads")
        if not np.isfinite(table).all():
            row = int(np.isfinite(table).all(axis=1).argmin())
            raise InputError("out_of_range", "Every force must be a finite number.", "loads", row)
        v, n, my = table[:, :3].T
        peak = table[:, 3] if table.shape[1] == 4 else np.zeros(len(table))
        offset = section.reference_offset[1]
        my, peak = about_centroid(my, n, offset), np.where(peak != 0, about_centroid(peak, n, offset), 0.0)
        check_peaks(my, peak, "my_max")
        return cls(np.abs(v), n, my, peak)

    def take(self, indices: Indices) -> "ShearLoads":
        return ShearLoads(self.v[indices], self.n[indices], self.my[indices], self.my_max[indices])


@dataclass(frozen=True, slots=True, eq=False)
class ChordTension:
    """A value for each trial."""

    a_l: Array
    my: Array
    """With its growth, about the reference point."""
    utilisation: Array
    """Of the section under N and that moment; NaN where it was not found."""


@dataclass(frozen=True, slots=True, eq=False)
class ShearProblem:
    """A section under its loads, ready for any links of one steel and angle."""

    section: Section
    webs: Webs
    tried: Indices
    """The load of each trial."""
    sense: Array
    """Of each trial: 1 with the bottom stretched, and −1 with the top."""
    loads: ShearLoads
    """Those of the trials."""
    count: int
    truss: Truss
    member: ShearMember
    minimum_eccentricity: bool
    checkpoint: Checkpoint

    @classmethod
    def of(
        cls,
        section: Section,
        loads: ShearLoads,
        links: Links | LinkDesign | None,
        *,
        member: ShearMember,
        cot_theta: float | None,
        web: WebOverrides,
        uncracked: bool = False,
        minimum_eccentricity: bool = True,
        checkpoint: Checkpoint = carry_on,
    ) -> "ShearProblem":
        webs = webs_of(section, web)
        require_no_ducts(section, webs, web)
        tried, sense = faces_to_try(webs, loads.my)
        own = loads.take(tried)
        steel = TrussSteel(
            link_strength(section, links),
            links.angle if links else UPRIGHT,
            cot_theta_range(section.code, cot_theta),
        )
        truss = truss_of(section, webs, steel, WebForces(sense, own.n, own.my, own.v, np.zeros(len(tried))), checkpoint)
        if uncracked:
            truss = replace(truss, uncracked=uncracked_resistance(section, web, own.n, own.my))
        return cls(section, webs, tried, sense, own, len(loads.v), truss, member, minimum_eccentricity, checkpoint)

    @property
    def as_slab(self) -> bool:
        """A wall that is sheared across its thickness is one too."""
        outline = self.section.outline
        return self.member == "slab" or (self.member == "wall" and outline.height <= outline.width)

    def resistance(self, links: Links | LinkDesign | None) -> WebResistance:
        return resist(self.truss, self.loads.v, links)

    def plain_resistance(self, links: Links | LinkDesign | None) -> WebResistance:
        """By the bare formulas: z is 0.9·d whatever N is, and links count however far apart they are."""
        return resist(replace(self.truss, z=self.truss.plain_z), self.loads.v, links, gaps_count=False)

    def shifts(self, asw_per_length: float | Array, spacing: float = 0.0) -> Array:
        """a_l at the steepest strut with which these links carry V; d without them, and in a slab, 9.3.1.1(4).

        Where either the concrete alone or the links carry V, the lesser counts.
        """
        truss, v = self.truss, self.loads.v
        if self.as_slab:
            return truss.d
        cot_theta = truss.steepest(v, asw_per_length, spacing)
        v_rd_s = truss.v_rd_s(asw_per_length, cot_theta, spacing)
        carried = passes(ratio(v, np.minimum(v_rd_s, truss.v_rd_max(cot_theta))))
        in_truss = np.where(v_rd_s > 0, clause.shift(truss.z, cot_theta, truss.alpha), truss.d)
        alone = np.where(carried, np.minimum(in_truss, truss.d), truss.d)
        return np.where(v <= truss.concrete_alone, alone, in_truss)

    def chord_tension(self, a_l: Array) -> ChordTension:
        loads, section = self.loads, self.section
        sense = chord_sense(loads.my, loads.my_max, self.sense)
        growth = moment_growth(loads.my, loads.v, a_l, cap_of(loads.my_max))
        if len(self.webs) == 2:
            # The peak moment points to the other face, whose own trial takes the growth.
            growth = np.where(sense == self.sense, growth, 0.0)
        dz = section.reference_offset[1]
        my = loads.my + sense * growth + loads.n * dz
        if not section.bars:
            return ChordTension(a_l, my, np.full(len(my), np.nan))
        forces = np.column_stack((loads.n, my, np.zeros(len(my))))
        verified = verify(
            section,
            forces,
            minimum_eccentricity=self.minimum_eccentricity,
            resistance=False,
            checkpoint=self.checkpoint,
        )
        return ChordTension(a_l, my, verified.utilisation)

    def fails_past_contraflexure(self, chord: ChordTension) -> bool:
        """Whether a moment that changed its sign within a_l of the section would overload the other face."""
        loads = self.loads
        rows = np.column_stack((loads.n, loads.my - np.sign(loads.my) * loads.v * chord.a_l, np.zeros(len(loads.n))))
        rows = rows[rows[:, 1] * loads.my < 0]
        if not self.section.bars or not len(rows):
            return False
        rows[:, 1] += rows[:, 0] * self.section.reference_offset[1]
        return not verify(
            self.section, rows, minimum_eccentricity=False, resistance=False, checkpoint=self.checkpoint
        ).passed

    def worst(self, *keys: Array) -> Indices:
        """Each load's worst trial."""
        return worst_trials(self.tried, self.count, *(np.where(np.isnan(key), np.inf, key) for key in keys))
