"""Which concrete each piece of a section is of, and which steel and prestress each bar has."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from domain.assembly import AnySteel, BarGroup, ConcretePart, concrete_law, steel_law, stresses
from domain.errors import InputError
from domain.geometry.outline import Outline, Properties, about_centroid
from domain.geometry.parts import body_of
from domain.geometry.reinforcement import PlacedBar, Reinforcement, Tendon
from domain.kernel.records import Array
from domain.materials.concrete import Concrete
from domain.materials.prestressing import PrestressingSteel
from domain.materials.steel import Steel


class Piece(NamedTuple):
    outline: Outline
    concrete: Concrete
    edges: Array
    """From the centroid of the whole section."""

    @classmethod
    def of(cls, outline: Outline, concrete: Concrete, whole: Outline) -> "Piece":
        shift = np.subtract(outline.gross.centroid, whole.gross.centroid)
        return cls(outline, concrete, outline.edges + np.tile(shift, 2))


def _steel_of(item: Reinforcement, source: int, steel: Steel, prestressing: PrestressingSteel | None) -> AnySteel:
    if not isinstance(item, Tendon):
        return item.steel or steel
    if prestressing is None:
        raise InputError("missing_field", "A tendon needs the section's prestressing steel.", "prestressing_steel")
    if item.stress > prestressing.fp01k:
        message = f"The stress is above f_p0.1k, {prestressing.fp01k:g} MPa. Give the stress after losses."
        raise InputError("out_of_range", message, "reinforcement", source, "stress")
    return prestressing


def _homes(pieces: Sequence[Piece], bars: Sequence[PlacedBar]) -> tuple[int, ...]:
    if len(pieces) == 1 or not bars:
        return (0,) * len(bars)
    points = shapely.points([(bar.y, bar.z) for bar in bars])
    return tuple(np.argmin([shapely.distance(body_of(piece.outline), points) for piece in pieces], axis=0).tolist())


@dataclass(frozen=True, eq=False)
class Makeup:
    """The section's shape is the first piece. All else has an element for each bar, and a tendon is one of those."""

    pieces: tuple[Piece, ...]
    steels: tuple[AnySteel, ...]
    prestress: Array
    """The stress where the concrete beside it is unstrained."""
    homes: tuple[int, ...]
    """The index of the piece that it lies in."""

    @classmethod
    def of(
        cls,
        pieces: Sequence[Piece],
        bars: Sequence[PlacedBar],
        reinforcement: Sequence[Reinforcement],
        steel: Steel,
        prestressing: PrestressingSteel | None,
    ) -> "Makeup":
        items = [reinforcement[bar.source] for bar in bars]
        steels = tuple(_steel_of(item, bar.source, steel, prestressing) for item, bar in zip(items, bars, strict=True))
        prestress = np.array([item.stress if isinstance(item, Tendon) else 0.0 for item in items], np.float64)
        makeup = cls(tuple(pieces), steels, prestress, _homes(pieces, bars))
        if (force := float(prestress @ [bar.area for bar in bars])) > makeup.squash_load:
            message = (
                f"The prestress, {force / 1e3:.0f} kN, is above A_c·f_cd, {makeup.squash_load / 1e3:.0f} kN. Check the "
                "tendons' areas and stresses."
            )
            raise InputError("does_not_fit", message, "reinforcement")
        return makeup

    def take(self, indices: Sequence[int]) -> "Makeup":
        """For a table whose rows are like these bars."""
        steels, homes = tuple(self.steels[i] for i in indices), tuple(self.homes[i] for i in indices)
        return Makeup(self.pieces, steels, self.prestress[list(indices)], homes)

    def with_bar(self, steel: Steel) -> "Makeup":
        """For a table with one more row."""
        return Makeup(self.pieces, (*self.steels, steel), np.append(self.prestress, 0.0), (*self.homes, 0))

    @property
    def concretes(self) -> list[Concrete]:
        return [piece.concrete for piece in self.pieces]

    @property
    def squash_load(self) -> float:
        """ΣA_c·f_cd."""
        return sum(piece.outline.gross.area * piece.concrete.fcd for piece in self.pieces)

    @cached_property
    def is_tendon(self) -> NDArray[np.bool_]:
        return np.array([isinstance(steel, PrestressingSteel) for steel in self.steels], np.bool_)

    @cached_property
    def moduli(self) -> Array:
        return np.array([steel.es for steel in self.steels], np.float64)

    @cached_property
    def yield_strengths(self) -> Array:
        """f_yk, or f_p0.1k."""
        return np.array([steel.fyk for steel in self.steels], np.float64)

    @cached_property
    def design_strengths(self) -> Array:
        return np.array([steel.fyd for steel in self.steels], np.float64)

    @cached_property
    def prestrains(self) -> Array:
        return self.prestress / self.moduli

    @cached_property
    def stiffness_ratios(self) -> list[float]:
        """Each piece's modulus over that of the first."""
        return [piece.concrete.ecm / self.pieces[0].concrete.ecm for piece in self.pieces]

    @cached_property
    def weakest_concrete(self) -> Concrete:
        """With the least of each strength and of the moduli."""
        least = {name: min(getattr(one, name) for one in self.concretes) for name in ("fcd", "fcm", "fctm", "ecm")}
        return replace(min(self.concretes, key=lambda concrete: concrete.fck), **least)

    @cached_property
    def strongest_concrete(self) -> Concrete:
        most = {name: max(getattr(one, name) for one in self.concretes) for name in ("fcd", "fcm", "fctm", "ecm")}
        return replace(max(self.concretes, key=lambda concrete: concrete.fck), **most)

    @cached_property
    def weakest_steel(self) -> Steel | None:
        """Of the bars that are no tendons."""
        return min((one for one in self.steels if isinstance(one, Steel)), key=lambda one: one.fyk, default=None)

    def concrete_stresses(self, centre: float, ky: float, kz: float) -> list[tuple[float, float]]:
        """The least and the greatest of each piece, where the first concrete would have centre − ky·z − kz·y."""
        pairs = zip(self.pieces, self.stiffness_ratios, strict=True)
        values = (ratio * (centre - piece.edges[:, :2] @ (kz, ky)) for piece, ratio in pairs)
        return [(float(own.min()), float(own.max())) for own in values]

    def bar_stresses(self, strains: Array) -> Array:
        """Linear, from the section's strain at each bar."""
        return self.moduli * strains + self.prestress

    def design_stresses(self, strains: Array) -> Array:
        """By the design laws, from the section's strain at each bar."""
        found, whole = np.empty(len(strains)), strains + self.prestrains
        for steel in set(self.steels):
            own = np.array([one == steel for one in self.steels])
            found[own] = stresses(self.pieces[0].concrete, steel, whole[own])[1]
        return found

    def transformed(self, gross: Properties, table: Array, ec: float, deduct_bar_area: bool) -> Properties:
        """Uncracked, in units of the first concrete, whose modulus is `ec`."""
        (y, z, area, _), ratios = table.T, np.array(self.stiffness_ratios)
        weights = area * (self.moduli / ec - (ratios[list(self.homes)] if deduct_bar_area else 0.0))
        moments = np.array([np.ones(len(z)), z, y, z * z, y * z, y * y]) @ weights
        for piece, ratio in zip(self.pieces, ratios, strict=True):
            own = piece.outline.gross
            a, (dy, dz) = own.area, np.subtract(own.centroid, gross.centroid)
            moments += ratio * (
                a * np.array((1, dz, dy, dz * dz, dy * dz, dy * dy)) + (0, 0, 0, own.iy, own.iyz, own.iz)
            )
        return about_centroid(tuple(moments.tolist()), gross.centroid)

    def share_of_concrete(self, gross: Properties, table: Array, deduct_bar_area: bool) -> float:
        """The concrete's force over the prestress, with no load: uncracked, and before creep."""
        ec, forces = self.pieces[0].concrete.ecm, table[:, 2] * self.prestress
        if not forces.any():
            return 1.0
        whole = self.transformed(gross, table, ec, deduct_bar_area)
        arms = table[:, :2] - np.subtract(whole.centroid, gross.centroid)
        slopes = np.linalg.solve([[whole.iz, whole.iyz], [whole.iyz, whole.iy]], forces @ arms)
        shortening = (forces.sum() / whole.area + arms @ slopes) / ec
        return 1 - float((table[:, 2] * self.moduli) @ shortening / forces.sum())

    def concrete_parts(self, *, mean: bool) -> list[ConcretePart]:
        return [ConcretePart(piece.outline, concrete_law(piece.concrete, mean=mean)) for piece in self.pieces]

    def bar_groups(self, table: Array, *, mean: bool, tension_only: bool) -> list[BarGroup]:
        """In the order of the table. A tendon is never `tension_only`."""
        if len(table) != len(self.steels):
            raise ValueError("The table must have a row for each bar and tendon of the section.")
        groups, start = [], 0
        for (steel, prestrain, home), run in groupby(zip(self.steels, self.prestrains, self.homes, strict=True)):
            end = start + len(list(run))
            law = steel_law(steel, mean=mean, tension_only=tension_only and isinstance(steel, Steel))
            groups.append(BarGroup(table[start:end], law, float(prestrain), home))
            start = end
        return groups
