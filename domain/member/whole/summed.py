"""The sum of N, M, V and T, each over the resistance to that action alone, where an annex asks for it."""

import numpy as np

from domain.kernel.records import Array
from domain.member.whole.forces import Forces
from domain.member.whole.over_loads import NOT_ASKED, OverLoads, buckled, utilisations
from domain.member.whole.setting import Setting
from domain.member.whole.shear_torsion import BUCKLES, NO_RESISTANCE, ShearTorsion
from domain.member.whole.space_truss import Plane, SpaceTruss
from domain.ultimate.truss import ratio

_ANGLES = 61


def _shear_alone(plane: Plane) -> Array:
    assert plane.links
    cot_theta = plane.truss.strongest(plane.efficiency * plane.links.area_per_length, plane.links.spacing)
    with_links = np.minimum(plane.v_rd_s(cot_theta), plane.truss.v_rd_max(cot_theta))
    return ratio(plane.v, np.maximum(with_links, plane.truss.concrete_alone))


def _torsion_alone(setting: Setting, truss: SpaceTruss) -> Array:
    """At the best strut angle for links, struts and bars."""
    assert truss.tube
    assert truss.links
    y, z = truss.tube.centre
    [per_newton] = utilisations(setting.prepared, np.array([(1e6, -1e6 * z, -1e6 * y)]), setting.checkpoint) / 1e6
    leg, best = truss.links.area_per_length / truss.links.legs, np.full(len(truss.t), np.inf)
    for cot_theta in np.linspace(*truss.cot_range, _ANGLES):
        parts = truss.required_leg(cot_theta) / leg, ratio(truss.t, truss.t_rd_max(cot_theta))
        best = np.minimum(best, np.max([*parts, per_newton * truss.tension(cot_theta)], axis=0))
    return best


def summed_actions(setting: Setting, forces: Forces, rows: Array, found: ShearTorsion) -> OverLoads:
    """For the loads whose torsion the links carry. `rows` are the N, My and Mz of bending."""
    truss, count = found.truss, len(forces)
    of_web = sum(map(_shear_alone, truss.planes), _torsion_alone(setting, truss))
    of_web = np.where(truss.twisted(found.in_truss), of_web, NOT_ASKED)
    total = of_web[found.worst(count, of_web)]
    own = np.flatnonzero(total >= 0)
    for kept in ((True, False, False), (False, True, True)):
        total[own] += utilisations(setting.prepared, np.where(kept, rows[own], 0.0), setting.checkpoint)
    reasons = {BUCKLES: buckled(rows), NO_RESISTANCE: np.ones(count, np.bool_)}
    return OverLoads("combined_actions", "6.3.2(3)", forces.index, total, reasons)
