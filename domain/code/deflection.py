"""The national rules for the ratio of span to depth, as recommended."""

from typing import Literal

from domain.code.parameters import Code
from domain.code.rule import rule

System = Literal["simply_supported", "end_span", "interior_span", "flat_slab", "cantilever"]

_K: dict[System, float] = {
    "simply_supported": 1.0,
    "end_span": 1.3,
    "interior_span": 1.5,
    "flat_slab": 1.2,
    "cantilever": 0.4,
}


@rule("7.4.2(2)", stricter=min)
def k_system(code: Code, system: System) -> float:
    """Table 7.4N"""
    return _K[system]


@rule("7.4.2(2)", stricter=min, is_choice=False)
def greatest_span_depth(code: Code, k: float, span: float, *, brittle_partitions: bool) -> float:
    """40·K"""
    # The standard sets no ceiling, but (7.16a) has no bound as ρ falls.
    return 40 * k
