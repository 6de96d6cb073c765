"""Verifies random loads on random sections, and counts the answers that are missing or wrong.

python -m tools.sweep --sections 1000 --loads 1000
"""

import argparse
import math
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from random import Random

import numpy as np

from domain import Section, elastic_stresses, verify
from domain.kernel.records import Array
from domain.ultimate.state import UltimateState
from domain.ultimate.verification import LoadResult, from_the_centre
from tools.random_sections import random_compound_section, random_loads, random_section, yield_force
from tools.strips import Planes, forces_of

EQUILIBRIUM = 1e-5
_AT_ONCE = 100
"""Loads whose strips are summed together."""
_NO_STATE = UltimateState._make([0.0] * len(UltimateState._fields))
"""Holds the place of a load with no answer."""


@dataclass
class Tally:
    loads: int = 0
    faults: Counter[str] = field(default_factory=Counter)
    worst: float = 0.0
    """The greatest misfit of forces, relative to the larger of the resultant and the steel's yield force."""
    examples: list[tuple[str, int, int]] = field(default_factory=list)


def _depths(section: Section, angles: Array) -> Array:
    """Of the section, normal to each neutral axis."""
    y, z, _, _ = section.outline.edges.T
    depths: Array = np.ptp(np.outer(np.cos(angles), z) + np.outer(np.sin(angles), y), axis=1)
    return depths


def _at_own_limit(section: Section, state: UltimateState, h: float) -> bool:
    """Of any concrete or bar. Where no steel has a limit, uniform tension need only yield them all."""
    makeup, direction = section.makeup, (math.sin(state.angle), math.cos(state.angle))
    strains = state.eps_centroid - state.curvature * section.table[:, :2] @ direction + makeup.prestrains
    limits = np.array([steel.eps_ud for steel in makeup.steels])
    if state.field == 1 and np.isinf(limits).all():
        return bool((strains >= makeup.design_strengths / makeup.moduli * (1 - 1e-9)).all())
    used, top = (
        [float((strains / limits).max())],
        max(float((one.edges[:, :2] @ direction).max()) for one in makeup.pieces),
    )
    for _, concrete, edges in makeup.pieces:
        depth = top - float((edges[:, :2] @ direction).max())
        at_face, to_pivot = state.eps_c + state.curvature * depth, (h - depth) * (1 - concrete.eps_c / concrete.eps_cu)
        used += -at_face / concrete.eps_cu, -(at_face + state.curvature * to_pivot) / concrete.eps_c
    return abs(max(used) - 1) < 1e-6


def _at_limit(section: Section, state: UltimateState, h: float) -> bool:
    """The plane touches one strain limit of 6.1 and passes none."""
    if section.is_compound:
        return _at_own_limit(section, state, h)
    concrete, steel = section.concrete, section.steel
    if state.field == 1 and math.isinf(steel.eps_ud):
        return state.eps_s >= steel.eps_yd
    at_pivot_c = state.eps_c + state.curvature * h * (1 - concrete.eps_c / concrete.eps_cu)
    return abs(max(state.eps_s / steel.eps_ud, -state.eps_c / concrete.eps_cu, -at_pivot_c / concrete.eps_c) - 1) < 1e-6


def _target(section: Section, load: list[float], result: LoadResult) -> list[float]:
    """The forces that the result's state must have."""
    n, my, mz = load
    m_rd, moment = result.resistance.m_rd, math.hypot(my, mz)
    if m_rd is None and (centre := section.prepared.centre) is not None:
        return list(centre + (load - centre) / from_the_centre(section.prepared, np.array([load])))
    if m_rd is None:
        return [force / (result.utilisation or 1.0) for force in load]
    return [n, m_rd * my / moment, m_rd * mz / moment] if moment else [n, m_rd, 0.0]


def _misfits(section: Section, planes: Planes, targets: Array) -> Array:
    gross = section.gross
    scale = np.array(
        (1.0, math.sqrt(gross.area / gross.iy), 0 if section.axis_held else math.sqrt(gross.area / gross.iz))
    )
    sizes = np.maximum(np.linalg.norm(targets * scale, axis=1), yield_force(section))
    misfits: Array = np.linalg.norm((forces_of(section, planes) - targets) * scale, axis=1) / sizes
    return misfits


def _faults(section: Section, table: Array, tally: Tally) -> Iterator[str | None]:
    """For each load, what is wrong with its answer."""
    loads, results = table.tolist(), list(verify(section, table, minimum_eccentricity=False))
    states = [result.resistance.state or _NO_STATE for result in results]
    planes = Planes(*np.array([(s.angle, s.eps_c, s.curvature, s.block_factor) for s in states]).T)
    misfits = _misfits(
        section, planes, np.array([_target(section, *pair) for pair in zip(loads, results, strict=True)])
    )
    depths, unsolved = _depths(section, planes.angle), np.isnan(elastic_stresses(section, table).sigma_s)
    for i, result in enumerate(results):
        (m_rd, least, state), (_, my, mz) = result.resistance, loads[i]
        if result.utilisation is None or state is None:
            yield "unanswered"
            continue
        tally.worst = max(tally.worst, float(misfits[i]))
        within = m_rd is not None and (least or 0.0) <= math.hypot(my, mz) <= m_rd
        if not misfits[i] <= EQUILIBRIUM:
            yield "out of equilibrium"
        elif not _at_limit(section, state, float(depths[i])):
            yield "not at a strain limit"
        elif within != result.passed and abs(result.utilisation - 1) > 1e-5:
            yield "M_Rd and utilisation disagree"
        else:
            yield "no state II" if unsolved[i] else None


def case(seed: int, number: int, loads: int, compound: bool = False) -> tuple[Section, Array]:
    random = Random(f"{seed}/{number}")
    section = random_compound_section(random) if compound else random_section(random)
    if random.random() < 0.1:
        section = section.with_bars(section.reinforcement, restrained=True)
    return section, random_loads(random, section, loads)


def sweep(sections: int, loads: int, seed: int, compound: int = 0) -> Tally:
    """Of `sections` plain ones, and then `compound` with tendons, parts or several steels."""
    tally = Tally()
    for number in range(sections + compound):
        section, table = case(seed, number, loads, number >= sections)
        for start in range(0, len(table), _AT_ONCE):
            for i, fault in enumerate(_faults(section, table[start : start + _AT_ONCE], tally), start):
                tally.loads += 1
                if fault:
                    tally.faults[fault] += 1
                    tally.examples.append((fault, number, i))
    return tally


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name, default in (("sections", 1000), ("compound", 300), ("loads", 1000), ("seed", 1)):
        parser.add_argument(f"--{name}", type=int, default=default)
    given = parser.parse_args()
    tally = sweep(sections=given.sections, loads=given.loads, seed=given.seed, compound=given.compound)
    for fault, number, load in tally.examples[:20]:
        print(f"{fault}: section {number}, load {load}")
    print(f"{tally.loads} loads, {tally.faults.total()} faults {dict(tally.faults)}, worst misfit {tally.worst:.1e}")
    sys.exit(1 if tally.faults else 0)


if __name__ == "__main__":
    main()
