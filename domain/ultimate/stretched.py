"""Which face a load stretches, and the web that it then has."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from domain.code.shear import LoadedWeb, fck_in_shear, greatest_cot_theta
from domain.kernel.records import Array
from domain.prepared import Checkpoint
from domain.section import Section
from domain.ultimate.lever_arm import lever_arms, plain_lever_arm
from domain.ultimate.prestressed_web import mean_compression, strut_factor
from domain.ultimate.truss import Truss, TrussSteel, shear_strength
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


class WebForces(NamedTuple):
    """Of trials that each stretch a face with a web."""

    sense: Array
    n: Array
    moment: Array
    """About the centroid."""
    v: Array
    tau_t: Array
    """The shear stress of torsion in the tube's wall."""


def truss_of(section: Section, webs: Webs, steel: TrussSteel, forces: WebForces, checkpoint: Checkpoint) -> Truss:
    code, concrete, (sense, n, moment, v, tau_t) = section.code, section.weakest_concrete, forces
    bw, d, z, plain_z, asl = np.empty((5, len(sense)))
    for face, web in webs.items():
        own = sense == SENSE[face]
        bw[own], d[own], plain_z[own], asl[own] = web.bw, web.d, plain_lever_arm(section, web), web.asl
        z[own] = np.minimum(lever_arms(section, webs, face, n[own], moment[own], checkpoint), plain_z[own])
    fck, sigma_cp = fck_in_shear(code, concrete.fck), mean_compression(section, n)
    loaded = LoadedWeb(fck, shear_strength(code, fck), concrete.fctm, bw, z, sigma_cp, v, tau_t)
    least, greatest = steel.cot_range
    flattest = np.minimum(greatest_cot_theta(code, loaded), greatest)
    return Truss(
        code=code,
        fck=fck,
        aggregate=section.aggregate,
        fywk=steel.fywk,
        alpha=steel.alpha,
        cot_range=(np.minimum(flattest, least), flattest),
        alpha_cw=strut_factor(section, sigma_cp),
        bw=bw,
        d=d,
        z=z,
        plain_z=plain_z,
        asl=asl,
        sigma_cp=sigma_cp,
    )


def worst_trials(load: Indices, count: int, *keys: Array) -> Indices:
    """For each of `count` loads its trial with the greatest keys, or −1 where it has none. The earlier wins a tie."""
    order = np.lexsort((-np.arange(len(load)), *reversed(keys), load))
    last = np.append(load[order][1:] != load[order][:-1], True)[: len(order)]
    chosen = np.full(count, -1, np.intp)
    chosen[load[order[last]]] = order[last]
    return chosen
