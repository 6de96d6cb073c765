"""The stresses that a plane gives each concrete and each steel of a section."""

from typing import NamedTuple

import numpy as np

from domain.kernel.records import Array
from domain.section import Section
from domain.serviceability.elastic import StressPlane
from domain.serviceability.over_loads import Mask
from domain.serviceability.planes import Planes


class Extremes(NamedTuple):
    sigma_c: float
    """The least of any concrete, at most 0."""
    sigma_ct: float
    """The greatest of any concrete, if it were uncracked; at least 0."""
    sigma_s: float | None
    """The greatest of any bar that is no tendon."""
    sigma_p: float | None
    """The greatest of any tendon, its prestress included."""


def in_concretes(section: Section, planes: Planes) -> tuple[Array, Array]:
    """The least and the greatest stress, with a row for each piece and a column for each load."""
    if not section.parts:
        return planes.least[None], planes.greatest[None]
    pairs = zip(section.makeup.pieces, section.makeup.stiffness_ratios, strict=True)
    stresses = [ratio * planes.at_points(piece.edges) for piece, ratio in pairs]
    return np.array([own.min(axis=0) for own in stresses]), np.array([own.max(axis=0) for own in stresses])


def in_bars(section: Section, planes: Planes, ec: float) -> Array:
    """A row for each load, and a column for each bar."""
    values = planes.at_points(section.table).T
    return section.makeup.bar_stresses(values / ec) if section.is_compound else values * (section.steel.es / ec)


def extremes(section: Section, plane: StressPlane, ec: float) -> Extremes:
    if not section.is_compound:
        sigma_s = section.steel.es / ec * plane.at_bar if section.bars else None
        return Extremes(min(plane.least, 0.0), max(plane.greatest, 0.0), sigma_s, None)
    least, greatest = in_concretes(section, planes := Planes.of(np.array([plane])))
    stresses, tendons = in_bars(section, planes, ec)[0], section.makeup.is_tendon
    sigma_s, sigma_p = (max(stresses[own].tolist(), default=None) for own in (~tendons, tendons))
    return Extremes(float(least.min(initial=0.0)), float(greatest.max(initial=0.0)), sigma_s, sigma_p)


def cracking_stress(section: Section, planes: Planes) -> Array:
    """The greatest stress of state I, with each piece's scaled by the first one's tensile strength over its own."""
    if not section.parts:
        return planes.greatest
    scales = [[section.concrete.fctm / concrete.fctm] for concrete in section.makeup.concretes]
    greatest: Array = (in_concretes(section, planes)[1] * scales).max(axis=0)
    return greatest


def first_to_crack(section: Section, fct_eff: float) -> float:
    """The least value of a plane that cracks any piece, where `fct_eff` cracks the first."""
    if not section.parts:
        return fct_eff
    pairs = zip(section.makeup.concretes, section.makeup.stiffness_ratios, strict=True)
    return fct_eff * min(concrete.fctm / section.concrete.fctm / ratio for concrete, ratio in pairs)


def yields(section: Section, planes: Planes, ec: float) -> Mask:
    """Whether a bar passes its own f_yk, or a tendon f_p0.1k."""
    if not section.is_compound:
        return section.steel.es / ec * planes.at_bar > section.steel.fyk
    return np.asarray((in_bars(section, planes, ec) > section.makeup.yield_strengths).any(axis=1))
