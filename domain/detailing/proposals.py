"""Bars that can be built: each arrangement fits, meets the limits, and is verified where its bars really lie."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from domain.detailing.arrangements import as_coordinates, counted_rows, patterns, spaced_rows
from domain.detailing.design_limits import least_at, least_total
from domain.detailing.extra_bars import corner_fillers, wall_side_bars
from domain.detailing.judge import FIXING, Judge, Proposal
from domain.errors import InputError
from domain.geometry.reinforcement import FACES, Face, Reinforcement, bar_area
from domain.section import Section
from domain.ultimate.depth_limit import too_deep
from domain.ultimate.design import Design
from domain.ultimate.layouts import BeamLayout, ScaledLayout, SymmetricLayout, axes_of

USUAL_DIAMETERS = (8.0, 10.0, 12.0, 14.0, 16.0, 20.0, 25.0, 28.0, 32.0)

_TRIES = 14
"""For each bar size."""
_CURED_BY_MORE_BARS = {
    "least_steel",
    "least_face_steel",
    "least_side_steel",
    "least_bar_count",
    "corner_bars",
    "slab_spacing",
    "wall_spacing",
}


def _from_pattern(judge: Judge, diameter: float, area: float) -> Proposal | None:
    for items in islice(patterns(judge.section, diameter, area), 4 * _TRIES):
        if (section := judge.build(items)) is None:
            return None
        if section.steel_area < 0.9 * area:
            continue
        faults = judge.faults(section)
        if any(fault.name not in _CURED_BY_MORE_BARS for fault in faults):
            return None
        if not faults:
            bending, _ = judge.worst(section)
            if bending.passed:
                return judge.accept(section, bending)
    return None


def _face_options(judge: Judge, face: Face, axis: float, diameter: float, area: float) -> Iterator[list[Reinforcement]]:
    """Where the section gives no cover, the outer row lies at the layout's axis and comes as coordinates."""
    section = judge.section
    if section.cover is None:
        cover = axis - diameter / 2 - section.link_diameter
        if cover < 1:
            return
        section = section.with_bars((), cover=cover)
    for rows in (spaced_rows if judge.member == "slab" else counted_rows)(section, face, diameter, area):
        try:
            yield list(rows) if judge.section.cover is not None else as_coordinates(section, rows)
        except InputError:
            return


def _completed(judge: Judge, chosen: dict[Face, list[Reinforcement]], sizes: Sequence[float]) -> Section | None:
    """The rows, with the bars that a column needs in its other corners, or a wall up its long faces."""
    rows = chosen["bottom"] + chosen["top"]
    section = judge.build(rows)
    if section is None or not all(chosen.values()):
        return section
    if judge.member == "wall" and section.outline.height > section.outline.width:
        return judge.build(rows + wall_side_bars(section, sizes))
    if judge.member == "column" and not section.outline.is_convex:
        return judge.build(rows + corner_fillers(section))
    return section


def _from_rows(
    judge: Judge, design: Design, sizes: Sequence[float], diameters: dict[Face, float], areas: dict[Face, float]
) -> Proposal | None:
    """Adds a bar, or tightens the spacing, at the face that falls short until all is met."""
    layout = design.layout
    assert not isinstance(layout, ScaledLayout)
    options = {face: _face_options(judge, face, axes_of(layout)[face], diameters[face], areas[face]) for face in FACES}
    chosen: dict[Face, list[Reinforcement]] = {"bottom": [], "top": []}
    short: Sequence[Face] = [face for face in FACES if areas[face] > 0]
    for _ in range(_TRIES):
        for face in FACES if isinstance(layout, SymmetricLayout) else short:
            chosen[face] = next(options[face], [])
            if not chosen[face]:
                return None
        if (section := _completed(judge, chosen, sizes)) is None:
            return None
        if faults := judge.faults(section):
            if any(fault.name not in _CURED_BY_MORE_BARS for fault in faults):
                return None
            short = [faults[0].face or min(FACES, key=lambda face: len(chosen[face]))]
            continue
        bending, index = judge.worst(section)
        if not bending.passed:
            short = [judge.weak_face(section, index)]
            continue
        short = too_deep(section, design.held_depths)
        if not short:
            return judge.accept(section, bending)
        if isinstance(layout, BeamLayout) and not layout.compression_steel:
            return None
    return None


def _lighter_size(sizes: Sequence[float], heavier: float, area: float) -> float:
    """The cheapest for the face that needs less, from half the other face's size up to it."""

    def cost(size: float) -> float:
        return max(math.ceil(area / bar_area(size)), 2) * (bar_area(size) + FIXING)

    return min((size for size in sizes if heavier / 2 <= size <= heavier), key=cost)


def _least_areas(judge: Judge, design: Design, bottom: float, top: float) -> dict[Face, float]:
    """Those of strength, raised to the least steel."""
    areas: dict[Face, float] = {"bottom": bottom, "top": top}
    if judge.member in ("column", "wall"):
        missing = max(least_total(judge.section, judge.member, judge.demand) - bottom - top, 0.0)
        if judge.member == "wall" and judge.section.outline.height > judge.section.outline.width:
            # The bars up its long faces make up the least steel.
            missing = missing if isinstance(design.layout, ScaledLayout) else 0.0
        return {face: max(area + missing / 2, 1.0) for face, area in areas.items()}
    for face in judge.demand.stretched or ("bottom",):
        areas[face] = max(areas[face], least_at(design.section, design.layout, face))
    return areas


def _of_size(
    judge: Judge, design: Design, sizes: Sequence[float], size: float, areas: dict[Face, float]
) -> Proposal | None:
    if isinstance(design.layout, ScaledLayout):
        return _from_pattern(judge, size, sum(areas.values()))
    diameters = dict.fromkeys(FACES, size)
    if isinstance(design.layout, SymmetricLayout):
        return _from_rows(judge, design, sizes, diameters, dict.fromkeys(FACES, max(areas.values())))
    lighter: Face = "top" if areas["bottom"] >= areas["top"] else "bottom"
    diameters[lighter] = _lighter_size(sizes, size, areas[lighter])
    return _from_rows(judge, design, sizes, diameters, areas)


def propose_bars(judge: Judge, design: Design, diameters: Sequence[float]) -> list[Proposal]:
    """An arrangement for the design's envelope in each size that has one, the cheapest first.

    They are verified on the judge's section, so in free bending unless it is restrained, whatever the layout assumed.
    """
    steel, sizes = design.envelope.steel, sorted(set(diameters))
    if steel.bottom is None or steel.top is None:
        return []
    areas = _least_areas(judge, design, steel.bottom, steel.top)
    found = [proposal for size in sizes if (proposal := _of_size(judge, design, sizes, size, areas))]
    if not found and judge.also_as_guessed:
        return propose_bars(replace(judge, also_as_guessed=False), design, diameters)
    return sorted(found, key=lambda proposal: proposal.cost)
