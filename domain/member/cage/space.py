"""All the cages of a layout. Options are numbered through the parts of the bars, and then the links."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from domain.detailing.mass import DENSITY
from domain.errors import InputError
from domain.geometry.placement import place
from domain.geometry.reinforcement import Face, PlacedBar, Reinforcement
from domain.kernel.records import Array
from domain.member.cage.covers import Covers
from domain.member.cage.layouts import Layout, Option, Role
from domain.member.cage.link_options import LinkOptions
from domain.member.cage.patterns import NO_BARS, Site
from domain.member.whole.over_loads import Mask
from domain.section import Section
from domain.ultimate.links import Links
from domain.ultimate.stretched import Indices


class Cage(NamedTuple):
    picks: Indices
    """An option of each part."""
    section: Section
    links: Links | None
    owners: list[int]
    """The part that each item of the reinforcement comes from. The tendons follow those items, and have none."""

    def to_check(self) -> Section:
        """The check takes the links' own diameter, and itself puts the bars inside a wall's thicker horizontal ones."""
        if self.links is None or self.links.diameter == self.section.link_diameter:
            return self.section
        return self.section.with_bars(self.section.reinforcement, link_diameter=self.links.diameter)


class Space:
    """Arrays hold a value for each option, and 0 where it has none. Bars lie as inside the thinnest links."""

    def __init__(
        self, section: Section, site: Site, covers: Covers, layout: Layout, links: LinkOptions, *, crowded: bool
    ) -> None:
        self.section, self.site, self.covers, self.link_options = section, site, covers, links
        self.crowded = crowded
        """Whether it is a last resort, in which the habits yield."""
        self.roles = list(layout)
        sizes = links.table[:, 0]
        self._thinnest = float(sizes.min()) if len(sizes) else 0.0
        placed = [list(self._placed(options, role)) for role, options in layout.items()]
        self.options = [option for part in placed for option, _ in part]
        counts, first = [*map(len, placed), len(sizes)], len(self.options)
        self.part = np.repeat(np.arange(len(counts)), counts)
        self.parts = [np.flatnonzero(self.part == i) for i in range(len(counts))]
        self.is_links = self.part == len(placed)

        groups = [bars for part in placed for _, bars in part]
        self._owner = np.repeat(np.arange(first), [len(bars) for bars in groups])
        y, z, self.bar_area = np.array([bar[:3] for bars in groups for bar in bars]).reshape(-1, 3).T
        self.bar_y, self.bar_z = y - section.gross.centroid[0], z - section.gross.centroid[1]
        self.area, self.count = self.total(self.bar_area), self.total(np.ones(len(y)))

        table = np.zeros((len(self.part), 9))
        table[:first, :5] = np.reshape([(o.pattern.diameter, *o[1:]) for o in self.options], (-1, 5))
        table[first:, 5:] = links.table
        self.diameter, self.across, self.up, self.pitch_y, self.pitch_z = table.T[:5]
        self.link_diameter, self.link_spacing, self.legs, self.legs_y = table.T[5:]
        self.has_links = self.link_diameter > 0
        self.leg_area = np.pi / 4 * self.link_diameter**2 / np.maximum(self.link_spacing, 1.0)
        """A_sw/s of one leg."""
        self.inset, self.mass = np.zeros(len(self.part)), self.area * 1e3 * DENSITY
        for size in np.unique(sizes).tolist():
            spacing = covers.spacing(size, 16.0)
            self.inset[self.is_links & (self.link_diameter == size)] = (spacing.cover or 0.0) + spacing.link_diameter
        cover = covers.spacing(float(sizes.max(initial=0.0)), 0.0).cover
        self.mass[first:] = links.masses(section.with_bars((), cover=cover))

    def _placed(self, options: list[Option], role: Role) -> Iterator[tuple[Option, list[PlacedBar]]]:
        """Those that fit, each once. Bars that were given must fit."""
        seen = set()
        for option in options:
            spacing = self.covers.spacing(self._thinnest, option.pattern.diameter)
            try:
                items = tuple(option.pattern.items(self.site, spacing))
                if (items, option.pattern.diameter) not in seen:
                    seen.add((items, option.pattern.diameter))
                    yield option, place(self.site.outline, items, spacing, self.section.makeup.pieces[0].outline)
            except InputError:
                if role == "given":
                    raise

    def total(self, of_each_bar: Array) -> Array:
        sums: Array = np.bincount(self._owner, of_each_bar, len(self.part)).astype(np.float64)
        return sums

    def of_role(self, *roles: str) -> Mask:
        return np.asarray(np.array([role in roles for role in self.roles] + [False])[self.part])

    def picked(self, values: Array, picks: Indices) -> Array:
        """For each option, the value of the one that its part has in this cage."""
        return values[picks][self.part]

    def change(self, values: Array, picks: Indices) -> Array:
        return values - values[picks][self.part]

    def differs(self, picks: Indices) -> Mask:
        other = np.ones(len(self.part), np.bool_)
        other[picks] = False
        return other

    def in_half(self, face: Face) -> Mask:
        """Of each bar."""
        outline = self.site.outline
        above_middle = self.bar_z + outline.gross.centroid[1] - (outline.top + outline.bottom) / 2
        return np.asarray(above_middle > -1e-6 if face == "top" else above_middle < 1e-6)

    def depth(self, face: Face) -> Array:
        """From the opposite face to the centroid of the bars in that half; 0 where there are none."""
        outline, weights = self.site.outline, self.bar_area * self.in_half(face)
        depths = outline.height - np.abs(self.bar_z + outline.gross.centroid[1] - outline.level(face))
        return self.total(weights * depths) / np.maximum(self.total(weights), 1e-9)

    def links_of(self, picks: Indices) -> Links | None:
        return self.link_options.links(int(picks[-1]) - len(self.options))

    def build(self, picks: Indices) -> Cage:
        """Raises `InputError` where the bars do not fit."""
        patterns, links = [self.options[pick].pattern for pick in picks[:-1].tolist()], self.links_of(picks)
        spacing = self.covers.spacing(links.diameter if links else 0.0, max(item.diameter for item in patterns))
        items: list[Reinforcement] = []
        owners: list[int] = []
        for part, pattern in enumerate(patterns):
            own = pattern.items(self.site, spacing) if pattern is not NO_BARS else []
            items, owners = items + own, owners + [part] * len(own)
        try:
            section = self.section.with_bars(
                [*items, *self.section.tendons], cover=spacing.cover, link_diameter=spacing.link_diameter
            )
        except InputError as error:
            if error.code != "does_not_fit" or len(error.path) < 2 or not isinstance(error.path[1], int):
                raise
            part = owners[min(error.path[1], len(owners) - 1)]
            raise (error if self.roles[part] == "side" else MisfitError(error, part)) from None
        return Cage(picks, section, links, owners)


class MisfitError(InputError):
    """One part does not fit inside the links, whatever the others are."""

    def __init__(self, error: InputError, part: int) -> None:
        super().__init__(error.code, error.message, *error.path)
        self.part = part
