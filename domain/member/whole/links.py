"""Which limits the links of a member must meet, from what its loads ask of them."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from domain.detailing.links import (
    LinkLimits,
    check_least_links,
    check_link_fit,
    check_shear_links,
    check_slab_depth,
    require_room,
)
from domain.detailing.torsion_cage import check_torsion_bars, check_torsion_links
from domain.geometry.core import Core
from domain.kernel.records import Array
from domain.member.whole.over_loads import Mask, utilisations
from domain.member.whole.setting import Setting
from domain.member.whole.space_truss import Plane
from domain.member.whole.ultimate import UltimateLoads
from domain.ultimate.links import UPRIGHT, Links
from domain.ultimate.verification import verify_prepared
from domain.ultimate.web import SENSE, Web, Webs
from domain.verdict import Check, passes


def _limits(setting: Setting, webs: list[Web], links: Links | None, strut_use: float = 0.0) -> LinkLimits:
    alpha = links.angle if links else UPRIGHT
    kind = setting.data.kind
    return LinkLimits.of(
        setting.section, webs, setting.fywk, alpha, strut_use, slab=kind == "slab", wall=kind == "wall"
    )


def _past_concrete(plane: Plane | None, count: int) -> Mask:
    return plane.v > plane.truss.concrete_alone if plane else np.zeros(count, np.bool_)


def _strut_use(planes: Iterable[Plane | None]) -> float:
    return max((plane.truss.strut_use(plane.v) for plane in planes if plane), default=0.0)


def _at_faces(webs: Webs, senses: list[Array]) -> list[Web]:
    return [web for face, web in webs.items() if any((sense == SENSE[face]).any() for sense in senses)]


def _shear_limits(setting: Setting, webs: list[Web], links: Links | None, strut_use: float) -> list[Check]:
    """9.2.2, or 9.3.2 in a slab. A hoop has no legs to space."""
    if not webs:
        return []
    limits = _limits(setting, webs, links, strut_use)
    if links is None:
        return [check_least_links(limits, 0.0)]
    checks = check_shear_links(setting.section, limits, links)
    return [check for check in checks if not (setting.webs.round and check.name == "leg_spacing")]


def _fit(setting: Setting, webs: Webs, links: Links, name: str) -> list[Check]:
    if not webs:
        return []
    limits = _limits(setting, list(webs.values()), links)
    require_room(setting.section, limits, links, name)
    return check_link_fit(setting.section, limits, links)


def require_link_room(setting: Setting) -> list[Check]:
    """Refuses legs that overlap, and checks the room between the others."""
    links, webs = setting.data.links, setting.webs
    if links is None:
        return []
    checks = _fit(setting, webs.along_z, links, "legs") + _fit(setting, webs.along_y, links.turned(), "legs_y")
    return [*checks, check_slab_depth(setting.section)] if setting.data.kind == "slab" else checks


def _compressed_bars(loads: UltimateLoads, links: Links) -> list[Check]:
    """9.2.1.2(3), for the bars without whose compression a load fails in bending."""
    setting, rows, (bending, *_) = loads.setting, loads.design_rows, loads.checks
    section, carried = setting.section, np.flatnonzero(passes(bending.utilisation))
    pulling, capped = replace(setting.prepared, tension_only=True), setting.data.minimum_eccentricity
    used = utilisations(pulling, rows[carried], setting.checkpoint, capped=capped)
    checks = []
    for sense in (rows[carried, 1] >= 0, rows[carried, 1] < 0):
        if (own := sense & ~passes(used)).any():
            place = carried[np.where(own, used, 0.0).argmax()]
            [result] = verify_prepared(setting.prepared, rows[[place]], minimum_eccentricity=False)
            state = result.resistance.state
            strains = state.at_bars(section)[0].tolist() if state else [-1.0] * len(section.bars)
            sizes = [bar.diameter for bar, strain in zip(section.bars, strains, strict=True) if strain < 0]
            if known := [size for size in sizes if size]:
                load = int(loads.forces.index[place])
                checks.append(
                    Check("link_spacing", links.spacing, 15 * min(known), "max", "mm", "9.2.1.2(3)", load=load)
                )
    return checks


def check_links(setting: Setting, core: Core | None, groups: list[UltimateLoads]) -> list[Check]:
    """9.2.2 holds along z in every beam, and elsewhere where V passes V_Rd,c; 9.2.3 where links carry torsion."""
    webs, links, outline = setting.webs, setting.data.links, setting.section.outline
    beam = setting.data.kind == "beam" or (setting.data.kind == "slab" and outline.width < min(outline.height, 1000))
    along_z, along_y, twisted = [], [], []
    for loads in groups:
        found, count = loads.shear_torsion, len(loads.shear_torsion.in_truss)
        torsion = found.truss.twisted(found.in_truss)
        along_z.append(found.trials.sense_y[beam | torsion | _past_concrete(found.along_z, count)])
        along_y.append(found.trials.sense_z[_past_concrete(found.along_y, count)])
        twisted.append(found.trials.sense_y[torsion])
    needed = _at_faces(webs.along_z, along_z) or (list(webs.along_z.values()) if beam else [])
    checks = _shear_limits(setting, needed, links, _strut_use(loads.shear_torsion.along_z for loads in groups))
    across = _strut_use(loads.shear_torsion.along_y for loads in groups)
    checks += _shear_limits(setting, _at_faces(webs.along_y, along_y), links and links.turned(), across)
    if links is None:
        return checks
    if core and setting.tube and any(len(senses) for senses in twisted):
        d = min((web.d for web in _at_faces(webs.along_z, twisted)), default=0.9 * core.outline.height)
        checks += [check_torsion_links(setting.tube, links, d), check_torsion_bars(setting.section, core)]
    loosest = min((check.limit for check in checks if check.name == "link_spacing"), default=np.inf)
    if beam and any(bar.diameter and 15 * bar.diameter < loosest for bar in setting.section.bars):
        checks += [check for loads in groups for check in _compressed_bars(loads, links)]
    return checks
