"""The ways to describe reinforcement, and the bars that they come to. Lengths in mm."""

import math
from dataclasses import dataclass, field
from typing import ClassVar, Literal, NamedTuple

from domain.guards import FINITE, MOST_BARS, Range, require_count, require_kind, require_one_of, require_within
from domain.materials.steel import Steel

Face = Literal["top", "bottom"]
FACES: tuple[Face, Face] = ("bottom", "top")

GREATEST_DIAMETER = 100
AREA: Range = (0, 1e9)
TENDON_RANGES: dict[str, Range] = {"area": (1, 1e5), "stress": (0, 2500), "diameter": (3, 300)}


def bar_area(diameter: float) -> float:
    return math.pi * diameter * diameter / 4


@dataclass(frozen=True, slots=True)
class _Bars:
    steel: Steel | None = field(default=None, kw_only=True, repr=False)
    """In place of the section's."""

    def _require_steel(self) -> None:
        if self.steel is not None:
            require_kind(self.steel, (Steel,), "steel")


@dataclass(frozen=True, slots=True)
class Bar(_Bars):
    y: float
    z: float
    diameter: float

    def __post_init__(self) -> None:
        self._require_steel()
        require_within(self.y, FINITE, "y")
        require_within(self.z, FINITE, "z")


@dataclass(frozen=True, slots=True)
class Layer(_Bars):
    """Steel lumped at a depth below the top. Its diameter and spacing serve crack widths and detailing alone."""

    depth: float
    area: float
    diameter: float | None = None
    spacing: float | None = None

    def __post_init__(self) -> None:
        self._require_steel()
        require_within(self.area, AREA, "area")


@dataclass(frozen=True, slots=True)
class Row(_Bars):
    """Bars along a face, inside cover and links. With a spacing the row is part of a slab: width/spacing bars."""

    face: Face
    diameter: float
    count: int | None = None
    spacing: float | None = None
    clear_distance: float | None = None

    def __post_init__(self) -> None:
        self._require_steel()
        require_one_of(self.face, FACES, "face")
        require_within(self.clear_distance, (0, 1000), "clear_distance", optional=True)
        if self.count is not None:
            require_count(self.count, (0, MOST_BARS), "count")


@dataclass(frozen=True, slots=True)
class Perimeter(_Bars):
    """Bars round a rectangle: `count_y` along the top and the bottom, `count_z` up each side, corners in both."""

    count_y: int
    count_z: int
    diameter: float

    def __post_init__(self) -> None:
        self._require_steel()
        require_count(self.count_y, (2, MOST_BARS), "count_y")
        require_count(self.count_z, (2, MOST_BARS), "count_z")


@dataclass(frozen=True, slots=True)
class Ring(_Bars):
    """Bars round a circle, the first at the bottom."""

    count: int
    diameter: float

    def __post_init__(self) -> None:
        self._require_steel()
        require_count(self.count, (1, MOST_BARS), "count")


@dataclass(frozen=True, slots=True)
class Side(_Bars):
    """`count` bars up each side face of the web, evenly between the innermost top and bottom rows."""

    count: int
    diameter: float

    def __post_init__(self) -> None:
        self._require_steel()
        require_count(self.count, (1, MOST_BARS), "count")


@dataclass(frozen=True, slots=True)
class Tendon:
    """Bonded, and of the section's prestressing steel. `stress` is that where the concrete beside it is unstrained."""

    y: float
    z: float
    area: float
    stress: float
    diameter: float | None = None
    """Of the strand, or of the duct."""
    steel: ClassVar[None] = None

    def __post_init__(self) -> None:
        require_within(self.y, FINITE, "y")
        require_within(self.z, FINITE, "z")
        for name, allowed in TENDON_RANGES.items():
            require_within(getattr(self, name), allowed, name, optional=name == "diameter")


Reinforcement = Bar | Layer | Row | Perimeter | Ring | Side | Tendon


class PlacedBar(NamedTuple):
    """Steel at a point, in the caller's coordinates."""

    y: float
    z: float
    area: float
    diameter: float | None
    source: int
    """The index of the reinforcement that it comes from."""
    spacing: float | None = None
    smeared: bool = False
    """It stands for steel that is spread along y: a layer, or a row given by its spacing."""
