"""A second way from a strain plane to forces, which shares no code with the kernel: thin strips along the axis."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from domain import Concrete, PrestressingSteel, Section, Steel
from domain.geometry.polygons import Points
from domain.kernel.records import Array
from domain.ultimate.state import UltimateState

_THICK, _THIN = (np.polynomial.legendre.leggauss(count) for count in (10, 3))
"""Gauss's rule between any two levels of corners, for outlines with few corners and with many."""


def concrete_stress(concrete: Concrete, strain: Array) -> Array:
    """(3.17) and (3.18), or Figure 3.4."""
    n = concrete.n if concrete.law == "parabola_rectangle" else 1.0
    stress: Array = -concrete.fcd * (1 - (1 - np.clip(-strain / concrete.eps_c, 0, 1)) ** n)
    return stress


def steel_stress(steel: Steel | PrestressingSteel, strain: Array) -> Array:
    """Figures 3.8 and 3.10."""
    k = steel.k if isinstance(steel, Steel) else steel.fpk / steel.fp01k
    top = k * steel.fyd if steel.law == "inclined" else steel.fyd
    corners = 0, steel.fyd / steel.es, steel.eps_uk
    stress: Array = np.sign(strain) * np.interp(np.abs(strain), corners, (0, steel.fyd, top))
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


def _kinks(concrete: Concrete, planes: Planes) -> tuple[Array, Array]:
    """The depths of the neutral axis, and of the end of the constant stress."""
    bent = planes.curvature != 0
    curvature = np.where(bent, planes.curvature, 1.0)
    x = np.where(bent, -planes.eps_c / curvature, np.copysign(1e9, -planes.eps_c))
    if concrete.law == "rectangular_block":
        return x, concrete.block_lambda * x
    return x, np.where(bent, x - concrete.eps_c / curvature, x)


def _block_stress(concrete: Concrete, planes: Planes) -> Array:
    return np.where(planes.eps_c < 0, -planes.block_factor * concrete.block_eta * concrete.fcd, 0.0)


def _forces(planes: Planes, n: Array, about: Array, across: Array) -> Array:
    """From ∫σ dA, ∫σ·u dA and ∫σ·v dA."""
    cos, sin = np.cos(planes.angle), np.sin(planes.angle)
    return np.column_stack((n, across * sin - about * cos, -about * sin - across * cos))


def _piece_forces(section: Section, rings: list[Points], concrete: Concrete, planes: Planes) -> Array:
    """The strips run between the levels of all corners and kinks."""
    (v, u), (_, whole) = _turned(section, np.vstack(rings), planes), _corners(section, planes)
    top, (x, plateau), corners = whole.max(axis=1), _kinks(concrete, planes), u.shape[1]
    starts = np.cumsum([0, *map(len, rings)])
    following = np.concatenate([np.roll(np.arange(start, end), -1) for start, end in pairwise(starts)])
    compressed = np.clip(x, 0, np.ptp(whole, axis=1))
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
    if concrete.law == "rectangular_block":
        stress = np.where(depth < plateau[plane], _block_stress(concrete, planes)[plane], 0.0)
    else:
        stress = concrete_stress(concrete, planes.eps_c[plane] + planes.curvature[plane] * depth)
    # A rising edge is a strip's right end, and a falling one its left.
    force = stress * end * np.sign(u1 - u0) * half
    n, about, across = (
        np.bincount(plane, weights @ terms, len(u)) for terms in (force, force * level, force * end / 2)
    )
    return _forces(planes, np.asarray(n, float), np.asarray(about, float), np.asarray(across, float))


def concrete_forces(section: Section, planes: Planes) -> Array:
    """Rows of N, My and Mz about the reference point."""
    pieces = [_piece_forces(section, piece.outline.rings, piece.concrete, planes) for piece in section.makeup.pieces]
    total: Array = np.sum(pieces, axis=0)
    return total


def _displaced(concrete: Concrete, planes: Planes, depth: Array, radius: float) -> Array:
    if concrete.law != "rectangular_block":
        return concrete_stress(concrete, planes.eps_c + planes.curvature * depth)
    covered = np.arccos(np.clip((depth - _kinks(concrete, planes)[1]) / radius, -1, 1))
    stress: Array = _block_stress(concrete, planes) * (covered - np.sin(2 * covered) / 2) / math.pi
    return stress


def bar_forces(section: Section, planes: Planes) -> Array:
    """The same for the bars, less the concrete that they displace where that is deducted."""
    v, u = _turned(section, [(bar.y, bar.z) for bar in section.bars], planes)
    _, corner_levels = _corners(section, planes)
    depth = corner_levels.max(axis=1, keepdims=True) - u
    strains = planes.eps_c[:, None] + planes.curvature[:, None] * depth
    makeup, stress = section.makeup, np.empty_like(strains)
    for i, (steel, prestress, home) in enumerate(zip(makeup.steels, makeup.prestress, makeup.homes, strict=True)):
        stress[:, i] = steel_stress(steel, strains[:, i] + prestress / steel.es)
        if section.deduct_bar_area:
            stress[:, i] -= _displaced(makeup.concretes[home], planes, depth[:, i], section.table[i, 3])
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
