"""What holds for the bars of any member: their clear distance, 8.2, and their cover, 4.4.1."""

import math
from collections.abc import Iterator
from dataclasses import replace

from domain.code.materials import bar_sizes
from domain.detailing.lumped import check_shared_levels
from domain.detailing.tendons import check_tendon_spacing, tendon_c_min_b
from domain.geometry.fit import covers
from domain.geometry.reinforcement import Bar, Layer, PlacedBar, Tendon, bar_area
from domain.kernel.outline import tightest_pair
from domain.section import Section
from domain.verdict import Check, severity, worst_of_each

LEAST_COVER = 10.0
"""Of (4.2)."""


def c_min_b(diameter: float, aggregate: float) -> float:
    """Table 4.2."""
    return diameter + 5 if aggregate > 32 else diameter


def bond_cover(cover: float, diameter: float, aggregate: float, name: str = "bond_cover") -> Check:
    """The cover is rounded up to a tenth of a millimetre, for rounded coordinates and a circle's facets."""
    cover = math.ceil(10 * cover - 1e-6) / 10
    return Check(name, cover, max(c_min_b(diameter, aggregate), LEAST_COVER), "min", "mm", "4.4.1.2(3)")


def is_tendon(section: Section, bar: PlacedBar) -> bool:
    return isinstance(section.reinforcement[bar.source], Tendon)


def _bond_cover_of(section: Section, cover: float, diameter: float, tendon: bool) -> Check:
    check = bond_cover(cover, diameter, section.aggregate)
    if not tendon:
        return check
    return replace(check, limit=max(tendon_c_min_b(section.code, diameter, section.aggregate), LEAST_COVER))


def bar_covers(section: Section) -> list[tuple[PlacedBar, float]]:
    """Each bar of known size, with its clear cover. Steel that is spread along y has no side cover of its own."""
    outline, found = section.outline, []
    for bar, cover in zip(section.bars, covers(outline, section.table).tolist(), strict=True):
        if bar.diameter and bar.smeared:
            cover = min(outline.top - bar.z, bar.z - outline.bottom) - bar.diameter / 2
        if bar.diameter:
            found.append((bar, 0.0 if cover < 0 else cover))
    return found


def link_cover(section: Section, diameter: float) -> float | None:
    """As given, or else that of links which lie against the outermost bar."""
    if section.cover is not None:
        return section.cover
    return min((max(cover - diameter, 0.0) for _, cover in bar_covers(section)), default=None)


def check_link_cover(section: Section, diameter: float) -> list[Check]:
    cover = link_cover(section, diameter) if diameter else None
    return [] if cover is None else [bond_cover(cover, diameter, section.aggregate, "link_bond_cover")]


def _gap_in_layer(section: Section, layer: PlacedBar, diameter: float) -> float | None:
    """Between the bars that make up its area, side by side in the width at its level. `None` for a lone bar."""
    widths = [end - start for start, end in section.outline.cut(layer.z)]
    if layer.spacing:
        return sum(widths) * bar_area(diameter) / layer.area - diameter
    count = math.ceil(layer.area / bar_area(diameter) - 0.02)
    cover = c_min_b(diameter, section.aggregate) if section.cover is None else section.cover + section.link_diameter
    room = sum(max(width - 2 * cover, 0.0) for width in widths) - count * diameter
    if count <= len(widths):
        return None if room >= 0 else 0.0
    return room / (count - len(widths))


def _gaps(section: Section) -> Iterator[tuple[float, float]]:
    """Clear distances, each with the least that it may be."""
    spacing = section.spacing
    single = [i for i, bar in enumerate(section.bars) if not bar.smeared]
    table = section.table if len(single) == len(section.bars) else section.table[single]
    first, _, gap, need = tightest_pair(table, spacing.per_diameter, spacing.least)
    if first >= 0:
        yield gap, need
    for bar in section.bars:
        if bar.diameter and bar.spacing:
            yield bar.spacing - bar.diameter, spacing.clear(bar.diameter)
        if bar.diameter and isinstance(section.reinforcement[bar.source], Layer):
            in_layer = _gap_in_layer(section, bar, bar.diameter)
            if in_layer is not None:
                yield in_layer, spacing.clear(bar.diameter)


def _check_sizes(section: Section) -> list[Check]:
    """Where an annex admits the steel in some sizes alone."""
    if not bar_sizes(section.code, section.steel.ductility):
        return []
    sized = {(section.steel, section.link_diameter)}
    sized |= {
        (section.reinforcement[bar.source].steel or section.steel, bar.diameter or 0.0)
        for bar in section.bars
        if not is_tendon(section, bar)
    }
    checks = []
    for steel, size in sorted(sized, key=lambda pair: (pair[1], pair[0].ductility)):
        if size and (allowed := bar_sizes(section.code, steel.ductility)):
            checks.append(Check("least_bar_size", size, allowed[0], "min", "mm", "3.2.2(3)"))
            checks.append(Check("greatest_bar_size", size, allowed[1], "max", "mm", "3.2.2(3)"))
    return worst_of_each(checks)


def check_bars(section: Section) -> list[Check]:
    checks = []
    if gaps := [*_gaps(section), *((check.value, check.limit) for check in check_shared_levels(section))]:
        gap, need = min(gaps, key=lambda pair: pair[0] / pair[1])
        checks.append(Check("clear_distance", max(gap, 0.0), need, "min", "mm", "8.2(2)"))
    covered = bar_covers(section)
    if section.cover is not None and any(isinstance(item, Bar) for item in section.reinforcement):
        least = round(min(cover for bar, cover in covered if not bar.smeared) + 0.05, 1)
        checks.append(Check("cover", least, section.cover + section.link_diameter, "min", "mm", "4.4.1"))
    if covered:
        unlike = {(cover, bar.source): bar for bar, cover in covered}
        cases = {(round(cover, 6), bar.diameter or 0.0, is_tendon(section, bar)) for (cover, _), bar in unlike.items()}
        checks.append(max((_bond_cover_of(section, *case) for case in sorted(cases)), key=severity))
    if section.has_tendons:
        checks += check_tendon_spacing(section)
    return checks + check_link_cover(section, section.link_diameter) + _check_sizes(section)
