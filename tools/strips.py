"""A second way from a strain plane to forces, which shares no code with the kernel: thin strips along the axis."""

import math

import numpy as np

from domain import Section
from domain.kernel.model import Array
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


def plane_forces(section: Section, angle: float, eps_c: float, curvature: float, block_factor: float = 1.0) -> Array:
    """N, My and Mz about the reference point, for a strain `eps_c` at the extreme fibre."""
    concrete, (y0, z0) = section.concrete, section.reference_point or section.gross.centroid
    cos, sin = math.cos(angle), math.sin(angle)
    turn = np.array([[cos, sin], [-sin, cos]])
    rings = [(np.array(ring) - (y0, z0)) @ turn for ring in section.outline.rings]
    (v0, u0), (v1, u1) = np.vstack(rings).T, np.vstack([np.roll(ring, -1, axis=0) for ring in rings]).T
    top, block = u0.max(), concrete.law == "rectangular_block"
    level = -block_factor * concrete.block_eta * concrete.fcd * (eps_c < 0)
    x = -eps_c / curvature if curvature else math.copysign(1e9, -eps_c)
    kinks = [x, concrete.block_lambda * x if block else x - concrete.eps_c / curvature if curvature else x]
    cuts = np.unique(np.clip(np.concatenate((top - u0, kinks)), 0, min(np.ptp(u0), max(x, 0))))
    nodes, weights = _THICK if len(u0) < 100 else _THIN
    halves = np.diff(cuts)[:, None] / 2
    depth, weight = (cuts[:-1, None] + halves * (1 + nodes)).ravel(), (halves * weights).ravel()
    u = top - depth[:, None]
    with np.errstate(all="ignore"):
        v = np.where((u0 > u) != (u1 > u), v0 + (v1 - v0) * (u - u0) / (u1 - u0), 0.0)
    side = np.sign(u1 - u0)
    stress = level * (depth < kinks[1]) if block else concrete_stress(section, eps_c + curvature * depth)
    strips = stress * weight * (v @ side)
    n, about, across = strips.sum(), strips @ (top - depth), (stress * weight) @ (v * v @ side) / 2

    bar_v, bar_u = (np.array([(bar.y - y0, bar.z - z0) for bar in section.bars]) @ turn).T
    strains = eps_c + curvature * (top - bar_u)
    stress = steel_stress(section, strains)
    if section.deduct_bar_area and block:
        covered = np.arccos(np.clip((top - bar_u - kinks[1]) / section.table[:, 3], -1, 1))
        stress -= level * (covered - np.sin(2 * covered) / 2) / math.pi
    elif section.deduct_bar_area:
        stress -= concrete_stress(section, strains)
    forces = stress * [bar.area for bar in section.bars]
    n, about, across = n + forces.sum(), about + forces @ bar_u, across + forces @ bar_v
    return np.array((n, across * sin - about * cos, -about * sin - across * cos))


def state_forces(section: Section, state: UltimateState) -> Array:
    return plane_forces(section, state.angle, state.eps_c, state.curvature, state.block_factor)
