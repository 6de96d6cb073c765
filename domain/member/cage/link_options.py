"""The links that a cage may have, as columns of a table."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from domain.detailing.mass import DENSITY, link_length
from domain.errors import InputError
from domain.kernel.records import Array
from domain.member.cage.choices import CageChoices
from domain.member.whole.over_loads import Mask
from domain.section import Section
from domain.ultimate.links import Links

_LEGS = (1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 20, 24, 32, 40)
_CLOSE, _THICK, _WIDE = 100.0, 12.0, 150.0


def link_diameters(section: Section, choices: CageChoices) -> Sequence[float]:
    """A section that names its links' diameter takes no other."""
    if isinstance(choices.links, Links):
        if section.link_diameter not in (0.0, choices.links.diameter):
            message = f"The links are {choices.links.diameter:g} mm thick. Give the same here, or leave it out."
            raise InputError("conflicting_fields", message, "section", "link_diameter")
        return [choices.links.diameter]
    if choices.links == "none":
        return []
    return [section.link_diameter] if section.link_diameter else choices.link_diameters


def leg_counts(least: int, most: int) -> list[int]:
    return [legs for legs in _LEGS if least <= legs <= max(most, 2)]


def _usual(diameter: Array, spacing: Array) -> Mask:
    """Thin links are not set very close, nor thick ones far apart, where the stock has a size that does instead."""
    if not len(diameter):
        return np.zeros(0, np.bool_)
    crowded = (diameter < min(_THICK, diameter.max())) & (spacing < min(_CLOSE, spacing.max()))
    stiff = (diameter > max(_THICK, diameter.min())) & (spacing > max(_WIDE, spacing.min()))
    return np.asarray((spacing >= diameter) & ~crowded & ~stiff)


@dataclass(frozen=True, slots=True, eq=False)
class LinkOptions:
    table: Array
    """Rows of diameter, spacing, legs along z and legs along y. A diameter of 0 stands for no links."""
    given: Links | None

    @classmethod
    def of(
        cls, section: Section, choices: CageChoices, legs: Sequence[int], legs_y: Sequence[int], *, optional: bool
    ) -> "LinkOptions":
        diameters = link_diameters(section, choices)
        if isinstance(given := choices.links, Links):
            return cls(np.array([(given.diameter, given.spacing, given.legs, given.legs_y)], np.float64), given)
        grid = np.meshgrid(diameters, choices.link_spacings[::-1], legs, legs_y, indexing="ij")
        table = np.stack(grid, axis=-1).reshape(-1, 4).astype(np.float64)
        table = table[_usual(table[:, 0], table[:, 1])]
        return cls(np.vstack(((0.0, 1.0, 0.0, 0.0), table)) if optional or not diameters else table, None)

    def links(self, row: int) -> Links | None:
        diameter, spacing, legs, legs_y = self.table[row].tolist()
        return self.given or (Links(diameter, spacing, int(legs), legs_y=int(legs_y)) if diameter else None)

    def masses(self, covered: Section) -> Array:
        """In kg a metre. The lengths are those of the thinnest link, in a section with about the right cover."""
        diameter, spacing, legs, legs_y = self.table.T
        if not diameter.any():
            return np.zeros(len(diameter))
        thinnest = float(diameter[diameter > 0].min())
        closed, more_z, more_y = (
            link_length(covered, Links(thinnest, 1e3, z, legs_y=y)) for z, y in ((2, 2), (3, 2), (2, 3))
        )
        length = np.maximum(closed + (legs - 2) * (more_z - closed) + (legs_y - 2) * (more_y - closed), 0.0)
        masses: Array = np.pi / 4 * diameter**2 * length / spacing * 1e3 * DENSITY
        return masses
