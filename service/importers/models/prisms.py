"""The one section of a beam's or a column's body, in the member's y and z."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.affinity import rotate
from shapely.geometry.base import BaseGeometry

from service.importers.models.found import SkipError
from service.importers.models.meshes import Array, Cut, Mesh, Stretch, directions, stretches
from service.importers.models.outlines import SAME, circle_of, corners

_LEAST_SHARE = 0.5
"""Of the length, that one section must exceed."""
_LEAST_THICKNESS = 50.0
_LEAST_LOSS = 0.01
"""A change below this share of the section does not count."""
_UPRIGHT = math.cos(math.radians(45))
_STEEP = math.cos(math.radians(10))


@dataclass(frozen=True, slots=True)
class Prism:
    kind: str
    outline: shapely.Polygon
    cautions: list[str]
    notes: list[str]


def _unit(vector: Array) -> Array:
    return np.asarray(vector / np.linalg.norm(vector), dtype=np.float64)


def _extent(mesh: Mesh, direction: Array) -> float:
    return float(np.ptp(mesh.triangles @ direction))


def _frame(mesh: Mesh, kind: str, up: Array) -> Array:
    """Right-handed, in the coordinates of the element's placement."""
    candidates = directions(mesh)
    if kind == "column":
        candidates = [x for x in candidates if abs(x @ up) >= _UPRIGHT - 1e-9]
    elif candidates and 2 * _extent(mesh, up) < max(_extent(mesh, x) for x in candidates):
        # More surface runs up a beam that is curved in plan than along any one direction of its length.
        candidates = [x for x in candidates if abs(x @ up) <= _STEEP]
    if not candidates:
        raise SkipError("it does not run within 45° of the vertical" if kind == "column" else "its body is empty")
    x = candidates[0]
    nearest = int(np.argmax(np.abs(x)))
    if kind == "column":
        x, y = x * np.sign(x @ up), np.eye(3)[(nearest + 1) % 3]
        y = _unit(y - (y @ x) * x)
        return np.array([x, y, np.cross(x, y)])
    if abs(x @ up) > _STEEP:
        raise SkipError("it is a beam that stands upright, so its section has no top")
    x = x * np.sign(x[nearest])
    z = _unit(up - (up @ x) * x)
    return np.array([x, np.cross(z, x), z])


def _filled(cut: Cut) -> BaseGeometry:
    return shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(cut))))


def _alike(one: Cut, other: Cut) -> bool:
    """A void may lie elsewhere in the other, as a drain that is cast in at a slope does."""
    allowed = _LEAST_LOSS / 2 * one.area
    if one is other or abs(one.area - other.area) > allowed:
        return one is other
    return bool(_filled(one).symmetric_difference(_filled(other)).area <= allowed)


def _main_stretches(parts: list[Stretch]) -> list[Stretch]:
    """Those of the section that holds for the greatest length, the longest first."""
    groups: list[list[Stretch]] = []
    straight = [part for part in parts if part.cut.area and all(_alike(part.cut, end) for end in part.ends)]
    for part in sorted(straight, key=lambda part: -part.length):
        if group := next((group for group in groups if _alike(group[0].cut, part.cut)), None):
            group.append(part)
        else:
            groups.append([part])
    return max(groups, key=lambda group: sum(part.length for part in group), default=[])


def _skew(outline: shapely.Polygon) -> float:
    """In degrees, up to 45: the angle of the square grid that most of the outline follows, or 0 if there is none."""
    points = np.array(corners(outline.exterior))
    sides = points - np.roll(points, 1, axis=0)
    lengths, angles = np.hypot(*sides.T), (np.degrees(np.arctan2(sides[:, 1], sides[:, 0])) + 45) % 90 - 45

    def following(angle: float) -> float:
        return float(lengths[np.abs((angles - angle + 45) % 90 - 45) < 0.05].sum())

    best = float(max(angles[np.argsort(-lengths)[:50]], key=following))
    return best if following(best) > max(lengths.sum() / 2, following(0) * 1.01) else 0.0


def _losses(outline: shapely.Polygon, parts: list[Stretch]) -> list[str]:
    filled = _filled(outline)
    kept = [(min(filled.intersection(cut).area for cut in {part.cut, *part.ends}), part.length) for part in parts]
    losses = [(1 - area / outline.area, length) for area, length in kept]
    losses = [(share, length) for share, length in losses if share >= _LEAST_LOSS]
    if not losses:
        return []
    most, length = max(share for share, _ in losses), sum(length for _, length in losses)
    return [f"cuts or openings take up to {most:.0%} of the section over {length:.0f} mm, which is not checked"]


def _is_wall(outline: shapely.Polygon) -> bool:
    sides = np.hypot(*np.diff(shapely.get_coordinates(shapely.oriented_envelope(outline))[:3], axis=0).T)
    return bool(sides.max() > 4 * sides.min() + SAME)


def prism_of(mesh: Mesh, kind: str, up: Array) -> Prism:
    """`up` is the vertical, in the mesh's coordinates."""
    parts = stretches(mesh, _frame(mesh, kind, up))
    length = sum(part.length for part in parts)
    main = _main_stretches(parts)
    if sum(part.length for part in main) <= _LEAST_SHARE * length * 1.001:
        raise SkipError("it is not prismatic: no one section holds for more than half of its length")
    outline = main[0].cut
    if not isinstance(outline, shapely.Polygon):
        raise SkipError(f"its section is in {len(outline.geoms)} separate parts")
    if outline.buffer(SAME - _LEAST_THICKNESS / 2).is_empty:
        raise SkipError(f"its section is nowhere {_LEAST_THICKNESS:g} mm thick")
    cautions, notes = _losses(outline, parts), []
    if any(outline.difference(end).area >= _LEAST_LOSS * outline.area for part in main for end in part.ends):
        cautions.append("a void drifts across the section")
    width, depth = outline.bounds[2] - outline.bounds[0], outline.bounds[3] - outline.bounds[1]
    if kind == "column" and 3 * length < max(width, depth):
        raise SkipError("it is a column that lies flat")
    if kind == "beam":
        if length < depth:
            raise SkipError("it is shorter than it is deep")
        if length < 3 * depth - SAME:
            cautions.append("shorter than 3 times its depth: it may be a deep beam, 5.3.1(3)")
    elif not circle_of(outline.exterior) and (skew := _skew(outline)):
        outline = rotate(outline, -skew)
        if abs(skew) >= 0.5:
            notes.append(f"its y and z follow its sides, which are turned by {skew:.1f}° from its placement")
    if kind == "column" and _is_wall(outline):
        kind = "wall"
        notes.append("it is a column in the model, but more than 4 times as long as it is thick, 9.5.1")
    return Prism(kind, outline, cautions, notes)
