"""A section: a value that holds concrete and bars."""

import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, InitVar, dataclass, field, fields
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from domain.code.materials import thickness_admitted
from domain.code.parameters import RECOMMENDED, Code
from domain.errors import InputError
from domain.geometry.fit import bar_table, check_fit
from domain.geometry.outline import Outline, Properties, about_centroid
from domain.geometry.parts import Part, merged, outlines_of
from domain.geometry.placement import Spacing, place
from domain.geometry.polygons import Point
from domain.geometry.reinforcement import Layer, PlacedBar, Reinforcement, Tendon
from domain.geometry.shapes import GREATEST_DIMENSION, Shape, require_millimetres
from domain.guards import FINITE, list_of, require_flag, require_kind, require_within, table_of
from domain.kernel.records import Array
from domain.made_of import MadeOf
from domain.materials.agreement import disagreement, require_agreement
from domain.materials.concrete import Concrete
from domain.materials.prestressing import PrestressingSteel
from domain.materials.steel import Steel
from domain.prepared import Prepared, minimum_eccentricity


@dataclass(frozen=True)
class Section(MadeOf):
    """Concrete and bars, in N, mm and MPa. Raises `InputError` for a section that can't exist.

    Moments are about `reference_point`, or else the gross centroid. A `restrained` section keeps its neutral axis
    horizontal, and so does any section with a layer. Sections with equal arguments are equal.

    `concrete` and `steel` carry their own design values, so build them with the same `code`. A section under
    an annex refuses stronger ones than that gives, and each `check_` function refuses any that differ.

    With `parts`, `outline` and `gross` are those of all concrete together, while `shape` and `concrete` stay the first
    piece's. A tendon is one of `bars`. `makeup` tells each piece's concrete and each bar's steel.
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
    parts: Sequence[Part] = ()
    prestressing_steel: PrestressingSteel | None = None
    halt: Array | None = field(default=None, repr=False, compare=False)
    """In place of `domain.prepared.HALT`."""
    _known_outline: InitVar[Outline | None] = None
    """Spares building the outline again, if it is that of `shape`."""

    outline: Outline = field(init=False, repr=False, compare=False)
    spacing: Spacing = field(init=False, repr=False, compare=False)
    bars: Sequence[PlacedBar] = field(init=False, repr=False, compare=False)
    table: Array = field(init=False, repr=False, compare=False)
    """The bars as rows of y and z from the centroid, area and radius."""
    axis_held: bool = field(init=False, repr=False, compare=False)
    """Whether bending is restrained, by choice or by a layer."""
    has_tendons: bool = field(init=False, repr=False, compare=False, default=False)
    is_compound: bool = field(init=False, repr=False, compare=False, default=False)
    """Whether it has a tendon, a part, or an item with its own steel."""

    def __post_init__(self, outline: Outline | None) -> None:
        self._require_sound_arguments()
        if outline is None or outline.shape is not self.shape:
            outline = Outline.of(self.shape)
        of_shape, outlines = outline, [outline]
        if self.parts:
            outlines += outlines_of(self.parts)
            outline = merged(outlines)
        if not thickness_admitted(self.code, min(outline.width, outline.height)):
            message = f"{thickness_admitted.text(self.code)} Give those as gamma_c, k1_stress and k2_stress."
            raise InputError("out_of_range", message, "code", "gamma_c")
        if self.reference_point:
            _require_near(self.reference_point, outline.gross.centroid)
            self._settle(reference_point=tuple(self.reference_point))
        reinforcement, least = tuple(self.reinforcement), max(self.aggregate + self.code.k2_spacing, 20.0)
        spacing = Spacing(self.cover, self.link_diameter, self.code.k1_spacing, least)
        bars = tuple(place(outline, reinforcement, spacing, of_shape))
        table = bar_table(outline, bars)
        check_fit(outline, bars, table)
        held, has_tendons, own_steel = self.restrained, False, False
        for item in reinforcement:
            held, has_tendons = held or isinstance(item, Layer), has_tendons or isinstance(item, Tendon)
            own_steel = own_steel or item.steel is not None
        self._settle(
            reinforcement=reinforcement, outline=outline, spacing=spacing, bars=bars, table=table, axis_held=held
        )
        if has_tendons or own_steel or self.parts:
            self._settle(has_tendons=has_tendons, is_compound=True, makeup=self._makeup(outlines))
            self._require_steady_block()
            if self.code.annex != "recommended":
                self._require_other_materials(weaker_too=False)

    def _require_sound_arguments(self) -> None:
        if self.cover:
            require_millimetres(self.cover, 1.0, "cover")
        if self.link_diameter:
            require_millimetres(self.link_diameter, 1.0, "link_diameter")
        require_millimetres(self.aggregate, 1.0, "aggregate")
        require_flag(self.deduct_bar_area, "deduct_bar_area")
        require_flag(self.restrained, "restrained")
        require_kind(self.code, (Code,), "code")
        if self.parts != ():
            self._settle(parts=list_of(self.parts, "parts"))
            for i, part in enumerate(self.parts):
                require_kind(part, (Part,), "parts", i)
        if self.prestressing_steel is not None:
            require_kind(self.prestressing_steel, (PrestressingSteel,), "prestressing_steel")
        if self.code.annex != "recommended" and (
            error := disagreement(self.concrete, self.steel, self.code, weaker_too=False)
        ):
            raise error

    def _settle(self, **values: object) -> None:
        """Only while the section is being built."""
        vars(self).update(values)

    def _arguments(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in _ARGUMENTS}

    def with_bars(self, reinforcement: Sequence[Reinforcement], **changes: Any) -> "Section":
        """The same concrete with other reinforcement, and any other argument changed. Quicker than `replace`."""
        arguments = self._arguments()
        arguments.update(changes, reinforcement=reinforcement)
        return Section(**arguments, _known_outline=self.outline)

    def with_areas(self, areas: Sequence[float]) -> "SizedSection":
        return SizedSection(**self._arguments(), areas=tuple(areas), _known_outline=self.outline)

    @cached_property
    def prepared(self) -> Prepared:
        """Built on first use, for any number of loads."""
        return Prepared(
            self.outline,
            self.concrete,
            self.steel,
            self.table,
            self.axis_held,
            self.deduct_bar_area,
            self.reference_point,
            self.halt,
            makeup=self.makeup if self.is_compound else None,
        )

    def without_tendons(self) -> "Section":
        if not self.has_tendons:
            return self
        return self.with_bars([item for item in self.reinforcement if not isinstance(item, Tendon)])

    @property
    def minimum_eccentricity(self) -> Point:
        """e_0 along y and along z, 6.1(4)."""
        return minimum_eccentricity(self.outline)

    @property
    def has_layer(self) -> bool:
        return any(isinstance(item, Layer) for item in self.reinforcement)

    @property
    def steel_area(self) -> float:
        """Of bars and tendons."""
        return sum(bar.area for bar in self.bars)

    def transformed(self, modular_ratio: float) -> Properties:
        """The uncracked section, with its steel counted as concrete. The ratio is that of `steel` to `concrete`."""
        if self.is_compound:
            return self.makeup.transformed(self.gross, self.table, self.steel.es / modular_ratio, self.deduct_bar_area)
        gross, (y, z, area, _) = self.gross, self.table.T
        weights = area * (modular_ratio - 1 if self.deduct_bar_area else modular_ratio)
        own = gross.area, 0.0, 0.0, gross.iy, gross.iyz, gross.iz
        terms = np.ones(len(z)), z, y, z * z, y * z, y * y
        return about_centroid(tuple(a + float(weights @ t) for a, t in zip(own, terms, strict=True)), gross.centroid)

    def require_bars(self) -> None:
        if not self.bars:
            raise InputError(
                "no_reinforcement", "Give at least one bar: plain concrete is not covered.", "reinforcement"
            )

    def require_materials_of_its_code(self) -> None:
        """A check takes partial factors from the code as well as from the materials, so the two must agree."""
        require_agreement(self.concrete, self.steel, self.code)
        if self.is_compound:
            self._require_other_materials(weaker_too=True)

    def read_loads(self, loads: ArrayLike) -> Array:
        """Rows of N, My and Mz, as the kernel takes them."""
        table = table_of(loads)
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


_ARGUMENTS = tuple(item.name for item in fields(Section) if item.init)


@dataclass(frozen=True, kw_only=True)
class SizedSection(Section):
    """A section with the steel that a design asks for: its bars keep their places, and take these areas in mm²."""

    areas: tuple[float, ...]

    def __post_init__(self, outline: Outline | None) -> None:
        super().__post_init__(outline)
        bars = tuple(bar._replace(area=area) for bar, area in zip(self.bars, self.areas, strict=True))
        self._settle(bars=bars, table=bar_table(self.outline, bars))


def _require_near(point: Point, centroid: Point) -> None:
    for value in point:
        require_within(value, FINITE, "reference_point")
    if math.dist(point, centroid) > 10 * GREATEST_DIMENSION:
        y, z = centroid
        message = f"The point is over a kilometre from the centroid, y = {y:.10g}, z = {z:.10g} mm. Move it nearer."
        raise InputError("out_of_range", message, "reference_point")
