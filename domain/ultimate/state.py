"""The strain plane at failure, in the terms of a hand calculation."""

import math
from typing import Literal, NamedTuple

from domain.assembly import stresses
from domain.errors import Note
from domain.kernel.records import Array
from domain.section import Section

Case = Literal[
    "tension_small_eccentricity",
    "tension_large_eccentricity",
    "bending",
    "compression_large_eccentricity",
    "compression_small_eccentricity",
]

BLOCK_REDUCED = Note(
    "block_reduced",
    "The compression zone narrows toward its extreme fibre, so the block is reduced by 10 %.",
    "3.1.7(3)",
)
UNIFORM_STRAIN = Note("uniform_strain", "The strain is uniform, so there is no neutral axis, x or ξ.")
NO_LEVER_ARM = Note(
    "no_lever_arm", "Concrete in compression and steel in tension do not both occur: there is no lever arm."
)


def field_of(stage: float) -> int:
    """The strain field, 1 to 5. A plane on the line between two fields counts to the lower one."""
    return max(math.ceil(stage - 1e-7), 1)


class UltimateState(NamedTuple):
    """In N and mm, tension positive. Moments are about the reference point; depths are normal to the neutral axis."""

    stage: float
    """From 0 at uniform tension to 5 at uniform compression."""
    n: float
    my: float
    mz: float
    angle: float
    """The direction in which compression grows, in radians from +z toward +y."""
    eps_centroid: float
    curvature: float
    eps_c: float
    eps_s: float
    d: float
    """The depth of the most stretched bar."""
    concrete_n: float
    concrete_my: float
    concrete_mz: float
    tension: float
    """The force of the stretched bars."""
    arm: float
    """NaN where there is none: prefer `lever_arm`."""
    block_factor: float

    @property
    def field(self) -> int:
        return field_of(self.stage)

    @property
    def pivot(self) -> Literal["A", "B", "C"]:
        return "A" if self.field <= 2 else "B" if self.field <= 4 else "C"

    @property
    def governed_by(self) -> Literal["steel", "concrete"]:
        return "steel" if self.field <= 2 else "concrete"

    @property
    def ductile(self) -> bool:
        """The most stretched bar yields."""
        return self.field <= 3

    @property
    def x(self) -> float | None:
        """Negative where the whole section is stretched."""
        return -self.eps_c / self.curvature if self.curvature > 0 else None

    @property
    def xi(self) -> float | None:
        return -self.eps_c / self.curvature / self.d if self.curvature > 0 else None

    @property
    def lever_arm(self) -> float | None:
        return self.arm if self.tension > 0 > self.concrete_n else None

    @property
    def case(self) -> Case:
        if abs(self.n) <= 1e-7 * (self.tension - self.concrete_n):
            return "bending"
        if self.n > 0:
            return "tension_small_eccentricity" if self.field == 1 else "tension_large_eccentricity"
        return "compression_large_eccentricity" if self.ductile else "compression_small_eccentricity"

    @property
    def notes(self) -> list[Note]:
        notes = [BLOCK_REDUCED] if self.block_factor < 1 and self.concrete_n < 0 else []
        if self.curvature <= 0:
            notes.append(UNIFORM_STRAIN)
        if self.lever_arm is None:
            notes.append(NO_LEVER_ARM)
        return notes

    def at_bars(self, section: Section) -> tuple[Array, Array]:
        """The strain and the stress of each bar. A tendon's holds its prestrain."""
        levels = section.table[:, 1] * math.cos(self.angle) + section.table[:, 0] * math.sin(self.angle)
        strains = self.eps_centroid - self.curvature * levels
        if not section.is_compound:
            return strains, stresses(section.concrete, section.steel, strains)[1]
        return strains + section.makeup.prestrains, section.makeup.design_stresses(strains)
