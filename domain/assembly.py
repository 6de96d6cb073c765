"""Turns outlines, bars and materials into the arrays that the kernel reads."""

import math
from collections.abc import Sequence
from itertools import cycle, islice
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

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
    Constants,
    Flanges,
    Limits,
    Options,
    Part,
    Place,
    SteelLaw,
)
from domain.kernel.records import Array, RecordArray
from domain.materials.concrete import Concrete
from domain.materials.steel import Steel

T = TypeVar("T", bound=np.generic)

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


def steel_law(steel: Steel, *, mean: bool = False) -> SteelLaw:
    """The design law, or the same at f_yk."""
    fy = steel.fyk if mean else steel.fyd
    return SteelLaw(fy, steel.es, steel.hardening(fy), steel.eps_ud)


def stresses(concrete: Concrete, steel: Steel, strains: ArrayLike, *, mean: bool = False) -> tuple[Array, Array]:
    """The stress of concrete and of steel at each strain. For the block, the stress inside it."""
    points = np.array(strains, dtype=np.float64)
    in_concrete, in_steel = np.empty(len(points)), np.empty(len(points))
    concretes = np.array([concrete_law(concrete, mean=mean)], CONCRETE_LAW)
    steels = np.array([steel_law(steel, mean=mean)], STEEL_LAW)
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
    return Limits(
        eps_c=min([part.law.eps_c for part in parts]),
        eps_cu=min([part.law.eps_cu for part in parts]),
        eps_ud=min([group.law.eps_ud - group.prestrain for group in groups]),
        eps_yd=max([max(group.law.fy / group.law.es - group.prestrain, 0.0) for group in groups]),
        several=len(parts) > 1 or len(groups) > 1,
        flanged=flanges is not _NO_FLANGES,
        flanges=flanges,
    )


def _concrete(frame: Frame, centroid: Point, parts: Sequence[ConcretePart]) -> tuple[RecordArray, Array]:
    """The parts and all their edges, in the frame."""
    a, b, c = frame.a, frame.b, frame.c
    records, all_edges, first = [], [], 0
    for outline, law in parts:
        y, z = outline.gross.centroid[0] - centroid[0], outline.gross.centroid[1] - centroid[1]
        placed = outline.edges + np.array((y, z, y, z)) if y or z else outline.edges
        edges = placed * (a, c, a, c)
        if b:
            edges[:, ::2] += b * placed[:, 1::2]
        ratio = law.ec / parts[0].law.ec
        records.append(Part(first, first + len(edges), outline.gross.area, a * y + b * z, c * z, ratio, law))
        all_edges.append(edges)
        first += len(edges)
    return np.array(records, PART), _joined(all_edges)


def _bars(frame: Frame, group: BarGroup) -> RecordArray:
    table = group.table
    # The fields in the order of `Bar`. What the group shares is written once.
    bars = np.array([(0.0, 0.0, 0.0, 0.0, group.prestrain, group.part, group.law)], BAR).repeat(len(table))
    y, z = table[:, 0], table[:, 1]
    bars["y"] = frame.a * y + frame.b * z if frame.b else frame.a * y
    bars["z"], bars["area"], bars["radius"] = frame.c * z, table[:, 2], table[:, 3]
    return bars


def _joined(arrays: list[NDArray[T]]) -> NDArray[T]:
    return arrays[0] if len(arrays) == 1 else np.concatenate(arrays)


def assemble(
    gross: Properties,
    frame: Frame,
    options: Options,
    parts: Sequence[ConcretePart],
    groups: Sequence[BarGroup],
    flanges: Sequence[Point] = (),
) -> Arrays:
    """`gross` is of all parts together, which must not overlap. There is at least one part and one group."""
    limits = _limits(parts, groups, _flanges(frame, flanges))
    constants = np.array([Constants(frame, limits, options, gross.area)], CONSTANTS)
    records, edges = _concrete(frame, gross.centroid, parts)
    return constants, records, edges, _joined([_bars(frame, group) for group in groups])
