"""What the loads of one combination along a member tell each other: its end moments and its peak moments.

Loads are named by their indices, so that a moment is copied and never rounded.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from domain.errors import Note
from domain.member.whole.given import MemberLoad
from domain.member.whole.not_checked import NotChecked

_CLOSE = 0.02
"""Of a case's greatest moment: a diagram within this is straight, and a peak within this of a station is met."""
_SAME_SHEAR = 0.05
_NEAR_THE_PEAK = 0.14
"""Where V has fallen to this share, a uniform load leaves 2 % of the moment to come."""
_ROUNDED_FORCE, _ROUNDED_MOMENT = 100.0, 1e5
"""0.1 kN and 0.1 kNm, as tables round them."""
_LEAST_REACH = 0.7
"""Of the member's length. Programs stop their stations at the faces of the joints."""

ENVELOPE = Note(
    "envelope_corners",
    "The forces of an envelope do not act together. Its corners are checked, and in a slender member its moments count "
    "as constant. That is conservative: the single combinations may pass.",
)
ENDS_UNKNOWN = Note(
    "ends_unknown",
    "In some combination the member is loaded between its ends, or its stations do not show both ends. There each "
    "station's moment counts as constant along the member. That is conservative.",
    "5.8.8.2(2)",
)
PEAK_MISSED = NotChecked(
    "between_stations",
    "The shear changes its sign between two stations, so the moment has a peak that no load holds. Give more stations.",
)
PART_ONLY = NotChecked("between_stations", "The stations of some combination cover only a part of the member's length.")


class Place(NamedTuple):
    case: Hashable | None = None
    """Loads that share it are one combination along the member."""
    station: float | None = None
    """In mm. Two loads of a case that have none are its two ends."""
    envelope: bool = False
    """Whether the loads of its case are bounds, which do not act together."""


@dataclass(slots=True)
class AlongMember:
    my_peak: dict[int, int] = field(default_factory=dict)
    """For a load: the one with the greatest My of its sign."""
    mz_peak: dict[int, int] = field(default_factory=dict)
    other_end: dict[int, int] = field(default_factory=dict)
    covered: set[int] = field(default_factory=set)
    """Of a slender member: stations whose forces lie on the line between its ends. The ends stand for them."""
    not_checked: dict[NotChecked, None] = field(default_factory=dict)
    notes: dict[Note, None] = field(default_factory=dict)


def _peaks(indices: list[int], moments: list[float]) -> dict[int, int]:
    greatest, least = indices[moments.index(max(moments))], indices[moments.index(min(moments))]
    peaks = {i: greatest if m > 0 else least for i, m in zip(indices, moments, strict=True) if m}
    # A pinned end has a peak only where the member bends one way.
    return dict.fromkeys(indices, *set(peaks.values())) if len(set(peaks.values())) == 1 else peaks


def _misses_peak(stations: list[float] | None, shears: list[float], moments: list[float]) -> bool:
    """With stations, the shear is taken to fall evenly between them."""
    if max(shears) <= _ROUNDED_FORCE or min(shears) >= -_ROUNDED_FORCE:
        return False
    if stations is None:
        return min(map(abs, shears)) > _NEAR_THE_PEAK * max(map(abs, shears))
    allowed = _CLOSE * max(map(abs, moments)) + _ROUNDED_MOMENT
    return any(
        v_1 * v_2 < 0 and min(abs(v_1), abs(v_2)) ** 2 / abs(v_1 - v_2) * (x_2 - x_1) / 2 > allowed
        for (x_1, v_1), (x_2, v_2) in pairwise(zip(stations, shears, strict=True))
    )


def _is_straight(stations: list[float], shears: list[float], moments: list[float]) -> bool:
    if max(shears) - min(shears) > _SAME_SHEAR * max(map(abs, shears)) + _ROUNDED_FORCE:
        return False
    slope = (moments[-1] - moments[0]) / (stations[-1] - stations[0])
    allowed = _CLOSE * max(map(abs, moments)) + _ROUNDED_MOMENT
    return all(
        abs(m - moments[0] - slope * (x - stations[0])) <= allowed for x, m in zip(stations, moments, strict=True)
    )


