"""Steel along the side faces of a deep web, 7.3.3(3)."""

import numpy as np

from domain.errors import Note
from domain.geometry.outline import stretches
from domain.geometry.regions import Region
from domain.geometry.ribs import RIGHT, UP
from domain.geometry.shapes import Circle
from domain.kernel.outline import part_moments
from domain.kernel.records import Array
from domain.section import Section
from domain.serviceability.bar_layout import BarLayout
from domain.serviceability.crack_clauses import K_SKIN, as_min
from domain.serviceability.crack_steel import LeastSteel, tension_zone
from domain.serviceability.first_crack import FirstCrack
from domain.serviceability.over_loads import Held, Mask, Remarks
from domain.serviceability.planes import Planes
from domain.serviceability.stretched_face import StretchedFaces, facing, loads_of
from domain.verdict import TOLERANCE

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


def _stretched_depth(at_face: Array, at_back: Array, h: float) -> Array:
    """How far from the face a linear stress stays tensile."""
    partly = (at_face > 0) & (at_back < 0)
    return np.divide(h * at_face, at_face - at_back, np.where(at_back >= 0, h, 0.0), where=partly)


def _zone(web: Region, upright: bool, state: FirstCrack, planes: Planes) -> tuple[Array, Array, Array]:
    """On the centre line: 1 where the top or the right is the stretched face, and else −1; and the depths from that
    face to the axes of state II and of first cracking."""
    low, high = web.edges[:, :2].min(axis=0), web.edges[:, :2].max(axis=0)
    face, h = (UP, web.height) if upright else (RIGHT, web.width)
    ends = (low + high) / 2 + np.outer([h / 2, -h / 2], face[::-1])
    cracked, first = planes.at_points(ends), state.levels(ends) - state.reach(web)
    turned = cracked[0] <= cracked[1]
    cracked, first = np.where(turned, cracked[::-1], cracked), np.where(turned, first[::-1], first)
    return (
        np.where(turned, -1.0, 1.0),
        _stretched_depth(cracked[0], cracked[1], h),
        _stretched_depth(first[0], first[1], h),
    )


def _sides(section: Section, web: Region, upright: bool, number: int) -> tuple[bool, bool]:
    """Whether a bar serves each of the side faces. A layer runs across the web."""
    if section.bars[number].smeared:
        return True, True
    y, z = section.table[number, :2].tolist()
    edges, across, level = (web.edges, y, z) if upright else (web.edges[:, [1, 0, 3, 2]], z, y)
    ends = [end for stretch in stretches(edges, level) for end in stretch] or [across]
    near = max(_NEAR_FACE, (max(ends) - min(ends)) / 4) + 1e-6
    return abs(across - min(ends)) <= near, abs(across - max(ends)) <= near


def _in_tie(seen: StretchedFaces, counts: Mask) -> tuple[Mask, Array, Array]:
    """Where there is an effective tie: its h_c,ef, and a row of the bars' shares in it."""
    ties = seen.ties(seen.layout.section.code)
    found = counts & (ties["found"] > 0)
    return found, ties["hc_eff"], np.where(found[:, None], seen.bars["share"].reshape(len(ties), -1), 0.0)


