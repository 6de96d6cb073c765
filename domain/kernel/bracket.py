"""Bracketed searches. The caller evaluates the function at `search.trial` and hands the value back.

Numba can't cache a function that takes another as an argument, so the loop stays with the caller.
"""

import math
from typing import NamedTuple

from domain.kernel.compiler import inner

STEPS = 120
_GOLDEN = 0.3819660112501051


class Root(NamedTuple):
    """A search between two ends, `a` and `b`, with the values `fa` and `fb`. `a` is the newer."""

    trial: float
    a: float
    fa: float
    b: float
    fb: float


class Valley(NamedTuple):
    """A golden-section search for a minimum. The least value so far was found at `best`."""

    trial: float
    low: float
    high: float
    best: float
    least: float


@inner
def root_between(a: float, fa: float, b: float, fb: float) -> Root:
    """`fa` and `fb` differ in sign."""
    share = fa / (fa - fb)
    if not 0.0 <= share <= 1.0:
        share = 0.5
    return Root(a + min(max(share, 0.02), 0.98) * (b - a), a, fa, b, fb)


@inner
def narrow(search: Root, value: float) -> Root:
    """One step of Chandrupatla's method: inverse quadratic interpolation where it is safe, bisection elsewhere."""
    x, a, fa, b, fb = search
    if (value > 0.0) == (fa > 0.0):
        c, fc = a, fa
    else:
        c, fc = b, fb
        b, fb = a, fa
    xi, phi = (x - b) / (c - b), (value - fb) / (fc - fb)
    share = 0.5
    if phi * phi < xi and (1.0 - phi) ** 2 < 1.0 - xi:
        share = value / (fb - value) * fc / (fb - fc) + (c - x) / (b - x) * value / (fc - value) * fb / (fc - fb)
        least = min(0.5, 4e-16 * abs(x) / abs(b - x))
        share = min(max(share, least), 1.0 - least)
    return Root(x + share * (b - x), x, value, b, fb)


@inner
def spent(search: Root) -> bool:
    """No number lies between the ends."""
    return not min(search.a, search.b) < search.trial < max(search.a, search.b)


@inner
def start_at(guess: float) -> Root:
    """For `seek`, where no bracket is known yet."""
    return Root(guess, guess, 0.0, guess, 0.0)


@inner
def seek(search: Root, value: float, step: float) -> Root:
    """On a rising function: strides toward the root, doubling from `step`, and narrows once it has passed it."""
    x, a, fa, b, _ = search
    if a != b:
        return narrow(search, value)
    if fa * value < 0.0:
        return root_between(x, value, a, fa)
    return Root(x - math.copysign(max(step, 2.0 * abs(x - a)), value), x, value, x, value)


@inner
def valley_between(low: float, high: float, best: float, value: float) -> Valley:
    trial = best + _GOLDEN * (high - best) if high - best > best - low else best - _GOLDEN * (best - low)
    return Valley(trial, low, high, best, value)


@inner
def descend(search: Valley, value: float) -> Valley:
    x, low, high, best, least = search
    if value < least:
        return valley_between(best, high, x, value) if x > best else valley_between(low, best, x, value)
    return valley_between(low, x, best, least) if x > best else valley_between(x, high, best, least)
