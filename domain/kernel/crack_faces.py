"""A piece of a section as each load sees it, from the side that it stretches: the depth and cover of every bar."""

import math

import numpy as np

from domain.kernel.compiler import entry, inner
from domain.kernel.outline import extent, moments_below_zero
from domain.kernel.records import Array, Records, dtype_of


class Stretch:
    """One load in state II. Its plane is that of `StressPlane`, and levels are z·cos + y·sin, toward the face."""

    centre: float
    ky: float
    kz: float
    least: float
    greatest: float
    at_bar: float
    cos: float
    sin: float
    x: float
    """0 where there is no compression zone."""
    r: float
    """The least strain over the greatest: 0 where there is a compression zone."""
    curvature: float
    kt: float


class HeldBar:
    """A bar, or the share of one, that the piece holds."""

    y: float
    z: float
    area: float
    diameter: float
    radius: float
    es: float
    unsized: bool
    """It is a layer whose diameter was not given, so `diameter` is a guess."""


class FaceBar:
    depth: float
    """Of its centre, from the most stretched fibre."""
    area: float
    """What this face has of it."""
    diameter: float
    cover: float
    share: float
    """How far it lies in A_c,eff: 1 for wholly."""
    nearby: float
    """The same for the bars that give the cover, the spacing and σ_s."""


class BarSet:
    """The first bars from the face. Each set has one more than that before it."""

    last: int
    """The index of that bar."""
    d: float
    hc_eff: float
    """A national rule gives it, between `see_faces` and `find_ties`."""
    ac_eff: float
    area: float


class Face:
    level: float
    """Of the most stretched fibre."""
    h: float
    """From that fibre to the far side of the whole section."""
    stress: float
    """The greatest value of the plane in this piece."""
    outer_depth: float
    """Of the bar that is nearest the face, as are the next two. It is `h` where there is no bar."""
    outer_diameter: float
    outer_cover: float
    plain_count: int
    """How many of the first bars the plain clause takes: the stretched ones of this half."""
    plain_d: float
    plain_hc_eff: float
    """Filled as is that of a `BarSet`."""


STRETCH, HELD_BAR, FACE_BAR = dtype_of(Stretch), dtype_of(HeldBar), dtype_of(FaceBar)
BAR_SET, FACE = dtype_of(BarSet), dtype_of(Face)


@inner
def _place(
    held: Records[HeldBar], load: Stretch, face: Face, normals: Array, covers: Array, bars: Records[FaceBar]
) -> None:
    for i in range(len(held)):
        bar = bars[i]
        bar.depth = np.rint((face.level - (held[i].z * load.cos + held[i].y * load.sin)) * 1e9) / 1e9
        bar.area, bar.diameter, bar.cover = held[i].area, held[i].diameter, bar.depth - held[i].radius
    for edge in range(len(normals)):
        # An edge that is turned more than 45° away counts as further off, and at 90° not at all.
        nearness = min((normals[edge, 0] * load.cos + normals[edge, 1] * load.sin) * math.sqrt(2.0), 1.0)
        if nearness > 0.0:
            further = 1.0 / nearness
            for i in range(len(held)):
                bars[i].cover = min(bars[i].cover, covers[edge, i] * further)
    for i in range(len(held)):
        bars[i].cover = max(bars[i].cover, 0.0)


@inner
def _goes_before(bar: FaceBar, other: FaceBar) -> bool:
    if bar.depth != other.depth:
        return bar.depth < other.depth
    if bar.area != other.area:
        return bar.area < other.area
    if bar.diameter != other.diameter:
        return bar.diameter < other.diameter
    return bar.cover < other.cover


@inner
def _sort(bars: Records[FaceBar], sets: Records[BarSet]) -> None:
    """From the face inward."""
    for i in range(len(bars)):
        place = i
        while place > 0 and _goes_before(bars[i], bars[int(sets[place - 1].last)]):
            sets[place].last = sets[place - 1].last
            place -= 1
        sets[place].last = i


@inner
def plain_area(area: float, depth: float, h: float, r: float) -> float:
    """Two stretched faces have half each of a bar on the middle line."""
    return area / 2.0 if r > 0.0 and depth > h / 2.0 - 1e-6 else area


@inner
def _plain_set(load: Stretch, face: Face, bars: Records[FaceBar], sets: Records[BarSet]) -> None:
    """In bending, the bars of the other half stand in where this one has none."""
    in_half = load.r > 0.0 or face.outer_depth < face.h / 2.0 + 1e-6
    reach = min(face.h - load.x, face.h / 2.0 + 1e-6) if in_half else face.h - load.x
    count, total, moment = 0, 0.0, 0.0
    while count < len(bars) and bars[int(sets[count].last)].depth < reach:
        bar = bars[int(sets[count].last)]
        area = plain_area(bar.area, bar.depth, face.h, load.r)
        count, total, moment = count + 1, total + area, moment + area * bar.depth
    face.plain_count, face.plain_d = count, face.h - moment / total if count else 0.0


@inner
def _depths_of_sets(load: Stretch, face: Face, bars: Records[FaceBar], sets: Records[BarSet]) -> None:
    area = moment = 0.0
    for i in range(len(sets)):
        bar = bars[int(sets[i].last)]
        if load.r > 0.0:
            # Two stretched faces share a bar on the middle line: in pure tension each has half of it.
            bar.area *= 1.0 - load.r / 2.0 * min(max(1.0 - (face.h / 2.0 - bar.depth) / bar.diameter, 0.0), 1.0)
        area, moment = area + bar.area, moment + bar.area * bar.depth
        sets[i].d = face.h - moment / area


@entry
def see_faces(
    whole: Array,
    edges: Array,
    held: Records[HeldBar],
    normals: Array,
    covers: Array,
    loads: Records[Stretch],
    faces: Records[Face],
    all_bars: Records[FaceBar],
    all_sets: Records[BarSet],
) -> None:
    """Fills a face for each load, and as many bars and sets as the piece with these `edges` holds.

    `normals` are those of the `whole` outline's edges, and `covers` has a row of the bars' covers for each of them.
    """
    count = len(held)
    for i in range(len(loads)):
        load, face = loads[i], faces[i]
        bars, sets = all_bars[i * count : (i + 1) * count], all_sets[i * count : (i + 1) * count]
        _, face.level = extent(edges, load.cos, load.sin)
        back, _ = extent(whole, load.cos, load.sin)
        lowest, _ = extent(edges, load.ky, load.kz)
        face.h, face.stress = face.level - back, load.centre - lowest
        _place(held, load, face, normals, covers, bars)
        _sort(bars, sets)
        face.outer_depth, face.outer_diameter, face.outer_cover = face.h, 0.0, 0.0
        if count:
            outer = bars[int(sets[0].last)]
            face.outer_depth, face.outer_diameter, face.outer_cover = outer.depth, outer.diameter, outer.cover
        _plain_set(load, face, bars, sets)
        _depths_of_sets(load, face, bars, sets)


@entry
def tension_zones(edges: Array, cos: Array, sin: Array, level: Array, area: Array, moment: Array) -> None:
    """For each load, the part where z·cos + y·sin > level: its area, and its first moment in that direction."""
    for i in range(len(level)):
        part = moments_below_zero(edges, level[i], cos[i], sin[i])
        area[i], moment[i] = part.area, part.sz * cos[i] + part.sy * sin[i]
