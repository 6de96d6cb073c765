"""The least steel that carries all loads. It is verified, since more steel on one face can weaken a section."""

import math
from dataclasses import dataclass, replace

import numpy as np

from domain.errors import NOT_CONVERGED, Note
from domain.kernel.records import Array, RecordArray
from domain.ultimate.depth_limit import HeldDepth, holding_areas
from domain.ultimate.layouts import BeamLayout, Layout
from domain.ultimate.required_steel import XI_EXCEEDED, RequiredSteel, required_steel
from domain.ultimate.sizer import Sized, Sizer
from domain.verdict import TOLERANCE

LOAD_UNSOLVED = Note(
    "no_envelope", "There is no envelope, because a load has no solution. That load is named as governing."
)
_MOST_ACTIVE = 60
_MOST_RAISES = 25
_HALVINGS = 12


@dataclass(frozen=True, slots=True)
class Envelope:
    steel: RequiredSteel
    utilisation: float | None
    """The greatest over all loads; `None` where there is no steel."""
    governing: list[int]


def _unsolved(note: Note, governing: list[int]) -> Envelope:
    return Envelope(RequiredSteel(None, None, None, [note]), None, governing)


def _top_shares(layout: BeamLayout, rows: RecordArray) -> tuple[float, float]:
    """With no compression steel, a face that no load stretches gets none."""
    if layout.compression_steel:
        return 0.0, 1.0
    return 0.0 if rows["bottom"].any() else 1.0, 1.0 if rows["top"].any() else 0.0


def _for_strength(sizer: Sizer, layout: Layout, rows: RecordArray, share: float, floors: Array) -> Envelope:
    """Sizes for the loads known to govern, verifies all, and takes in the worst until none fails."""
    first = int((rows["bottom"] + rows["top"]).argmax())
    active, row = [first], Sized.at(rows, first)
    while math.isfinite(row.bottom + row.top):
        areas = np.array((row.bottom, row.top)) if isinstance(layout, BeamLayout) else row.bottom * sizer.shares
        verified = sizer.verified(areas)
        used, worst = verified.utilisation, verified.governing
        below_floors = isinstance(layout, BeamLayout) and (areas < floors * (1 - 1e-9)).any()
        if used[worst] <= 1 + TOLERANCE / 10 and not below_floors:
            row = row._replace(capped=bool(used[worst] > verified.uncapped.max() * (1 + 1e-6)))
            governing = np.flatnonzero(used >= 1 - 1e-5).tolist()
            return Envelope(required_steel(row, layout, share), float(used[worst]), governing)
        if len(active) > _MOST_ACTIVE or math.isnan(used[worst]):
            return _unsolved(NOT_CONVERGED, [worst])
        active.insert(0, worst)
        if isinstance(layout, BeamLayout):
            row = sizer.beam_for_all(active, floors, _top_shares(layout, rows))
        else:
            row = sizer.pattern_for_all(active)
    return Envelope(required_steel(row, layout, share), None, sorted(set(active)))


def _areas(envelope: Envelope) -> Array:
    return np.array((envelope.steel.bottom, envelope.steel.top), np.float64)


def _finished(envelope: Envelope, holders: list[int], floors: Array, *, exceeded: bool) -> Envelope:
    """A load governs too where the compression steel that it needs is all that a face has."""
    areas = _areas(envelope)
    binding = [load for load, floor, area in zip(holders, floors, areas, strict=True) if floor >= area * (1 - 1e-5) > 0]
    notes = [note for note in envelope.steel.notes if note is not XI_EXCEEDED]
    if exceeded:
        notes.append(XI_EXCEEDED)
    return replace(
        envelope, steel=envelope.steel._replace(notes=notes), governing=sorted({*envelope.governing, *binding})
    )


def _keeps(sizer: Sizer, envelope: Envelope, promises: list[HeldDepth]) -> bool:
    if envelope.utilisation is None:
        return False
    return all(held.holds(sizer.prepared.with_areas(_areas(envelope))) for held in promises)


def _of_beam(sizer: Sizer, layout: BeamLayout, rows: RecordArray, promises: list[HeldDepth]) -> Envelope:
    """Keeps each load's own compression steel, and adds more until the promises on x/d hold with the steel of all."""
    own_floors = np.column_stack((rows["floor_bottom"], rows["floor_top"]))
    floors, holders = own_floors.max(axis=0), own_floors.argmax(axis=0).tolist()
    strong = _for_strength(sizer, layout, rows, 0.5, floors)
    if strong.utilisation is None:
        return strong
    if _keeps(sizer, strong, promises):
        # Where no load uses the steel fully, the envelope's plane is not that at M_Rd.
        exceeded = XI_EXCEEDED in strong.steel.notes and strong.utilisation > 1 - 1e-5
        return _finished(strong, holders, floors, exceeded=exceeded)
    envelope, short, raised, raised_by = strong, floors, floors, list(holders)
    for _ in range(_MOST_RAISES if layout.compression_steel else 0):
        areas = _areas(envelope)
        needed = holding_areas(sizer.prepared, areas, promises)
        if not np.isfinite(needed).all():
            break
        for held in promises:
            if needed[held.place] > areas[held.place]:
                raised_by[held.place] = held.load
        short, raised = raised, np.where(needed > areas, needed, raised)
        envelope = _for_strength(sizer, layout, rows, 0.5, raised)
        if envelope.utilisation is None:
            break
        if not _keeps(sizer, envelope, promises):
            continue
        # Compression steel lengthens the lever arm and spares tension steel, so a little less of it may do.
        for _ in range(_HALVINGS):
            middle = (short + raised) / 2
            trial = _for_strength(sizer, layout, rows, 0.5, middle)
            if _keeps(sizer, trial, promises):
                envelope, raised = trial, middle
            else:
                short = middle
        return _finished(envelope, raised_by, raised, exceeded=False)
    return _finished(strong, holders, floors, exceeded=True)


def envelope_of(sizer: Sizer, layout: Layout, rows: RecordArray, share: float, promises: list[HeldDepth]) -> Envelope:
    """`rows` holds each load's own design."""
    totals = rows["bottom"] + rows["top"]
    if not np.isfinite(totals).all():
        return _unsolved(LOAD_UNSOLVED, np.flatnonzero(~np.isfinite(totals)).tolist())
    if totals.max() == 0:
        return Envelope(required_steel(Sized.at(rows, 0), layout, share), None, [])
    if isinstance(layout, BeamLayout):
        return _of_beam(sizer, layout, rows, promises)
    return _for_strength(sizer, layout, rows, share, np.zeros(2))
