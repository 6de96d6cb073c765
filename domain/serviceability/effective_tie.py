"""The bars that control cracking at one face, and the concrete round them: 7.3.2(3) and Figure 7.1."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from domain.code.cracks import TensionZone, hc_eff
from domain.kernel.outline import part_moments
from domain.serviceability.bar_spacing import Spacing, spacing_of
from domain.serviceability.crack_clauses import (
    between,
    equivalent_diameter,
    mean_cover,
    spacing_limit,
    third_of_tension_zone,
)
from domain.serviceability.stretched_face import FaceBar, StretchedFace

_NEARLY = 0.1
"""A set of bars whose ρ_p,eff falls short of the greatest by less than this share is nearly as good."""
_THICKEST_BAR = 100.0


class EffectiveTie(NamedTuple):
    d: float
    hc_eff: float
    ac_eff: float
    area: float
    diameter: float
    """Ø_eq of (7.12)."""
    cover: float
    spacing: Spacing
    shares: dict[int, float]
    """How far each bar, by its index, lies in A_c,eff: 1 for wholly."""
    nearby: dict[int, float]
    """The same for the bars that give the cover, the spacing and σ_s."""

    @property
    def rho(self) -> float:
        return self.area / self.ac_eff


def _height(face: StretchedFace, d: float, x: float, r: float) -> float:
    """h_c,ef."""
    first, third = face.bars[0], third_of_tension_zone(face.h, x, r)
    return hc_eff(face.code, TensionZone(face.h, d, third, first.diameter, first.cover, face.of_slab))


def _concrete(face: StretchedFace, depth: float) -> float:
    """A_c,eff: the true area within a depth of the face."""
    return part_moments(face.edges, *face.direction, face.level - depth)[0]


def _share(bar: FaceBar, reach: float) -> float:
    """A bar counts in full up to `reach`, and fades out over one more diameter."""
    return 1.0 if bar.depth <= reach else max(1 - (bar.depth - reach) / bar.diameter, 0.0)


def _own_area(bar: FaceBar, h: float, r: float) -> float:
    """Two stretched faces share a bar on the middle line: in pure tension each has half of it."""
    return bar.area * (1 - r / 2 * min(max(1 - (h / 2 - bar.depth) / bar.diameter, 0.0), 1.0))


def _with_area(bar: FaceBar, area: float) -> FaceBar:
    return bar if area == bar.area else FaceBar(bar.depth, area, bar.diameter, bar.cover, bar.number)


class _BarSet(NamedTuple):
    """The first `size` bars from the face."""

    size: int
    d: float
    hc_eff: float
    ac_eff: float
    area: float
    rho: float


def _sets(face: StretchedFace, bars: Sequence[FaceBar], x: float, r: float) -> Iterator[_BarSet]:
    """One more bar at a time, until h_c,ef grows no more and the bars lie beyond it."""
    h, deepest = face.h, _height(face, 0.0, x, r)
    area = moment = depth = concrete = 0.0
    for size, last in enumerate(bars, 1):
        area, moment = area + last.area, moment + last.area * last.depth
        d = h - moment / area
        if (next_depth := _height(face, d, x, r)) != depth:
            depth, concrete = next_depth, max(_concrete(face, next_depth), 1e-12)
        # The outermost bars count even where a thin zone does not reach their centres.
        reach = max(depth, bars[0].depth)
        inside = area if last.depth <= reach else sum(bar.area * _share(bar, reach) for bar in bars[:size])
        yield _BarSet(size, d, depth, concrete, inside, inside / concrete)
        if depth == deepest and last.depth > reach + _THICKEST_BAR:
            return


def _shares(bars: Sequence[FaceBar], reach: float) -> dict[int, float]:
    return {bar.number: _share(bar, reach) for bar in bars if bar.depth < reach + bar.diameter}


def effective_tie(face: StretchedFace, x: float, r: float) -> EffectiveTie | None:
    """Of the sets of bars from the face inward, that with the greatest ρ_p,eff. `None` if no bar is stretched.

    With d to all stretched bars, a few thin ones up the sides would deepen h_c,ef and so widen the crack.
    """
    bars = face.bars
    if not bars or bars[0].depth >= face.h - x:
        return None
    if r > 0:
        bars = [_with_area(bar, _own_area(bar, face.h, r)) for bar in bars]
    sets = list(_sets(face, bars, x, r))
    greatest = max(one.rho for one in sets)
    best = next(one for one in sets if one.rho > greatest * (1 - 1e-9))
    shares = _shares(bars[: best.size], max(best.hc_eff, bars[0].depth))
    # Cover and spacing must not jump where the best set changes, so a deeper set that is nearly as good has a say.
    reach = max(between(one.hc_eff, sets[0].hc_eff, (1 - one.rho / greatest) / _NEARLY) for one in sets)
    nearby = _shares(bars, max(reach, bars[0].depth))
    cover = mean_cover([(bar.cover, bar.area * nearby[bar.number]) for bar in bars if bar.number in nearby])
    diameter = equivalent_diameter(
        [(bar.diameter, bar.area * shares[bar.number]) for bar in bars if bar.number in shares]
    )
    spacing = spacing_of(face.gaps, nearby, spacing_limit(cover, diameter), plain=False)
    return EffectiveTie(best.d, best.hc_eff, best.ac_eff, best.area, diameter, cover, spacing, shares, nearby)


def plain_tie(face: StretchedFace, x: float, r: float) -> EffectiveTie | None:
    """As by hand: d to the stretched bars of this half, each bar in A_c,eff or out of it, and the least cover."""
    h = face.h
    stretched = [bar for bar in face.bars if bar.depth < h - x]
    bars = [bar for bar in stretched if bar.depth < h / 2 + 1e-6]
    if r > 0:
        bars = [_with_area(bar, bar.area / 2) if bar.depth > h / 2 - 1e-6 else bar for bar in bars]
    elif not bars:
        bars = stretched
    if not bars:
        return None
    d = h - sum(bar.area * bar.depth for bar in bars) / sum(bar.area for bar in bars)
    depth = _height(face, d, x, 1.0 if r > 0 else 0.0)
    reach = max(depth + 1e-6, bars[0].depth + bars[0].diameter / 2)
    counted = [bar for bar in bars if bar.depth <= reach]
    shares, area = {bar.number: 1.0 for bar in counted}, sum(bar.area for bar in counted)
    cover = min(bar.cover for bar in counted)
    diameter = equivalent_diameter([(bar.diameter, bar.area) for bar in counted])
    spacing = spacing_of(face.gaps, shares, spacing_limit(cover, diameter), plain=True)
    return EffectiveTie(d, depth, _concrete(face, depth), area, diameter, cover, spacing, shares, shares)
