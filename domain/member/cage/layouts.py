"""The patterns that each kind of member may have. What is here is a fixer's habit, and no rule of the code."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from domain.geometry.placement import Spacing, row_axis
from domain.geometry.reinforcement import FACES, Face, Perimeter, Ring, Row
from domain.geometry.shapes import Circle, Rectangle, Tee
from domain.member.cage.choices import CageChoices
from domain.member.cage.patterns import NO_BARS, AroundOutline, FlangeBars, Pattern, Site, WebRows, side_bars

Role = Literal["bottom", "top", "bottom_flange", "top_flange", "side", "all_round", "given"]

MOST_BARS = 400
"""In one pattern."""
_WIDEST_PITCH = 300.0
_LEAST_PITCH_ROUND = 75.0
"""Of a column's bars, which are lapped."""
_LEAST_PITCH_UNDER = ((16.0, 60.0), (20.0, 45.0))
"""Bars under a size are not packed closer than its pitch, since fewer and thicker ones do the same."""
_LEAST_FOR_ROWS = (0.0, 16.0, 20.0, 25.0)
"""The thinnest bar that is laid in so many rows, for the same reason."""
_BARE_SIDE, _SIDE_PITCH = 700.0, (140.0, 350.0)
"""A side that is taller between the rows has bars, at a pitch in this range."""


class Option(NamedTuple):
    pattern: Pattern
    across: int = 0
    """The bars that legs along z can hold: those of the outer row in one web. 0 where that sets no bound."""
    up: int = 0
    """The same for legs along y."""
    pitch_y: float = 0.0
    pitch_z: float = 0.0


Layout = dict[Role, list[Option]]
"""A cage takes one option of each role."""


def counts_between(least: int, most: int) -> list[int]:
    """Every count up to 12, and then in steps of about a tenth."""
    counts, count = [], least
    while count < min(most, MOST_BARS):
        counts.append(count)
        count += max(round(count / 12.5 + 0.5), 1)
    return [*counts, most] if least <= most <= MOST_BARS else counts


def _counts_over(length: float, least_pitch: float, widest: float = _WIDEST_PITCH) -> list[int]:
    """Of bars from end to end."""
    return counts_between(max(math.ceil(length / widest - 1e-9) + 1, 2), int(length / least_pitch + 1e-9) + 1)


