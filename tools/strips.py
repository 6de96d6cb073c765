"""A second way from a strain plane to forces, which shares no code with the kernel: thin strips along the axis."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from domain import Section
from domain.kernel.records import Array
from domain.ultimate.state import UltimateState

_THICK, _THIN = (np.polynomial.legendre.leggauss(count) for count in (10, 3))
"""Gauss's rule between any two levels of corners, for outlines with few corners and with many."""


def concrete_stress(section: Section, strain: Array) -> Array:
    """(3.17) and (3.18), or Figure 3.4."""
    concrete = section.concrete
    n = concrete.n if concrete.law == "parabola_rectangle" else 1.0
    stress: Array = -concrete.fcd * (1 - (1 - np.clip(-strain / concrete.eps_c, 0, 1)) ** n)
    return stress


def steel_stress(section: Section, strain: Array) -> Array:
    """Figure 3.8."""
    steel = section.steel
    top = steel.k * steel.fyd if steel.law == "inclined" else steel.fyd
    stress: Array = np.sign(strain) * np.interp(np.abs(strain), (0, steel.eps_yd, steel.eps_uk), (0, steel.fyd, top))
    return stress


class Planes(NamedTuple):
    """Strain planes, with an element for each. `eps_c` is the strain at the extreme fibre."""

    angle: Array
    eps_c: Array
    curvature: Array
    block_factor: Array


def _turned(section: Section, points: ArrayLike, planes: Planes) -> tuple[Array, Array]:
    """v along each neutral axis and u toward compression, from the reference point: a row for each plane."""
    y, z = (np.array(points) - (section.reference_point or section.gross.centroid)).T
    cos, sin = np.cos(planes.angle)[:, None], np.sin(planes.angle)[:, None]
    return y * cos - z * sin, y * sin + z * cos


def _corners(section: Section, planes: Planes) -> tuple[Array, Array]:
    return _turned(section, np.vstack(section.outline.rings), planes)


def _kinks(section: Section, planes: Planes) -> tuple[Array, Array]:
    """The depths of the neutral axis, and of the end of the constant stress."""
    concrete, bent = section.concrete, planes.curvature != 0
    curvature = np.where(bent, planes.curvature, 1.0)
    x = np.where(bent, -planes.eps_c / curvature, np.copysign(1e9, -planes.eps_c))
    if concrete.law == "rectangular_block":
        return x, concrete.block_lambda * x
    return x, np.where(bent, x - concrete.eps_c / curvature, x)


def _block_stress(section: Section, planes: Planes) -> Array:
    return np.where(planes.eps_c < 0, -planes.block_factor * section.concrete.block_eta * section.concrete.fcd, 0.0)


def _forces(planes: Planes, n: Array, about: Array, across: Array) -> Array:
    """From ∫σ dA, ∫σ·u dA and ∫σ·v dA."""
    cos, sin = np.cos(planes.angle), np.sin(planes.angle)
    return np.column_stack((n, across * sin - about * cos, -about * sin - across * cos))


def concrete_forces(section: Section, planes: Planes) -> Array:
    """Rows of N, My and Mz about the reference point. The strips run between the levels of all corners and kinks."""
    v, u = _corners(section, planes)
    top, (x, plateau), corners = u.max(axis=1), _kinks(section, planes), u.shape[1]
    starts = np.cumsum([0, *map(len, section.outline.rings)])
    following = np.concatenate([np.roll(np.arange(start, end), -1) for start, end in pairwise(starts)])
    compressed = np.clip(x, 0, np.ptp(u, axis=1))
    levels = np.clip(np.column_stack((top[:, None] - u, x, plateau)), 0, compressed[:, None])
    order = levels.argsort(axis=1)
    cuts, rank = np.take_along_axis(levels, order, axis=1), order.argsort(axis=1)

    # One element for each place where an edge bounds a strip that has any thickness.
    first = np.minimum(rank[:, :corners], rank[:, following]).ravel()
    counts = np.abs(rank[:, :corners] - rank[:, following]).ravel()
    plane, edge = np.divmod(np.repeat(np.arange(len(counts)), counts), corners)
    strip = np.arange(counts.sum()) + np.repeat(first - (counts.cumsum() - counts), counts)
    thick = cuts[plane, strip + 1] > cuts[plane, strip]
    plane, edge, strip = plane[thick], edge[thick], strip[thick]

    nodes, weights = _THICK if corners < 100 else _THIN
    half = (cuts[plane, strip + 1] - cuts[plane, strip]) / 2
    depth = cuts[plane, strip] + half * (1 + nodes[:, None])
    u0, u1, v0, v1 = u[plane, edge], u[plane, following[edge]], v[plane, edge], v[plane, following[edge]]
    level = top[plane] - depth
    end = v0 + (v1 - v0) * (level - u0) / (u1 - u0)
    if section.concrete.law == "rectangular_block":
        stress = np.where(depth < plateau[plane], _block_stress(section, planes)[plane], 0.0)
    else:
        stress = concrete_stress(section, planes.eps_c[plane] + planes.curvature[plane] * depth)
    # A rising edge is a strip's right end, and a falling one its left.
    force = stress * end * np.sign(u1 - u0) * half
    n, about, across = (
        np.bincount(plane, weights @ terms, len(u)) for terms in (force, force * level, force * end / 2)
    )
    return _forces(planes, np.asarray(n, float), np.asarray(about, float), np.asarray(across, float))


def bar_forces(section: Section, planes: Planes) -> Array:
    """The same for the bars, less the concrete that they displace where that is deducted."""
    v, u = _turned(section, [(bar.y, bar.z) for bar in section.bars], planes)
    _, corner_levels = _corners(section, planes)
    depth = corner_levels.max(axis=1, keepdims=True) - u
    strains = planes.eps_c[:, None] + planes.curvature[:, None] * depth
    stress = steel_stress(section, strains)
    if section.deduct_bar_area and section.concrete.law == "rectangular_block":
        (_, plateau), (_, _, _, radii) = _kinks(section, planes), section.table.T
        covered = np.arccos(np.clip((depth - plateau[:, None]) / radii, -1, 1))
        stress -= _block_stress(section, planes)[:, None] * (covered - np.sin(2 * covered) / 2) / math.pi
    elif section.deduct_bar_area:
        stress -= concrete_stress(section, strains)
    forces = stress * [bar.area for bar in section.bars]
    return _forces(planes, forces.sum(axis=1), (forces * u).sum(axis=1), (forces * v).sum(axis=1))


def forces_of(section: Section, planes: Planes) -> Array:
    total: Array = concrete_forces(section, planes) + bar_forces(section, planes)
    return total


def plane_forces(section: Section, angle: float, eps_c: float, curvature: float, block_factor: float = 1.0) -> Array:
    """N, My and Mz about the reference point, for one plane."""
    return forces_of(section, Planes(*np.array([[angle], [eps_c], [curvature], [block_factor]], float))).ravel()


def state_forces(section: Section, state: UltimateState) -> Array:
    return plane_forces(section, state.angle, state.eps_c, state.curvature, state.block_factor)
