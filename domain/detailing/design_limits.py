"""The limits that stand beside the areas of a design."""

from dataclasses import dataclass

from domain.detailing import beams, columns, walls
from domain.detailing.members import Demand, Member, column_or_wall, is_strip, likely_member
from domain.geometry.reinforcement import Face
from domain.section import Section
from domain.ultimate.layouts import BeamLayout, Layout, ScaledLayout, axes_of
from domain.ultimate.required_steel import RequiredSteel
from domain.verdict import TOLERANCE


@dataclass(frozen=True, slots=True)
class Limit:
    name: str
    value: float
    unit: str
    clause: str
    face: Face | None = None


def design_member(section: Section, layout: Layout, demand: Demand) -> Member:
    """The member that a layout suggests, where the caller names none."""
    if isinstance(layout, ScaledLayout):
        return likely_member(section, demand)
    if isinstance(layout, BeamLayout):
        return "slab" if is_strip(section) else "beam"
    return column_or_wall(section)


def least_at(section: Section, layout: Layout, face: Face) -> float:
    """A_s,min of a stretched face, at the layout's d."""
    outline = section.outline
    if isinstance(layout, ScaledLayout):
        d = max(
            bar.z - outline.bottom if face == "top" else outline.top - bar.z for bar in section.without_tendons().bars
        )
    else:
        d = outline.height - axes_of(layout)[face]
    return beams.least_tension_steel(section, outline, face, d)


def least_total(section: Section, member: Member, demand: Demand) -> float:
    """Of a column or a wall."""
    if member == "wall":
        return walls.least_wall_steel(section)
    return columns.least_column_steel(section, demand.compression)


def design_limits(section: Section, layout: Layout, member: Member, demand: Demand) -> list[Limit]:
    """`least_clear_distance` is the part of 8.2(2) that does not depend on the bar."""
    clear = Limit("least_clear_distance", section.spacing.least, "mm", "8.2(2)")
    if member == "column":
        return [
            Limit("least_steel", least_total(section, member, demand), "mm2", "9.5.2(2)"),
            Limit("greatest_steel", columns.greatest_column_steel(section), "mm2", "9.5.2(3)"),
            Limit("least_diameter", section.code.column_min_diameter, "mm", "9.5.2(1)"),
            clear,
        ]
    if member == "wall":
        return [
            Limit("least_steel", least_total(section, member, demand), "mm2", "9.6.2(1)"),
            Limit("greatest_steel", walls.greatest_wall_steel(section), "mm2", "9.6.2(1)"),
            Limit("wall_spacing", walls.greatest_wall_spacing(section), "mm", "9.6.2(3)"),
            clear,
        ]
    limits = [
        Limit("least_steel", least_at(section, layout, face), "mm2", beams.LEAST_CLAUSE[member], face)
        for face in demand.stretched
    ]
    limits += [Limit("greatest_steel", beams.greatest_face_steel(section), "mm2", beams.GREATEST_CLAUSE[member]), clear]
    if member == "slab":
        limits.append(Limit("slab_spacing", beams.greatest_slab_spacing(section), "mm", "9.3.1.1(3)"))
    return limits


def within_greatest(section: Section, member: Member, steel: RequiredSteel) -> bool:
    """Whether there are areas, and A_s,max holds them."""
    if steel.bottom is None or steel.top is None:
        return False
    if member == "column":
        area, greatest = steel.bottom + steel.top, columns.greatest_column_steel(section)
    elif member == "wall":
        area, greatest = steel.bottom + steel.top, walls.greatest_wall_steel(section)
    else:
        area, greatest = max(steel.bottom, steel.top), beams.greatest_face_steel(section)
    return area <= greatest * (1 + TOLERANCE)
