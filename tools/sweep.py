"""Verifies random loads on random sections, and counts the answers that are missing or wrong.

python -m tools.sweep --sections 1000 --loads 1000
"""

import argparse
import math
import sys
from collections import Counter
from dataclasses import dataclass, field
from random import Random

import numpy as np

from domain import Section, elastic_stresses, verify
from domain.kernel.model import Array
from domain.ultimate.state import UltimateState
from domain.ultimate.verification import LoadResult
from tools.random_sections import random_loads, random_section
from tools.strips import state_forces

EQUILIBRIUM = 1e-5


@dataclass
class Tally:
    loads: int = 0
    faults: Counter[str] = field(default_factory=Counter)
    worst: float = 0.0
    """The greatest misfit of forces, relative to the larger of the resultant and the steel's yield force."""
    examples: list[tuple[str, int, int]] = field(default_factory=list)


def _at_limit(section: Section, state: UltimateState) -> bool:
    """The plane touches one strain limit of 6.1 and passes none."""
    concrete, steel = section.concrete, section.steel
    if state.field == 1 and math.isinf(steel.eps_ud):
        return state.eps_s >= steel.eps_yd
    levels = section.outline.edges[:, 1::-1] @ (math.cos(state.angle), math.sin(state.angle))
    at_pivot_c = state.eps_c + state.curvature * float(np.ptp(levels)) * (1 - concrete.eps_c / concrete.eps_cu)
    return abs(max(state.eps_s / steel.eps_ud, -state.eps_c / concrete.eps_cu, -at_pivot_c / concrete.eps_c) - 1) < 1e-6


def _misfit(section: Section, load: Array, result: LoadResult, state: UltimateState) -> float:
    m_rd, moment = result.resistance.m_rd, math.hypot(*load[1:])
    if m_rd is None:
        target = load / (result.utilisation or 1.0)
    else:
        target = np.array((load[0], *(m_rd * load[1:] / moment if moment else (m_rd, 0.0))))
    scale = np.sqrt(section.gross.area / np.array((section.gross.area, section.gross.iy, section.gross.iz)))
    scale[2] *= not section.axis_held
    size = max(float(np.linalg.norm(target * scale)), section.steel_area * section.steel.fyd)
    return float(np.linalg.norm((state_forces(section, state) - target) * scale)) / size


def _fault(section: Section, load: Array, result: LoadResult, tally: Tally) -> str | None:
    m_rd, least, state = result.resistance
    if result.utilisation is None or state is None:
        return "unanswered"
    misfit = _misfit(section, load, result, state)
    tally.worst = max(tally.worst, misfit)
    if not misfit <= EQUILIBRIUM:
        return "out of equilibrium"
    if not _at_limit(section, state):
        return "not at a strain limit"
    within = m_rd is not None and (least or 0.0) <= math.hypot(*load[1:]) <= m_rd
    if within != result.passed and abs(result.utilisation - 1) > 1e-5:
        return "M_Rd and utilisation disagree"
    return None


def case(seed: int, number: int, loads: int) -> tuple[Section, Array]:
    random = Random(f"{seed}/{number}")
    section = random_section(random)
    if random.random() < 0.1:
        section = section.with_bars(section.reinforcement, restrained=True)
    return section, random_loads(random, section, loads)


def sweep(sections: int, loads: int, seed: int) -> Tally:
    tally = Tally()
    for number in range(sections):
        section, table = case(seed, number, loads)
        unsolved = np.isnan(elastic_stresses(section, table).sigma_s)
        for i, result in enumerate(verify(section, table, minimum_eccentricity=False)):
            tally.loads += 1
            if fault := _fault(section, table[i], result, tally) or ("no state II" if unsolved[i] else None):
                tally.faults[fault] += 1
                tally.examples.append((fault, number, i))
    return tally


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name, default in (("sections", 1000), ("loads", 1000), ("seed", 1)):
        parser.add_argument(f"--{name}", type=int, default=default)
    tally = sweep(**vars(parser.parse_args()))
    for fault, number, load in tally.examples[:20]:
        print(f"{fault}: section {number}, load {load}")
    print(f"{tally.loads} loads, {tally.faults.total()} faults {dict(tally.faults)}, worst misfit {tally.worst:.1e}")
    sys.exit(1 if tally.faults else 0)


if __name__ == "__main__":
    main()
