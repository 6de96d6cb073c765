"""Bars that can be built: each arrangement fits, meets the limits, and is verified where its bars really lie."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from domain.detailing.arrangements import as_coordinates, counted_rows, patterns, spaced_rows
from domain.detailing.design_limits import least_at
from domain.detailing.limits import Demand, Member, check_detailing, least_column_steel, likely_member
from domain.errors import TOLERANCE, Check, InputError, Note
from domain.geometry.placement import LEAST_DIAMETER
from domain.geometry.reinforcement import FACES, Face, Reinforcement, Row, bar_area
from domain.geometry.shapes import require_millimetres
from domain.kernel.model import Array
from domain.section import Checkpoint, Section, carry_on
from domain.ultimate.design import BeamLayout, Design, ScaledLayout, SymmetricLayout, axes_of
from domain.ultimate.verification import verify, verify_prepared

USUAL_DIAMETERS = (8.0, 10.0, 12.0, 14.0, 16.0, 20.0, 25.0, 28.0, 32.0)

NO_ARRANGEMENT = Note(
    "no_arrangement",
    "No bars of the given sizes fit, meet the limits and carry the loads. Try other sizes, or a larger section.",
)
_FIXING = 60.0
"""The labour on one bar, in mm² of steel. A slab's bars count half."""
_TRIES = 14
"""For each bar size."""


@dataclass(frozen=True, slots=True)
class Proposal:
    section: Section
    """The design's section with these bars as its `reinforcement`."""
    utilisation: float
    detailing: list[Check]

    @property
    def cost(self) -> float:
        """The steel's area, plus an allowance for fixing each bar, and 4 % for each further row at a face."""
        rows = [item.face for item in self.section.reinforcement if isinstance(item, Row)]
        fixing = sum(_FIXING / 2 if bar.smeared else _FIXING for bar in self.section.bars)
        return self.section.steel_area * (1 + 0.04 * (len(rows) - len(set(rows)))) + fixing


@dataclass(slots=True)
class _Judge:
    """Holds candidates against the loads. Loads that have failed one are tried first on the next."""

    section: Section
    loads: Array
    member: Member
    member_named: bool
    capped: bool
    checkpoint: Checkpoint
    suspects: list[int]
    demand: Demand = field(init=False)

    def __post_init__(self) -> None:
        self.demand = Demand.of(self.section, self.loads)

    def build(self, items: Sequence[Reinforcement]) -> Section | None:
        self.checkpoint()
        try:
            return self.section.with_bars(tuple(items))
        except InputError:
            return None

    def faults(self, section: Section) -> list[Check]:
        """With no member named, a verification will guess one from these bars, so its limits must hold as well."""
        members = {self.member, self.member if self.member_named else likely_member(section, self.demand)}
        return [
            check
            for member in sorted(members)
            for check in check_detailing(section, member, self.demand)
            if not check.passed
        ]

    def usage(self, section: Section, loads: Array) -> Array:
        options = {"minimum_eccentricity": self.capped, "resistance": False}
        return verify(section, loads, **options, checkpoint=self.checkpoint).utilisation

    def worst(self, section: Section) -> tuple[float, int]:
        """The greatest utilisation and its load, or any that fails."""
        if self.suspects and len(self.loads) > len(self.suspects):
            used = self.usage(section, self.loads[self.suspects])
            if not used.max() <= 1 + TOLERANCE:
                return float(used.max()), self.suspects[int(used.argmax())]
        used = self.usage(section, self.loads)
        self.suspects = [int(used.argmax()), *self.suspects[:15]]
        return float(used.max()), int(used.argmax())

    def accept(self, section: Section, utilisation: float) -> Proposal:
        return Proposal(section, utilisation, check_detailing(section, self.member, self.demand))


def _from_pattern(judge: _Judge, diameter: float, area: float) -> Proposal | None:
    built = (judge.build(items) for items in islice(patterns(judge.section, diameter, area), 4 * _TRIES))
    for section in built:
        if section is None:
            return None
        if section.steel_area < 0.9 * area:
            continue
        faults = judge.faults(section)
        if any(fault.name in ("greatest_steel", "clear_distance", "least_diameter", "cover") for fault in faults):
            return None
        if not faults and (utilisation := judge.worst(section)[0]) <= 1 + TOLERANCE:
            return judge.accept(section, utilisation)
    return None


def _face_options(
    judge: _Judge, face: Face, axis: float, diameter: float, area: float
) -> Iterator[list[Reinforcement]]:
    """Where the section gives no cover, the outer row lies at the layout's axis and comes as coordinates."""
    section = judge.section
    if section.cover is None:
        cover = axis - diameter / 2 - section.link_diameter
        if cover < 1:
            return
        section = section.with_bars((), cover=cover)
    for rows in (spaced_rows if judge.member == "slab" else counted_rows)(section, face, diameter, area):
        try:
            yield list(rows) if judge.section.cover is not None else as_coordinates(section, rows)
        except InputError:
            return


