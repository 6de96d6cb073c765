"""From the limits on the links. A limit that holds says as much as one that does not."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from domain.geometry.reinforcement import FACES
from domain.kernel.records import Array
from domain.member.cage.knapsack import Condition
from domain.member.cage.lessons.shear import on_concrete, spares_the_truss
from domain.member.cage.lessons.tried import LIFTED, Tried
from domain.member.whole.check import MemberCheck
from domain.member.whole.given import MemberData
from domain.verdict import Check


@dataclass(frozen=True, eq=False)
class LinkLessons:
    tried: Tried
    data: MemberData
    found: MemberCheck

    def _spared(self, *, torsion: bool) -> Array:
        """For the limits that hold only where a truss carries shear, or torsion."""
        tried, lifted = self.tried, np.zeros(len(self.tried.space.part))
        for loads in self.found.ultimate_loads:
            found, used = loads.shear_torsion, on_concrete(loads)
            used = np.where(found.truss.twisted(found.in_truss), used, 0.0) if torsion else used
            if used.max() > 1:
                lifted += LIFTED * spares_the_truss(tried, loads, int(used.argmax()), float(used.max()))
            elif used.any():
                # Only the chords keep the concrete from doing alone.
                lifted += LIFTED * (tried.change(tried.space.area) > 0)
        return lifted

    def _lifted(self, check: Check) -> Array | float:
        """The options under which the clause may no longer apply."""
        if check.clause.startswith("9.5.3"):
            lighter = self.tried.change(self.tried.space.area) < 0
            return np.where(lighter & (self.data.kind == "wall"), LIFTED, 0.0)
        always = self.data.kind == "beam" and check.clause.startswith("9.2.2") and not self._sideways
        return 0.0 if always else self._spared(torsion=check.clause.startswith("9.2.3"))

    @cached_property
    def _sideways(self) -> bool:
        """Whether shear along y may be past the concrete."""
        planes = (loads.shear_torsion.along_y for loads in self.found.ultimate_loads)
        return any(plane and (plane.v > plane.truss.concrete_alone).any() for plane in planes)

    @cached_property
    def _deeper(self) -> Array:
        """Of the lesser d."""
        tried, space = self.tried, self.tried.space
        depths = [tried.sum(space.depth(face) * space.of_role(face)) for face in FACES]
        deeper = np.maximum(*(tried.deeper(face) for face in FACES))
        return np.maximum(deeper, 0.0) if min(depths) or not max(depths) else np.maximum(deeper, 0.02 * tried.differs)

    def _spacing(self, check: Check) -> Iterator[Condition]:
        tried, space = self.tried, self.tried.space
        closer = np.where(space.has_links, np.log(check.limit / np.maximum(space.link_spacing, 1.0)), 0.0)
        thicker = np.maximum(tried.growth(space.diameter), 0.0)
        if check.clause.startswith("9.5.3"):
            yield Condition(check.name, closer + thicker + self._lifted(check))
        elif check.load is None:
            yield Condition(check.name, closer + self._deeper + self._lifted(check))
        elif not check.passed:
            # The limit is for compressed bars, and goes if the others come to carry the load alone.
            loads = next(loads for loads in self.found.ultimate_loads if check.load in loads.forces.index)
            n, my, mz = loads.design_rows[np.flatnonzero(loads.forces.index == check.load)[0]].tolist()
            pulling = space.total(space.bar_area * np.maximum(-math.copysign(1.0, my) * space.bar_z, 0.0))
            stronger = (tried.change(space.area if n > 0 or mz else pulling) > 0) | (tried.further_out > 0)
            yield Condition(check.name, closer + thicker + LIFTED * stronger)

    def _legs(self, value_z: float, value_y: float, check: Check) -> list[Array]:
        """Those of the direction that the check is of; of both where that is not clear."""
        space = self.tried.space
        off_z, off_y = abs(value_z - check.value), abs(value_y - check.value)
        if not self._sideways or off_z < off_y - 0.02 * check.value:
            return [space.legs]
        return [space.legs_y] if off_y < off_z - 0.02 * check.value else [space.legs, space.legs_y]

    def _least_links(self, check: Check) -> Condition:
        tried, space = self.tried, self.tried.space
        areas = (1e3 * tried.sum(space.leg_area * legs) for legs in (space.legs, space.legs_y))
        area = 1e3 * space.leg_area * np.max(self._legs(next(areas), next(areas), check), axis=0)
        return Condition(check.name, space.is_links * (area / check.limit - 1) + self._lifted(check), -1e-7)

    def _leg_spacing(self, check: Check) -> Condition:
        tried, space, outline = self.tried, self.tried.space, self.tried.space.site.outline
        links, inset = tried.cage.links, 2 * tried.sum(space.inset)
        assert links
        along_y = (outline.height - inset + links.diameter) / max(links.legs_y - 1, 1)
        along_z = (outline.width - inset + links.diameter) / max(links.legs - 1, 1)
        if not space.site.is_plain and abs(along_y - check.value) > 0.05 * check.value:
            along_z = check.value
        gaps = [tried.growth(np.maximum(legs - 1, 0.0)) for legs in self._legs(along_z, along_y, check)]
        thicker = 2.5 * np.maximum(tried.change(space.inset), 0.0) / max(check.value, 1.0)
        terms = np.max(gaps, axis=0) * (1.0 if space.site.is_plain else 1.5) + thicker + self._deeper
        terms += LIFTED * (space.is_links & ~space.has_links) + self._lifted(check)
        return Condition(check.name, terms, math.log(max(check.value, 1e-9) / check.limit))

    def _restraint(self, check: Check) -> Iterator[Condition]:
        tried, space = self.tried, self.tried.space
        if not check.passed:
            more = (tried.change(space.legs) > 0) | (tried.change(space.legs_y) > 0)
            moved = (
                tried.change(space.count) != 0 if check.value > 1.1 * check.limit else tried.differs & ~space.is_links
            )
            closer = tried.change(space.inset) > (0 if check.value < 1.1 * check.limit else np.inf)
            yield tried.one_of(check.name, more, moved | (tried.change(space.across) != 0), closer)
        if math.isnan(check.limit) or not (space.pitch_z > 0).any():
            return
        # Thicker links than those that the pitches are for bring the bars a little closer.
        for bars, pitch, legs in ((space.across, space.pitch_y, space.legs), (space.up, space.pitch_z, space.legs_y)):
            pitch = np.maximum(pitch - 2 * np.ptp(space.inset[space.is_links]) / np.maximum(bars - 1, 1), 1.0)
            needed = np.where(bars > 0, np.ceil((bars - 1) / (2 * np.floor(check.limit / pitch) + 1)) + 1, 0.0)
            yield Condition(check.name, legs - needed + self._lifted(check))

    def _torsion_bars(self, check: Check) -> Condition:
        tried, space = self.tried, self.tried.space
        if math.isnan(check.value) or "side" not in space.roles:
            other = tried.differs & ~space.is_links & (not math.isnan(check.value))
            return tried.one_of(check.name, other, self._spared(torsion=True) > 0)
        tall = check.value * (tried.sum(space.up) - 1)
        inward = np.maximum(tried.change(space.inset), 0.0) * 2 + np.maximum(tried.change(space.diameter), 0.0) / 2
        stacked = (tried.change(space.count / np.maximum(space.across, 1.0)) > 0) & space.of_role(*FACES)
        terms = tried.growth(np.maximum(space.up - 1, 0.0)) + 1.2 * (inward + 130 * stacked) / tall
        return Condition(check.name, terms + self._spared(torsion=True), math.log(check.value / check.limit))

    def __iter__(self) -> Iterator[Condition]:
        tried, space = self.tried, self.tried.space
        for check in self.found.detailing:
            if check.name == "link_spacing" and check.limit > 0:
                yield from self._spacing(check)
            elif check.name == "least_links" and check.limit > 0:
                yield self._least_links(check)
            elif check.name == "bar_restraint":
                yield from self._restraint(check)
            elif check.passed:
                continue
            elif check.name == "leg_spacing" and check.limit > 0:
                yield self._leg_spacing(check)
            elif check.name == "torsion_bar_spacing":
                yield self._torsion_bars(check)
            elif check.name == "link_diameter" and check.limit > 0:
                thicker = space.is_links * np.log(np.maximum(space.link_diameter, 0.1) / check.limit)
                thinner_bars = np.maximum(-tried.growth(space.diameter), 0.0) * check.clause.startswith("9.5.3")
                yield Condition(check.name, thicker + thinner_bars + self._lifted(check))
            elif check.name == "slab_depth":
                yield tried.none_of(check.name, space.has_links)
            elif check.name == "link_clear_distance":
                closer = (tried.change(space.link_spacing) <= 0) & (tried.change(space.link_diameter) >= 0)
                yield tried.none_of(check.name, space.has_links & closer)
            elif check.name in ("leg_clear_distance", "legs_per_web"):
                yield too_many_legs(tried, check.name)


def too_many_legs(tried: Tried, name: str) -> Condition:
    space = tried.space
    more = (tried.change(space.legs) >= 0) & (tried.change(space.legs_y) >= 0)
    return tried.none_of(name, space.has_links & more & (tried.change(space.link_diameter) >= 0))
