"""The point at which a section cracks on its way to the ultimate plane."""

from domain.errors import Note
from domain.section import Section
from domain.serviceability.elastic import cracking_point
from domain.ultimate.moment_curvature import CurvePoint, MomentCurvature
from domain.ultimate.verification import moment_direction

NO_CRACKING = Note("no_cracking_point", "N alone cracks the section, or it fails before it cracks: no cracking point.")


def cracking_before_failure(
    section: Section, n: float, direction: float, curve: MomentCurvature
) -> tuple[float, float] | None:
    """The curvature and the moment that end state I."""
    if not len(curve.points):
        return None
    cracking = cracking_point(section, n, *moment_direction(section, direction))
    if cracking is None:
        return None
    (_, moment), last = cracking, CurvePoint(*curve.points[-1].tolist())
    fails_uncracked = moment > last.moment and last.eps_s < 0
    return None if fails_uncracked else cracking
