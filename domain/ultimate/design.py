"""The least steel that strength requires, for each load and for all of them at once."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from domain.errors import NOT_CONVERGED, TOLERANCE, InputError, Note
from domain.geometry.placement import LEAST_AXIS
from domain.geometry.reinforcement import Layer
from domain.geometry.shapes import require_millimetres
from domain.kernel.records import Array, RecordArray, as_rows
from domain.section import Checkpoint, Section, carry_on
from domain.ultimate.sizer import Sized, Sizer
from domain.ultimate.state import UltimateState
from domain.ultimate.verification import CAP_GOVERNS

NO_SOLUTION = Note(
    "no_solution",
    "No steel in this layout carries the load. Enlarge the section, raise the concrete grade, or allow compression "
    "steel and a greater x/d.",
)
LOAD_UNSOLVED = Note(
    "no_envelope", "There is no envelope, because a load has no solution. That load is named as governing."
)
BRITTLE = Note(
    "brittle", "The tension steel does not yield before the concrete crushes: the failure is brittle.", "6.1"
)
XI_EXCEEDED = Note("max_xi_exceeded", "x/d is above the limit that was asked for.", "5.6.3")
NO_STEEL = Note("no_steel_required", "Strength requires no steel, so there is no ultimate state of the design.")


@dataclass(frozen=True, slots=True)
class BeamLayout:
    """Steel at two faces, each axis measured from its face. Compression steel comes once x/d would pass `max_xi`."""

    bottom_axis: float
    top_axis: float
    compression_steel: bool = True
    max_xi: float | None = None


@dataclass(frozen=True, slots=True)
class SymmetricLayout:
    """Equal areas at the top and the bottom."""

    axis: float


@dataclass(frozen=True, slots=True)
class ScaledLayout:
    """The section's own bars, with all their areas scaled by one factor."""


Layout = BeamLayout | SymmetricLayout | ScaledLayout


class RequiredSteel(NamedTuple):
    """Areas in mm², or `None` where none would do. A pattern is split into faces at the gross centroid."""

    bottom: float | None
    top: float | None
    state: UltimateState | None
    notes: list[Note]

    @property
    def total(self) -> float | None:
        return None if self.bottom is None or self.top is None else self.bottom + self.top


@dataclass(frozen=True, slots=True)
class Envelope:
    steel: RequiredSteel
    utilisation: float | None
    """The greatest over all loads; `None` where there is no steel."""
    governing: list[int]


@dataclass(frozen=True, slots=True, eq=False)
class Design:
    """Iterating over it gives the `RequiredSteel` of each load."""

    section: Section
    """With the places of the steel."""
    layout: Layout
    sized: RecordArray
    """The fields of `Sized`, for each load."""
    envelope: Envelope
    top_share: float

    @property
    def rows(self) -> Array:
        """The fields of `sized` as columns."""
        return as_rows(self.sized)

    def __getitem__(self, index: int) -> RequiredSteel:
        return _required(Sized.at(self.sized, index), self.layout, self.top_share)

    def holding(self, steel: RequiredSteel) -> Section:
        return with_areas(self.section, self.layout, steel.bottom or 0.0, steel.top or 0.0)

    def __iter__(self) -> Iterator[RequiredSteel]:
        return (self[i] for i in range(len(self.sized)))


def _top_share(section: Section, layout: Layout) -> float:
    """Of a pattern's total. Bars level with the centroid count half."""
    if not isinstance(layout, ScaledLayout):
        return 0.5
    z, area = section.table[:, 1], section.table[:, 2]
    return float(area @ (1 + np.sign(z.round(6))) / (2 * area.sum()))


def _required(sized: Sized, layout: Layout, top_share: float) -> RequiredSteel:
    bottom, top = sized.bottom, sized.top
    if not bottom + top < math.inf:
        return RequiredSteel(None, None, None, [NOT_CONVERGED if math.isnan(bottom + top) else NO_SOLUTION])
    if not isinstance(layout, BeamLayout):
        bottom, top = bottom * (1 - top_share), bottom * top_share
    if bottom + top == 0:
        return RequiredSteel(0.0, 0.0, None, [NO_STEEL])
    state = sized.state
    notes = ([CAP_GOVERNS] if sized.capped else []) + state.notes
    if isinstance(layout, BeamLayout):
        notes += [] if state.ductile else [BRITTLE]
        if layout.max_xi and (state.field == 5 or (state.xi or 0) > layout.max_xi * (1 + 1e-6)):
            notes.append(XI_EXCEEDED)
    return RequiredSteel(bottom + 0.0, top + 0.0, state, notes)


