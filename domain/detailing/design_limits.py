"""The limits that stand beside the areas of a design."""

from dataclasses import dataclass

from domain.detailing.limits import (
    Demand,
    Member,
    greatest_slab_spacing,
    greatest_steel,
    is_strip,
    least_column_steel,
    least_tension_steel,
    likely_member,
)
from domain.errors import TOLERANCE, Note
from domain.geometry.reinforcement import Face
from domain.section import Section
from domain.ultimate.design import BeamLayout, Layout, RequiredSteel, ScaledLayout, axes_of

TOO_MUCH_STEEL = Note(
    "too_much_steel", "The required steel passes A_s,max. Enlarge the section or raise the grade.", "9"
)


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
    return "column"


def least_at(section: Section, layout: Layout, face: Face) -> float:
    """A_s,min of a stretched face, at the layout's d."""
    outline = section.outline
    if isinstance(layout, ScaledLayout):
        d = max(bar.z - outline.bottom if face == "top" else outline.top - bar.z for bar in section.bars)
    else:
        d = outline.height - axes_of(layout)[face == "top"]
    return least_tension_steel(section, face, d)


def design_limits(section: Section, layout: Layout, member: Member, demand: Demand) -> list[Limit]:
    """`least_clear_distance` is the part of 8.2(2) that does not depend on the bar."""
    greatest, clear = (
        greatest_steel(section, member),
        Limit("least_clear_distance", section.spacing.least, "mm", "8.2(2)"),
    )
    if member == "column":
        return [
            Limit("least_steel", least_column_steel(section, demand.compression), "mm2", "9.5.2(2)"),
            Limit("greatest_steel", greatest, "mm2", "9.5.2(3)"),
            Limit("least_diameter", section.code.column_min_diameter, "mm", "9.5.2(1)"),
            clear,
        ]
    slab = member == "slab"
    limits = [
        Limit("least_steel", least_at(section, layout, face), "mm2", "9.3.1.1(1)" if slab else "9.2.1.1(1)", face)
        for face in demand.stretched
    ]
    limits += [Limit("greatest_steel", greatest, "mm2", "9.3.1.1(1)" if slab else "9.2.1.1(3)"), clear]
    return limits + [Limit("slab_spacing", greatest_slab_spacing(section), "mm", "9.3.1.1(3)")] * slab


def within_greatest(section: Section, member: Member, steel: RequiredSteel) -> bool:
    """Whether there are areas, and A_s,max holds them."""
    if steel.bottom is None or steel.top is None:
        return False
    area = steel.bottom + steel.top if member == "column" else max(steel.bottom, steel.top)
    return area <= greatest_steel(section, member) * (1 + TOLERANCE)
