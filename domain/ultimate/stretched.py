"""Which face a load stretches, and the web that it then has."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from domain.geometry.reinforcement import Face
from domain.kernel.model import Array
from domain.section import Checkpoint, Section
from domain.ultimate.lever_arm import lever_arms
from domain.ultimate.web import Webs

Indices = NDArray[np.intp]

SENSE: dict[Face, float] = {"bottom": 1.0, "top": -1.0}
"""The sign of a moment that stretches the face."""


def about_centroid(moment: Array, n: Array, offset: float) -> Array:
    """From a moment about a point that lies `offset` from the centroid, on the side that the moment compresses."""
    shifted = moment - n * offset
    return np.where(np.abs(shifted) <= 1e-12 * np.abs(moment), 0.0, shifted)


@dataclass(frozen=True, slots=True, eq=False)
class Trials:
    """Each load with each face that it may stretch.

    A load with a moment has one trial, and a load with none has two. A face with no steel gives none.
    """

    load: Indices
    sense: Array
    bw: Array
    d: Array
    asl: Array
    plain_z: Array
    """As given, or else 0.9·d."""
    z: Array

    @classmethod
    def of(
        cls, section: Section, webs: Webs, n: Array, my: Array, *, z_given: bool, checkpoint: Checkpoint
    ) -> "Trials":
        """`my` is about the centroid. The trials of the bottom face come first."""
        loads, columns = [np.empty(0, np.intp)], [np.empty((6, 0))]
        for face, web in webs.items():
            own = np.flatnonzero(SENSE[face] * my >= 0)
            values = np.array([[SENSE[face]], [web.bw], [web.d], [web.asl], [web.z], [web.z]]).repeat(len(own), axis=1)
            if not z_given:
                values[-1] = lever_arms(section, webs, face, n[own], my[own], checkpoint)
            loads.append(own)
            columns.append(values)
        return cls(np.concatenate(loads), *np.concatenate(columns, axis=1))


def worst_trials(load: Indices, count: int, *keys: Array) -> Indices:
    """For each of `count` loads its trial with the greatest keys, or −1 where it has none. The earlier wins a tie."""
    order = np.lexsort((-np.arange(len(load)), *reversed(keys), load))
    last = np.append(load[order][1:] != load[order][:-1], True)[: len(order)]
    chosen = np.full(count, -1, np.intp)
    chosen[load[order[last]]] = order[last]
    return chosen