def _provided(layout: BarLayout, web: Region, upright: bool, state: FirstCrack, planes: Planes) -> tuple[Array, Array]:
    """The skin steel, which is twice that of the weaker side face; and all steel between A_c,eff and the axis."""
    sense, cracked, first = _zone(web, upright, state, planes)
    (cos, sin), h = (UP, web.height) if upright else (RIGHT, web.width)
    loads, own = facing(loads_of(planes, 1.0, 0.0), sense * cos, sense * sin), layout.bars_of(web)
    seen, end = StretchedFaces.of(layout, web, loads), np.maximum(cracked, first)
    loads["x"], depths = seen.faces["h"] - cracked, seen.bars["depth"].reshape(len(loads), -1)
    found, height, in_tie = _in_tie(seen, np.ones(len(loads), np.bool_))
    start, shares = np.where(found, height, 0.0), (depths <= end[:, None] + 1e-6) - in_tie
    if (end == h).any():
        loads = facing(loads, -sense * cos, -sense * sin)
        loads["x"] = 0.0
        found, height, in_tie = _in_tie(StretchedFaces.of(layout, web, loads), end == h)
        end, shares = np.where(found, h - height, end), shares - in_tie
    areas = own.held["area"] * np.maximum(shares, 0.0)
    sides = np.array(
        [_sides(layout.section, web, upright, number) for number in own.numbers.tolist()], np.bool_
    ).reshape(-1, 2)
    weaker, bare = np.full(len(loads), np.inf), np.zeros(len(loads))
    for serves in sides.T:
        weaker = np.minimum(weaker, (areas[:, serves] / sides[serves].sum(axis=1)).sum(axis=1))
        stations = np.column_stack((start, end, np.where((areas > 0) & serves, depths, start[:, None])))
        bare = np.maximum(bare, np.diff(np.sort(stations)).max(axis=1))
    return np.where(bare <= np.maximum((end - start) / 2, _BARE) + 1e-6, 2 * weaker, 0.0), areas.sum(axis=1)


def _is_beam(section: Section, web: Region, h: float) -> bool:
    """A wide section may be a strip of a slab, or a pile. One that is given by layers may have side bars too."""
    if any(bar.smeared for bar in section.bars):
        return False
    area = part_moments(web.edges, 0.0, 0.0, -1.0)[0]
    narrow, flanged = area / h <= h / 2 + 1e-3, area < section.gross.area * (1 - 1e-6)
    linked = section.link_diameter > 0 and area / h < _STRIP - 1e-3 and not isinstance(section.outline.shape, Circle)
    return narrow or flanged or linked


def skin_steel(
    layout: BarLayout, steel: LeastSteel, planes: Planes, fct_eff: float, asked: Mask
) -> tuple[list[Held], Remarks]:
    """The check of the worst deep web, for state II planes. What may be no beam gets a note instead."""
    webs = [
        zone for zone in steel.zones if not zone.is_flange and max(zone.region.height, zone.region.width) >= DEEP - 1e-3
    ]
    if not webs:
        return [], []
    section, count = layout.section, len(asked)
    # A web is as deep as it is across the nearer axis. With no compression zone, it counts as standing.
    standing = (planes.least > 0) | (np.abs(steel.state.cos) >= np.abs(steel.state.sin) - 1e-9)
    least, there, worst = np.zeros(count), np.zeros(count), np.full(count, -1.0)
    uneven, doubtful = np.zeros(count, np.bool_), np.zeros(count, np.bool_)
    for zone in webs:
        web = zone.region
        for upright, h in ((True, web.height), (False, web.width)):
            places = np.flatnonzero(asked & (zone.act > 0) & (standing == upright))
            if h < DEEP - 1e-3 or not len(places):
                continue
            state = steel.state.among(places)
            required = as_min(zone.kc[places], K_SKIN, fct_eff, tension_zone(web, state)[0], section.weakest_steel.fyk)
            provided, total = _provided(layout, web, upright, state, planes.among(places))
            if not _is_beam(section, web, h):
                doubtful[places] |= required > provided * (1 + TOLERANCE)
                continue
            uneven[places] |= provided < total * (1 - 1e-6)
            used = required / np.maximum(provided, 1e-9)
            worse = used > worst[places]
            least[places[worse]], there[places[worse]], worst[places[worse]] = (
                required[worse],
                provided[worse],
                used[worse],
            )
    held = Held("skin_steel", there, least, "min", "mm2", "7.3.3(3)", worst >= 0)
    return [held], [(SKIN_UNEVEN, uneven), (SKIN_NOT_CHECKED, doubtful)]
