"""Turns descriptions of reinforcement into bars, from cover, links and clear distance."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from domain.errors import InputError
from domain.geometry.outline import Interval, Outline
from domain.geometry.profile import web_levels
from domain.geometry.reinforcement import (
    FACES,
    Bar,
    Face,
    Layer,
    Perimeter,
    PlacedBar,
    Reinforcement,
    Ring,
    Row,
    Side,
    Tendon,
    bar_area,
)
from domain.geometry.shapes import Circle, Rectangle, require_millimetres

LEAST_DIAMETER = 3.0
LEAST_AXIS = 5.0
"""From a face to lumped steel."""


@dataclass(frozen=True, slots=True)
class Spacing:
    """What keeps bars from the surface and from each other."""

    cover: float | None
    link_diameter: float
    per_diameter: float
    """k_1 of 8.2(2)."""
    least: float
    """The greater of d_g + k_2 and 20 mm."""

    def clear(self, diameter: float) -> float:
        """The least clear distance, 8.2(2)."""
        return max(self.per_diameter * diameter, self.least)

    def axis(self, diameter: float) -> float:
        """From the surface to the centre of a bar inside the links."""
        if self.cover is None:
            raise InputError(
                "cover_missing", "Give the cover: rows, side bars, perimeters and rings are placed from it.", "cover"
            )
        return self.cover + self.link_diameter + diameter / 2


def room_in(stretches: Sequence[Interval], pitch: float) -> int:
    """How many bars the stretches hold at that distance between centres."""
    return sum(int((end - start) / pitch + 1e-9) + 1 for start, end in stretches)


def spread(start: float, end: float, count: int) -> list[float]:
    middle, step = (start + end) / 2, (end - start) / max(count - 1, 1)
    return [middle + (i - (count - 1) / 2) * step for i in range(count)]


def _share_out(stretches: Sequence[Interval], count: int) -> list[float]:
    """Each next bar goes to the stretch where it leaves the widest pitch."""
    if len(stretches) == 1:
        return spread(*stretches[0], count)
    counts = [0] * len(stretches)
    for _ in range(count):
        pitches = [
            (end - start) / n if n else 1e12 + end - start for (start, end), n in zip(stretches, counts, strict=True)
        ]
        counts[pitches.index(max(pitches))] += 1
    return [y for stretch, n in zip(stretches, counts, strict=True) for y in spread(*stretch, n)]


def _no_fit(message: str, name: str) -> InputError:
    return InputError("does_not_fit", message, name)


def _count_at(spacing: float, length: float) -> int:
    """Each rib gets a bar, however wide the spacing."""
    return max(int(length / spacing + 1e-9), 1)


def _row(outline: Outline, row: Row, z: float, spacing: Spacing, source: int) -> list[PlacedBar]:
    if (row.count is None) == (row.spacing is None):
        raise InputError("conflicting_fields", "Give the row either a count or a spacing.", "count")
    area, free = bar_area(row.diameter), outline.cut(z, spacing.axis(row.diameter))
    if not free:
        raise _no_fit(
            "The row finds no room inside the cover. Use fewer rows, thinner bars or single bars.", "diameter"
        )
    if row.spacing is not None:
        require_millimetres(row.spacing, LEAST_DIAMETER, "spacing")
        if row.spacing < row.diameter:
            raise _no_fit(
                f"The bars overlap. Space them at {row.diameter + spacing.clear(row.diameter):g} mm or more.", "spacing"
            )
        bars = []
        for start, end in outline.cut(z, row.diameter / 2):
            length = end - start + row.diameter
            count = _count_at(row.spacing, length)
            inset = (length / count - row.diameter) / 2
            each = area * length / row.spacing / count
            bars += [
                PlacedBar(y, z, each, row.diameter, source, row.spacing, True)
                for y in spread(start + inset, end - inset, count)
            ]
        return bars
    assert row.count is not None
    if row.count > room_in(free, row.diameter):
        most = room_in(free, row.diameter + spacing.clear(row.diameter))
        message = (
            f"{row.count} bars of {row.diameter:g} mm do not fit; {most} do at the least clear distance. Add a row."
        )
        raise _no_fit(message, "count")
    return [PlacedBar(y, z, area, row.diameter, source) for y in _share_out(free, row.count)]


def _layer(outline: Outline, layer: Layer, source: int) -> PlacedBar:
    require_millimetres(layer.depth, LEAST_AXIS, "depth")
    if layer.spacing is not None:
        require_millimetres(layer.spacing, LEAST_DIAMETER, "spacing")
    z, margin = outline.top - layer.depth, max((layer.diameter or 0) / 2, LEAST_AXIS)
    if not margin <= layer.depth <= outline.height - margin:
        message = f"The layer is outside the concrete. Give a depth from {margin:g} to {outline.height - margin:g} mm."
        raise InputError("bar_outside", message, "depth")
    return PlacedBar(outline.gross.centroid[0], z, layer.area, layer.diameter, source, layer.spacing, True)


def _perimeter(outline: Outline, item: Perimeter, axis: float) -> list[tuple[float, float]]:
    if not isinstance(outline.shape, Rectangle):
        raise InputError("wrong_shape", "A perimeter needs a rectangle. Use rows, a ring or single bars.", "type")
    y, z = outline.right - axis, outline.top - axis
    for name, count, half in (("count_y", item.count_y, y), ("count_z", item.count_z, z)):
        if 2 * half < (count - 1) * item.diameter:
            raise _no_fit(
                f"{count} bars of {item.diameter:g} mm do not fit inside the cover. Use fewer or thinner.", name
            )
    points = [(at, level) for level in (-z, z) for at in spread(-y, y, item.count_y)]
    return points + [(side, at) for at in spread(-z, z, item.count_z)[1:-1] for side in (-y, y)]


def _ring(outline: Outline, item: Ring, axis: float) -> list[tuple[float, float]]:
    if not isinstance(outline.shape, Circle):
        raise InputError("wrong_shape", "A ring needs a circle. Use rows, a perimeter or single bars.", "type")
    radius, step = outline.top - axis, 2 * math.pi / item.count
    if 2 * radius * math.sin(step / 2) < item.diameter:
        raise _no_fit(
            f"{item.count} bars of {item.diameter:g} mm do not fit inside the cover. Use fewer or thinner.", "count"
        )
    return [
        (round(radius * math.sin(i * step), 9) + 0.0, round(-radius * math.cos(i * step), 9) + 0.0)
        for i in range(item.count)
    ]


def row_axis(row: Row, before: tuple[float, float] | None, spacing: Spacing) -> float:
    """From the face to a row's centre. `before` is the axis and diameter of the row before it on that face."""
    if before is None:
        return spacing.axis(row.diameter)
    gap = spacing.clear(max(row.diameter, before[1])) if row.clear_distance is None else row.clear_distance
    return before[0] + before[1] / 2 + gap + row.diameter / 2


