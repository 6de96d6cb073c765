"""The spaces in which a member's cage is sought, and which options go together in one that can be built."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from domain.detailing.members import Demand
from domain.geometry.reinforcement import FACES, Bar, Face, Layer
from domain.geometry.shapes import Circle, Polygon, Rectangle
from domain.kernel.records import Array
from domain.member.cage.choices import CageChoices, MemberCase
from domain.member.cage.covers import Covers
from domain.member.cage.knapsack import Condition
from domain.member.cage.layouts import Layout, Layouts, Option
from domain.member.cage.link_options import LinkOptions, leg_counts, link_diameters
from domain.member.cage.patterns import Pattern, Site
from domain.member.cage.space import Space
from domain.member.whole.forces import Forces
from domain.member.whole.over_loads import Mask
from domain.section import Section

_LEAST_LEG_PITCH = 100.0
"""Closer legs leave no way for the concrete and the poker."""
_NO_BOUND = 1e3


def _stretched(section: Section, forces: Sequence[Forces]) -> tuple[Face, ...]:
    centred = section.with_bars((), reference_point=None)
    return Demand.of(centred, np.vstack([rows for own in forces for rows in (own.rows, own.other_ends[1])])).stretched


def _layouts(layouts: Layouts, kind: str, *, twisted: bool) -> Iterator[Layout]:
    """The usual one first. Bars at a spacing lie in no corner of a link, so torsion may need them counted."""
    outline = layouts.site.outline
    if isinstance(outline.shape, Circle) or kind == "column":
        yield layouts.all_round()
    elif kind == "wall":
        spaced = isinstance(outline.shape, Rectangle) and outline.width >= outline.height
        if spaced:
            yield layouts.spaced_wall()
        if twisted or not spaced:
            yield layouts.all_round(wall=True)
    else:
        spaced = kind == "slab" and isinstance(outline.shape, Rectangle)
        if spaced:
            yield layouts.slab()
        if twisted or not spaced:
            layout = layouts.beam()
            yield layouts.all_round() if isinstance(outline.shape, Polygon) and not all(layout.values()) else layout


def _given(section: Section, covers: Covers, choices: CageChoices, link: float) -> Layout:
    """The bars that legs can hold are counted at the bottom or the top, and at a side."""
    thickest = max(item.diameter or 0.0 for item in choices.bars)
    spacing = covers.spacing(link, thickest)
    placed = section.with_bars(choices.bars, cover=spacing.cover, link_diameter=spacing.link_diameter)
    placed.require_bars()
    y, z = placed.table[:, 0], placed.table[:, 1]
    across = max(int((z < z.min() + 20).sum()), int((z > z.max() - 20).sum()), 2)
    up = max(len(np.unique((z[np.abs(y - y.mean()) > 1] / 20).round())), 2)
    counts = (2, 2) if isinstance(section.outline.shape, Circle) else (0, 0) if placed.has_layer else (across, up)
    return {"given": [Option(Pattern(thickest, tuple(choices.bars)), *counts)]}


def _legs(site: Site, layout: Layout, webs: int, *, along_y: bool) -> tuple[list[int], list[int]]:
    options = [option for part in layout.values() for option in part]
    most = max((option.across for option in options), default=0) or 6
    widths = [end - start for start, end in site.webs(site.outline.gross.centroid[1], 0.5)]
    width = site.outline.width if "all_round" in layout else max(widths, default=0.0)
    most = min(most, round(width / _LEAST_LEG_PITCH))
    if "all_round" not in layout and "given" not in layout:
        # Past four legs in 400 mm, a beam or a slab gets one more for each 160 mm.
        most = min(most, int((width + 240) / 160))
    most_y = min(max((option.up for option in options), default=0) or 6, round(site.outline.height / _LEAST_LEG_PITCH))
    legs = [webs * count for count in leg_counts(1 if webs > 1 else 2, most)]
    return legs, leg_counts(2, most_y) if along_y else [2]


def spaces(
    section: Section, cases: Sequence[MemberCase], choices: CageChoices, *, crowded: bool = False
) -> Iterator[Space]:
    """A later one is for a member that has no cage in those before it. `section` has no bars.

    `crowded` ones are for a member that has none in any: there the habits that keep steel apart yield.
    """
    kind, site = cases[0].data.kind, Site(section.outline)
    covers = Covers(
        section, cases, needed=not choices.bars or not all(isinstance(b, Bar | Layer) for b in choices.bars)
    )
    forces = [Forces.of(section, case.loads) for case in cases]
    optional = kind in ("slab", "wall") and choices.links == "any"
    thinnest = 0.0 if optional else min(link_diameters(section, choices), default=0.0)
    if choices.bars:
        layouts = iter([_given(section, covers, choices, thinnest)])
    else:
        sizes, spacing_for = choices.diameters_for(kind), partial(covers.spacing, thinnest)
        twisted = any(own.t.any() for own in forces)
        sideways = twisted or any(own.z.is_bent or own.z.v.any() for own in forces)
        maker = Layouts(site, choices, sizes, spacing_for, _stretched(section, forces), sideways, crowded)
        layouts = _layouts(maker, kind, twisted=twisted)
    along_y = cases[0].data.is_upright or any(own.z.v.any() for own in forces)
    webs = site.web_count
    for layout in layouts:
        legs = _legs(site, layout, webs, along_y=along_y)
        links = LinkOptions.of(section, choices, *legs, optional=optional, crowded=crowded)
        yield Space(section, site, covers, layout, links, crowded=crowded)


def _legs_hold_bars(space: Space, own: Mask, bars: Array, legs: Array, *, counted: bool) -> Iterator[Condition]:
    """Each leg has a bar at its end, and an odd leg stands in the middle."""
    free = (bars == 0) & (space.count > 0)
    yield Condition("", np.where(own, np.where(free, _NO_BOUND, bars), 0.0) - legs)
    if counted:
        yield Condition("", own * np.where(free, 1.0, bars % 2) - (legs > 2) * (legs % 2))


def _legs_in_line(space: Space, legs: Array) -> Iterator[Condition]:
    """An upright leg hooks a bar at both ends only where the top and the bottom row have one over the other."""
    rows = space.of_role(*FACES)
    if "side" in space.roles:
        for count in np.unique(legs[legs > 3]).tolist():
            missed = rows & ((space.across - 1) % (count - 1) != 0)
            yield Condition("", -1.0 * missed - 2.0 * (legs == count), -2.0)
    elif rows.any():
        top, bottom, pitches = space.of_role("top"), space.of_role("bottom"), np.maximum(space.pitch_y, 1.0)
        for pitch in np.unique(pitches[top & (space.count > 0)]).tolist():
            ratio = np.maximum(pitches / pitch, pitch / pitches)
            missed = bottom & (np.abs(ratio - ratio.round()) > 1e-6)
            yield Condition("", -1.0 * missed - (top & (pitches == pitch)) - (legs > 2), -2.0)


def buildable(space: Space) -> list[Condition]:
    """Few sizes of bar, no side bar or link thicker than those in the corners, and a bar in each corner of a link."""
    webs = space.site.web_count
    per_web, conditions = np.ceil(space.legs / webs), list[Condition]()
    counted = "side" in space.roles or isinstance(space.section.outline.shape, Rectangle)
    counted &= not any(getattr(item, "spacing", None) for item in space.options[-1].pattern.given)
    counted &= "given" not in space.roles and not (space.crowded and space.link_options.given)
    if not space.crowded:
        conditions += _legs_in_line(space, per_web)
    for role in space.roles:
        own = space.of_role(role)
        if role == "given" and space.link_options.given:
            continue
        if role in (*FACES, "all_round", "given"):
            conditions += _legs_hold_bars(space, own, space.across, per_web, counted=counted)
        if role in ("side", "all_round", "given"):
            conditions += _legs_hold_bars(space, own, space.up, space.legs_y, counted=counted)
        if role in FACES and webs > 1 and space.link_options.given is None:
            conditions.append(Condition("", -1.0 * (per_web == 1) - (own & (space.across > 1)), -1.0))
        if role in (*FACES, "all_round") and space.link_options.given is None:
            thinnest = space.link_diameter[space.has_links].min(initial=np.inf)
            conditions.append(
                Condition("", space.diameter * own - space.link_diameter * (space.link_diameter > thinnest))
            )
        if role in FACES and "side" in space.roles:
            conditions.append(Condition("", space.diameter * own - space.diameter * space.of_role("side")))
        if role.endswith("_flange"):
            unlike = space.diameter * space.of_role(role.removesuffix("_flange")) - space.diameter * own
            bare = _NO_BOUND * (own & (space.diameter == 0))
            conditions += [Condition("", bare + unlike), Condition("", bare - unlike)]
    return conditions
