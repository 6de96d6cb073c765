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


@dataclass(frozen=True, slots=True, eq=False)
class Plane:
    """In N and mm, with y and z from the centroid."""

    section: Section
    degrees: float
    eps_centroid: float
    curvature: float
    concrete_law: Callable[[Array], Array]
    steel_law: Callable[[Array], Array]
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
    def compressed_area(self) -> float:
        cos, sin = self.direction
        return part_moments(self.section.outline.edges, cos * self.curvature, sin * self.curvature, self.eps_centroid)[
            0
        ]


def ultimate_plane(section: Section, state: Json) -> Plane:
    concrete, steel = section.concrete, section.steel
    edge = (
        (1 - concrete.block_lambda) * state["eps_c_permille"] * PERMILLE if concrete.law == "rectangular_block" else 0.0
    )
    return Plane(
        section,
        state["neutral_axis_deg"],
        state["eps_centroid_permille"] * PERMILLE,
        state["curvature_per_m"] * PER_M,
        lambda strains: np.where(strains <= edge, stresses(concrete, steel, strains)[0] * state["block_factor"], 0.0),
        lambda strains: stresses(concrete, steel, strains)[1],
        (state["concrete_force_kn"] * KN, state["concrete_my_knm"] * KNM, state["concrete_mz_knm"] * KNM),
    )


def service_plane(section: Section, result: Json, ec: float) -> Plane:
    angle, centre = math.radians(result["neutral_axis_deg"]), result["eps_centroid_permille"] * PERMILLE
    curvature = result["curvature_per_m"] * PER_M
    ky, kz = curvature * math.cos(angle), curvature * math.sin(angle)

    def law(strains: Array) -> Array:
        return ec * (np.minimum(strains, 0.0) if result["cracked"] else strains)

    area, sz, sy, zz, yz, yy = part_moments(
        section.outline.edges, *((ky, kz, centre) if result["cracked"] else (0.0, 0.0, -1.0))
    )
    forces = ec * np.array([[area, -sz, -sy], [-sz, zz, yz], [-sy, yz, yy]]) @ (centre, ky, kz)
    y, z, bars, _ = section.table.T
    displaced = bars * law(centre - ky * z - kz * y) if section.deduct_bar_area else np.zeros(len(bars))
    n, my, mz = forces - (displaced.sum(), -displaced @ z, -displaced @ y)
    dy, dz = np.subtract(section.reference_point or section.gross.centroid, section.gross.centroid)
    return Plane(
        section,
        result["neutral_axis_deg"],
        centre,
        curvature,
        law,
        lambda strains: section.steel.es * strains,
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
