"""One M_Rd of sections with tendons, and with two concretes."""

from collections.abc import Iterator

from benchmarks.peers import agree, genkai_prestress, in_genkai
from benchmarks.subjects import COLUMN, N, sections
from benchmarks.timing import Finding, race, speed_up
from domain import (
    Bar,
    Concrete,
    Part,
    Polygon,
    PrestressingSteel,
    Rectangle,
    Section,
    Steel,
    Tendon,
    bending_resistance,
)


def _prestressed() -> Section:
    """400 × 750, with eight strands and four bars."""
    bars = [Bar(y, z, 16) for y in (-150, 150) for z in (-325, 325)]
    strands = [Tendon(y, z, 150, 1100) for y in (-90, -30, 30, 90) for z in (-315, -255)]
    materials = Concrete.of("C50/60"), Steel.of("B500B", "horizontal_unlimited")
    return Section(
        Rectangle(400, 750), *materials, [*bars, *strands], prestressing_steel=PrestressingSteel.of("Y1860S7")
    )


def _two_concretes() -> Section:
    """The column, with its top 120 mm in C45/55. The compression zone reaches into both."""
    column = sections()[COLUMN]
    bars = [Bar(y, z, 2 * radius) for y, z, _, radius in column.table.tolist()]
    topping = Part([(-200, 180), (200, 180), (200, 300), (-200, 300)], Concrete.of("C45/55"))
    below = Polygon([(-200, -300), (200, -300), (200, 180), (-200, 180)])
    return Section(below, column.concrete, column.steel, bars, parts=[topping])


def _with_tendons() -> Finding:
    section = _prestressed()
    peer, state = in_genkai(section), genkai_prestress(section)
    m_rd = bending_resistance(section).m_rd or 0.0
    agreement = agree("prestressed M_Rd", m_rd, peer.ultimate_bending(0.0, 0.0, state).m_rd, 1e-3)
    ours, theirs = race(lambda: bending_resistance(section), lambda: peer.ultimate_bending(0.0, 0.0, state))
    return speed_up("prestressed beam: one M_Rd", ours, theirs, 30, agreement)


def _with_parts() -> Finding:
    section = _two_concretes()
    peer, m_rd = in_genkai(section), bending_resistance(section, N).m_rd or 0.0
    agreement = agree("M_Rd with two concretes", m_rd, peer.ultimate_bending(0.0, N).m_rd)
    ours, theirs = race(lambda: bending_resistance(section, N), lambda: peer.ultimate_bending(0.0, N))
    return speed_up("column of two concretes: one M_Rd", ours, theirs, 30, agreement)


def findings() -> Iterator[Finding]:
    yield _with_tendons()
    yield _with_parts()
