"""The spacing that counts in 7.3.4(3), from the gaps of the faces that a load stretches."""

from collections.abc import Sequence
from typing import NamedTuple

from domain.geometry.ribs import Direction
from domain.serviceability.bar_gaps import Gap


class Spacing(NamedTuple):
    greatest: float
    limit: float
    wide_share: float
    """0 where (7.11) holds, 1 where the bars are widely spaced, and between them where only a skew face is."""
    served: float
    """The share of a widely spaced face that is within half the limit of a bar."""
    doubtful: bool


def spacing_of(gaps: Sequence[tuple[Gap, float]], shares: dict[int, float], limit: float, *, plain: bool) -> Spacing:
    """From gaps with their cos²θ, and each bar's share in A_c,eff. `limit` is shown if no gap counts.

    A wide gap weighs cos²θ times its bars' greater share. By the plain clause it counts wholly, up to θ = 45°.
    """
    by_normal: dict[Direction, float] = {}
    weights = served = 0.0
    rank, greatest, doubtful = (False, False, 0.0), 0.0, False
    for gap, cos2 in gaps:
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
