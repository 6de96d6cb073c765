"""The groups of bars that a cage is put together from. Each becomes reinforcement once the cover is known."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from domain.errors import InputError
from domain.geometry.outline import Interval, Outline
from domain.geometry.placement import Spacing, row_axis, spread
from domain.geometry.polygons import Point
from domain.geometry.profile import web_levels
from domain.geometry.reinforcement import Bar, Face, Reinforcement, Row, Side
from domain.geometry.shapes import Circle
from domain.member.cage.around import around


@dataclass(frozen=True, eq=False)
class Site:
    """An outline, and where its webs run."""

    outline: Outline

    @cached_property
    def is_plain(self) -> bool:
        return len(self.outline.rings) == 1 and self.outline.is_convex

    @cached_property
    def _web_levels(self) -> Interval:
        return web_levels(self.outline)

    def webs(self, z: float, axis: float) -> list[Interval]:
        """Where bars may lie inside the webs' links, which run straight on through any flange."""
        if self.is_plain:
            return self.outline.cut(z, axis)
        low, high = self._web_levels
        reach = min(axis, (high - low) / 2)
        webs, free = self.outline.cut(min(max(z, low + reach), high - reach), axis), self.outline.cut(z, axis)
        shared = ((max(a, c), min(b, d)) for a, b in webs for c, d in free)
        return [(start, end) for start, end in shared if start <= end]

    @cached_property
    def web_count(self) -> int:
        """A ring counts as one."""
        round_ = isinstance(self.outline.shape, Circle)
        return 1 if round_ else max(len(self.webs(self.outline.gross.centroid[1], 0.5)), 1)

    def outer_end(self, web: Interval) -> float:
        middle = (self.outline.left + self.outline.right) / 2
        return max(web, key=lambda y: abs(y - middle))


def _bars(points: Sequence[Point], diameter: float) -> list[Reinforcement]:
    return [Bar(round(y, 3) + 0.0, round(z, 3) + 0.0, diameter) for y, z in points]


def _no_room() -> InputError:
    return InputError("does_not_fit", "The bars find no room inside the cover.", "reinforcement")


@dataclass(frozen=True, slots=True)
class Pattern:
    """Bars of one size. As it stands, the items that it is given."""

    diameter: float = 0.0
    given: tuple[Reinforcement, ...] = ()

    def items(self, site: Site, spacing: Spacing) -> list[Reinforcement]:
        return list(self.given)


@dataclass(frozen=True, slots=True, kw_only=True)
class WebRows(Pattern):
    """Rows from corner to corner of each web's link. A lone bar lies at the web's outer face."""

    face: Face
    counts: tuple[int, ...]
    """In one web, from the face inward."""

    def items(self, site: Site, spacing: Spacing) -> list[Reinforcement]:
        if site.is_plain:
            return [Row(self.face, self.diameter, count) for count in self.counts]
        rows: list[Reinforcement] = []
        points: list[Point] = []
        axis, before, as_rows = spacing.axis(self.diameter), None, True
        for count in self.counts:
            before = row_axis(Row(self.face, self.diameter), before, spacing), self.diameter
            z = site.outline.level(self.face, before[0])
            if not (webs := site.webs(z, axis)):
                raise _no_room()
            as_rows &= len(webs) == 1 and math.dist(webs[0], site.outline.cut(z, axis)[0]) < 1e-6
            as_rows &= len(site.outline.cut(z, axis)) == 1
            rows.append(Row(self.face, self.diameter, count))
            points += [(y, z) for web in webs for y in (spread(*web, count) if count > 1 else [site.outer_end(web)])]
        return rows if as_rows else _bars(points, self.diameter)


@dataclass(frozen=True, slots=True, kw_only=True)
class FlangeBars(Pattern):
    """In line with the outer row, between the webs and out to the flange's tips."""

    face: Face
    pitch: float
    counted_at: float
    """The axis distance at which the pitch is held, so that thicker links move the bars and add none."""

    def _stretches(self, site: Site, axis: float) -> Iterator[tuple[float, float, bool, bool]]:
        """Their ends, and whether each end has a web's bar already."""
        z = site.outline.level(self.face, axis)
        webs = site.webs(z, axis)
        for start, end in site.outline.cut(z, axis):
            held = [y for web in webs if start - 1e-6 <= web[0] <= end + 1e-6 for y in web]
            for left, right in zip([start, *held[1::2]], [*held[::2], end], strict=True):
                yield left, right, left in held, right in held

    def items(self, site: Site, spacing: Spacing) -> list[Reinforcement]:
        axis, least = spacing.axis(self.diameter), self.diameter + spacing.clear(self.diameter)
        stretches, places = list(self._stretches(site, axis)), list[float]()
        counted = stretches if axis == self.counted_at else list(self._stretches(site, self.counted_at))
        counted = counted if len(counted) == len(stretches) else stretches
        for (left, right, has_left, has_right), (start, end, *_) in zip(stretches, counted, strict=True):
            if gaps := min(math.ceil((end - start) / self.pitch - 1e-9), int((right - left) / least)):
                places += spread(left, right, gaps + 1)[has_left : gaps + (not has_right)]
        return _bars([(y, site.outline.level(self.face, axis)) for y in places], self.diameter)


@dataclass(frozen=True, slots=True, kw_only=True)
class OuterSideBars(Pattern):
    """Side bars of webs that are too thin for one at each face."""

    count: int

    def items(self, site: Site, spacing: Spacing) -> list[Reinforcement]:
        axis, outline = spacing.axis(self.diameter), site.outline
        levels = spread(outline.bottom + axis, outline.top - axis, self.count + 2)[1:-1]
        return _bars([(site.outer_end(web), z) for z in levels for web in site.webs(z, axis)], self.diameter)


@dataclass(frozen=True, slots=True, kw_only=True)
class AroundOutline(Pattern):
    pitch: float
    """At most."""

    def items(self, site: Site, spacing: Spacing) -> list[Reinforcement]:
        least = self.diameter + spacing.clear(self.diameter)
        if not (points := around(site.outline, spacing.axis(self.diameter), self.pitch, least)):
            raise _no_room()
        return _bars(points, self.diameter)


NO_BARS = Pattern()


def side_bars(count: int, diameter: float, *, both_faces: bool) -> Pattern:
    return Pattern(diameter, (Side(count, diameter),)) if both_faces else OuterSideBars(diameter, count=count)
