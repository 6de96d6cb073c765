"""The limit on span over effective depth, 7.4.2."""

import math
from dataclasses import dataclass
from typing import get_args

from domain.code.deflection import System, greatest_span_depth, k_system
from domain.geometry.shapes import GREATEST_LENGTH, require_millimetres
from domain.guards import require_flag, require_one_of
from domain.section import Section

GREATEST_STRESS_FACTOR = 1.5
"""On 310/σ_s. The standard sets no ceiling; this is that of British practice."""


@dataclass(frozen=True, slots=True)
class Span:
    length: float
    """l_eff, in mm."""
    system: System
    brittle_partitions: bool = False

    def __post_init__(self) -> None:
        require_millimetres(self.length, 100.0, "span", "length", greatest=GREATEST_LENGTH)
        require_one_of(self.system, get_args(System), "span", "system")
        require_flag(self.brittle_partitions, "span", "brittle_partitions")


@dataclass(frozen=True, slots=True, kw_only=True)
class SpanDepth:
    k: float
    d: float
    bw: float
    required: float
    provided: float
    rho: float
    rho_compression: float
    rho_0: float
    basic: float
    """(7.16), K included. Infinite where no steel is required."""
    stress_factor: float
    flange_factor: float
    partition_factor: float
    ceiling: float
    actual: float

    @property
    def limit(self) -> float:
        return min(self.basic * self.stress_factor * self.flange_factor * self.partition_factor, self.ceiling)


def basic_ratio(fck: float, rho: float, rho_compression: float) -> float:
    """(7.16a) and (7.16b), without K."""
    root = math.sqrt(fck)
    rho_0 = 1e-3 * root
    if rho <= 0:
        return math.inf
    if rho <= rho_0:
        return 11 + 1.5 * root * rho_0 / rho + 3.2 * root * math.pow(rho_0 / rho - 1, 1.5)
    return 11 + 1.5 * root * rho_0 / (rho - rho_compression) + root / 12 * math.sqrt(rho_compression / rho_0)


def span_depth(
    section: Section, span: Span, *, bw: float, d: float, required: float, compression: float, provided: float
) -> SpanDepth:
    """From the tension and the compression steel that strength requires, and the tension steel provided."""
    fck, k = section.concrete.fck, k_system(section.code, span.system)
    rho, rho_compression = required / (bw * d), compression / (bw * d)
    stress_factor = 500 / (section.steel.fyk * required / provided) if required else math.inf  # (7.17)
    long_from = 8500.0 if span.system == "flat_slab" else 7000.0
    return SpanDepth(
        k=k,
        d=d,
        bw=bw,
        required=required,
        provided=provided,
        rho=rho,
        rho_compression=rho_compression,
        rho_0=1e-3 * math.sqrt(fck),
        basic=k * basic_ratio(fck, rho, rho_compression),
        stress_factor=min(stress_factor, GREATEST_STRESS_FACTOR),
        flange_factor=0.8 if section.outline.width > 3 * bw * (1 + 1e-9) else 1.0,
        partition_factor=min(long_from / span.length, 1.0) if span.brittle_partitions else 1.0,
        ceiling=greatest_span_depth(section.code, k, span.length, brittle_partitions=span.brittle_partitions),
        actual=span.length / d,
    )
