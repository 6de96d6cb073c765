"""From the checks in service: the steel that could bring stresses, cracks and the span's ratio within their limits."""

import math
from collections.abc import Iterator

import numpy as np

from domain.geometry.reinforcement import FACES, Face
from domain.kernel.records import Array
from domain.member.cage.knapsack import Condition
from domain.member.cage.lessons.strength import Slope, gradient, more_steel, slope_of
from domain.member.cage.lessons.tried import Tried
from domain.serviceability.crack import Crack
from domain.serviceability.crack_clauses import sr_max_wide
from domain.serviceability.elastic import StressPlane, elastic_stresses
from domain.serviceability.service_check import ServiceCheck
from domain.serviceability.service_load import ServiceResult
from domain.serviceability.span_depth import GREATEST_STRESS_FACTOR, SpanDepth
from domain.verdict import Check

_DOUBT = 0.12
_MANY_MORE = 1.15
_CLOSEST_CRACKS = 120.0
"""In mm, about the least spacing that closer bars give."""


def _at_bars(tried: Tried, plane: StressPlane) -> Array:
    values: Array = plane.centre - plane.ky * tried.space.bar_z - plane.kz * tried.space.bar_y
    return values


def _stress_slope(tried: Tried, result: ServiceResult, ec: float, name: str) -> Slope | None:
    """Of the inverse of the stress, as a share of it."""
    section, load, plane = tried.cage.section, result.load, result.plane
    early = load.before_creep.cracked
    if plane is None or early is None or not result.cracked:
        return None
    if name == "concrete_stress" and load.combination != "quasi_permanent" and early.least < plane.least:
        plane, ec = early, section.concrete.ecm

    def stress(rows: Array) -> Array:
        solved = elastic_stresses(section, rows, ec)
        if section.has_tendons and name != "concrete_stress":
            return np.array(solved.solved["cracked"]["at_bar"], np.float64)
        return -solved.sigma_c if name == "concrete_stress" else solved.sigma_s

    row = np.array(load.forces)
    normal = gradient(stress, row, section.prepared) if row.any() else row
    # With no prestress the stress grows in step with the load, and so it is its gradient times that load.
    size = float(stress(row[None])[0]) if section.is_prestressed else normal @ row
    if not np.isfinite(normal).all() or not size > 0:
        return None
    stresses = section.steel.es / ec * _at_bars(tried, plane)
    return slope_of(tried, normal / size, stresses, section.reference_offset)


def _is_wide(crack: Crack) -> bool:
    """Whether the bars are too far apart to control it in full."""
    return crack.face.tie is None or crack.face.tie.spacing.wide_share > 0


def _crack_spacing(tried: Tried, crack: Crack) -> Array:
    """Each option's spacing of cracks over that of this cage, at best."""
    space = tried.space
    thinner = tried.growth(space.diameter) - tried.growth(space.area)
    ratio = np.exp(np.where(thinner < 0, 0.75, 0.2) * thinner)
    closer = tried.growth(space.pitch_y) + tried.growth(space.pitch_z) - tried.growth(space.diameter) / 4
    if _is_wide(crack):
        ratio = np.minimum(ratio, 1.0) * np.where(closer < 0, min(_CLOSEST_CRACKS / max(crack.sr_max, 1.0), 0.55), 1.0)
    wide = sr_max_wide(crack.face.h, crack.load.x) / max(crack.sr_max, 1e-9)
    return np.where((closer > 0) & (wide < 1), np.minimum(ratio, 0.95 * wide), ratio)


def _crack_width(tried: Tried, slope: Slope, crack: Crack, used: float) -> Condition:
    space = tried.space
    main = space.part == np.abs(slope.work[tried.cage.picks]).argmax()
    width = used * _crack_spacing(tried, crack)
    need = np.where(width > 1, width**0.8, width) - 1
    # Other bars at the same face share in the spacing of the cracks.
    stretched = space.total(space.bar_area * _at_bars(tried, crack.load.plane)) > 0
    beside = ~main & stretched & ~space.of_role("side")
    closes_gaps = _is_wide(crack) & (tried.change(space.count) > 0)
    hope = beside * (np.maximum(tried.change(slope.work), 0.0) + used * closes_gaps)
    more = slope.moved_out + 0.02 * tried.further_out + hope - main * need
    return tried.estimate("crack_width", slope.work, 0.0, more, _DOUBT)


