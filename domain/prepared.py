"""A section made ready for the kernel, and the ways to stop work on it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from domain.assembly import BarGroup, ConcretePart, assemble, concrete_law, frame_of, steel_law
from domain.geometry.outline import Outline
from domain.geometry.polygons import Point
from domain.halt import HALT as HALT
from domain.halt import NEVER
from domain.halt import until_halted as until_halted
from domain.kernel.model import Arrays, Options, Packed
from domain.kernel.prestress import find_centre
from domain.kernel.records import Array
from domain.makeup import Makeup
from domain.materials.concrete import Concrete
from domain.materials.steel import Steel

Checkpoint = Callable[[], None]
"""Called now and then during long work. It may raise to stop that work."""


def carry_on() -> None:
    """The checkpoint that never stops anything."""


def minimum_eccentricity(outline: Outline) -> Point:
    """e_0 along y and along z, 6.1(4)."""
    return max(outline.width / 30, 20.0), max(outline.height / 30, 20.0)


@dataclass(frozen=True, slots=True, eq=False)
class Prepared:
    """What the solvers need of a section. Nothing here is checked, so a search may try any steel in it."""

    outline: Outline
    concrete: Concrete
    steel: Steel
    table: Array
    """The bars as rows of y and z from the centroid, area and radius."""
    restrained: bool
    deduct_bar_area: bool
    reference_point: Point | None
    halt: Array | None = None
    """In place of `HALT`."""
    mean: bool = False
    """The laws are (3.14) on mean values and steel at f_yk, not the design laws."""
    flanges: tuple[Point, ...] = ()
    """From the centroid to those of the flanges whose mean strain is limited, 6.1(5)."""
    tension_only: bool = False
    """The bars carry no compression."""
    makeup: Makeup | None = None
    """Where there are tendons, parts or several steels. It goes before `concrete` and `steel`."""
    arrays: Arrays = field(init=False, repr=False)
    centre: Array | None = field(init=False, repr=False, default=None)
    """With prestress: the N, My and Mz inside the resistance surface from which the kernel measures."""

    def __post_init__(self) -> None:
        gross, makeup = self.outline.gross, self.makeup
        if makeup:
            parts = makeup.concrete_parts(mean=self.mean)
            may_narrow = any(concrete.block_may_narrow for concrete in makeup.concretes)
        else:
            parts = [ConcretePart(self.outline, concrete_law(self.concrete, mean=self.mean))]
            may_narrow = self.concrete.block_may_narrow
        if makeup and makeup.steels:
            groups = makeup.bar_groups(self.table, mean=self.mean, tension_only=self.tension_only)
        else:
            groups = [BarGroup(self.table, steel_law(self.steel, mean=self.mean, tension_only=self.tension_only))]
        arrays = assemble(
            gross,
            frame_of(gross, self.reference_point, self.restrained),
            Options(self.deduct_bar_area, may_narrow and not self.mean, *minimum_eccentricity(self.outline)),
            parts,
            groups,
            self.flanges,
        )
        object.__setattr__(self, "arrays", arrays)
        if makeup and makeup.prestress.any():
            self._start_rays_at(np.array((0.0, *find_centre((arrays, NEVER)))))

    def _start_rays_at(self, centre: Array) -> None:
        frame, n = frame_of(self.outline.gross, self.reference_point, self.restrained), centre[0]
        my, mz = centre[1] - n * frame.reference_z, centre[2] - n * frame.reference_y
        self.arrays[0]["centre"] = n, frame.c * my, frame.a * mz + frame.b * my
        object.__setattr__(self, "centre", centre)

    def centred_at(self, centre: Array) -> "Prepared":
        """With the rays from another N, My and Mz, which must lie inside the surface."""
        moved = replace(self)
        moved._start_rays_at(centre)
        return moved

    @property
    def concretes(self) -> list[Concrete]:
        return self.makeup.concretes if self.makeup else [self.concrete]

    @property
    def model(self) -> Packed:
        """For one call of the kernel: it holds the halt of the moment."""
        return self.arrays, HALT.get(NEVER) if self.halt is None else self.halt

    def with_table(self, table: Array) -> "Prepared":
        return replace(self, table=table)

    def with_areas(self, areas: Array) -> "Prepared":
        """The same places, with these areas in mm²."""
        table = self.table.copy()
        table[:, 2] = areas
        return self.with_table(table)

    def chunks(self, count: int, checkpoint: Checkpoint, effort: int = 1) -> Iterator[slice]:
        """Cuts a loop over loads into pieces of some hundredths of a second, with a checkpoint before each."""
        if "rectangular_block" in [concrete.law for concrete in self.concretes]:
            # A ray may need the slow search for folds.
            effort *= 50
        if self.makeup:
            effort *= 10 * len(self.makeup.pieces)
        size = max(100_000 // (effort * (len(self.outline.edges) + len(self.table))), 1)
        for start in range(0, count, size):
            checkpoint()
            yield slice(start, start + size)
