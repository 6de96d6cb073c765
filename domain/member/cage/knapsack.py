"""The cheapest ways to take one option of each part so that every condition holds.

Options are numbered through all parts. Cost and conditions are sums over the options taken.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from domain.kernel.records import Array
from domain.ultimate.stretched import Indices

Spend = Callable[[int], None]
"""Told of each step how many numbers it takes. It may raise to stop the work."""

_KEPT = 400
_AT_ONCE = 4000
"""Combinations that are formed in one step."""
_ROUNDING = 1e-9


@dataclass(frozen=True, slots=True, eq=False)
class Condition:
    """The terms of the options taken add up to `need` or more."""

    name: str
    """Of the check that it comes from; empty for one that no check could lift."""
    terms: Array
    need: float = 0.0
    is_estimate: bool = False

    def holds(self, picks: Indices) -> NDArray[np.bool_]:
        """For each row of options."""
        return np.asarray(self.terms[picks].sum(axis=-1) >= self.need - _ROUNDING)

    def eased(self, slack: float) -> "Condition":
        return Condition(self.name, self.terms, self.need - slack, self.is_estimate)


def _narrowed(parts: list[Indices], cost: Array, terms: Array, need: Array, cap: float) -> list[Indices] | None:
    """Without the options that fail even beside the best of the other parts. Each part is in order of cost."""
    for _ in range(8):
        spare = cap - sum(cost[part[0]] for part in parts)
        if spare < 0:
            return None
        parts = [part[: np.searchsorted(cost[part], cost[part[0]] + spare, "right")] for part in parts]
        own = [terms[part] for part in parts]
        best = [values.max(axis=0) for values in own]
        margin = sum(best) - need
        kept = [part[(values >= top - margin).all(axis=1)] for part, values, top in zip(parts, own, best, strict=True)]
        if not all(map(len, kept)):
            return None
        if sum(map(len, kept)) == sum(map(len, parts)):
            break
        parts = kept
    return parts


class _Branches:
    """Branch and bound, many combinations at a time."""

    def __init__(self, parts: list[Indices], cost: Array, terms: Array, need: Array, cap: float) -> None:
        binding = sum(terms[part].min(axis=0) for part in parts) < need
        self.parts, self.cap, self.need = parts, cap, need[binding]
        self.costs, self.terms = [cost[part] for part in parts], [terms[part][:, binding] for part in parts]
        self.best_up_to = [np.maximum.accumulate(values) for values in self.terms]

    def grow(self, picks: Indices, cost: Array, sums: Array, spend: Spend) -> Iterator[tuple[Indices, Array]]:
        depth = picks.shape[1]
        if depth == len(self.parts):
            yield picks, cost
            return
        later = range(depth + 1, len(self.parts))
        least, step = sum(self.costs[i][0] for i in later), max(_AT_ONCE // len(self.parts[depth]), 1)
        for start in range(0, len(cost), step):
            totals = cost[start : start + step, None] + self.costs[depth]
            rows, options = np.nonzero(totals + least <= self.cap)
            totals, rows = totals[rows, options], rows + start
            spend(_AT_ONCE + len(rows) * len(self.need) * (len(later) + 2))
            grown = hoped = sums[rows] + self.terms[depth][options]
            for i in later:
                affordable = np.searchsorted(self.costs[i], self.cap - totals - least + self.costs[i][0], "right")
                hoped = hoped + self.best_up_to[i][np.maximum(affordable - 1, 0)]
            kept = np.flatnonzero((hoped >= self.need).all(axis=1))
            if len(kept):
                longer = np.column_stack((picks[rows[kept]], self.parts[depth][options[kept]]))
                yield from self.grow(longer, totals[kept], grown[kept], spend)

    def cheapest(self, spend: Spend) -> Indices:
        found, costs = np.empty((0, len(self.parts)), np.intp), np.empty(0)
        for picks, cost in self.grow(np.empty((1, 0), np.intp), np.zeros(1), np.zeros((1, len(self.need))), spend):
            found, costs = np.vstack((found, picks)), np.append(costs, cost)
            order = np.argsort(costs, kind="stable")[:_KEPT]
            found, costs = found[order], costs[order]
            if len(costs) == _KEPT:
                self.cap = costs[-1]
        return found


def cheapest(
    parts: Sequence[Indices], cost: Array, conditions: Sequence[Condition], spend: Spend, at_least: float = 0
) -> Indices:
    """Some rows of options, in order of cost, with none left out that is cheaper than the last. Empty if none exists.

    `at_least` is a guess at the least cost, which saves time.
    """
    none = np.empty((0, len(parts)), np.intp)
    if not all(map(len, parts)):
        return none
    terms = np.array([condition.terms for condition in conditions]).reshape(-1, len(cost)).T.copy()
    need = np.array([condition.need for condition in conditions]) - _ROUNDING
    spend(4 * terms.size)
    live = _narrowed([part[np.argsort(cost[part], kind="stable")] for part in parts], cost, terms, need, np.inf)
    if live is None:
        return none
    floor = max(sum(cost[part[0]] for part in live), at_least)
    ceiling, step = sum(cost[part[-1]] for part in live), 0.08 * floor + _ROUNDING
    while True:
        within = _narrowed(live, cost, terms, need, floor + step)
        found = _Branches(within, cost, terms, need, floor + step).cheapest(spend) if within else none
        if len(found) or floor + step > ceiling:
            return found
        step = max(3 * step, 1e-3 * ceiling)
