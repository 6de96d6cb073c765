"""What a neutral axis that is held horizontal leaves unchecked."""

from collections.abc import Iterable

from domain.errors import Note
from domain.geometry.symmetry import Axis, bars_are_symmetric, outline_is_symmetric
from domain.kernel.records import Array
from domain.section import Section

NOTHING_ABOUT_Z = Note(
    "restrained",
    "The neutral axis is held horizontal, so bending and the minimum eccentricity about z are not checked.",
)
NOT_FREE = Note(
    "restrained",
    "Lumped steel holds the neutral axis horizontal, so bending is not free, and nothing about z is checked. A section "
    "that is unsymmetrical and that nothing holds resists less. Give real bars, or say `restrained`.",
)
CORNERS_ABOUT_Z = Note(
    "restrained",
    "The neutral axis is held horizontal under My. The minimum eccentricity about z is carried with the steel in the "
    "four corners.",
    "6.1(4)",
)


def makeup_is_symmetric(section: Section, axis: Axis) -> bool:
    """Whether each concrete, and each steel with its prestress, is its own mirror image about that axis."""
    makeup, across = section.makeup, 0 if axis == "z" else 1
    kinds = list(zip(makeup.steels, makeup.prestress.tolist(), strict=True))
    return all(bars_are_symmetric(section.table[[own == kind for own in kinds]], axis) for kind in set(kinds)) and all(
        outline_is_symmetric(piece.outline, axis)
        and abs(piece.outline.gross.centroid[across] - section.gross.centroid[across]) < 0.5
        for piece in makeup.pieces
    )


def _would_turn(section: Section) -> bool:
    """Whether a free neutral axis would leave the horizontal under N and My."""
    symmetric = outline_is_symmetric(section.outline, "z") and bars_are_symmetric(section.table, "z")
    if section.is_compound and symmetric:
        symmetric = makeup_is_symmetric(section, "z")
    return not symmetric or abs(section.reference_offset[0]) > 1e-6


def restraint_notes(section: Section, loads: Array) -> list[Note]:
    """For rows of N, My and Mz."""
    if not section.axis_held:
        return []
    if not section.restrained and _would_turn(section):
        return [NOT_FREE]
    return [NOTHING_ABOUT_Z] if (loads[:, 0] < 0).any() else []


def with_free_asked(section: Section, notes: Iterable[Note]) -> list[Note]:
    """The notes for a caller who asked for free bending in so many words."""
    if not section.axis_held:
        return list(notes)
    return [NOT_FREE, *(note for note in notes if note is not NOTHING_ABOUT_Z)]