def axes_of(layout: BeamLayout | SymmetricLayout) -> tuple[float, float]:
    """From the bottom face to its steel, and from the top face to its."""
    return (layout.axis, layout.axis) if isinstance(layout, SymmetricLayout) else (layout.bottom_axis, layout.top_axis)


def with_places(section: Section, layout: Layout) -> Section:
    """The section with steel where the layout puts it, in any amount."""
    if isinstance(layout, ScaledLayout):
        section.require_bars()
        return section
    outline, centroid = section.outline, section.gross.centroid[1]
    names = ("axis", "axis") if isinstance(layout, SymmetricLayout) else ("bottom_axis", "top_axis")
    bottom, top = axes_of(layout)
    for name, axis in zip(names, (bottom, top), strict=True):
        require_millimetres(axis, LEAST_AXIS, "layout", name)
    if bottom + top > outline.height - LEAST_AXIS:
        message = f"The two layers of steel cross. Measure each from its own face; the height is {outline.height:g} mm."
        raise InputError("does_not_fit", message, "layout", names[outline.top - top < centroid])
    return section.with_bars((Layer(outline.height - bottom, 1.0), Layer(top, 1.0)))


def with_areas(placed: Section, layout: Layout, bottom: float, top: float) -> Section:
    """A section from `with_places`, with the required areas in its bars."""
    if isinstance(layout, ScaledLayout):
        return placed.with_areas((placed.table[:, 2] * (bottom + top) / placed.steel_area).tolist())
    return placed.with_areas((bottom, top))


def _envelope(sizer: Sizer, layout: Layout, rows: RecordArray, share: float) -> Envelope:
    """Sizes for the loads known to govern, verifies all, and takes in the worst until none fails."""
    totals = rows["bottom"] + rows["top"]
    if not np.isfinite(totals).all():
        unsolved = np.flatnonzero(~np.isfinite(totals)).tolist()
        return Envelope(RequiredSteel(None, None, None, [LOAD_UNSOLVED]), None, unsolved)
    beam = isinstance(layout, BeamLayout)
    first = int(totals.argmax())
    if totals[first] == 0:
        return Envelope(_required(Sized.at(rows, first), layout, share), None, [])
    own_floors = np.column_stack((rows["floor_bottom"], rows["floor_top"]))
    floors = own_floors.max(axis=0)
    shares = 0.0, 1.0
    if isinstance(layout, BeamLayout) and not layout.compression_steel:
        shares = float(not rows["bottom"].any()), float(rows["top"].any())
    holders = [int(at_face.argmax()) for at_face in own_floors.T if at_face.any()]
    active, row = [first], Sized.at(rows, first)
    while math.isfinite(row.bottom + row.top):
        areas = np.array((row.bottom, row.top)) if beam else row.bottom * sizer.shares
        verified = sizer.verified(areas)
        used, worst = verified.utilisation, verified.governing
        if used[worst] <= 1 + TOLERANCE / 10 and not (beam and (areas < floors * (1 - 1e-9)).any()):
            governing = {*np.flatnonzero(used >= 1 - 1e-5).tolist()}
            governing |= {i for i in holders if (own_floors[i] >= areas * (1 - 1e-5))[areas > 0].any()}
            row = row._replace(capped=bool(used[worst] > verified.uncapped.max() * (1 + 1e-6)))
            return Envelope(_required(row, layout, share), float(used[worst]), sorted(governing))
        if len(active) > 60 or math.isnan(used[worst]):
            return Envelope(RequiredSteel(None, None, None, [NOT_CONVERGED]), None, [worst])
        active.insert(0, worst)
        row = sizer.beam_for_all(active, floors, shares) if beam else sizer.pattern_for_all(active)
    return Envelope(_required(row, layout, share), None, sorted(set(active)))


def design(
    section: Section,
    layout: Layout,
    loads: ArrayLike,
    *,
    minimum_eccentricity: bool = True,
    checkpoint: Checkpoint = carry_on,
) -> Design:
    """Sizes the steel for rows of N, My and Mz. The beam and symmetric layouts ignore the section's own bars."""
    section = with_places(section, layout)
    sizer = Sizer(section.prepared, section.read_loads(loads), minimum_eccentricity, checkpoint)
    if isinstance(layout, BeamLayout):
        rows = sizer.beam_for_each(layout.compression_steel, layout.max_xi)
    else:
        rows = sizer.pattern_for_each()
    share = _top_share(section, layout)
    return Design(section, layout, rows, _envelope(sizer, layout, rows, share), share)
