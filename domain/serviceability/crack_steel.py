"""The least steel for crack control, 7.3.2, in each web and flange."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from domain.errors import Note
from domain.geometry.flanges import Overhang, Profile
from domain.geometry.regions import Region, levels
from domain.kernel.outline import part_moments
from domain.section import Section
from domain.serviceability.crack_clauses import as_min, between, k_self_stress, kc_flange, kc_web
from domain.serviceability.crack_notes import LAYER_IN_FLANGE, TOWARD_PURE_TENSION, differ
from domain.serviceability.first_crack import FirstCrack, first_crack
from domain.serviceability.tendons import REACH
from domain.verdict import Check


class TensionPart(NamedTuple):
    """What a web or an overhang has of the zone that is stretched just before the first crack."""

    name: Literal["web", "flange", "whole"]
    region: Region
    act: float
    kc: float
    k: float
    required: float
    provided: float

    @property
    def check(self) -> Check:
        return Check("crack_control_steel", self.provided, self.required, "min", "mm2", "7.3.2(2)")


@dataclass(frozen=True, slots=True, kw_only=True)
class CrackSteel:
    parts: list[TensionPart]
    sigma_s: float
    state: FirstCrack
    plain_required: float
    """By (7.2) and (7.3) at the load's own N."""
    notes: list[Note]

    @property
    def required(self) -> float:
        return sum(part.required for part in self.parts)

    @property
    def provided(self) -> float:
        return sum(part.provided for part in self.parts)

    @property
    def check(self) -> Check:
        """Of the part that is worst off."""
        return max(self.parts, key=lambda part: part.required / max(part.provided, 1e-9)).check


def _zone(section: Section, region: Region, state: FirstCrack) -> tuple[float, float, float]:
    """A_ct, its force F_cr, and the steel that serves it."""
    cos, sin = state.direction
    act, sz, sy, *_ = part_moments(region.edges, cos, sin, state.neutral)
    force = state.mean * act + state.slope * (sz * cos + sy * sin)
    serving = levels(section.table, cos, sin) >= state.reach(region) - 1e-6
    if section.has_tendons:
        # A tendon counts within A_c,eff alone. Its depth is not known before the section cracks, so this stands in.
        heights = levels(region.edges, cos, sin)
        near = heights.max() - levels(section.table, cos, sin) <= min(
            REACH, region.height / 2, section.outline.height / 3
        )
        serving &= near | ~section.makeup.is_tendon
    return act, force, float(region.steel @ serving)


def _stands_alone(overhang: Overhang, state: FirstCrack) -> bool:
    """An overhang that stays far from cracking needs no bars of its own."""
    face = float(levels(overhang.region.edges, *state.direction).max())
    return state.mean + state.slope * face >= state.fct_eff / 2 * (1 - 1e-9)


def _part(
    name: Literal["web", "flange", "whole"],
    region: Region,
    zone: tuple[float, float],
    bent: tuple[float, float],
    pulled_k: float,
    state: FirstCrack,
    sigma_s: float,
) -> TensionPart:
    """From A_ct and its steel, k_c and k in bending, and k in pure tension."""
    (act, provided), (bent_kc, bent_k) = zone, bent
    k = between(bent_k, pulled_k, state.pull)
    kc = between(bent_kc * bent_k, pulled_k, state.pull) / k
    return TensionPart(name, region, act, kc, k, as_min(kc, k, state.fct_eff, act, sigma_s), provided)


def _parts(section: Section, profile: Profile, state: FirstCrack, sigma_s: float) -> list[TensionPart]:
    webs = [_zone(section, web, state) for web in profile.webs]
    areas, steel = [act for act, _, _ in webs], [provided for _, _, provided in webs]
    flanges = []
    for overhang in profile.overhangs:
        act, force, provided = _zone(section, overhang.region, state)
        if act > 0 and _stands_alone(overhang, state):
            kc, k = kc_flange(force, act, state.fct_eff), k_self_stress(overhang.flange_width)
            flanges.append(_part("flange", overhang.region, (act, provided), (kc, k), k, state, sigma_s))
        else:
            for i in overhang.webs:
                areas[i] += act / len(overhang.webs)
                steel[i] += provided / len(overhang.webs)
    is_whole = state.pull == 1 and len(webs) == 1 and not flanges
    parts = []
    for web, act, provided in zip(profile.webs, areas, steel, strict=True):
        if act > 0:
            heights = levels(web.edges, *state.direction).tolist()
            h = max(heights) - min(heights)
            bent = kc_web(-state.mean, h, state.fct_eff), k_self_stress(h)
            pulled_k = k_self_stress(min(web.width, web.height))
            parts.append(_part("whole" if is_whole else "web", web, (act, provided), bent, pulled_k, state, sigma_s))
    return parts + flanges


def _layer_in_flange(section: Section, parts: Sequence[TensionPart]) -> bool:
    flanges = [part.region for part in parts if part.name == "flange"]
    return any(
        bar.smeared and not bar.spacing and flange.steel[i] > 0
        for flange in flanges
        for i, bar in enumerate(section.bars)
    )


def crack_steel(
    section: Section, profile: Profile, load: Sequence[float], fct_eff: float, sigma_s: float
) -> CrackSteel | None:
    """(7.1) for a load of N, My and Mz. `None` where it stretches no part of the gross section."""
    states = first_crack(section, load, fct_eff)
    if states is None:
        return None
    state, plain_state = states
    parts = _parts(section, profile, state, sigma_s)
    if not parts:
        return None
    plain_parts = parts if plain_state == state else _parts(section, profile, plain_state, sigma_s)
    plain = sum(part.required for part in plain_parts)
    notes = []
    if differ(sum(part.required for part in parts), plain):
        notes.append(TOWARD_PURE_TENSION)
    if _layer_in_flange(section, parts):
        notes.append(LAYER_IN_FLANGE)
    return CrackSteel(parts=parts, sigma_s=sigma_s, state=state, plain_required=plain, notes=notes)
