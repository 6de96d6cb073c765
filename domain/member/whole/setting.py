"""What the ultimate loads of one design situation share, and the parts of the truss that it makes for them."""

from dataclasses import dataclass

import numpy as np

from domain.kernel.records import Array
from domain.member.whole.chords import Chord
from domain.member.whole.forces import Bending, Forces
from domain.member.whole.given import MemberData
from domain.member.whole.space_truss import Plane, SpaceTruss
from domain.member.whole.webs import SectionWebs
from domain.prepared import Checkpoint, Prepared
from domain.section import Section
from domain.ultimate.chord_tension import cap_of, chord_sense
from domain.ultimate.links import UPRIGHT, Links, link_strength
from domain.ultimate.prestressed_web import mean_compression, strut_factor
from domain.ultimate.stretched import WebForces, truss_of
from domain.ultimate.truss import TrussSteel, cot_theta_range
from domain.ultimate.tube import Tube
from domain.ultimate.web import Webs


def _cap(bending: Bending, n: Array, sense: Array, *, upright: bool) -> Array:
    """In a column or a wall, the moment peaks at an end unless a peak is given.

    A pinned end in tension says nothing of the other end, and its bars are the ones that shear loads most.
    """
    if not upright:
        return cap_of(bending.peak)
    at_an_end = np.maximum(np.maximum(sense * bending.m, sense * bending.other_end), 0.0)
    unknown = (n > 0) & (bending.m == 0) & (bending.other_end == 0)
    return np.where(bending.peak != 0, np.abs(bending.peak), np.where(unknown, np.inf, at_an_end))


@dataclass(frozen=True, slots=True, eq=False)
class Setting:
    """What the loads of one design situation share."""

    section: Section
    prepared: Prepared
    """With moments about the centroid, and the limit on its flanges."""
    data: MemberData
    webs: SectionWebs
    tube: Tube | None
    checkpoint: Checkpoint

    def plane(self, webs: Webs, links: Links | None, forces: WebForces) -> Plane | None:
        if not webs:
            return None
        limits = cot_theta_range(self.section.code, self.data.cot_theta)
        steel = TrussSteel(self.fywk, links.angle if links else UPRIGHT, limits)
        truss = truss_of(self.section, webs, steel, forces, self.checkpoint)
        return Plane(forces.v, truss, links, self.webs.efficiency)

    @property
    def fywk(self) -> float:
        return link_strength(self.section, self.data.links)

    def space_truss(self, planes: list[Plane], tried: Forces) -> SpaceTruss:
        section, code, tube = self.section, self.section.code, self.tube
        least, greatest = cot_theta_range(code, self.data.cot_theta)
        flattest = np.min([np.full(len(tried), greatest), *(plane.truss.cot_range[1] for plane in planes)], axis=0)
        t, limits = tried.t if tube else np.zeros(len(tried)), (np.minimum(flattest, least), flattest)
        tension = tried.n / section.gross.area
        factor = strut_factor(section, mean_compression(section, tried.n))
        return SpaceTruss(
            section, planes, t, tube, self.data.links, self.fywk / code.gamma_s, limits, factor, tension, self.webs.skew
        )

    def chord(self, bending: Bending, n: Array, stretched: Array, plane: Plane | None) -> Chord:
        sense = chord_sense(bending.m, bending.peak, stretched)
        cap, truss = _cap(bending, n, sense, upright=self.data.is_upright), plane.truss if plane else None
        return Chord(bending.m, bending.v, sense, cap, truss, as_slab=self.data.kind == "slab")
