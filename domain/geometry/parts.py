"""Further concrete beside a section's shape, and the one outline that they make together."""

from collections.abc import Sequence
from dataclasses import dataclass

import shapely

from domain.errors import InputError
from domain.geometry.outline import Outline
from domain.geometry.polygons import Point, Points
from domain.geometry.shapes import Polygon
from domain.guards import require_kind
from domain.materials.concrete import Concrete

_SLACK = 0.05
"""Twice this, in mm, is the widest gap or overlap that still counts as a joint: coordinates come rounded."""


@dataclass(frozen=True, slots=True)
class Part:
    """Concrete that is cast against the section's shape or another part, in the shape's coordinates."""

    outline: Sequence[Point]
    concrete: Concrete
    holes: Sequence[Sequence[Point]] = ()

    def __post_init__(self) -> None:
        require_kind(self.concrete, (Concrete,), "concrete")
        polygon = Polygon(self.outline, self.holes)
        object.__setattr__(self, "outline", polygon.outline)
        object.__setattr__(self, "holes", polygon.holes)


def body_of(outline: Outline) -> shapely.Polygon:
    return shapely.Polygon(outline.rings[0], outline.rings[1:])


def outlines_of(parts: Sequence[Part]) -> list[Outline]:
    outlines = []
    for i, part in enumerate(parts):
        try:
            outlines.append(Outline.of(Polygon(part.outline, part.holes)))
        except InputError as error:
            raise InputError(error.code, error.message, "parts", i, *error.path[1:]) from None
    return outlines


def _refuse_overlaps(bodies: Sequence[shapely.Polygon]) -> None:
    for i, j in sorted(shapely.STRtree(bodies).query(bodies, predicate="intersects").T.tolist()):
        if j < i and not (shared := bodies[i].intersection(bodies[j]).buffer(-_SLACK)).is_empty:
            y, z = shared.representative_point().coords[0]
            other = f"part {j - 1}" if j else "the shape"
            message = (
                f"The part overlaps {other} at y = {y:.10g}, z = {z:.10g} mm. Let them just meet, or give it a hole. "
                "Any shape but a polygon is centred on y = z = 0."
            )
            raise InputError("parts_overlap", message, "parts", i - 1, "outline")


def _points(ring: shapely.LinearRing) -> Points:
    return [(y, z) for y, z in (shapely.get_coordinates(ring)[:-1].round(6) + 0.0).tolist()]


def merged(outlines: Sequence[Outline]) -> Outline:
    """Of the shape, which comes first, and the parts. They must not overlap, and must hang together."""
    bodies = [body_of(outline) for outline in outlines]
    _refuse_overlaps(bodies)
    whole = shapely.union_all(bodies).buffer(_SLACK, join_style="mitre").buffer(-_SLACK, join_style="mitre")
    if not isinstance(whole, shapely.Polygon):
        main = next(piece for piece in shapely.get_parts(whole) if piece.intersects(bodies[0].representative_point()))
        apart = next((i for i, body in enumerate(bodies[1:]) if not main.intersects(body.representative_point())), 0)
        message = (
            "The part shares no edge with the rest of the section. Move it until they meet. Any shape but a polygon "
            "is centred on y = z = 0."
        )
        raise InputError("part_apart", message, "parts", apart, "outline")
    [whole] = shapely.get_parts(whole.simplify(1e-5))
    try:
        return Outline.of(Polygon(_points(whole.exterior), [_points(hole) for hole in whole.interiors]))
    except InputError as error:
        raise InputError(error.code, f"Together with the shape: {error.message}", "parts") from None
