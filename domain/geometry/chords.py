"""The bars that act together as the tension chord of a face."""

from collections.abc import Sequence
from dataclasses import dataclass

from domain.geometry.outline import Outline
from domain.geometry.reinforcement import Face, PlacedBar
from domain.geometry.shapes import Circle

STACKED = 80.0
"""A level of bars within this of the chord, in mm between centres, belongs to it."""
_ROUNDING = 1e-6


@dataclass(frozen=True, slots=True)
class Chord:
    bars: list[PlacedBar]
    area: float
    d: float
    """From the opposite face to the centroid of the bars."""


def _insets(outline: Outline, bars: Sequence[PlacedBar], face: Face, within: float) -> list[tuple[float, PlacedBar]]:
    """The bars that are less than that far from a face, each with its distance."""
    level = outline.level(face)
    return [(abs(level - bar.z), bar) for bar in bars if abs(level - bar.z) < within]


def _chord(outline: Outline, near: list[tuple[float, PlacedBar]]) -> Chord | None:
    if not near:
        return None
    area, moment = sum([bar.area for _, bar in near]), sum([bar.area * inset for inset, bar in near])
    return Chord([bar for _, bar in near], area, outline.height - moment / area)


def half_of(outline: Outline, bars: Sequence[PlacedBar], face: Face) -> Chord | None:
    """All bars in that half of the depth. Those on the middle line serve both faces."""
    return _chord(outline, _insets(outline, bars, face, outline.height / 2 + _ROUNDING))


def _short_of_the_middle(outline: Outline, bars: Sequence[PlacedBar], face: Face) -> list[tuple[float, PlacedBar]]:
    return _insets(outline, bars, face, outline.height / 2 - _ROUNDING)


def outer_chord(outline: Outline, bars: Sequence[PlacedBar], face: Face) -> Chord | None:
    """The bars within h/4 of the face, and the levels that are stacked on them."""
    near, reach = [], outline.height / 4
    for inset, bar in sorted(_short_of_the_middle(outline, bars, face), key=lambda pair: pair[0]):
        if inset > reach + _ROUNDING:
            break
        near.append((inset, bar))
        reach = max(reach, inset + STACKED)
    return _chord(outline, near)


def shear_chord(outline: Outline, bars: Sequence[PlacedBar], face: Face) -> Chord | None:
    """What gives d and A_sl in 6.2: the outer chord, or that half's steel where it is spread over the depth."""
    half = _chord(outline, _short_of_the_middle(outline, bars, face)) or half_of(outline, bars, face)
    outer = outer_chord(outline, bars, face)
    if half is None or outer is None or isinstance(outline.shape, Circle):
        return half
    return outer if outer.area >= half.area / 2 * (1 - 1e-9) else half
