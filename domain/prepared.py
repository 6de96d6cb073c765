"""A section made ready for the kernel, and the ways to stop work on it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

from domain.assembly import BarGroup, ConcretePart, assemble, concrete_law, frame_of, steel_law
from domain.geometry.outline import Outline
from domain.geometry.polygons import Point
from domain.halt import HALT as HALT
from domain.halt import NEVER
from domain.halt import until_halted as until_halted
from domain.kernel.model import Arrays, Options, Packed
from domain.kernel.records import Array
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
    arrays: Arrays = field(init=False, repr=False)

    def __post_init__(self) -> None:
        gross, may_narrow = self.outline.gross, self.concrete.block_may_narrow and not self.mean
        arrays = assemble(
            gross,
            frame_of(gross, self.reference_point, self.restrained),
            Options(self.deduct_bar_area, may_narrow, *minimum_eccentricity(self.outline)),
            [ConcretePart(self.outline, concrete_law(self.concrete, mean=self.mean))],
            [BarGroup(self.table, steel_law(self.steel, mean=self.mean, tension_only=self.tension_only))],
            self.flanges,
        )
        object.__setattr__(self, "arrays", arrays)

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
        if self.concrete.law == "rectangular_block":
            # A ray may need the slow search for folds.
            effort *= 50
        size = max(100_000 // (effort * (len(self.outline.edges) + len(self.table))), 1)
        for start in range(0, count, size):
            checkpoint()
            yield slice(start, start + size)
