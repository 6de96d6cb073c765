"""Holds the search for a cage against trying every cage of the same choices, on seeded random members.

python -m tools.exhaustive_cages [--members 300] [--first 0]

It exits 1 if a cage that is over 3 % lighter passes, or any cage where the search found none. There no mass bounds the
cages, so a seeded sample of them is tried.
"""

import argparse
import math
import sys
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from domain import CageChoices, Code, InputError, check_member, design_cage, national_code, verify
from domain.code.annexes import ANNEXES
from domain.detailing.mass import mass_per_metre
from domain.member.cage.buildable import buildable, spaces
from domain.member.cage.choices import MemberCase
from domain.member.cage.space import Space
from domain.ultimate.stretched import Indices
from tools.random_members import KINDS, RandomMember, random_member

TOLERANCE = 1.03
CHOICES = CageChoices(
    bar_diameters=(12, 16, 20, 25),
    link_diameters=(8, 12),
    bar_spacings=(100, 150, 200, 250, 300),
    link_spacings=(100, 150, 200, 300),
    max_rows=2,
)
LADDER = (
    CHOICES,
    replace(CHOICES, bar_diameters=(12, 20, 28), bar_spacings=(150, 300), link_spacings=(75, 125, 200, 300)),
    replace(CHOICES, bar_diameters=(14, 25), bar_spacings=(150, 300), link_spacings=(100, 200, 300)),
    replace(CHOICES, bar_diameters=(20,), bar_spacings=(150, 300), link_spacings=(75, 150, 300)),
)
"""A member takes the first of these choices under which it has few enough sets of bars to try them all."""
_MOST_SETS = 120
_SAMPLE = 40
"""Sets of bars, each with all its links."""
_OF_THE_BARS = {"bending", "span_depth", "clear_distance", "cover", "crack_width", "concrete_stress", "steel_stress"}
"""Checks that the spacing and the legs of the links do not enter, beside those of the amount of steel."""


class Comparison(NamedTuple):
    found: float
    least: float
    """Masses; infinite where there is no cage."""
    checked: int

    @property
    def ratio(self) -> float:
        return 1.0 if self.found == self.least else self.found / self.least


def _might_carry(space: Space, member: RandomMember, bars: Indices) -> Indices:
    """No more moment is resisted about a face than all bars at yield give: compression only takes from it."""
    outline, kept = space.site.outline, np.ones(len(bars), np.bool_)
    for load in member.loads:
        if load.combination == "ultimate":
            arm = outline.level("top" if load.my > 0 else "bottom") - outline.gross.centroid[1]
            most = space.total(space.bar_area * np.abs(arm - space.bar_z)) * member.section.steel.fyd
            kept &= 1.02 * most[bars].sum(axis=1) >= abs(load.my) + load.n * abs(arm)
    return bars[kept]


def _bar_sets(space: Space, member: RandomMember, mass: float) -> Indices:
    """Those of the buildable cages that may be lighter, the lightest first."""
    if not all(map(len, space.parts)):
        return np.empty((0, len(space.roles)), np.intp)
    *parts, links = space.parts
    bars = np.stack(np.meshgrid(*parts, indexing="ij"), axis=-1).reshape(-1, len(parts))
    bars = _might_carry(space, member, bars[space.mass[bars].sum(axis=1) + 0.9 * space.mass[links].min() < mass])
    for condition in buildable(space):
        bars = bars[condition.eased(condition.terms[links].max()).holds(bars)]
    return bars[np.argsort(space.mass[bars].sum(axis=1))]


def _cages(space: Space, member: RandomMember, mass: float) -> Iterator[Indices]:
    """For each set of bars, its links from the closest to the widest."""
    bars, links = _bar_sets(space, member, mass), space.parts[-1][np.argsort(space.link_spacing[space.parts[-1]])]
    conditions = buildable(space) if len(bars) else []
    for own in bars if mass < math.inf else np.random.default_rng(0).permutation(bars)[:_SAMPLE]:
        picks = np.column_stack((np.tile(own, (len(links), 1)), links))
        light = space.mass[own].sum() + 0.9 * space.mass[links] < mass
        yield picks[np.all([light, *(condition.holds(picks) for condition in conditions)], axis=0)]


def _least_in(space: Space, member: RandomMember, least: float) -> tuple[float, int]:
    """A cage is left out only if it is no lighter, or has failed already with the same bars and closer links."""
    rows, checked = [load[1:4] for load in member.loads if load.combination == "ultimate"], 0
    for cages in _cages(space, member, least):
        failed_bars, failed_links = set[float](), set[tuple[float, ...]]()
        for picks in cages:
            size, legs = space.link_diameter[picks[-1]], (space.legs[picks[-1]], space.legs_y[picks[-1]])
            if size in failed_bars or (size, *legs) in failed_links:
                continue
            try:
                _, section, links, _ = space.build(picks)
                if not verify(section, rows, resistance=False).passed:
                    failed_bars.add(size)
                if size in failed_bars or mass_per_metre(section, links) >= least * (1 - 1e-9):
                    continue
                found, checked = check_member(section, replace(member.data, links=links), member.loads), checked + 1
            except InputError:
                continue
            failed = {check.name for check in found.checks if not check.passed}
            if not failed:
                least = found.mass
            elif failed & _OF_THE_BARS or any(name.endswith("_steel") for name in failed):
                failed_bars.add(size)
            elif "link_clear_distance" not in failed:
                failed_links.add((size, *legs))
    return least, checked


def compare(
    member: RandomMember,
) -> Comparison:
    cases = [MemberCase(member.data, member.loads)]
    for choices in LADDER:
        design = design_cage(member.section, cases, choices, with_alternatives=False, with_enlarged=False)
        least = found = design.proposals[0].mass if design.proposals else math.inf
        if (
            not design.proposals
            or len(_bar_sets(next(spaces(member.section, cases, choices)), member, found)) <= _MOST_SETS
        ):
            break
    checked = 0
    for space in spaces(member.section, cases, choices):
        least, more = _least_in(space, member, least)
        checked += more
        if least < math.inf:
            break
    return Comparison(found, least, checked)


def code_of(seed: int) -> Code:
    """Every other round of the kinds is under the next annex."""
    half, under_annex = divmod(seed // len(KINDS), 2)
    return national_code(list(ANNEXES)[half % len(ANNEXES)]) if under_annex else Code()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--members", type=int, default=300)
    parser.add_argument("--first", type=int, default=0)
    arguments = parser.parse_args()
    results = []
    for seed in range(arguments.first, arguments.first + arguments.members):
        member = random_member(seed, code_of(seed))
        results.append(result := compare(member))
        if result.ratio > 1 + 1e-9:
            name = f"{seed}, {member.name}, {member.section.code.annex}"
            print(f"{name}: {result.found:.2f} kg/m, where {result.least:.2f} passes", flush=True)
    ratios = [result.ratio for result in results]
    print(
        f"{len(results)} members, {sum(result.least == math.inf for result in results)} with no cage; "
        f"{sum(result.checked for result in results):,} other cages checked. The lightest was found for "
        f"{sum(ratio <= 1 + 1e-9 for ratio in ratios)}; the worst is {max(ratios) - 1:.1%} heavier."
    )
    sys.exit(int(max(ratios) > TOLERANCE))


if __name__ == "__main__":
    main()
