"""The ways to describe reinforcement, and the bars that they come to. Lengths in mm."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

Face = Literal["top", "bottom"]
FACES: tuple[Face, Face] = ("bottom", "top")


def bar_area(diameter: float) -> float:
    return math.pi * diameter * diameter / 4


@dataclass(frozen=True, slots=True)
class Bar:
    y: float
    z: float
    diameter: float


@dataclass(frozen=True, slots=True)
class Layer:
    """Steel lumped at a depth below the top. Its diameter and spacing serve crack widths and detailing alone."""

    depth: float
    area: float
    diameter: float | None = None
    spacing: float | None = None


@dataclass(frozen=True, slots=True)
class Row:
    """Bars along a face, inside cover and links. With a spacing the row is part of a slab: width/spacing bars."""

    face: Face
    diameter: float
    count: int | None = None
    spacing: float | None = None
    clear_distance: float | None = None


@dataclass(frozen=True, slots=True)
class Perimeter:
    """Bars round a rectangle: `count_y` along the top and the bottom, `count_z` up each side, corners in both."""

    count_y: int
    count_z: int
    diameter: float


@dataclass(frozen=True, slots=True)
class Ring:
    """Bars round a circle, the first at the bottom."""

    count: int
    diameter: float


@dataclass(frozen=True, slots=True)
class Side:
    """`count` bars up each side face of the web, evenly between the innermost top and bottom rows."""

    count: int
    diameter: float


Reinforcement = Bar | Layer | Row | Perimeter | Ring | Side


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
