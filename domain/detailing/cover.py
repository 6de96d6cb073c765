"""The cover that exposure and bond ask for, 4.4.1."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from domain.code.durability import (
    CORROSION_CLASSES,
    Exposed,
    c_min_dur,
    delta_c_dev,
    has_structural_classes,
    structural_class,
)
from domain.code.parameters import RECOMMENDED, Code
from domain.code.prestress import c_min_dur_of_tendons
from domain.detailing.bars import LEAST_COVER, c_min_b
from domain.detailing.tendons import tendon_c_min_b
from domain.errors import InputError
from domain.geometry.placement import LEAST_DIAMETER
from domain.geometry.reinforcement import GREATEST_DIAMETER, TENDON_RANGES
from domain.geometry.shapes import require_millimetres
from domain.guards import Range, list_of, require_flag, require_kind, require_one_of, require_within
from domain.materials.concrete import GREATEST_AGGREGATE, Concrete

DURABILITY_RANGES: dict[str, Range] = {"design_life": (1, 100), "deviation": (0, 100), "c_min_dur": (5, 200)}


@dataclass(frozen=True, slots=True, kw_only=True)
class Durability:
    exposure: Sequence[str]
    """Classes of Table 4.1. XF and XA add no cover, 4.4.1.2(12), so they need a class for corrosion beside them."""
    design_life: float = 50.0
    """In years."""
    slab_geometry: bool | None = None
    """By default true of a slab alone."""
    quality_control: bool = False
    deviation: float | None = None
    """Δc_dev."""
    c_min_dur: float | None = None
    """In place of the code's."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "exposure", list_of(self.exposure, "durability", "exposure"))
        for exposure in self.exposure:
            require_one_of(exposure, CORROSION_CLASSES + _ATTACK, "durability", "exposure")
        for name, allowed in DURABILITY_RANGES.items():
            require_within(getattr(self, name), allowed, "durability", name, optional=name != "design_life")
        require_flag(self.quality_control, "durability", "quality_control")
        if self.slab_geometry is not None:
            require_flag(self.slab_geometry, "durability", "slab_geometry")
        if not any(name in CORROSION_CLASSES for name in self.exposure):
            message = "XF and XA set no cover. Add the class for corrosion that goes with them: X0, XC, XD or XS."
            raise InputError("conflicting_fields", message, "durability", "exposure")


_ATTACK = ("XF1", "XF2", "XF3", "XF4", "XA1", "XA2", "XA3")


@dataclass(frozen=True, slots=True)
class Cover:
    """In mm."""

    exposure: str
    """The class that governs."""
    structural_class: int | None
    """`None` where the cover does not go by one."""
    c_min_dur: float
    c_min_b: float
    deviation: float
    tendon: bool = False

    @property
    def c_min(self) -> float:
        """(4.2)."""
        return max(self.c_min_b, self.c_min_dur, LEAST_COVER)

    @property
    def c_nom(self) -> float:
        """(4.1)."""
        return self.c_min + self.deviation


def _cases(concrete: Concrete, durability: Durability) -> list[Exposed]:
    facts = concrete.fck, durability.design_life, bool(durability.slab_geometry), durability.quality_control
    return [Exposed(name, *facts) for name in durability.exposure if name in CORROSION_CLASSES]


def why_no_cover(concrete: Concrete, durability: Durability, code: Code) -> str | None:
    """Where the annex leaves c_min,dur to another document, and the caller gives none."""
    if durability.c_min_dur or not any(math.isnan(c_min_dur(code, case)) for case in _cases(concrete, durability)):
        return None
    return f"Under {code.annex}, c_min,dur is not that of Table 4.4N. Give it as `durability.c_min_dur_mm`."


def required_cover(
    concrete: Concrete,
    durability: Durability,
    diameter: float,
    aggregate: float = 16.0,
    code: Code = RECOMMENDED,
    *,
    tendon: bool = False,
) -> Cover:
    """To a bar or a link of that diameter. Of several classes the greatest cover governs, then the higher class.

    A `tendon` takes Table 4.5N, and no less than a bar would. A c_min,dur that is given is that of bars.
    """
    require_flag(tendon, "tendon")
    greatest = TENDON_RANGES["diameter"][1] if tendon else GREATEST_DIAMETER
    require_millimetres(diameter, LEAST_DIAMETER, "bar_diameter", greatest=greatest)
    require_millimetres(aggregate, 1.0, "aggregate", greatest=GREATEST_AGGREGATE)
    require_kind(code, (Code,), "code")
    code.require_in_range()
    if reason := why_no_cover(concrete, durability, code):
        raise InputError("missing_field", reason, "durability", "c_min_dur")
    covers, own = [], durability.c_min_dur
    if own:
        c_min_dur.set_aside(code)
    if durability.deviation is not None:
        delta_c_dev.set_aside(code)
    for case in _cases(concrete, durability):
        rank = structural_class(code, case) if not own and has_structural_classes(code) else None
        deviation = delta_c_dev(code, case.exposure) if durability.deviation is None else durability.deviation
        for_durability = own or float(c_min_dur(code, case))
        for_bond = tendon_c_min_b(code, diameter, aggregate) if tendon else c_min_b(diameter, aggregate)
        if tendon:
            for_durability = max(for_durability, c_min_dur_of_tendons(code, case))
        covers.append(Cover(case.exposure, rank, for_durability, for_bond, deviation, tendon))
    return max(covers, key=lambda cover: (cover.c_nom, cover.c_min_dur, cover.structural_class or 0))
