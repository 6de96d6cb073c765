"""The cover of a cage: as given, or else the least that the exposure allows, in steps of 5 mm."""

import math
from collections.abc import Sequence
from dataclasses import replace

from domain.detailing.cover import required_cover, why_no_cover
from domain.errors import InputError
from domain.geometry.placement import LEAST_DIAMETER, Spacing
from domain.member.cage.choices import MemberCase
from domain.section import Section

_STEP = 5.0


class Covers:
    def __init__(self, section: Section, cases: Sequence[MemberCase], *, needed: bool) -> None:
        self._section = section
        self._durabilities = {
            replace(data.durability, slab_geometry=data.kind == "slab")
            if data.durability.slab_geometry is None
            else data.durability
            for data, _ in cases
            if data.durability
        }
        self._horizontal = max(data.horizontal_bars.diameter if data.horizontal_bars else 0.0 for data, _ in cases)
        self._required: dict[float, float] = {}
        if not needed:
            self._durabilities = {
                each for each in self._durabilities if not why_no_cover(section.weakest_concrete, each, section.code)
            }
        if needed and section.cover is None and not self._durabilities:
            raise InputError("cover_missing", "Give the cover, or `durability` for it to follow from.", "cover")

    def _required_for(self, diameter: float) -> float:
        if diameter < LEAST_DIAMETER:
            return 0.0
        if diameter not in self._required:
            section = self._section
            self._required[diameter] = max(
                required_cover(section.weakest_concrete, durability, diameter, section.aggregate, section.code).c_nom
                for durability in self._durabilities
            )
        return self._required[diameter]

    def spacing(self, link: float, thickest_bar: float) -> Spacing:
        """`link` is 0 for none. The section's own link diameter, and a wall's horizontal bars, place the bars too."""
        own = self._section.spacing
        cover, link = own.cover, max(link or own.link_diameter, self._horizontal)
        if cover is None and self._durabilities:
            cover = max(self._required_for(link), self._required_for(thickest_bar) - link, _STEP)
            cover = _STEP * math.ceil(cover / _STEP - 1e-9)
        return Spacing(cover, link, own.per_diameter, own.least)
