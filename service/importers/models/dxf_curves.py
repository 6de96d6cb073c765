"""The visible curves of a DXF drawing, as lines in mm."""

import io
import logging
import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from ezdxf import path as paths
from ezdxf.filemanagement import read, readfile

from service.importers.models.found import ModelError, plain
from service.importers.models.outlines import SAME, Round

_UNITS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8}
_UNIT_CODES = {4: "mm", 5: "cm", 6: "m", 1: "in", 2: "ft"}
_CURVES = ("LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE")
_MOST_ENTITIES, _DEEPEST = 20_000, 20
_GREATEST = 1e6
"""mm. A longer curve is no part of a section, and is not worth tracing."""


@dataclass(slots=True)
class Curves:
    lines: list[shapely.LineString] = field(default_factory=list)
    circles: list[Round] = field(default_factory=list)
    others: Counter[str] = field(default_factory=Counter)
    """What was not read, by kind."""
    unit: str = ""
    notes: list[str] = field(default_factory=list)


def _open(path: Path) -> Any:
    data = path.read_bytes()
    if data.startswith(b"AutoCAD Binary DXF"):
        return readfile(path)
    if data.startswith(b"AC10"):
        raise ModelError("it is a DWG file. Save it as DXF.")
    # A code page can only garble names, and a layer's name is garbled alike wherever it stands.
    text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", "backslashreplace").strip()
    if "EOF" not in text[-64:]:
        raise ModelError("it is empty, cut short or not DXF: its last line, EOF, is missing. Save it again.")
    return read(io.StringIO("".join(line.rstrip(" \t") + "\n" for line in re.split(r"\r*\n|\r", text))))


def _unit(drawing: Any, given: str | None, notes: list[str]) -> str:
    # Before R2000 a drawing has no unit, whatever a reader fills in.
    stated = _UNIT_CODES.get(drawing.header.get("$INSUNITS", 0)) if drawing.dxfversion >= "AC1015" else None
    unit = given or stated
    if unit is None or unit not in _UNITS:
        cause = f'"{plain(given)}" is no unit here' if given else "it states no unit that is known here"
        raise ModelError(f"{cause}. Give --unit with one of {', '.join(_UNITS)}.")
    if stated and stated != unit:
        notes.append(f"Note: The drawing states {stated}, but is read in {unit}, as --unit says.")
    return unit


def _visible(entities: Iterable[Any], hidden: set[str], depth: int = 0) -> Iterator[Any]:
    """With blocks taken apart. In a block, layer 0 stands for the layer of its reference."""
    for entity in entities:
        layer = entity.dxf.layer.casefold() if entity.dxf.is_supported("layer") else ""
        if layer in hidden and not (depth and layer == "0"):
            continue
        if entity.dxf.is_supported("invisible") and entity.dxf.invisible:
            continue
        yield entity
        if entity.dxftype() == "INSERT":
            if depth == _DEEPEST or entity.mcount > _MOST_ENTITIES:
                raise ModelError("a block holds itself, or is repeated too often. Explode the section's blocks.")
            for reference in entity.multi_insert() if entity.mcount > 1 else [entity]:
                yield from _visible(reference.virtual_entities(), hidden, depth + 1)


def _donut(entity: Any) -> tuple[Any, float] | None:
    """The centre and the diameter of a filled dot, as bars are often drawn: two wide half circles."""
    if entity.dxftype() != "LWPOLYLINE" or not entity.closed or len(entity) != 2:
        return None
    points = entity.get_points("sb")
    width = entity.dxf.const_width or points[0][0]
    if not width or any(abs(abs(bulge) - 1) > 1e-6 for _, bulge in points):
        return None
    one, other = entity.vertices_in_wcs()
    return one.lerp(other), one.distance(other) + width


def _add(curves: Curves, entity: Any, scale: float) -> None:
    circle = _donut(entity)
    if entity.dxftype() == "CIRCLE" and math.isclose(abs(entity.dxf.extrusion.normalize().z), 1):
        circle = entity.ocs().to_wcs(entity.dxf.center), 2 * abs(entity.dxf.radius)
    path = paths.make_path(entity, segments=16)
    if not len(path):
        return
    controls = np.array([point.xyz for point in path.control_vertices()]) * scale
    if not np.ptp(controls, axis=0).max() <= _GREATEST or not np.abs(controls).max() < 1e11:
        raise ModelError(f"read in {curves.unit}, it has a curve over 1 km long. Give the true unit with --unit.")
    if np.ptp(controls[:, 2]) > SAME:
        raise ModelError(f"a {entity.dxftype()} does not lie flat. Draw the section in the plane of x and y.")
    if circle:
        curves.circles.append((circle[0].x * scale, circle[0].y * scale, circle[1] * scale))
    else:
        points = [(point.x * scale, point.y * scale) for point in path.flattening(SAME / 2 / scale, segments=2)]
        curves.lines.append(shapely.LineString(points))


def curves_of(path: Path, unit: str | None) -> Curves:
    curves, logger = Curves(), logging.getLogger("ezdxf")
    was_disabled, logger.disabled = logger.disabled, True
    try:
        drawing = _open(path)
        curves.unit = _unit(drawing, unit, curves.notes)
        hidden = {layer.dxf.name.casefold() for layer in drawing.layers if layer.is_off() or layer.is_frozen()}
        for count, entity in enumerate(_visible(drawing.modelspace(), hidden)):
            if count == _MOST_ENTITIES:
                raise ModelError(f"it has over {_MOST_ENTITIES:,} entities. Save the section in a drawing of its own.")
            if entity.dxftype() in _CURVES:
                _add(curves, entity, _UNITS[curves.unit])
            elif entity.dxftype() != "INSERT":
                curves.others[plain(entity.dxftype(), 20)] += 1
    except ModelError:
        raise
    except Exception as error:  # A damaged drawing can raise almost anything in ezdxf.
        cause = plain(error, 160).removesuffix(".") or type(error).__name__
        raise ModelError(f"it is not DXF, or is damaged: {cause}. Save it again.") from None
    finally:
        logger.disabled = was_disabled
    return curves
