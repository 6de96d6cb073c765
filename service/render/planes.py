"""The strain plane of one result, rebuilt from its answer so that it can be drawn and added up."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from domain import Section
from domain.assembly import stresses
from domain.kernel.outline import part_moments
from domain.kernel.records import Array
from domain.prepared import carry_on
from service.wire.base import KN, KNM, PER_M, PERMILLE, Json

BLOCK = "rectangular_block"


@dataclass(frozen=True, slots=True, eq=False)
class Plane:
    """In N and mm, with y and z from the centroid."""

    section: Section
    degrees: float
    eps_centroid: float
    curvature: float
    concrete_law: Callable[[Array, int], Array]
    """From strains and the index of a piece."""
    steel_law: Callable[[Array], Array]
    """From the section's strain at each bar."""
    concrete: tuple[float, float, float]
    """Its N, My and Mz about the reference point."""

    @property
    def direction(self) -> tuple[float, float]:
        return math.cos(math.radians(self.degrees)), math.sin(math.radians(self.degrees))

    def levels(self, points: Array) -> Array:
        """Along the direction in which compression grows, for rows that begin with y and z."""
        levels: Array = points[:, 1::-1] @ self.direction
        return levels

    def strains(self, levels: Array) -> Array:
        return self.eps_centroid - self.curvature * levels

    @property
    def at_bars(self) -> tuple[Array, Array]:
        """The section's strain at each bar, and the bar's stress."""
        strains = self.strains(self.levels(self.section.table))
        return strains, self.steel_law(strains)

    @property
    def compressed_area(self) -> float:
        cos, sin = self.direction
        return part_moments(self.section.outline.edges, cos * self.curvature, sin * self.curvature, self.eps_centroid)[
            0
        ]


def ultimate_plane(section: Section, state: Json) -> Plane:
    def law(strains: Array, piece: int) -> Array:
        concrete = section.makeup.concretes[piece]
        edge = (1 - concrete.block_lambda) * state["eps_c_permille"] * PERMILLE
        values = stresses(concrete, section.steel, strains)[0]
        return np.where(strains <= edge, values * state["block_factor"], 0.0) if concrete.law == BLOCK else values

    return Plane(
        section,
        state["neutral_axis_deg"],
        state["eps_centroid_permille"] * PERMILLE,
        state["curvature_per_m"] * PER_M,
        law,
        section.makeup.design_stresses,
        (state["concrete_force_kn"] * KN, state["concrete_my_knm"] * KNM, state["concrete_mz_knm"] * KNM),
    )


def service_plane(section: Section, result: Json, ec: float) -> Plane:
    angle, centre = math.radians(result["neutral_axis_deg"]), result["eps_centroid_permille"] * PERMILLE
    curvature = result["curvature_per_m"] * PER_M
    ky, kz = curvature * math.cos(angle), curvature * math.sin(angle)

    makeup, forces = section.makeup, np.zeros(3)

    def law(strains: Array, piece: int) -> Array:
        return ec * makeup.stiffness_ratios[piece] * (np.minimum(strains, 0.0) if result["cracked"] else strains)

    for piece, ratio in zip(makeup.pieces, makeup.stiffness_ratios, strict=True):
        area, sz, sy, zz, yz, yy = part_moments(
            piece.edges, *((ky, kz, centre) if result["cracked"] else (0.0, 0.0, -1.0))
        )
        forces += ratio * ec * np.array([[area, -sz, -sy], [-sz, zz, yz], [-sy, yz, yy]]) @ (centre, ky, kz)
    y, z, bars, _ = section.table.T
    ratios = np.array(makeup.stiffness_ratios)[list(makeup.homes)]
    displaced = bars * ratios * law(centre - ky * z - kz * y, 0) if section.deduct_bar_area else np.zeros(len(bars))
    n, my, mz = forces - (displaced.sum(), -displaced @ z, -displaced @ y)
    dy, dz = np.subtract(section.reference_point or section.gross.centroid, section.gross.centroid)
    return Plane(
        section,
        result["neutral_axis_deg"],
        centre,
        curvature,
        law,
        makeup.bar_stresses,
        (n, my + n * dz, mz + n * dy),
    )


def in_full(operation: Callable[..., Any], request: Any, answer: Json, index: int) -> Json:
    """One load's whole result, worked out again if the answer is a summary."""
    if request.options.detail == "summary":
        options = request.options.model_copy(update={"detail": "full"})
        answer, index = (
            operation(request.model_copy(update={"loads": [request.loads[index]], "options": options}), carry_on),
            0,
        )
    result: Json = answer["results"][index]
    return result
