"""Which face a load stretches, and the web that it then has."""

import numpy as np
from numpy.typing import NDArray

from domain.kernel.records import Array
from domain.prepared import Checkpoint
from domain.section import Section
from domain.ultimate.lever_arm import lever_arms
from domain.ultimate.truss import Truss, TrussSteel
from domain.ultimate.web import SENSE, Webs

Indices = NDArray[np.intp]


def about_centroid(moment: Array, n: Array, offset: float) -> Array:
    """From a moment about a point that lies `offset` from the centroid, on the side that the moment compresses."""
    shifted = moment - n * offset
    return np.where(np.abs(shifted) <= 1e-12 * np.abs(moment), 0.0, shifted)


def faces_to_try(webs: Webs, moment: Array) -> tuple[Indices, Array]:
    """Trials: each load's index with the sense of each face that it may stretch, those of the bottom face first.

    A load with a moment has one trial, and a load with none has two. A face with no steel gives none.
    """
    loads, senses = [np.empty(0, np.intp)], [np.empty(0)]
    for face in webs:
        loads.append(np.flatnonzero(SENSE[face] * moment >= 0))
        senses.append(np.full(len(loads[-1]), SENSE[face]))
    return np.concatenate(loads), np.concatenate(senses)


def truss_of(
    section: Section, webs: Webs, steel: TrussSteel, sense: Array, n: Array, moment: Array, checkpoint: Checkpoint
) -> Truss:
    """For loads that each stretch a face with a web. Moments are about the centroid."""
    bw, d, z, plain_z, asl = np.empty((5, len(sense)))
    for face, web in webs.items():
        own = sense == SENSE[face]
        bw[own], d[own], plain_z[own], asl[own] = web.bw, web.d, web.z, web.asl
        z[own] = lever_arms(section, webs, face, n[own], moment[own], checkpoint)
    return Truss(section.code, section.concrete.fck, *steel, bw, d, z, plain_z, asl, -n / section.gross.area)


def worst_trials(load: Indices, count: int, *keys: Array) -> Indices:
    """For each of `count` loads its trial with the greatest keys, or −1 where it has none. The earlier wins a tie."""
    order = np.lexsort((-np.arange(len(load)), *reversed(keys), load))
    last = np.append(load[order][1:] != load[order][:-1], True)[: len(order)]
    chosen = np.full(count, -1, np.intp)
    chosen[load[order[last]]] = order[last]
    return chosen
