"""From the truss of one cage: the links that could carry a load, and the bars that each then asks for."""

from collections.abc import Iterator

import numpy as np

from domain.geometry.reinforcement import Face
from domain.kernel.records import Array
from domain.member.cage.knapsack import Condition
from domain.member.cage.lessons.strength import more_steel, ultimate_slope
from domain.member.cage.lessons.tried import LIFTED, Tried
from domain.member.whole.over_loads import Mask
from domain.member.whole.ultimate import UltimateLoads
from domain.verdict import passes


def _face(loads: UltimateLoads, trial: int) -> Face:
    return "bottom" if loads.shear_torsion.trials.sense_y[trial] > 0 else "top"


def on_concrete(loads: UltimateLoads) -> Array:
    truss = loads.shear_torsion.truss
    return truss.torsion_on_concrete(truss.shear_on_concrete())


def spares_the_truss(tried: Tried, loads: UltimateLoads, trial: int, used: float) -> Mask:
    """The bars with which the concrete alone might do. Its resistance grows with d, and the cube root of the steel."""
    space, face, found = tried.space, _face(loads, trial), loads.shear_torsion
    sideways = found.along_y is not None and found.along_y.v[trial] > 0
    area = space.area if sideways else tried.chord_area(face)
    sharing = max(sum(area[part].any() for part in space.parts), 1)
    more = np.maximum(1 + sharing * tried.change(area) / max(tried.sum(area), 1.0), 1e-9)
    deeper = tried.deeper(face)
    reserve = np.log(more) / 3 + deeper + deeper[space.is_links].max()
    return np.asarray(~space.is_links & tried.differs & (area > 0) & (reserve >= np.log(max(used, 1e-9))))


def _least_angles(tried: Tried, loads: UltimateLoads, trial: int) -> Array:
    """For each option of links, the cot θ from which on it carries the load."""
    space, found = tried.space, loads.shear_torsion
    truss, unit = found.truss, np.ones(len(found.in_truss))
    if tried.space.link_options.given:
        return np.full(len(space.part), truss.link_steel(found.cot_theta)[trial] * found.cot_theta[trial])
    leg, for_torsion = np.maximum(space.leg_area, 1e-12), truss.required_leg(unit)[trial]
    angles, shared = for_torsion / leg, np.zeros(len(leg))
    for plane, legs in ((found.along_z, space.legs), (found.along_y, space.legs_y)):
        if plane and plane.v[trial] > 0:
            area = leg * np.maximum(legs, 1)
            shared = plane.required(unit)[trial] / area + (shared if truss.shared_legs else 0.0)
            angles = np.maximum(angles, shared + 2 * for_torsion / area)
            angles = np.maximum(angles, space.link_spacing / max(plane.truss.z[trial], 1e-9))
    return np.asarray(np.nan_to_num(angles, posinf=1e12))


def _angle_range(loads: UltimateLoads, trial: int) -> tuple[float, float, float]:
    """The least cot θ, the greatest that the code and the struts allow, and the struts' utilisation at the least."""
    truss, unit = loads.shear_torsion.truss, np.ones(len(loads.shear_torsion.in_truss))
    least, high = (float(limit[trial]) for limit in truss.cot_range)
    crushing, low = float(truss.struts(least * unit)[trial]), least
    if crushing > 1:
        return least, least, crushing
    if truss.struts(high * unit)[trial] > 1:
        for _ in range(9):
            middle = (low + high) / 2
            low, high = (low, middle) if truss.struts(middle * unit)[trial] > 1 else (middle, high)
    return least, high, crushing


def _chord(tried: Tried, loads: UltimateLoads, trial: int, angles: Array, span: Array, spared: Mask) -> Condition:
    """Stronger links allow a steeper strut, which pulls less on the chords."""
    space, found, own = tried.space, loads.shear_torsion, np.array([trial])
    unit = np.ones(len(found.in_truss))
    pulled = [found.chords.pulled(own, cot * unit, found.truss.tension(cot * unit)) for cot in span.tolist()]
    alone, curve = found.chords.pulled(own), np.array([each.utilisation[0] for each in pulled])
    on_links = np.where(space.has_links, np.interp(angles, span, curve), alone.utilisation[0])
    relief = np.zeros(len(angles))
    if on_concrete(loads)[trial] <= 1:
        on_links = np.minimum(on_links, alone.utilisation[0])
    elif np.isfinite(curve).all():
        relief = spared * max(curve.max() - alone.utilisation[0], 0.0)
    row, used = found.pulled.rows[trial], float(found.pulled.utilisation[trial])
    slope = ultimate_slope(tried, loads.setting.prepared, row, used, capped=False)
    if slope is None or not np.isfinite(on_links).all():
        lesson = more_steel(tried, "chord_tension")
        return tried.one_of("chord_tension", lesson.terms > 0, tried.differs & space.is_links)
    if loads.slender:
        relief = relief + 0.05 * (tried.differs & ~space.is_links)
    return tried.estimate("chord_tension", slope.work, -1.0, slope.moved_out + relief - on_links * space.is_links)


def _of_trial(tried: Tried, loads: UltimateLoads, trial: int, concrete: float) -> Iterator[Condition]:
    space, found = tried.space, loads.shear_torsion
    least, greatest, crushing = _angle_range(loads, trial)
    angles, deeper = _least_angles(tried, loads, trial), tried.deeper(_face(loads, trial))
    if loads.forces.n[found.trials.load[trial]] < 0:
        # Under compression the lever arm grows with the steel.
        deeper = deeper + 0.6 * np.maximum(tried.change(space.area), 0.0) / tried.sum(space.area)
    spared = spares_the_truss(tried, loads, trial, concrete)
    if concrete > 1 and crushing > 1:
        yield Condition("struts", deeper + LIFTED * spared, min(float(np.log(crushing)), 2.0), is_estimate=True)
    elif concrete > 1:
        # A deeper section may allow a flatter strut too, above all where their crushing bounds it.
        by_struts = greatest < found.truss.cot_range[1][trial]
        reserve = np.where(deeper > 0, (4.0 if by_struts else 1.5) * deeper, deeper)
        reserve += space.is_links * np.log(greatest / np.maximum(angles, 1e-3))
        name = "torsion" if found.truss.t[trial] > 0 else "shear"
        yield Condition(name, reserve + LIFTED * spared, is_estimate=True)
    if found.pulled.utilisation[trial] > 0.7:
        yield _chord(tried, loads, trial, angles, np.unique(np.linspace(least, greatest, 3)), spared)


def shear_lessons(tried: Tried, loads: UltimateLoads) -> Iterator[Condition]:
    """For each stretched face, from the load that is hardest on the web and the one that is hardest on the chords."""
    found, concrete = loads.shear_torsion, on_concrete(loads)
    web, chord = np.max((found.shear, found.torsion, found.struts), axis=0), found.pulled.utilisation
    if not found.truss.planes:
        return
    trials = set()
    for sense in (1.0, -1.0):
        for used in (web, chord):
            own = np.where((found.trials.sense_y == sense) & ~passes(used), used, 0.0)
            if own.any():
                trials.add(int(own.argmax()))
    for trial in sorted(trials):
        yield from _of_trial(tried, loads, trial, float(concrete[trial]))
