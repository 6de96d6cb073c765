"""The detailing of a member's bars, and their cover."""

from dataclasses import replace

import numpy as np

from domain.code.detailing import column_as_min, column_face_as_min
from domain.code.usage import recording
from domain.detailing.bars import bar_covers, is_tendon, link_cover
from domain.detailing.column_links import check_column_links, closer_at_ends
from domain.detailing.cover import Cover, Durability, required_cover
from domain.detailing.limits import check_limits
from domain.detailing.lumped import check_lumped
from domain.detailing.members import Demand
from domain.detailing.walls import check_horizontal_bars, is_stocky
from domain.errors import Note
from domain.geometry.core import core_of
from domain.geometry.reinforcement import FACES, Face
from domain.geometry.shapes import Circle
from domain.member.whole.forces import Forces
from domain.member.whole.given import MemberData
from domain.member.whole.ultimate import UltimateLoads
from domain.section import Section
from domain.ultimate.links import Links
from domain.ultimate.web import SENSE
from domain.verdict import Check, severity, unmade

NO_BAR_IN_THE_BEND = Note(
    "link_hangers",
    "Some legs have no bar at their ends. Hanger bars are taken to be added, which anchor them.",
    "8.5(1)",
)
SEVERAL_LINKS = Note(
    "several_links",
    "One link can't follow a re-entrant outline. Each limb is taken to have its own, with a bar in each corner.",
    "9.5.3(6)",
)

WALL_NEEDS_LINKS = 0.02
"""From this share of A_c in vertical bars on, 9.6.4(1)."""
_ROUNDING = 0.05
"""In mm, for rounded coordinates and a circle's facets."""


def _face_of_a_pinned_end(section: Section, groups: list[UltimateLoads]) -> tuple[Face, ...]:
    """With no moment, shear still stretches a chord: toward the peak moment, or else the stronger one."""
    pinned = [loads.forces.y.peak[(loads.forces.y.m == 0) & (loads.forces.y.v > 0)] for loads in groups]
    peaks = np.concatenate([np.empty(0), *pinned])
    if not len(peaks):
        return ()
    _, z, area, _ = section.table.T
    stronger: Face = "top" if area @ z > 1e-6 else "bottom"
    return tuple(face for face in FACES if (SENSE[face] * np.where(peaks == 0, SENSE[stronger], peaks) > 0).any())


def _needs(section: Section, compression: float, fyd: float) -> float:
    with recording():
        return max(
            column_as_min(section.code, compression, fyd, 0.0), 2 * column_face_as_min(section.code, compression, fyd)
        )


def demand_of(section: Section, groups: list[UltimateLoads], service: Forces) -> Demand:
    """Any load may stretch a face. The compression is that of the situation which needs the most steel for it."""
    centred = section.with_bars(section.reinforcement, reference_point=None) if section.reference_point else section
    compressions = [
        (max(-float(loads.forces.n.min()), 0.0), loads.setting.section.weakest_steel.fyd) for loads in groups
    ]
    compression, fyd = max(compressions or [(0.0, section.weakest_steel.fyd)], key=lambda pair: _needs(section, *pair))
    all_forces = [service, *(loads.forces for loads in groups)]
    demand = Demand.of(
        centred, np.vstack([rows for forces in all_forces for rows in (forces.rows, forces.other_ends[1])])
    )
    stretched = demand.stretched + _face_of_a_pinned_end(section, groups)
    return Demand(compression, tuple(face for face in FACES if face in stretched), demand.stretched_sides, fyd)


def _as_column(section: Section, data: MemberData) -> bool:
    heavy = section.steel_area > WALL_NEEDS_LINKS * section.gross.area
    stocky = is_stocky(section.outline) and not any(bar.smeared for bar in section.bars)
    return data.kind == "column" or (data.kind == "wall" and (heavy or stocky))


def _link_notes(section: Section, data: MemberData, links: Links) -> list[Note]:
    notes, core = [], core_of(section.outline)
    if data.kind == "column" and not (core and not core.overhangs):
        notes.append(SEVERAL_LINKS)
    if not isinstance(section.outline.shape, Circle) and not any(bar.smeared for bar in section.bars):
        y, z = section.table[:, :2].T
        fewest = min((z > 0).sum(), (z < 0).sum()), min((y > 0).sum(), (y < 0).sum())
        if fewest[0] < links.legs or fewest[1] < links.legs_y:
            notes.append(NO_BAR_IN_THE_BEND)
    return notes


def check_cage(section: Section, data: MemberData, demand: Demand) -> tuple[list[Check], list[Note]]:
    """With no durability, `cover` is a check that was not made, so that of single bars shows only where it fails."""
    checks = check_limits(section, data.kind, demand) + check_lumped(section, strip=data.kind in ("slab", "wall"))
    checks = [check for check in checks if check.name != "cover" or not check.passed]
    notes = _link_notes(section, data, data.links) if data.links else []
    section = section.without_tendons() if data.is_upright else section
    if _as_column(section, data):
        checks += check_column_links(section, data.links, data.column_zone or "middle", wall=data.kind == "wall")
        if data.column_zone is None and all(bar.diameter for bar in section.bars):
            notes.append(closer_at_ends(section))
    if data.horizontal_bars:
        checks += check_horizontal_bars(section, data.horizontal_bars)
    return checks, notes


def check_cover(section: Section, data: MemberData, durability: Durability) -> tuple[Check, Cover | None]:
    """The links and each bar, with its own diameter and cover. The worst counts."""
    if not all(bar.diameter for bar in section.bars):
        item = "tendon" if section.has_unsized_tendon else "layer"
        return unmade("cover", "4.4.1", f"A {item} has no diameter, so it has no cover. Give its diameter."), None
    if durability.slab_geometry is None:
        durability = replace(durability, slab_geometry=data.kind == "slab")
    covered: dict[tuple[float, bool], float] = {}
    steel = [((bar.diameter or 0.0, is_tendon(section, bar)), cover) for bar, cover in bar_covers(section)]
    outer = section.link_diameter
    if outer >= 3:
        steel.append(((outer, False), link_cover(section, outer) or 0.0))
    for kind, cover in steel:
        covered[kind] = min(cover, covered.get(kind, cover))
    found = []
    for (diameter, tendon), cover in covered.items():
        needed = required_cover(
            section.weakest_concrete, durability, diameter, section.aggregate, section.code, tendon=tendon
        )
        provided = needed.c_nom if 0 < needed.c_nom - cover <= _ROUNDING else round(cover, 6)
        found.append((Check("cover", provided, needed.c_nom, "min", "mm", "4.4.1"), needed))
    return max(found, key=lambda pair: severity(pair[0]))