def _side(outline: Outline, item: Side, axis: float, row_axes: dict[Face, float]) -> list[tuple[float, float]]:
    """Where a level lies in a flange, its bars stay in line with the web's faces."""
    if isinstance(outline.shape, Circle):
        raise InputError("wrong_shape", "A circle has no side faces. Use a ring.", "type")
    bottom, top = (outline.level(face, row_axes.get(face, axis)) for face in FACES)
    if top - bottom < (item.count + 1) * item.diameter:
        raise _no_fit(f"{item.count} bars of {item.diameter:g} mm do not fit between the rows. Use fewer.", "count")
    low, high = web_levels(outline)
    reach = min(axis, (high - low) / 2)
    points = []
    for z in spread(bottom, top, item.count + 2)[1:-1]:
        webs = outline.cut(min(max(z, low + reach), high - reach), axis)
        if not webs or any(end - start < item.diameter for start, end in webs):
            raise _no_fit("The web has no room for a bar at each side. Use thinner bars, or single bars.", "diameter")
        points += [(y, z) for web in webs for y in web]
    return points


def _row_axes(reinforcement: Sequence[Reinforcement], spacing: Spacing) -> dict[int, float]:
    """From its face to each row, by the row's index."""
    axes: dict[int, float] = {}
    last: dict[Face, tuple[float, float]] = {}
    for source, item in enumerate(reinforcement):
        if isinstance(item, Row):
            axes[source] = row_axis(item, last.get(item.face), spacing)
            last[item.face] = axes[source], item.diameter
    return axes


def spaced_row_counts(outline: Outline, reinforcement: Sequence[Reinforcement], spacing: Spacing) -> Iterator[int]:
    """How many bars `place` would give each row that has a spacing, without making them."""
    for source, axis in _row_axes(reinforcement, spacing).items():
        row = reinforcement[source]
        if isinstance(row, Row) and row.spacing is not None:
            ribs = outline.cut(outline.level(row.face, axis), row.diameter / 2)
            pitch = max(row.spacing, row.diameter, LEAST_DIAMETER)
            yield sum(_count_at(pitch, end - start + row.diameter) for start, end in ribs)


def place(
    outline: Outline, reinforcement: Sequence[Reinforcement], spacing: Spacing, of_shape: Outline | None = None
) -> list[PlacedBar]:
    """Where the outline has parts, perimeters and rings follow `of_shape`, which is that of the shape alone."""
    bars: list[PlacedBar] = []
    row_axes = _row_axes(reinforcement, spacing)
    innermost = {item.face: row_axes[source] for source, item in enumerate(reinforcement) if isinstance(item, Row)}
    for source, item in enumerate(reinforcement):
        axis = 0.0 if isinstance(item, Bar | Layer | Tendon) else spacing.axis(item.diameter)
        try:
            if item.diameter is not None:
                require_millimetres(item.diameter, LEAST_DIAMETER, "diameter")
            if isinstance(item, Bar):
                bars.append(PlacedBar(item.y, item.z, bar_area(item.diameter), item.diameter, source))
            elif isinstance(item, Tendon):
                bars.append(PlacedBar(item.y, item.z, item.area, item.diameter, source))
            elif isinstance(item, Layer):
                layer = _layer(outline, item, source)
                if item.area > 0:
                    bars.append(layer)
            elif isinstance(item, Row):
                bars += _row(outline, item, outline.level(item.face, row_axes[source]), spacing, source)
            else:
                if isinstance(item, Side):
                    points = _side(outline, item, axis, innermost)
                elif isinstance(item, Ring):
                    points = _ring(of_shape or outline, item, axis)
                else:
                    points = _perimeter(of_shape or outline, item, axis)
                area = bar_area(item.diameter)
                bars += [PlacedBar(y, z, area, item.diameter, source) for y, z in points]
        except InputError as error:
            raise error.within("reinforcement", source) from None
    return bars


def main_bars(bars: Sequence[PlacedBar], reinforcement: Sequence[Reinforcement]) -> list[PlacedBar]:
    """All but those of `Side` items, which belong to no chord at the top or the bottom."""
    return [bar for bar in bars if not isinstance(reinforcement[bar.source], Side)]
