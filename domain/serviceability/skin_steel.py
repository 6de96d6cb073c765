"""Steel along the side faces of a deep web, 7.3.3(3)."""

from itertools import pairwise

import numpy as np

from domain.errors import Note
from domain.geometry.outline import stretches
from domain.geometry.regions import Region, levels
from domain.geometry.ribs import DOWN, LEFT, RIGHT, UP, Direction
from domain.geometry.shapes import Circle
from domain.kernel.outline import part_moments
from domain.section import Section
from domain.serviceability.crack_clauses import K_SKIN, as_min
from domain.serviceability.crack_steel import CrackSteel
from domain.serviceability.effective_tie import effective_tie
from domain.serviceability.elastic import StressPlane
from domain.serviceability.face_crack import strain_ratio
from domain.serviceability.first_crack import FirstCrack
from domain.serviceability.stretched_face import BarLayout, FaceBar
from domain.verdict import Check

DEEP = 1000.0
_STRIP = 1000.0
"""The usual width of a strip of a slab."""
_NEAR_FACE = 125.0
"""A bar whose centre is within this of a side face serves it, however thin the web."""
_BARE = 400.0
"""The widest spacing of bars in a wall, 9.6.2(3). A side face may always be bare over this much."""

SKIN_NOT_CHECKED = Note(
    "skin_steel_not_checked",
    "The section is 1000 mm deep or more, and has too little skin steel for a beam. It was not failed, since it may "
    "be no beam, or have side bars that were not given. For a beam, give its links, and its bars singly or by count.",
    "7.3.3(3)",
)
SKIN_UNEVEN = Note(
    "skin_steel_uneven",
    "Not all bars between A_c,eff and the neutral axis count as skin steel. They must lie at the side faces, half at "
    "each, and leave neither face bare over more than half of that height.",
    "7.3.3(3)",
)


def _stretched_depth(at_face: float, at_back: float, h: float) -> float:
    """How far from the face a linear stress stays tensile."""
    if at_back >= 0:
        return h
    return h * at_face / (at_face - at_back) if at_face > 0 else 0.0


def _zone(web: Region, upright: bool, state: FirstCrack, plane: StressPlane) -> tuple[Direction, float, float]:
    """The stretched face, and the depths from it to the axes of state II and of first cracking, on the centre line."""
    low, high = web.edges[:, :2].min(axis=0), web.edges[:, :2].max(axis=0)
    face, back, h = (UP, DOWN, web.height) if upright else (RIGHT, LEFT, web.width)
    ends = (low + high) / 2 + np.outer([h / 2, -h / 2], face[::-1])
    cracked = plane.centre - levels(ends, plane.ky, plane.kz)
    first = levels(ends, *state.direction) - state.reach(web)
    if cracked[0] <= cracked[1]:
        face, cracked, first = back, cracked[::-1], first[::-1]
    return face, _stretched_depth(cracked[0], cracked[1], h), _stretched_depth(first[0], first[1], h)


def _sides(section: Section, web: Region, upright: bool, bar: FaceBar) -> list[int]:
    """The side faces, 0 and 1, that a bar serves. A layer runs across the web."""
    if section.bars[bar.number].smeared:
        return [0, 1]
    y, z = section.table[bar.number, :2].tolist()
    edges, across, level = (web.edges, y, z) if upright else (web.edges[:, [1, 0, 3, 2]], z, y)
    ends = [end for stretch in stretches(edges, level) for end in stretch] or [across]
    near = max(_NEAR_FACE, (max(ends) - min(ends)) / 4) + 1e-6
    return [side for side, end in enumerate((min(ends), max(ends))) if abs(across - end) <= near]


def _provided(
    layout: BarLayout, web: Region, upright: bool, state: FirstCrack, plane: StressPlane
) -> tuple[float, float]:
    """The skin steel, which is twice that of the weaker side face; and all steel between A_c,eff and the axis."""
    (cos, sin), cracked, first = _zone(web, upright, state, plane)
    face, h = layout.face(web, (cos, sin)), web.height if upright else web.width
    start, end, r = 0.0, max(cracked, first), strain_ratio(plane)
    shares = {bar.number: float(bar.depth <= end + 1e-6) for bar in face.bars}
    ties = [effective_tie(face, face.h - cracked, r)]
    if end == h:
        ties.append(effective_tie(layout.face(web, (-cos, -sin)), 0.0, r))
    for at_back, tie in enumerate(ties):
        if tie:
            start, end = (start, h - tie.hc_eff) if at_back else (tie.hc_eff, end)
            shares |= {i: shares[i] - share for i, share in tie.shares.items()}
    areas, depths, total = [0.0, 0.0], [[start, end], [start, end]], 0.0
    for bar in face.bars:
        if (area := bar.area * shares[bar.number]) > 0:
            total += area
            sides = _sides(layout.section, web, upright, bar)
            for side in sides:
                areas[side] += area / len(sides)
                depths[side].append(bar.depth)
    bare = max(deeper - depth for side_depths in depths for depth, deeper in pairwise(sorted(side_depths)))
    return 2 * min(areas) if bare <= max((end - start) / 2, _BARE) + 1e-6 else 0.0, total


def _is_beam(section: Section, web: Region, h: float) -> bool:
    """A wide section may be a strip of a slab, or a pile. One that is given by layers may have side bars too."""
    if any(bar.smeared for bar in section.bars):
        return False
    area = part_moments(web.edges, 0.0, 0.0, -1.0)[0]
    narrow, flanged = area / h <= h / 2 + 1e-3, area < section.gross.area * (1 - 1e-6)
    linked = section.link_diameter > 0 and area / h < _STRIP - 1e-3 and not isinstance(section.outline.shape, Circle)
    return narrow or flanged or linked


def skin_steel(layout: BarLayout, steel: CrackSteel, plane: StressPlane) -> tuple[Check | None, list[Note]]:
    """The check of the worst deep web, for a state II plane. What may be no beam gets a note instead."""
    checks, notes, section, state = [], set(), layout.section, steel.state
    cos, sin = state.direction
    for part in steel.parts:
        web = part.region
        # A web is as deep as it is across the nearer axis. With no compression zone, it counts as standing.
        upright = plane.least > 0 or abs(cos) >= abs(sin) - 1e-9
        h = web.height if upright else web.width
        if part.name == "flange" or h < DEEP - 1e-3:
            continue
        act = part_moments(web.edges, cos, sin, state.neutral)[0]
        required = as_min(part.kc, K_SKIN, state.fct_eff, act, section.weakest_steel.fyk)
        provided, total = _provided(layout, web, upright, state, plane)
        check = Check("skin_steel", provided, required, "min", "mm2", "7.3.3(3)")
        if _is_beam(section, web, h):
            checks.append(check)
            if provided < total * (1 - 1e-6):
                notes.add(SKIN_UNEVEN)
        elif not check.passed:
            notes.add(SKIN_NOT_CHECKED)
    worst = max(checks, key=lambda check: check.limit / max(check.value, 1e-9), default=None)
    return worst, [note for note in (SKIN_UNEVEN, SKIN_NOT_CHECKED) if note in notes]
