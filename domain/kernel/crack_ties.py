"""The bars that control cracking at one face, and the concrete round them: 7.3.2(3) and Figure 7.1."""

import math

from domain.kernel.compiler import entry, inner
from domain.kernel.crack_faces import BarSet, Face, FaceBar, HeldBar, Stretch, plain_area
from domain.kernel.crack_spacing import BarSpacing, FaceGap, equivalent_diameter, find_spacing, mean_cover
from domain.kernel.outline import moments_below_zero
from domain.kernel.records import Array, Records, dtype_of

_NEARLY = 0.1
"""A set of bars whose ρ_p,eff falls short of the greatest by less than this share is nearly as good."""


class FaceTie:
    """Where `found` is false no bar is stretched, and the rest means nothing."""

    found: bool
    d: float
    hc_eff: float
    ac_eff: float
    area: float
    diameter: float
    """Ø_eq of (7.12). NaN where a layer in A_c,eff has no diameter."""
    cover: float
    spacing: BarSpacing
    at_bar: float
    """The greatest value of the plane at a nearby bar, times its share."""
    es: float
    """Of that bar."""


FACE_TIE = dtype_of(FaceTie)


@inner
def _concrete(edges: Array, load: Stretch, face: Face, depth: float) -> float:
    """A_c,eff: the true area within a depth of the face."""
    return moments_below_zero(edges, face.level - depth, load.cos, load.sin).area


@inner
def _share(bar: FaceBar, reach: float) -> float:
    """A bar counts in full up to `reach`, and fades out over one more diameter."""
    if bar.depth <= reach:
        return 1.0
    return 1.0 - (bar.depth - reach) / bar.diameter if bar.depth < reach + bar.diameter else 0.0


@inner
def _reach(face: Face, hc_eff: float) -> float:
    """The outermost bars count even where a thin zone does not reach their centres.

    An annex's zone may pass mid-depth, but the bars beyond that belong to the other face.
    """
    return max(min(hc_eff, face.h / 2.0), face.outer_depth)


@inner
def _fill_sets(edges: Array, load: Stretch, face: Face, bars: Records[FaceBar], sets: Records[BarSet]) -> float:
    """Gives each set its A_c,eff and the steel in that. Returns the greatest ρ_p,eff."""
    depth, concrete, inside, counted, greatest = math.nan, 0.0, 0.0, 0, 0.0
    for i in range(len(sets)):
        if sets[i].hc_eff != depth:
            depth, inside, counted = sets[i].hc_eff, 0.0, 0
            concrete = max(_concrete(edges, load, face, depth), 1e-12)
        while counted <= i:
            bar = bars[int(sets[counted].last)]
            inside, counted = inside + bar.area * _share(bar, _reach(face, depth)), counted + 1
        sets[i].ac_eff, sets[i].area = concrete, inside
        greatest = max(greatest, inside / concrete)
    return greatest


@inner
def _best_set(
    edges: Array, load: Stretch, face: Face, bars: Records[FaceBar], sets: Records[BarSet], tie: FaceTie
) -> None:
    """Of the sets of bars from the face inward, that with the greatest ρ_p,eff.

    With d to all stretched bars, a few thin ones up the sides would deepen h_c,ef and so widen the crack.
    """
    greatest, best, reach = _fill_sets(edges, load, face, bars, sets), len(sets) - 1, face.outer_depth
    for i in range(len(sets) - 1, -1, -1):
        rho = sets[i].area / sets[i].ac_eff
        if rho > greatest * (1.0 - 1e-9):
            best = i
        # Cover and spacing must not jump where the best set changes, so a deeper set that is nearly as good has a say.
        short = (1.0 - rho / greatest) / _NEARLY
        reach = max(reach, (1.0 - short) * sets[i].hc_eff + short * sets[0].hc_eff)
    tie.d, tie.hc_eff, tie.ac_eff, tie.area = sets[best].d, sets[best].hc_eff, sets[best].ac_eff, sets[best].area
    for i in range(len(sets)):
        bar = bars[int(sets[i].last)]
        bar.share = _share(bar, _reach(face, tie.hc_eff)) if i <= best else 0.0
        bar.nearby = _share(bar, _reach(face, reach))
    tie.cover = mean_cover(bars)


@inner
def _plain_set(
    edges: Array,
    held: Records[HeldBar],
    load: Stretch,
    face: Face,
    bars: Records[FaceBar],
    sets: Records[BarSet],
    tie: FaceTie,
) -> None:
    """As by hand: d to the stretched bars of this half, each bar in A_c,eff or out of it, and the least cover."""
    tie.d, tie.hc_eff, tie.area, tie.cover = face.plain_d, face.plain_hc_eff, 0.0, math.inf
    tie.ac_eff = _concrete(edges, load, face, tie.hc_eff)
    reach = max(tie.hc_eff + 1e-6, face.outer_depth + face.outer_diameter / 2.0)
    for i in range(len(sets)):
        number = int(sets[i].last)
        bar = bars[number]
        bar.share = bar.nearby = 0.0
        if i < face.plain_count and bar.depth <= reach:
            area = plain_area(held[number].area, bar.depth, face.h, load.r)
            bar.share, bar.nearby = area / bar.area, 1.0
            tie.area, tie.cover = tie.area + area, min(tie.cover, bar.cover)


@inner
def _steel(held: Records[HeldBar], load: Stretch, bars: Records[FaceBar], tie: FaceTie) -> None:
    tie.diameter, tie.at_bar, tie.es = equivalent_diameter(bars), -math.inf, 0.0
    for i in range(len(held)):
        if held[i].unsized and bars[i].share > 0.0:
            tie.diameter = math.nan
        if bars[i].nearby > 0.0:
            value = (load.centre - load.ky * held[i].z - load.kz * held[i].y) * bars[i].nearby
            if value > tie.at_bar or (value == tie.at_bar and held[i].es > tie.es):
                tie.at_bar, tie.es = value, held[i].es


@entry
def find_ties(
    edges: Array,
    held: Records[HeldBar],
    gaps: Records[FaceGap],
    gap_bars: Array,
    loads: Records[Stretch],
    faces: Records[Face],
    all_bars: Records[FaceBar],
    all_sets: Records[BarSet],
    plain: bool,
    ties: Records[FaceTie],
) -> None:
    """Fills a tie for each load that stretches a bar, and the shares of its bars, from what `see_faces` found."""
    count = len(held)
    for i in range(len(loads)):
        load, face, tie = loads[i], faces[i], ties[i]
        bars, sets = all_bars[i * count : (i + 1) * count], all_sets[i * count : (i + 1) * count]
        tie.found = face.plain_count > 0 if plain else face.outer_depth < face.h - load.x
        if not tie.found:
            continue
        if plain:
            _plain_set(edges, held, load, face, bars, sets, tie)
        else:
            _best_set(edges, load, face, bars, sets, tie)
        _steel(held, load, bars, tie)
        find_spacing(gaps, gap_bars, load, bars, plain, tie.spacing)
