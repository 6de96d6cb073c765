"""The bars that control cracking at one face, and the concrete round them: 7.3.2(3) and Figure 7.1."""

from collections.abc import Sequence
from typing import NamedTuple

from domain.geometry.ribs import Direction
from domain.kernel.outline import part_moments
from domain.serviceability.crack_clauses import equivalent_diameter, hc_eff, mean_cover, spacing_limit
from domain.serviceability.stretched_face import FaceBar, StretchedFace


class Spacing(NamedTuple):
    greatest: float
    limit: float
    wide_share: float
    """0 where (7.11) holds, 1 where the bars are widely spaced, and between them where only a skew face is."""
    served: float
    """The share of a widely spaced face that is within half the limit of a bar."""
    doubtful: bool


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

    @property
    def rho(self) -> float:
        return self.area / self.ac_eff


def _concrete(face: StretchedFace, depth: float) -> float:
    """A_c,eff: the true area within a depth of the face."""
    return part_moments(face.edges, *face.direction, face.level - depth)[0]


def _share(bar: FaceBar, reach: float) -> float:
    """A bar counts in full up to `reach`, and fades out over one more diameter."""
    return 1.0 if bar.depth <= reach else max(1 - (bar.depth - reach) / bar.diameter, 0.0)


def _own_area(bar: FaceBar, h: float, r: float) -> float:
    """Two stretched faces share a bar on the middle line: in pure tension each has half of it."""
    return bar.area * (1 - r / 2 * min(max(1 - (h / 2 - bar.depth) / bar.diameter, 0.0), 1.0))


def _spacing(face: StretchedFace, shares: dict[int, float], limit: float, *, plain: bool) -> Spacing:
    """A wide gap weighs cos²θ times its bars' greater share. By the plain clause it counts wholly, up to θ = 45°."""
    by_normal: dict[Direction, float] = {}
    weights = served = 0.0
    rank, greatest, doubtful = (False, False, 0.0), 0.0, False
    for gap, cos2 in face.gaps:
        weight = cos2 * max(shares.get(i, 0.0) for i in gap.bars)
        if plain:
            weight = 1.0 if weight > 0.499 else 0.0
        if weight == 0:
            continue
        doubtful = doubtful or gap.doubtful
        if gap.wide:
            normal = round(gap.normal[0], 3), round(gap.normal[1], 3)
            by_normal[normal] = max(by_normal.get(normal, 0.0), weight)
            weights, served = weights + weight, served + weight * gap.served
        if (weight > 0.499, gap.wide, gap.length) > rank:
            rank, greatest, limit = (weight > 0.499, gap.wide, gap.length), gap.length, gap.limit
    return Spacing(greatest, limit, min(sum(by_normal.values()), 1.0), served / weights if weights else 1.0, doubtful)


def _tie(
    face: StretchedFace, bars: Sequence[FaceBar], d: float, depth: float, shares: dict[int, float], *, plain: bool
) -> EffectiveTie:
    """`bars` hold the areas that count."""
    covers = [(bar.cover, bar.area) for bar in bars]
    cover = min(bar.cover for bar in bars) if plain else mean_cover(covers)
    diameter = equivalent_diameter([(bar.diameter, bar.area) for bar in bars])
    return EffectiveTie(
        d=d,
        hc_eff=depth,
        ac_eff=_concrete(face, depth),
        area=sum(bar.area for bar in bars),
        diameter=diameter,
        cover=cover,
        spacing=_spacing(face, shares, spacing_limit(cover, diameter), plain=plain),
        shares=shares,
    )


def _with_area(bar: FaceBar, area: float) -> FaceBar:
    return bar if area == bar.area else FaceBar(bar.depth, area, bar.diameter, bar.cover, bar.number)


def effective_tie(face: StretchedFace, x: float, r: float) -> EffectiveTie | None:
    """Of the sets of bars from the face inward, that with the greatest ρ_p,eff. `None` if no bar is stretched.

    With d to all stretched bars, a few thin ones up the sides would deepen h_c,ef and so widen the crack.
    """
    h = face.h
    if not face.bars or face.bars[0].depth >= h - x:
        return None
    outermost = face.bars[0].depth
    furthest = max(hc_eff(h, 0.0, x, r), outermost)
    bars = [bar for bar in face.bars if bar.depth < furthest + bar.diameter]
    if r > 0:
        bars = [_with_area(bar, _own_area(bar, h, r)) for bar in bars]
    area = moment = greatest_rho = 0.0
    best = 0, 0.0, 0.0
    for count, last in enumerate(bars, 1):
        area, moment = area + last.area, moment + last.area * last.depth
        if count < len(bars) and bars[count].depth - last.depth < 1e-6:
            continue
        d = h - moment / area
        depth = hc_eff(h, d, x, r)
        reach = max(depth, outermost)
        inside = area if last.depth <= reach else sum(bar.area * _share(bar, reach) for bar in bars[:count])
        rho = inside / max(_concrete(face, depth), 1e-12)
        if rho > greatest_rho * (1 + 1e-9):
            greatest_rho, best = rho, (count, d, depth)
    count, d, depth = best
    shares = {bar.number: share for bar in bars[:count] if (share := _share(bar, max(depth, outermost))) > 0}
    counted = [_with_area(bar, bar.area * shares[bar.number]) for bar in bars[:count] if bar.number in shares]
    return _tie(face, counted, d, depth, shares, plain=False)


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
    depth = hc_eff(h, d, x, 1.0 if r > 0 else 0.0)
    # The outermost bars count even where a thin zone does not reach their centres.
    reach = max(depth + 1e-6, bars[0].depth + bars[0].diameter / 2)
    counted = [bar for bar in bars if bar.depth <= reach]
    return _tie(face, counted, d, depth, {bar.number: 1.0 for bar in counted}, plain=True)
