"""The detailing of a member's bars, and their cover."""

from dataclasses import replace

import numpy as np

from domain.detailing.bars import bar_covers, link_cover
from domain.detailing.column_links import check_column_links, closer_at_ends
from domain.detailing.cover import Cover, Durability, required_cover
from domain.detailing.limits import check_limits
from domain.detailing.members import Demand
from domain.detailing.walls import check_horizontal_bars
from domain.errors import Note
from domain.kernel.records import Array
from domain.member.whole.given import MemberData
from domain.member.whole.ultimate import UltimateLoads
from domain.section import Section
from domain.verdict import Check, severity, unmade

WALL_NEEDS_LINKS = 0.02
"""From this share of A_c in vertical bars on, 9.6.4(1)."""
_ROUNDING = 0.05
"""In mm, for rounded coordinates and a circle's facets."""


def demand_of(section: Section, groups: list[UltimateLoads], service_rows: Array) -> Demand:
    """(9.12N) divides N by f_yd, so each situation's N is scaled to the section's own. Any load may stretch a face."""
    centred = section.with_bars(section.reinforcement, reference_point=None) if section.reference_point else section
    compression = max(
        (-float(loads.forces.n.min()) * section.steel.fyd / loads.setting.section.steel.fyd for loads in groups),
        default=0.0,
    )
    rows = np.vstack([service_rows, *(loads.forces.rows for loads in groups)])
    return replace(Demand.of(centred, rows), compression=max(compression, 0.0))


def _as_column(section: Section, data: MemberData) -> bool:
    heavy = section.steel_area > WALL_NEEDS_LINKS * section.gross.area
    return data.kind == "column" or (data.kind == "wall" and heavy)


def check_cage(section: Section, data: MemberData, demand: Demand) -> tuple[list[Check], list[Note]]:
    """With no durability, `cover` is a check that was not made, so that of single bars shows only where it fails."""
    checks = check_limits(section, data.kind, demand)
    checks, notes = [check for check in checks if check.name != "cover" or not check.passed], []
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
        return unmade("cover", "4.4.1", "A layer has no diameter, so it has no cover. Give its diameter."), None
    if durability.slab_geometry is None:
        durability = replace(durability, slab_geometry=data.kind == "slab")
    covered: dict[float, float] = {}
    steel = [(bar.diameter or 0.0, cover) for bar, cover in bar_covers(section)]
    outer = section.link_diameter
    if outer >= 3:
        steel.append((outer, link_cover(section, outer) or 0.0))
    for diameter, cover in steel:
        covered[diameter] = min(cover, covered.get(diameter, cover))
    found = []
    for diameter, cover in covered.items():
        needed = required_cover(section.concrete, durability, diameter, section.aggregate, section.code)
        provided = needed.c_nom if 0 < needed.c_nom - cover <= _ROUNDING else round(cover, 6)
        found.append((Check("cover", provided, needed.c_nom, "min", "mm", "4.4.1"), needed))
    return max(found, key=lambda pair: severity(pair[0]))
