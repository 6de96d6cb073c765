"""The limits of 7.2 on stresses. Each concrete and each steel is held to its own."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from domain.errors import Note
from domain.kernel.records import Array
from domain.section import Section
from domain.serviceability.by_material import in_bars, in_concretes
from domain.serviceability.crack_control import Exposure
from domain.serviceability.over_loads import Held, Mask, Remarks
from domain.serviceability.planes import Planes

PAST_LINEAR = Note(
    "past_linear_range",
    "A stress is past f_yd or f_cd, where the linear analysis ends. The real strains may be greater.",
)
BEFORE_CREEP = Note(
    "stress_before_creep",
    "This load need not last, so it was solved with E_cm too. That gives a greater stress, which is the one checked.",
    "7.2",
)
PRESTRESS_BEFORE_CREEP = Note(
    "stress_before_creep",
    "The tendons' stress is that after losses, and the effective modulus lowers it once more. So the load was solved "
    "with E_cm too. That gives a greater stress, which is the one checked.",
    "7.2",
)


class Worst(NamedTuple):
    """Under each load, the material of one kind that is worst off."""

    stress: Array
    """Its size: compression in concrete, and tension in steel."""
    strength: Array
    """Characteristic."""

    @classmethod
    def of(cls, stresses: Array, strengths: Array) -> "Worst":
        """From a row for each load and a column for each material."""
        stresses = np.maximum(stresses, 0.0)
        worst = (stresses / strengths).argmax(axis=1)
        return cls(stresses[np.arange(len(worst)), worst], strengths[worst])


class Stresses(NamedTuple):
    by_check: dict[str, Worst]
    past_linear: Mask
    """A stress is past its own f_cd, f_yd or f_pd."""

    @classmethod
    def of(cls, section: Section, planes: Planes, ec: float) -> "Stresses":
        return _by_material(section, planes, ec) if section.is_compound else _plain(section, planes, ec)


def _plain(section: Section, planes: Planes, ec: float) -> Stresses:
    concrete, steel, count = section.concrete, section.steel, len(planes.least)
    sigma_c, sigma_s = np.maximum(-planes.least, 0.0), np.maximum(steel.es / ec * planes.at_bar, 0.0)
    found = {
        "concrete_stress": Worst(sigma_c, np.full(count, concrete.fck, np.float64)),
        "steel_stress": Worst(sigma_s, np.full(count, steel.fyk, np.float64)),
    }
    return Stresses(found, (sigma_c > concrete.fcd) | (sigma_s > steel.fyd))


def _by_material(section: Section, planes: Planes, ec: float) -> Stresses:
    makeup, tendons = section.makeup, section.makeup.is_tendon
    compression, tension = -in_concretes(section, planes)[0].T, in_bars(section, planes, ec)
    found = {"concrete_stress": Worst.of(compression, np.array([one.fck for one in makeup.concretes], np.float64))}
    if not tendons.all():
        found["steel_stress"] = Worst.of(tension[:, ~tendons], makeup.yield_strengths[~tendons])
    if section.prestressing_steel and tendons.any():
        found["tendon_stress"] = Worst.of(
            tension[:, tendons], np.full(tendons.sum(), section.prestressing_steel.fpk, np.float64)
        )
    crushed = (compression > [one.fcd for one in makeup.concretes]).any(axis=1)
    return Stresses(found, np.asarray(crushed | (tension > makeup.design_strengths).any(axis=1)))


def with_before_creep(section: Section, late: Stresses, early: Stresses, counts: Mask) -> tuple[Stresses, Remarks]:
    """The greater of each stress, for the loads whose state before creep `counts`."""
    found, greater = {}, np.zeros(len(counts), np.bool_)
    for name, after in late.by_check.items():
        before = early.by_check[name]
        used_before, used_after = before.stress / before.strength, after.stress / after.strength
        found[name] = Worst(*np.where(counts & (used_before > used_after), before, after))
        greater |= counts & (used_before > used_after * (1 + 1e-6))
    note = PRESTRESS_BEFORE_CREEP if section.is_prestressed else BEFORE_CREEP
    return Stresses(found, late.past_linear | (counts & early.past_linear)), [(note, greater)]


def stress_checks(
    section: Section, stresses: Stresses, exposure: Sequence[Exposure], lasting: Mask, asked: Mask
) -> Iterator[Held]:
    """`lasting` loads are quasi-permanent. What holds for the characteristic ones is asked of the lighter ones too."""

    def held(name: str, factor: float, clause: str, asked: Mask) -> Held:
        stress, strength = stresses.by_check[name]
        return Held(name, stress, factor * strength, "max", "MPa", clause, asked)

    code = section.code
    if (own := asked & lasting).any():
        yield held("concrete_stress", code.k2_stress, "7.2(3)", own)
    if (own := asked & ~lasting).any():
        if not exposure or any(name.startswith(("XD", "XF", "XS")) for name in exposure):
            yield held("concrete_stress", code.k1_stress, "7.2(2)", own)
        else:
            yield held("concrete_stress", 1.0, "3.1.2", own)
    if "steel_stress" in stresses.by_check and asked.any():
        yield held("steel_stress", code.k3_stress, "7.2(5)", asked)
    if "tendon_stress" in stresses.by_check and asked.any():
        yield held("tendon_stress", code.k5_stress, "7.2(5)", asked)
