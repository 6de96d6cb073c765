"""The least and the greatest steel of beams and slabs, and the spacing in slabs: 9.2.1.1 and 9.3.1.1."""

from collections.abc import Sequence
from itertools import pairwise

from domain.code.detailing import StretchedSide, beam_as_min, least_beam_size, slab_s_max
from domain.detailing.members import Demand
from domain.geometry.chords import Chord, half_of, outer_chord
from domain.geometry.outline import Outline
from domain.geometry.placement import main_bars
from domain.geometry.reinforcement import FACES, Face, PlacedBar, bar_area
from domain.geometry.shapes import Tee
from domain.geometry.turning import turned
from domain.kernel.outline import part_moments
from domain.section import Section
from domain.verdict import Check, worst_of_each

LEAST_CLAUSE = {"beam": "9.2.1.1(1)", "slab": "9.3.1.1(1)"}
GREATEST_CLAUSE = {"beam": "9.2.1.1(3)", "slab": "9.3.1.1(1)"}


def tension_width(outline: Outline, face: Face) -> float:
    """b_t: the mean width between that face and the centroid; for a T in sagging, its web."""
    if isinstance(outline.shape, Tee) and face == "bottom":
        return outline.shape.web_width
    area, *_ = part_moments(outline.edges, 1.0 if face == "top" else -1.0, 0.0, 0.0)
    return area / abs(outline.level(face) - outline.gross.centroid[1])


def least_tension_steel(section: Section, outline: Outline, face: Face, d: float) -> float:
    """9.2.1.1(1), for the section's outline as it stands or turned."""
    w = outline.gross.iy / abs(outline.level(face) - outline.gross.centroid[1])
    side = StretchedSide(
        section.strongest_concrete.fctm, section.weakest_steel.fyk, tension_width(outline, face), d, outline.height, w
    )
    return beam_as_min(section.code, side)


def greatest_face_steel(section: Section) -> float:
    """9.2.1.1(3)."""
    return section.code.beam_max_ratio * section.gross.area


def greatest_slab_spacing(section: Section) -> float:
    """9.3.1.1(3)."""
    return slab_s_max(section.code, section.outline.height)


def tension_chord(outline: Outline, bars: Sequence[PlacedBar], face: Face) -> Chord | None:
    """The bars near the face; those of its half of the depth only where none is near."""
    return outer_chord(outline, bars, face) or half_of(outline, bars, face)


def _steel_and_least(section: Section, outline: Outline, chord: Chord | None, face: Face) -> tuple[float, float]:
    least = least_tension_steel(section, outline, face, chord.d if chord else 0.9 * outline.height)
    return chord.area if chord else 0.0, least


def _check_sides(section: Section, member: str, demand: Demand) -> list[Check]:
    if not demand.stretched_sides:
        return []
    outline, bars = turned(section.outline, section.bars)
    amounts = (
        _steel_and_least(section, outline, tension_chord(outline, bars, side), side) for side in demand.stretched_sides
    )
    return worst_of_each(Check("least_side_steel", *pair, "min", "mm2", LEAST_CLAUSE[member]) for pair in amounts)


def _check_sizes(section: Section) -> list[Check]:
    """Where an annex gives a beam least sizes."""
    checks, outline, clause = [], section.outline, LEAST_CLAUSE["beam"]
    if (least := least_beam_size(section.code, "bar")) and (
        sizes := [bar.diameter for bar in section.bars if bar.diameter]
    ):
        checks.append(Check("least_diameter", min(sizes), least, "min", "mm", clause))
    if least := least_beam_size(section.code, "width"):
        checks.append(Check("least_width", outline.width_at(outline.gross.centroid[1]), least, "min", "mm", clause))
    return checks


def strip_spacing(section: Section, bars: list[PlacedBar]) -> float | None:
    """Single bars are read as a strip that repeats. `None` for layers that give neither spacing nor diameter."""
    width = section.outline.width
    places = sorted(bar.y for bar in bars if not bar.smeared)
    spacings = [max(b - a for a, b in pairwise([*places, places[0] + width]))] if places else []
    spacings += [bar.spacing or width * bar_area(bar.diameter or 0) / bar.area for bar in bars if bar.smeared]
    return min(filter(None, spacings), default=None)


def check_faces(section: Section, member: str, demand: Demand) -> list[Check]:
    """Of a beam or a slab."""
    checks, outline, bars = [], section.outline, main_bars(section.bars, section.reinforcement)
    for face in FACES:
        chord = tension_chord(outline, bars, face) if face in demand.stretched else None
        if face in demand.stretched:
            area, least = _steel_and_least(section, outline, chord, face)
            checks.append(Check("least_steel", area, least, "min", "mm2", LEAST_CLAUSE[member], face))
        if half := half_of(section.outline, section.bars, face):
            greatest = greatest_face_steel(section)
            checks.append(Check("greatest_steel", half.area, greatest, "max", "mm2", GREATEST_CLAUSE[member], face))
        if member == "slab" and chord and (spacing := strip_spacing(section, chord.bars)):
            limit = greatest_slab_spacing(section)
            checks.append(Check("slab_spacing", spacing, limit, "max", "mm", "9.3.1.1(3)", face))
    return checks + _check_sides(section, member, demand) + (_check_sizes(section) if member == "beam" else [])
