"""The loop over loads of a design. Every answer is found or confirmed by the rays that verify a section."""

import math

from domain.kernel.beam import beam_steel, is_hogging
from domain.kernel.compiler import entry, inner
from domain.kernel.forces import Force, load_at, minus, to_frame
from domain.kernel.least_steel import BOTTOM, TOP, TRACE, Portion, least_split, least_total, reserve
from domain.kernel.model import NARROW_FACTOR, Model, Packed, unpack, with_block_factor, with_centre
from domain.kernel.pivots import middle, narrows
from domain.kernel.rays import resist
from domain.kernel.records import Array, Records, dtype_of
from domain.kernel.states import State, describe

PATTERN, BEAM, BEAM_SINGLY, ENVELOPE = range(4)
"""What is sized: a pattern; two faces with or without compression steel; two faces for all loads at once."""


class Sized:
    """Areas in mm²: infinite where no steel would do, and NaN where a solver failed."""

    bottom: float
    """For a pattern: its total."""
    top: float
    floor_bottom: float
    """Compression steel that holds x/d down."""
    floor_top: float
    capped: bool
    """The minimum eccentricity governs."""
    state: State


SIZED = dtype_of(Sized)


@inner
def _size_beam(
    model: Model, portions: Records[Portion], loads: Array, max_xi: float, doubly: bool, capped: bool, sized: Sized
) -> None:
    """By hand, if the rays confirm that. Otherwise by a search, above the compression steel that the hand asks for."""
    given = load_at(loads, 0)
    load = to_frame(model.frame, Force(given.n, given.my, 0.0))
    hogging = is_hogging(model, load)
    angle = math.pi if hogging else 0.0
    chosen = with_block_factor(model, NARROW_FACTOR if narrows(model, angle) else 1.0)
    main, other, stage = beam_steel(chosen, load, max_xi, doubly)
    sized.floor_bottom = sized.floor_top = 0.0
    if main >= 0.0 and main + other > model.area:
        sized.bottom = sized.top = math.inf
        return
    if main >= 0.0 and main + other > 0.0:
        floor = other if stage > 0.0 else 0.0
        if hogging:
            sized.bottom, sized.top, sized.floor_bottom = other, main, floor
        else:
            sized.bottom, sized.top, sized.floor_top = main, other, floor
        portions[BOTTOM].floor, portions[TOP].floor = sized.bottom, sized.top
        if abs(reserve(model, portions, 0.0, loads, -load.n if capped else 0.0)) < 1e-8:
            sized.capped = False
            describe(chosen, angle, stage, sized.state)
            return
    portions[BOTTOM].floor, portions[TOP].floor = sized.floor_bottom, sized.floor_top
    low, high = 0.0, 1.0
    if not doubly and load.n <= 0.0:
        low = high = 1.0 if hogging else 0.0
    sized.bottom, sized.top = least_split(model, portions, low, high, loads, capped)


@entry
def size_steel(
    packed: Packed,
    portions: Records[Portion],
    loads: Array,
    what: int,
    max_xi: float,
    top_shares: tuple[float, float],
    capped: bool,
    results: Records[Sized],
) -> None:
    """Fills a result for each load, or one for all loads where there is only one. It writes to the model's bars.

    `max_xi` is a beam's greatest x/d, or 0 for ξ_lim. In an envelope, the top's share lies between `top_shares`.
    """
    model = unpack(packed)
    low, high = top_shares
    for i in range(len(results)):
        own, sized = loads[i : i + 1] if len(results) > 1 else loads[0:], results[i]
        sized.state.stage = math.nan
        if what == PATTERN:
            sized.bottom, sized.top = least_total(model, portions, own, capped), 0.0
        elif what == ENVELOPE:
            sized.bottom, sized.top = least_split(model, portions, low, high, own, capped)
        else:
            _size_beam(model, portions, own, max_xi, what == BEAM, capped, sized)
        total, described = sized.bottom + sized.top, not math.isnan(sized.state.stage)
        if described or not total < math.inf:
            continue
        if what != PATTERN:
            bottom, top = portions[BOTTOM], portions[TOP]
            bottom.floor = top.floor = 0.0
            bottom.share, top.share = (sized.bottom / total, sized.top / total) if total > 0.0 else (0.5, 0.5)
        # This also leaves the answer's areas in the bars, for its state.
        spare = reserve(model, portions, max(total, TRACE * model.area), own, 0.0)
        sized.capped = capped and total > 0.0 and spare > 1e-6
        centred = with_centre(model, middle(model))
        hit, block_factor = resist(centred, minus(to_frame(model.frame, load_at(own, 0)), centred.centre))
        if hit.distance < math.inf:
            describe(with_block_factor(model, block_factor), hit.angle, hit.stage, sized.state)
