"""The beams and columns of an IFC model."""

from collections import Counter
from collections.abc import Callable, Sequence
from hashlib import sha256
from pathlib import Path
from typing import Any

import ifcopenshell.util.element
import ifcopenshell.util.unit
from shapely.errors import ShapelyError

import domain
from service.importers.models.found import Element, Model, ModelError, SkipError, plain
from service.importers.models.ifc_bodies import body_of, mesh_of, mesher, vertical_of
from service.importers.models.ifc_file import open_model
from service.importers.models.materials import concrete_of, require_concrete
from service.importers.models.outlines import require_valid, rounded, shape_of
from service.importers.models.prisms import Prism, prism_of
from service.wire.base import Json

_KINDS = {"IfcColumn": "column", "IfcBeam": "beam"}
_NOT_READ = ("IfcWall", "IfcSlab", "IfcMember", "IfcFooting", "IfcPile", "IfcBuildingElementProxy")
_GRADE_PROPERTIES = ("StrengthClass", "ConcreteGrade")
_LONGEST_LABEL = 200
_MALFORMED = (AttributeError, TypeError, ValueError, LookupError, RuntimeError, AssertionError, ShapelyError)
"""What an attribute that is missing, or of the wrong kind, leads to."""


def _names(entity: Any) -> list[str]:
    texts = (text.strip() for text in (entity.Name, entity.Tag) if isinstance(text, str))
    return list({text.casefold(): text for text in texts if text}.values())


def _stated_grades(entity: Any) -> list[str]:
    sets = ifcopenshell.util.element.get_psets(entity, psets_only=True)
    general = sets.get("Pset_ConcreteElementGeneral", {})
    return [str(general[name]) for name in _GRADE_PROPERTIES if general.get(name)]


def _read_material(element: Element, entity: Any, concrete: Sequence[str]) -> None:
    materials = [
        (material.Name or "", getattr(material, "Category", None) or "")
        for material in ifcopenshell.util.element.get_materials(entity)
        if material
    ]
    kind = ifcopenshell.util.element.get_type(entity)
    names = " ; ".join(name for name in (entity.Name, entity.ObjectType, kind and kind.Name) if name)
    named, stated = require_concrete(materials, names, concrete), _stated_grades(entity)
    element.materials = [name for name, _ in materials if name] + stated
    element.concrete = concrete_of(element.materials)
    if not named and not element.concrete:
        element.cautions.append("the model names no material: taken as concrete")


def _as_profile(model: Any, entity: Any) -> Json | None:
    """The rectangle as its profile gives it, if the body is one extrusion of one."""
    solids = [part for part in model.traverse(body_of(entity)) if part.is_a("IfcExtrudedAreaSolid")]
    if len(solids) != 1 or (profile := solids[0].SweptArea).is_a() != "IfcRectangleProfileDef":
        return None
    scale = 1000 * ifcopenshell.util.unit.calculate_unit_scale(model)
    return {"type": "rectangle", "width_mm": rounded(profile.XDim * scale), "height_mm": rounded(profile.YDim * scale)}


def _is_damaged(model: Any, entity: Any, damaged: set[int]) -> bool:
    voids = [relation.RelatedOpeningElement for relation in entity.HasOpenings]
    own = (part for whole in (entity, *voids) for part in model.traverse(whole) if not part.is_a("IfcOwnerHistory"))
    return any(part.id() in damaged for part in own)


def _read(element: Element, entity: Any, concrete: Sequence[str], prisms: Callable[[Any, str], Prism]) -> None:
    try:
        _read_material(element, entity, concrete)
        container = ifcopenshell.util.element.get_container(entity)
        element.storey = plain(container and container.Name, 40)
        prism = prisms(entity, element.kind)
        element.shape, element.kind = require_valid(shape_of(prism.outline)), prism.kind
        element.cautions += prism.cautions
        element.notes += prism.notes
    except SkipError as error:
        element.skipped = str(error)
    except domain.InputError as error:
        element.skipped = f"its section can't be used. {error.message.removesuffix('.')}"
    except _MALFORMED:
        element.skipped = f"its entity, #{entity.id()}, or one that it refers to, is malformed"


def _prisms(model: Any, damaged: set[int]) -> Callable[[Any, str], Prism]:
    """Most bodies of a building repeat, and are cut once."""
    settings, known = mesher(), dict[tuple[str, bytes], Prism]()

    def prism(entity: Any, kind: str) -> Prism:
        if damaged and _is_damaged(model, entity, damaged):
            raise SkipError("the file is damaged where it describes it")
        mesh, up = mesh_of(entity, settings), vertical_of(entity)
        key = kind, sha256(mesh.triangles.tobytes() + up.tobytes()).digest()
        if key not in known:
            known[key] = prism_of(mesh, kind, up)
        return known[key]

    return prism


def _elements(model: Any) -> list[tuple[Element, Any]]:
    """A name is a label only if nothing else that may have rows in a force table goes by it."""
    entities = [(entity, kind) for name, kind in _KINDS.items() for entity in model.by_type(name)]
    rivals = [entity for name in (*_KINDS, *_NOT_READ) for entity in model.by_type(name)]
    uses = Counter(name.casefold() for entity in rivals for name in {*_names(entity), str(entity.GlobalId)})
    ids = Counter(entity.GlobalId for entity, _ in entities)
    found = []
    for entity, kind in sorted(entities, key=lambda pair: (pair[1] == "beam", pair[0].id())):
        labels = [name for name in _names(entity) if uses[name.casefold()] == 1 and len(name) <= _LONGEST_LABEL]
        element = Element(plain(entity.GlobalId), kind, str(entity.Name or ""), labels)
        if ids[entity.GlobalId] > 1 or element.id != entity.GlobalId or not element.id:
            element.id += f"#{entity.id()}"
            element.notes.append("its GlobalId is missing or not its own, so its id holds its number in the file")
        found.append((element, entity))
    return found


def read_model(path: Path, concrete: Sequence[str] = (), *, profile_axes: bool = False) -> Model:
    """With `profile_axes`, a rectangular profile's x and y are the section's y and z, however it is placed."""
    try:
        model, damaged, notes = open_model(path)
        found, prisms = _elements(model), _prisms(model, damaged)
        for element, entity in found:
            _read(element, entity, concrete, prisms)
            if profile_axes and element.shape and element.shape["type"] == "rectangle":
                element.shape = _as_profile(model, entity) or element.shape
        if others := [f"{count} {name}" for name in _NOT_READ if (count := len(model.by_type(name)))]:
            notes.append(f"Only beams and columns are read. The model also has {', '.join(others)}.")
        return Model(plain(model.by_type("IfcProject")[0].Name, 200), [element for element, _ in found], notes)
    except ModelError:
        raise
    except _MALFORMED as error:
        raise ModelError(f"it is damaged: {plain(error, 160)}. Export the model again.") from None
