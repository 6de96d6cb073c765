"""Candidate arrangements of one bar size, from the lightest that could do upward. Nothing here is verified yet."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from domain.detailing.beams import greatest_slab_spacing
from domain.geometry.placement import room_in, row_axis
from domain.geometry.reinforcement import Bar, Face, Layer, Perimeter, Reinforcement, Ring, Row, Side, Tendon, bar_area
from domain.section import Section

MOST_ROWS = 4
MOST_BARS = 400
"""At one face."""
_WIDEST_PITCH = 300.0
_SPACINGS = (*range(400, 200, -25), 200, 175, 150, 125, 100, 75)


def rows_of(section: Section, face: Face, diameter: float, count: int) -> list[Row] | None:
    """Full rows from the face inward. `None` where they would be too many, or pass the middle of the depth."""
    outline, spacing = section.outline, section.spacing
    rows: list[Row] = []
    before = None
    while count > 0:
        axis = row_axis(Row(face, diameter), before, spacing)
        room = room_in(
            outline.cut(outline.level(face, axis), spacing.axis(diameter)), diameter + spacing.clear(diameter)
        )
        if room == 0 or len(rows) == MOST_ROWS or axis > outline.height / 2:
            return None
        rows.append(Row(face, diameter, min(room, count)))
        count, before = count - room, (axis, diameter)
    return rows


def counted_rows(section: Section, face: Face, diameter: float, area: float) -> Iterator[list[Row]]:
    """At least two bars at a face that needs any, and enough to keep them within `_WIDEST_PITCH`."""
    axis = section.spacing.axis(diameter)
    stretches = section.outline.cut(section.outline.level(face, axis), axis)
    fewest = sum(math.ceil((end - start) / _WIDEST_PITCH) + 1 for start, end in stretches)
    for count in range(max(math.ceil(area / bar_area(diameter) - 1e-9), fewest, 2), MOST_BARS):
        if (rows := rows_of(section, face, diameter, count)) is None:
            return
        yield rows


def spaced_rows(section: Section, face: Face, diameter: float, area: float) -> Iterator[list[Row]]:
    """One row of a slab, at usual spacings."""
    outline, axis = section.outline, section.spacing.axis(diameter)
    width = outline.width_at(outline.level(face, axis))
    for spacing in _SPACINGS:
        if spacing <= greatest_slab_spacing(section) and bar_area(diameter) * width / spacing >= area * (1 - 1e-9):
            yield [Row(face, diameter, spacing=float(spacing))]


def as_coordinates(section: Section, rows: Sequence[Row]) -> list[Reinforcement]:
    """The same steel in a form that needs no cover to place it."""
    bars = section.with_bars(rows).bars
    if rows[0].spacing:
        return [
            Layer(
                round(section.outline.top - bars[0].z, 6),
                sum(bar.area for bar in bars),
                rows[0].diameter,
                rows[0].spacing,
            )
        ]
    return [Bar(round(bar.y, 6) + 0.0, round(bar.z, 6) + 0.0, rows[0].diameter) for bar in bars]


def _resized(item: Reinforcement, diameter: float, factor: float) -> Reinforcement:
    """With that diameter, and about `factor` times as many bars."""
    if isinstance(item, Tendon):
        return item
    if isinstance(item, Ring):
        return Ring(max(2 * round(item.count * factor / 2), 6), diameter, steel=item.steel)
    if isinstance(item, Perimeter):
        # The gaps are scaled, not the counts, which share their corners.
        count_y, count_z = (max(round((count - 1) * factor), 1) + 1 for count in (item.count_y, item.count_z))
        return Perimeter(count_y, count_z, diameter, steel=item.steel)
    if isinstance(item, Side):
        return Side(max(round((item.count + 1) * factor) - 1, 1), diameter, steel=item.steel)
    if isinstance(item, Row) and item.count:
        return replace(item, diameter=diameter, count=max(round(item.count * factor), min(item.count, 2)))
    if isinstance(item, Row) and item.spacing:
        wanted = item.spacing / factor
        return replace(
            item, diameter=diameter, spacing=float(min(_SPACINGS, key=lambda spacing: abs(spacing - wanted)))
        )
    if isinstance(item, Layer):
        count = max(round(item.area * factor / bar_area(item.diameter or diameter)), 2)
        return Layer(item.depth, count * bar_area(diameter), diameter, steel=item.steel)
    return replace(item, diameter=diameter)


def patterns(section: Section, diameter: float, area: float) -> Iterator[list[Reinforcement]]:
    """The section's own pattern in one bar size. Single bars keep their places; other counts grow in step."""
    section = section.without_tendons()
    have = sum(bar.area * (diameter / (bar.diameter or diameter)) ** 2 for bar in section.bars)
    factor, last = max(0.7 * area / have, 0.05), None
    while factor * len(section.bars) < 5 * MOST_BARS and factor < 50 * max(area / have, 0.05):
        items = [_resized(item, diameter, factor) for item in section.reinforcement]
        if items != last:
            yield (last := items)
        factor *= 1.03