def _too_deep(judge: _Judge, design: Design, section: Section) -> Face | None:
    """The compressed face, if a governing load that was designed to hold x/d no longer does."""
    layout = design.layout
    if not isinstance(layout, BeamLayout) or not layout.compression_steel:
        return None
    for index in design.envelope.governing[:8]:
        designed = design[index].state
        if designed is None or not designed.ductile or designed.field == 1:
            continue
        state = next(iter(verify(section, judge.loads[index], minimum_eccentricity=False))).resistance.state
        limit = max(layout.max_xi or 0.0, designed.xi or 0.0)
        if state and ((state.xi or 0.0) > limit * (1 + 1e-6) if layout.max_xi else not state.ductile):
            return "top" if judge.loads[index, 1] >= 0 else "bottom"
    return None


def _from_rows(judge: _Judge, design: Design, diameters: Sequence[float], areas: Sequence[float]) -> Proposal | None:
    """Adds a bar, or tightens the spacing, at the face that falls short until all is met."""
    assert not isinstance(design.layout, ScaledLayout)
    options = {
        face: _face_options(judge, face, axis, diameter, area)
        for face, axis, diameter, area in zip(FACES, axes_of(design.layout), diameters, areas, strict=True)
    }
    chosen: dict[Face, list[Reinforcement]] = {"bottom": [], "top": []}
    short: Sequence[Face] = [face for face, area in zip(FACES, areas, strict=True) if area > 0]
    for _ in range(_TRIES):
        for face in FACES if isinstance(design.layout, SymmetricLayout) else short:
            chosen[face] = next(options[face], [])
            if not chosen[face]:
                return None
        if (section := judge.build(chosen["bottom"] + chosen["top"])) is None:
            return None
        if faults := judge.faults(section):
            if any(fault.name not in ("least_steel", "least_bar_count", "slab_spacing") for fault in faults):
                return None
            short = [faults[0].face or min(FACES, key=lambda face: len(chosen[face]))]
            continue
        utilisation, index = judge.worst(section)
        if not utilisation <= 1 + TOLERANCE:
            short = [_weak_face(judge, section, index)]
        elif compressed := _too_deep(judge, design, section):
            short = [compressed]
        else:
            return judge.accept(section, utilisation)
    return None


def _weak_face(judge: _Judge, section: Section, index: int) -> Face:
    """The face at which a little more steel helps that load most."""
    usages = []
    for sign in (-1.0, 1.0):
        level = float((sign * section.table[:, 1]).max())
        if level <= 0:
            level = 0.8 * float((sign * section.outline.edges[:, 1]).max())
        more = np.vstack((section.table, (0.0, sign * level, 0.03 * section.steel_area, 10.0)))
        trial, load = section.prepared.with_table(more), section.read_loads(judge.loads[index])
        verified = verify_prepared(
            trial, load, minimum_eccentricity=judge.capped, resistance=False, checkpoint=judge.checkpoint
        )
        usages.append(float(verified.utilisation[0]))
    return FACES[usages[1] < usages[0]]


def _lighter_size(sizes: Sequence[float], heavier: float, area: float) -> float:
    """The cheapest for the face that needs less, from half the other face's size up to it."""

    def cost(size: float) -> float:
        return max(math.ceil(area / bar_area(size)), 2) * (bar_area(size) + _FIXING)

    return min((size for size in sizes if heavier / 2 <= size <= heavier), key=cost)


def propose_bars(
    section: Section,
    design: Design,
    loads: Array,
    member: Member,
    *,
    member_named: bool = True,
    diameters: Sequence[float] = USUAL_DIAMETERS,
    count: int = 3,
    minimum_eccentricity: bool = True,
    checkpoint: Checkpoint = carry_on,
) -> list[Proposal]:
    """Up to `count` arrangements for a design's envelope, the cheapest first by `Proposal.cost`.

    They are verified on `section`, so in free bending unless it is restrained, whatever the layout assumed.
    """
    for i, diameter in enumerate(diameters):
        require_millimetres(diameter, LEAST_DIAMETER, "diameters", i)
    bottom, top, *_ = design.envelope.steel
    if bottom is None or top is None or count == 0:
        return []
    layout, sizes = design.layout, sorted(set(diameters))
    judge = _Judge(
        section, loads, member, member_named, minimum_eccentricity, checkpoint, design.envelope.governing[:8]
    )
    areas = [bottom, top]
    if member == "column":
        missing = max(least_column_steel(section, judge.demand.compression) - bottom - top, 0.0)
        areas = [max(area + missing / 2, 1.0) for area in areas]
    else:
        for face in judge.demand.stretched or FACES[:1]:
            areas[face == "top"] = max(areas[face == "top"], least_at(design.section, layout, face))
    found = []
    for size in sizes:
        if isinstance(layout, ScaledLayout):
            found.append(_from_pattern(judge, size, sum(areas)))
        elif isinstance(layout, SymmetricLayout):
            found.append(_from_rows(judge, design, (size, size), (max(areas), max(areas))))
        else:
            lighter = _lighter_size(sizes, size, min(areas))
            found.append(_from_rows(judge, design, (size, lighter) if areas[0] >= areas[1] else (lighter, size), areas))
    return sorted(filter(None, found), key=lambda proposal: proposal.cost)[:count]
