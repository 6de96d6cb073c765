"""The stresses that a plane gives each concrete and each steel of a section."""

from typing import NamedTuple

import numpy as np

from domain.kernel.records import Array
from domain.section import Section
from domain.serviceability.elastic import StressPlane


class Extremes(NamedTuple):
    sigma_c: float
    """The least of any concrete, at most 0."""
    sigma_ct: float
    """The greatest of any concrete, if it were uncracked; at least 0."""
    sigma_s: float | None
    """The greatest of any bar that is no tendon."""
    sigma_p: float | None
    """The greatest of any tendon, its prestress included."""


def in_concretes(section: Section, plane: StressPlane) -> list[tuple[float, float]]:
    """The least and the greatest stress of each piece."""
    if not section.parts:
        return [(plane.least, plane.greatest)]
    return section.makeup.concrete_stresses(plane.centre, plane.ky, plane.kz)


def in_bars(section: Section, plane: StressPlane, ec: float) -> Array:
    if not section.is_compound:
        return plane.at_bars(section) * (section.steel.es / ec)
    return section.makeup.bar_stresses(plane.at_bars(section) / ec)


def extremes(section: Section, plane: StressPlane, ec: float) -> Extremes:
    if not section.is_compound:
        sigma_s = section.steel.es / ec * plane.at_bar if section.bars else None
        return Extremes(min(plane.least, 0.0), max(plane.greatest, 0.0), sigma_s, None)
    least, greatest = zip(*in_concretes(section, plane), strict=True)
    stresses, tendons = in_bars(section, plane, ec), section.makeup.is_tendon
    sigma_s, sigma_p = (max(stresses[own].tolist(), default=None) for own in (~tendons, tendons))
    return Extremes(min(*least, 0.0), max(*greatest, 0.0), sigma_s, sigma_p)


def cracking_stress(section: Section, plane: StressPlane) -> float:
    """The greatest stress of state I, with each piece's scaled by the first one's tensile strength over its own."""
    pairs = zip(in_concretes(section, plane), section.prepared.concretes, strict=True)
    return max(greatest * (section.concrete.fctm / concrete.fctm) for (_, greatest), concrete in pairs)


def first_to_crack(section: Section, fct_eff: float) -> float:
    """The least value of a plane that cracks any piece, where `fct_eff` cracks the first."""
    if not section.parts:
        return fct_eff
    pairs = zip(section.makeup.concretes, section.makeup.stiffness_ratios, strict=True)
    return fct_eff * min(concrete.fctm / section.concrete.fctm / ratio for concrete, ratio in pairs)


def yields(section: Section, plane: StressPlane | None, ec: float) -> bool:
    """Whether a bar passes its own f_yk, or a tendon f_p0.1k."""
    return plane is not None and bool(np.any(in_bars(section, plane, ec) > section.makeup.yield_strengths))
