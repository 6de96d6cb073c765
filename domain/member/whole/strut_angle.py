"""One cot θ for each load, 6.3.2(2): that at which the most used of links, struts and chords is used the least."""

import numpy as np

from domain.kernel.records import Array
from domain.member.whole.chords import Chords, Pulled
from domain.member.whole.space_truss import SpaceTruss
from domain.ultimate.stretched import Indices

_CLOSE = 1e-5
_STEPS = 12


def _crossing(low: Array, high: Array) -> Array:
    """Rows of cot θ, the chords' utilisation and the inverse of the web's. Both are nearly linear in cot θ.

    Between the two ends this finds where their product is 1.
    """
    (start, chord, reserve), (run, rise, gain) = low, high - low
    a, b, c = rise * gain, chord * gain + reserve * rise, chord * reserve - 1
    share = -2 * c / (b + np.sqrt(np.maximum(b * b - 4 * a * c, 0.0)))
    crossing: Array = start + np.where(np.isnan(share), 0.5, np.minimum(np.maximum(share, 0.001), 0.999)) * run
    return crossing


def best_angle(truss: SpaceTruss, chords: Chords, trials: Indices) -> tuple[Array, Pulled]:
    """cot θ of all trials, and the chords of those given.

    A steeper strut than the balanced one loads the links more and the chords less, so the best lies where those two are
    used alike. Every angle that is kept has been verified.
    """
    cot_theta = truss.balanced()
    best = chords.pulled(trials, cot_theta, truss.tension(cot_theta))
    web, least = truss.web(cot_theta)[trials], truss.steepest
    greatest = np.maximum(best.utilisation, web)
    open_ = np.flatnonzero((best.utilisation > web) & (least[trials] < cot_theta[trials]) & np.isfinite(greatest))
    if not len(open_):
        return cot_theta, best

    def attempt(places: Indices, angles: Array) -> Array:
        own, tried = trials[places], cot_theta.copy()
        tried[own] = angles
        pulled, used = chords.pulled(own, tried, truss.tension(tried)), truss.web(tried)[own]
        most = np.maximum(pulled.utilisation, used)
        better = most < greatest[places] * (1 - 1e-9)
        kept = places[better]
        cot_theta[own[better]], greatest[kept] = angles[better], most[better]
        best.utilisation[kept], best.rows[kept] = pulled.utilisation[better], pulled.rows[better]
        return np.array((angles, pulled.utilisation, 1 / used))

    with np.errstate(divide="ignore", invalid="ignore"):
        high = np.array((cot_theta[trials[open_]], best.utilisation[open_], 1 / web[open_]))
        low = attempt(open_, least[trials[open_]])
        between = (low[1] * low[2] < 1) & (low[1] < high[1] * (1 - _CLOSE))
        for _ in range(_STEPS):
            open_, low, high = open_[between], low[:, between], high[:, between]
            if not len(open_):
                break
            middle = attempt(open_, _crossing(low, high))
            excess = middle[1] * middle[2] - 1
            low, high = np.where(excess < 0, middle, low), np.where(excess < 0, high, middle)
            between = np.abs(excess) > _CLOSE
    return cot_theta, best
