"""What a search for a cage is given."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from domain.detailing.members import Member
from domain.detailing.proposals import USUAL_DIAMETERS
from domain.errors import InputError
from domain.geometry.placement import LEAST_DIAMETER
from domain.geometry.reinforcement import Reinforcement
from domain.geometry.shapes import LEAST_DIMENSION, require_millimetres
from domain.member.whole.given import MemberData, MemberLoad
from domain.ultimate.links import LinkDesign, Links

MOST_ROWS = 4
BAR_SPACINGS = tuple(float(spacing) for spacing in range(100, 301, 25))
LINK_SPACINGS = tuple(float(spacing) for spacing in range(75, 401, 25))
_THINNEST_IN_A_CAGE = 12.0
"""Thinner bars do not hold a beam's or a column's links in place while it is cast."""


class MemberCase(NamedTuple):
    """One member that the cage must serve. The links in its data are replaced."""

    data: MemberData
    loads: Sequence[MemberLoad]


@dataclass(frozen=True, slots=True, kw_only=True)
class CageChoices:
    """What a cage may be made of, in mm."""

    bar_diameters: Sequence[float] | None = None
    """By default 8 to 32; in a beam or a column from 12."""
    link_diameters: Sequence[float] = LinkDesign().diameters
    bar_spacings: Sequence[float] = BAR_SPACINGS
    """In slabs, walls and flanges."""
    link_spacings: Sequence[float] = LINK_SPACINGS
    max_rows: int = 3
    """At one face of a beam."""
    horizontal_bars: bool = False
    """Whether those of a wall are found too, where no case gives them."""
    bars: Sequence[Reinforcement] = ()
    """These are kept, and only the links and the cover are found."""
    links: Links | Literal["any", "none"] = "any"
    """Given links are kept. With `any`, a slab or a wall has links only if that is lighter."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "bars", tuple(self.bars))
        for name in ("bar_diameters", "link_diameters", "bar_spacings", "link_spacings"):
            if (given := getattr(self, name)) is None:
                continue
            if not len(given):
                raise InputError("out_of_range", "Give at least one value.", "choices", name)
            for i, value in enumerate(given):
                require_millimetres(value, LEAST_DIAMETER if "diam" in name else LEAST_DIMENSION, "choices", name, i)
            object.__setattr__(self, name, tuple(sorted(set(map(float, given)))))
        if not 1 <= self.max_rows <= MOST_ROWS:
            raise InputError("out_of_range", f"Give 1 to {MOST_ROWS} rows.", "choices", "max_rows")

    def diameters_for(self, kind: Member) -> Sequence[float]:
        least = _THINNEST_IN_A_CAGE if kind in ("beam", "column") else 0.0
        return self.bar_diameters or [size for size in USUAL_DIAMETERS if size >= least]


ANY_CAGE = CageChoices()
