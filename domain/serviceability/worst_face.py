"""The crack width under each load at the worst of a section's faces and ribs, and by the plain clause."""

import math
from collections.abc import Sequence
from functools import reduce

import numpy as np

from domain.geometry.ribs import Direction
from domain.halt import until_halted
from domain.kernel.records import Array, RecordArray, as_records, as_rows
from domain.serviceability import crack_notes as notes
from domain.serviceability.crack_clauses import between
from domain.serviceability.face_crack import Cracking, bare_width, make_bare, tied_cracks
from domain.serviceability.over_loads import chosen
from domain.serviceability.planes import Planes
from domain.serviceability.stretched_face import StretchedFaces, facing, loads_of

REASONS = (None, notes.BAR_NEAR_AXIS, notes.ONE_RIB, notes.ALL_FACES, notes.NEARLY_A_TIE)
NO_REASON, BAR_NEAR_AXIS, ONE_RIB, ALL_FACES, NEARLY_A_TIE = range(len(REASONS))

_BOTH_FACES = 0.1
"""From this r on, the less stretched face of an eccentric tie counts in full."""


def worse(first: RecordArray, second: RecordArray) -> RecordArray:
    main = chosen(second["by_clause"] > first["by_clause"] * (1 + 1e-9), first, second)
    for reading in ("by_clause", "by_greater"):
        main[reading] = np.maximum(first[reading], second[reading])
    return main


def _blend(first: RecordArray, second: RecordArray, share: Array, reason: Array | int) -> RecordArray:
    main = chosen(share >= 0.5, first, second)
    for reading in ("by_clause", "by_greater"):
        main[reading] = between(first[reading], second[reading], share)
    main["reason"] = reason
    return main


def _of_region(cracking: Cracking, seen: StretchedFaces) -> RecordArray:
    """It is no less than the crack that ends at the first bar, or at the neutral axis: a deeper one is no narrower."""
    widths, face, load = tied_cracks(cracking, seen), seen.faces, seen.loads
    tied, at_bars, by_greater = widths["tie"]["found"] > 0, widths["by_clause"].copy(), widths["by_greater"].copy()
    depth = np.maximum(np.minimum(face["h"] - load["x"], face["outer_depth"]), 0.0)
    strain = np.where(tied, depth * load["curvature"], np.maximum(face["stress"], 0.0) / cracking.ec)
    bare = bare_width(depth, strain)
    ends_at_bar = tied & (bare > at_bars * (1 + 1e-9))
    make_bare(widths, ends_at_bar | ~tied, depth, strain)
    widths["reason"][ends_at_bar] = BAR_NEAR_AXIS
    widths["by_clause"], widths["by_greater"] = np.maximum(at_bars, bare), np.maximum(by_greater, bare)
    return widths


def toward(cracking: Cracking, seen: StretchedFaces) -> RecordArray:
    """The worst of the whole face and its ribs. Ribs that point more than 45° away count less, and at 90° not."""
    layout, loads, whole = cracking.layout, seen.loads, _of_region(cracking, seen)
    widths = whole.copy() if layout.ribs else whole
    for (cos, sin), ribs in layout.ribs.items():
        share = np.minimum(math.sqrt(2) * (cos * loads["cos"] + sin * loads["sin"]), 1.0)
        if len(some := np.flatnonzero(share > 0)):
            worst, pooled, own = widths.take(some), whole.take(some), loads.take(some)
            for rib in until_halted(ribs):
                alone = _of_region(cracking, StretchedFaces.of(layout, rib, own))
                worst = worse(worst, _blend(pooled, alone, share[some], ONE_RIB))
            widths.put(some, worst)
    return widths


def _worst_of(cracking: Cracking, loads: RecordArray, ways: Sequence[Direction]) -> RecordArray:
    turned = as_records(np.concatenate([as_rows(facing(loads, *way)) for way in ways]), loads.dtype)
    widths = toward(cracking, StretchedFaces.of(cracking.layout, cracking.layout.whole, turned))
    return reduce(worse, widths.reshape(len(ways), -1))


def in_tension(cracking: Cracking, loads: RecordArray, stretched: RecordArray, opposite: RecordArray) -> RecordArray:
    """With no compression zone. The slope of the strain picks its two faces less and less as it levels out."""
    r, worst = loads["r"], _worst_of(cracking, loads, cracking.layout.tie_faces)
    along = worse(stretched, _blend(stretched, opposite, np.minimum(r / _BOTH_FACES, 1.0), opposite["reason"]))
    moved = notes.differ(between(along["by_clause"], worst["by_clause"], r), along["by_clause"])
    return _blend(along, worst, r, np.where(moved, ALL_FACES, along["reason"]))


def as_tie(cracking: Cracking, n: Array, r: Array, kt: Array) -> tuple[RecordArray, RecordArray]:
    """The width in pure tension under N, times the r of state I; and the loads of that pure tension.

    With the bars near one line, a trace of moment gives state II a compression zone, and so the k_2 and h_c,ef of a
    beam. But the cracks were spaced while the whole section was stretched.
    """
    section = cracking.layout.section
    es = float(section.makeup.moduli.min()) if section.is_compound else section.steel.es
    centric = loads_of(Planes.level(n / section.steel_area * cracking.ec / es), cracking.ec, kt)
    centric["r"] = 1.0
    widths = _worst_of(cracking, centric, cracking.layout.tie_faces)
    widths["by_clause"] *= r
    widths["by_greater"] *= r
    widths["reason"] = NEARLY_A_TIE
    return widths, centric


def by_plain_clause(cracking: Cracking, seen: StretchedFaces, at_face: Array) -> RecordArray:
    """`at_face` is the value of each plane at this face."""
    widths = tied_cracks(cracking, seen, plain=True)
    make_bare(widths, widths["tie"]["found"] == 0, seen.faces["h"] - seen.loads["x"], at_face / cracking.ec)
    return widths
