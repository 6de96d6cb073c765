"""What a section tells of its materials and its prestress."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from domain.code.parameters import Code
from domain.code.prestress import THICKEST_STRAND
from domain.errors import InputError
from domain.geometry.outline import Outline, Properties
from domain.geometry.parts import Part
from domain.geometry.polygons import Point
from domain.geometry.reinforcement import PlacedBar, Reinforcement, Tendon, bar_area
from domain.kernel.records import Array
from domain.makeup import Makeup, Piece
from domain.materials.agreement import disagreement_of_others
from domain.materials.concrete import Concrete
from domain.materials.prestressing import PrestressingSteel
from domain.materials.steel import Steel


class MadeOf:
    """The base of `Section`, which sets these attributes. A plain section answers without building its `makeup`."""

    concrete: Concrete
    steel: Steel
    reinforcement: Sequence[Reinforcement]
    code: Code
    deduct_bar_area: bool
    reference_point: Point | None
    parts: Sequence[Part]
    prestressing_steel: PrestressingSteel | None
    outline: Outline
    bars: Sequence[PlacedBar]
    table: Array
    has_tendons: bool
    is_compound: bool

    @property
    def gross(self) -> Properties:
        return self.outline.gross

    @property
    def reference_offset(self) -> Point:
        """From the gross centroid to the point that moments are about."""
        y, z = self.reference_point or self.gross.centroid
        return y - self.gross.centroid[0], z - self.gross.centroid[1]

    def _makeup(self, outlines: Sequence[Outline]) -> Makeup:
        concretes = [self.concrete, *(part.concrete for part in self.parts)]
        pieces = [Piece.of(*pair, self.outline) for pair in zip(outlines, concretes, strict=True)]
        return Makeup.of(pieces, self.bars, self.reinforcement, self.steel, self.prestressing_steel)

    def _require_other_materials(self, *, weaker_too: bool) -> None:
        concretes, steels = [part.concrete for part in self.parts], [item.steel for item in self.reinforcement]
        tendons = self.prestressing_steel if self.has_tendons else None
        own = self.concrete, self.steel
        if error := disagreement_of_others(own, concretes, steels, tendons, self.code, weaker_too=weaker_too):
            raise error

    def _require_steady_block(self) -> None:
        """Whether the zone narrows is decided along a load's ray, and under prestress two rays can disagree."""
        concretes = [self.concrete, *(part.concrete for part in self.parts)]
        narrowing = [i for i, concrete in enumerate(concretes) if concrete.block_may_narrow]
        if narrowing and self.is_prestressed:
            message = (
                "Under prestress, the block can't be reduced by 3.1.7(3). Take the parabola, or turn "
                "reduce_narrowing_block off, and lower block_eta by a tenth where the compression zone narrows."
            )
            place = ("parts", narrowing[0] - 1) if narrowing[0] else ()
            raise InputError("not_covered", message, *place, "concrete", "law")

    @cached_property
    def makeup(self) -> Makeup:
        return self._makeup([self.outline])

    @property
    def is_prestressed(self) -> bool:
        return self.has_tendons and bool(self.makeup.prestress.any())

    @property
    def weakest_concrete(self) -> Concrete:
        """For a clause that knows one concrete, and that a weaker one makes stricter."""
        return self.makeup.weakest_concrete if self.parts else self.concrete

    @property
    def strongest_concrete(self) -> Concrete:
        """For a clause that a stronger one makes stricter, as with the least steel."""
        return self.makeup.strongest_concrete if self.parts else self.concrete

    @property
    def weakest_steel(self) -> Steel:
        """Of the bars that are no tendons."""
        return (self.makeup.weakest_steel or self.steel) if self.is_compound else self.steel

    @property
    def greatest_eps_yd(self) -> float:
        return max(one.fyd / one.es for one in self.makeup.steels) if self.is_compound else self.steel.eps_yd

    @property
    def prestress(self) -> Array:
        """The N, My and Mz that hold the tendons at their stress while the concrete is unstrained."""
        (y, z, area, _), (dy, dz) = self.table.T, self.reference_offset
        force = area * self.makeup.prestress
        return np.array((force.sum(), force @ (dz - z), force @ (dy - y)))

    @cached_property
    def concrete_prestress(self) -> Array:
        """`prestress`, less the share that the shortening of the unloaded section takes, and that its bars carry."""
        carried = self.makeup.share_of_concrete(self.gross, self.table, self.deduct_bar_area)
        return self.prestress * carried

    @property
    def tendons(self) -> list[Tendon]:
        return [item for item in self.reinforcement if isinstance(item, Tendon)] if self.has_tendons else []

    @property
    def has_unsized_tendon(self) -> bool:
        return any(tendon.diameter is None for tendon in self.tendons)

    @property
    def has_tendon_group(self) -> bool:
        """A tendon holds more steel than its diameter has room for, so it stands for several."""
        return any(one.diameter and one.area > 1.02 * bar_area(one.diameter) for one in self.tendons)

    @property
    def ducts(self) -> list[PlacedBar]:
        if not self.has_tendons:
            return []
        tendons = (bar for bar in self.bars if isinstance(self.reinforcement[bar.source], Tendon))
        return [bar for bar in tendons if (bar.diameter or 0.0) > THICKEST_STRAND]

    @property
    def tendon_area(self) -> float:
        return sum(tendon.area for tendon in self.tendons)

    def require_plain(self, what: str) -> None:
        """For work that knows one concrete, one steel and no tendon. `what` names it, as the subject of a sentence."""
        if self.parts:
            raise InputError("not_covered", f"{what} takes one concrete. Leave the parts out.", "parts")
        for i, item in enumerate(self.reinforcement):
            if isinstance(item, Tendon):
                raise InputError("not_covered", f"{what} takes no tendon.", "reinforcement", i, "type")
            if item.steel:
                raise InputError("not_covered", f"{what} takes one steel, the section's.", "reinforcement", i, "steel")
