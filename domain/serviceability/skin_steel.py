"""Steel along the side faces of a deep web, 7.3.3(3)."""

import numpy as np

from domain.errors import Note
from domain.geometry.regions import levels
from domain.geometry.ribs import DOWN, UP
from domain.kernel.outline import part_moments
from domain.serviceability.crack_clauses import K_SKIN, as_min
from domain.serviceability.crack_steel import CrackSteel, TensionPart
from domain.serviceability.effective_tie import effective_tie
from domain.serviceability.elastic import StressPlane
from domain.serviceability.face_crack import compression_depth, strain_ratio
from domain.serviceability.first_crack import FirstCrack
from domain.serviceability.stretched_face import BarLayout
from domain.verdict import Check

DEEP = 1000.0

SKIN_NOT_CHECKED = Note(
    "skin_steel_not_checked",
    "The section is 1000 mm deep or more, and has too little skin steel for a beam. It was not failed, since it may "
    "be a strip of a slab or have side bars that were not given. For a beam, give all its bars singly or by count.",
    "7.3.3(3)",
)


def _check(layout: BarLayout, web: TensionPart, state: FirstCrack, plane: StressPlane) -> Check:
    """The bars between A_c,eff and the neutral axis count: the deeper axis, of state II or before cracking."""
    section, region, (cos, sin) = layout.section, web.region, plane.direction
    x, r = compression_depth(plane), strain_ratio(plane)
    faces = [UP, DOWN] if r > 0 else [(-cos, -sin)]
    stretched = plane.at_bars(section) > 0
    stretched |= levels(section.table, *state.direction) >= state.reach(region) - 1e-6
    shares = np.where(stretched, 1.0, 0.0)
    for direction in faces:
        if tie := effective_tie(layout.face(region, direction), x, r):
            shares[list(tie.shares)] -= list(tie.shares.values())
    act = part_moments(region.edges, *state.direction, state.neutral)[0]
    required = as_min(web.kc, K_SKIN, state.fct_eff, act, section.steel.fyk)
    return Check("skin_steel", float(region.steel @ shares.clip(0.0)), required, "min", "mm2", "7.3.3(3)")


def skin_steel(layout: BarLayout, steel: CrackSteel, plane: StressPlane) -> tuple[Check | None, list[Note]]:
    """The check of the worst deep web, for a state II plane. What may be a slab gets a note instead."""
    checks, notes = [], []
    cos, sin = steel.state.direction
    for part in steel.parts:
        region = part.region
        # A web is as deep as it is across the nearer axis. With no compression zone, it counts as standing.
        upright = plane.least > 0 or abs(cos) >= abs(sin) - 1e-9
        h = region.height if upright else region.width
        if part.name == "flange" or h < DEEP - 1e-3:
            continue
        check = _check(layout, part, steel.state, plane)
        b = part_moments(region.edges, 0.0, 0.0, -1.0)[0] / h
        if b <= h / 2 + 1e-3 and not any(bar.smeared for bar in layout.section.bars):
            checks.append(check)
        elif not check.passed:
            notes = [SKIN_NOT_CHECKED]
    return max(checks, key=lambda check: check.limit / max(check.value, 1e-9), default=None), notes
