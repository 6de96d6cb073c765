"""An IFC element's body as triangles, in the coordinates of its placement, and the vertical in those."""

from typing import Any

import ifcopenshell.geom
import numpy as np

from service.importers.models.found import SkipError
from service.importers.models.meshes import Array, Mesh

_MILLIMETRES = 1000.0
"""In a metre, which IfcOpenShell gives whatever the model's unit."""
_SOLIDS = ("sweptsolid", "advancedsweptsolid", "brep", "advancedbrep", "csg", "clipping", "tessellation")
_MOST_TRIANGLES = 200_000
_LEAVES = ("IfcPlacement", "IfcRepresentationContext", "IfcPolyline", "IfcConnectedFaceSet", "IfcTessellatedItem")
"""These are large or common, and can't hold a shape."""


def mesher() -> Any:
    settings = ifcopenshell.geom.settings()
    settings.set("mesher-angular-deflection", 0.25)
    settings.set("no-normals", True)
    return settings


def body_of(element: Any) -> Any:
    shapes = element.Representation.Representations if element.Representation else ()
    bodies = [shape for shape in shapes if (shape.RepresentationIdentifier or "").lower() == "body"] or [
        shape
        for shape in shapes
        if not shape.RepresentationIdentifier and (shape.RepresentationType or "").lower() in _SOLIDS
    ]
    if not bodies:
        raise SkipError("it has no body of its own")
    return bodies[0]


def _refuse_loops(value: Any, above: frozenset[int], cleared: set[int]) -> None:
    """IfcOpenShell would follow a shape that is made of itself until the process dies."""
    if isinstance(value, tuple):
        for item in value:
            _refuse_loops(item, above, cleared)
    elif isinstance(value, ifcopenshell.entity_instance) and value.id() not in cleared:
        if value.id() in above:
            raise SkipError("its shape or its placement refers to itself")
        if not any(map(value.is_a, _LEAVES)):
            _refuse_loops(tuple(value), above | {value.id()}, cleared)
        cleared.add(value.id())


def mesh_of(element: Any, settings: Any) -> Mesh:
    body = body_of(element)
    voids = [relation.RelatedOpeningElement for relation in element.HasOpenings]
    _refuse_loops(tuple((part.ObjectPlacement, part.Representation) for part in (element, *voids)), frozenset(), set())
    ifcopenshell.get_log()
    try:
        # Openings need the whole element. The body alone does without its placement, which may be on a grid.
        if voids:
            shape = ifcopenshell.geom.create_shape(settings, element, body)
            geometry = shape.geometry
        else:
            geometry = ifcopenshell.geom.create_shape(settings, body)
    except RuntimeError:
        raise SkipError("IfcOpenShell can't build its body") from None
    if "[error]" in ifcopenshell.get_log().lower():
        raise SkipError("IfcOpenShell can build only a part of its body")
    faces = np.array(geometry.faces, dtype=np.int64).reshape(-1, 3)
    if not 0 < len(faces) <= _MOST_TRIANGLES:
        raise SkipError(f"its body has {len(faces):,} triangles" if len(faces) else "its body is empty")
    points = np.array(geometry.verts).reshape(-1, 3) * _MILLIMETRES
    return Mesh(points[faces], np.array(geometry.item_ids, dtype=np.int64))


def vertical_of(element: Any) -> Array:
    rotation, placement, seen = np.eye(3), element.ObjectPlacement, set()
    while placement:
        if placement.id() in seen:
            raise SkipError("its placement refers to itself")
        seen.add(placement.id())
        if placement.is_a("IfcGridPlacement"):
            # It turns about its grid's z alone, which leaves the vertical as it is in a level grid.
            axis = placement.PlacementLocation.IntersectingAxes[0]
            placement = (*axis.PartOfU, *axis.PartOfV, *axis.PartOfW)[0].ObjectPlacement
            continue
        axes = placement.RelativePlacement if placement.is_a("IfcLocalPlacement") else placement.CartesianPosition
        if axes is None:
            raise SkipError("it is placed along an alignment, with no Cartesian position")
        rotation = _rotation(axes) @ rotation
        placement = getattr(placement, "PlacementRelTo", None)
    return np.asarray(rotation[2], dtype=np.float64)


def _rotation(axes: Any) -> Array:
    """Its columns are the placement's x, y and z."""
    z = np.array(axes.Axis.DirectionRatios if getattr(axes, "Axis", None) else (0.0, 0.0, 1.0))
    default = (1.0, 0.0, 0.0) if z[1] or z[2] else (0.0, 1.0, 0.0)
    x = np.array((*axes.RefDirection.DirectionRatios, 0.0)[:3] if axes.RefDirection else default)
    y = np.cross(z, x)
    if not np.linalg.norm(y) > 0:
        raise SkipError("its placement has no proper axes")
    columns = np.array([np.cross(y, z), y, z]).T
    return np.asarray(columns / np.linalg.norm(columns, axis=0), dtype=np.float64)
