"""Shear and torsion under each load: by the concrete alone where that holds, and otherwise as a truss."""

from dataclasses import dataclass, replace

import numpy as np

from domain.kernel.records import Array
from domain.member.whole.chords import Chords, Pulled
from domain.member.whole.forces import Bending, Forces
from domain.member.whole.over_loads import NOT_ASKED, Mask, OverLoads, buckled
from domain.member.whole.setting import Setting
from domain.member.whole.slender import Slender
from domain.member.whole.space_truss import Plane, SpaceTruss
from domain.member.whole.strut_angle import best_angle
from domain.member.whole.webs import SectionWebs
from domain.ultimate.links import UPRIGHT, Links
from domain.ultimate.stretched import Indices, WebForces, worst_trials
from domain.ultimate.web import SENSE, Webs
from domain.verdict import passes

NO_CHORD = "The load stretches a face of the web that has no bars, so there is no d. Add bars there."
NOT_ALL_ROUND = "The bars are not spread round the circle. Give a ring, or d and A_sl in `web`."
HELD_ALONG_Y = "Restrained bending, which a layer brings too, takes no shear along y. Give real bars and free bending."
NO_RESISTANCE = (
    "Nothing resists this shear: tension leaves the concrete no resistance, the links are too far apart for a strut "
    "to cross them, or the compression leaves no lever arm."
)
NO_TUBE = "Torsion can be checked on convex, T, I and L sections, and on no other re-entrant one."
NO_CLOSED_LINK = "This torsion needs closed links at 90°, with at least two legs each way."
BUCKLES = "N reaches the buckling load of the nominal stiffness. Shorten or enlarge the member."


def _senses(webs: Webs, bending: Bending) -> tuple[Array, Mask, Mask]:
    """For each load the face to try; whether the top is to be tried too; and whether its shear finds no web."""
    sense = np.full(len(bending.m), SENSE[next(iter(webs), "bottom")])
    served = bending.m == 0 if webs else np.zeros(len(sense), np.bool_)
    for face in webs:
        stretched = SENSE[face] * bending.m > 0
        sense[stretched], served = SENSE[face], served | stretched
    return sense, (bending.m == 0) & (bending.v > 0) & (len(webs) == 2), ~served & (bending.v > 0)


@dataclass(frozen=True, slots=True, eq=False)
class Trials:
    """Each load with each pair of faces that it may stretch."""

    load: Indices
    sense_y: Array
    """Of My."""
    sense_z: Array
    no_web_z: Mask
    """For each load: its shear along z finds no web."""
    no_web_y: Mask

    @classmethod
    def of(cls, webs: SectionWebs, forces: Forces) -> "Trials":
        sense_y, both_y, no_web_z = _senses(webs.along_z, forces.y)
        sense_z, both_z, no_web_y = _senses(webs.along_y, forces.z)
        groups = np.arange(len(forces)), *(np.flatnonzero(mask) for mask in (both_y, both_z, both_y & both_z))
        load, counts = np.concatenate(groups), [len(group) for group in groups]
        flip_y, flip_z = np.repeat((1, -1, 1, -1), counts), np.repeat((1, 1, -1, -1), counts)
        return cls(load, sense_y[load] * flip_y, sense_z[load] * flip_z, no_web_z, no_web_y)


def _is_closed(links: Links | None) -> bool:
    return links is not None and links.angle == UPRIGHT and min(links.legs, links.legs_y) >= 2


def _planes(setting: Setting, trials: Trials, tried: Forces) -> tuple[Plane | None, Plane | None]:
    """Along z and along y. A round section has one, for the resultant."""
    webs, links, n, y, z = setting.webs, setting.data.links, tried.n, tried.y, tried.z
    tau_t = tried.t / (2 * setting.tube.a_k * setting.tube.t_ef) if setting.tube else np.zeros(len(n))
    if webs.round:
        if links and z.v.any():
            links = replace(links, legs=min(links.legs, links.legs_y), angle=UPRIGHT)
        moment, v = trials.sense_y * np.hypot(y.m, z.m), np.hypot(y.v, z.v)
        return setting.plane(webs.along_z, links, WebForces(trials.sense_y, n, moment, v, tau_t)), None
    along_z = setting.plane(webs.along_z, links, WebForces(trials.sense_y, n, y.m, y.v, tau_t))
    if not z.v.any():
        return along_z, None
    # A load with no shear along y is not held to that direction's limit on the strut.
    across = WebForces(trials.sense_z, n, z.m, z.v, np.where(z.v > 0, tau_t, 0.0))
    return along_z, setting.plane(webs.along_y, links and links.turned(), across)


