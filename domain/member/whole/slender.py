"""The design moments of a slender member, and the runs in which the section is verified under them, 5.8.9(2)."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from domain.geometry.symmetry import Axis, bars_are_symmetric, outline_is_symmetric
from domain.kernel.records import Array
from domain.member.whole.forces import Bending, Forces
from domain.member.whole.given import MemberData
from domain.section import Section
from domain.ultimate.chord_tension import ROUNDING
from domain.ultimate.restraint import makeup_is_symmetric
from domain.ultimate.second_order import EndMoments, SecondOrder, Slenderness, Strut
from domain.ultimate.stretched import Indices

UNKNOWN_CREEP_RATIO = 2.14
"""The φ_ef that gives the A = 0.7 of 5.8.3.1(1)."""

AXES: tuple[Axis, Axis] = ("y", "z")


@dataclass(frozen=True, slots=True)
class LongTerm:
    """What φ_ef follows from."""

    creep_coefficient: float | None
    quasi_permanent: Forces


def _about(forces: Forces, axis: Axis) -> Bending:
    return forces.y if axis == "y" else forces.z


def _end_moments(bending: Bending, *, slender: bool) -> EndMoments:
    """A peak above both ends comes of a load between them. It is then taken all along the member, 5.8.8.2(1)."""
    ends, peak = EndMoments.of(bending.m, bending.other_end), np.abs(bending.peak)
    between = slender & (peak > ends.m_b * (1 + ROUNDING))
    sense = np.where(between & (ends.m_b == 0), np.sign(bending.peak), ends.sense)
    return EndMoments(np.where(between, peak, ends.m_b), np.where(between, peak, ends.m_a), sense)


def _strut(section: Section, data: MemberData, given: Slenderness, axis: Axis, l_0: float, symmetric: bool) -> Strut:
    gross, outline, (y, z, area, _) = section.gross, section.outline, section.table.T
    e0_y, e0_z = section.minimum_eccentricity
    h, i_c, levers, e_0 = (outline.height, gross.iy, z, e0_z) if axis == "y" else (outline.width, gross.iz, y, e0_y)
    radius = (i_c / gross.area) ** 0.5
    if section.parts:
        # A soft jacket round a stiff core makes the member more slender than its outline says.
        stiff = section.makeup.transformed(gross, section.table * (1, 1, 0, 1), section.concrete.ecm, False)
        radius = min(radius, ((stiff.iy if axis == "y" else stiff.iz) / stiff.area) ** 0.5)
    return Strut(
        l_0=l_0,
        h=h,
        i_c=i_c,
        i_s=float(area @ levers**2),
        symmetric=symmetric,
        slenderness=l_0 / radius,
        e_i=given.e_i(section.code.theta_0, l_0),
        e_0=e_0 if data.minimum_eccentricity else 0.0,
    )


def _phi_ef(given: Slenderness, long_term: LongTerm, axis: Axis, e_i: float, m_0ed: Array) -> Array:
    """(5.19), from the greatest quasi-permanent moment, and never above φ."""
    phi, lasting = long_term.creep_coefficient, long_term.quasi_permanent
    if given.effective_creep_ratio is not None:
        return np.full(len(m_0ed), given.effective_creep_ratio)
    if phi is None or not len(lasting):
        return np.full(len(m_0ed), UNKNOWN_CREEP_RATIO if phi is None else phi)
    bending = _about(lasting, axis)
    moments = np.abs((bending.m, bending.other_end, bending.peak)).max(axis=0) + np.maximum(-lasting.n, 0.0) * e_i
    m_0eqp = float(moments.max())
    return phi * np.where(m_0ed > m_0eqp, m_0eqp / np.where(m_0ed > 0, m_0ed, 1.0), 1.0)


@dataclass(frozen=True, slots=True, eq=False)
class Slender:
    """For the compressed ones of some loads."""

    compressed: Indices
    """For each load, its place among the compressed ones, or −1."""
    about: dict[Axis, SecondOrder]
    runs: Array
    """Rows of N, My and Mz, by run and then by compressed load. A moment is infinite where the member buckles."""

    @classmethod
    def of(cls, section: Section, data: MemberData, forces: Forces, long_term: LongTerm) -> "Slender | None":
        given, own = data.slenderness, np.flatnonzero(forces.n < 0)
        if given is None or not len(own):
            return None
        places = np.full(len(forces), -1)
        places[own] = np.arange(len(own))
        forces, about = forces.take(own), dict[Axis, SecondOrder]()
        leading, following = dict[Axis, list[Array]](), dict[Axis, list[Array]]()
        for axis in AXES:
            ends = _end_moments(_about(forces, axis), slender=given.effective_length(axis) is not None)
            symmetric = outline_is_symmetric(section.outline, axis) and bars_are_symmetric(section.table, axis)
            symmetric = symmetric and (not section.is_compound or makeup_is_symmetric(section, axis))
            if (l_0 := given.effective_length(axis)) is None:
                following[axis] = [ends.sense * ends.m_b]
                if not symmetric and (ends.m_a != ends.m_b).any():
                    following[axis].append(ends.sense * ends.m_a)
                continue
            strut = _strut(section, data, given, axis, l_0, symmetric)
            phi_ef = _phi_ef(given, long_term, axis, strut.e_i, ends.m_b - forces.n * strut.e_i)
            effects = about[axis] = SecondOrder.of(section, given, strut, -forces.n, ends, phi_ef)
            leading[axis] = _moments(effects, strut.e_i, strut.e_0)
            following[axis] = _moments(effects, 0.0, 0.0)
        pairs = [*product(leading.get("y", ()), following["z"]), *product(following["y"], leading.get("z", ()))]
        return cls(places, about, np.array([np.column_stack((forces.n, my, mz)) for my, mz in pairs]))


def _moments(effects: SecondOrder, e_i: float, e_0: float) -> list[Array]:
    """A section that is symmetrical about the axis resists both senses alike."""
    if effects.strut.symmetric:
        return [effects.ends.sense * effects.m_ed(e_i, e_0)]
    return list(effects.extremes(e_i, e_0))
