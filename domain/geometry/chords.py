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


def _inset(outline: Outline, bar: PlacedBar, face: Face) -> float:
    return abs(outline.level(face) - bar.z)


def _chord(outline: Outline, bars: list[PlacedBar], face: Face) -> Chord | None:
    if not bars:
        return None
    area = sum(bar.area for bar in bars)
    return Chord(bars, area, outline.height - sum(bar.area * _inset(outline, bar, face) for bar in bars) / area)


def half_of(outline: Outline, bars: Sequence[PlacedBar], face: Face) -> Chord | None:
    """All bars in that half of the depth. Those on the middle line serve both faces."""
    return _chord(outline, [bar for bar in bars if _inset(outline, bar, face) < outline.height / 2 + _ROUNDING], face)


def _short_of_the_middle(outline: Outline, bars: Sequence[PlacedBar], face: Face) -> list[PlacedBar]:
    return [bar for bar in bars if _inset(outline, bar, face) < outline.height / 2 - _ROUNDING]


def outer_chord(outline: Outline, bars: Sequence[PlacedBar], face: Face) -> Chord | None:
    """The bars within h/4 of the face, and the levels that are stacked on them."""
    near, reach = [], outline.height / 4
    for bar in sorted(_short_of_the_middle(outline, bars, face), key=lambda bar: _inset(outline, bar, face)):
        inset = _inset(outline, bar, face)
        if inset > reach + _ROUNDING:
            break
        near.append(bar)
        reach = max(reach, inset + STACKED)
    return _chord(outline, near, face)


def shear_chord(outline: Outline, bars: Sequence[PlacedBar], face: Face) -> Chord | None:
    """What gives d and A_sl in 6.2: the outer chord, or that half's steel where it is spread over the depth."""
    half = _chord(outline, _short_of_the_middle(outline, bars, face), face) or half_of(outline, bars, face)
    outer = outer_chord(outline, bars, face)
    if half is None or outer is None or isinstance(outline.shape, Circle):
        return half
    return outer if outer.area >= half.area / 2 * (1 - 1e-9) else half
