"""The cover, the diameter and the spacing of the bars at a face, 7.3.4(3)."""

import math

from domain.kernel.compiler import entry, inner
from domain.kernel.crack_faces import FaceBar, Stretch
from domain.kernel.records import Array, Records, dtype_of


class FaceGap:
    """Between two bars along a face of the outline. The gaps of one face follow each other."""

    cos: float
    sin: float
    face: int
    first_bar: int
    """Where its bars start in the list of those of all gaps."""
    end_bar: int
    length: float
    limit: float
    wide: bool
    served: float
    doubtful: bool


class BarSpacing:
    """The fields of `Spacing`, in its order. `limit` is 0 where no gap counts."""

    greatest: float
    limit: float
    wide_share: float
    served: float
    doubtful: bool


FACE_GAP = dtype_of(FaceGap)


@entry
def equivalent_diameter(bars: Records[FaceBar]) -> float:
    """(7.12), of the bars in A_c,eff."""
    total = per_diameter = 0.0
    for i in range(len(bars)):
        if bars[i].share > 0.0:
            area = bars[i].area * bars[i].share
            total, per_diameter = total + area, per_diameter + area / bars[i].diameter
    return total / per_diameter


@entry
def mean_cover(bars: Records[FaceBar]) -> float:
    """c of (7.11): the mean over the third of the nearby steel that has the least."""
    third = 0.0
    for i in range(len(bars)):
        third += bars[i].area * bars[i].nearby / 3.0
    left, total, done = third, 0.0, -math.inf
    while left > 0.0:
        cover, area = math.inf, 0.0
        for i in range(len(bars)):
            bar = bars[i]
            if bar.nearby > 0.0 and done < bar.cover <= cover:
                area = bar.area * bar.nearby + (area if bar.cover == cover else 0.0)
                cover = bar.cover
        if not area > 0.0:
            return math.nan
        total, left, done = total + cover * min(area, left), left - area, cover
    return total / third


@inner
def find_spacing(
    gaps: Records[FaceGap], gap_bars: Array, load: Stretch, bars: Records[FaceBar], plain: bool, spacing: BarSpacing
) -> None:
    """A wide gap weighs cos²θ times its bars' greater share. By the plain clause it counts wholly, up to θ = 45°.

    The spacing that is shown is the greatest, first of the gaps that weigh a half or more, and then of the wide ones.
    """
    spacing.greatest, spacing.limit, spacing.doubtful = 0.0, 0.0, False
    weights = served = wide_share = on_this_face = 0.0
    face, best_rank = -1.0, 0
    for i in range(len(gaps)):
        gap = gaps[i]
        cosine = gap.cos * load.cos + gap.sin * load.sin
        if cosine <= 1e-9:
            continue
        share = 0.0
        for j in range(int(gap.first_bar), int(gap.end_bar)):
            share = max(share, bars[int(gap_bars[j])].nearby)
        weight = cosine * cosine * share
        if plain:
            weight = 1.0 if weight > 0.499 else 0.0
        if weight == 0.0:
            continue
        if gap.doubtful:
            spacing.doubtful = True
        if gap.wide:
            if gap.face != face:
                face, wide_share, on_this_face = gap.face, wide_share + on_this_face, 0.0
            on_this_face = max(on_this_face, weight)
            weights, served = weights + weight, served + weight * gap.served
        rank = (2 if weight > 0.499 else 0) + (1 if gap.wide else 0)
        if rank > best_rank or (rank == best_rank and gap.length > spacing.greatest):
            best_rank, spacing.greatest, spacing.limit = rank, gap.length, gap.limit
    spacing.wide_share = min(wide_share + on_this_face, 1.0)
    spacing.served = served / weights if weights else 1.0