def _skin_steel(tried: Tried, area: Array, check: Check) -> Condition:
    """Side bars serve, and so may the inner rows. Where none counts, the bars are too far apart."""
    space = tried.space
    rows = np.round(space.count / np.maximum(space.across * space.site.web_count, 1.0), 6) * space.of_role(*FACES)
    if not check.value:
        closer = (tried.change(space.count) > 0) & space.of_role("side", "all_round")
        return tried.one_of(check.name, closer, tried.change(np.ceil(rows)) > 0)
    serving = area * (space.of_role("side", "all_round") + np.maximum(rows - 1, 0.0) / np.maximum(rows, 1.0))
    moved = 0.3 * serving * (tried.change(space.count) != 0)
    return tried.estimate(check.name, serving / check.limit, 1 - check.value / check.limit, moved / check.limit)


def _least_steel(tried: Tried, result: ServiceResult, check: Check) -> Condition:
    """The steel that lies in the tension zone just before the first crack."""
    space, steel = tried.space, result.crack_steel
    assert steel
    worst, (cos, sin) = (
        max(steel.parts, key=lambda part: part.required / max(part.provided, 1e-9)),
        steel.direction,
    )
    serving = space.bar_z * cos + space.bar_y * sin >= worst.reach - 1e-6
    flanges = space.of_role("bottom_flange", "top_flange")
    if check.name == "skin_steel":
        serving |= _at_bars(tried, result.load.stresses.cracked or result.load.stresses.uncracked) > 0
        return _skin_steel(tried, space.total(space.bar_area * serving), check)
    area = space.total(space.bar_area * serving)
    if flanges.any() and any(part.name == "flange" for part in steel.parts):
        area *= flanges == (worst.name == "flange")
    share = check.value / tried.sum(area) if check.value and tried.sum(area) else 1.0
    doubt = 0.02 if space.site.is_plain else 0.3
    return tried.estimate(check.name, share * area / check.limit, 1 - check.value / check.limit, doubt=doubt)


def service_lessons(tried: Tried, checked: ServiceCheck) -> Iterator[Condition]:
    for check in checked.checks:
        if check.passed or check.load is None:
            continue
        result, used = checked.results[check.load], check.utilisation
        if check.name in ("crack_control_steel", "skin_steel") and result.crack_steel:
            yield _least_steel(tried, result, check)
        elif check.name in ("tendon_stress", "decompression"):
            # Bars do little for these, so it takes many more.
            stretched = tried.space.total(tried.space.bar_area * (_at_bars(tried, result.load.stresses.uncracked) > 0))
            yield Condition(check.name, stretched / max(tried.sum(stretched), 1.0), _MANY_MORE)
        elif used is None or (slope := _stress_slope(tried, result, checked.ec, check.name)) is None:
            yield more_steel(tried, check.name)
        elif check.name == "crack_width" and result.crack:
            yield _crack_width(tried, slope, result.crack, used)
        elif check.name in ("concrete_stress", "steel_stress"):
            yield tried.estimate(check.name, slope.work, used - 1, slope.moved_out, _DOUBT)


def span_lesson(tried: Tried, ratio: SpanDepth, face: Face) -> Condition:
    """The limit grows with the steel provided, as far as its factor and its ceiling let it, and steeply with d."""
    area, deeper = tried.chord_area(face), tried.deeper(face)
    room = max(min(GREATEST_STRESS_FACTOR / ratio.stress_factor, ratio.ceiling / ratio.limit), 1.0)
    more = np.log(np.clip(1 + tried.change(area) / max(tried.sum(area), 1.0), 1e-9, room))
    if room <= 1 + 1e-9:
        more = np.zeros(len(area))
    terms = more + np.where(deeper > 0, 7.0, 0.9) * deeper
    return Condition("span_depth", terms, math.log(ratio.actual / ratio.limit), is_estimate=True)