def _lies_between(load: MemberLoad, start: MemberLoad, end: MemberLoad, share: float) -> bool:
    """Within the ends' range in each force, and near the line between them in N."""
    on_line = abs(load.n - start.n - share * (end.n - start.n)) <= _CLOSE * abs(load.n) + _ROUNDED_FORCE
    return on_line and all(min(a, b) <= f <= max(a, b) for f, a, b in zip(load[1:7], start[1:7], end[1:7], strict=True))


def _pair_ends(along: AlongMember, indices: list[int], own: list[MemberLoad], stations: list[float]) -> bool:
    """Only where the member carries no load between its ends, 5.8.8.2(2), and each end has one set of forces."""
    ends = {stations[0]: own[0], stations[-1]: own[-1]}
    if any(x in ends and load[1:7] != ends[x][1:7] for x, load in zip(stations, own, strict=True)):
        return False
    about_y = _is_straight(stations, [load.vz for load in own], [load.my for load in own])
    if not (about_y and _is_straight(stations, [load.vy for load in own], [load.mz for load in own])):
        return False
    along.other_end |= {indices[0]: indices[-1], indices[-1]: indices[0]}
    for i, load, x in zip(indices[1:-1], own[1:-1], stations[1:-1], strict=True):
        share = (x - stations[0]) / (stations[-1] - stations[0])
        if load[7:] == (None,) * 4 and _lies_between(load, own[0], own[-1], share):
            along.covered.add(i)
    return True


def _read_case(
    along: AlongMember,
    indices: list[int],
    loads: Sequence[MemberLoad],
    places: Sequence[Place],
    slender: bool,
    length: float | None,
) -> None:
    stations = None
    if all(places[i].station is not None for i in indices):
        indices = sorted(indices, key=lambda i: places[i].station or 0.0)
        stations = [places[i].station or 0.0 for i in indices]
    own, envelope = [loads[i] for i in indices], any(places[i].envelope for i in indices)
    reach = stations[-1] - stations[0] if stations else None
    if part_only := reach is not None and reach < _LEAST_REACH * (length or 0.0):
        along.not_checked[PART_ONLY] = None
    if part_only or reach == 0 or len(own) < 2:
        along.notes |= {ENDS_UNKNOWN: None} if slender and not envelope else {}
        return
    my, mz = [load.my for load in own], [load.mz for load in own]
    along.my_peak |= _peaks(indices, my)
    along.mz_peak |= _peaks(indices, mz)
    for shears, moments in (([load.vz for load in own], my), ([load.vy for load in own], mz)):
        if not envelope:
            missed = _misses_peak(stations, shears, moments)
        else:
            missed = _envelope_misses_peak(stations, shears, moments)
        if missed:
            along.not_checked[PEAK_MISSED] = None
    if slender and not envelope:
        line = stations or ([0.0, 1.0] if len(own) == 2 else None)
        if line is None or not _pair_ends(along, indices, own, line):
            along.notes[ENDS_UNKNOWN] = None


def _envelope_misses_peak(stations: list[float] | None, shears: list[float], moments: list[float]) -> bool:
    """By the middle between the bounds of the shear."""
    if stations is None:
        return _misses_peak(None, shears, moments)
    at: dict[float, list[float]] = {}
    for station, shear in zip(stations, shears, strict=True):
        at.setdefault(station, []).append(shear)
    return _misses_peak(list(at), [(min(own) + max(own)) / 2 for own in at.values()], moments)


def along_member(
    loads: Sequence[MemberLoad], places: Sequence[Place], *, slender: bool, length: float | None = None
) -> AlongMember:
    """The first and the last station of a case are taken as the member's ends, unless `length` shows otherwise."""
    along, cases = AlongMember(), dict[Hashable, list[int]]()
    for i, (load, place) in enumerate(zip(loads, places, strict=True)):
        if place.envelope:
            along.notes[ENVELOPE] = None
        if place.case is not None:
            cases.setdefault((place.case, load.combination), []).append(i)
    for indices in cases.values():
        in_service = loads[indices[0]].combination in ("characteristic", "frequent", "quasi_permanent")
        _read_case(along, indices, loads, places, slender and not in_service, length)
    return along
