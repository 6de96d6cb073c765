"""The least steel for crack control, 7.3.2, in each web and flange."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from domain.code.cracks import Values
from domain.geometry.flanges import Profile
from domain.geometry.regions import Region
from domain.geometry.ribs import Direction
from domain.kernel.crack_faces import tension_zones
from domain.kernel.records import Array
from domain.section import Section
from domain.serviceability.crack_clauses import as_min, between, k_self_stress, kc_flange, kc_web
from domain.serviceability.crack_notes import LAYER_IN_FLANGE, TOWARD_PURE_TENSION, differ
from domain.serviceability.first_crack import FirstCrack, first_crack
from domain.serviceability.over_loads import Held, Mask, Remarks
from domain.serviceability.tendons import REACH


class TensionPart(NamedTuple):
    """What a web or an overhang has of the zone that one load stretches just before the first crack."""

    name: Literal["web", "flange", "whole"]
    act: float
    kc: float
    k: float
    required: float
    provided: float
    reach: float
    """The level down to which bars serve it."""


class CrackSteel(NamedTuple):
    """Under one load."""

    parts: list[TensionPart]
    sigma_s: float
    direction: Direction
    plain_required: float
    """By (7.2) and (7.3) at the load's own N."""

    @property
    def required(self) -> float:
        return sum(part.required for part in self.parts)

    @property
    def provided(self) -> float:
        return sum(part.provided for part in self.parts)


class Zones(NamedTuple):
    """One web or overhang under each load. It has no part of its own where `act` is 0."""

    region: Region
    is_flange: bool
    act: Array
    kc: Array
    k: Array
    required: Array
    provided: Array
    reach: Array


def tension_zone(region: Region, state: FirstCrack) -> tuple[Array, Array]:
    """A_ct, and its force F_cr."""
    act, moment = np.empty((2, len(state.mean)))
    tension_zones(region.edges, state.cos, state.sin, state.neutral, act, moment)
    return act, state.mean * act + state.slope * moment


def _serving_steel(section: Section, region: Region, state: FirstCrack) -> Array:
    at_bars = state.levels(section.table)
    serving = at_bars >= state.reach(region) - 1e-6
    if section.has_tendons:
        # A tendon counts within A_c,eff alone. Its depth is not known before the section cracks, so this stands in.
        depth = min(REACH, region.height / 2, section.outline.height / 3)
        serving &= (state.levels(region.edges).max(axis=0) - at_bars <= depth) | ~section.makeup.is_tendon[:, None]
    provided: Array = (region.steel[:, None] * serving).sum(axis=0)
    return provided


def _zones(section: Section, profile: Profile, state: FirstCrack, fct_eff: float, sigma_s: float) -> list[Zones]:
    def of(
        region: Region, is_flange: bool, act: Array, steel: Array, kc: Array, bent_k: Values, pulled_k: Values
    ) -> Zones:
        """From k_c and k in bending, and k in pure tension."""
        k = between(bent_k, pulled_k, state.pull)
        kc = between(kc * bent_k, pulled_k, state.pull) / k
        return Zones(region, is_flange, act, kc, k, as_min(kc, k, fct_eff, act, sigma_s), steel, state.reach(region))

    areas = [tension_zone(web, state)[0] for web in profile.webs]
    steel = [_serving_steel(section, web, state) for web in profile.webs]
    webs, flanges = [], []
    for overhang in profile.overhangs:
        region, k = overhang.region, k_self_stress(overhang.flange_width)
        (act, force), provided = tension_zone(region, state), _serving_steel(section, region, state)
        # An overhang that stays far from cracking needs no bars of its own.
        at_face = state.mean + state.slope * state.levels(region.edges).max(axis=0)
        alone = (act > 0) & (at_face >= fct_eff / 2 * (1 - 1e-9))
        kc = kc_flange(force, np.where(alone, act, np.inf), fct_eff)
        flanges.append(of(region, True, np.where(alone, act, 0.0), provided, kc, k, k))
        for i in overhang.webs:
            areas[i] += np.where(alone, 0.0, act / len(overhang.webs))
            steel[i] += np.where(alone, 0.0, provided / len(overhang.webs))
    for web, act, provided in zip(profile.webs, areas, steel, strict=True):
        heights = state.levels(web.edges)
        h, pulled_k = heights.max(axis=0) - heights.min(axis=0), k_self_stress(min(web.width, web.height))
        kc = kc_web(-state.mean, h, fct_eff)
        webs.append(of(web, False, np.maximum(act, 0.0), provided, kc, k_self_stress(h), pulled_k))
    return webs + flanges


@dataclass(frozen=True, slots=True, eq=False)
class LeastSteel:
    """Under each load."""

    state: FirstCrack
    zones: list[Zones]
    sigma_s: float
    plain_required: Array
    applies: Mask
    """The load stretches some part of the gross section."""
    remarks: Remarks

    def held(self, asked: Mask) -> Held:
        """Of the part that is worst off."""
        first, *others = self.zones
        required, provided = first.required, first.provided
        worst = np.where(first.act > 0, required / np.maximum(provided, 1e-9), -1.0)
        for zone in others:
            used = np.where(zone.act > 0, zone.required / np.maximum(zone.provided, 1e-9), -1.0)
            required, provided, worst = np.where(
                used > worst, (zone.required, zone.provided, used), (required, provided, worst)
            )
        return Held("crack_control_steel", provided, required, "min", "mm2", "7.3.2(2)", asked)

    def at(self, place: int) -> CrackSteel:
        state, zones = self.state, [zone for zone in self.zones if zone.act[place] > 0]
        one_web = sum(not zone.is_flange for zone in self.zones) == 1 and len(zones) == 1
        web: Literal["web", "whole"] = "whole" if one_web and state.pull[place] == 1 else "web"
        parts = [
            TensionPart("flange" if is_flange else web, *(values.item(place) for values in figures))
            for _, is_flange, *figures in zones
        ]
        direction = state.cos.item(place), state.sin.item(place)
        return CrackSteel(parts, self.sigma_s, direction, self.plain_required.item(place))


def least_steel(section: Section, profile: Profile, loads: Array, fct_eff: float, sigma_s: float) -> LeastSteel:
    """(7.1) for rows of N, My and Mz."""
    stretched, state, plain_state = first_crack(section, loads, fct_eff)
    zones = _zones(section, profile, state, fct_eff, sigma_s)
    required = np.add.reduce([zone.required for zone in zones])
    plain = required.copy()
    if len(pulled := np.flatnonzero((state.mean != plain_state.mean) | (state.pull != plain_state.pull))):
        plain[pulled] = sum(
            zone.required for zone in _zones(section, profile, plain_state.among(pulled), fct_eff, sigma_s)
        )
    applies = stretched & np.logical_or.reduce([zone.act > 0 for zone in zones])
    layers = [i for i, bar in enumerate(section.bars) if bar.smeared and not bar.spacing]
    remarks = [(TOWARD_PURE_TENSION, differ(required, plain))]
    if spread := [zone.act > 0 for zone in zones if zone.is_flange and zone.region.steel[layers].any()]:
        remarks.append((LAYER_IN_FLANGE, np.logical_or.reduce(spread)))
    return LeastSteel(state, zones, sigma_s, plain, applies, remarks)
