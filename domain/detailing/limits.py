"""The limits on the longitudinal bars of each kind of member."""

from domain.detailing.bars import check_bars
from domain.detailing.beams import check_faces
from domain.detailing.columns import check_column
from domain.detailing.members import Demand, Member
from domain.detailing.walls import check_wall
from domain.errors import Note
from domain.geometry.reinforcement import Layer
from domain.section import Section
from domain.verdict import Check

BARS_UNKNOWN = Note(
    "bars_unknown",
    "A layer has no diameter, so the size, spacing, fit and cover of its bars are not checked.",
    "8.2",
)
HORIZONTAL_UNKNOWN = Note("horizontal_unknown", "The wall is taken to have its horizontal bars.", "9.6.3")
CORNERS_UNKNOWN = Note(
    "corners_unknown", "Layers and rows by spacing place no corner bars, so those are not checked.", "9.5.2(4)"
)


def check_limits(section: Section, member: Member, demand: Demand) -> list[Check]:
    """The limits that the section's bars can be held against."""
    if member == "column":
        own = check_column(section, demand)
    elif member == "wall":
        own = check_wall(section)
    else:
        own = check_faces(section, member, demand)
    return own + check_bars(section)


def unchecked_limits(section: Section, member: Member) -> list[Note]:
    """What the description of the bars leaves open."""
    notes = []
    if any(isinstance(item, Layer) and item.area and not item.diameter for item in section.reinforcement):
        notes.append(BARS_UNKNOWN)
    if member == "column" and any(bar.smeared for bar in section.bars):
        notes.append(CORNERS_UNKNOWN)
    if member == "wall":
        notes.append(HORIZONTAL_UNKNOWN)
    return notes