@dataclass(frozen=True, slots=True, eq=False)
class ShearTorsion:
    """Arrays hold a value for each trial."""

    trials: Trials
    along_z: Plane | None
    along_y: Plane | None
    truss: SpaceTruss
    chords: Chords
    concrete_suffices: Mask
    in_truss: Mask
    cot_theta: Array
    pulled: Pulled
    shear: Array
    torsion: Array
    struts: Array

    @classmethod
    def of(cls, setting: Setting, forces: Forces, slender: Slender | None) -> "ShearTorsion":
        links, tube = setting.data.links, setting.tube
        trials = Trials.of(setting.webs, forces)
        tried = forces.take(trials.load)
        along_z, along_y = _planes(setting, trials, tried)
        planes = [plane for plane in (along_z, along_y) if plane]
        truss = setting.space_truss(planes, tried)
        about_y = setting.chord(tried.y, tried.n, trials.sense_y, along_z)
        about_z = setting.chord(tried.z, tried.n, trials.sense_z, along_z if setting.webs.round else along_y)
        centre = tube.centre if tube else (0.0, 0.0)
        chords = Chords(setting.prepared, tried.n, about_y, about_z, centre, slender, trials.load, setting.checkpoint)

        sheared = (tried.y.v > 0) | (tried.z.v > 0) | (truss.t > 0)
        shear = truss.shear_on_concrete()
        torsion, struts = truss.torsion_on_concrete(shear), np.full(len(tried), NOT_ASKED)
        pulled = Pulled(np.full(len(tried), NOT_ASKED), tried.rows)
        alone = np.flatnonzero(sheared & passes(torsion) if links else sheared)
        pulled.utilisation[alone], pulled.rows[alone] = chords.pulled(alone)
        suffices = passes(torsion) & passes(pulled.utilisation)
        in_truss, cot_theta = ~suffices & (links is not None), truss.cot_range[1].copy()
        if in_truss.any():
            own = np.flatnonzero(in_truss)
            best, (pulled.utilisation[own], pulled.rows[own]) = best_angle(truss, chords, own)
            cot_theta[own] = best[own]
            shear[own], struts[own] = truss.shear(cot_theta)[own], truss.struts(cot_theta)[own]
            torsion = np.where(in_truss, truss.link_steel(cot_theta) if _is_closed(links) else np.inf, torsion)
        elif not suffices.all():
            cot_theta[~suffices] = np.min([cot_theta, *(plane.truss.flattest(plane.v) for plane in planes)], 0)[
                ~suffices
            ]
        return cls(
            trials, along_z, along_y, truss, chords, suffices, in_truss, cot_theta, pulled, shear, torsion, struts
        )

    def worst(self, count: int, values: Array) -> Indices:
        """Each load's trial with the greatest value."""
        if len(values) == count:
            return self.trials.load
        return worst_trials(self.trials.load, count, values)

    def checks(self, setting: Setting, forces: Forces) -> list[OverLoads]:
        trials, count, index, everywhere = self.trials, len(forces), forces.index, np.ones(len(forces), np.bool_)
        shear, torsion, struts, chord = (
            values[self.worst(count, values)]
            for values in (self.shear, self.torsion, self.struts, self.pulled.utilisation)
        )
        no_web, twisted = trials.no_web_z | trials.no_web_y, forces.t > 0
        shear = np.where(no_web, np.inf, np.where((forces.y.v > 0) | (forces.z.v > 0), shear, NOT_ASKED))
        torsion = np.where(twisted, torsion if setting.tube else np.inf, NOT_ASKED)
        of_shear = {
            HELD_ALONG_Y: trials.no_web_y & setting.section.axis_held,
            NOT_ALL_ROUND if setting.webs.round else NO_CHORD: no_web,
            NO_RESISTANCE: everywhere,
        }
        needs_closed_link = bool(setting.data.links) | (shear < np.inf)
        of_torsion = {
            NO_TUBE: everywhere & (setting.tube is None),
            NO_CLOSED_LINK: needs_closed_link & (not _is_closed(setting.data.links)),
            NO_RESISTANCE: everywhere,
        }
        pulled_rows = self.pulled.rows[self.worst(count, self.pulled.utilisation)]
        return [
            OverLoads("shear", "6.2", index, shear, of_shear),
            OverLoads("torsion", "6.3.2", index, torsion, of_torsion),
            OverLoads("struts", "6.3.2(4)", index, struts, {NO_RESISTANCE: everywhere}),
            OverLoads("chord_tension", "6.2.3(7)", index, chord, {BUCKLES: buckled(pulled_rows)}),
        ]
