"""The section, or one of its ribs, as seen from the side that each load stretches, and its effective tie there."""

from typing import NamedTuple

import numpy as np

from domain.code.cracks import TensionZone, Values, hc_eff
from domain.code.parameters import Code
from domain.geometry.regions import Region
from domain.kernel.crack_faces import BAR_SET, FACE, FACE_BAR, STRETCH, see_faces
from domain.kernel.crack_ties import FACE_TIE, find_ties
from domain.kernel.records import Array, RecordArray, as_records, new_records, width_of
from domain.serviceability.bar_layout import BarLayout
from domain.serviceability.crack_clauses import third_of_tension_zone
from domain.serviceability.planes import Planes


def loads_of(planes: Planes, ec: float, kt: Values) -> RecordArray:
    """A `Stretch` for each plane, toward its most stretched fibre. A level plane looks down."""
    slope, loads = planes.slope(), new_records(len(planes.centre), STRETCH)
    for name, values in zip(planes._fields, planes, strict=True):
        loads[name] = values
    level, square = slope == 0, np.abs(planes.kz) < 1e-9 * slope
    divisor = np.where(level, np.inf, -slope)
    loads["cos"] = np.where(level, -1.0, np.where(square, -np.sign(planes.ky), planes.ky / divisor))
    loads["sin"] = np.where(square, 0.0, planes.kz / divisor)
    loads["x"], loads["r"] = np.maximum(planes.least / divisor, 0.0), planes.strain_ratio()
    loads["curvature"], loads["kt"] = slope / ec, kt
    return loads


def facing(loads: RecordArray, cos: Values, sin: Values) -> RecordArray:
    """The same loads, toward another face."""
    turned = as_records(np.frombuffer(loads).copy(), STRETCH)
    turned["cos"], turned["sin"] = cos, sin
    return turned


class StretchedFaces(NamedTuple):
    layout: BarLayout
    region: Region
    loads: RecordArray
    faces: RecordArray
    bars: RecordArray
    """All that the region holds, for one load after another, as are `sets`."""
    sets: RecordArray

    @classmethod
    def of(cls, layout: BarLayout, region: Region, loads: RecordArray) -> "StretchedFaces":
        own, faces = layout.bars_of(region), new_records(len(loads), FACE)
        bars, sets = (new_records(len(loads) * len(own.held), kind) for kind in (FACE_BAR, BAR_SET))
        see_faces(layout.whole.edges, region.edges, own.held, layout.normals, own.covers, loads, faces, bars, sets)
        return cls(layout, region, loads, faces, bars, sets)

    def _heights(self, code: Code, d: Array, r: Array) -> Values:
        """h_c,ef, where the last axis of `d` is that of the loads."""
        h, diameter, cover = self.faces["h"].copy(), self.faces["outer_diameter"], self.faces["outer_cover"]
        third = third_of_tension_zone(h, self.loads["x"], r)
        return hc_eff(code, TensionZone(h, d, third, diameter, cover, self.layout.of_slab))

    def ties(self, code: Code, *, plain: bool = False) -> RecordArray:
        """A `FaceTie` for each load. It leaves the shares of that tie in `bars`."""
        own, faces, loads = self.layout.bars_of(self.region), self.faces, self.loads
        ties = as_records(np.zeros(len(loads) * width_of(FACE_TIE)), FACE_TIE)
        if not (faces["outer_depth"] < faces["h"] - loads["x"]).any():
            return ties
        if plain:
            faces["plain_hc_eff"] = self._heights(code, faces["plain_d"], np.sign(loads["r"]))
        else:
            sets = self.sets.reshape(len(loads), -1).T
            sets["hc_eff"] = self._heights(code, sets["d"].copy(), loads["r"])
        find_ties(self.region.edges, own.held, own.gaps, own.gap_bars, loads, faces, self.bars, self.sets, plain, ties)
        return ties
