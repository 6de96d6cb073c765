"""A section, prepared once for any number of loads."""

import math
from collections.abc import Callable, Iterator, Sequence
from copy import copy
from dataclasses import KW_ONLY, dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from domain.errors import InputError
from domain.geometry.fit import bar_table, check_fit
from domain.geometry.outline import Outline, Properties, about_centroid
from domain.geometry.placement import Spacing, place
from domain.geometry.polygons import Point
from domain.geometry.reinforcement import Layer, PlacedBar, Reinforcement
from domain.geometry.shapes import GREATEST_DIMENSION, Shape, require_millimetres
from domain.kernel import model as kernel
from domain.kernel.laws import sample_laws
from domain.kernel.model import Array, Model
from domain.materials.code import RECOMMENDED, Code
from domain.materials.concrete import Concrete
from domain.materials.steel import Steel

Checkpoint = Callable[[], None]
"""Called now and then during long work. It may raise to stop that work."""


def carry_on() -> None:
    """The checkpoint that never stops anything."""


def law_constants(concrete: Concrete, steel: Steel, *, mean: bool = False) -> list[float]:
    """The kernel's constants from `LAW` to `EPS_UD`: the design laws, or (3.14) on mean values with steel at f_yk."""
    if mean:
        law = [kernel.NONLINEAR, concrete.fcm, concrete.eps_c1, concrete.eps_cu1, concrete.k_nonlinear]
    elif concrete.law == "rectangular_block":
        law = [kernel.BLOCK, concrete.block_eta * concrete.fcd, concrete.eps_c, concrete.eps_cu, concrete.block_lambda]
    else:
        n = concrete.n if concrete.law == "parabola_rectangle" else 1.0
        law = [kernel.POWER, concrete.fcd, concrete.eps_c, concrete.eps_cu, n]
    fy = steel.fyk if mean else steel.fyd
    return [*law, fy, steel.es, steel.hardening(fy), steel.eps_ud]


def stresses(concrete: Concrete, steel: Steel, strains: ArrayLike, *, mean: bool = False) -> tuple[Array, Array]:
    """The stress of concrete and of steel at each strain. For the block, the stress inside it."""
    points = np.array(strains, dtype=np.float64)
    result = np.empty(len(points)), np.empty(len(points))
    sample_laws(np.array(law_constants(concrete, steel, mean=mean)), points, *result)
    return result


