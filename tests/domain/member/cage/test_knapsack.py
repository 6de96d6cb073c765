"""The choice of options, against listing every combination."""

from itertools import product

import numpy as np
import pytest

from domain.member.cage.knapsack import Condition, cheapest


@pytest.mark.parametrize("seed", range(40))
def test_no_cheaper_combination_is_left_out(seed):
    draw = np.random.default_rng(seed)
    sizes = draw.integers(1, 12, draw.integers(1, 5))
    parts = np.split(np.arange(sizes.sum()), sizes.cumsum()[:-1])
    cost = draw.uniform(0, 10, sizes.sum())
    conditions = [Condition("", cost / 5 + draw.normal(size=len(cost)), draw.uniform(0, 7)) for _ in range(seed % 5)]
    allowed = [
        cost[list(picks)].sum()
        for picks in product(*parts)
        if all(condition.terms[list(picks)].sum() >= condition.need for condition in conditions)
    ]
    found = cost[cheapest(parts, cost, conditions, lambda _: None, at_least=seed % 3 * 9)].sum(axis=1)
    assert bool(len(found)) == bool(allowed)
    assert found.tolist() == pytest.approx(sorted(allowed)[: len(found)])