@dataclass(frozen=True)
class Layouts:
    site: Site
    choices: CageChoices
    diameters: Sequence[float]
    spacing_for: Callable[[float], Spacing]
    """For bars of a size, inside the thinnest links."""
    stretched: Sequence[Face]
    sideways: bool
    """Whether any load twists the member, or acts along y."""

    def _least_pitch(self, size: float) -> float:
        return size + self.spacing_for(size).clear(size)

    def _stacks(self, face: Face, size: float, first: int) -> Iterator[tuple[int, ...]]:
        """Further rows lie straight behind bars of the first, so that a poker can pass."""
        before, spacing = None, self.spacing_for(size)
        for rows in range(1, self.choices.max_rows + 1):
            before = row_axis(Row(face, size), before, spacing), size
            if before[0] > self.site.outline.height / 3 or size < min(_LEAST_FOR_ROWS[rows - 1], self.diameters[-1]):
                return
            for last in range(min(first, 2), first + 1) if rows > 1 else ():
                if last == first or (first - 1) % (last - 1) == 0:
                    yield (*[first] * (rows - 1), last)

    @cached_property
    def _thin_webs(self) -> bool:
        """Whether there are several, with no room for a bar and a leg at each face."""
        size = self.diameters[0]
        webs = self.site.webs(self.site.outline.gross.centroid[1], self.spacing_for(size).axis(size))
        return len(webs) > 1 and min(end - start for start, end in webs) < self._least_pitch(size) + 15

    def _web_rows(self, face: Face) -> Iterator[Option]:
        for size in self.diameters:
            axis, pitch = self.spacing_for(size).axis(size), self._least_pitch(size)
            webs = self.site.webs(self.site.outline.level(face, axis), axis)
            span = min((end - start for start, end in webs), default=0.0)
            roomy = (min(least, span) for under, least in _LEAST_PITCH_UNDER if size < min(under, self.diameters[-1]))
            counts = [1] if self._thin_webs else _counts_over(span, max((pitch, *roomy)))
            for first in counts:
                stacks = self._stacks(face, size, first) if first >= counts[-1] - 1 else ()
                for rows in [(first,), *stacks]:
                    yield Option(WebRows(size, face=face, counts=rows), first, pitch_y=span / max(first - 1, 1))

    def _flange_bars(self, face: Face) -> list[Option]:
        """The compressed flange of a T is a slab, with bars of its own."""
        options = [
            Option(
                FlangeBars(size, face=face, pitch=pitch, counted_at=self.spacing_for(size).axis(size)), pitch_y=pitch
            )
            for size in self.diameters
            for pitch in reversed(self.choices.bar_spacings)
            if self.site.outline.width / pitch < MOST_BARS
        ]
        if not options or not options[0].pattern.items(self.site, self.spacing_for(self.diameters[0])):
            return []
        closed = len(self.site.outline.rings) > 1
        is_slab = face == "top" and face not in self.stretched and not closed and not self._has_flange("bottom")
        return [Option(NO_BARS), *options] if is_slab else options

    def _has_flange(self, face: Face) -> bool:
        outline = self.site.outline
        if isinstance(outline.shape, Tee):
            return face == "top"
        z = outline.level(face, 1.0)
        return outline.width_at(z) > sum(end - start for start, end in self.site.webs(z, 0.5)) + 10

    def _side_bars(self) -> Iterator[Option]:
        tall = self.site.outline.height - 2 * self.spacing_for(self.diameters[0]).axis(self.diameters[0])
        if tall <= _BARE_SIDE:
            yield Option(NO_BARS, up=2, pitch_z=tall)
            if not self.sideways:
                return
        for count in _counts_over(tall, _SIDE_PITCH[0], _SIDE_PITCH[1] if tall > _BARE_SIDE else math.inf):
            for size in self.diameters if count > 2 else ():
                yield Option(
                    side_bars(count - 2, size, both_faces=not self._thin_webs), up=count, pitch_z=tall / (count - 1)
                )

    def beam(self) -> Layout:
        layout: Layout = {face: list(self._web_rows(face)) for face in FACES}
        roles: tuple[Role, Role] = ("bottom_flange", "top_flange")
        for face, role in zip(FACES, roles, strict=True) if not self.site.is_plain else ():
            if options := self._flange_bars(face):
                layout[role] = options
        layout["side"] = list(self._side_bars())
        return layout

    def _spaced(self, *faces: Face) -> list[Option]:
        width = self.site.outline.width
        return [
            Option(Pattern(size, tuple(Row(face, size, spacing=pitch) for face in faces)), count, 2, pitch)
            for size in self.diameters
            for pitch in self.choices.bar_spacings
            if pitch >= self._least_pitch(size) and (count := max(int(width / pitch + 1e-9), 2)) <= MOST_BARS
        ]

    def slab(self) -> Layout:
        """A face that no load stretches may be bare."""
        needed = self.stretched or ("bottom",)
        return {face: [Option(NO_BARS)] * (face not in needed) + self._spaced(face) for face in FACES}

    def spaced_wall(self) -> Layout:
        return {"all_round": self._spaced(*FACES)}

    def _perimeters(self, size: float, *, wall: bool) -> Iterator[Option]:
        outline, inset = self.site.outline, 2 * self.spacing_for(size).axis(size)
        spans, least = (outline.width - inset, outline.height - inset), self._least_pitch(size)
        along_y, along_z = (_counts_over(span, max(least, min(_LEAST_PITCH_ROUND, span))) for span in spans)
        if wall:
            long = max(spans)
            along = sorted({max(math.ceil(long / pitch - 1e-9), 1) + 1 for pitch in self.choices.bar_spacings})
            along = [count for count in along if long / (count - 1) >= least]
            along_y, along_z = (along, along_z[:1]) if long == spans[0] else (along_y[:1], along)
        for count_y, count_z in ((y, z) for y in along_y for z in along_z if y + z <= MOST_BARS / 2):
            pitches = spans[0] / (count_y - 1), spans[1] / (count_z - 1)
            yield Option(Pattern(size, (Perimeter(count_y, count_z, size),)), count_y, count_z, *pitches)

    def _rings(self, size: float) -> Iterator[Option]:
        length = math.pi * (self.site.outline.width - 2 * self.spacing_for(size).axis(size))
        least = max(self._least_pitch(size), min(_LEAST_PITCH_ROUND, length / 6))
        for pairs in counts_between(max(math.ceil(length / _WIDEST_PITCH / 2), 3), int(length / least / 2 + 1e-9)):
            yield Option(Pattern(size, (Ring(2 * pairs, size),)), 2, 2, length / pairs / 2)

    def all_round(self, *, wall: bool = False) -> Layout:
        outline, options = self.site.outline, list[Option]()
        for size in self.diameters:
            if isinstance(outline.shape, Rectangle):
                options += self._perimeters(size, wall=wall)
            elif isinstance(outline.shape, Circle):
                options += self._rings(size)
            else:
                pitches = (pitch for pitch in self.choices.bar_spacings if outline.perimeter / pitch < MOST_BARS)
                options += [Option(AroundOutline(size, pitch=pitch), pitch_y=pitch) for pitch in pitches]
        return {"all_round": options}
