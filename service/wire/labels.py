"""Bars and links as a drawing names them: 4Ø20, Ø12/150, Ø8/200."""

import math
from collections import Counter
from typing import NamedTuple

from domain import Bar, Layer, Links, Row, Section, Side
from domain.geometry.reinforcement import PlacedBar

_IN_A_ROW = 5
"""Single bars are a row from so many at one level on, or where they lie near the top or the bottom."""


class BarGroup(NamedTuple):
    place: str
    """`bottom`, `top`, `sides`, `tendons`, or empty for bars all round."""
    label: str
    bars: list[PlacedBar]


def links_label(links: Links) -> str:
    legs = "" if (links.legs, links.legs_y) == (2, 2) else f", {links.legs} leg{'s' * (links.legs != 1)}"
    legs += f", {links.legs_y} across" if links.legs_y != 2 else ""
    lean = f" at {math.degrees(links.angle):.0f}°" if links.angle < 1.57 else ""
    return f"Ø{links.diameter:g}/{links.spacing:g}{legs}{lean}"


def _label(section: Section, bars: list[PlacedBar]) -> str:
    first = bars[0]
    if isinstance(section.reinforcement[first.source], Layer):
        return f"{first.area:.0f} mm²"
    return f"Ø{first.diameter:g}/{first.spacing:g}" if first.spacing else f"{len(bars)}Ø{first.diameter:g}"


def _in_rows(section: Section, single: list[PlacedBar]) -> bool:
    """Whether single bars are better named by level than all together, as those round a column are."""
    one_size = len({bar.diameter for bar in single}) == 1
    return not (one_size and len(single) == len(section.bars) and len({round(bar.z) for bar in single}) > 2)


def _tendon_groups(section: Section) -> list[BarGroup]:
    """By their level and area."""
    groups: dict[tuple[int, float], list[PlacedBar]] = {}
    for bar, is_tendon in zip(section.bars, section.makeup.is_tendon.tolist(), strict=True):
        if is_tendon:
            groups.setdefault((round(bar.z), bar.area), []).append(bar)
    return [BarGroup("tendons", f"tendons {len(own)} × {area:.0f} mm²", own) for (_, area), own in groups.items()]


def bar_groups(section: Section) -> list[BarGroup]:
    """One for each item of reinforcement; single bars by their size, and their level near the top or the bottom."""
    if section.has_tendons:
        return bar_groups(section.without_tendons()) + _tendon_groups(section)
    outline, items = section.outline, section.reinforcement
    single = [bar for bar in section.bars if isinstance(items[bar.source], Bar)]
    levels, in_rows = Counter(round(bar.z) for bar in single), _in_rows(section, single)
    groups: dict[tuple[str, int, float | None], list[PlacedBar]] = {}
    for bar in section.bars:
        item, inset = items[bar.source], min(outline.top - bar.z, bar.z - outline.bottom)
        face = "top" if bar.z > (outline.top + outline.bottom) / 2 else "bottom"
        if not isinstance(item, Bar):
            key = face if isinstance(item, Row | Layer) else "sides" if isinstance(item, Side) else "", bar.source
        elif in_rows and (inset < min(outline.height / 4, 180.0) or levels[round(bar.z)] >= _IN_A_ROW):
            key = face, -1 - round(inset)
        else:
            key = "sides" if in_rows else "", -1
        groups.setdefault((*key, bar.diameter), []).append(bar)
    return [BarGroup(place, _label(section, bars), bars) for (place, _, _), bars in groups.items()]
