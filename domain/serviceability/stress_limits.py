"""The limits of 7.2 in a section with tendons, parts or several steels: each material is held to its own."""

from collections.abc import Sequence

import numpy as np

from domain.code.cracks import Combination
from domain.section import Section
from domain.serviceability.by_material import in_bars, in_concretes
from domain.serviceability.crack_control import Exposure, concrete_limit
from domain.serviceability.elastic import StressPlane
from domain.verdict import Check, worst_of_each


def own_stress_checks(
    section: Section, plane: StressPlane, ec: float, kind: Combination, exposure: Sequence[Exposure]
) -> list[Check]:
    """Of the concrete, the bar and the tendon that are worst off."""
    code, makeup, checks = section.code, section.makeup, []
    for (least, _), concrete in zip(in_concretes(section, plane), makeup.concretes, strict=True):
        limit, clause = concrete_limit(code, concrete.fck, kind, exposure)
        checks.append(Check("concrete_stress", max(-least, 0.0), limit, "max", "MPa", clause))
    stresses, tendons = np.maximum(in_bars(section, plane, ec), 0.0), makeup.is_tendon
    if not tendons.all():
        worst = int(np.where(tendons, -1.0, stresses / makeup.yield_strengths).argmax())
        limit = code.k3_stress * makeup.steels[worst].fyk
        checks.append(Check("steel_stress", float(stresses[worst]), limit, "max", "MPa", "7.2(5)"))
    if section.prestressing_steel and tendons.any():
        limit = code.k5_stress * section.prestressing_steel.fpk
        checks.append(Check("tendon_stress", float(stresses[tendons].max()), limit, "max", "MPa", "7.2(5)"))
    return worst_of_each(checks)


def past_design_strength(section: Section, plane: StressPlane, ec: float) -> bool:
    """Whether a stress is past its own f_cd, f_yd or f_pd."""
    pairs = zip(in_concretes(section, plane), section.makeup.concretes, strict=True)
    crushed = any(-least > concrete.fcd for (least, _), concrete in pairs)
    return crushed or bool((in_bars(section, plane, ec) > section.makeup.design_strengths).any())
