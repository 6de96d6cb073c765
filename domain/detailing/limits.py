"""The limits on the longitudinal bars of each kind of member."""

from domain.detailing.bars import check_bars
from domain.detailing.beams import check_faces
from domain.detailing.columns import check_column, least_column_steel
from domain.detailing.members import Demand, Member
from domain.detailing.walls import check_wall, least_wall_steel
from domain.errors import Note
from domain.geometry.reinforcement import Layer
from domain.section import Section
from domain.verdict import Check

BARS_UNKNOWN = Note(
    "bars_unknown",
    "A layer has no diameter, so the size, spacing, fit and cover of its bars are not checked.",
    "8.2",
)
TENDONS_UNKNOWN = Note("bars_unknown", "A tendon has no diameter, so its spacing and cover are not checked.", "8.10.1")
HORIZONTAL_UNKNOWN = Note("horizontal_unknown", "The wall is taken to have its horizontal bars.", "9.6.3")
CORNERS_UNKNOWN = Note(
    "corners_unknown", "Layers and rows by spacing place no corner bars, so those are not checked.", "9.5.2(4)"
)


def check_limits(section: Section, member: Member, demand: Demand) -> list[Check]:
    """The limits that the section's bars can be held against. In a column or a wall no tendon counts as a bar."""
    bars = section.without_tendons() if member in ("column", "wall") else section
    if not bars.bars:
        least = least_column_steel(section, demand.compression) if member == "column" else least_wall_steel(section)
        own = [Check("least_steel", 0.0, least, "min", "mm2", "9.5.2(2)" if member == "column" else "9.6.2(1)")]
    elif member == "column":
        own = check_column(bars, demand)
    elif member == "wall":
        own = check_wall(bars)
    else:
        own = check_faces(section, member, demand)
    return own + check_bars(section)


def unchecked_limits(section: Section, member: Member) -> list[Note]:
    """What the description of the bars leaves open."""
    notes = []
    if any(isinstance(item, Layer) and item.area and not item.diameter for item in section.reinforcement):
        notes.append(BARS_UNKNOWN)
    if section.has_unsized_tendon:
        notes.append(TENDONS_UNKNOWN)
    if member == "column" and any(bar.smeared for bar in section.bars):
        notes.append(CORNERS_UNKNOWN)
    if member == "wall":
        notes.append(HORIZONTAL_UNKNOWN)
    return notes
