"""The web that carries shear along z, as it follows from the section."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from domain.errors import InputError, Note
from domain.geometry.chords import shear_chord
from domain.geometry.outline import Outline
from domain.geometry.placement import main_bars
from domain.geometry.polygons import Point
from domain.geometry.profile import narrowest_cut
from domain.geometry.reinforcement import FACES, Face, PlacedBar
from domain.geometry.shapes import LEAST_DIMENSION, Circle, Polygon, require_millimetres
from domain.section import Section

OVERSTATED = Note(
    "web_overstated", "A value in `web` is above the section's own, so the resistance rests on it alone.", "6.2"
)
UNEQUAL_WEBS = Note(
    "unequal_webs",
    "The webs differ in width and count as one. With the same links in each, the thinnest is the first to crush.",
    "6.2.3(3)",
)
WELL_ABOVE = 1.02


@dataclass(frozen=True, slots=True, kw_only=True)
class WebOverrides:
    """Values that replace those taken from the section."""

    width: float | None = None
    effective_depth: float | None = None
    lever_arm: float | None = None
    tension_area: float | None = None
    """A_sl, where not all of the tension steel is anchored beyond the section."""


FROM_THE_SECTION = WebOverrides()


@dataclass(frozen=True, slots=True)
class Web:
    face: Face
    """The face in tension."""
    bw: float
    d: float
    z: float
    """As given, or else that without axial force, 0.9·d."""
    asl: float
    widths: tuple[float, ...]
    """Of each web where they are together narrowest: the room that links have."""
    chord: float
    """From the section's centroid to the tension chord."""
    toward: Point
    """The cosine and sine, from +z toward +y, of the direction to the compressed face."""
    z_given: bool
    overstated: bool
    """A value that was given is well above the section's own."""


SENSE: dict[Face, float] = {"bottom": 1.0, "top": -1.0}
"""The sign of a moment that stretches the face."""

Webs = dict[Face, Web]
"""For each face that has steel."""


def check_overrides(section: Section, given: WebOverrides) -> None:
    outline = section.outline
    greatest = {
        "width": outline.width,
        "effective_depth": outline.height,
        "lever_arm": given.effective_depth or outline.height,
    }
    for name, limit in greatest.items():
        if (value := getattr(given, name)) is not None:
            require_millimetres(value, LEAST_DIMENSION, "web", name)
            if value > limit:
                raise InputError("does_not_fit", f"It can't be more than {limit:g} mm.", "web", name)


def _upright_share(outline: Outline, level: float) -> float:
    """A web that leans is as strong as its thickness, which is less than its level width. A taper does not lean."""
    if not isinstance(outline.shape, Polygon):
        return 1.0
    below, above = outline.cut(level - 0.5), outline.cut(level + 0.5)
    if len(below) != len(above) or not below:
        return 1.0
    thickness = 0.0
    for (start, end), (upper_start, upper_end) in zip(below, above, strict=True):
        left, right = upper_start - start, upper_end - end
        lean = min(abs(left), abs(right)) if left * right > 0 else 0.0
        thickness += (end - start) / math.hypot(1.0, lean)
    return thickness / sum(end - start for start, end in below)


def web_of(outline: Outline, bars: Sequence[PlacedBar], face: Face, given: WebOverrides) -> Web | None:
    """b_w is the least width between the chords, 6.2.3(1). `None` where that half has no steel to give d."""
    chord = shear_chord(outline, bars, face)
    d = given.effective_depth or (chord.d if chord else None)
    if d is None:
        return None
    z = min(given.lever_arm or 0.9 * d, d)
    # A short lever arm does not take the web out of the tension zone, where 6.2.2(1) measures it.
    compressed: Face = "top" if face == "bottom" else "bottom"
    low, high = sorted((outline.level(compressed, d), outline.level(compressed, d - max(z, 0.9 * d))))
    widths = tuple(end - start for start, end in narrowest_cut(outline, low, high))
    bw = given.width or sum(widths) * _upright_share(outline, (low + high) / 2)
    if bw < 1:
        raise InputError(
            "no_clear_web", "The section has no width between its chords. Give the web's width.", "web", "width"
        )
    asl = chord.area if chord else 0.0
    own_width = outline.width_at(outline.gross.centroid[1]) if isinstance(outline.shape, Circle) else sum(widths)
    overstated = bw > WELL_ABOVE * own_width
    if chord:
        overstated |= d > WELL_ABOVE * chord.d or (given.tension_area or 0.0) > WELL_ABOVE * asl
    if isinstance(outline.shape, Circle) or sum(widths) < 1:
        widths = (bw,)
    elif bw > sum(widths):
        widths = tuple(width * bw / sum(widths) for width in widths)
    asl = asl if given.tension_area is None else given.tension_area
    to_chord = d - abs(outline.level(compressed) - outline.gross.centroid[1])
    return Web(face, bw, d, z, asl, widths, to_chord, (SENSE[face], 0.0), bool(given.lever_arm), overstated)


def web_notes(webs: Iterable[Web]) -> list[Note]:
    """On the webs that carry shear."""
    notes = []
    for web in webs:
        if web.overstated:
            notes.append(OVERSTATED)
        if min(web.widths) < 0.9 * max(web.widths):
            notes.append(UNEQUAL_WEBS)
    return notes


def webs_of(section: Section, given: WebOverrides = FROM_THE_SECTION) -> Webs:
    check_overrides(section, given)
    if isinstance(section.outline.shape, Circle) and given.width is None:
        raise InputError(
            "no_clear_web", "A circle has no clear web. Give the width that your method takes for it.", "web", "width"
        )
    if not section.bars and given.effective_depth is None:
        section.require_bars()
    bars = main_bars(section.bars, section.reinforcement)
    return {face: web for face in FACES if (web := web_of(section.outline, bars, face, given))}
