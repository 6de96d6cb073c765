"""The crack widths of a section under many loads, with the plain clause's figure beside each."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from domain.kernel.records import Array, RecordArray
from domain.serviceability import crack_notes as notes
from domain.serviceability.crack import Crack, CrackLoad, FaceCrack
from domain.serviceability.elastic import StressPlane
from domain.serviceability.face_crack import Cracking, WideSpacing, wider
from domain.serviceability.over_loads import Mask, Remarks, chosen, notes_at
from domain.serviceability.planes import Planes
from domain.serviceability.stretched_face import StretchedFaces, facing, loads_of
from domain.serviceability.worst_face import (
    NEARLY_A_TIE,
    NO_REASON,
    REASONS,
    as_tie,
    by_plain_clause,
    in_tension,
    toward,
    worse,
)


class Pull(NamedTuple):
    """How near each load is to pure tension before the section cracks."""

    n: Array
    r: Array
    """The least stress of state I over the greatest: 0 with a compression zone."""


@dataclass(frozen=True, slots=True, eq=False)
class CrackWidths:
    cracking: Cracking
    loads: RecordArray
    widths: RecordArray
    plain: RecordArray
    wk: Array
    """NaN where a layer that controls cracking has no diameter."""
    wider_beside_bars: Mask
    remarks: Remarks

    def at(self, place: int) -> Crack:
        *plane, _, _, x, r, _, kt = self.loads.item(place)
        return Crack(
            wk=self.wk.item(place),
            beside_bars_wk=self.widths["by_greater"].item(place) if self.wider_beside_bars[place] else None,
            load=CrackLoad(StressPlane._make(plane), x, r, self.cracking.alpha_e, kt, self.cracking.fct_eff),
            face=FaceCrack.of(self.widths.item(place)),
            plain=FaceCrack.of(self.plain.item(place)),
            notes=notes_at(self.remarks, place),
        )


def _why_they_differ(widths: RecordArray, plain: RecordArray, skew: Mask) -> Remarks:
    tie, plain_tie = widths["tie"], plain["tie"]
    differs, reason = notes.differ(widths["by_clause"], plain["by_clause"]), widths["reason"].copy()
    unexplained = differs & (reason == NO_REASON)
    other_cover = (tie["found"] * plain_tie["found"] > 0) & (np.abs(tie["cover"] - plain_tie["cover"]) > 0.1)
    return [
        (notes.UNBONDED, tie["found"] + plain_tie["found"] == 0),
        *((note, differs & (reason == number)) for number, note in enumerate(REASONS) if note),
        (notes.SKEW_FACES, unexplained & skew),
        (notes.MEAN_COVER, unexplained & ~skew & other_cover),
        (notes.BARS_COUNTED, unexplained & ~skew & ~other_cover),
    ]


def crack_widths(
    cracking: Cracking, planes: Planes, kt: Array, wide_spacing: WideSpacing = "clause", pull: Pull | None = None
) -> CrackWidths:
    """For state II planes that stretch some concrete."""
    layout, loads = cracking.layout, loads_of(planes, cracking.ec, kt)
    seen, skew = StretchedFaces.of(layout, layout.whole, loads), np.abs(loads["cos"] * loads["sin"]) > 1e-3
    plain, widths = by_plain_clause(cracking, seen, planes.greatest), toward(cracking, seen)
    if len(ties := np.flatnonzero(loads["r"])):
        own = loads.take(ties)
        back = StretchedFaces.of(layout, layout.whole, facing(own, -own["cos"], -own["sin"]))
        plain.put(ties, wider(plain.take(ties), by_plain_clause(cracking, back, own["least"])))
        widths.put(ties, in_tension(cracking, own, widths.take(ties), toward(cracking, back)))
    if pull and len(pulled := np.flatnonzero((pull.r > 0) & (loads["r"] < 1))):
        tie, centric = as_tie(cracking, pull.n[pulled], pull.r[pulled], kt[pulled])
        worst = worse(widths.take(pulled), tie)
        widths.put(pulled, worst)
        loads.put(pulled, chosen(worst["reason"] == NEARLY_A_TIE, loads.take(pulled), centric))
    wk = np.where(
        np.isnan(plain["by_clause"]), np.nan, widths["by_greater" if wide_spacing == "greater" else "by_clause"]
    )
    beside_bars = widths["by_greater"] > widths["by_clause"] * (1 + 1e-9)
    remarks = [
        *_why_they_differ(widths, plain, skew),
        (notes.BESIDE_BARS_COUNTS if wide_spacing == "greater" else notes.WIDER_BESIDE_BARS, beside_bars),
        (notes.LAYER_SPACING, widths["tie"]["found"] * widths["tie"]["spacing"]["doubtful"] > 0),
    ]
    if (unknown := np.isnan(wk)).any():
        remarks = [(note, applies & ~unknown) for note, applies in remarks] + [(notes.NO_DIAMETER, unknown)]
    return CrackWidths(cracking, loads, widths, plain, wk, beside_bars, remarks)
