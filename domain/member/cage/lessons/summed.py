"""From the sum of all actions that some annexes ask for: what bars and links could each take off it."""

from collections.abc import Iterator

import numpy as np

from domain.member.cage.knapsack import Condition
from domain.member.cage.lessons.shear import on_concrete, spares_the_truss
from domain.member.cage.lessons.strength import ultimate_slope
from domain.member.cage.lessons.tried import LIFTED, Tried
from domain.member.whole.over_loads import utilisations
from domain.member.whole.ultimate import UltimateLoads
from domain.verdict import passes

_NAME = "combined_actions"


def _of_load(tried: Tried, loads: UltimateLoads, place: int, total: float) -> Condition:
    space, found, prepared = tried.space, loads.shear_torsion, loads.setting.prepared
    trial = int(np.flatnonzero(found.trials.load == place)[0])
    rows = loads.design_rows[place] * np.array(((1.0, 0.0, 0.0), (0.0, 1.0, 1.0)))
    work, more, web = np.zeros(len(space.part)), np.zeros(len(space.part)), total
    for row, used in zip(rows, utilisations(prepared, rows, loads.setting.checkpoint).tolist(), strict=True):
        if slope := ultimate_slope(tried, prepared, row, used, capped=False):
            work, more, web = work + used * slope.work, more + used * slope.moved_out, web - used
    stronger = np.max([tried.growth(space.leg_area * legs) for legs in (1.0, space.legs, space.legs_y)], axis=0)
    crushing = min(float(found.truss.struts(np.ones(len(found.in_truss)))[trial]), web)
    more += web - np.maximum(web * np.exp(-np.where(stronger > 0, 0.9, 0.25) * stronger), 0.9 * crushing)
    more += web * np.maximum(tried.deeper("bottom" if found.trials.sense_y[trial] > 0 else "top"), 0.0)
    more += 0.3 * web * np.maximum(tried.change(space.area), 0.0) / tried.sum(space.area)
    more += LIFTED * spares_the_truss(tried, loads, trial, float(on_concrete(loads)[trial]))
    return tried.estimate(_NAME, work, total - 1, more)


def summed_lessons(tried: Tried, loads: UltimateLoads) -> Iterator[Condition]:
    for check in loads.checks:
        if check.name == _NAME and not passes(check.utilisation).all() and np.isfinite(check.utilisation).all():
            yield _of_load(tried, loads, int(check.utilisation.argmax()), float(check.utilisation.max()))