@dataclass(frozen=True, eq=False)
class Section:
    """Concrete and bars, in N, mm and MPa. Raises `InputError` for a section that can't exist.

    Moments are about `reference_point`, or else the gross centroid. A `restrained` section keeps its neutral axis
    horizontal, and so does any section with a layer. `concrete` and `steel` should come from the same `code`.
    """

    shape: Shape
    concrete: Concrete
    steel: Steel
    reinforcement: Sequence[Reinforcement] = ()
    _: KW_ONLY
    code: Code = RECOMMENDED
    cover: float | None = None
    link_diameter: float = 0.0
    aggregate: float = 16.0
    deduct_bar_area: bool = False
    reference_point: Point | None = None
    restrained: bool = False
    halt: Array = field(default_factory=lambda: np.zeros(1), repr=False)
    """Once another thread sets its one number, solvers report that they did not converge, even between checkpoints."""

    outline: Outline = field(init=False, repr=False)
    spacing: Spacing = field(init=False, repr=False)
    bars: Sequence[PlacedBar] = field(init=False, repr=False)
    table: Array = field(init=False, repr=False)
    """The bars as rows of y and z from the centroid, area and radius."""
    axis_held: bool = field(init=False, repr=False)
    """Whether bending is restrained, by choice or by a layer."""
    model: Model = field(init=False, repr=False)

    def __post_init__(self) -> None:
        for name in ("cover", "link_diameter", "aggregate"):
            if value := getattr(self, name):
                require_millimetres(value, 1.0, name)
        vars(self)["outline"] = Outline.of(self.shape)
        if self.reference_point and math.dist(self.reference_point, self.gross.centroid) > 10 * GREATEST_DIMENSION:
            y, z = self.gross.centroid
            message = f"The point is over a kilometre from the centroid, y = {y:.10g}, z = {z:.10g} mm. Move it nearer."
            raise InputError("out_of_range", message, "reference_point")
        self._place_bars()

    def _place_bars(self) -> None:
        outline, least = self.outline, max(self.aggregate + self.code.k2_spacing, 20.0)
        spacing = Spacing(self.cover, self.link_diameter, self.code.k1_spacing, least)
        bars = place(outline, self.reinforcement, spacing)
        table = bar_table(outline, bars)
        check_fit(outline, bars, table)
        held = self.restrained or any(isinstance(item, Layer) for item in self.reinforcement)
        vars(self).update(spacing=spacing, bars=bars, table=table, axis_held=held)
        vars(self)["model"] = self.build_model()

    def with_bars(self, reinforcement: Sequence[Reinforcement], **changes: object) -> "Section":
        """The same concrete with other reinforcement, and any other field but the shape changed."""
        other = copy(self)
        vars(other).update(changes, reinforcement=reinforcement)
        other._place_bars()
        return other

    def with_table(self, table: Array) -> "Section":
        """For solvers alone: with these rows as its steel, unchecked and with `bars` left as they were."""
        other = copy(self)
        vars(other)["table"] = table
        vars(other)["model"] = other.build_model()
        return other

    def build_model(self, *, mean: bool = False) -> Model:
        outline, gross = self.outline, self.outline.gross
        c = math.sqrt(gross.area / gross.iy)
        a = math.sqrt(gross.area / (gross.iz - gross.iyz**2 / gross.iy))
        b = -a * gross.iyz / gross.iy
        reference = self.reference_point or gross.centroid
        narrowing = not mean and self.concrete.block_may_narrow
        constants = [
            *law_constants(self.concrete, self.steel, mean=mean),
            *(self.deduct_bar_area, self.axis_held, narrowing, gross.area, *self.minimum_eccentricity),
            *(reference[0] - gross.centroid[0], reference[1] - gross.centroid[1], a, b, c),
        ]
        edges, bars = outline.edges * (a, c, a, c), self.table * (a, c, 1.0, 1.0)
        if b:
            edges[:, ::2] += b * outline.edges[:, 1::2]
            bars[:, 0] += b * self.table[:, 1]
        return edges, bars, np.array(constants), 1.0, self.halt

    @property
    def minimum_eccentricity(self) -> Point:
        """e_0 along y and along z, 6.1(4)."""
        return max(self.outline.width / 30, 20.0), max(self.outline.height / 30, 20.0)

    @property
    def gross(self) -> Properties:
        return self.outline.gross

    @property
    def steel_area(self) -> float:
        return sum(bar.area for bar in self.bars)

    def transformed(self, modular_ratio: float) -> Properties:
        """The uncracked section, with its steel counted as concrete."""
        gross, (y, z, area, _) = self.gross, self.table.T
        weights = area * (modular_ratio - self.deduct_bar_area)
        own = gross.area, 0.0, 0.0, gross.iy, gross.iyz, gross.iz
        terms = np.ones(len(z)), z, y, z * z, y * z, y * y
        return about_centroid(tuple(a + float(weights @ t) for a, t in zip(own, terms, strict=True)), gross.centroid)

    def require_bars(self) -> None:
        if not self.bars:
            raise InputError(
                "no_reinforcement", "Give at least one bar: plain concrete is not covered.", "reinforcement"
            )

    def read_loads(self, loads: ArrayLike) -> Array:
        """Rows of N, My and Mz, as the kernel takes them."""
        table = np.array(loads, np.float64, order="C")
        if table.size and table.shape[-1:] != (3,):
            raise InputError("out_of_range", "Give each load as three forces: N, My and Mz.", "loads")
        table = table.reshape(-1, 3)
        if not math.isfinite(table.sum()):
            row = int(np.argmin(np.isfinite(table).all(axis=1)))
            raise InputError("out_of_range", "Every force must be a finite number.", "loads", row)
        if self.axis_held and table[:, 2].any():
            message = (
                "Restrained bending takes no Mz. A layer, and the beam and symmetric layouts, are always restrained: "
                "set Mz to 0, or give real bars and free bending."
            )
            raise InputError("restrained_bending", message, "loads", int(np.flatnonzero(table[:, 2])[0]), "mz")
        return table

    def chunks(self, count: int, checkpoint: Checkpoint, effort: int = 1) -> Iterator[slice]:
        """Cuts a loop over loads into pieces of some hundredths of a second, with a checkpoint before each."""
        # Under the block, a ray may need the slow search for folds.
        effort *= 50 if self.concrete.law == "rectangular_block" else 1
        size = max(100_000 // (effort * (len(self.outline.edges) + len(self.bars))), 1)
        for start in range(0, count, size):
            checkpoint()
            yield slice(start, start + size)
