"""Turns outlines, bars and materials into the arrays that the kernel reads."""

import math
from collections.abc import Sequence
from itertools import chain, cycle, islice
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from domain.geometry.outline import Outline, Properties
from domain.geometry.polygons import Point
from domain.kernel.forces import Frame
from domain.kernel.laws import CONCRETE_LAW, STEEL_LAW, sample_laws
from domain.kernel.model import (
    BAR,
    BLOCK,
    CONSTANTS,
    NONLINEAR,
    PART,
    POWER,
    Arrays,
    ConcreteLaw,
    Flanges,
    Limits,
    Options,
    Place,
    SteelLaw,
)
from domain.kernel.records import Array, as_records, width_of
from domain.materials.concrete import Concrete
from domain.materials.prestressing import PrestressingSteel
from domain.materials.steel import Steel

AnySteel = Steel | PrestressingSteel

_NO_FLANGES = Flanges(*[Place(0.0, 0.0)] * 4)


class ConcretePart(NamedTuple):
    outline: Outline
    law: ConcreteLaw


class BarGroup(NamedTuple):
    """Bars that share a steel and a prestrain, and lie in one part."""

    table: Array
    """Rows of y and z from the gross centroid, area and radius."""
    law: SteelLaw
    prestrain: float = 0.0
    """From 0 up to less than ε_ud."""
    part: int = 0


def concrete_law(concrete: Concrete, *, mean: bool = False) -> ConcreteLaw:
    """The design law, or (3.14) on mean values."""
    if mean:
        kind, fc, eps_c, eps_cu = NONLINEAR, concrete.fcm, concrete.eps_c1, concrete.eps_cu1
    elif concrete.law == "rectangular_block":
        kind, fc, eps_c, eps_cu = BLOCK, concrete.block_eta * concrete.fcd, concrete.eps_c, concrete.eps_cu
    else:
        kind, fc, eps_c, eps_cu = POWER, concrete.fcd, concrete.eps_c, concrete.eps_cu
    n = concrete.n if concrete.law == "parabola_rectangle" else 1.0
    return ConcreteLaw(
        kind, fc, eps_c, eps_cu, n, concrete.block_lambda, concrete.k_nonlinear, concrete.ecm, concrete.fctm
    )


def steel_law(steel: AnySteel, *, mean: bool = False, tension_only: bool = False) -> SteelLaw:
    """The design law, or the same at f_yk."""
    fy = steel.fyk if mean else steel.fyd
    return SteelLaw(fy, steel.es, fy / steel.es, steel.hardening(fy), steel.eps_ud, tension_only)


def stresses(concrete: Concrete, steel: AnySteel, strains: ArrayLike, *, mean: bool = False) -> tuple[Array, Array]:
    """The stress of concrete and of steel at each strain. For the block, the stress inside it."""
    points = np.array(strains, dtype=np.float64)
    in_concrete, in_steel = np.empty(len(points)), np.empty(len(points))
    concretes = as_records(np.array([*concrete_law(concrete, mean=mean)]), CONCRETE_LAW)
    steels = as_records(np.array([*steel_law(steel, mean=mean)]), STEEL_LAW)
    sample_laws(concretes, steels, points, in_concrete, in_steel)
    return in_concrete, in_steel


def frame_of(gross: Properties, reference_point: Point | None, restrained: bool) -> Frame:
    c = math.sqrt(gross.area / gross.iy)
    a = math.sqrt(gross.area / (gross.iz - gross.iyz**2 / gross.iy))
    b = -a * gross.iyz / gross.iy
    (y, z), (y0, z0) = reference_point or gross.centroid, gross.centroid
    return Frame(a, b, c, y - y0, z - z0, restrained)


def _flanges(frame: Frame, centres: Sequence[Point]) -> Flanges:
    places = [Place(frame.a * y + frame.b * z, frame.c * z) for y, z in centres]
    return Flanges(*islice(cycle(places), 4)) if places else _NO_FLANGES


def _limits(parts: Sequence[ConcretePart], groups: Sequence[BarGroup], flanges: Flanges) -> Limits:
    eps_c = eps_cu = eps_ud = math.inf
    eps_yd = 0.0
    for _, concrete in parts:
        eps_c, eps_cu = min(eps_c, concrete.eps_c), min(eps_cu, concrete.eps_cu)
    for _, steel, prestrain, _ in groups:
        eps_ud, eps_yd = min(eps_ud, steel.eps_ud - prestrain), max(eps_yd, steel.eps_y - prestrain)
    several = len(parts) > 1 or len(groups) > 1
    return Limits(eps_c, eps_cu, eps_ud, eps_yd, several, flanges is not _NO_FLANGES, flanges)


def _concrete(frame: Frame, centroid: Point, parts: Sequence[ConcretePart]) -> tuple[Array, Array]:
    """The fields of each `Part`, and the edges of all."""
    a, b, c = frame.a, frame.b, frame.c
    fields: list[float] = []
    all_edges, first = [], 0
    for outline, law in parts:
        (y, z), end = outline.gross.centroid, first + len(outline.edges)
        y, z = y - centroid[0], z - centroid[1]
        placed = outline.edges + np.array((y, z, y, z)) if y or z else outline.edges
        edges = placed * (a, c, a, c)
        if b:
            edges[:, ::2] += b * placed[:, 1::2]
        fields += first, end, outline.gross.area, a * y + b * z, c * z, law.ec / parts[0].law.ec, *law
        all_edges.append(edges)
        first = end
    return np.array(fields, np.float64), _joined(all_edges)


def _bars(frame: Frame, group: BarGroup) -> Array:
    """The fields of each `Bar`: first those of the table, then those that the group shares."""
    bars = np.empty((len(group.table), width_of(BAR)))
    bars[:, :4] = group.table * (frame.a, frame.c, 1.0, 1.0)
    bars[:, 4:] = group.prestrain, group.part, *group.law
    if frame.b:
        bars[:, 0] += frame.b * group.table[:, 1]
    return bars


def _joined(arrays: list[Array]) -> Array:
    return arrays[0] if len(arrays) == 1 else np.concatenate(arrays)


def assemble(
    gross: Properties,
    frame: Frame,
    options: Options,
    parts: Sequence[ConcretePart],
    groups: Sequence[BarGroup],
    flanges: Sequence[Point] = (),
) -> Arrays:
    """`gross` is of all parts together, which must not overlap. There is at least one part and one group.

    The centre of the rays is left at zero load.
    """
    limits = _limits(parts, groups, _flanges(frame, flanges))
    constants = np.array((*frame, *limits[:-1], *chain(*limits.flanges), *options, gross.area, 0, 0, 0), np.float64)
    fields, edges = _concrete(frame, gross.centroid, parts)
    bars = _joined([_bars(frame, group) for group in groups])
    return as_records(constants, CONSTANTS), as_records(fields, PART), edges, as_records(bars, BAR)
