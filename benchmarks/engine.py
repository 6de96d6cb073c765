"""The domain's public functions on prepared sections, against the peers."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

import domain
from benchmarks import compound
from benchmarks.peers import agree, in_genkai, in_structuralcodes
from benchmarks.subjects import COLUMN, N, loads, sections
from benchmarks.timing import Finding, race, speed_up


def _on_surface(what: str, section: domain.Section, points: ArrayLike) -> str:
    return agree(what, domain.verify(section, points, minimum_eccentricity=False, resistance=False).utilisation, 1.0)


def _compare(name: str, section: domain.Section) -> Iterator[Finding]:
    peer, other = in_genkai(section), in_structuralcodes(section)

    def finding(work: str, ours: float, theirs: float, target: float | None, remark: str) -> Finding:
        return speed_up(f"{name}: {work}", ours, theirs, target if name == COLUMN else None, remark)

    m_rd = domain.bending_resistance(section, N).m_rd or 0.0
    times = race(
        lambda: domain.bending_resistance(section, N),
        lambda: peer.ultimate_bending(0.0, N),
        lambda: other.calculate_bending_strength(n=N),
    )
    yield finding("one M_Rd", times[0], times[1], 70, agree("M_Rd", m_rd, peer.ultimate_bending(0.0, N).m_rd))
    # Its fibres are coarse, and above C50 it draws the parabola as a polygon.
    agreement = agree("M_Rd", m_rd, abs(other.calculate_bending_strength(n=N).m_y), 5e-3)
    yield finding("one M_Rd, against structuralcodes", times[0], times[2], None, agreement)

    curve = peer.bounded_strain_interaction(0.0, 100)
    ours, theirs = race(
        lambda: domain.interaction_curve(section, points=100), lambda: peer.bounded_strain_interaction(0.0, 100)
    )
    # It gives moments without their sign, which changes near pure tension where the steel is unequal.
    points = np.column_stack((curve.n, curve.m, 0 * curve.n))[curve.n < 0.7 * curve.n.max()]
    yield finding("N–M curve, per point", ours / 100, theirs / len(curve.n), 16, _on_surface("curve", section, points))

    contour = peer.biaxial(N, 48)
    agreement = _on_surface(
        "contour", section, np.column_stack((np.full(len(contour.m_x), N), -contour.m_x, -contour.m_y))
    )
    ours, theirs = race(lambda: domain.interaction_contour(section, N, 48), lambda: peer.biaxial(N, 48))
    yield finding("contour, 48 points", ours, theirs, 30, agreement)

    bent, fine = peer.moment_curvature(0.0, N, 40), domain.moment_curvature(section, N, points=2000).points
    agreement = agree("moment-curvature", np.interp(bent.kappa[1:], fine[:, 0], fine[:, 1]), bent.moment[1:])
    ours, theirs = race(
        lambda: domain.moment_curvature(section, N, points=40), lambda: peer.moment_curvature(0.0, N, 40)
    )
    yield finding("moment-curvature, 40 points", ours, theirs, 30, agreement)

    table = loads(10_000, 0.5)
    rows = [(n, -my, -mz) for n, my, mz in table.tolist()]
    least = [peer.elastic_cracked_stress(*row).concrete_stress_min for row in rows[:200]]
    agreement = agree("cracked stresses", domain.elastic_stresses(section, table[:200]).sigma_c, least)

    def each_load() -> None:
        for row in rows:
            peer.elastic_cracked_stress(*row)

    ours, theirs = race(lambda: domain.elastic_stresses(section, table).sigma_s, each_load)
    yield finding("cracked stresses, per load of 10,000", ours / len(rows), theirs / len(rows), 2, agreement)

    # It sizes for a fixed neutral axis, so these loads are uniaxial. A twentieth of them stands for all on its side.
    uniaxial = np.random.default_rng(2).uniform((-1500e3, 0.8 * m_rd, 0), (0, 1.1 * m_rd, 0), (1000, 3))
    sample = uniaxial[::20].tolist()
    totals = [steel.total or 0.0 for steel in domain.design(section, domain.ScaledLayout(), sample)]
    agreement = agree("required steel", totals, [peer.size_reinforcement(*row).total for row in sample])
    ours, theirs = race(
        lambda: domain.design(section, domain.ScaledLayout(), uniaxial),
        lambda: [peer.size_reinforcement(*row) for row in sample],
    )
    yield finding("required steel, per load of 1,000", ours / len(uniaxial), theirs / len(sample), 20, agreement)


def findings() -> Iterator[Finding]:
    for name, section in sections().items():
        yield from _compare(name, section)
    yield from compound.findings()
