"""The searches for the least steel that carries some loads, by the rays that verify a section.

They write areas into the model's bars, so they take a copy. An area is infinite where no steel up to the area of the
concrete would do, and NaN where a solver failed.
"""

import math

from domain.kernel.bracket import STEPS, Valley, descend, narrow, root_between, spent, valley_between
from domain.kernel.compiler import inner
from domain.kernel.forces import load_at, minus, to_frame
from domain.kernel.model import Model, with_centre
from domain.kernel.pivots import middle
from domain.kernel.rays import resist
from domain.kernel.records import Array, Records, dtype_of
from domain.kernel.verify import compression_cap

BOTTOM, TOP = 0, 1
"""The first two bars of a model that has steel at two faces. Any others are tendons, with a floor and no share."""

TRACE = 1e-8
"""The share of the concrete's area that stands for no steel, since a ray needs some to start inside the surface."""


class Portion:
    """A bar's area is its floor, plus its share of the total that is sought."""

    floor: float
    share: float


PORTION = dtype_of(Portion)


@inner
def reserve(model: Model, portions: Records[Portion], total: float, loads: Array, compression: float) -> float:
    """The least factor to failure over the loads, minus 1, with that total in the bars.

    A positive `compression` is held against the cap of the minimum eccentricity.
    """
    least = math.inf
    for i in range(len(model.bars)):
        model.bars[i].area = portions[i].floor + total * portions[i].share
    centred = with_centre(model, middle(model))
    for i in range(len(loads)):
        hit, _ = resist(centred, minus(to_frame(model.frame, load_at(loads, i)), centred.centre))
        if math.isnan(hit.distance):
            return math.nan
        least = min(least, hit.distance)
    if compression > 0.0:
        factor = compression_cap(centred) / compression
        if not factor >= least:
            least = factor
    return least - 1.0


@inner
def _enough(model: Model, portions: Records[Portion], start: float, loads: Array, compression: float) -> float:
    """The least total, from `start` up, that leaves no negative `reserve`."""
    low, below = start, reserve(model, portions, start, loads, compression)
    if below >= 0.0:
        return start
    if math.isnan(below):
        if start > TRACE * model.area:
            return math.nan
        below = -1.0
    high, above = low, below
    while above < 0.0:
        if high >= model.area:
            return math.inf
        low, below = high, above
        high = min(max(2.5 * high, 0.004 * model.area), model.area)
        above = reserve(model, portions, high, loads, compression)
    search = root_between(low, below, high, above)
    for _ in range(STEPS):
        if not above > 1e-10 or spent(search):
            break
        value = reserve(model, portions, search.trial, loads, compression)
        if not value < 0.0:
            high, above = search.trial, value
        # Aiming a hair high ends the search on the safe side.
        search = narrow(search, value - 5e-11 if value > 1e-10 else value)
    return math.nan if math.isnan(above) else high


@inner
def least_total(model: Model, portions: Records[Portion], loads: Array, capped: bool) -> float:
    """The least total that carries the loads. The cap costs four rays, so it joins only once the loads are carried."""
    total, compression = _enough(model, portions, TRACE * model.area, loads, 0.0), 0.0
    for i in range(len(loads)):
        compression = max(compression, -load_at(loads, i).n)
    if capped and compression > 0.0 and total < math.inf:
        total = _enough(model, portions, total, loads, compression)
    return 0.0 if total <= TRACE * model.area else total


@inner
def _total_at(model: Model, portions: Records[Portion], top_share: float, loads: Array, capped: bool) -> float:
    portions[BOTTOM].share, portions[TOP].share = 1.0 - top_share, top_share
    return least_total(model, portions, loads, capped)


@inner
def least_split(
    model: Model, portions: Records[Portion], low: float, high: float, loads: Array, capped: bool
) -> tuple[float, float]:
    """The least steel at the bottom and at the top, floors included. The top's share lies between `low` and `high`."""
    step, best, least, failed = (high - low) / 8.0, low, math.inf, False
    for i in range(9 if step > 0.0 else 1):
        total = _total_at(model, portions, low + i * step, loads, capped)
        # A split that the solver fails on is passed over: any other that is found has been verified.
        failed = failed or math.isnan(total)
        if total < least:
            best, least = low + i * step, total
        if least == 0.0:
            break
    search = valley_between(max(best - step, low), min(best + step, high), best, least)
    if best == low or best == high:
        # One trial just inside shows whether the end itself is the best.
        search = Valley(best + (1e-5 if best == low else -1e-5), search.low, search.high, best, least)
    while 0.0 < least < math.inf:
        at_an_end = search.best == low or search.best == high
        if not search.high - search.low > (2.01e-5 if at_an_end else 1e-7):
            break
        search = descend(search, _total_at(model, portions, search.trial, loads, capped))
    if search.least == math.inf:
        return (math.nan, math.nan) if failed else (math.inf, math.inf)
    return portions[BOTTOM].floor + search.least * (1.0 - search.best), portions[TOP].floor + search.least * search.best
