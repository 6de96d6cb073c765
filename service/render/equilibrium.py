"""The forces of a plane, part by part, so that a checker can add them up by hand."""

from dataclasses import dataclass

import numpy as np

from service.render.planes import Plane
from service.wire.base import KN, KNM, PERMILLE


@dataclass(frozen=True, slots=True)
class Term:
    """In the units of an answer, with y and z from the reference point."""

    name: str
    y: float | None
    z: float | None
    area: float
    eps: float | None
    sigma: float | None
    n: float
    my: float
    mz: float


def terms(plane: Plane) -> list[Term]:
    """The concrete, then the bars. Under a horizontal neutral axis, like ones at one level go together."""
    section, (n, my, mz) = plane.section, plane.concrete
    area = plane.compressed_area
    y, z = (-mz / n, -my / n) if abs(n) > 1e-3 else (None, None)
    result = [Term("Concrete", y, z, area, None, n / area if area > 0 else None, n / KN, my / KNM, mz / KNM)]
    table, makeup, (strains, sigmas) = section.table, section.makeup, plane.at_bars
    offsets = table[:, :2] + section.gross.centroid - np.array(section.reference_point or section.gross.centroid)
    groups: dict[object, list[int]] = {}
    for i in np.argsort(strains, kind="stable").tolist():
        if table[i, 2] > 0:
            level = round(offsets[i, 1], 3) if abs(plane.direction[1]) < 1e-9 else i
            groups.setdefault((level, makeup.steels[i], makeup.prestress[i]), []).append(i)
    for members in groups.values():
        area, first = float(table[members, 2].sum()), members[0]
        at_y, at_z = table[members, 2] @ offsets[members] / area
        force = area * sigmas[first]
        moments = -force * at_z / KNM, -force * at_y / KNM
        one, several = ("Tendon", "tendons") if makeup.is_tendon[first] else ("Steel", "bars")
        name, strain = (
            f"{len(members)} {several}" if len(members) > 1 else one,
            strains[first] + makeup.prestrains[first],
        )
        result.append(Term(name, at_y, at_z, area, strain / PERMILLE, sigmas[first], force / KN, *moments))
    return result
