"""The room that the bars of layers, and of rows by spacing, need beside each other and beside single bars."""

import math
from collections.abc import Iterator

from domain.geometry.reinforcement import PlacedBar, bar_area
from domain.section import Section
from domain.verdict import Check


def _levels(section: Section) -> Iterator[list[PlacedBar]]:
    """For each lumped item of known size, the bars that are too near its level to lie above or below it."""
    sized = [bar for bar in section.bars if bar.diameter]
    for first in {bar.source: bar for bar in sized if bar.smeared}.values():
        own = first.diameter or 0.0
        apart = [
            (own + (bar.diameter or 0.0)) / 2 + section.spacing.clear(max(own, bar.diameter or 0.0)) for bar in sized
        ]
        yield [bar for bar, need in zip(sized, apart, strict=True) if abs(bar.z - first.z) < need - 0.05]


def _side_cover(section: Section, bars: list[PlacedBar]) -> float:
    """With no cover given, the sides are taken to have that of the nearest face."""
    if section.cover is not None:
        return section.cover + section.link_diameter
    outline = section.outline
    sized = [bar for bar in section.bars if bar.diameter] or bars
    return min(min(outline.top - bar.z, bar.z - outline.bottom) - (bar.diameter or 0.0) / 2 for bar in sized)


def _clear_distance(section: Section, bars: list[PlacedBar], *, strip: bool) -> Check | None:
    """Of these bars side by side: over the whole width of a strip, or else inside the cover."""
    counts = [(bar.area / bar_area(bar.diameter), bar.diameter) for bar in bars if bar.diameter]
    count, taken = sum(count for count, _ in counts), sum(count * diameter for count, diameter in counts)
    widths = [end - start for start, end in section.outline.cut(bars[0].z)]
    if strip:
        gap = (sum(widths) - taken) / count
    elif (gaps := math.ceil(count - 0.02) - len(widths)) > 0:
        gap = (sum(widths) - 2 * len(widths) * _side_cover(section, bars) - taken) / gaps
    else:
        return None
    need = section.spacing.clear(max(diameter for _, diameter in counts))
    return Check("clear_distance", max(gap, 0.0), need, "min", "mm", "8.2(2)")


def check_shared_levels(section: Section) -> list[Check]:
    """Where several items lie at one level. A row by spacing makes it a strip."""
    shared = [bars for bars in _levels(section) if len({bar.source for bar in bars}) > 1]
    found = (_clear_distance(section, bars, strip=any(bar.spacing for bar in bars)) for bars in shared)
    return [check for check in found if check]


def check_lumped(section: Section, *, strip: bool) -> list[Check]:
    """For a member whose kind is known: a beam or a column has sides, and any layer lies inside cover and links."""
    checks = [check for bars in _levels(section) if (check := _clear_distance(section, bars, strip=strip))]
    outline, lumped = section.outline, [bar for bar in section.bars if bar.smeared and bar.diameter]
    if section.cover is not None and lumped:
        least = min(min(outline.top - bar.z, bar.z - outline.bottom) - (bar.diameter or 0.0) / 2 for bar in lumped)
        checks.append(
            Check("cover", round(least + 0.05, 1), section.cover + section.link_diameter, "min", "mm", "4.4.1")
        )
    return checks
